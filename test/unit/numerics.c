/* The shared machinery, against GSL and closed forms. */
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_linalg.h>

#include "unit/unit.h"

#include "core/base/accumulator.h"
#include "core/base/likelihood.h"
#include "core/base/simulation.h"

static void
test_accumulator(void)
{
	Accumulator table;
	double error = 0;
	accumulator_init(&table, (CellShape){2, 1, 0});
	for (int pass = 0; pass < 3; pass++)
		for (int i = 9999; i >= 0; i--)
		{
			uint64_t key[] = {number_key(floor(i / 100.0)), number_key(i % 100)};
			sum_add(cell_sums(&table, accumulator_cell(&table, key, 2)), pass == 1 ? i : 1e20 * (1 - pass));
		}
	const int *order = accumulator_order(&table);
	for (int i = 0; i < table.count; i++)
		error = worse(error, sum_value(*cell_sums(&table, order[i])), i);
	within("cells keep small terms beside huge ones, and sort by key", worse(error, table.count, 10000), 0);
}

static void
test_envelope(void)
{
	enum
	{
		SIZE = 12
	};

	int first[SIZE] = {0, 0, 2, 2, 4, 4, 6, 6, 0, 3, 0, 0};
	Envelope matrix = new_envelope(SIZE, first), factor = new_envelope(SIZE, first);
	double dense[SIZE * SIZE] = {0}, ours[SIZE], theirs[SIZE], error = 0;
	gsl_matrix_view view = gsl_matrix_view_array(dense, SIZE, SIZE);
	gsl_vector_view solution = gsl_vector_view_array(theirs, SIZE);
	for (int i = 0; i < SIZE; i++)
	{
		ours[i] = theirs[i] = cos(i);
		for (int j = first[i]; j <= i; j++)
			envelope_add(&matrix, i, j, dense[i * SIZE + j] = i == j ? 9 : sin(i * j + 1));
	}
	envelope_factor(&factor, &matrix, NULL, NULL);
	envelope_solve(&factor, ours);
	gsl_linalg_cholesky_decomp1(&view.matrix);
	gsl_linalg_cholesky_svx(&view.matrix, &solution.vector);
	for (int i = 0; i < SIZE; i++)
		error = worse(error, ours[i], theirs[i]);
	within("an envelope solves as GSL's dense Cholesky does", error, 1e-14);
	envelope_add(&matrix, 5, 5, -20);
	within("a negative direction is noticed", envelope_factor(&factor, &matrix, NULL, NULL), 0);
}

/* Rosenbrock's curved valley, upside down, with Gauss and Newton's information. */
static double
valley(void *context, const double *p, double *gradient, Envelope *information)
{
	double across = p[1] - p[0] * p[0];
	gradient[0] = 400 * p[0] * across + 2 * (1 - p[0]);
	gradient[1] = -200 * across;
	envelope_add(information, 0, 0, 800 * p[0] * p[0] + 2);
	envelope_add(information, 1, 0, -400 * p[0]);
	envelope_add(information, 1, 1, 200);
	return -100 * square(across) - square(1 - p[0]);
}

static void
test_driver(void)
{
	Likelihood problem = {
	    .count = 2, .evaluate = valley, .damping = 1e-3, .tolerance = 1e-16, .most_steps = 200};
	double free[] = {-1.2, 1}, bounded[] = {-1.2, 1};
	maximize(&problem, free);
	within("the driver follows a curved valley", worse(worse(0, free[0], 1), free[1], 1), 1e-7);
	problem.lower = (double[]){-5, -5};
	problem.upper = (double[]){0.5, 5};
	maximize(&problem, bounded);
	within("and stops on a bound", worse(worse(0, bounded[0], 0.5), bounded[1], 0.25), 1e-7);
	problem.most_steps = 2;
	within("and admits running out of steps", maximize(&problem, (double[]){-1.2, 1}).converged, 0);
}

static void
test_distributions(void)
{
	static const double shapes[] = {0.01, 0.5, 3, 80, 999, 1001, 1e5}, chances[] = {0.001, 0.025, 0.5, 0.975},
	                    means[] = {0.3, 7, 39, 41, 5000};
	gsl_rng *random = new_random(1, 0);
	double error = 0;
	for (int s = 0; s < COUNT_OF(shapes); s++)
		for (int p = 0; p < COUNT_OF(chances); p++)
			error = worse(error, gsl_cdf_gamma_P(gamma_quantile(chances[p], shapes[s]), shapes[s], 1),
			              chances[p]);
	within("gamma quantiles invert GSL's distribution function", error, 1e-8);
	error = 0;
	for (int m = 0; m < COUNT_OF(means); m++)
	{
		double edge = floor(means[m] + sqrt(means[m])), below = 0;
		for (int draw = 0; draw < 200000; draw++)
			below += random_poisson(random, means[m]) <= edge;
		error = worse(error, below / 200000, gsl_cdf_poisson_P((unsigned) edge, means[m]));
	}
	within("Poisson draws follow their distribution", error, 0.003);
}

void
test_numerics(void)
{
	test_accumulator();
	test_envelope();
	test_driver();
	test_distributions();
}
