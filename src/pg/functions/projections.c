/* Lines through the periods' coefficients, and projections. */
#include "pg/functions/projections_type.h"

#include "core/projections/projected_indicators.h"
#include "pg/glue/arguments.h"
#include "pg/glue/coefficient_rows.h"
#include "pg/glue/standard_type.h"

SQL_FUNCTION(trend_coefficients)
{
	Rows rows = begin_rows(fcinfo);
	TrendModel model = trend_model_arg(fcinfo);
	double level = level_arg(fcinfo);

	for (int c = 0; model.period_count > 0 && c < model.coefficient_count; c++)
	{
		PeriodLine line = fit_line_through(&model, model.coefficients, model.coefficient_count, c);
		Status status =
		    line.count < 2
		        ? STATUS(too_few_coefficients)
		        : joined_statuses(line.count == 2 ? STATUS(limits_need_three_periods) : NULL, model.status);

		emit_coefficient(&rows, model.terms[c], model.categories[c],
		                 (Estimate){line.slope, NAN, NAN, line.slope_se, status},
		                 (CoefficientOptions){level, line.count - 2, false});
	}
	return end_rows(&rows, model.status);
}

SQL_FUNCTION(coefficient_trends)
{
	Rows rows = begin_rows(fcinfo);
	TrendModel model = trend_model_arg(fcinfo);
	double origin = period_arg(fcinfo, "origin"), unit = number_arg(fcinfo, "unit", 1e-6, 1e9);

	for (int c = 0; model.period_count > 0 && c < model.coefficient_count; c++)
	{
		PeriodLine line = fit_line_through(&model, model.coefficients, model.coefficient_count, c);

		for (int t = 0, at = c; t < model.period_count; t++, at += model.coefficient_count)
		{
			put_text(&rows.row, model.terms[c]);
			put_text(&rows.row, model.categories[c]);
			PUT_NUMBERS(&rows.row, model.periods[t], model.coefficients[at], model.se[at],
			            line_at(line, model.periods[t]),
			            line_at(line, isnan(origin) ? model.periods[model.period_count - 1] : origin),
			            unit * line.slope);
			end_row(&rows, line.count < 2 ? STATUS(too_few_coefficients) : model.status);
		}
	}
	return end_rows(&rows, model.status);
}

static ScenarioOptions
scenario_args(FunctionCallInfo fcinfo)
{
	static const char *const scenarios[] = {[CONTINUED] = "continued",
	                                        [FROZEN_INEQUALITY] = "frozen_inequality",
	                                        [FROZEN_COMPOSITION] = "frozen_composition",
	                                        [FROZEN_BOTH] = "frozen_both",
	                                        [CLOSING_GAPS] = "closing_gaps"};

	return (ScenarioOptions){CHOICE_ARG(fcinfo, "scenario", scenarios), period_arg(fcinfo, "frozen_at"),
	                         optional_number_arg(fcinfo, "target_share", 0, 1),
	                         period_arg(fcinfo, "target_period"), flag_arg(fcinfo, "smooth")};
}

static const double *
periods_arg(FunctionCallInfo fcinfo, int *count)
{
	const double *periods = numbers_arg(fcinfo, "periods", MAX_PERIODS, count);

	for (int t = 0; t < *count; t++)
		check_between(periods[t], -MAX_AMOUNT, MAX_AMOUNT, "period");
	return periods;
}

SQL_FUNCTION(project_rates)
{
	Rows rows = begin_rows(fcinfo);
	TrendModel model = trend_model_arg(fcinfo);
	Projection projection = new_projection(&model, scenario_args(fcinfo));
	int count;
	const double *periods = periods_arg(fcinfo, &count), per = per_arg(fcinfo);

	check_limit((double) count * projection.cells, MAX_ROWS, "rows in one result");
	for (int t = 0; projection.cells == 0 && t < count; t++)
	{
		put_number(&rows.row, periods[t]);
		end_row(&rows, projection.status);
	}
	for (int t = 0; projection.cells > 0 && t < count; t++)
	{
		project(&projection, periods[t], -1);
		for (int i = 0; i < model.band_count; i++)
			for (int g = 0, cell = i; g < model.group_count; g++, cell += model.band_count)
			{
				PUT_NUMBERS(&rows.row, periods[t], model.ages[i]);
				put_text(&rows.row, model.groups[g]);
				PUT_NUMBERS(&rows.row, projection.shares[cell], per * projection.rates[cell]);
				end_row(&rows, isnan(projection.rates[cell] + projection.shares[cell])
				                   ? STATUS(cell_without_trend)
				                   : projection.status);
			}
	}
	return end_rows(&rows, projection.status);
}

SQL_FUNCTION(project_indicators)
{
	Rows rows = begin_rows(fcinfo);
	TrendModel model = trend_model_arg(fcinfo);
	Projection projection = new_projection(&model, scenario_args(fcinfo));
	int count, found;
	const double *periods = periods_arg(fcinfo, &count), per = per_arg(fcinfo), level = level_arg(fcinfo);
	LifeOptions life = life_option_args(fcinfo);
	const Standard *standard = optional_standard_arg(fcinfo);

	missing_indicators(&model, NULL, &found);
	check_limit((double) count * found, MAX_ROWS, "rows in one result");

	IndicatorPlan *plan = projection.cells > 0 ? plan_indicators(&projection, standard, life, per) : NULL;

	for (int t = 0; t < count; t++)
	{
		Scratch *scratch = scratch_open();
		const Indicator *indicators = plan ? project_indicators(plan, periods[t], level, &found)
		                                   : missing_indicators(&model, projection.status, &found);

		for (int m = 0; m < found; m++)
		{
			put_number(&rows.row, periods[t]);
			put_text(&rows.row, indicators[m].name);
			put_text(&rows.row, indicators[m].group);
			end_estimate_row(&rows, indicators[m].estimate);
		}
		scratch_close(scratch);
	}
	return end_rows(&rows, projection.status);
}
