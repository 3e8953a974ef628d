#include "core/small_areas/spatial_field.h"

#include "core/base/arrays.h"

/* Keeps the matrix regular in a component where nobody lives. Its constraint takes the effect away again. */
#define TRACE_OF_PRECISION 1e-9

static double *
component_sums(const NeighbourGraph *graph, const double *values)
{
	double *sums = NEW(double, graph->component_count);

	for (int a = 0; a < graph->count; a++)
		if (graph->components[a] >= 0)
			sums[graph->components[a]] += values[a];
	return sums;
}

/* The geometric mean of the diagonal of the Laplacian's pseudo-inverse (Sørbye and Rue 2014), by component.
 */
static double *
component_scales(const NeighbourGraph *graph, GraphFactor *factor)
{
	int count = graph->count, pinned = 0;
	double *pins = NEW(double, count), *diagonal = NEW(double, count), *row_sums = filled(count, 1);
	const double *sizes = component_sums(graph, row_sums);

	/* With one area of each component held, the inverse differs from the pseudo-inverse only by centring. */
	for (int a = 0; a < count; a++)
	{
		pins[a] = graph->components[a] < 0 || graph->components[a] == pinned;
		pinned += graph->components[a] == pinned;
	}
	factor_graph(factor, row_sums, pins);
	set_inverse_diagonal(factor, diagonal);
	solve_graph(factor, row_sums);

	const double *totals = component_sums(graph, row_sums);

	for (int a = 0; a < count; a++)
	{
		int c = graph->components[a];

		diagonal[a] =
		    c < 0 ? 0
		          : log(diagonal[a] - 2 * row_sums[a] / sizes[c] + totals[c] / square(sizes[c])) / sizes[c];
	}

	const double *logarithms = component_sums(graph, diagonal);

	for (int a = 0; a < count; a++)
		diagonal[a] = graph->components[a] < 0 ? 1 : exp(logarithms[graph->components[a]]);
	return diagonal;
}

SpatialField
new_spatial_field(const NeighbourGraph *graph, const double *covariates, Envelope effect_prior)
{
	int count = graph->count, columns = effect_prior.size;
	GraphFactor *factor = new_graph_factor(graph);

	return (SpatialField){graph,
	                      columns,
	                      covariates,
	                      effect_prior,
	                      factor,
	                      component_scales(graph, factor),
	                      .information = NEW(double, count),
	                      .pulls = NEW(double, count),
	                      .weights = NEW(double, count),
	                      .constraints = NEW(double, count),
	                      .leftovers = NEW(double, (size_t) count *columns),
	                      .effect_factor = new_envelope(columns, NULL),
	                      .effects = NEW(double, columns),
	                      .expected_levels = NEW(double, count)};
}

void
set_likelihood(SpatialField *field, const double *observed, const double *expected, const double *means,
               const double *variances)
{
	for (int a = 0; a < field->graph->count; a++)
	{
		double deaths = expected[a] > 0 ? expected[a] * exp(means[a] + variances[a] / 2) : 0;

		field->information[a] = deaths;
		field->pulls[a] = expected[a] > 0 ? deaths * means[a] + observed[a] - deaths : 0;
	}
}

/* Conditioning by kriging: the vector then sums to zero in each component. */
static void
constrain(const SpatialField *field, double *vector)
{
	const NeighbourGraph *graph = field->graph;
	const double *sums = component_sums(graph, vector), *totals = component_sums(graph, field->constraints);

	for (int a = 0; a < graph->count; a++)
		if (graph->components[a] >= 0)
			vector[a] -= field->constraints[a] * sums[graph->components[a]] / totals[graph->components[a]];
}

static inline double *
leftover_of(const SpatialField *field, int column)
{
	return field->leftovers + (size_t) column * field->graph->count;
}

static void
set_effect_factor(SpatialField *field)
{
	int count = field->graph->count, columns = field->columns;
	Envelope information = new_envelope(columns, NULL);
	double *weighted = NEW(double, count);

	memcpy(information.entries, field->effect_prior.entries, information.length * sizeof(double));
	for (int c = 0; c < columns; c++)
	{
		double *leftover = leftover_of(field, c);

		for (size_t a = 0; a < (size_t) count; a++)
			leftover[a] = weighted[a] = field->weights[a] * field->covariates[a * columns + c];
		solve_graph(field->factor, leftover);
		constrain(field, leftover);
		for (size_t a = 0; a < (size_t) count; a++)
			leftover[a] = field->covariates[a * columns + c] - leftover[a];
		for (int d = 0; d <= c; d++)
			envelope_add(&information, c, d, dot(weighted, leftover_of(field, d), count));
	}
	envelope_factor(&field->effect_factor, &information, NULL, NULL);
}

void
fit_responses(const SpatialField *field, const double *weighted, double *levels, double *effects)
{
	int count = field->graph->count;

	effects = effects ? effects : NEW(double, field->columns);
	for (int c = 0; c < field->columns; c++)
		effects[c] = dot(leftover_of(field, c), weighted, count);
	envelope_solve(&field->effect_factor, effects);
	memcpy(levels, weighted, count * sizeof(double));
	solve_graph(field->factor, levels);
	constrain(field, levels);
	for (int c = 0; c < field->columns; c++)
		for (int a = 0; a < count; a++)
			levels[a] += effects[c] * leftover_of(field, c)[a];
}

/* The share of an area's log risk that its expected level decides. */
static inline double
shrinkage(const SpatialField *field, int area)
{
	return 1 / (1 + field->variances[OWN] * field->information[area]);
}

bool
condition_field(SpatialField *field, const double *variances)
{
	const NeighbourGraph *graph = field->graph;
	Scratch *scratch = scratch_open();
	double *link_weights = NEW(double, graph->count), *diagonal = NEW(double, graph->count),
	       *weighted = NEW(double, graph->count);

	memcpy(field->variances, variances, sizeof field->variances);
	for (int a = 0; a < graph->count; a++)
	{
		field->weights[a] = field->information[a] * shrinkage(field, a);
		weighted[a] = field->pulls[a] * shrinkage(field, a);
		link_weights[a] = field->scales[a] / variances[SHARED];
		field->constraints[a] = 1;
	}

	const double *component_weights = component_sums(graph, field->weights);

	for (int a = 0; a < graph->count; a++)
	{
		int c = graph->components[a];
		double own = c < 0 ? 1 : TRACE_OF_PRECISION * (component_weights[c] * variances[SHARED] < 1e-3);

		diagonal[a] = field->weights[a] + own * link_weights[a];
	}

	bool is_regular = factor_graph(field->factor, link_weights, diagonal);

	if (is_regular)
	{
		solve_graph(field->factor, field->constraints);
		set_effect_factor(field);
		fit_responses(field, weighted, field->expected_levels, field->effects);
	}
	scratch_close(scratch);
	return is_regular && isfinite(sum_of(field->expected_levels, graph->count));
}

static inline double
mean_given_level(const SpatialField *field, int area, double level)
{
	return (level + field->variances[OWN] * field->pulls[area]) * shrinkage(field, area);
}

void
set_posterior(const SpatialField *field, double *means, double *variances, double *level_variances)
{
	const NeighbourGraph *graph = field->graph;
	Scratch *scratch = scratch_open();
	const double *totals = component_sums(graph, field->constraints);
	double *whitened = NEW(double, field->columns);

	set_inverse_diagonal(field->factor, level_variances);
	for (int a = 0; a < graph->count; a++)
	{
		core_check_cancel();
		for (int c = 0; c < field->columns; c++)
			whitened[c] = leftover_of(field, c)[a];
		envelope_forward(&field->effect_factor, whitened);
		if (graph->components[a] >= 0)
			level_variances[a] =
			    fmax(0, level_variances[a] - square(field->constraints[a]) / totals[graph->components[a]]);
		level_variances[a] += dot(whitened, whitened, field->columns);
		means[a] = mean_given_level(field, a, field->expected_levels[a]);
		variances[a] =
		    (shrinkage(field, a) * level_variances[a] + field->variances[OWN]) * shrinkage(field, a);
	}
	scratch_close(scratch);
}

void
draw_log_risks(const SpatialField *field, const gsl_rng *random, double *log_risks)
{
	Scratch *scratch = scratch_open();
	double *errors = NEW(double, field->columns);

	draw_from_graph(field->factor, random, log_risks);
	constrain(field, log_risks);
	for (int c = 0; c < field->columns; c++)
		errors[c] = random_normal(random);
	envelope_backward(&field->effect_factor, errors);
	for (int a = 0; a < field->graph->count; a++)
	{
		double level = field->expected_levels[a] + log_risks[a];

		for (int c = 0; c < field->columns; c++)
			level += errors[c] * leftover_of(field, c)[a];
		log_risks[a] = mean_given_level(field, a, level) +
		               sqrt(field->variances[OWN] * shrinkage(field, a)) * random_normal(random);
	}
	scratch_close(scratch);
}
