#include "core/excess_deaths/ons_baseline.h"

#include "core/base/arrays.h"

/* Under 30, 30 to 69, and then five years each up to 90 and over. */
#define COARSE_AGES 7

enum
{
	TREND_COLUMN = 1,
	FIRST_SEX_COLUMN,
	FIRST_SEASON_COLUMN = FIRST_SEX_COLUMN + 2,
	FIRST_AGE_COLUMN = FIRST_SEASON_COLUMN + 51
};

static int
coarse_age(double age)
{
	return age < 70 ? age >= 30 : (int) fmin(COARSE_AGES - 1, 2 + (age - 70) / 5);
}

static void
add_entry(CountRow *row, int first_column, int level)
{
	if (level == 0)
		return;
	row->columns[row->count] = first_column + level - 1;
	row->values[row->count++] = 1;
}

typedef struct Part
{
	int count, *strata, age_count;
	double *ages;
} Part;

static Part
part_of(const Timeline *timeline, int coarse)
{
	Part part = {0, NEW(int, timeline->series->strata), 0, NEW(double, timeline->series->strata)};

	for (int s = 0; s < timeline->series->strata; s++)
		if (!isnan(timeline->options.traits[s].age) && coarse_age(timeline->options.traits[s].age) == coarse)
		{
			part.ages[part.count] = timeline->options.traits[s].age;
			part.strata[part.count++] = s;
		}
	part.age_count = sort_distinct(part.ages, part.count);
	return part;
}

static void
set_rows(CountRow *rows, const Timeline *timeline, const Part *part, StratumTraits traits)
{
	for (int t = 0; t < timeline->series->count; t++)
	{
		rows[t] = (CountRow){
		    2,
		    {0, TREND_COLUMN},
		    {1, (middle_day(timeline->series, t) - timeline->series->starts[timeline->first]) / DAYS_A_YEAR}};
		add_entry(&rows[t], FIRST_SEX_COLUMN, traits.sex);
		add_entry(&rows[t], FIRST_SEASON_COLUMN, timeline->places[t].number - 1);
		add_entry(&rows[t], FIRST_AGE_COLUMN, position_of(traits.age, part->ages, part->age_count));
	}
}

/* A week of the year with no observation has no estimate. */
static void
blank_unseen(Baseline *baseline, const Timeline *timeline, const bool *is_seen)
{
	for (int t = timeline->first; t < timeline->end; t++)
		if (!is_seen[timeline->places[t].number])
			baseline->expected[t] = NAN;
}

/* Adds to Pearson's statistic and its degrees of freedom. */
static void
fit_part(Baseline *baselines, const Timeline *timeline, const Part *part, double *chi_square, double *freedom)
{
	const DeathSeries *series = timeline->series;
	CountRow *rows = NEW(CountRow, (size_t) part->count * series->count);
	Observation *observations = NEW(Observation, (size_t) part->count * series->count);
	bool is_seen[53] = {0};
	double total = 0;
	int count = 0;

	for (int i = 0; i < part->count; i++)
	{
		const double *deaths = series->deaths + (size_t) part->strata[i] * series->count,
		             *exposure = stratum_exposure(series, part->strata[i]);
		CountRow *own = rows + (size_t) i * series->count;

		set_rows(own, timeline, part, timeline->options.traits[part->strata[i]]);
		for (int t = 0; t < series->count; t++)
			if (timeline->is_fitted[t] && exposure[t] > 0 && !isnan(deaths[t]))
			{
				observations[count++] = (Observation){&own[t], deaths[t], exposure[t]};
				is_seen[timeline->places[t].number] = true;
				total += deaths[t];
			}
	}

	CountModel model =
	    total > 0 ? fit_counts(observations, count, FIRST_AGE_COLUMN + part->age_count - 1) : (CountModel){0};

	*chi_square += model.converged ? model.chi_square : 0;
	*freedom += model.converged ? count - model.rank : 0;
	for (int i = 0; i < part->count && model.converged; i++)
	{
		Baseline *baseline = &baselines[part->strata[i]];

		baseline->status = NULL;
		predict_baseline(baseline, timeline, part->strata[i], &model, rows + (size_t) i * series->count,
		                 stratum_exposure(series, part->strata[i]));
		blank_unseen(baseline, timeline, is_seen);
	}
}

Baseline *
ons_baselines(const Timeline *timeline)
{
	Baseline *baselines = NEW(Baseline, timeline->series->strata);
	double chi_square = 0, freedom = 0;

	for (int s = 0; s < timeline->series->strata; s++)
	{
		baselines[s] = new_baseline(timeline->series);
		baselines[s].status =
		    isnan(timeline->options.traits[s].age) ? STATUS(ons_needs_ages) : STATUS(too_few_ons_deaths);
	}
	for (int coarse = 0; coarse < COARSE_AGES; coarse++)
	{
		Scratch *scratch = scratch_open();
		Part part = part_of(timeline, coarse);

		fit_part(baselines, timeline, &part, &chi_square, &freedom);
		scratch_close(scratch);
	}
	for (int s = 0; s < timeline->series->strata; s++)
		baselines[s].dispersion = freedom > 0 ? chi_square / freedom : 1;
	return baselines;
}
