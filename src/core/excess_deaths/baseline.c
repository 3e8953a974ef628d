#include "core/excess_deaths/baseline.h"

#include "core/base/arrays.h"

double *
stratum_exposure(const DeathSeries *series, int stratum)
{
	const double *population = series->population + (size_t) stratum * series->count;
	double *exposure = NEW(double, series->count);
	bool has_population = false;

	for (int t = 0; t < series->count; t++)
		has_population |= !isnan(population[t]);
	for (int t = 0; t < series->count; t++)
		exposure[t] = (has_population ? population[t] : 1) * series->days[t];
	return exposure;
}

Baseline
new_baseline(const DeathSeries *series)
{
	return (Baseline){filled(series->count, NAN), filled(series->count, NAN), NAN, NAN, NULL};
}

void
predict_baseline(Baseline *baseline, const Timeline *timeline, int stratum, const CountModel *model,
                 const CountRow *rows, const double *exposure)
{
	const double *deaths = timeline->series->deaths + (size_t) stratum * timeline->series->count;
	double *of_sum = NEW(double, model->columns), *own = NEW(double, model->columns);

	for (int t = 0; t < timeline->series->count; t++)
	{
		bool is_target = t >= timeline->first && t < timeline->end;

		if (is_target || timeline->is_past[t])
			baseline->expected[t] = expected_count(model, &rows[t], exposure[t]);
		if (!is_target || isnan(baseline->expected[t]))
			continue;
		memset(own, 0, model->columns * sizeof(double));
		add_row_gradient(&rows[t], baseline->expected[t], own);
		baseline->variances[t] = variance_of_sum(model, own);
		if (!isnan(deaths[t]))
			add_row_gradient(&rows[t], baseline->expected[t], of_sum);
	}
	baseline->variance = variance_of_sum(model, of_sum);
}
