#include "core/forecasts/recent_trend.h"

#include "core/base/arrays.h"
#include "core/small_areas/age_pattern.h"

/* These are the yearly discount factors for the trends by age, the last rates, and the trend of one cause. */
#define TREND_MEMORY 0.92
#define RATE_MEMORY 0.6
#define CAUSE_MEMORY 0.7
#define STEEPEST_FALL 0.3
#define SMOOTHING_YEARS 5
/* The prior standard deviation of an age's yearly fall about the usual one. */
#define FALL_SPREAD 0.02
#define NUDGE 1e-3

static double
usual_fall(double age)
{
	return age < 15 ? 0.03 : clamp(0.022 - (age - 70) * 0.017 / 30, 0.003, 0.022);
}

/* Sums over an age's periods, weighted by their recency. Time is in years before the last period. */
typedef struct AgeSums
{
	double deaths, death_years, exposure, exposure_years, exposure_squares;
} AgeSums;

/*
 * The exposure of earlier years is scaled up by as much as their rates were higher, at a decline of `fall`
 * a year.
 */
static AgeSums
age_sums(const Lattice *data, int x, double memory, double fall)
{
	AgeSums sums = {0};
	double pace = log(memory) / fmax(1, period_step(data) / 2);

	core_check_cancel();
	for (int t = 0; t < data->period_count; t++)
	{
		int cell = t * data->age_count + x;
		double years = data->periods[data->period_count - 1] - data->periods[t];

		if (!has_rate(data, cell) || pace * years < -7)
			continue;

		double deaths = data->deaths[cell] * exp(pace * years),
		       exposure = data->exposure[cell] * exp((pace + fall) * fmin(years, 200));

		sums.deaths += deaths;
		sums.death_years += deaths * years;
		sums.exposure += exposure;
		sums.exposure_years += exposure * years;
		sums.exposure_squares += exposure * square(years);
	}
	return sums;
}

/* Adds the Poisson score and Fisher information for a further decline. */
static void
add_fall_score(AgeSums sums, double *score, double *information)
{
	double mean = sums.exposure_years / sums.exposure;

	if (!(sums.exposure > 0))
		return;
	*score += sums.death_years - sums.deaths * mean;
	*information += sums.deaths * (sums.exposure_squares / sums.exposure - square(mean));
}

/* Our own rule: a little below the death rates of Japanese women, the lowest on record. */
static double
lowest_human_rate(double age)
{
	return 0.00005 + 0.0000035 * exp(0.107 * fmin(age, 100));
}

/* Whether the recent deaths from one age up to another are surely fewer than any country's. */
static bool
is_below_record(const Lattice *data, int count, const double *middles, double from_age, double to_age)
{
	double deaths = 0, lowest = 0;

	for (int g = 0; g < count; g++)
		for (int x = 0; x < data->age_count; x++)
		{
			if (data->ages[x] < from_age || middles[x] >= to_age)
				continue;

			AgeSums sums = age_sums(&data[g], x, RATE_MEMORY, 0);

			deaths += sums.deaths;
			lowest += sums.exposure * lowest_human_rate(fmin(middles[x], data->ages[x] + 5));
		}
	return deaths + 2 * sqrt(lowest) < lowest;
}

/*
 * A life table of such rates is ruled by its open band, and the usual fall of mortality says little about
 * them. A large cause shows only among children, or at the oldest ages.
 */
static bool
is_below_all_causes(const Lattice *data, int count, const double *middles)
{
	static const double spans[][2] = {{0, INFINITY}, {0, 20}, {70, INFINITY}, {90, INFINITY}};

	for (int i = 0; i < COUNT_OF(spans); i++)
		if (is_below_record(data, count, middles, spans[i][0], spans[i][1]))
			return true;
	return false;
}

/* Fits the yearly decline that all ages share, by Newton-Raphson on the recent periods. */
static double
common_fall(const Lattice *data, int count)
{
	double fall = 0;

	for (int step = 0; step < 4; step++)
	{
		double score = 0, information = 1 / square(FALL_SPREAD);

		for (int cell = 0; cell < count * data->age_count; cell++)
			add_fall_score(
			    age_sums(&data[cell / data->age_count], cell % data->age_count, CAUSE_MEMORY, fall), &score,
			    &information);
		fall = clamp(fall + score / information, -STEEPEST_FALL, STEEPEST_FALL);
	}
	return fall;
}

AgeTrends
age_trends(const Lattice *data, int count)
{
	int ages = data->age_count;
	AgeTrends trends = {lattice_schedule(data, filled(ages, 1), filled(ages, 1)),
	                    .usual_falls = NEW(double, ages), .falls = NEW(double, ages)};
	double *scores = NEW(double, ages), *information = NEW(double, ages);

	trends.middles = band_middles(&trends.bands);
	trends.is_one_cause = is_below_all_causes(data, count, trends.middles);

	double own_fall = trends.is_one_cause ? common_fall(data, count) : NAN;

	for (int x = 0; x < ages; x++)
	{
		trends.usual_falls[x] = trends.is_one_cause ? own_fall : usual_fall(trends.middles[x]);
		for (int g = 0; g < count; g++)
			add_fall_score(age_sums(&data[g], x, TREND_MEMORY, trends.usual_falls[x]), &scores[x],
			               &information[x]);
	}

	/* Takes one Newton-Raphson step from the usual decline at each age, smoothed over neighbouring ages. */
	for (int x = 0; x < ages; x++)
	{
		double score = 0, precision = 1 / square(FALL_SPREAD);

		for (int near = 0; near < ages; near++)
		{
			double weight = fmax(0, 1 - fabs(trends.middles[near] - trends.middles[x]) / SMOOTHING_YEARS);

			score += weight * scores[near];
			precision += weight * information[near];
		}
		trends.falls[x] = trends.usual_falls[x] + clamp(score / precision, -0.05, 0.05) / 2;
	}
	return trends;
}

static double
table_height(RecentTrend *trend, const double *rates)
{
	const LifeBand *first = trend->table.bands, *last = first + trend->table.count - 1;

	if (trend->population)
		return log(dot(trend->population, rates, trend->table.count));
	set_life_table_rates(&trend->table, rates);
	return isinf(last->width) ? -first->expectancy
	                          : log(fmax(last->age + last->width - first->age - first->expectancy, 1e-12));
}

static double
level_of(RecentTrend *trend, const double *log_rates, const double *shape, double shift)
{
	for (int x = 0; x < trend->table.count; x++)
		trend->scratch[x] = exp(log_rates[x] + shift * (shape ? shape[x] : 1));
	return (table_height(trend, trend->scratch) - trend->origin) / trend->unit;
}

void
move_to_level(RecentTrend *trend, double *log_rates, double level)
{
	double shift = 0;

	for (int step = 0; step < 20; step++)
	{
		double here = level_of(trend, log_rates, trend->loadings, shift);
		double slope = (level_of(trend, log_rates, trend->loadings, shift + NUDGE) - here) / NUDGE;

		if (!(slope > 0) || fabs(level - here) < 1e-9)
			break;
		shift += clamp((level - here) / slope, -1, 1);
	}
	for (int x = 0; x < trend->table.count; x++)
		log_rates[x] += shift * trend->loadings[x];
}

/* Each cell is given half a death at its rate on the trend, which fills in cells that are empty or unknown.
 */
static void
set_levels(RecentTrend *trend, const Lattice *data, const AgeTrends *trends)
{
	trend->levels = filled(data->period_count, NAN);
	for (int t = 0; t < data->period_count; t++)
	{
		double years = fmin(data->periods[data->period_count - 1] - data->periods[t], 100), all = 0,
		       known = 0;

		core_check_cancel();
		for (int x = 0; x < data->age_count; x++)
		{
			int cell = t * data->age_count + x;
			double rate = exp(trend->log_rates[x] + years * trends->falls[x]);

			trend->scratch[x] = has_rate(data, cell)
			                        ? (data->deaths[cell] + 0.5) / (data->exposure[cell] + 0.5 / rate)
			                        : rate;
			all += trend->recent_deaths[x];
			known += has_rate(data, cell) * trend->recent_deaths[x];
		}
		if (known > all / 2)
			trend->levels[t] = (table_height(trend, trend->scratch) - trend->origin) / trend->unit;
	}
}

/* A period's level is its log SMR against the last rates, which is sound however few the deaths are. */
static void
set_cause_levels(RecentTrend *trend, const Lattice *data)
{
	trend->levels = filled(data->period_count, NAN);
	for (int t = 0; t < data->period_count; t++)
	{
		double deaths = 0, expected = 0, known = 0;

		core_check_cancel();
		for (int x = 0, cell = t * data->age_count; x < data->age_count; x++, cell++)
			if (has_rate(data, cell))
			{
				deaths += data->deaths[cell];
				expected += data->exposure[cell] * exp(trend->log_rates[x]);
				known += trend->recent_deaths[x];
			}
		if (known > sum_of(trend->recent_deaths, data->age_count) / 2)
			trend->levels[t] = log((deaths + 0.5) / expected);
	}
}

RecentTrend
recent_trend(const Lattice *data, const AgeTrends *trends, LifeOptions life)
{
	int ages = data->age_count;
	Schedule last = lattice_schedule(data, NEW(double, ages), NEW(double, ages));
	RecentTrend trend = {
	    .recent_deaths = last.deaths, .loadings = NEW(double, ages), .unit = 1, .scratch = NEW(double, ages)};

	for (int x = 0; x < ages; x++)
	{
		AgeSums sums = age_sums(data, x, RATE_MEMORY, trends->falls[x]);

		last.deaths[x] = sums.deaths;
		last.exposure[x] = sums.exposure;
	}
	if (!(sum_of(last.deaths, ages) >= 1))
		return trend;
	trend.log_rates = smoothed_log_rates(&last, trends->middles);
	trend.table = new_life_table(&trends->bands, life);
	trend.population = trends->is_one_cause ? last.exposure : NULL;
	trend.origin = level_of(&trend, trend.log_rates, NULL, 0);
	trend.unit = level_of(&trend, trend.log_rates, NULL, NUDGE) / NUDGE;
	if (!(trend.unit > 0))
		return trend;
	if (trends->is_one_cause)
	{
		trend.loadings = filled(ages, 1);
		trend.noise = 1 / (sum_of(last.deaths, ages) * (1 - RATE_MEMORY));
		set_cause_levels(&trend, data);
		return trend;
	}
	trend.usual_pace = -level_of(&trend, trend.log_rates, trends->usual_falls, NUDGE) / NUDGE;
	for (int x = 0; x < ages; x++)
		trend.loadings[x] = trends->usual_falls[x] / -trend.usual_pace;
	/* Young deaths weigh more in a life table, which about doubles the variance of a count. */
	trend.noise = 2 / (sum_of(last.deaths, ages) * (1 - RATE_MEMORY));
	set_levels(&trend, data, trends);
	return trend;
}
