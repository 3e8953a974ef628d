#include "core/surfaces/lattice.h"

#include "core/base/arrays.h"
#include "core/base/checks.h"
#include "core/base/limits.h"
#include "core/base/statuses.h"
#include "core/schedules/band_checks.h"
#include "core/surfaces/regroup.h"
#include "core/base/group_notes.h"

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
fill_lattice(Lattice *lattice, const Cells *surface, const Schedule *all, bool may_lack_rows)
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
		agree_on_end(lattice, band, ends[i]);
		lattice->deaths[period * lattice->age_count + band] = surface->deaths[i];
		lattice->exposure[period * lattice->age_count + band] = surface->exposure[i];
	}
	add_status(&lattice->status, unplaced_note("age or period", unplaced, known_amounts(surface)));
}

/* A last age that some give as a number and none as a range is decided for all surfaces together. */
static void
settle_last_end(Lattice *axes, const Schedule *wholes, int count)
{
	int last = axes->age_count - 1;

	for (const Schedule *whole = wholes; whole < wholes + count && last >= 0; whole++)
	{
		int band = position_of(axes->ages[last], whole->ages, whole->count);

		if (band >= 0 && isnan(axes->ends[last]))
			axes->ends[last] = last_band_end(whole, NAN);
	}
}

/* A surface whose open band starts below the others' last age does not have their bands. */
static void
refuse_early_open_band(Lattice *axes, const Schedule *whole)
{
	int last = count_below(INFINITY, whole->ages, whole->count) - 1;
	int band = last < 0 ? -1 : position_of(whole->ages[last], axes->ages, axes->age_count);

	if (band >= 0 && band < axes->age_count - 1 && isnan(whole->ends[last]) && !may_end_on_single_year(whole))
		agree_on_end(axes, band, last_band_end(whole, NAN));
}

Lattice *
common_lattices(const Cells *surfaces, int count, bool may_lack_rows)
{
	Lattice axes = shared_axes(surfaces, count), *lattices = NEW(Lattice, count + 1);
	Schedule *wholes = NEW(Schedule, count);
	for (int s = 0; s < count; s++)
	{
		IndexedSurface surface = indexed_surface(surfaces[s]);

		wholes[s] = period_schedule(&surface, NAN, NAN);
	}
	decide_last_age_together(wholes, count);
	for (int s = 0; s < count; s++)
	{
		lattices[s] = axes;
		fill_lattice(&lattices[s], &surfaces[s], &wholes[s], may_lack_rows);
		if (!may_lack_rows)
			refuse_early_open_band(&axes, &wholes[s]);
	}
	if (!may_lack_rows)
		settle_last_end(&axes, wholes, count);
	return lattices;
}

Status
lattices_status(const Lattice *lattices, const char *const *names, int count)
{
	Status *statuses = NEW(Status, count);

	for (int g = 0; g < count; g++)
		statuses[g] = lattices[g].status;
	return status_of_groups(names, statuses, count);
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
