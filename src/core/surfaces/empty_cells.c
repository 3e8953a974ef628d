#include "core/surfaces/empty_cells.h"

#include "core/base/limits.h"

static void
append_empty_ages(Schedule *schedule, double from, double to)
{
	for (int age = (int) ceil(fmin(from, MAX_AGE + 1)); age + 1 <= fmin(to, MAX_AGE + 1); age++)
	{
		schedule->ages[schedule->count] = age;
		schedule->ends[schedule->count++] = age + 1;
	}
}

Schedule
with_empty_ages(const Schedule *schedule, double from, double to)
{
	if (!schedule->absent_are_zeros || schedule->count == 0)
		return *schedule;

	Schedule whole = cells_like(schedule, schedule->count + MAX_AGE + 1);
	double reached = from;
	int i = 0;

	for (; i < schedule->count && !isnan(schedule->ages[i]); i++)
	{
		append_empty_ages(&whole, reached, schedule->ages[i]);
		append_cell(&whole, schedule, i);
		reached = schedule->ends[i];
	}
	if (isfinite(to))
		append_empty_ages(&whole, reached, to);
	for (; i < schedule->count; i++)
		append_cell(&whole, schedule, i);
	return whole;
}

double
highest_end(const Cells *cells)
{
	double end = NAN;

	for (int i = 0; i < cells->count; i++)
		end = fmax(end, cells->ends[i]);
	return end;
}

void
give_common_ages(Schedule *schedules, int count)
{
	double from = NAN, to = NAN;

	for (const Schedule *own = schedules; own < schedules + count; own++)
		if (own->count > 0)
		{
			from = fmin(from, own->ages[0]);
			to = fmax(to, highest_end(own));
		}
	for (int s = 0; s < count; s++)
		schedules[s] = with_empty_ages(&schedules[s], from, to);
}
