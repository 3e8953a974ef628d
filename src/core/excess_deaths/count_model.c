#include "core/excess_deaths/count_model.h"

#include "core/base/likelihood.h"

typedef struct Sample
{
	const Observation *observations;
	int count;
} Sample;

static inline double
log_rate(const double *parameters, const CountRow *row)
{
	double sum = 0;

	for (int e = 0; e < row->count; e++)
		sum += parameters[row->columns[e]] * row->values[e];
	return sum;
}

static double
evaluate(void *context, const double *parameters, double *gradient, Envelope *information)
{
	const Sample *sample = context;
	double value = 0;

	core_check_cancel();
	for (const Observation *one = sample->observations; one < sample->observations + sample->count; one++)
	{
		const CountRow *row = one->row;
		double predictor = log_rate(parameters, row), expected = one->exposure * exp(predictor);

		value += one->deaths * predictor - expected;
		add_row_gradient(row, one->deaths - expected, gradient);
		for (int e = 0; e < row->count; e++)
		{
			double *entries = envelope_row(information, row->columns[e]), weight = expected * row->values[e];

			for (int f = 0; f <= e; f++)
				entries[row->columns[f]] += weight * row->values[f];
		}
	}
	return value;
}

CountModel
fit_counts(const Observation *observations, int count, int columns)
{
	CountModel model = {columns, .parameters = NEW(double, columns)};
	double deaths = 0, exposure = 0;

	for (int i = 0; i < count; i++)
	{
		deaths += observations[i].deaths;
		exposure += observations[i].exposure;
	}
	model.parameters[0] = log(deaths / exposure);

	Optimum top = maximize(&(Likelihood){.count = columns,
	                                     .context = &(Sample){observations, count},
	                                     .evaluate = evaluate,
	                                     .concave = true,
	                                     .tolerance = 1e-7,
	                                     .most_steps = 100},
	                       model.parameters);

	model.factor = top.factor;
	model.converged = top.converged;
	for (int column = 0; column < columns; column++)
		model.rank += top.factor.pivots[column] > 0;
	for (int i = 0; i < count; i++)
	{
		double expected = expected_count(&model, observations[i].row, observations[i].exposure);

		model.chi_square += square(observations[i].deaths - expected) / expected;
	}
	return model;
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
