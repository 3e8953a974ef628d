/* Life tables, life expectancy and lifespan variation. */
#include "pg/glue/rows.h"

#include "core/distributions/distances.h"
#include "core/laws/graduation.h"
#include "core/life_tables/table_checks.h"
#include "pg/glue/cells_type.h"

static Schedule
closed_bands(FunctionCallInfo fcinfo, const Schedule *given, int closure_index, AgeRange range,
             LifeOptions options)
{
	static const char *const closures[] = {"constant", "kannisto"};
	bool by_law = CHOOSE("closure", text_arg(fcinfo, closure_index, "closure"), closures) == 1;

	return by_law && isnan(range.to) ? kannisto_closed_bands(given, range, options)
	                                 : life_table_bands(given, range, options);
}

SQL_FUNCTION(life_table)
{
	Rows rows = begin_rows(fcinfo);
	LifeOptions options = life_option_args(fcinfo, 1);
	AgeRange range = {age_arg(fcinfo, 4, "from_age"), NAN, age_arg(fcinfo, 5, "open_age")};
	double radix = number_arg(fcinfo, 6, "radix", 1e-6, MAX_AMOUNT),
	       deviate = normal_deviate(level_arg(fcinfo, 7));
	Schedule given = cells_arg(fcinfo, 0), bands = closed_bands(fcinfo, &given, 8, range, options);
	LifeTable table = new_life_table(&bands, options);
	const double *variances = expectancy_variances(&table, &bands);
	const char *status = life_table_status(&table, &bands);
	double error = closing_error(&given, &bands);

	if (bands.count == 0)
		return end_rows_by_age(&rows, &given, range.from, bands.status);
	add_status(&status, few_deaths_doubt(&bands, DEATHS_FOR_EXPECTANCY));
	for (int i = 0; i < table.count; i++)
	{
		const LifeBand *band = &table.bands[i];
		Estimate ex = expectancy_estimate(&table, i, variances[i], deviate);
		double alive = radix * band->alive;

		ex.status = status;
		add_status(&ex.status, closing_doubt(&table, i, error, ex.upper - ex.value));
		PUT_NUMBERS(&rows.row, band->age, band->width, band->rate, band->q, band->a, alive, alive * band->q,
		            alive * band->years, alive * ex.value, ex.value, ex.lower, ex.upper);
		end_row(&rows, ex.status);
	}
	return end_rows(&rows, bands.status);
}

SQL_FUNCTION(life_expectancy)
{
	AgeRange range = age_range_args(fcinfo, 1);
	LifeOptions options = life_option_args(fcinfo, 4);
	double level = level_arg(fcinfo, 7);
	Schedule given = cells_arg(fcinfo, 0), bands = closed_bands(fcinfo, &given, 8, range, options);
	Estimate estimate = life_expectancy_of(&given, &bands, options, level);

	if (isnan(range.from) && bands.count > 0 && bands.ages[0] > 0)
		add_status(&estimate.status, starting_age_note(bands.ages[0]));
	return estimate_result(fcinfo, estimate);
}
