#include "core/excess_deaths/count_model.h"

#include "core/base/likelihood.h"

typedef struct Sample
{
	const Observation *observations;
	int count;
	double *predictors, *expected; /* at the last evaluation */
} Sample;

static inline double
log_rate(const double *parameters, const CountRow *row)
{
	double sum = 0;

	/* A full row of the first columns, as most are, needs no look-up. */
	if (row->count == MOST_ROW_ENTRIES && row->columns[MOST_ROW_ENTRIES - 1] == MOST_ROW_ENTRIES - 1)
	{
		for (int e = 0; e < MOST_ROW_ENTRIES; e++)
			sum += parameters[e] * row->values[e];
		return sum;
	}
	for (int e = 0; e < row->count; e++)
		sum += parameters[row->columns[e]] * row->values[e];
	return sum;
}

/* Within this, the series of the exponential to its sixth term is exact to rounding. */
#define SMALL_MOVE 0.005

static inline double
small_exp(double x)
{
	return 1 + x * (1 + x * (1.0 / 2 + x * (1.0 / 6 + x * (1.0 / 24 + x * (1.0 / 120)))));
}

/* Sets the expected counts. Newton's later steps move them so little that a short series does for exp. */
static double
log_likelihood(const Sample *sample, const double *parameters)
{
	double value = 0;

	core_check_cancel();
	for (int i = 0; i < sample->count; i++)
	{
		const Observation *observation = &sample->observations[i];
		double predictor = log_rate(parameters, observation->row), move = predictor - sample->predictors[i];
		double expected = fabs(move) < SMALL_MOVE ? sample->expected[i] * small_exp(move)
		                                          : observation->exposure * exp(predictor);

		sample->predictors[i] = predictor;
		sample->expected[i] = expected;
		value += observation->deaths * predictor - expected;
	}
	return value;
}

static double
evaluate_sparse(void *context, const double *parameters, double *gradient, Envelope *information)
{
	const Sample *sample = context;
	double value = log_likelihood(sample, parameters);

	for (int i = 0; i < sample->count; i++)
	{
		const CountRow *row = sample->observations[i].row;

		add_row_gradient(row, sample->observations[i].deaths - sample->expected[i], gradient);
		for (int e = 0; e < row->count; e++)
		{
			double *entries = envelope_row(information, row->columns[e]);
			double weight = sample->expected[i] * row->values[e];

			for (int f = 0; f <= e; f++)
				entries[row->columns[f]] += weight * row->values[f];
		}
	}
	return value;
}

/* Where every row has every column, the sums have a fixed size and stay in registers. */
static double
evaluate_dense(void *context, const double *parameters, double *gradient, Envelope *information)
{
	const Sample *sample = context;
	double value = log_likelihood(sample, parameters);
	double scores[MOST_ROW_ENTRIES] = {0}, products[MOST_ROW_ENTRIES][MOST_ROW_ENTRIES] = {0};

	for (int i = 0; i < sample->count; i++)
	{
		const double *values = sample->observations[i].row->values;
		double expected = sample->expected[i], residual = sample->observations[i].deaths - expected;

		for (int e = 0; e < MOST_ROW_ENTRIES; e++)
		{
			scores[e] += residual * values[e];
			for (int f = 0; f <= e; f++)
				products[e][f] += expected * values[e] * values[f];
		}
	}
	for (int e = 0; e < information->size; e++)
	{
		gradient[e] = scores[e];
		memcpy(envelope_row(information, e), products[e], (e + 1) * sizeof(double));
	}
	return value;
}

static CountModel
climb(Sample *sample, Likelihood likelihood, double *parameters)
{
	CountModel model = {likelihood.count, .parameters = parameters};

	likelihood.context = sample;
	likelihood.concave = true;
	likelihood.most_steps = 100;

	Optimum top = maximize(&likelihood, parameters);

	model.factor = top.factor;
	model.converged = top.converged;
	for (int column = 0; column < model.columns; column++)
		model.rank += top.factor.pivots[column] > 0;
	if (!top.was_evaluated_last)
		log_likelihood(sample, parameters);
	for (int i = 0; i < sample->count; i++)
		model.chi_square +=
		    square(sample->observations[i].deaths - sample->expected[i]) / sample->expected[i];
	return model;
}

CountModel
refit_counts(const Observation *observations, int count, int columns, const int *first, double *parameters)
{
	Sample sample = {observations, count, filled(count, NAN), NEW(double, count)};

	return climb(
	    &sample,
	    (Likelihood){columns, first, .evaluate = evaluate_sparse, .longest_step = 2, .tolerance = 1e-7},
	    parameters);
}

CountModel
fit_counts(const Observation *observations, int count, int columns)
{
	double *parameters = NEW(double, columns);
	Sample sample = {observations, count, NEW(double, count), NEW(double, count)};
	double deaths = 0, exposure = 0;
	bool is_dense = true;

	for (int i = 0; i < count; i++)
	{
		deaths += observations[i].deaths;
		exposure += observations[i].exposure;
		is_dense &= observations[i].row->count == columns;
	}
	parameters[0] = log(deaths / exposure);
	for (int i = 0; i < count; i++)
	{
		sample.predictors[i] = parameters[0];
		sample.expected[i] = observations[i].exposure * (deaths / exposure);
	}

	return climb(
	    &sample,
	    (Likelihood){columns, .evaluate = is_dense ? evaluate_dense : evaluate_sparse, .tolerance = 1e-5},
	    parameters);
}

double
expected_count(const CountModel *model, const CountRow *row, double exposure)
{
	return exposure * exp(log_rate(model->parameters, row));
}

double
variance_of_sum(const CountModel *model, double *gradient)
{
	envelope_forward(&model->factor, gradient);
	return dot(gradient, gradient, model->columns);
}
