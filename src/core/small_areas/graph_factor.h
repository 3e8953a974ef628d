/*
 * The sparse LDL' factor of a graph's weighted Laplacian plus a diagonal. SuiteSparse's AMD orders the areas,
 * and its LDL factors the matrix in the host's memory.
 */
#pragma once

#include "core/base/simulation.h"
#include "core/small_areas/neighbour_graph.h"

typedef struct GraphFactor GraphFactor;

/* Refuses a graph that is too dense to factor. */
GraphFactor *new_graph_factor(const NeighbourGraph *graph);
/* Each link of an area has that area's weight. Returns false if the matrix is not positive definite. */
bool factor_graph(GraphFactor *factor, const double *link_weights, const double *diagonal);
void solve_graph(const GraphFactor *factor, double *vector);
void set_inverse_diagonal(const GraphFactor *factor, double *diagonal);
/* Normal numbers whose covariance is the matrix's inverse. */
void draw_from_graph(const GraphFactor *factor, const gsl_rng *random, double *vector);
