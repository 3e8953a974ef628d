/* Mortality laws and relational models. */
#include "pg/functions/laws_type.h"

#include "catalog/pg_type.h"
#include "utils/builtins.h"
#include "utils/fmgroids.h"

#include "core/base/statuses.h"
#include "core/laws/graduation.h"
#include "core/laws/law_comparison.h"
#include "pg/glue/arguments.h"
#include "pg/glue/cells_type.h"
#include "pg/glue/coefficient_rows.h"
#include "pg/glue/signature.h"

static const Law *
law_arg(FunctionCallInfo fcinfo)
{
	return find_law(text_arg(fcinfo, "law"), false);
}

SQL_FUNCTION(law_fit)
{
	Schedule schedule = cells_arg(fcinfo, "schedule");

	return law_model_result(fcinfo, fit_law(&schedule, law_arg(fcinfo), age_range_args(fcinfo)));
}

SQL_FUNCTION(brass_fit)
{
	Schedule schedule = cells_arg(fcinfo, "schedule"), standard = cells_arg(fcinfo, "standard");
	int parameters = DatumGetInt32(datum_arg(fcinfo, "parameters"));
	const char *vary = has_arg(fcinfo, "vary") ? text_arg(fcinfo, "vary") : NULL;
	/* The parameters of Hannerz's relation are in the order of the roles. */
	int all = (1 << ROLES) - 1, varied = vary ? parse_roles(vary) : all;

	if (vary && varied == 0)
		core_fail(FAULT_VALUE, "For example: vary => 'level, old'.", "vary names no parameter");
	return law_model_result(fcinfo,
	                        fit_relation(&schedule, &standard, relation_with(vary ? ROLES : parameters, true),
	                                     all & ~varied, age_range_args(fcinfo)));
}

/* As one text, whether it came so or as an array. */
static char *
vary_arg(FunctionCallInfo fcinfo)
{
	Datum vary = datum_arg(fcinfo, "vary");

	if (declared_type(fcinfo, "vary") == TEXTOID)
		return text_arg(fcinfo, "vary");
	check_limit((double) unpacked_size(vary), MAX_OPTION_BYTES, "bytes in vary");
	return TextDatumGetCString(
	    OidFunctionCall2(F_ARRAY_TO_STRING_ANYARRAY_TEXT, vary, CStringGetTextDatum(",")));
}

SQL_FUNCTION(joint_law_fit)
{
	return law_model_result(fcinfo, fit_joint_law(groups_arg(fcinfo, "schedules"), law_arg(fcinfo),
	                                              parse_roles(vary_arg(fcinfo)), age_range_args(fcinfo)));
}

SQL_FUNCTION(mortality_law)
{
	int count;
	const double *parameters = numbers_arg(fcinfo, "parameters", 100, &count);

	return law_model_result(fcinfo, given_law(law_arg(fcinfo), parameters, count));
}

SQL_FUNCTION(mortality_laws)
{
	Rows rows = begin_rows(fcinfo);

	for (const Law *law = laws; law < laws + standalone_law_count; law++)
	{
		int count = parameter_count(law);
		const char **names = NEW(const char *, count);
		double *lower = NEW(double, count), *upper = NEW(double, count);

		for (int k = 0; k < count; k++)
		{
			names[k] = law->parameters[k].name;
			lower[k] = law->parameters[k].lower;
			upper[k] = law->parameters[k].upper;
		}
		put_text(&rows.row, law->name);
		put_text(&rows.row, law->formula);
		field_texts(&rows.row, &names, &count);
		field_numbers(&rows.row, &lower, &count);
		field_numbers(&rows.row, &upper, &count);
		PUT_NUMBERS(&rows.row, law->from_age, law->to_age);
		put_text(&rows.row, law->source);
		end_row(&rows, NULL);
	}
	return end_rows(&rows, NULL);
}

SQL_FUNCTION(compare_laws)
{
	Rows rows = begin_rows(fcinfo);
	Schedule schedule = cells_arg(fcinfo, "schedule");
	const LawModel *best = compare_laws(&schedule, age_range_args(fcinfo));

	for (const LawModel *model = best; model < best + standalone_law_count; model++)
	{
		put_text(&rows.row, model->law->name);
		PUT_NUMBERS(&rows.row, parameter_count(model->law), model->deviance, model->log_likelihood,
		            law_aic(model), law_aic(model) - law_aic(best));
		field_flag(&rows.row, &(bool){model->converged});
		end_row(&rows, model->status);
	}
	return end_rows(&rows, NULL);
}

/* The parameter's own note stands in for the model's list of those on a bound. */
static Status
parameter_status(Status note, Status of_model)
{
	static const bool is_replaced[STATUS_NAMES] = {[STATUS_on_bound] = true};

	return note ? joined_statuses(note, without_codes(of_model, is_replaced)) : of_model;
}

SQL_FUNCTION(law_coefficients)
{
	Rows rows = begin_rows(fcinfo);
	LawModel model = law_model_arg(fcinfo);
	CoefficientOptions options = {level_arg(fcinfo), NAN, false};

	for (int k = 0; model.groups > 0 && k < model.count; k++)
	{
		bool varies = parameter_varies(&model, k);

		for (int g = 0; g < (varies ? model.groups : 1); g++)
		{
			Status note = model.notes[g * model.count + k];

			emit_coefficient(&rows, model.law->parameters[k].name, varies ? model.names[g] : NULL,
			                 (Estimate){model.parameters[g * model.count + k], NAN, NAN,
			                            note ? NAN : law_parameter_se(&model, g, k),
			                            parameter_status(note, model.status)},
			                 options);
		}
	}
	for (int k = 0; model.groups == 0 && model.law && k < parameter_count(model.law); k++)
		emit_coefficient(&rows, model.law->parameters[k].name, NULL, no_estimate(model.status), options);
	return end_rows(&rows, model.status);
}

static void
emit_graduated(Rows *rows, const LawModel *model, int group, double age)
{
	Graduated row = graduate(model, group, age);
	Status status = isnan(row.hazard.value + row.q.value) ? STATUS(no_hazard_here) : model->status;

	add_status(&status, extrapolation_doubt(model, group, age));
	put_text(&rows->row, model->names ? model->names[group] : NULL);
	PUT_NUMBERS(&rows->row, age, row.width, row.hazard.value, row.hazard.se, row.q.value, row.q.se,
	            row.survival.value, row.survival.se, row.rate,
	            row.exposure > 0 ? row.deaths / row.exposure : NAN, row.deaths, row.exposure, row.residual);
	end_row(rows, status);
}

SQL_FUNCTION(graduate)
{
	Rows rows = begin_rows(fcinfo);
	LawModel model = law_model_arg(fcinfo);
	int count = 0;
	const double *ages = is_null_arg(fcinfo, "ages") ? NULL : numbers_arg(fcinfo, "ages", MAX_GROUPS, &count);

	for (int i = 0; i < count; i++)
		check_band(ages[i], NAN);
	check_limit((double) count * model.groups, MAX_ROWS, "rows in one result");
	for (int g = 0; g < model.groups; g++)
	{
		Schedule own = ages || model.observed[g].count > 0
		                   ? model.observed[g]
		                   : fitted_schedule(&model, g, first_law_age(&model));

		for (int i = 0; i < (ages ? count : own.count); i++)
			emit_graduated(&rows, &model, g, ages ? ages[i] : own.ages[i]);
	}
	for (int i = 0; i < count && model.groups == 0; i++)
	{
		put_text(&rows.row, NULL);
		put_number(&rows.row, ages[i]);
		end_row(&rows, model.status);
	}
	return end_rows(&rows, model.status);
}

SQL_FUNCTION(fitted_schedule)
{
	LawModel model = law_model_arg(fcinfo);
	const char *group = has_arg(fcinfo, "grp") ? text_arg(fcinfo, "grp") : NULL;

	if (model.groups == 0)
		return cells_result(fcinfo, no_cells(model.status));
	if (!group && model.groups > 1)
		core_fail(FAULT_VALUE,
		          "Name one with fitted_schedule(model, grp), or take all with fitted_schedules(model).",
		          "the model has %d groups", model.groups);
	return cells_result(
	    fcinfo,
	    fitted_schedule(&model, group ? find_group(group, model.names, model.names ? model.groups : 0) : 0,
	                    first_law_age(&model)));
}

SQL_FUNCTION(fitted_schedules)
{
	LawModel model = law_model_arg(fcinfo);

	return cells_result(fcinfo, model.groups > 0 ? fitted_schedules(&model) : no_cells(model.status));
}
