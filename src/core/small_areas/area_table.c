#include "core/small_areas/area_table.h"

#include "core/base/arrays.h"
#include "core/base/checks.h"
#include "core/base/limits.h"
#include "core/base/statuses.h"
#include "core/schedules/schedule.h"

/* An area that should have this much exposure in a band has not lacked it by chance. */
#define SURE_EXPOSURE 100

static Status
why_unusable(const Schedule *part)
{
	if (part->count == 0)
		return missing_data(part->status);
	for (int i = 0; i < part->count; i++)
		if (!isnan(part->ages[i]) && isnan(part->deaths[i] + part->exposure[i]))
			return STATUS(null_counts, part->ages[i]);
	return NULL;
}

/* Every distinct band of the usable areas, in order of age. */
static Schedule
all_bands(const AreaTable *table, const Schedule *parts, const int *area_of_part, int part_count)
{
	CellCollector collector = new_collector();
	const Schedule *last = NULL;

	for (int p = 0; p < part_count; p++)
	{
		const Schedule *part = &parts[p];
		size_t bytes = part->count * sizeof(double);

		if (!table->is_usable[area_of_part[p]] ||
		    (last && last->count == part->count && memcmp(last->ages, part->ages, bytes) == 0 &&
		     memcmp(last->ends, part->ends, bytes) == 0))
			continue;
		for (int i = 0; i < part->count && !isnan(part->ages[i]); i++)
			collect_cell(&collector, 0, 0, part->ages[i], part->ends[i], 0, 0);
		last = part;
	}
	return collected_cells(&collector, NULL, false);
}

/* Joins the bands that overlap. A band that is given as a number ends at the next age that any area has. */
static Schedule
shared_bands(const Schedule *all)
{
	Schedule shared = new_cells(all->count);
	int band = -1;

	for (int i = 0; i < all->count; i++)
	{
		if (band >= 0 && (all->ages[i] == shared.ages[band] || all->ages[i] < shared.ends[band]))
		{
			shared.ends[band] = fmax(shared.ends[band], all->ends[i]);
			continue;
		}
		shared.ages[++band] = all->ages[i];
		shared.ends[band] = all->ends[i];
	}
	shared.count = band + 1;
	check_limit(shared.count, MAX_BANDS, "age bands");
	return shared;
}

static void
add_part(AreaTable *table, const Schedule *part, int area)
{
	Schedule *pooled = &table->pooled;
	double unplaced = 0;

	core_check_cancel();
	for (int i = 0, band = 0; i < part->count; i++)
	{
		if (isnan(part->ages[i]))
		{
			unplaced += part->deaths[i];
			continue;
		}
		while (band + 1 < pooled->count && pooled->ages[band + 1] <= part->ages[i])
			band++;
		table->deaths[(size_t) area * pooled->count + band] += part->deaths[i];
		table->exposure[(size_t) area * pooled->count + band] += part->exposure[i];
	}
	if (unplaced != 0)
		add_status(&table->notes[area], graded_left_out(STATUS(unplaced_area_deaths), (Amounts){unplaced},
		                                                (Amounts){known_amounts(part).deaths - unplaced}));
}

static void
note_missing_ages(AreaTable *table, int area, double all_exposure)
{
	const Schedule *pooled = &table->pooled;
	const double *own = table->exposure + (size_t) area * pooled->count;
	double share = sum_of(own, pooled->count) / all_exposure;

	for (int i = 0; i < pooled->count; i++)
		if (own[i] == 0 && share * pooled->exposure[i] > SURE_EXPOSURE)
		{
			add_status(&table->notes[area], STATUS(area_lacks_ages, pooled->ages[i]));
			return;
		}
}

AreaTable
new_area_table(const Schedule *parts, const int *area_of_part, int part_count, int area_count)
{
	AreaTable table = {area_count, .is_usable = NEW(bool, area_count), .notes = NEW(Status, area_count)};

	memset(table.is_usable, true, area_count);
	for (int p = 0; p < part_count; p++)
	{
		Status problem = why_unusable(&parts[p]);

		table.is_usable[area_of_part[p]] &= !problem;
		add_status(&table.notes[area_of_part[p]], problem ? problem : parts[p].status);
	}

	Schedule all = all_bands(&table, parts, area_of_part, part_count), *pooled = &table.pooled;

	*pooled = shared_bands(&all);
	check_limit((double) area_count * pooled->count, MAX_WORKING_NUMBERS, "areas times age bands");
	table.deaths = NEW(double, (size_t) area_count * pooled->count);
	table.exposure = NEW(double, (size_t) area_count * pooled->count);
	for (int p = 0; p < part_count; p++)
		if (table.is_usable[area_of_part[p]])
			add_part(&table, &parts[p], area_of_part[p]);
	for (size_t first = 0; first < (size_t) area_count * pooled->count; first += pooled->count)
		for (int i = 0; i < pooled->count; i++)
		{
			pooled->deaths[i] += table.deaths[first + i];
			pooled->exposure[i] += table.exposure[first + i];
		}

	double all_exposure = sum_of(pooled->exposure, pooled->count);

	for (int area = 0; area < area_count; area++)
		note_missing_ages(&table, area, all_exposure);
	if (pooled->count == 0)
		*pooled = no_cells(area_count > 0 ? table.notes[0] : STATUS(no_data));
	else if (!(all_exposure > 0 && sum_of(pooled->deaths, pooled->count) > 0))
		*pooled = no_cells(STATUS(no_deaths_in_areas));
	else
	{
		*pooled = select_ages(pooled, ALL_AGES);
		if (pooled->count > 0 && last_age_of(pooled) == LAST_OLDEST_SURVIVORS)
			pooled->ends[pooled->count - 1] = INFINITY;
	}
	return table;
}
