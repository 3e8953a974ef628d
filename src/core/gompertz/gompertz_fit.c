#include "core/gompertz/gompertz_fit.h"

#include "core/base/arrays.h"
#include "core/base/statuses.h"

static const double inverse_factorials[MOMENTS] = {1,          1,           1 / 2.,       1 / 6.,
                                                   1 / 24.,    1 / 120.,    1 / 720.,     1 / 5040.,
                                                   1 / 40320., 1 / 362880., 1 / 3628800., 1 / 39916800.};

static inline __attribute__((always_inline)) void
add_point(Accumulator *cells, uint64_t *key, int series, double at, double weight, double deaths)
{
	/* Two at a time, which compilers do not find unaided. */
	typedef double Pair __attribute__((vector_size(2 * sizeof(double)), aligned(sizeof(double)), may_alias));
	int year = (int) at, words = cells->shape.key_words;
	double offset = at - year - 0.5, squared = offset * offset, fourth = squared * squared;
	Pair low = {weight, weight * offset}, high = low * squared;
	key[words - 1] = series * SERIES_STRIDE + year;
	double *figures = cell_plains(cells, accumulator_cell(cells, key, words));
	for (int k = 0; k < MOMENTS; k += 4)
	{
		*(Pair *) (figures + k) += low;
		*(Pair *) (figures + k + 2) += high;
		low *= fourth;
		high *= fourth;
	}
	figures[GOMPERTZ_DEATHS] += deaths;
	figures[GOMPERTZ_DEATH_OFFSETS] += deaths * offset;
}

static inline void
add_interval(Accumulator *cells, uint64_t *key, int series, double entry, double exit, double weight,
             bool died)
{
	if (exit > entry)
		add_point(cells, key, series, entry, -weight, 0);
	add_point(cells, key, series, exit, exit > entry ? weight : 0, died * weight);
}

void
gompertz_add_spell(Accumulator *cells, uint64_t *key, double entry, double exit, bool died, double weight)
{
	add_interval(cells, key, SERIES_SPELLS, entry, exit, isnan(weight) ? 1 : weight, died);
	if (isnan(weight))
		return;
	weight *= weight;
	if (died)
	{
		add_interval(cells, key, SERIES_DEATHS, entry, exit, weight, true);
		add_interval(cells, key, SERIES_DEATH_AGES, entry, exit, weight * exit, true);
	}
	if (exit == entry)
		return;
	/* A spell's squared cumulative hazard is a second difference over the sums of two of its ages. */
	add_point(cells, key, SERIES_SQUARES, 2 * entry, weight, 0);
	add_point(cells, key, SERIES_SQUARES, entry + exit, -2 * weight, 0);
	add_point(cells, key, SERIES_SQUARES, 2 * exit, weight, 0);
	add_point(cells, key, SERIES_LENGTHS, entry + exit, weight * square(exit - entry), 0);
}

void
exponential_remainders(double z, double *remainders, int count)
{
	if (fabs(z) >= 1)
	{
		remainders[0] = exp(z);
		for (int r = 1; r < count; r++)
			remainders[r] = (remainders[r - 1] - inverse_factorials[r - 1]) / z;
		return;
	}

	double series = 1;

	for (int k = 16; k >= 1; k--)
		series = 1 + series * z / (count - 1 + k);
	remainders[count - 1] = series * inverse_factorials[count - 1];
	for (int r = count - 2; r >= 0; r--)
		remainders[r] = inverse_factorials[r] + z * remainders[r + 1];
}

/* A function of the slope, with its first two derivatives. */
typedef struct Jet
{
	double value, first, second;
} Jet;

/* Times exp(shift + slope * age). */
static Jet
grown(Jet jet, double shift, double slope, double age)
{
	double factor = exp(shift + slope * age);

	return (Jet){factor * jet.value, factor * (age * jet.value + jet.first),
	             factor * (age * age * jet.value + 2 * age * jet.first + jet.second)};
}

/* The sum over a cell's points of exp(slope * t), integrated `order` times from t = 0; `middle` is the cell's
 * t. */
static Jet
cell_integral(const double *moments, int order, double middle, double slope)
{
	double phi[7], power = 1;
	Jet sum = {0};

	for (int k = MOMENTS - 1; k >= order; k--)
		sum = (Jet){sum.value * slope + moments[k] * inverse_factorials[k], sum.first * slope + sum.value,
		            sum.second * slope + 2 * sum.first};
	sum = grown(sum, 0, slope, middle);
	exponential_remainders(slope * middle, phi, order + 3);
	for (int r = 1; r <= order; r++)
	{
		double weight = moments[order - r] * inverse_factorials[order - r] * (power *= middle);

		sum.value += weight * phi[r];
		sum.first += weight * middle * (phi[r] - r * phi[r + 1]);
		sum.second += weight * middle * middle * (phi[r] - 2 * r * phi[r + 1] + r * (r + 1) * phi[r + 2]);
	}
	return sum;
}

typedef struct Spells
{
	const Patterns *patterns;
	const Accumulator *cells;
	double scale;    /* brings the mean weight to one */
	double *origins; /* an age within each pattern's follow-up, to integrate from */
	double *death_ages;
} Spells;

static int
cell_code(const Accumulator *cells, int cell)
{
	return (int) cell_key(cells, cell)[cells->shape.key_words - 1];
}

static Jet
series_integral(const Spells *spells, int pattern, int series, int order, const double *line)
{
	double spells_multiplied = series >= SERIES_SQUARES ? 2 : 1,
	       origin = spells_multiplied * spells->origins[pattern];
	Jet sum = {0};

	for (int i = spells->patterns->starts[pattern]; i < spells->patterns->starts[pattern + 1]; i++)
	{
		int cell = spells->patterns->cells[i], code = cell_code(spells->cells, cell);

		if (code / SERIES_STRIDE != series)
			continue;

		Jet part = cell_integral(cell_plains(spells->cells, cell), order, code % SERIES_STRIDE + 0.5 - origin,
		                         line[1]);

		sum = (Jet){sum.value + part.value, sum.first + part.first, sum.second + part.second};
	}
	return grown(sum, spells_multiplied * line[0], line[1], origin);
}

/* A series' weighted deaths, and the sum of their ages. */
static double
series_deaths(const Spells *spells, int pattern, int series, double *ages)
{
	double deaths = 0;

	*ages = 0;
	for (int i = spells->patterns->starts[pattern]; i < spells->patterns->starts[pattern + 1]; i++)
	{
		int cell = spells->patterns->cells[i], code = cell_code(spells->cells, cell);
		const double *figures = cell_plains(spells->cells, cell);

		if (code / SERIES_STRIDE != series)
			continue;
		deaths += figures[GOMPERTZ_DEATHS];
		*ages += figures[GOMPERTZ_DEATHS] * (code % SERIES_STRIDE + 0.5) + figures[GOMPERTZ_DEATH_OFFSETS];
	}
	return deaths;
}

static void
contribute(void *context, int pattern, const double *line, Contribution *contribution)
{
	const Spells *spells = context;
	Jet hazard = series_integral(spells, pattern, SERIES_SPELLS, 1, line);
	double deaths = spells->patterns->deaths[pattern], ages = spells->death_ages[pattern],
	       scale = spells->scale;

	core_check_cancel();
	*contribution = (Contribution){
	    fabs(line[1]) <= STEEPEST_SLOPE ? deaths * line[0] + ages * line[1] - scale * hazard.value
	                                    : -INFINITY,
	    {deaths - scale * hazard.value, ages - scale * hazard.first},
	    {{scale * hazard.value, scale * hazard.first}, {scale * hazard.first, scale * hazard.second}}};
}

/* A row's score is (d - H, d x - H'), where H is its cumulative hazard, x its exit and ' the derivative in
 * the slope. */
static void
square_scores(void *context, int pattern, const double *line, Contribution *contribution)
{
	const Spells *spells = context;
	double ages, squared_ages, deaths = series_deaths(spells, pattern, SERIES_DEATHS, &ages),
	                           scale = square(spells->scale);
	Jet of_dead = series_integral(spells, pattern, SERIES_DEATHS, 1, line),
	    by_age = series_integral(spells, pattern, SERIES_DEATH_AGES, 1, line);
	Jet squared = series_integral(spells, pattern, SERIES_SQUARES, 2, line);
	/* H' squared is the double integral of s t, which is a quarter of (s + t)^2 less (s - t)^2. */
	double differences = 2 * (series_integral(spells, pattern, SERIES_SQUARES, 4, line).value -
	                          series_integral(spells, pattern, SERIES_LENGTHS, 2, line).value);

	core_check_cancel();
	series_deaths(spells, pattern, SERIES_DEATH_AGES, &squared_ages);
	contribution->information[0][0] = scale * (deaths - 2 * of_dead.value + squared.value);
	contribution->information[0][1] = contribution->information[1][0] =
	    scale * (ages - of_dead.first - by_age.value + squared.first / 2);
	contribution->information[1][1] =
	    scale * (squared_ages - 2 * by_age.first + (squared.second - differences) / 4);
}

static Spells
summarise_spells(Patterns *patterns, const Accumulator *cells, double scale)
{
	Spells spells = {patterns, cells, scale, NEW(double, patterns->count), NEW(double, patterns->count)};

	for (int p = 0; p < patterns->count; p++)
	{
		double youngest = MAX_AGE, oldest = 0;

		core_check_cancel();
		for (int i = patterns->starts[p]; i < patterns->starts[p + 1]; i++)
		{
			int code = cell_code(cells, patterns->cells[i]);

			if (code >= SERIES_STRIDE)
				continue;
			youngest = fmin(youngest, code);
			oldest = fmax(oldest, code);
		}
		spells.origins[p] = floor((youngest + oldest) / 2) + 0.5;
		patterns->deaths[p] = scale * series_deaths(&spells, p, SERIES_SPELLS, &spells.death_ages[p]);
		patterns->exposure[p] = scale * series_integral(&spells, p, SERIES_SPELLS, 1, (double[]){0, 0}).value;
		spells.death_ages[p] *= scale;
	}
	return spells;
}

/* Adds a pattern's cumulative hazard within each year of age. */
static void
add_by_age(const Spells *spells, int pattern, const double *line, double *sums, double *deaths)
{
	double leaving[MAX_AGE + 1] = {0}, at_risk = 0, phi[2];
	int youngest = MAX_AGE, oldest = 0;

	exponential_remainders(line[1] / 2, phi, 2);

	double later_half = phi[1] / 2, earlier_half = later_half / phi[0];

	for (int i = spells->patterns->starts[pattern]; i < spells->patterns->starts[pattern + 1]; i++)
	{
		int cell = spells->patterns->cells[i], age = cell_code(spells->cells, cell);
		const double *figures = cell_plains(spells->cells, cell);

		if (age >= SERIES_STRIDE)
			continue;
		sums[age] += exp(line[0] + line[1] * (age + 0.5)) *
		             (cell_integral(figures, 1, 0, line[1]).value + figures[0] * earlier_half);
		if (deaths)
			deaths[age] += figures[GOMPERTZ_DEATHS];
		leaving[age] += figures[0];
		youngest = age < youngest ? age : youngest;
		oldest = age > oldest ? age : oldest;
	}
	for (int age = oldest; age >= youngest; age--)
	{
		sums[age] += at_risk * exp(line[0] + line[1] * (age + 0.5)) * (earlier_half + later_half);
		at_risk += leaving[age];
	}
}

static void
set_age_table(GompertzModel *model, const Spells *spells)
{
	double **arrays[] = {&model->ages, &model->deaths, &model->exposure, &model->expected};

	for (int k = 0; k < COUNT_OF(arrays); k++)
		*arrays[k] = NEW(double, MAX_AGE + 1);
	for (int p = 0; p < spells->patterns->count; p++)
	{
		const double *line = model->fit.predictors + (size_t) p * PARTS;

		core_check_cancel();
		add_by_age(spells, p, (double[]){0, 0}, model->exposure, model->deaths);
		if (!isnan(line[0]))
			add_by_age(spells, p, line, model->expected, NULL);
	}

	double rounding = 1e-13 * sum_of(model->exposure, MAX_AGE + 1);

	for (int age = 0; age <= MAX_AGE; age++)
	{
		if (model->exposure[age] <= rounding)
			model->exposure[age] = model->expected[age] = 0;
		if (model->exposure[age] == 0 && model->deaths[age] == 0)
			continue;
		model->ages[age] = age;
		for (int k = 0; k < COUNT_OF(arrays); k++)
			(*arrays[k])[model->age_count] = (*arrays[k])[age];
		model->age_count++;
	}
}

GompertzModel
fit_gompertz(Terms *terms, Patterns *patterns, const Accumulator *cells, double mean_weight)
{
	bool weighted = !isnan(mean_weight);
	Spells spells = summarise_spells(patterns, cells, weighted && mean_weight > 0 ? 1 / mean_weight : 1);
	Status references = choose_references(terms, patterns);
	GompertzModel model = {
	    .fit =
	        fit_regression(terms, patterns, &(Family){&spells, contribute, weighted ? square_scores : NULL})};

	for (int p = 0; model.fit.count > 0 && p < patterns->count; p++)
		if (fabs(model.fit.predictors[(size_t) p * PARTS + 1]) > 0.99 * STEEPEST_SLOPE)
			model.fit = no_regression(STATUS(no_slope));
	add_status(&model.fit.status, references);
	if (model.fit.count == 0)
		return model;
	model.fit.aic = weighted ? NAN : 2 * (model.fit.rank - model.fit.log_likelihood);
	set_age_table(&model, &spells);
	return model;
}
