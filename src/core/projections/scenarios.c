#include "core/projections/scenarios.h"

#include "core/base/arrays.h"
#include "core/base/statuses.h"
#include "core/surfaces/odd_end.h"

PeriodLine
fit_line_through(const TrendModel *model, const double *table, int columns, int column)
{
	PeriodLine line = {0};
	double product = 0, residuals = 0;

	core_check_cancel();
	for (int t = 0; t < model->period_count; t++)
	{
		if (isnan(table[t * columns + column]))
			continue;
		line.count++;
		line.centre += (model->periods[t] - line.centre) / line.count;
		line.mean += (table[t * columns + column] - line.mean) / line.count;
	}
	for (int t = 0; t < model->period_count; t++)
	{
		if (isnan(table[t * columns + column]))
			continue;
		line.spread += square(model->periods[t] - line.centre);
		product += (model->periods[t] - line.centre) * (table[t * columns + column] - line.mean);
	}
	line.slope = line.count > 1 ? product / line.spread : NAN;
	for (int t = 0; t < model->period_count; t++)
		if (!isnan(table[t * columns + column]))
			residuals += square(table[t * columns + column] - line_at(line, model->periods[t]));
	line.slope_se = line.count > 2 ? sqrt(residuals / (line.count - 2) / line.spread) : NAN;
	return line;
}

static double
band_total(const TrendModel *model, const double *by_cell, int band)
{
	double total = 0;

	for (int g = 0; g < model->group_count; g++)
		total += by_cell[g * model->band_count + band];
	return total;
}

/* Missing at an age that has no exposure. */
static void
to_shares(const TrendModel *model, double *by_cell)
{
	for (int i = 0; i < model->band_count; i++)
	{
		double total = band_total(model, by_cell, i);

		for (int g = 0; g < model->group_count; g++)
			by_cell[g * model->band_count + i] /= total;
	}
}

static void
check_scenario(const TrendModel *model, ScenarioOptions options, int frozen)
{
	if (frozen < 0)
	{
		NameList periods = {0};

		for (int t = 0; t < model->period_count; t++)
			name_list_add(&periods, core_format("%g", model->periods[t]));
		core_fail(FAULT_VALUE, core_format("The observed periods are: %s.", name_list_text(&periods)),
		          "frozen_at must be an observed period, not %g", options.frozen_at);
	}
	if (options.scenario == CLOSING_GAPS &&
	    (isnan(options.target_share) || !(options.target_period > model->periods[frozen])))
		core_fail(FAULT_VALUE, "For example: target_share => 0.25, target_period => 2030.",
		          "closing_gaps needs a target_share, and a target_period after %g", model->periods[frozen]);
	if (options.scenario != CLOSING_GAPS && !(isnan(options.target_share) && isnan(options.target_period)))
		core_fail(FAULT_VALUE, "Add scenario => 'closing_gaps'.",
		          "a target belongs to the scenario closing_gaps");
}

static Status
odd_last_periods(const TrendModel *model)
{
	Lattice cells = {model->period_count, model->group_count * model->band_count, model->periods,
	                 .exposure = model->exposure};

	cells.deaths = NEW(double, lattice_size(&cells));
	for (int i = 0; i < lattice_size(&cells); i++)
		cells.deaths[i] = exp(model->log_rates[i]) * model->exposure[i];
	return odd_end_doubt(&cells);
}

Projection
new_projection(const TrendModel *model, ScenarioOptions options)
{
	int cells = model->group_count * model->band_count;

	if (model->period_count == 0)
		return (Projection){.status = model->status};

	Projection p = {model,
	                options,
	                cells,
	                isnan(options.frozen_at)
	                    ? model->period_count - 1
	                    : position_of(options.frozen_at, model->periods, model->period_count),
	                find_group(model->vanguard, model->groups, model->group_count),
	                copy_of(model->exposure, (size_t) model->period_count * cells),
	                NEW(PeriodLine, cells),
	                NEW(PeriodLine, cells),
	                NEW(double, cells),
	                NEW(double, cells),
	                NEW(double, cells),
	                odd_last_periods(model)};

	add_status(&p.status, model->status);
	check_scenario(model, options, p.frozen);
	for (int t = 0; t < model->period_count; t++)
		to_shares(model, p.observed_shares + (size_t) t * cells);
	for (int cell = 0; cell < cells; cell++)
	{
		p.rate_lines[cell] = fit_line_through(model, model->log_rates, cells, cell);
		p.share_lines[cell] = fit_line_through(model, p.observed_shares, cells, cell);
	}
	return p;
}

/* A cell's log rate or share: the period's own where it was observed, and otherwise the line's. */
static double
value_at(const Projection *p, const double *table, const PeriodLine *lines, int cell, double period,
         int scatter)
{
	int observed = p->options.smooth ? -1 : position_of(period, p->model->periods, p->model->period_count);
	double value = observed >= 0 && !isnan(table[observed * p->cells + cell])
	                   ? table[observed * p->cells + cell]
	                   : line_at(lines[cell], period);

	if (scatter < 0 || isnan(table[scatter * p->cells + cell]))
		return value;
	return value + table[scatter * p->cells + cell] - line_at(lines[cell], p->model->periods[scatter]);
}

static double
projected_rate(const Projection *p, int cell, double period, int scatter)
{
	const double *table = p->model->log_rates;
	Scenario scenario = p->options.scenario;
	double frozen_at = p->model->periods[p->frozen];
	int best = p->vanguard * p->model->band_count + cell % p->model->band_count;

	if (scenario == CONTINUED || scenario == FROZEN_COMPOSITION ||
	    (scenario == CLOSING_GAPS && period < frozen_at))
		return exp(value_at(p, table, p->rate_lines, cell, period, scatter));

	double ratio = exp(value_at(p, table, p->rate_lines, cell, frozen_at, -1) -
	                   value_at(p, table, p->rate_lines, best, frozen_at, -1));

	if (scenario == CLOSING_GAPS)
		ratio -= (ratio - 1) * p->options.target_share *
		         fmin(1, (period - frozen_at) / (p->options.target_period - frozen_at));
	return ratio * exp(value_at(p, table, p->rate_lines, best, period, scatter));
}

void
project(Projection *p, double period, int scatter)
{
	const TrendModel *model = p->model;
	bool frozen = p->options.scenario == FROZEN_COMPOSITION || p->options.scenario == FROZEN_BOTH;
	double composed_at = frozen ? model->periods[p->frozen] : period;
	int nearest = 0;

	for (int cell = 0; cell < p->cells; cell++)
	{
		core_check_cancel();
		p->rates[cell] = projected_rate(p, cell, period, scatter);
		if (isinf(p->rates[cell]))
			p->rates[cell] = NAN;
		p->shares[cell] =
		    clamp(value_at(p, p->observed_shares, p->share_lines, cell, composed_at, frozen ? -1 : scatter),
		          0, INFINITY);
	}
	to_shares(model, p->shares);

	/* The population's ages are not projected: they are those of the nearest observed period. */
	for (int t = 1; t < model->period_count; t++)
		if (fabs(model->periods[t] - composed_at) < fabs(model->periods[nearest] - composed_at))
			nearest = t;
	for (int i = 0; i < model->band_count; i++)
	{
		double total = band_total(model, model->exposure + (size_t) nearest * p->cells, i);

		for (int cell = i; cell < p->cells; cell += model->band_count)
			p->sizes[cell] = total * p->shares[cell];
	}
}
