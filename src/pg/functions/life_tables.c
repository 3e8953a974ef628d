/* Life tables and life expectancy. */
#include "pg/glue/arguments.h"

#include "core/base/statuses.h"

#include "core/life_tables/expectancy.h"
#include "pg/glue/cells_type.h"
#include "pg/glue/estimate_type.h"
#include "pg/glue/rows.h"

SQL_FUNCTION(life_table)
{
	Rows rows = begin_rows(fcinfo);
	LifeOptions options = life_option_args(fcinfo);
	AgeRange range = open_range_args(fcinfo);
	double radix = number_arg(fcinfo, "radix", 1e-6, MAX_AMOUNT), level = level_arg(fcinfo);
	Schedule given = cells_arg(fcinfo, "schedule"), bands = life_table_bands(&given, range, options);

	if (bands.count == 0)
		return end_rows_by_age(&rows, &given, range.from, bands.status);

	LifeTable table = new_life_table(&bands, options);
	const Estimate *ex = expectancies_by_age(&given, &bands, &table, level);

	for (int i = 0; i < table.count; i++)
	{
		const LifeBand *band = &table.bands[i];
		double alive = radix * band->alive;

		PUT_NUMBERS(&rows.row, band->age, band->width, band->rate, band->q, band->a, alive, alive * band->q,
		            alive * band->years, alive * ex[i].value, ex[i].value, ex[i].lower, ex[i].upper);
		end_row(&rows, ex[i].status);
	}
	return end_rows(&rows, bands.status);
}

SQL_FUNCTION(life_expectancy)
{
	AgeRange range = at_age_args(fcinfo);
	LifeOptions options = life_option_args(fcinfo);
	Schedule given = cells_arg(fcinfo, "schedule"), bands = life_table_bands(&given, range, options);
	Estimate estimate = life_expectancy_of(&given, &bands, options, level_arg(fcinfo));

	if (isnan(range.from) && bands.count > 0 && bands.ages[0] > 0)
		add_status(&estimate.status, STATUS(starts_late, bands.ages[0]));
	return estimate_result(fcinfo, estimate);
}

SQL_FUNCTION(probability_of_dying)
{
	Schedule given = cells_arg(fcinfo, "schedule");
	AgeRange range = {number_arg(fcinfo, "from_age", 0, MAX_AGE),
	                  number_arg(fcinfo, "to_age", 0, MAX_AGE + 1), NAN};

	check_age_range(range);
	return estimate_result(fcinfo,
	                       probability_of_dying(&given, range, life_option_args(fcinfo), level_arg(fcinfo)));
}
