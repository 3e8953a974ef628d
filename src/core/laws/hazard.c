#include "core/laws/hazard.h"

#include "core/base/limits.h"
#include "core/base/quadrature.h"

Curve
new_curve(int count, double *ages, double *hazards)
{
	Curve curve = {count, ages, hazards, NEW(double, count)};

	for (int i = 1; i < count; i++)
		curve.cumulative[i] = curve.cumulative[i - 1] + hazards[i - 1] * (ages[i] - ages[i - 1]);
	return curve;
}

double
curve_cumulative(const Curve *curve, double age)
{
	int band = 0;

	for (int step = 512; step > 0; step /= 2)
		if (band + step < curve->count && curve->ages[band + step] <= age)
			band += step;
	return age < curve->ages[0] ? NAN
	                            : curve->cumulative[band] + curve->hazards[band] * (age - curve->ages[band]);
}

void
set_hazard(Hazard *hazard, const Law *law, const Curve *standard, const double *parameters)
{
	hazard->law = law;
	hazard->standard = standard;
	hazard->known_age = NAN;
	for (int k = 0; law->parameters[k].name; k++)
	{
		Dual *parameter = &hazard->point.p[k];

		*parameter = constant(parameters[k]);
		parameter->partials[k] = 1;
		hazard->point.logs[k] = parameters[k] > 0 ? logarithm(*parameter) : constant(NAN);
	}
}

/* A fit asks for the same whole ages at every step. */
static inline double
log_of_age(double age)
{
	static double known[MAX_AGE + 1];
	if (!(age >= 2 && age <= MAX_AGE) || age != (int) age)
		return log(age);
	if (known[(int) age] == 0)
		known[(int) age] = log(age);
	return known[(int) age];
}

DUAL_FUNCTION
formula_at(const Hazard *hazard, double age)
{
	LawAge x = {age, log_of_age(age), NAN};

	if (hazard->law->relational)
	{
		double cumulative = curve_cumulative(hazard->standard, age);

		x.standard_logit = cumulative + log(-expm1(-cumulative));
	}
	return hazard->law->at(hazard->point.p, hazard->point.logs, x);
}

static Dual
cumulative_between(Hazard *hazard, double from, double to)
{
	Dual start = from == hazard->known_age ? hazard->known : formula_at(hazard, from);

	hazard->known_age = to;
	hazard->known = formula_at(hazard, to);
	return isinf(hazard->known.value) ? constant(INFINITY) : subtract(hazard->known, start);
}

static Dual
integral_between(const Hazard *hazard, double from, double to)
{
	/* Infant mortality falls steeply, so the first years take several panels. */
	int panels = from < 3 ? (int) ceil((to - from) * 8 / (1 + from)) : 1;
	double width = (to - from) / panels;
	Dual sum = constant(0);

	if (from == 0 && hazard->law->infinite_at_birth)
		return constant(NAN);
	for (int panel = 0; panel < panels; panel++)
		for (int k = 0; k < COARSE_NODES; k++)
			sum = add(sum, times(formula_at(hazard, from + width * (panel + coarse_nodes[k])),
			                     width * coarse_weights[k]));
	return sum;
}

/* Within one year of age. */
DUAL_FUNCTION
piece_between(Hazard *hazard, double from, double to)
{
	LawForm form = hazard->law->form;
	Dual piece = form == FORM_YEARLY ? times(formula_at(hazard, (int) from), to - from)
	                                 : (form == FORM_CUMULATIVE ? cumulative_between(hazard, from, to)
	                                                            : integral_between(hazard, from, to));

	if (piece.value < 0)
		piece.value = NAN;
	return piece;
}

static double
piece_end(double from, double to)
{
	return to < (int) from + 1 ? to : (int) from + 1;
}

Dual
hazard_between(Hazard *hazard, double from, double to)
{
	Dual sum = constant(0);

	while (from < to)
	{
		sum = add(sum, piece_between(hazard, from, piece_end(from, to)));
		from = piece_end(from, to);
	}
	return sum;
}

Dual
hazard_at(Hazard *hazard, double age)
{
	if (hazard->law->form != FORM_CUMULATIVE)
		return formula_at(hazard, hazard->law->form == FORM_YEARLY ? floor(age) : age);

	/* Forward, since a standard's hazard jumps at the start of a band. */
	double step = 1e-6;

	return times(piece_between(hazard, age, age + step), 1 / step);
}

Dual
law_band_rate(Hazard *hazard, double from, double to)
{
	if (piece_end(from, to) == to)
		return times(piece_between(hazard, from, to), 1 / (to - from));

	Dual alive = constant(1), years = constant(0);

	for (to = fmin(to, MAX_AGE + 1); from < to && alive.value > 1e-12; from = piece_end(from, to))
	{
		Dual piece = piece_between(hazard, from, piece_end(from, to));
		double h = piece.value, dying = -expm1(-h), width = piece_end(from, to) - from;

		if (isinf(h))
			return divide(constant(1), years);

		Dual share_lived =
		    h > 1e-6 ? chain(piece, dying / h, (1 - dying - dying / h) / h) : chain(piece, 1 - h / 2, -0.5);

		years = add(years, times(multiply(alive, share_lived), width));
		alive = multiply(alive, chain(piece, 1 - dying, dying - 1));
	}
	return divide(plus(times(alive, -1), 1), years);
}
