/*
 * Giving the groups of a cell a new total of deaths, in proportion to those that they have. A group's deaths
 * are then its share times the total. Their variance is the delta method's, with the shares as multinomial.
 */
#pragma once

#include "core/registers/shared_grid.h"

/* A run of the grid's places that share one total. */
typedef struct NewTotal
{
	int first, end;
	double deaths, variance; /* the deaths are missing if the places are to stay as they are */
} NewTotal;

/* Rewrites the deaths and errors of the groups that take part. It returns what there is to say. */
Status share_out_totals(SharedGrid *grid, const bool *takes_part, const NewTotal *totals, int count);

/* The same for the exposure of the sources, which has no error. Returns false if nobody can take it. */
bool share_out_exposure(SharedGrid *grid, const bool *takes_part);
