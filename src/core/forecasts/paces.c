#include "core/forecasts/paces.h"

#include "core/base/arrays.h"

/* These were chosen on five countries; doc/forecasts.md reports on other populations. All are in log
 * rates and years. */
/* The weight of a level against that of the year after it. */
#define PACE_MEMORY 0.82
/* How far a population's pace lies from the usual one in the long run, and a group's from the common one. */
#define PACE_SPREAD 0.008
/* The share of a well-measured pace's distance from the usual one that goes on. */
#define OWN_SHARE 0.6
/* The years in which a group's own pace fades by the factor e. */
#define GROUP_PACE_YEARS 10
/* A change of pace that no past foretells, however calm. */
#define COMMON_CHANGE 0.003
#define OWN_CHANGE 0.0026
/* The size of a year's lasting shock is at least this, and is measured over so many periods. */
#define LEAST_LASTING_SHOCK 0.004
#define SCATTER_PERIODS 25

/* Each of a step's two passing shocks has this share of its variance. */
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
	double value, variance; /* the second, for a unit of variance in each level */
} Pace;

/* The slope of a line that weighs recent levels more. */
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

/* Of recent changes less others, which may be NULL, over a step. */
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

/* Most of a step's variance is that of two passing shocks, such as winters and Poisson noise. */
static Scatter
split_variance(double variance, double noise, double step)
{
	double passing = fmax(PASSING_SHARE * variance, noise),
	       lasting = fmax(variance - 2 * passing, square(LEAST_LASTING_SHOCK) * step / 2);

	return (Scatter){sqrt(passing / 2), sqrt(passing), sqrt(lasting / step)};
}

/* By Kalman's filter, for levels that move at this pace. */
static void
set_last_level(Course *course, const double *levels, const Lattice *axes, double pace, Scatter total)
{
	double variance = DIFFUSE_VARIANCE;

	for (int t = 0; t < axes->period_count; t++)
	{
		double years = t > 0 ? axes->periods[t] - axes->periods[t - 1] : 0;

		course->level += pace * years;
		variance += (square(total.lasting) + square(PACE_SPREAD)) * years;
		if (isnan(levels[t]))
			continue;

		double gain = variance / (variance + square(total.passing));

		course->level += gain * (levels[t] - course->level);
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

Courses
plot_courses(const RecentTrend *trends, int count, const Lattice *axes)
{
	Courses courses = {NEW(Course, count)};
	double **changes = NEW(double *, count), *paces = NEW(double, count), *weights = NEW(double, count),
	       *errors = NEW(double, count), step = period_step(axes), surplus = 0, noise = 0;

	for (int g = 0; g < count; g++)
	{
		Pace pace = recent_pace(trends[g].levels, axes);

		changes[g] = changes_of(trends[g].levels, axes);

		Scatter total = split_variance(step_variance(changes[g], NULL, axes), trends[g].noise, step);

		set_last_level(&courses.of_groups[g], trends[g].levels, axes, pace.value, total);
		paces[g] = pace.value;
		errors[g] = pace.variance * square(total.passing);
		weights[g] = 1 / (errors[g] + square(PACE_SPREAD));
		surplus += weights[g] * (pace.value - trends[g].usual_pace);
		noise += square(weights[g]) * trends[g].noise;
	}

	double total = sum_of(weights, count), reliability = square(PACE_SPREAD) * total / count;
	const double *means = mean_changes(changes, weights, count, axes->period_count);

	surplus /= total;
	courses.common =
	    split_variance(fmax(0, step_variance(means, NULL, axes) - 2 * noise / square(total)), 0, step);
	courses.common.pace = sqrt(square(COMMON_CHANGE) + square((1 - OWN_SHARE) * surplus) +
	                           (1 - reliability) * square(OWN_SHARE * PACE_SPREAD) / count);
	courses.is_rising = dot(weights, paces, count) / total >
	                    RISING_ERRORS * sqrt(dot(weights, errors, count) / total / count);
	for (int g = 0; g < count; g++)
	{
		Course *course = &courses.of_groups[g];
		double trust = square(PACE_SPREAD) * weights[g];

		course->pace = trends[g].usual_pace + OWN_SHARE * reliability * surplus;
		course->own_pace = trust * (paces[g] - trends[g].usual_pace - surplus);
		course->own = split_variance(step_variance(changes[g], means, axes), trends[g].noise, step);
		course->own.pace = sqrt(square(OWN_CHANGE) + square(UNSURE_OWN_PACE * course->own_pace) +
		                        (count > 1) * trust * errors[g] * square(UNSURE_OWN_ERROR));
	}
	return courses;
}

/* A cause has no usual pace, and its trend often bends, so each group goes on at its own, less surely. */
Courses
plot_cause_courses(const RecentTrend *trends, int count, const Lattice *axes)
{
	Courses courses = {NEW(Course, count)};

	for (int g = 0; g < count; g++)
	{
		Course *course = &courses.of_groups[g];
		Pace pace = recent_pace(trends[g].levels, axes);
		double variance = step_variance(changes_of(trends[g].levels, axes), NULL, axes);
		Scatter total = split_variance(variance, trends[g].noise, period_step(axes));
		double error = pace.variance * square(total.passing),
		       trust = square(CAUSE_PACE_SPREAD) / (square(CAUSE_PACE_SPREAD) + error);

		/* What Poisson noise does not explain is taken to last, as an epidemic of overdoses does. */
		course->own = (Scatter){.passing = sqrt(fmax(trends[g].noise, CAUSE_PASSING_SHARE * variance))};
		course->own.start = course->own.passing;
		course->own.lasting = sqrt(fmax(variance - 2 * square(course->own.passing), 0) / period_step(axes) +
		                           square(CAUSE_LASTING_SHOCK));
		course->pace = trust * pace.value;
		course->own.pace =
		    sqrt(square(CAUSE_CHANGE) + square(UNSURE_OWN_PACE * course->pace) + trust * error);
		set_last_level(course, trends[g].levels, axes, course->pace, course->own);
	}
	return courses;
}

double
level_ahead(const Course *course, double years)
{
	return course->level + course->pace * years -
	       course->own_pace * GROUP_PACE_YEARS * expm1(-years / GROUP_PACE_YEARS);
}
