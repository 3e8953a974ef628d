#include "core/indicators/period_changes.h"

#include "core/base/arrays.h"

Estimate
change_since(Estimate now, PastFigure before, double covariance, double level)
{
	if (isnan(now.value + before.value))
		return no_estimate(NULL);
	if (before.severity == SEVERITY_INVALID && severity_of(now.status) != SEVERITY_INVALID)
		return no_estimate(STATUS(no_change));

	double variance = square(resampling_error(now)) + square(before.se) - 2 * covariance;
	Estimate change = normal_estimate(now.value - before.value, sqrt(clamp(variance, 0, INFINITY)), level);

	if (before.severity == SEVERITY_CAUTION && severity_of(now.status) < SEVERITY_CAUTION)
		change.status = STATUS(doubtful_change);
	return change;
}

typedef struct Overlap
{
	const TablePeriod *now, *before;
	const PeriodSchedules *shared;
	double shared_deaths;
	int groups;
} Overlap;

/* Of rows that follow from one group's level and that of all groups. */
static double
group_row_covariance(const Overlap *overlap, const TableRow *now, const TableRow *before)
{
	const Level *levels = overlap->now->levels[now->indicator],
	            *earlier = overlap->before->levels[now->indicator];
	DeathEffects total = levels[overlap->groups].effects, earlier_total = earlier[overlap->groups].effects;
	double covariance = now->of_total == 0
	                        ? 0
	                        : now->of_total * before->of_total *
	                              covariance_through(&overlap->shared->total, total, earlier_total);

	if (now->group < 0)
		return covariance;

	const Schedule *shared = &overlap->shared->members[now->group];
	DeathEffects own = levels[now->group].effects, earlier_own = earlier[now->group].effects;

	covariance += now->of_own * before->of_own * covariance_through(shared, own, earlier_own);
	if (now->of_total == 0)
		return covariance;
	return covariance + now->of_own * before->of_total * covariance_with_total(shared, own, earlier_total) +
	       now->of_total * before->of_own * covariance_with_total(shared, earlier_own, total);
}

static double
figure_covariance(const Overlap *overlap, const Figure *now, const Figure *before)
{
	double covariance = 0;

	for (int g = 0; g < overlap->groups; g++)
		if (now->coefficients[g] != 0 && before->coefficients[g] != 0)
			covariance +=
			    now->coefficients[g] * before->coefficients[g] *
			    covariance_through(&overlap->shared->members[g], now->effects[g], before->effects[g]);
	return covariance;
}

/* A figure that is simulated is taken to be as correlated as the counts of all deaths are. */
static double
rough_covariance(const Overlap *overlap, const TableRow *now, const TableRow *before)
{
	double correlation = overlap->shared_deaths / sqrt(now->deaths * before->deaths);

	return fmin(correlation, 1) * now->estimate.se * before->estimate.se;
}

double *
overlap_covariances(const TablePeriod *now, const TablePeriod *before, const PeriodSchedules *shared,
                    double shared_deaths, int groups)
{
	Overlap overlap = {now, before, shared, shared_deaths, groups};
	double *covariances = NEW(double, now->count);

	for (int i = 0; i < now->count; i++)
	{
		const TableRow *row = &now->rows[i], *earlier = &before->rows[i];

		core_check_cancel();
		if (isnan(row->estimate.se + earlier->estimate.se))
			covariances[i] = NAN;
		else if (row->of_own != 0 || row->of_total != 0)
			covariances[i] = group_row_covariance(&overlap, row, earlier);
		else if (row->figure && row->figure->coefficients && earlier->figure->coefficients)
			covariances[i] = figure_covariance(&overlap, row->figure, earlier->figure);
		else
			covariances[i] = rough_covariance(&overlap, row, earlier);
	}
	return covariances;
}
