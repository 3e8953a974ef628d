#include "core/indicators/indicator_table.h"

#include "core/base/arrays.h"
#include "core/base/checks.h"
#include "core/base/statuses.h"
#include "core/distributions/distances.h"
#include "core/indicators/period_schedules.h"
#include "core/inequality/summary.h"
#include "core/life_tables/expectancy.h"
#include "core/rates/direct.h"
#include "core/rates/indirect.h"
#include "core/schedules/group_checks.h"
#include "core/surfaces/regroup.h"
#include "core/base/group_notes.h"
#include "core/indicators/group_coverage.h"

/* The defaults of inequality and distribution_inequality. */
#define SUMMARY_DRAWS 2000
#define DISTRIBUTION_DRAWS 500

enum
{
	DEATHS,
	CRUDE_RATE,
	SDR,
	LIFE_EXPECTANCY,
	LEVELS
};

typedef struct Levels
{
	Estimate estimates[LEVELS];
	double exposure;
	bool is_suppressed;
} Levels;

typedef struct Job
{
	const Groups *groups;
	IndicatorOptions options; /* with the range that the standard implies */
	IndicatorSink sink;
	Standard standard;
	double *ranks;
	double first_age; /* of any group in any period */
	const char *names[LEVELS];
	Status start_note, rank_note;
} Job;

static void
emit(const Job *job, const PeriodSchedules *period, IndicatorRow row)
{
	Status status = period->status;

	row.period = period->period;
	/* Doubts about the data come first. */
	add_status(&status, row.estimate.status);
	row.estimate.status = status;
	job->sink.take(job->sink.context, &row);
}

/* Over all ages, the count includes deaths of unknown age. */
static void
set_counts(const Job *job, const Schedule *schedule, Levels *levels)
{
	const IndicatorOptions *options = &job->options;
	AgeRange range = options->range;
	bool all_ages = !(range.from > 0) && isnan(range.to);
	Schedule selected = select_ages(schedule, (AgeRange){range.from, range.to, NAN});
	const Schedule *counted = all_ages ? schedule : &selected;
	double deaths = counted->count > 0 ? sum_of(counted->deaths, counted->count) : NAN;

	if (isnan(deaths) && selected.count > 0)
		deaths = sum_of((counted = &selected)->deaths, selected.count);
	levels->exposure = selected.count > 0 ? sum_of(counted->exposure, counted->count) : NAN;
	levels->estimates[DEATHS] = count_estimate(deaths, LIMITS_EXACT, options->simulation.level);
	levels->estimates[DEATHS].status = isnan(deaths) ? selected.status : counted->status;
	levels->estimates[CRUDE_RATE] = no_estimate(selected.count > 0 ? STATUS(no_exposure) : selected.status);
	if (levels->exposure > 0)
	{
		levels->estimates[CRUDE_RATE] =
		    mortality_ratio(deaths, levels->exposure / options->per, LIMITS_EXACT, options->simulation.level);
		levels->estimates[CRUDE_RATE].status = counted->status;
	}
	levels->is_suppressed = deaths < options->min_deaths;
}

/* Life expectancies are compared, so all of them start at one age. */
static Schedule
life_bands(const Job *job, const Schedule *schedule)
{
	AgeRange range = {job->options.range.from, job->options.range.to, NAN};

	if (isnan(range.from) && schedule->count > 0 && schedule->ages[0] > job->first_age)
		return no_cells(joined_statuses(
		    STATUS(different_first_ages, schedule->ages[0], job->first_age, "other groups or periods"),
		    schedule->status));
	return life_table_bands(schedule, range, job->options.life);
}

static Levels
levels_of(const Job *job, const Schedule *schedule)
{
	const IndicatorOptions *options = &job->options;
	RateOptions rate = {options->per, options->simulation.level, LIMITS_GAMMA, 0};
	Schedule bands = life_bands(job, schedule);
	Levels levels;

	set_counts(job, schedule, &levels);
	levels.estimates[SDR] = standardized_rate(schedule, &job->standard, rate);
	levels.estimates[LIFE_EXPECTANCY] =
	    life_expectancy_of(schedule, &bands, options->life, options->simulation.level);
	for (int k = 0; k < LEVELS && levels.is_suppressed; k++)
		levels.estimates[k] = suppressed_estimate(options->min_deaths);
	return levels;
}

static void
emit_levels(const Job *job, const PeriodSchedules *period, const char *group, const Levels *levels)
{
	for (int k = 0; k < LEVELS; k++)
	{
		Estimate estimate = levels->estimates[k];

		if (k == LIFE_EXPECTANCY && !isnan(estimate.value))
			add_status(&estimate.status, job->start_note);
		emit(job, period, (IndicatorRow){0, group, job->names[k], "level", estimate});
	}
}

static Simulation
simulation_with(const Job *job, int usual_draws)
{
	Simulation simulation = job->options.simulation;

	simulation.draws =
	    simulation.draws < 0 ? (int) fmax(usual_draws, fewest_draws(simulation.level)) : simulation.draws;
	return simulation;
}

static void
emit_measure(const Job *job, const PeriodSchedules *period, const char *indicator, const Measures *measures,
             int m)
{
	Estimate estimate = measures->items[m].estimate;

	add_status(&estimate.status, measures->status);
	emit(job, period, (IndicatorRow){0, NULL, indicator, measures->items[m].name, estimate});
}

static void
emit_inequality(const Job *job, const PeriodSchedules *period, const Levels *levels, int k)
{
	int count = job->groups->count;
	GroupValues values = {
	    count, job->groups->names, NEW(double, count), NEW(double, count), NEW(double, count), job->ranks};
	GroupNotes notes = {0};

	for (int g = 0; g < count; g++)
	{
		values.values[g] = levels[g].estimates[k].value;
		values.se[g] = resampling_error(levels[g].estimates[k]);
		values.weights[g] = period->members[g].count > 0 ? levels[g].exposure : 0;
		add_group_note(&notes, values.names[g],
		               values.weights[g] == 0 ? NULL : levels[g].estimates[k].status);
	}
	values.status = group_notes_status(&notes);

	Measures measures = summary_measures(&values, (SummaryOptions){NULL, k == SDR, false},
	                                     simulation_with(job, SUMMARY_DRAWS));

	for (int m = 0; m < measures.count; m++)
	{
		if (job->rank_note && is_ranked_measure(measures.items[m].name))
			measures.items[m].estimate = no_estimate(job->rank_note);
		emit_measure(job, period, job->names[k], &measures, m);
	}
}

static void
emit_ptv(const Job *job, const PeriodSchedules *period, const Levels *levels)
{
	int count = job->groups->count;
	Groups groups = {0, NEW(const char *, count), NEW(Cells, count + 1), NULL};

	for (int g = 0; g < count; g++)
	{
		if (period->members[g].count == 0)
			continue;
		groups.names[groups.count] = job->groups->names[g];
		groups.members[groups.count++] =
		    levels[g].is_suppressed ? no_cells(levels[g].estimates[DEATHS].status) : period->members[g];
	}

	Estimate ptv = no_estimate(STATUS(needs_all_ages));
	LifeOptions life = job->options.life;

	/* The PTV compares the open band's deaths as a whole, however the table is closed. */
	life.close = NULL;

	if (isnan(job->options.range.to))
		ptv = ptv_estimate(groups, (AgeRange){job->options.range.from, NAN, NAN}, life,
		                   simulation_with(job, DISTRIBUTION_DRAWS));
	ptv.status = without_codes(ptv.status, (const bool[STATUS_NAMES]){[STATUS_early_open_band] = true});
	emit(job, period, (IndicatorRow){0, NULL, "age_at_death", "ptv", ptv});
}

static void
emit_period(const Job *job, PeriodSchedules period)
{
	int count = job->groups->names ? job->groups->count : 0;
	Levels *levels = NEW(Levels, count);
	double open_age = job->options.range.open;

	if (isnan(open_age) && isnan(job->options.range.to))
		open_age = survivors_open_age(period.members, job->groups->count);
	for (int g = 0; g < count; g++)
		add_status(&period.members[g].status,
		           lacking_ages_doubt(&period.members[g], &period.total, job->options.range));
	add_status(&period.status, ungrouped_note(&period.ungrouped, known_amounts(&period.total)));

	Status of_composition = period.total.status;

	add_status(&period.total.status,
	           members_status(&(Groups){job->groups->count, job->groups->names, period.members}));
	period.total = opened_schedule(&period.total, open_age);

	Levels total = levels_of(job, &period.total);

	add_status(&period.status, shared_exposure_doubt(&(Groups){count, NULL, period.members, NULL}));
	emit_levels(job, &period, NULL, &total);
	for (int g = 0; g < count; g++)
	{
		core_check_cancel();
		period.members[g] = opened_schedule(&period.members[g], open_age);
		levels[g] = levels_of(job, &period.members[g]);
		emit_levels(job, &period, job->groups->names[g], &levels[g]);
	}
	if (!job->groups->names)
		return;
	add_status(&period.status, of_composition);
	emit_inequality(job, &period, levels, SDR);
	emit_inequality(job, &period, levels, LIFE_EXPECTANCY);
	emit_ptv(job, &period, levels);
}

static void
set_ranks(Job *job)
{
	const IndicatorOptions *options = &job->options;
	NameList unranked = {0};

	if (!options->ranks || !job->groups->names)
		return;
	check_distinct_names(options->ranks, options->rank_count);

	const int *positions =
	    match_names(job->groups->names, job->groups->count, options->ranks, options->rank_count);

	job->ranks = NEW(double, job->groups->count);
	for (int g = 0; g < job->groups->count; g++)
	{
		core_check_cancel();
		job->ranks[g] = positions[g];
		if (job->ranks[g] < 0)
			name_list_add(&unranked, job->groups->names[g]);
	}
	if (unranked.count > 0)
		job->rank_note = STATUS(unranked_groups, &unranked);
}

/* The standard and the options give one range of ages for all indicators. */
static void
set_ages(Job *job, double first_age)
{
	AgeRange *range = &job->options.range;
	const Standard *given = job->options.standard;

	job->standard = given ? *given : default_standard(isnan(range->from) ? first_age : 0);
	job->standard = cut_standard(&job->standard, (AgeRange){range->from, range->to, NAN});
	if (isnan(range->from) && first_age > 0 && !(given && given->ages[0] >= first_age))
		job->start_note = STATUS(starts_late, first_age);
	if (job->standard.ages[0] > 0)
		range->from = job->standard.ages[0];
	if (isfinite(job->standard.end))
		*range = (AgeRange){range->from, job->standard.end, NAN};
	job->names[LIFE_EXPECTANCY] = isnan(range->to) ? "life_expectancy" : "partial_life_expectancy";
}

static double
rows_per_period(const Groups *surfaces, const IndicatorOptions *options)
{
	if (!surfaces->names)
		return LEVELS;

	/* The summary measures of two levels, and the PTV. */
	return LEVELS * (surfaces->count + 1.0) + 2 * summary_measure_count(options->ranks) + 1;
}

void
indicator_table(const Groups *surfaces, IndicatorOptions options, IndicatorSink sink)
{
	Job job = {surfaces, options, sink, .names = {"deaths", "crude_rate", "sdr"}};
	Periods periods = period_schedules(
	    surfaces, (Grid){NAN, options.period_width, options.range.open, options.first_period},
	    rows_per_period(surfaces, &options));

	job.first_age = periods.first_age;
	set_ages(&job, periods.first_age);
	set_ranks(&job);
	for (int i = 0; i < periods.count; i++)
	{
		Scratch *scratch = scratch_open();

		emit_period(&job, periods.items[i]);
		scratch_close(scratch);
	}
}
