#include "core/projections/period_fits.h"

#include "core/base/checks.h"
#include "core/base/likelihood.h"
#include "core/base/statuses.h"
#include "core/poisson/poisson_fit.h"
#include "core/regression/combination.h"
#include "core/schedules/cells.h"
#include "core/base/group_notes.h"

/* The data as a dense table of period, group and age. */
typedef struct Panel
{
	Terms *terms;       /* with age as one more factor */
	int variables;      /* without it */
	uint64_t by_age;    /* the variables that only restate the age */
	double *age_values; /* band by variable */
	Patterns groups;
	double *deaths;
} Panel;

TrendModel
no_trend_model(Status status)
{
	return (TrendModel){.log_likelihood = NAN, .deviance = NAN, .aic = NAN, .status = status};
}

static const double *
keys_of(const Patterns *patterns, int p)
{
	return pattern_values(patterns, p) + patterns->width - TREND_KEYS;
}

static void
find_axes(TrendModel *model, const Patterns *patterns)
{
	CellCollector collector = new_collector();

	model->periods = NEW(double, patterns->count);
	for (int p = 0; p < patterns->count; p++)
	{
		model->periods[p] = keys_of(patterns, p)[TREND_PERIOD];
		collect_cell(&collector, 0, 0, keys_of(patterns, p)[TREND_AGE], keys_of(patterns, p)[TREND_END], 0,
		             0);
	}
	model->period_count = sort_distinct(model->periods, patterns->count);
	check_limit(model->period_count, MAX_PERIODS, "periods");

	Schedule bands = collected_cells(&collector, NULL, false);

	check_cells(&bands);
	model->band_count = bands.count;
	model->ages = bands.ages;
	model->ends = bands.ends;
}

static int
band_of(const TrendModel *model, const Patterns *patterns, int p)
{
	return position_of(keys_of(patterns, p)[TREND_AGE], model->ages, model->band_count);
}

/* Terms may name the age column as well, which then defines no group. */
static void
find_age_variables(Panel *panel, const TrendModel *model, const Patterns *patterns)
{
	panel->age_values = filled((size_t) model->band_count * panel->variables, NAN);
	for (int v = 0; v < panel->variables; v++)
	{
		bool follows_age = true, varies = false;

		core_check_cancel();
		for (int p = 0; p < patterns->count && follows_age; p++)
		{
			double *known = &panel->age_values[band_of(model, patterns, p) * panel->variables + v],
			       value = pattern_values(patterns, p)[v];

			follows_age = isnan(*known) || *known == value;
			varies |= value != pattern_values(patterns, 0)[v];
			*known = value;
		}
		panel->by_age |= (uint64_t) (follows_age && varies) << v;
	}
}

static const char *
group_name(const Panel *panel, const double *values)
{
	const char *name = NULL;

	for (int v = 0; v < panel->variables; v++)
	{
		const Variable *variable = &panel->terms->variables[v];
		const char *part =
		    variable->is_factor ? variable->categories[(int) values[v]] : core_format("%.15g", values[v]);

		if (!has_variable(panel->by_age, v))
			name = name ? core_format("%s:%s", name, part) : part;
	}
	return name ? name : "all";
}

static void
fill_panel(Panel *panel, TrendModel *model, const Patterns *patterns)
{
	double *values = NEW(double, (size_t) patterns->count * panel->variables);

	for (int p = 0; p < patterns->count; p++)
		for (int v = 0; v < panel->variables; v++)
			if (!has_variable(panel->by_age, v))
				values[(size_t) p * panel->variables + v] = pattern_values(patterns, p)[v];
	panel->groups = group_patterns(values, patterns->count, panel->variables, -1);
	model->group_count = panel->groups.count;
	check_limit((double) model->group_count * model->band_count * model->period_count, MAX_CELLS,
	            "periods times groups times ages");

	int cells = model->group_count * model->band_count;

	model->groups = NEW(const char *, model->group_count);
	model->exposure = NEW(double, model->period_count *cells);
	panel->deaths = NEW(double, model->period_count *cells);
	for (int g = 0; g < model->group_count; g++)
	{
		model->groups[g] = group_name(panel, pattern_values(&panel->groups, g));
		for (int i = panel->groups.starts[g]; i < panel->groups.starts[g + 1]; i++)
		{
			int p = panel->groups.cells[i];
			int at =
			    position_of(keys_of(patterns, p)[TREND_PERIOD], model->periods, model->period_count) * cells +
			    g * model->band_count + band_of(model, patterns, p);

			panel->deaths[at] += patterns->deaths[p];
			model->exposure[at] += patterns->exposure[p];
		}
	}
}

static void
add_age_factor(Panel *panel, const TrendModel *model)
{
	Terms *terms = panel->terms;
	Variable *age = &terms->variables[terms->variable_count++];
	TermList list = {1, {UINT64_C(1) << panel->variables}};

	*age = (Variable){.name = "age",
	                  .label = "age",
	                  .is_factor = true,
	                  .category_count = model->band_count,
	                  .categories = NEW(const char *, model->band_count)};
	for (int i = 0; i < model->band_count; i++)
		age->categories[i] = band_text(model->ages[i], NAN);
	for (int t = 0; t < terms->parts[0].count; t++)
		if (terms->parts[0].terms[t] & ~panel->by_age)
			list.terms[list.count++] = terms->parts[0].terms[t];
	terms->parts[0] = list;
}

/* One pattern for each cell; deaths and exposure are set for each period in turn. */
static Patterns
cell_patterns(const Panel *panel, const TrendModel *model)
{
	Patterns cells = {.count = model->group_count * model->band_count, .width = panel->variables + 1};

	cells.values = NEW(double, (size_t) cells.count *cells.width);
	for (int cell = 0; cell < cells.count; cell++)
	{
		double *values = cells.values + (size_t) cell * cells.width;
		int band = cell % model->band_count;

		for (int v = 0; v < panel->variables; v++)
			values[v] = has_variable(panel->by_age, v)
			                ? panel->age_values[band * panel->variables + v]
			                : pattern_values(&panel->groups, cell / model->band_count)[v];
		values[panel->variables] = band;
	}
	return cells;
}

static void
keep_period(TrendModel *model, int t, const Regression *fit, const Patterns *cells)
{
	Combination combination = new_combination(fit);

	for (int cell = 0; cell < cells->count; cell++)
	{
		combination.count = 0;
		add_pattern(&combination, fit, pattern_values(cells, cell), (double[PARTS]){1});
		model->log_rates[t * cells->count + cell] = combination_estimate(fit, &combination).value;
		if (cells->exposure[cell] > 0)
			model->log_likelihood += saturated_likelihood(cells->deaths[cell]);
	}
	for (int column = 0; column < fit->count; column++)
	{
		Estimate coefficient = combination_estimate(fit, &(Combination){1, &column, (double[]){1}});

		model->coefficients[t * fit->count + column] = coefficient.value;
		model->se[t * fit->count + column] = coefficient.se;
	}
	model->log_likelihood += fit->log_likelihood;
	model->deviance -= 2 * fit->log_likelihood;
	model->aic += 2 * fit->rank;
}

/* Returns how many periods could be fitted. */
static int
fit_periods(TrendModel *model, const Panel *panel)
{
	Patterns cells = cell_patterns(panel, model);
	Design design = new_design(panel->terms);
	GroupNotes notes = {0};
	int fitted = 0;

	model->coefficient_count = design.columns;
	model->terms = NEW(const char *, design.columns);
	model->categories = NEW(const char *, design.columns);
	for (int column = 0; column < design.columns; column++)
		name_column(&design, column, &model->terms[column], &model->categories[column]);
	model->log_rates = filled((size_t) model->period_count * cells.count, NAN);
	model->coefficients = filled((size_t) model->period_count * design.columns, NAN);
	model->se = filled((size_t) model->period_count * design.columns, NAN);
	for (int t = 0; t < model->period_count; t++)
	{
		const char *name = core_format("in %g", model->periods[t]);
		Scratch *scratch = scratch_open();

		cells.deaths = panel->deaths + (size_t) t * cells.count;
		cells.exposure = model->exposure + (size_t) t * cells.count;

		Regression fit = fit_poisson_patterns(panel->terms, &cells);

		if (fit.count > 0)
			keep_period(model, t, &fit, &cells);
		fitted += fit.count > 0;
		bool has_new_note = has_new_code(&notes, fit.status);

		if (!has_new_note)
			add_group_note(&notes, name, fit.status);
		scratch_close(scratch);

		/* The first note with each code must outlast the scratch, so those few periods are fitted again. */
		if (has_new_note)
			add_group_note(&notes, name, fit_poisson_patterns(panel->terms, &cells).status);
	}
	add_status(&model->status, as_left_out(group_notes_status(&notes)));
	model->aic -= 2 * model->log_likelihood;
	return fitted;
}

/* Of the groups that have every reference that the terms name, the one with the lowest rates. */
static const char *
find_vanguard(const TrendModel *model, const Panel *panel)
{
	double lowest = INFINITY;
	int best = 0;

	for (int g = 0; g < model->group_count; g++)
	{
		double sum = 0, count = 0, mismatches = 0;

		for (int v = 0; v < panel->variables; v++)
			mismatches += panel->terms->variables[v].reference && pattern_values(&panel->groups, g)[v] != 0;
		for (int t = 0; t < model->period_count; t++)
		{
			const double *period = model->log_rates + (size_t) t * model->group_count * model->band_count;

			for (int i = 0; i < model->band_count; i++)
			{
				double above_first = period[g * model->band_count + i] - period[i];

				sum += isnan(above_first) ? 0 : above_first;
				count += !isnan(above_first);
			}
		}
		if (1000 * mismatches + sum / count < lowest)
		{
			lowest = 1000 * mismatches + sum / count;
			best = g;
		}
	}
	return model->groups[best];
}

static void
note_missing_groups(TrendModel *model)
{
	NameList missing = {0};

	for (int t = 0; t < model->period_count; t++)
		for (int g = 0; g < model->group_count; g++)
			if (sum_of(model->exposure + ((size_t) t * model->group_count + g) * model->band_count,
			           model->band_count) == 0)
				name_list_add(&missing, core_format("%s from %g", model->groups[g], model->periods[t]));
	if (missing.count)
		add_status(&model->status, STATUS(trend_lacks_groups, &missing));
}

TrendModel
fit_trend(Terms *terms, Patterns *patterns)
{
	TrendModel model = {.converged = true};
	Panel panel = {.terms = terms, .variables = terms->variable_count};

	if (patterns->count == 0)
		return no_trend_model(STATUS(no_data));
	model.status = choose_references(terms, patterns);
	find_axes(&model, patterns);
	if (model.period_count < 2)
		return no_trend_model(STATUS(one_period, model.periods[0]));
	find_age_variables(&panel, &model, patterns);
	fill_panel(&panel, &model, patterns);
	add_age_factor(&panel, &model);
	note_missing_groups(&model);
	if (fit_periods(&model, &panel) < 2)
		return no_trend_model(joined_statuses(STATUS(too_few_fitted_periods), model.status));
	model.vanguard = find_vanguard(&model, &panel);
	return model;
}
