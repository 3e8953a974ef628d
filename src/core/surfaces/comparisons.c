#include "core/surfaces/comparisons.h"

#include "core/base/arrays.h"
#include "core/base/statuses.h"
#include "core/schedules/doubts.h"

static unsigned
skipped_in(const Groups *populations)
{
	unsigned doubts = 0;
	for (const Cells *own = populations->members; own < populations->members + populations->count; own++)
		for (int i = 0; i < own->count; i++)
			if (isnan(own->ages[i] + own->periods[i]))
				doubts |= own->deaths[i] != 0 ? DOUBT_SKIPPED_ROWS : 0;
			else if (isnan(own->deaths[i] + own->exposure[i]))
				doubts |= DOUBT_SKIPPED_CELLS;
	return doubts;
}

Cells
best_practice(const Groups *populations, double least_deaths)
{
	const Lattice *lattices = common_lattices(populations->members, populations->count, false);
	Cells best = new_cells(lattice_size(lattices));
	best.periods = NEW(double, best.count);
	best.holders = NEW(const char *, best.count);
	best.count = 0;
	best.status = doubts_text(doubts_in(populations->status) | skipped_in(populations));
	for (int cell = 0; cell < lattice_size(lattices); cell++)
	{
		int holder = -1, at = best.count;
		core_check_cancel();
		for (int g = 0; g < populations->count; g++)
		{
			if (!has_rate(&lattices[g], cell))
				continue;
			best.deaths[at] += lattices[g].deaths[cell];
			best.exposure[at] += lattices[g].exposure[cell];
			if (lattices[g].deaths[cell] >= least_deaths &&
			    (holder < 0 || cell_rate(&lattices[g], cell) < cell_rate(&lattices[holder], cell)))
				holder = g;
		}
		if (best.exposure[at] == 0)
			continue;
		best.periods[at] = lattices->periods[cell / lattices->age_count];
		best.ages[at] = lattices->ages[cell % lattices->age_count];
		best.ends[at] = lattices->ends[cell % lattices->age_count];
		best.count++;
		if (holder < 0)
			continue;
		best.holders[at] = populations->names[holder];
		best.deaths[at] = lattices[holder].deaths[cell];
		best.exposure[at] = lattices[holder].exposure[cell];
	}
	return best;
}

int
leading_cause(const Lattice *causes, int count, int cell, double *total)
{
	int leader = 0;
	*total = 0;
	for (int c = 0; c < count; c++)
	{
		*total += causes[c].deaths[cell];
		if (causes[c].deaths[cell] > causes[leader].deaths[cell])
			leader = c;
	}
	return *total > 0 ? leader : -1;
}

Estimate
cell_rate_ratio(const Lattice *a, const Lattice *b, int cell, double deviate)
{
	if (!has_rate(a, cell) || !has_rate(b, cell))
		return no_estimate("a surface has no exposure here, or an unknown figure");
	if (b->deaths[cell] == 0)
		return no_estimate("the second surface has no deaths here; pool ages or periods");
	double x = a->deaths[cell], y = b->deaths[cell], scale = b->exposure[cell] / a->exposure[cell];
	/* The limits of the odds are the roots of (x - y odds)^2 = z^2 (x + y) odds. */
	double spread = square(deviate) * (x + y),
	       root = x * y + spread / 2 + sqrt(spread * (x * y + spread / 4));
	return (Estimate){scale * x / y, scale * square(x) / root, scale * root / square(y), NAN, NULL};
}

double
record_probability(const Cells *best, int cell, double *rate, const char **status)
{
	double width = best->ends[cell] - best->ages[cell];

	*rate = best->exposure[cell] > 0 ? band_rate(best, cell) : NAN;
	*status = best->status;
	if (!best->holders[cell])
		add_status(status, "no population has enough deaths, so all are pooled");
	if (isnan(width))
		add_status(status, "qx needs the end of the last band; set it with cut_surface");
	return isinf(width) ? 1 : -expm1(-width * *rate);
}
