#include "core/schedules/weights.h"

#include "core/base/arrays.h"

/* From the deaths if there are any, and otherwise from the exposure; missing if neither tells. */
static double
weight_in(const Schedule *schedule, int first, int end)
{
	double deaths = 0, variance = 0, exposure = 0, squared_exposure = 0;

	for (int i = first; i < end; i++)
	{
		const CellError *error = &schedule->errors[i];

		if (schedule->deaths[i] > 0 && error->variance > 0)
		{
			deaths += schedule->deaths[i];
			variance += error->variance;
		}
		if (schedule->exposure[i] > 0 && error->squared_exposure > 0)
		{
			exposure += schedule->exposure[i];
			squared_exposure += error->squared_exposure;
		}
	}
	return deaths > 0 ? variance / deaths : squared_exposure / exposure;
}

double
usual_weight(const Schedule *schedule)
{
	double weight = schedule->errors ? weight_in(schedule, 0, schedule->count) : 1;

	return isnan(weight) ? 1 : weight;
}

double
death_weight(const Schedule *schedule, int band)
{
	double weight = schedule->errors ? weight_in(schedule, band, band + 1) : 1;

	return isnan(weight) ? usual_weight(schedule) : weight;
}

double
effective_deaths(const Schedule *schedule)
{
	return sum_of(schedule->deaths, schedule->count) / usual_weight(schedule);
}

static Schedule
divided(const Schedule *schedule, bool by_band)
{
	if (!schedule->errors)
		return *schedule;

	Schedule counts = *schedule;
	double usual = usual_weight(schedule);

	counts.errors = NULL;
	counts.deaths = NEW(double, counts.count);
	counts.exposure = NEW(double, counts.count);
	for (int i = 0; i < counts.count; i++)
	{
		double weight = by_band ? death_weight(schedule, i) : usual;

		counts.deaths[i] = schedule->deaths[i] / weight;
		counts.exposure[i] = schedule->exposure[i] / weight;
	}
	return counts;
}

Schedule
effective_counts(const Schedule *schedule)
{
	return divided(schedule, true);
}

Schedule
on_scale_of_counts(const Schedule *schedule)
{
	return divided(schedule, false);
}

Status
unknown_weight_doubt(const Schedule *schedule)
{
	return schedule->errors && isnan(weight_in(schedule, 0, schedule->count)) ? STATUS(unknown_weights)
	                                                                          : NULL;
}

void
refuse_weights(const Cells *cells, const char *method)
{
	if (cells->errors)
		core_fail(FAULT_VALUE, "Give it the counts as they were observed.",
		          "%s cannot use deaths that are weighted or shared out", method);
}
