#include "pg/glue/coefficient_rows.h"

#include "core/base/statuses.h"

void
emit_coefficient(Rows *rows, const char *term, const char *category, Estimate estimate,
                 CoefficientOptions options)
{
	double p_value = wald_test(&estimate, options);

	put_text(&rows->row, term);
	put_text(&rows->row, category);
	PUT_NUMBERS(&rows->row, estimate.value, estimate.se, estimate.lower, estimate.upper, p_value);
	end_row(rows, estimate.status);
}

/* Earlier versions stored the reason with no code. */
static Status
column_failure(Status note)
{
	return severity_of(note) == SEVERITY_INVALID ? note : with_code(note, STATUS_not_estimated);
}

Datum
regression_rows(FunctionCallInfo fcinfo, const Regression *model, double scale, CoefficientOptions options)
{
	Rows rows = begin_rows(fcinfo);

	/* An absorbed factor takes the place of the intercept. */
	for (int column = model->count > 0 && absorbed_variable(model->design.terms) >= 0; column < model->count;
	     column++)
	{
		const char *term, *category;
		Estimate estimate = {model->parameters[column], NAN, NAN,
		                     scale * sqrt(model->covariance[(size_t) column * model->count + column]),
		                     model->status};

		if (isnan(scale))
			add_status(&estimate.status, STATUS(no_dispersion));
		name_column(&model->design, column, &term, &category);
		emit_coefficient(&rows, term, category,
		                 model->notes[column] ? no_estimate(column_failure(model->notes[column])) : estimate,
		                 options);
	}
	return end_rows(&rows, model->status);
}

Datum
ratio_test_row(FunctionCallInfo fcinfo, RatioTest test)
{
	Rows rows = begin_rows(fcinfo);

	PUT_NUMBERS(&rows.row, test.chi_square, test.degrees_of_freedom, test.p_value);
	end_row(&rows, test.status);
	return end_rows(&rows, NULL);
}
