/* Parts of the methods that SQL cannot see alone. */
#include "unit/unit.h"

#include "core/base/arrays.h"
#include "core/base/sorting.h"
#include "core/decomposition/stepwise.h"
#include "core/gompertz/gompertz_fit.h"
#include "core/laws/law_fit.h"
#include "core/registers/lexis_surface.h"

static Dual
log_band_rate(const Law *law, const double *parameters, double age)
{
	Hazard hazard;
	set_hazard(&hazard, law, NULL, parameters);
	return logarithm(law_band_rate(&hazard, age, age + 5));
}

static void
test_law_derivatives(void)
{
	Schedule schedule = new_cells(100);
	for (int age = 0; age < schedule.count; age++)
	{
		schedule.ages[age] = age;
		schedule.ends[age] = age + 1;
		schedule.exposure[age] = 1e5;
		schedule.deaths[age] =
		    500 / square(1 + age) + 10 + 50 * exp(-square(age - 22) / 40) + 3 * exp(0.095 * age);
	}
	for (const Law *law = laws; law < laws + standalone_law_count; law++)
	{
		LawModel model = fit_law(&schedule, law, (AgeRange){law->from_age, fmin(law->to_age, 100), NAN});
		double error = model.converged ? 0 : NAN;
		for (int k = 0; model.converged && k < model.count; k++)
			for (int age = (int) law->from_age; age < 85; age += 19)
			{
				double kept = model.parameters[k],
				       exact = log_band_rate(law, model.parameters, age).partials[k] * kept;
				model.parameters[k] = kept * (1 + 1e-6);
				double above = log_band_rate(law, model.parameters, age).value;
				model.parameters[k] = kept * (1 - 1e-6);
				error = worse(error, exact, (above - log_band_rate(law, model.parameters, age).value) / 2e-6);
				model.parameters[k] = kept;
			}
		within(core_format("the derivatives of %s are its differences", law->name), error, 1e-5);
	}
}

static void
test_whole_calendar(void)
{
	Accumulator table;
	double days = 0;
	accumulator_init(&table, lexis_shape((LexisForm){.has_dates = true}));
	for (int birth = FIRST_DAY; birth + 40000 <= LAST_DAY; birth += 9973)
	{
		lexis_add_plain_dates(&table, birth, birth + 17, birth + 40000, false);
		days += 40000 - 17;
	}
	Cells cells = lexis_surface((GatheredSpells){&table, {.has_dates = true}});
	within("no day is lost from the year 1 to 9999",
	       worse(0, 365.25 * sum_of(cells.exposure, cells.count), days), 1e-13);
}

static double
product(void *context, const double *rates, const double *sizes)
{
	return rates[0] * sizes[0];
}

static void
test_small_parts(void)
{
	double values[500], remainders[3], *parts[COMPONENTS], error = 0;
	int *order = ascending_order(filled(COUNT_OF(values), 0), COUNT_OF(values));
	for (int i = 0; i < COUNT_OF(values); i++)
		values[i] = sin(i * i);
	restore_order(values, order, COUNT_OF(values));
	within("restore_order sorts",
	       memcmp(order, ascending_order(values, COUNT_OF(values)), sizeof(int[COUNT_OF(values)])) != 0, 0);

	for (int step = -30; step <= 30; step += 4)
	{
		double z = step / 10.0;
		exponential_remainders(z, remainders, 3);
		error = worse(error, remainders[2], (expm1(z) - z) / square(z));
	}
	within("exponential remainders agree on both sides of their switch", error, 1e-14);

	replace_stepwise(
	    &(Stepwise){1, 1, {(double[]){2}, (double[]){3}}, {(double[]){5}, (double[]){7}}, NULL, product},
	    parts);
	within("a product's change splits by the other factor's mean",
	       worse(worse(0, parts[RATES][0], 3 * 5), parts[SIZES][0], 4 * 3.5), 1e-15);
}

void
test_methods(void)
{
	test_law_derivatives();
	test_whole_calendar();
	test_small_parts();
}
