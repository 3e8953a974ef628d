#include "core/excess_deaths/ons_terms.h"

#include "core/base/arrays.h"
#include "core/base/checks.h"

#define MOST_REGIONS 1000
#define DAYS_A_WEEK 7
#define USUAL_WEEKDAYS 22

/* After its levels, a coarse group has these columns. The first week or month has none. */
enum
{
	FIRST_SEX_COLUMN = WEEKS_IN_MODEL - 1,
	TREND_COLUMN = FIRST_SEX_COLUMN + 2,
	COLUMNS_AFTER_LEVELS
};

static int
coarse_age(double age)
{
	if (isnan(age))
		return -1;
	return age < 70 ? age >= 30 : (int) fmin(COARSE_AGES - 1, 2 + (age - 70) / 5);
}

/* Each stratum's region, numbered from zero in the order of their names. */
static int *
number_regions(const StratumTraits *traits, int strata, int *count)
{
	const char **names = NEW(const char *, strata);
	int *regions = NEW(int, strata);

	for (int s = 0; s < strata; s++)
		names[s] = traits[s].region ? traits[s].region : "";

	const int *order = order_by_name(names, strata);

	*count = 1;
	for (int i = 1; i < strata; i++)
	{
		*count += strcmp(names[order[i]], names[order[i - 1]]) != 0;
		regions[order[i]] = *count - 1;
	}
	check_limit(*count, MOST_REGIONS, "regions");
	return regions;
}

/* Strata that agree in age, sex and region differ in something that the model does not know. */
static bool
has_like_strata(const StratumTraits *traits, const int *regions, int strata)
{
	double *keys = NEW(double, strata);
	int known = 0;

	for (int s = 0; s < strata; s++)
		if (!isnan(traits[s].age))
			keys[known++] = 1000.0 * (4 * regions[s] + (int) traits[s].sex) + traits[s].age;
	return sort_distinct(keys, known) < known;
}

/* One level for each age, or else for each stratum. */
static void
add_coarse_group(OnsTerms *terms, int coarse, bool has_own_levels)
{
	const StratumTraits *traits = terms->timeline->options.traits;
	int strata = terms->timeline->series->strata, start = terms->columns, levels = 0;
	double *keys = NEW(double, strata);

	for (int s = 0; s < strata; s++)
		if (terms->strata[s].coarse == coarse)
			keys[levels++] = has_own_levels ? s : traits[s].age;
	levels = sort_distinct(keys, levels);
	if (levels == 0)
		return;
	for (int s = 0; s < strata; s++)
		if (terms->strata[s].coarse == coarse)
			terms->strata[s].level_column =
			    start + position_of(has_own_levels ? s : traits[s].age, keys, levels);
	terms->season_columns[coarse] = start + levels;
	for (; terms->columns < start + levels + COLUMNS_AFTER_LEVELS; terms->columns++)
		terms->first[terms->columns] = terms->columns < start + levels ? terms->columns : start;
}

/* Day 0, 1 January 2000, is a Saturday. */
static double
weekdays_in(const DeathSeries *series, int period)
{
	int weekdays = 0;

	for (int day = 0; day < series->days[period]; day++)
	{
		double since_saturday = series->starts[period] + day;

		weekdays += since_saturday - DAYS_A_WEEK * floor(since_saturday / DAYS_A_WEEK) >= 2;
	}
	return weekdays;
}

/* The trend counts periods, so all months are equally far apart. */
static void
set_period_terms(OnsTerms *terms)
{
	const Timeline *timeline = terms->timeline;
	const DeathSeries *series = timeline->series;
	CalendarPlace origin = timeline->places[timeline->first];

	terms->trend = NEW(double, series->count);
	terms->weekdays = is_weekly(series) ? NULL : NEW(double, series->count);
	for (int t = 0; t < series->count; t++)
		if (terms->weekdays)
		{
			terms->trend[t] =
			    timeline->places[t].year - origin.year + (timeline->places[t].number - origin.number) / 12.0;
			terms->weekdays[t] = weekdays_in(series, t) - USUAL_WEEKDAYS;
		}
		else
			terms->trend[t] = (middle_day(series, t) - series->starts[timeline->first]) / DAYS_A_YEAR;
}

OnsTerms
new_ons_terms(const Timeline *timeline)
{
	const StratumTraits *traits = timeline->options.traits;
	int strata = timeline->series->strata, region_count;
	const int *regions = number_regions(traits, strata, &region_count);
	bool has_own_levels = has_like_strata(traits, regions, strata);
	OnsTerms terms = {timeline, NEW(StratumTerms, strata),
	                  .first = NEW(int, strata + COARSE_AGES * COLUMNS_AFTER_LEVELS + region_count)};

	for (int s = 0; s < strata; s++)
		terms.strata[s] =
		    (StratumTerms){coarse_age(traits[s].age), -1, -1, has_own_levels ? SEX_BOTH : traits[s].sex};
	for (int coarse = 0; coarse < COARSE_AGES; coarse++)
		add_coarse_group(&terms, coarse, has_own_levels);
	for (int s = 0; s < strata && !has_own_levels; s++)
		terms.strata[s].region_column = regions[s] > 0 ? terms.columns + regions[s] - 1 : -1;
	/* The first region has no column, and the last column is for the weekdays. */
	terms.columns += has_own_levels ? 1 : region_count;
	set_period_terms(&terms);
	return terms;
}

static void
add_entry(CountRow *row, int column, double value)
{
	row->columns[row->count] = column;
	row->values[row->count++] = value;
}

CountRow
ons_row(const OnsTerms *terms, int stratum, int period)
{
	StratumTerms own = terms->strata[stratum];
	int seasons = terms->season_columns[own.coarse], number = terms->timeline->places[period].number;
	CountRow row = {0};

	add_entry(&row, own.level_column, 1);
	if (number > 1)
		add_entry(&row, seasons + number - 2, 1);
	if (own.sex != SEX_BOTH)
		add_entry(&row, seasons + FIRST_SEX_COLUMN + (own.sex == SEX_FEMALE), 1);
	add_entry(&row, seasons + TREND_COLUMN, terms->trend[period]);
	if (own.region_column >= 0)
		add_entry(&row, own.region_column, 1);
	if (terms->weekdays)
		add_entry(&row, terms->columns - 1, terms->weekdays[period]);
	return row;
}
