#include "core/base/likelihood.h"

#define LEAST_DAMPING 1e-10
#define MOST_HALVINGS 30

typedef struct Point
{
	double value, *parameters, *gradient;
	Envelope information;
} Point;

typedef struct Climb
{
	const Likelihood *problem;
	Point here, trial;
	Envelope factor;
	double *step, *scales, *diagonal, damping;
	bool *held, has_stayed; /* the last trial was turned down */
} Climb;

static Point
new_point(const Likelihood *problem, const double *parameters)
{
	return (Point){0, copy_of(parameters, problem->count), NEW(double, problem->count),
	               new_envelope(problem->count, problem->first)};
}

static void
evaluate(const Likelihood *problem, Point *point)
{
	core_check_cancel();
	memset(point->gradient, 0, problem->count * sizeof(double));
	clear_envelope(&point->information);
	point->value =
	    problem->evaluate(problem->context, point->parameters, point->gradient, &point->information);
	if (!isfinite(point->value) || !isfinite(dot(point->gradient, point->gradient, problem->count)))
		point->value = -INFINITY;
}

static bool
leaves_bounds(const Climb *climb, int i, double direction)
{
	const Likelihood *problem = climb->problem;

	return problem->lower &&
	       climb->here.parameters[i] == (direction < 0 ? problem->lower[i] : problem->upper[i]);
}

/* Returns the gain that the step promises, or NAN if the damping is too weak to give a step uphill. */
static double
plan_step(Climb *climb)
{
	const Likelihood *problem = climb->problem;
	const double *gradient = climb->here.gradient;
	double gain = 0;

	for (int i = 0; i < problem->count; i++)
	{
		/* The largest curvature so far, lest a parameter that has ceased to matter run away. */
		climb->scales[i] = fmax(climb->scales[i], envelope_row(&climb->here.information, i)[i]);
		climb->diagonal[i] =
		    problem->undamped && problem->undamped[i] ? 0 : climb->damping * climb->scales[i];
		climb->held[i] = (problem->fixed && problem->fixed[i]) || leaves_bounds(climb, i, gradient[i]);
	}
	for (bool again = true; again;)
	{
		if (!envelope_factor(&climb->factor, &climb->here.information, climb->diagonal, climb->held))
			return NAN;
		memcpy(climb->step, gradient, problem->count * sizeof(double));
		envelope_solve(&climb->factor, climb->step);
		again = false;
		for (int i = 0; i < problem->count; i++)
			if (!climb->held[i] && leaves_bounds(climb, i, climb->step[i]))
				again = climb->held[i] = true;
	}
	for (int i = 0; i < problem->count; i++)
		gain += climb->step[i] * (gradient[i] + climb->diagonal[i] * climb->step[i]) / 2;
	return gain;
}

/* Moves if that is no worse, less the slack. Returns the gain, or NAN if it stays. */
static double
try_step(Climb *climb, double slack)
{
	const Likelihood *problem = climb->problem;
	double longest = problem->longest_step > 0 ? problem->longest_step : INFINITY;

	for (int halvings = 0; halvings <= (problem->concave ? MOST_HALVINGS : 0); halvings++)
	{
		for (int i = 0; i < problem->count; i++)
		{
			double moved =
			    climb->here.parameters[i] + ldexp(clamp(climb->step[i], -longest, longest), -halvings);

			climb->trial.parameters[i] =
			    problem->lower ? clamp(moved, problem->lower[i], problem->upper[i]) : moved;
		}
		if (problem->settle)
			problem->settle(problem->context, climb->here.parameters, climb->trial.parameters);
		evaluate(problem, &climb->trial);

		double gain = climb->trial.value - climb->here.value;

		climb->has_stayed = !(gain >= -slack);
		if (!climb->has_stayed)
		{
			Point left = climb->here;

			climb->here = climb->trial;
			climb->trial = left;
			return gain;
		}
	}
	return NAN;
}

static bool
climb_to_top(Climb *climb)
{
	const Likelihood *problem = climb->problem;
	bool looked_undamped = false;
	double growth = 2;

	for (int steps = 0; steps < problem->most_steps; steps++)
	{
		double promised = plan_step(climb),
		       rounding = problem->concave ? 1e-6 + 1e-12 * fabs(climb->here.value) : 0;

		if (promised < problem->tolerance)
		{
			if (climb->damping <= LEAST_DAMPING)
				try_step(climb, rounding);
			if (climb->damping <= LEAST_DAMPING || looked_undamped)
				return true;
			/* Damping may hide a long gentle slope. */
			climb->damping = 0;
			looked_undamped = true;
			continue;
		}

		double gain = isnan(promised) ? NAN : try_step(climb, promised < rounding ? rounding : 0);

		if (isnan(gain))
		{
			climb->damping = fmax(climb->damping * growth, 100 * LEAST_DAMPING);
			growth = fmin(2 * growth, 64);
			continue;
		}
		/* Nielsen's rule: the better the promise was kept, the less damping. */
		climb->damping *= fmax(0.1, 1 - pow(2 * fmax(gain, 0) / promised - 1, 3));
		growth = 2;
		looked_undamped &= gain < problem->tolerance;
	}
	return false;
}

Optimum
maximize(const Likelihood *problem, double *parameters)
{
	int count = problem->count;
	Climb climb = {problem,
	               new_point(problem, parameters),
	               new_point(problem, parameters),
	               new_envelope(count, problem->first),
	               NEW(double, count),
	               NEW(double, count),
	               NEW(double, count),
	               problem->damping,
	               NEW(bool, count)};

	evaluate(problem, &climb.here);

	bool converged = isfinite(climb.here.value) && climb_to_top(&climb);

	for (int i = 0; i < count; i++)
		climb.held[i] = (problem->fixed && problem->fixed[i]) || leaves_bounds(&climb, i, -1) ||
		                leaves_bounds(&climb, i, 1);
	envelope_factor(&climb.factor, &climb.here.information, NULL, climb.held);
	envelope_solve(&climb.factor, climb.here.gradient);
	memcpy(parameters, climb.here.parameters, count * sizeof(double));
	return (Optimum){climb.here.value, converged, climb.factor, climb.here.gradient, !climb.has_stayed};
}
