/* Which areas are neighbours, and the connected components that this makes. */
#pragma once

#include "core/base/runtime.h"

#define MAX_LINKS 2000000

typedef struct NeighbourGraph
{
	int count;
	int *starts,
	    *neighbours; /* each area's neighbours ascend; `starts` has one element more than there are areas */
	int component_count, *components; /* of two areas or more; an island has -1 */
} NeighbourGraph;

/* A link is two areas. It may be given in one direction or in both, more than once, or from an area to
 * itself. */
NeighbourGraph new_neighbour_graph(int count, const int *links, int link_count);

/* Each link once, from the lower area to the higher. */
int *distinct_links(const NeighbourGraph *graph, int *count);

static inline int
degree_of(const NeighbourGraph *graph, int area)
{
	return graph->starts[area + 1] - graph->starts[area];
}
