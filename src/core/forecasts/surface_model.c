#include "core/forecasts/surface_model.h"

#include "core/base/envelope.h"

const SurfaceForm surface_forms[SURFACE_FORMS] = {
    [AGE_COHORT] = {"age_cohort", true, .cohort_constraints = 1},
    [LEE_CARTER] = {"lee_carter", true, 1, {"k"}, {"b"}},
    [RENSHAW_HABERMAN] = {"renshaw_haberman", true, 1, {"k"}, {"b"}, .cohort_constraints = 1},
    [PLAT] =
        {"plat", true, 3, {"k1", "k2", "k3"}, {NULL}, {LOADING_ONE, LOADING_YOUTH, LOADING_YOUTH_ONLY}, 3},
    [APC] = {"apc", true, 1, {"k"}, {NULL}, {LOADING_ONE}, 2},
    [CBD] = {"cbd", false, 2, {"k1", "k2"}, {NULL}, {LOADING_ONE, LOADING_AGE}},
    [M6] = {"m6", false, 2, {"k1", "k2"}, {NULL}, {LOADING_ONE, LOADING_AGE}, 2},
    [M7] = {"m7", false, 3, {"k1", "k2", "k3"}, {NULL}, {LOADING_ONE, LOADING_AGE, LOADING_SQUARE}, 3},
    [BRASS] = {"brass", false, 2, {"alpha", "beta"}},
    [RELATIONAL] = {"relational", false, 1, {"k"}, {"r"}},
    [LI_LEE] = {"li_lee", true, 2, {"common_k", "k"}, {"common_b", "b"}},
};

SurfaceModel
no_surface_model(const SurfaceForm *form, Status status)
{
	return (SurfaceModel){
	    .form = form, .cells = NAN, .rank = NAN, .log_likelihood = NAN, .deviance = NAN, .status = status};
}

int
surface_term_count(const SurfaceModel *model)
{
	return model->data.age_count + model->form->indices * (model->data.age_count + model->data.period_count) +
	       model->cohort_count;
}

static double
mean_age(const Lattice *data)
{
	return sum_of(data->ages, data->age_count) / data->age_count;
}

static double
age_variance(const Lattice *data)
{
	return dot(data->ages, data->ages, data->age_count) / data->age_count - square(mean_age(data));
}

SurfaceTerms
new_surface_terms(const SurfaceModel *model)
{
	size_t ages = model->data.age_count, indices = model->form->indices;
	double *block = NEW(double, surface_term_count(model)), middle = mean_age(&model->data),
	       variance = age_variance(&model->data);
	SurfaceTerms terms = {block, block + ages, block + ages * (1 + indices),
	                      block + ages + indices * (ages + model->data.period_count)};
	for (size_t x = 0; x < ages; x++)
	{
		double youth = middle - model->data.ages[x];
		double shapes[] = {[LOADING_ONE] = 1,
		                   [LOADING_AGE] = -youth,
		                   [LOADING_YOUTH] = youth,
		                   [LOADING_YOUTH_ONLY] = fmax(youth, 0),
		                   [LOADING_SQUARE] = square(youth) - variance};
		for (size_t i = 0; i < indices; i++)
			terms.loadings[i * ages + x] = shapes[model->form->loadings[i]];
	}
	return terms;
}

static double
known_sum(const double *values, int count, int *known)
{
	double sum = 0;
	*known = 0;
	for (int i = 0; i < count; i++)
		if (!isnan(values[i]))
		{
			sum += values[i];
			++*known;
		}
	return sum;
}

/* For M6 and M7, which have no terms by age. The polynomial is in the period less `origin`, less the centred
 * age. */
static void
add_polynomial_to_indices(const SurfaceModel *model, const SurfaceTerms *terms, const double *phi,
                          double origin)
{
	int periods = model->data.period_count;
	double variance = age_variance(&model->data);

	for (int t = 0; t < periods; t++)
	{
		double time = model->data.periods[t] - origin;

		terms->indices[t] += phi[0] + time * phi[1] + phi[2] * (square(time) + variance);
		terms->indices[periods + t] -= phi[1] + 2 * phi[2] * time;
		if (model->form->indices > 2)
			terms->indices[2 * periods + t] += phi[2];
	}
}

/* A polynomial in period less age, up to the square, is one in age and the first two indices. */
static void
move_cohort_polynomial(const SurfaceModel *model, const SurfaceTerms *terms)
{
	const Lattice *data = &model->data;
	int degrees = model->form->cohort_constraints;
	double middle = mean_age(data),
	       centre = (model->cohorts[0] + model->cohorts[model->cohort_count - 1]) / 2, phi[3] = {0};
	Envelope gram = new_envelope(degrees, NULL), factor = new_envelope(degrees, NULL);
	for (int c = 0; c < model->cohort_count; c++)
	{
		double powers[] = {1, model->cohorts[c] - centre, square(model->cohorts[c] - centre)};
		for (int i = 0; i < degrees && i < COUNT_OF(phi) && !isnan(terms->by_cohort[c]); i++)
		{
			phi[i] += powers[i] * terms->by_cohort[c];
			for (int j = 0; j <= i; j++)
				envelope_add(&gram, i, j, powers[i] * powers[j]);
		}
	}
	envelope_factor(&factor, &gram, NULL, NULL);
	envelope_solve(&factor, phi);
	for (int c = 0; c < model->cohort_count; c++)
		terms->by_cohort[c] -=
		    phi[0] + (model->cohorts[c] - centre) * (phi[1] + phi[2] * (model->cohorts[c] - centre));
	if (!model->form->by_age)
	{
		add_polynomial_to_indices(model, terms, phi, middle + centre);
		return;
	}
	for (int x = 0; x < data->age_count; x++)
		terms->by_age[x] += phi[0] + (middle - data->ages[x]) * (phi[1] + phi[2] * (middle - data->ages[x]));
	for (int t = 0; t < data->period_count && degrees > 1; t++)
	{
		double time = data->periods[t] - middle - centre;
		terms->indices[t] += time * (phi[1] + phi[2] * time);
		if (degrees > 2)
			terms->indices[data->period_count + t] += 2 * phi[2] * time;
	}
}

void
constrain_terms(const SurfaceModel *model, const SurfaceTerms *terms)
{
	int ages = model->data.age_count, periods = model->data.period_count, known;
	if (model->cohort_count > 0)
		move_cohort_polynomial(model, terms);
	if (fits_loading(model->form))
	{
		double sum = known_sum(terms->loadings, ages, &known);
		for (int x = 0; x < ages; x++)
			terms->loadings[x] /= sum;
		for (int t = 0; t < periods; t++)
			terms->indices[t] *= sum;
	}
	for (int i = 0; i < model->form->indices && model->form->by_age; i++)
	{
		double sum = known_sum(terms->indices + (size_t) i * periods, periods, &known);
		for (int t = 0; t < periods; t++)
			terms->indices[i * periods + t] -= sum / known;
		for (int x = 0; x < ages; x++)
			terms->by_age[x] += terms->loadings[i * ages + x] * sum / known;
	}
}

static void
brass_rates(const SurfaceModel *model, const double *indices, double *rates)
{
	const Lattice *data = &model->data;
	const Law *law = relation_with(2, false);
	Hazard hazard;
	set_hazard(&hazard, law, &model->standard,
	           (double[]){indices[0], clamp(indices[1], law->parameters[1].lower, INFINITY)});
	for (int x = 0; x < data->age_count; x++)
		rates[x] = isnan(data->ends[x]) ? NAN : law_band_rate(&hazard, data->ages[x], data->ends[x]).value;
}

void
rates_at(const SurfaceModel *model, const double *indices, const double *added, double *rates)
{
	int ages = model->data.age_count;
	core_check_cancel();
	if (is_form(model, BRASS))
		brass_rates(model, indices, rates);
	for (int x = 0; x < ages; x++)
	{
		double log_rate = added[x] + model->terms.by_age[x];
		for (int i = 0; i < model->form->indices; i++)
			log_rate += model->terms.loadings[i * ages + x] * indices[i];
		rates[x] = exp(log_rate) * (is_form(model, BRASS) ? rates[x] : 1);
		if (isinf(rates[x]))
			rates[x] = NAN;
	}
}

double *
fitted_rates(const SurfaceModel *model)
{
	const Lattice *data = &model->data;
	double *rates = NEW(double, lattice_size(data)), *added = NEW(double, data->age_count),
	       indices[MOST_INDICES] = {0};
	for (int t = 0; t < data->period_count; t++)
	{
		for (int i = 0; i < model->form->indices; i++)
			indices[i] = model->terms.indices[i * data->period_count + t];
		for (int x = 0; x < data->age_count; x++)
		{
			int cohort = cohort_of(model, data->periods[t], x);
			added[x] = model->offsets ? model->offsets[t * data->age_count + x] : 0;
			if (model->cohort_count > 0)
				added[x] += cohort < 0 ? NAN : model->terms.by_cohort[cohort];
		}
		rates_at(model, indices, added, rates + (size_t) t * data->age_count);
	}
	return rates;
}
