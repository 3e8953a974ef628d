#include "core/small_areas/neighbour_graph.h"

#include "core/base/arrays.h"
#include "core/base/checks.h"

static void
set_components(NeighbourGraph *graph)
{
	int *queue = NEW(int, graph->count);

	graph->components = NEW(int, graph->count);
	for (int area = 0; area < graph->count; area++)
		graph->components[area] = -1;
	for (int first = 0; first < graph->count; first++)
	{
		if (graph->components[first] >= 0 || degree_of(graph, first) == 0)
			continue;
		queue[0] = first;
		graph->components[first] = graph->component_count;
		for (int next = 0, end = 1; next < end; next++)
			for (int link = graph->starts[queue[next]]; link < graph->starts[queue[next] + 1]; link++)
				if (graph->components[graph->neighbours[link]] < 0)
				{
					queue[end++] = graph->neighbours[link];
					graph->components[graph->neighbours[link]] = graph->component_count;
				}
		graph->component_count++;
	}
}

NeighbourGraph
new_neighbour_graph(int count, const int *links, int link_count)
{
	check_limit(link_count, MAX_LINKS, "neighbours of all areas");

	/* Each direction is one number, so that sorting gathers each area's neighbours and drops the repeats. */
	double *directions = NEW(double, 2 * (size_t) link_count);
	int kept = 0;

	for (const int *link = links; link < links + 2 * (size_t) link_count; link += 2)
		if (link[0] != link[1])
		{
			directions[kept++] = (double) link[0] * count + link[1];
			directions[kept++] = (double) link[1] * count + link[0];
		}
	kept = sort_distinct(directions, kept);

	NeighbourGraph graph = {count, NEW(int, count + 1), NEW(int, kept)};

	for (int i = 0; i < kept; i++)
	{
		int64_t direction = (int64_t) directions[i];

		graph.starts[direction / count + 1]++;
		graph.neighbours[i] = (int) (direction % count);
	}
	for (int area = 0; area < count; area++)
		graph.starts[area + 1] += graph.starts[area];
	set_components(&graph);
	return graph;
}

int *
distinct_links(const NeighbourGraph *graph, int *count)
{
	int *links = NEW(int, graph->starts[graph->count]), *next = links;

	for (int area = 0; area < graph->count; area++)
		for (int link = graph->starts[area]; link < graph->starts[area + 1]; link++)
			if (graph->neighbours[link] > area)
			{
				*next++ = area;
				*next++ = graph->neighbours[link];
			}
	*count = graph->starts[graph->count] / 2;
	return links;
}
