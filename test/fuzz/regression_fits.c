#include "fuzz/structured.h"

#include "core/base/arrays.h"
#include "core/gompertz/gompertz_fit.h"
#include "core/poisson/poisson_fit.h"
#include "core/small_areas/area_fit.h"
#include "core/small_areas/area_inequality.h"

/* Rows of a number x and a factor g, in that order. */
#define VARIABLES 2

static Terms *
take_terms(int parts)
{
	static const char *const texts[] = {"x + g", "x * g", "x + x:g"};
	static const char *categories[] = {"a", "b", "c"};
	Columns columns = {VARIABLES, (const char *[]){"x", "g"}, (bool[]){true, false}};
	Terms *terms = NEW(Terms, 1);

	for (int part = 0; part < parts; part++)
		parse_terms(terms, part == 0 ? texts[take_integer(0, 2)] : "x", &columns);
	terms->variables[1].categories = categories;
	terms->variables[1].category_count = COUNT_OF(categories);
	return terms;
}

static double *
take_covariates(int rows)
{
	double *values = NEW(double, (size_t) rows *VARIABLES);

	for (int row = 0; row < rows; row++)
	{
		values[(size_t) row * VARIABLES] = take_amount(row + 1);
		values[(size_t) row * VARIABLES + 1] = row % 3;
	}
	return values;
}

static void
try_poisson(int rows)
{
	Patterns patterns = group_patterns(take_covariates(rows), rows, VARIABLES, -1);

	for (int p = 0; p < patterns.count; p++)
	{
		patterns.deaths[p] = take_amount(10);
		patterns.exposure[p] = take_amount(1000);
	}

	Regression fit = fit_poisson_patterns(take_terms(1), &patterns);

	insist(fit.count > 0 || fit.status);
}

static void
try_gompertz(int spells)
{
	const double *covariates = take_covariates(spells);
	Accumulator cells;

	accumulator_init(&cells, (CellShape){VARIABLES + 1, 0, GOMPERTZ_FIGURES});
	for (int i = 0; i < spells; i++)
	{
		uint64_t key[VARIABLES + 1] = {number_key(covariates[(size_t) i * VARIABLES]), number_key(i % 3)};
		double entry = fmin(take_figure(50), 120), exit = fmin(entry + take_figure(10), 130);

		gompertz_add_spell(&cells, key, entry, exit, take_integer(0, 1), NAN);
	}

	double *values = NEW(double, (size_t) cells.count *VARIABLES);

	for (int i = 0; i < cells.count * VARIABLES; i++)
		values[i] = key_number(cell_key(&cells, i / VARIABLES)[i % VARIABLES]);

	Patterns patterns = group_patterns(values, cells.count, VARIABLES, -1);
	GompertzModel model = fit_gompertz(take_terms(PARTS), &patterns, &cells, NAN);

	insist(model.fit.count > 0 || model.fit.status);
}

static void
try_small_areas(int count)
{
	Groups areas = take_groups(count, 0, take_integer(1, 10));
	Patterns patterns = group_patterns(take_covariates(count), count, VARIABLES, -1);
	int *area_of_part = NEW(int, count), *pattern_of_area = NEW(int, count);

	for (int area = 0; area < count; area++)
	{
		area_of_part[area] = area;
		pattern_of_area[area] = area % patterns.count;
	}

	AreaTable table = new_area_table(areas.members, area_of_part, count, count);
	AreaModel model = fit_areas(&table, areas.names, take_terms(1), &patterns, pattern_of_area);

	insist(model.bands > 0 || model.status);
	area_inequality(&model, (AreaInequalityOptions){NULL, ALL_AGES, DEFAULT_LIFE_OPTIONS, 1e5, {0.5, 1, 4}});
}

void
run_target(const char *text)
{
	static void (*const methods[])(int rows) = {try_poisson, try_gompertz, try_small_areas};
	int method = take_integer(0, COUNT_OF(methods) - 1);

	methods[method](take_integer(3, 24));
}
