#include "core/forecasts/paces.h"

#include "core/base/arrays.h"

/* These were chosen on five countries; doc/forecasts.md reports on other populations. All are in log
 * rates and years. */
/* The weight of a level against that of the year after it. */
#define PACE_MEMORY 0.82
/* How far a population's pace lies from the usual one in the long run, and a group's from the common one. */
#define PACE_SPREAD 0.008
/* A well-measured drift keeps this share of its distance from the usual one. */
#define OWN_SHARE 0.6
/* A group's own drift falls by the factor e in so many years. */
#define GROUP_PACE_YEARS 10
/* The drift may change by this much even after a calm past. */
#define COMMON_CHANGE 0.003
#define OWN_CHANGE 0.0026
/* The size of a year's lasting shock is at least this, and is measured over so many periods. */
#define LEAST_LASTING_SHOCK 0.004
#define SCATTER_PERIODS 25

/* The change between two periods holds two transitory shocks, each with this share of its variance. */
#define PASSING_SHARE 0.42

/* The shares of a group's own pace, and of that pace's standard error, that are taken as uncertain. */
#define UNSURE_OWN_PACE (1.0 / 3)
#define UNSURE_OWN_ERROR 0.5

/* Mortality counts as rising if its pace is so many standard errors above zero. */
#define RISING_ERRORS 2

/* For one cause of death, by judgement: the spread of paces, a change of pace, and the shocks. */
#define CAUSE_PACE_SPREAD 0.05
#define CAUSE_CHANGE 0.01
#define CAUSE_LASTING_SHOCK 0.01
#define CAUSE_PASSING_SHARE 0.2
/* The variance of the filter's first level, which is unknown. */
#define DIFFUSE_VARIANCE 1e6

/* The yearly changes between the known levels, each at the later of its two periods. */
static double *
changes_of(const double *levels, const Lattice *axes)
{
	double *changes = filled(axes->period_count, NAN);

	for (int t = 0, before = -1; t < axes->period_count; t++)
	{
		if (isnan(levels[t]))
			continue;
		if (before >= 0)
			changes[t] = (levels[t] - levels[before]) / (axes->periods[t] - axes->periods[before]);
		before = t;
	}
	return changes;
}

typedef struct Pace
{
	double value, variance; /* the second is the variance, if each level has a variance of one */
} Pace;

/* Returns the slope by discounted least squares, which weighs recent levels more. */
static Pace
recent_pace(const double *levels, const Lattice *axes)
{
	int count = axes->period_count;
	double *weights = NEW(double, count), centre = 0, spread = 0,
	       memory = pow(PACE_MEMORY, 1 / fmax(1, period_step(axes) / 2));
	Pace pace = {0};

	for (int t = 0; t < count; t++)
		weights[t] =
		    isnan(levels[t]) ? 0 : fmax(1e-12, pow(memory, axes->periods[count - 1] - axes->periods[t]));
	centre = dot(weights, axes->periods, count) / sum_of(weights, count);
	for (int t = 0; t < count; t++)
	{
		double lever = weights[t] * (axes->periods[t] - centre);

		spread += lever * (axes->periods[t] - centre);
		pace.value += isnan(levels[t]) ? 0 : lever * levels[t];
		pace.variance += square(lever);
	}
	return (Pace){pace.value / spread, pace.variance / square(spread)};
}

/* Returns the variance of the recent changes over one step, after taking off `others` unless that is NULL. */
static double
step_variance(const double *changes, const double *others, const Lattice *axes)
{
	double sum = 0, squares = 0;
	int count = 0;

	for (int t = axes->period_count - 1; t >= 0 && count < SCATTER_PERIODS; t--)
	{
		double change = (changes[t] - (others ? others[t] : 0)) * period_step(axes);

		if (isnan(change))
			continue;
		sum += change;
		squares += square(change);
		count++;
	}
	return count > 1 ? fmax(0, squares - square(sum) / count) / (count - 1) : 0;
}

/* Most of the variance of a change comes from transitory shocks, such as hard winters and Poisson noise. */
static ErrorComponents
split_variance(double variance, double noise, double step)
{
	double transitory = fmax(PASSING_SHARE * variance, noise),
	       permanent = fmax(variance - 2 * transitory, square(LEAST_LASTING_SHOCK) * step / 2);

	return (ErrorComponents){sqrt(transitory / 2), sqrt(transitory), sqrt(permanent / step)};
}

/* Estimates the last true level with the Kalman filter, for levels that have this drift. */
static void
set_last_level(LevelForecast *forecast, const double *levels, const Lattice *axes, double pace,
               ErrorComponents total)
{
	double variance = DIFFUSE_VARIANCE;

	for (int t = 0; t < axes->period_count; t++)
	{
		double years = t > 0 ? axes->periods[t] - axes->periods[t - 1] : 0;

		forecast->level += pace * years;
		variance += (square(total.permanent) + square(PACE_SPREAD)) * years;
		if (isnan(levels[t]))
			continue;

		double gain = variance / (variance + square(total.transitory));

		forecast->level += gain * (levels[t] - forecast->level);
		variance *= 1 - gain;
	}
}

static double *
mean_changes(double *const *changes, const double *weights, int count, int periods)
{
	double *means = NEW(double, periods);

	for (int t = 0; t < periods; t++)
	{
		double total = 0;

		for (int g = 0; g < count; g++)
			if (!isnan(changes[g][t]))
			{
				means[t] += weights[g] * changes[g][t];
				total += weights[g];
			}
		means[t] /= total;
	}
	return means;
}

LevelForecasts
forecast_levels(const RecentTrend *trends, int count, const Lattice *axes)
{
	LevelForecasts forecasts = {NEW(LevelForecast, count)};
	double **changes = NEW(double *, count), *paces = NEW(double, count), *weights = NEW(double, count),
	       *errors = NEW(double, count), step = period_step(axes), surplus = 0, noise = 0;

	for (int g = 0; g < count; g++)
	{
		Pace pace = recent_pace(trends[g].levels, axes);

		changes[g] = changes_of(trends[g].levels, axes);

		ErrorComponents total = split_variance(step_variance(changes[g], NULL, axes), trends[g].noise, step);

		set_last_level(&forecasts.of_groups[g], trends[g].levels, axes, pace.value, total);
		paces[g] = pace.value;
		errors[g] = pace.variance * square(total.transitory);
		weights[g] = 1 / (errors[g] + square(PACE_SPREAD));
		surplus += weights[g] * (pace.value - trends[g].usual_pace);
		noise += square(weights[g]) * trends[g].noise;
	}

	double total = sum_of(weights, count), reliability = square(PACE_SPREAD) * total / count;
	const double *means = mean_changes(changes, weights, count, axes->period_count);

	surplus /= total;
	forecasts.common =
	    split_variance(fmax(0, step_variance(means, NULL, axes) - 2 * noise / square(total)), 0, step);
	forecasts.common.pace = sqrt(square(COMMON_CHANGE) + square((1 - OWN_SHARE) * surplus) +
	                             (1 - reliability) * square(OWN_SHARE * PACE_SPREAD) / count);
	forecasts.is_rising = dot(weights, paces, count) / total >
	                      RISING_ERRORS * sqrt(dot(weights, errors, count) / total / count);
	for (int g = 0; g < count; g++)
	{
		LevelForecast *forecast = &forecasts.of_groups[g];
		double trust = square(PACE_SPREAD) * weights[g];

		forecast->pace = trends[g].usual_pace + OWN_SHARE * reliability * surplus;
		forecast->own_pace = trust * (paces[g] - trends[g].usual_pace - surplus);
		forecast->own = split_variance(step_variance(changes[g], means, axes), trends[g].noise, step);
		forecast->own.pace = sqrt(square(OWN_CHANGE) + square(UNSURE_OWN_PACE * forecast->own_pace) +
		                          (count > 1) * trust * errors[g] * square(UNSURE_OWN_ERROR));
	}
	return forecasts;
}

/*
 * A cause of death has no usual drift, and its trend often bends. So each group keeps its own drift, with
 * wider intervals.
 */
LevelForecasts
forecast_cause_levels(const RecentTrend *trends, int count, const Lattice *axes)
{
	LevelForecasts forecasts = {NEW(LevelForecast, count)};

	for (int g = 0; g < count; g++)
	{
		LevelForecast *forecast = &forecasts.of_groups[g];
		Pace pace = recent_pace(trends[g].levels, axes);
		double variance = step_variance(changes_of(trends[g].levels, axes), NULL, axes);
		ErrorComponents total = split_variance(variance, trends[g].noise, period_step(axes));
		double error = pace.variance * square(total.transitory),
		       trust = square(CAUSE_PACE_SPREAD) / (square(CAUSE_PACE_SPREAD) + error);

		/* What Poisson noise does not explain is taken to last, as an epidemic of overdoses does. */
		forecast->own =
		    (ErrorComponents){.transitory = sqrt(fmax(trends[g].noise, CAUSE_PASSING_SHARE * variance))};
		forecast->own.start = forecast->own.transitory;
		forecast->own.permanent =
		    sqrt(fmax(variance - 2 * square(forecast->own.transitory), 0) / period_step(axes) +
		         square(CAUSE_LASTING_SHOCK));
		forecast->pace = trust * pace.value;
		forecast->own.pace =
		    sqrt(square(CAUSE_CHANGE) + square(UNSURE_OWN_PACE * forecast->pace) + trust * error);
		set_last_level(forecast, trends[g].levels, axes, forecast->pace, forecast->own);
	}
	return forecasts;
}

double
level_ahead(const LevelForecast *forecast, double years)
{
	return forecast->level + forecast->pace * years -
	       forecast->own_pace * GROUP_PACE_YEARS * expm1(-years / GROUP_PACE_YEARS);
}
