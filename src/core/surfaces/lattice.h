/* Surfaces as dense tables on shared ages and periods. */
#pragma once

#include "core/schedules/cells.h"
#include "core/schedules/groups.h"

typedef struct Lattice
{
	int period_count, age_count;
	double *periods, *ages, *ends;
	double *deaths,
	    *exposure; /* period by age: zero where the surface has no cell, missing where it is unknown */
	Status status;
} Lattice;

/* The periods and ages that any of the surfaces has, with no figures. */
Lattice shared_axes(const Cells *surfaces, int count);
/*
 * One lattice for each surface. Surfaces whose bands differ are refused; but where a surface may lack the
 * rows in which it has no deaths, as that of one cause does, only bands given as ranges can show that.
 */
Lattice *common_lattices(const Cells *surfaces, int count, bool may_lack_rows);
/* Their statuses, each said of its group. Without names there is one lattice. */
Status lattices_status(const Lattice *lattices, const char *const *names, int count);

/* Unknown wherever one of them is. */
Lattice total_lattice(const Lattice *lattices, int count);
/* The ages, with the given figures, as a schedule. */
Schedule lattice_schedule(const Lattice *lattice, double *deaths, double *exposure);

/* The shortest distance between two periods; infinite if there is one period. */
double period_step(const Lattice *lattice);

static inline int
lattice_size(const Lattice *lattice)
{
	return lattice->period_count * lattice->age_count;
}

static inline bool
has_rate(const Lattice *lattice, int cell)
{
	return lattice->exposure[cell] > 0 && !isnan(lattice->deaths[cell]);
}

static inline double
cell_rate(const Lattice *lattice, int cell)
{
	return has_rate(lattice, cell) ? lattice->deaths[cell] / lattice->exposure[cell] : NAN;
}
