#include "core/surfaces/comparisons.h"

#include "core/base/arrays.h"
#include "core/base/statuses.h"

static Status
skipped_in(const Groups *populations)
{
	bool skips_rows = false, skips_cells = false;

	for (const Cells *own = populations->members; own < populations->members + populations->count; own++)
		for (int i = 0; i < own->count; i++)
			if (isnan(own->ages[i] + own->periods[i]))
				skips_rows |= own->deaths[i] != 0;
			else
				skips_cells |= isnan(own->deaths[i] + own->exposure[i]);
	return joined_statuses(skips_cells ? STATUS(skipped_cells) : NULL,
	                       skips_rows ? STATUS(skipped_rows) : NULL);
}

Cells
best_practice(const Groups *populations, double least_deaths)
{
	const Lattice *lattices = common_lattices(populations->members, populations->count, false);
	Cells best = new_cells(lattice_size(lattices));
	best.periods = NEW(double, best.count);
	best.holders = NEW(const char *, best.count);
	best.count = 0;
	best.status = joined_statuses(populations->status, members_status(populations));
	add_status(&best.status, skipped_in(populations));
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
		return no_estimate(STATUS(empty_cell));
	if (b->deaths[cell] == 0)
		return no_estimate(STATUS(no_deaths_in_cell));
	double x = a->deaths[cell], y = b->deaths[cell], scale = b->exposure[cell] / a->exposure[cell];
	/* The ends of the odds' interval are the roots of (x - y odds)^2 = z^2 (x + y) odds. */
	double spread = square(deviate) * (x + y),
	       root = x * y + spread / 2 + sqrt(spread * (x * y + spread / 4));
	return (Estimate){scale * x / y, scale * square(x) / root, scale * root / square(y), NAN, NULL};
}

double
record_probability(const Cells *best, int cell, double *rate, Status *status)
{
	double width = best->ends[cell] - best->ages[cell];

	*rate = best->exposure[cell] > 0 ? band_rate(best, cell) : NAN;
	*status = best->status;
	if (!best->holders[cell])
		add_status(status, STATUS(no_record_holder));
	if (isnan(width))
		add_status(status, STATUS(record_end_unknown));
	return isinf(width) ? 1 : -expm1(-width * *rate);
}
