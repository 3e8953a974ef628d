#include "core/indicators/table_period.h"

#include "core/base/arrays.h"
#include "core/base/group_notes.h"
#include "core/distributions/distances.h"
#include "core/indicators/group_coverage.h"
#include "core/indicators/hidden_groups.h"
#include "core/schedules/group_checks.h"
#include "core/rates/indirect.h"

/* The default of distribution_inequality. A table has many periods, so beyond so many groups it makes fewer
 * draws. */
#define DISTRIBUTION_DRAWS 500
#define FEW_LIFE_TABLES_IN_TABLE 5

#define ROUNDING_OF_SUMS 1e-10

const char *const group_measure_names[GROUP_MEASURES] = {"level", "difference_from_all", "ratio_to_all",
                                                         "rank"};

/* A period while it is computed. All groups together come after the groups, as one more. */
typedef struct Work
{
	const TablePlan *plan;
	Groups groups;
	CountedDeaths *counted;
	bool *is_hidden;
	Level *levels[LEVEL_KINDS];
	ComparedGroups compared[LEVEL_KINDS];
	const Estimate *ranks[LEVEL_KINDS];
	Status of_period, of_comparisons, of_lifespans;
	TablePeriod result;
} Work;

static int
group_count(const TablePlan *plan)
{
	return plan->surfaces->names ? plan->surfaces->count : 0;
}

int
rows_per_period(const TablePlan *plan)
{
	const TableContents *contents = &plan->contents;
	int rows = contents->has_ptv;

	for (int kind = 0; kind < LEVEL_KINDS; kind++)
	{
		rows += contents->of_groups[kind][OWN_LEVEL] + contents->gap_count[kind];
		for (int measure = 0; measure < GROUP_MEASURES; measure++)
			rows += contents->of_groups[kind][measure] * group_count(plan);
	}
	return rows;
}

static bool
is_needed(const TableContents *contents, LevelKind kind)
{
	bool is_asked_for = contents->gap_count[kind] > 0;

	for (int measure = 0; measure < GROUP_MEASURES; measure++)
		is_asked_for |= contents->of_groups[kind][measure];
	return is_asked_for;
}

/* Causes of death add up to all deaths on the exposure that each of them has. */
static void
take_as_causes(Work *work, Schedule *total, Status doubt)
{
	for (int i = 0; i < total->count; i++)
	{
		total->exposure[i] /= work->groups.count;
		if (total->errors)
			total->errors[i].squared_exposure /= work->groups.count;
	}
	add_status(&total->status, STATUS(causes_together));
	add_status(&work->of_comparisons, doubt);
	work->of_lifespans = doubt;
}

/* Gives the groups and their total the same open band, and the doubts about their ages. */
static void
set_schedules(Work *work, PeriodSchedules period)
{
	const TablePlan *plan = work->plan;
	AgeRange range = plan->levels.range;
	int count = work->groups.count;
	double open_age = isnan(range.open) && isnan(range.to)
	                      ? survivors_open_age(period.members, plan->surfaces->count)
	                      : range.open;
	Status shared_exposure = shared_exposure_doubt(&work->groups);

	work->of_period = period.status;
	work->of_comparisons = period.total.status;
	if (plan->is_bulletin && shared_exposure)
		take_as_causes(work, &period.total, shared_exposure);
	else
		add_status(&work->of_period, shared_exposure);
	if (!plan->surfaces->names)
		add_status(&period.total.status, period.members[0].status);
	for (int g = 0; g < count; g++)
	{
		add_status(&period.members[g].status, lacking_ages_doubt(&period.members[g], &period.total, range));
		period.members[g] = opened_schedule(&period.members[g], open_age);
	}
	period.members[count] = opened_schedule(&period.total, open_age);
}

static Status
hidden_status(const TablePlan *plan)
{
	return plan->is_bulletin ? STATUS(hidden_group, plan->min_deaths) : STATUS(suppressed, plan->min_deaths);
}

/* The words of a hidden group's notes may hold its counts, so only their codes go on. */
static Status
without_words(Status status)
{
	return status ? joined_statuses(without_words(status->earlier),
	                                stored_status(status->code, "a doubt about hidden figures"))
	              : NULL;
}

/* Those that the total has beyond the groups, as an effective count. */
static double
ungrouped_deaths(const Work *work)
{
	const CountedDeaths *total = &work->counted[work->groups.count];
	double rest = total->deaths;

	for (int g = 0; g < work->groups.count; g++)
		rest -= isnan(work->counted[g].deaths) ? 0 : work->counted[g].deaths;
	return rest > ROUNDING_OF_SUMS * total->deaths ? rest / total->weight : 0;
}

static void
count_deaths(Work *work)
{
	const TablePlan *plan = work->plan;
	int count = work->groups.count;
	double *deaths = NEW(double, count + 1);
	Status *doubts = NEW(Status, count);

	for (int g = 0; g <= count; g++)
	{
		core_check_cancel();
		work->counted[g] = counted_deaths(&work->groups.members[g], &plan->levels);
		deaths[g] = work->counted[g].deaths / work->counted[g].weight;
		work->is_hidden[g] = deaths[g] < plan->min_deaths;
	}
	if (plan->is_bulletin)
		hide_more_groups(deaths, count, ungrouped_deaths(work), plan->min_deaths, work->is_hidden);
	for (int g = 0; g < count; g++)
		doubts[g] = work->is_hidden[g] ? without_words(work->groups.members[g].status)
		                               : work->groups.members[g].status;

	Status of_groups = status_of_groups(work->groups.names, doubts, count);

	add_status(&work->groups.members[count].status, of_groups);
	add_status(&work->counted[count].status, of_groups);
}

static Level
shown_level(const Work *work, LevelKind kind, int group)
{
	const TablePlan *plan = work->plan;
	const CountedDeaths *counted = &work->counted[group];

	if (work->is_hidden[group])
		return (Level){no_estimate(hidden_status(plan))};

	Level level = level_of(kind, &work->groups.members[group], counted, &plan->levels);
	bool is_rate = kind == LEVEL_CRUDE_RATE || kind == LEVEL_SDR;

	if (plan->is_bulletin && is_rate && !isnan(level.estimate.value))
		add_status(&level.estimate.status, unreliable_rate_doubt(counted->deaths / counted->weight));
	if (kind == LEVEL_LIFE_EXPECTANCY && group < work->groups.count)
		add_status(&level.estimate.status, work->of_lifespans);
	return level;
}

static void
set_levels(Work *work, LevelKind kind)
{
	const TablePlan *plan = work->plan;
	int count = work->groups.count;
	double *exposure = NEW(double, count);

	work->result.levels[kind] = work->levels[kind] = NEW(Level, count + 1);
	for (int g = 0; g <= count; g++)
	{
		core_check_cancel();
		work->levels[kind][g] = shown_level(work, kind, g);
	}
	if (plan->contents.gap_count[kind] == 0 && !plan->contents.of_groups[kind][OWN_RANK])
		return;
	for (int g = 0; g < count; g++)
		exposure[g] = work->counted[g].exposure;
	work->compared[kind] =
	    compare_groups(kind, &work->groups, work->levels[kind], exposure, &plan->ranking, &plan->levels);
	if (plan->contents.of_groups[kind][OWN_RANK])
		work->ranks[kind] = group_ranks(&work->compared[kind]);
}

/* `group` is the number of groups for a row about all of them. Doubts about the data come first. */
static TableRow *
add_row(Work *work, int group, int indicator, const char *measure, Estimate estimate)
{
	TableRow *row = &work->result.rows[work->result.count++];

	estimate.status = joined_statuses(work->of_period, estimate.status);
	*row = (TableRow){group < work->groups.count ? group : -1, indicator, measure, estimate,
	                  work->is_hidden[group] ? NAN : work->counted[group].deaths};
	return row;
}

static void
add_level_row(Work *work, int group, LevelKind kind)
{
	Estimate estimate = work->levels[kind][group].estimate;

	if (kind == LEVEL_LIFE_EXPECTANCY && !isnan(estimate.value))
		add_status(&estimate.status, work->plan->levels.start_note);

	TableRow *row = add_row(work, group, kind, group_measure_names[OWN_LEVEL], estimate);

	row->of_own = group < work->groups.count;
	row->of_total = group == work->groups.count;
}

static void
add_comparison_row(Work *work, int group, LevelKind kind, GroupMeasure measure)
{
	const Level *levels = work->levels[kind];
	GroupFigure figure =
	    measure == OWN_RANK
	        ? (GroupFigure){work->ranks[kind][group]}
	        : against_total(&levels[group], &levels[work->groups.count], &work->groups.members[group],
	                        measure == RATIO_TO_ALL, work->plan->simulation.level);

	add_status(&figure.estimate.status, work->of_comparisons);

	TableRow *row = add_row(work, group, kind, group_measure_names[measure], figure.estimate);

	row->of_own = figure.of_own;
	row->of_total = figure.of_total;
}

static void
add_group_rows(Work *work, int group)
{
	const TableContents *contents = &work->plan->contents;

	for (LevelKind kind = 0; kind < LEVEL_KINDS; kind++)
		if (contents->of_groups[kind][OWN_LEVEL])
			add_level_row(work, group, kind);
	for (LevelKind kind = 0; kind < LEVEL_KINDS && group < work->groups.count; kind++)
		for (GroupMeasure measure = DIFFERENCE_FROM_ALL; measure < GROUP_MEASURES; measure++)
			if (contents->of_groups[kind][measure] &&
			    !(measure == OWN_RANK && work->plan->ranking.is_left_out[group]))
				add_comparison_row(work, group, kind, measure);
}

static void
add_gap_rows(Work *work, LevelKind kind)
{
	const TableContents *contents = &work->plan->contents;
	GapMeasures measures = {&work->compared[kind], work->plan->simulation};
	Figure *figures = NEW(Figure, contents->gap_count[kind]);

	for (int i = 0; i < contents->gap_count[kind]; i++)
	{
		figures[i] = gap_measure(&measures, contents->gaps[kind][i]);
		add_status(&figures[i].estimate.status, work->of_comparisons);
		add_row(work, work->groups.count, kind, gap_measure_name(contents->gaps[kind][i]),
		        figures[i].estimate)
		    ->figure = &figures[i];
	}
}

static Estimate
ptv_of(const Work *work)
{
	static const bool is_of_closing[STATUS_NAMES] = {[STATUS_early_open_band] = true};
	const TablePlan *plan = work->plan;
	Groups measured = {0, NEW(const char *, work->groups.count), NEW(Cells, work->groups.count + 1)};
	LifeOptions life = plan->levels.life;

	if (!isnan(plan->levels.range.to))
		return no_estimate(STATUS(needs_all_ages));
	for (int g = 0; g < work->groups.count; g++)
	{
		if (work->groups.members[g].count == 0 || plan->ranking.is_left_out[g])
			continue;
		measured.names[measured.count] = work->groups.names[g];
		measured.members[measured.count++] =
		    work->is_hidden[g] ? no_cells(hidden_status(plan)) : work->groups.members[g];
	}

	/* The PTV compares the open band's deaths as a whole, however the table is closed. */
	life.close = NULL;

	Estimate ptv =
	    ptv_estimate(measured, (AgeRange){plan->levels.range.from, NAN, NAN}, life,
	                 with_usual_draws(plan->simulation, DISTRIBUTION_DRAWS, FEW_LIFE_TABLES_IN_TABLE));

	ptv.status = joined_statuses(without_codes(ptv.status, is_of_closing), work->of_comparisons);
	return ptv;
}

TablePeriod
table_period(const TablePlan *plan, PeriodSchedules schedules)
{
	int count = group_count(plan);
	Work work = {plan,
	             {count, plan->surfaces->names, schedules.members},
	             NEW(CountedDeaths, count + 1),
	             NEW(bool, count + 1),
	             .result.rows = NEW(TableRow, rows_per_period(plan))};

	set_schedules(&work, schedules);
	count_deaths(&work);
	for (LevelKind kind = 0; kind < LEVEL_KINDS; kind++)
		if (is_needed(&plan->contents, kind))
			set_levels(&work, kind);
	add_group_rows(&work, count);
	for (int g = 0; g < count; g++)
	{
		core_check_cancel();
		add_group_rows(&work, g);
	}
	for (LevelKind kind = 0; kind < LEVEL_KINDS; kind++)
		add_gap_rows(&work, kind);
	if (plan->contents.has_ptv)
		add_row(&work, count, LEVEL_KINDS, "ptv", ptv_of(&work));
	return work.result;
}
