/* What a Gompertz hazard implies between two ages, with confidence intervals by the delta method. */
#include "core/gompertz/gompertz_outcomes.h"

#include "core/base/arrays.h"
#include "core/base/quadrature.h"
#include "core/base/statuses.h"
#include "core/regression/combination.h"

#define OLDEST_FOLLOWED 95

/* Also gives its derivative in the slope. */
static double
cumulative_hazard(double level, double slope, double from, double years, double *by_slope)
{
	double phi[3], start = exp(level + slope * from);

	exponential_remainders(slope * years, phi, 3);
	*by_slope = start * years * (from * phi[1] + years * (phi[1] - phi[2]));
	return start * years * phi[1];
}

/* The integrals of the dead and of the living, each exact to its own size. */
static void
integrate_survival(double level, double slope, Question question, double *lost, double *lived,
                   double gradient[PARTS])
{
	double span = question.to - question.from, done = 0, hazard = 0, by_slope;

	*lost = *lived = gradient[0] = gradient[1] = 0;
	for (int panels = 0; done < span && hazard < 45 && panels < 10000; panels++)
	{
		double width =
		    fmin(span - done, 1 / fmax(0.5, fmax(fabs(slope), exp(level + slope * (question.from + done)))));

		for (int k = 0; k < FINE_NODES; k++)
		{
			hazard = cumulative_hazard(level, slope, question.from, done + width * fine_nodes[k], &by_slope);

			double weight = width * fine_weights[k], alive = exp(-hazard);

			*lost -= weight * expm1(-hazard);
			*lived += weight * alive;
			gradient[0] += weight * alive * hazard;
			gradient[1] += weight * alive * by_slope;
		}
		done += width;
	}
	*lost += span - done;
}

double
gompertz_outcome(double level, double slope, Question question, double gradient[PARTS])
{
	double dead, alive;

	if (question.outcome == OUTCOME_HAZARD)
	{
		gradient[0] = exp(level + slope * question.from);
		gradient[1] = gradient[0] * question.from;
		return gradient[0];
	}
	if (question.outcome == OUTCOME_YEARS_LOST || question.outcome == OUTCOME_YEARS_LIVED)
		integrate_survival(level, slope, question, &dead, &alive, gradient);
	else
	{
		double hazard =
		    cumulative_hazard(level, slope, question.from, question.to - question.from, &gradient[1]);

		dead = -expm1(-hazard);
		alive = exp(-hazard);
		gradient[0] = alive * hazard;
		gradient[1] *= alive;
	}
	if (question.outcome == OUTCOME_YEARS_LOST || question.outcome == OUTCOME_DEATH_PROBABILITY)
		return dead;
	gradient[0] *= -1;
	gradient[1] *= -1;
	return alive;
}

Status
gompertz_line(const Regression *model, const double *pattern, double line[PARTS])
{
	Status status = NULL;

	for (int part = 0; part < PARTS; part++)
	{
		Combination combination = new_combination(model);

		add_pattern(&combination, model, pattern, (double[]){part == 0, part == 1});

		Estimate estimate = combination_estimate(model, &combination);

		line[part] = estimate.value;
		add_status(&status, isnan(estimate.value) ? estimate.status : NULL);
	}
	return status;
}

/* Adds the outcome's gradient times `sign`, or that of its logarithm, to a combination. */
static Estimate
add_outcome(Combination *combination, const Regression *model, const double *pattern, Question question,
            double sign, bool of_logarithm)
{
	double line[PARTS], gradient[PARTS];
	Status status = gompertz_line(model, pattern, line);

	if (status)
		return no_estimate(status);

	double value = gompertz_outcome(line[0], line[1], question, gradient),
	       scale = of_logarithm ? sign / value : sign;

	add_pattern(combination, model, pattern, (double[]){scale * gradient[0], scale * gradient[1]});
	return bare_estimate(value, NULL);
}

Estimate
gompertz_estimate(const Regression *model, const double *pattern, Question question)
{
	Combination combination = new_combination(model);
	Estimate outcome = add_outcome(&combination, model, pattern, question, 1, false);
	Estimate error = combination_estimate(model, &combination);
	double value = outcome.value, se = error.se;

	if (outcome.status || error.status)
		return bare_estimate(value, outcome.status ? outcome.status : error.status);
	if (question.outcome == OUTCOME_HAZARD)
		return log_normal_estimate(value, se, question.level);

	/* On the logit scale, so that the interval stays between none and all. */
	double most = question.outcome == OUTCOME_YEARS_LOST || question.outcome == OUTCOME_YEARS_LIVED
	                  ? question.to - question.from
	                  : 1;

	if (value <= 0 || value >= most)
		return (Estimate){value, value, value, se, NULL};

	double odds = (most - value) / value,
	       factor = exp(normal_deviate(question.level) * se * most / (value * (most - value)));

	return (Estimate){value, fmin(value, most / (1 + odds * factor)), fmax(value, most / (1 + odds / factor)),
	                  se, NULL};
}

Estimate
gompertz_contrast(const Regression *model, const double *first, const double *second, Question question,
                  bool as_ratio)
{
	Combination combination = new_combination(model);
	Estimate a = add_outcome(&combination, model, first, question, 1, as_ratio),
	         b = add_outcome(&combination, model, second, question, -1, as_ratio);
	Estimate error = combination_estimate(model, &combination);

	if (a.status || b.status)
		return a.status ? a : b;

	Estimate contrast =
	    as_ratio ? log_normal_estimate(a.value / b.value, error.se * a.value / b.value, question.level)
	             : normal_estimate(a.value - b.value, error.se, question.level);

	contrast.status = error.status;
	return contrast;
}

Status
gompertz_status(const GompertzModel *model, Question question)
{
	Status status = NULL;
	double first = NAN, end = NAN,
	       last_asked = question.outcome == OUTCOME_HAZARD ? question.from : question.to;

	for (int i = 0; i < model->age_count; i++)
		if (model->exposure[i] > 0)
		{
			first = fmin(first, model->ages[i]);
			end = fmax(end, model->ages[i] + 1);
		}
	/* Few are left beyond the oldest ages, so that those add little to a sum over ages. */
	if (question.from < first - 1 || question.from > end + 1 ||
	    (last_asked > end + 1 && end < OLDEST_FOLLOWED))
		status = STATUS(extrapolated, first, end);
	add_status(&status, model->fit.status);
	return status;
}

RatioTest
gompertz_ratio_test(const GompertzModel *a, const GompertzModel *b)
{
	double exposure = sum_of(a->exposure, a->age_count), deaths = sum_of(a->deaths, a->age_count);

	return likelihood_ratio_test(&a->fit, &b->fit,
	                             a->spells == b->spells &&
	                                 fabs(exposure - sum_of(b->exposure, b->age_count)) <= 1e-9 * exposure &&
	                                 fabs(deaths - sum_of(b->deaths, b->age_count)) <= 1e-9 * deaths);
}

Estimate
bare_gompertz_estimate(double level, double slope, Question question)
{
	if (isnan(level + slope))
		return no_estimate(STATUS(no_data));
	return bare_estimate(gompertz_outcome(level, slope, question, (double[PARTS]){0}), STATUS(bare_line));
}
