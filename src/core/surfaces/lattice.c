#include "core/surfaces/lattice.h"

#include "core/base/arrays.h"
#include "core/base/checks.h"
#include "core/base/limits.h"
#include "core/base/statuses.h"
#include "core/schedules/band_checks.h"
#include "core/surfaces/regroup.h"

#define VERY_OLD 95

static double *
distinct_keys(const Accumulator *seen)
{
	double *values = NEW(double, seen->count);

	for (int i = 0; i < seen->count; i++)
		values[i] = key_number(*cell_key(seen, i));
	sort_distinct(values, seen->count);
	return values;
}

Lattice
shared_axes(const Cells *surfaces, int count)
{
	Accumulator periods, ages;

	accumulator_init(&periods, (CellShape){1, 0, 0});
	accumulator_init(&ages, (CellShape){1, 0, 0});
	for (const Cells *surface = surfaces; surface < surfaces + count; surface++)
		for (int i = 0; i < surface->count; i++)
		{
			if (isnan(surface->periods[i] + surface->ages[i]))
				continue;
			accumulator_cell(&periods, &(uint64_t){number_key(surface->periods[i])}, 1);
			accumulator_cell(&ages, &(uint64_t){number_key(surface->ages[i])}, 1);
		}
	check_limit(periods.count, MAX_PERIODS, "periods");
	check_limit(ages.count, MAX_BANDS, "age bands");
	check_limit((double) count * periods.count * ages.count, MAX_ROWS, "surfaces times periods times ages");
	return (Lattice){periods.count, ages.count, distinct_keys(&periods), distinct_keys(&ages),
	                 filled(ages.count, NAN)};
}

static void
agree_on_end(Lattice *lattice, int band, double end)
{
	int other = band + 1 < lattice->age_count && end > lattice->ages[band + 1] ? band + 1 : band;
	if (isnan(end))
		return;
	if (other > band || (!isnan(lattice->ends[band]) && lattice->ends[band] != end))
		core_fail(FAULT_VALUE,
		          "Pool the surfaces to the same bands with cells, or cut them with cut_surface.",
		          "age bands %s and %s differ between surfaces or periods",
		          band_text(lattice->ages[band], end), band_text(lattice->ages[other], lattice->ends[other]));
	lattice->ends[band] = end;
}

static void
fill_lattice(Lattice *lattice, const Cells *surface, const Schedule *all, bool may_lack_rows, bool is_cut)
{
	const double *ends = may_lack_rows ? surface->ends : surface_ends(surface);
	Amounts unplaced = {0};

	lattice->status = surface->count > 0 ? surface->status : NULL;
	if (!may_lack_rows)
		add_status(&lattice->status, beyond_options(shape_doubts(all)));
	lattice->deaths = NEW(double, lattice_size(lattice));
	lattice->exposure = NEW(double, lattice_size(lattice));
	for (int i = 0; i < surface->count; i++)
	{
		int period = position_of(surface->periods[i], lattice->periods, lattice->period_count),
		    band = position_of(surface->ages[i], lattice->ages, lattice->age_count);
		core_check_cancel();
		if (period < 0 || band < 0)
		{
			unplaced.deaths += surface->deaths[i];
			unplaced.exposure += fmax(surface->exposure[i], 0);
			continue;
		}
		bool is_last = isnan(ends[i]) && !may_lack_rows && surface->ages[i] >= OPEN_FROM_AGE;
		agree_on_end(lattice, band, !is_last ? ends[i] : is_cut ? surface->ages[i] + 1 : INFINITY);
		lattice->deaths[period * lattice->age_count + band] = surface->deaths[i];
		lattice->exposure[period * lattice->age_count + band] = surface->exposure[i];
	}
	add_status(&lattice->status, unplaced_note("age or period", unplaced, known_amounts(surface)));
}

/* Among the very old, exposure hardly tells a single year from an open band, so one end that is given
 * decides. */
static bool
gives_single_last_year(const Cells *surface, const Lattice *axes)
{
	double last = axes->age_count > 0 ? axes->ages[axes->age_count - 1] : NAN;

	for (int i = 0; i < surface->count && last >= VERY_OLD; i++)
		if (surface->ages[i] == last && surface->ends[i] == last + 1)
			return true;
	return false;
}

Lattice *
common_lattices(const Cells *surfaces, int count, bool may_lack_rows)
{
	Lattice axes = shared_axes(surfaces, count), *lattices = NEW(Lattice, count + 1);
	Schedule *wholes = NEW(Schedule, count);
	double cut = 0;

	/* Whether the last age is a single year is settled for all together, as they come from one table. */
	for (int s = 0; s < count; s++)
	{
		IndexedSurface surface = indexed_surface(surfaces[s]);

		wholes[s] = period_schedule(&surface, NAN, NAN);
		cut += gives_single_last_year(&surfaces[s], &axes) ? count : ends_on_single_year(&wholes[s]);
	}
	for (int s = 0; s < count; s++)
	{
		lattices[s] = axes;
		fill_lattice(&lattices[s], &surfaces[s], &wholes[s], may_lack_rows, 2 * cut > count);
	}
	return lattices;
}

Lattice
total_lattice(const Lattice *lattices, int count)
{
	Lattice total = lattices[0];
	total.deaths = NEW(double, lattice_size(&total));
	total.exposure = NEW(double, lattice_size(&total));
	total.status = NULL;
	for (int s = 0; s < count; s++)
		for (int cell = 0; cell < lattice_size(&total); cell++)
		{
			total.deaths[cell] += lattices[s].deaths[cell];
			total.exposure[cell] += lattices[s].exposure[cell];
		}
	return total;
}

Schedule
lattice_schedule(const Lattice *lattice, double *deaths, double *exposure)
{
	return (Schedule){.count = lattice->age_count,
	                  .ages = lattice->ages,
	                  .ends = lattice->ends,
	                  .deaths = deaths,
	                  .exposure = exposure};
}

double
period_step(const Lattice *lattice)
{
	double step = INFINITY;
	for (int t = 1; t < lattice->period_count; t++)
		step = fmin(step, lattice->periods[t] - lattice->periods[t - 1]);
	return step;
}
