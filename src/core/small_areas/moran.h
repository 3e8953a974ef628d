/* Moran's I: how alike the mortality of neighbours is. */
#pragma once

#include "core/small_areas/neighbour_graph.h"

typedef struct Clustering
{
	double index,
	    p_value; /* the second against no clustering, one-sided; both are missing if no areas are linked */
} Clustering;

/* Of the ratios of observed to expected deaths, each over its standard deviation (Assunção and Reis 1999). */
Clustering moran_index(const NeighbourGraph *graph, const double *observed, const double *expected);
