#include "core/forecasts/surface_likelihood.h"

#include "core/base/checks.h"
#include "core/base/limits.h"

#define MOST_ENTRIES (3 + MOST_INDICES)

/* A cell's log rate, and its derivatives in the parameters that bear on it. */
typedef struct Predictor
{
	double value, slopes[MOST_ENTRIES];
	int count, places[MOST_ENTRIES];
} Predictor;

/* A cell's log-likelihood, less that of its own rate, with the first two derivatives in the log rate. */
typedef struct Response
{
	double value, score, weight;
} Response;

static inline void
add_entry(Predictor *predictor, int place, double slope)
{
	predictor->places[predictor->count] = place;
	predictor->slopes[predictor->count++] = slope;
}

static inline void
predict_cell(const SurfaceLikelihood *s, const UsedCell *cell, const double *parameters, Predictor *predictor)
{
	const SurfaceForm *form = s->model->form;
	predictor->count = 0;
	predictor->value = cell->offset;
	if (form->by_age)
		add_entry(predictor, s->places[cell->age * s->per_age], 1);
	if (fits_loading(form))
		add_entry(predictor, loading_place(s, cell->age), parameters[index_place(s, 0, cell->period)]);
	for (int i = 0; i < form->indices; i++)
		add_entry(predictor, index_place(s, i, cell->period),
		          fits_loading(form) ? parameters[loading_place(s, cell->age)]
		                             : s->shapes[i * s->model->data.age_count + cell->age]);
	if (cell->cohort >= 0)
		add_entry(predictor, s->places[s->first_cohort + cell->cohort], 1);
	for (int e = 0; e < predictor->count; e++)
		if (s->is_linear[predictor->places[e]])
			predictor->value += predictor->slopes[e] * parameters[predictor->places[e]];
}

static inline Response
respond(const SurfaceLikelihood *s, const UsedCell *cell, double log_rate)
{
	double rate = exp(log_rate), deaths = cell->deaths, expected = cell->exposure * rate;
	if (!is_form(s->model, RELATIONAL))
		return (Response){deaths * (log_rate - cell->log_rate) + (deaths - expected), deaths - expected,
		                  expected};
	double trials = trials_of(deaths, cell->exposure), q = -expm1(-rate),
	       score = rate * (deaths / q - trials);
	return (Response){(deaths > 0 ? deaths * log(q * trials / deaths) : 0) -
	                      (trials - deaths) * (rate - deaths / cell->exposure),
	                  score, deaths * (1 - q) * square(rate / q) - score};
}

static inline void
add_cell(const Predictor *predictor, double score, double weight, double *gradient, Envelope *information)
{
	for (int e = 0; e < predictor->count; e++)
	{
		double weighted = weight * predictor->slopes[e];

		gradient[predictor->places[e]] += score * predictor->slopes[e];
		for (int f = 0; f <= e; f++)
			envelope_add(information, predictor->places[e], predictor->places[f],
			             weighted * predictor->slopes[f]);
	}
}

static double
evaluate(void *context, const double *parameters, double *gradient, Envelope *information)
{
	const SurfaceLikelihood *s = context;
	Sum value = {0};
	for (const UsedCell *cell = s->cells; cell < s->cells + s->cell_count; cell++)
	{
		Predictor predictor;
		core_check_cancel();
		predict_cell(s, cell, parameters, &predictor);
		Response response = respond(s, cell, predictor.value);
		sum_add(&value, response.value);
		add_cell(&predictor, response.score, response.weight, gradient, information);
		if (s->exact)
			envelope_add(information, index_place(s, 0, cell->period), loading_place(s, cell->age),
			             -response.score);
	}
	return sum_value(value);
}

/* One step of reweighted least squares for all but the loadings, from the rates of `from`, or the observed
 * ones. */
static void __attribute__((nonnull(3)))
refit_linear_terms(SurfaceLikelihood *s, const double *from, double *parameters)
{
	memset(s->solution, 0, s->count * sizeof(double));
	clear_envelope(&s->information);
	for (const UsedCell *cell = s->cells; cell < s->cells + s->cell_count; cell++)
	{
		Predictor predictor;
		core_check_cancel();
		predict_cell(s, cell, from ? from : parameters, &predictor);
		double log_rate =
		    from ? predictor.value
		         : log(fmin(cell->deaths + 0.1, 2 * cell->deaths + 1e-3 * cell->exposure) / cell->exposure);
		Response response = respond(s, cell, log_rate);
		if (from && from != parameters)
			predict_cell(s, cell, parameters, &predictor);
		add_cell(&predictor, response.weight * (log_rate - cell->offset) + response.score, response.weight,
		         s->solution, &s->information);
	}
	envelope_factor(&s->factor, &s->information, NULL, s->held_in_refit);
	envelope_solve(&s->factor, s->solution);
	for (int i = 0; i < s->count; i++)
		if (s->is_linear[i])
			parameters[i] = s->solution[i];
}

/*
 * With a cohort term, the likelihood has a ridge: as the loadings grow equal, k and g take opposite trends
 * without bound. So only the loadings are stepped, and the rest refitted (variable projection). The loadings'
 * distance from their mean is scaled, not shifted, which lets a step pass through the ridge's far end.
 */
static void
settle_on_ridge(void *context, const double *accepted, double *trial)
{
	SurfaceLikelihood *s = context;
	double means[2] = {0}, total = 0, spread = 0, along = 0;
	for (int i = 0; i < s->count; i++)
	{
		double weight = s->is_linear[i] ? 0 : s->deaths[i];
		total += weight;
		means[0] += weight * accepted[i];
		means[1] += weight * trial[i];
	}
	for (int i = 0; i < s->count; i++)
	{
		double weight = s->is_linear[i] ? 0 : s->deaths[i];
		spread += weight * square(accepted[i] - means[0] / total);
		along += weight * (accepted[i] - means[0] / total) * (trial[i] - means[1] / total);
	}
	double scale = along / spread;
	for (int i = 0; i < s->count && scale < 1; i++)
		if (!s->is_linear[i])
			trial[i] = means[1] / total +
			           scale * (trial[i] - means[1] / total + (1 - scale) * (accepted[i] - means[0] / total));
	refit_linear_terms(s, accepted, trial);
	refit_linear_terms(s, trial, trial);
}

/*
 * Fixes one term, to identify the model: the one at this share of the deaths, among the estimated terms
 * from `first` on that lie `stride` apart.
 */
static void
pin(SurfaceLikelihood *s, int first, int stride, int end, double share)
{
	double total = 0, below = 0;
	int chosen = -1;
	for (int i = first; i < end; i += stride)
		total += s->deaths[s->places[i]];
	for (int i = first; i < end && (chosen < 0 || below < share * total); i += stride)
	{
		below += s->deaths[s->places[i]];
		if (!s->fixed[s->places[i]])
			chosen = s->places[i];
	}
	if (chosen >= 0)
		s->fixed[chosen] = true;
}

/*
 * Terms that do not meet are placed first, which leaves the information sparse. Those are the ages' or, in a
 * long series, the periods' and cohorts' in the order of time, as a period meets only the cohorts that are
 * alive in it.
 */
static void
order_terms(SurfaceLikelihood *s)
{
	const SurfaceModel *model = s->model;
	const Lattice *data = &model->data;
	int place = 0, cohort = 0, indices = model->form->indices;

	for (int i = 0; i < s->count; i++)
		s->places[i] = i;
	if (data->period_count <= 2 * data->age_count)
		return;
	for (int t = 0; t < data->period_count; t++)
	{
		bool is_last = t + 1 == data->period_count;

		while (cohort < model->cohort_count &&
		       (is_last || model->cohorts[cohort] <= data->periods[t] - data->ages[0]))
			s->places[s->first_cohort + cohort++] = place++;
		for (int i = 0; i < indices; i++)
			s->places[s->first_index + t * indices + i] = place++;
	}
	for (int i = 0; i < s->first_index; i++)
		s->places[i] = place++;
}

static void
place_parameters(SurfaceLikelihood *s)
{
	const SurfaceForm *form = s->model->form;
	Predictor predictor;
	for (int i = 0; i < s->count; i++)
	{
		s->is_linear[s->places[i]] =
		    !(fits_loading(form) && i < s->first_index && i % s->per_age == s->per_age - 1);
		s->first[i] = i;
	}
	for (const UsedCell *cell = s->cells; cell < s->cells + s->cell_count; cell++)
	{
		core_check_cancel();
		predict_cell(s, cell, s->solution, &predictor);
		for (int e = 0; e < predictor.count; e++)
		{
			s->deaths[predictor.places[e]] += cell->deaths;
			for (int f = 0; f < predictor.count; f++)
				if (predictor.places[f] < s->first[predictor.places[e]])
					s->first[predictor.places[e]] = predictor.places[f];
		}
	}
	for (int i = 0; i < s->count; i++)
		s->fixed[i] = s->deaths[i] == 0;
	/*
	 * Fixed terms that lie far apart keep the information well conditioned. The constraints are applied
	 * afterwards.
	 */
	for (int i = 0; i < form->indices && form->by_age; i++)
		pin(s, s->first_index + i, form->indices, s->first_cohort, 0.5);
	for (int k = 0; k < form->cohort_constraints; k++)
		pin(s, s->first_cohort, 1, s->count, (k + 0.5) / form->cohort_constraints);
	for (int i = 0; i < s->count; i++)
		s->held_in_refit[i] = s->fixed[i] || !s->is_linear[i];
}

SurfaceLikelihood
new_surface_likelihood(const SurfaceModel *model, const bool *used)
{
	const Lattice *data = &model->data;
	int per_age = model->form->by_age + fits_loading(model->form), first_index = per_age * data->age_count,
	    first_cohort = first_index + model->form->indices * data->period_count,
	    count = first_cohort + model->cohort_count;
	check_limit(count, MAX_COEFFICIENTS, "coefficients");
	SurfaceLikelihood s = {model,
	                       0,
	                       NEW(UsedCell, lattice_size(data)),
	                       new_surface_terms(model).loadings,
	                       count,
	                       per_age,
	                       first_index,
	                       first_cohort,
	                       NEW(int, count),
	                       NEW(int, count),
	                       NEW(double, count),
	                       NEW(bool, count),
	                       NEW(bool, count),
	                       NEW(bool, count),
	                       .solution = NEW(double, count)};
	for (int cell = 0; cell < lattice_size(data); cell++)
	{
		int t = cell / data->age_count, x = cell % data->age_count;
		core_check_cancel();
		if (used[cell])
			s.cells[s.cell_count++] = (UsedCell){x,
			                                     t,
			                                     cohort_of(model, data->periods[t], x),
			                                     data->deaths[cell],
			                                     data->exposure[cell],
			                                     model->offsets ? model->offsets[cell] : 0,
			                                     data->deaths[cell] > 0 ? log(cell_rate(data, cell)) : 0};
	}
	order_terms(&s);
	place_parameters(&s);
	s.information = new_envelope(count, s.first);
	s.factor = new_envelope(count, s.first);
	return s;
}

/* Fixing the best determined loading sets the scale. */
static void
pin_loading(SurfaceLikelihood *s, const double *parameters)
{
	int best = loading_place(s, 0);
	for (int x = 0; x < s->model->data.age_count; x++)
	{
		int i = loading_place(s, x);
		s->fixed[i] = s->deaths[i] == 0;
		if (square(parameters[i]) * s->deaths[i] > square(parameters[best]) * s->deaths[best])
			best = i;
	}
	s->fixed[best] = true;
}

/*
 * Maximises roughly from loadings that lie on a line. Far from the maximum, Fisher scoring is safer than
 * Newton steps.
 */
static double
climb_from_line(SurfaceLikelihood *s, double tilt, double *parameters, Likelihood problem)
{
	int ages = s->model->data.age_count;
	for (int x = 0; x < ages; x++)
		parameters[loading_place(s, x)] = (1 + tilt * (2.0 * x / (ages - 1) - 1)) / ages;
	refit_linear_terms(s, NULL, parameters);
	refit_linear_terms(s, parameters, parameters);
	pin_loading(s, parameters);
	problem.damping = 1e-4;
	problem.tolerance *= 1e6;
	problem.most_steps = 40;
	return maximize(&problem, parameters).value;
}

static Optimum
climb_with_loadings(SurfaceLikelihood *s, double *parameters, Likelihood problem)
{
	bool has_ridge = s->model->cohort_count > 0;
	double *other = NEW(double, s->count);
	Optimum optimum = {0};
	problem.settle = has_ridge ? settle_on_ridge : NULL;
	problem.undamped = has_ridge ? s->is_linear : NULL;
	/* Equal loadings lie on the ridge, so there is a start on either side of it. */
	double value = climb_from_line(s, has_ridge ? -0.8 : 0, parameters, problem);
	if (has_ridge && climb_from_line(s, 0.8, other, problem) > value + 0.1)
		memcpy(parameters, other, s->count * sizeof(double));
	s->exact = true;
	for (int round = 0; round < 5 && !optimum.converged; round++)
	{
		pin_loading(s, parameters);
		optimum = maximize(&problem, parameters);
	}
	return optimum;
}

Optimum
maximize_surface(SurfaceLikelihood *s, double *parameters)
{
	const SurfaceModel *model = s->model;
	double deaths = 0;
	for (int i = 0; i < s->cell_count; i++)
		deaths += s->cells[i].deaths;
	Likelihood problem = {.count = s->count,
	                      .first = s->first,
	                      .context = s,
	                      .evaluate = evaluate,
	                      .fixed = s->fixed,
	                      .concave = !fits_loading(model->form),
	                      .tolerance = fmax(1e-8 * fmin(1, deaths / 100), 1e-14 * deaths),
	                      .most_steps = 100};
	if (!problem.concave)
		return climb_with_loadings(s, parameters, problem);
	refit_linear_terms(s, NULL, parameters);
	return maximize(&problem, parameters);
}
