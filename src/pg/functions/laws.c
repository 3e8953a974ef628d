/* Mortality laws and relational models. */
#include "pg/glue/regression_type.h"

#include "catalog/pg_type.h"
#include "utils/builtins.h"
#include "utils/fmgroids.h"

#include "core/laws/graduation.h"
#include "pg/glue/cells_type.h"

/* The observed bands of all groups, as one group_schedules. */
static Cells
joined_schedules(const LawModel *model)
{
	CellCollector collector = new_collector();

	for (int g = 0; g < model->groups; g++)
	{
		const Schedule *bands = &model->observed[g];

		for (int i = 0; i < bands->count; i++)
			collect_cell(&collector, g, 0, bands->ages[i], bands->ends[i], bands->deaths[i],
			             bands->exposure[i]);
	}
	return collected_cells(&collector, model->names ? model->names : (const char *[]){"all"}, false);
}

static void
observed_field(Record *record, LawModel *model)
{
	Record inner = open_field(record);
	Cells cells = record->reading ? (Cells){0} : joined_schedules(model);

	cells_fields(&inner, &cells);
	close_field(record, &inner);
	if (!record->reading)
		return;

	Groups groups = split_groups(&cells);

	require_sound(record, groups.count == model->groups || (groups.count == 0 && model->groups == 1),
	              "the observed groups do not match the parameters");
	require_finite(record, cells.ages, cells.count);
	for (int i = 0; i < cells.count; i++)
		require_sound(record, !isnan(cells.ends[i] + cells.deaths[i] + cells.exposure[i]),
		              "an observed band is incomplete");
	model->observed = groups.members;
}

static double *
covariances(const LawModel *model)
{
	int count = model->count;
	double *covariance = model->factors ? NEW(double, model->groups *count *count) : NULL;

	for (size_t at = 0; covariance && at < (size_t) model->groups * count * count; at++)
	{
		size_t row = at / count, column = row - row % count + at % count;

		covariance[at] = dot(model->loadings + row * model->factors,
		                     model->loadings + column * model->factors, model->factors);
	}
	return covariance;
}

static void
parameter_fields(Record *record, LawModel *model)
{
	bool reading = record->reading;
	const char *name = model->law ? model->law->name : NULL;
	int rows = reading ? ANY_SIZE : model->groups * model->count, loading_rows = rows, covariance_rows = rows,
	    covariance_columns = reading ? ANY_SIZE : model->count;
	double *covariance = reading ? NULL : covariances(model);

	field_text(record, &name);
	model->law = name ? find_law(name, true) : NULL;
	field_matrix(record, &model->parameters, &model->groups, &model->count);
	rows = model->groups * model->count;
	field_optional_texts(record, &model->names, model->groups);
	field_texts(record, &model->notes, &rows);
	field_matrix(record, &covariance, &covariance_rows, &covariance_columns);
	field_matrix(record, &model->loadings, &loading_rows, &model->factors);
	if (!reading || model->groups == 0)
		return;
	check_limit(model->groups, MAX_JOINT_GROUPS, "groups in a joint fit");
	require_sound(record,
	              model->law && parameter_count(model->law) == model->count &&
	                  (model->names || model->groups == 1),
	              "the parameters do not match the law or the groups");
	require_sound(record,
	              model->factors == 0 || (loading_rows == rows && model->factors >= model->count &&
	                                      model->factors <= model->count + ROLES),
	              "the loadings do not match the parameters");
	require_finite(record, model->parameters, rows);
	require_finite(record, model->loadings, (size_t) rows * model->factors);
	for (int g = 0; model->names && g < model->groups; g++)
		require_sound(record, model->names[g] != NULL, "a name is NULL");
}

static void
model_fields(Record *record, LawModel *model)
{
	Curve *standard = &model->standard;
	double aic = 2 * (model->rank - model->log_likelihood);

	if (record->reading)
		*model = (LawModel){
		    .groups = ANY_SIZE, .count = ANY_SIZE, .factors = ANY_SIZE, .standard.count = ANY_SIZE};
	parameter_fields(record, model);
	field_numbers(record, &standard->ages, &standard->count);
	field_numbers(record, &standard->hazards, &standard->count);
	observed_field(record, model);
	field_number(record, &model->rank);
	field_number(record, &model->log_likelihood);
	field_number(record, &aic);
	field_number(record, &model->deviance);
	outcome_fields(record, &model->converged, &model->status, model->groups > 0);
	if (record->reading && model->groups > 0 && model->law->relational)
		check_standard_curve(record, standard);
}

static Datum
model_result(FunctionCallInfo fcinfo, LawModel model)
{
	Record record = result_record(fcinfo);

	model_fields(&record, &model);
	return record_datum(&record);
}

static LawModel
model_arg(FunctionCallInfo fcinfo)
{
	LawModel model = no_law_model(NULL, "no data");

	if (!PG_ARGISNULL(0))
	{
		Record record = read_record(PG_GETARG_DATUM(0));

		model_fields(&record, &model);
	}
	return model;
}

static const Law *
law_arg(FunctionCallInfo fcinfo, int index)
{
	return find_law(text_arg(fcinfo, index, "law"), false);
}

SQL_FUNCTION(law_fit)
{
	Schedule schedule = cells_arg(fcinfo, 0);

	return model_result(fcinfo, fit_law(&schedule, law_arg(fcinfo, 1), age_range_args(fcinfo, 2)));
}

SQL_FUNCTION(brass_fit)
{
	Schedule schedule = cells_arg(fcinfo, 0), standard = cells_arg(fcinfo, 1);

	require_arg(fcinfo, 2, "parameters");
	return model_result(fcinfo, fit_relation(&schedule, &standard, relation_with(PG_GETARG_INT32(2), true),
	                                         age_range_args(fcinfo, 3)));
}

/* As one text, whether it came so or as an array. */
static char *
vary_arg(FunctionCallInfo fcinfo, int index)
{
	require_arg(fcinfo, index, "vary");
	if (declared_type(fcinfo, index) == TEXTOID)
		return text_arg(fcinfo, index, "vary");
	return TextDatumGetCString(
	    OidFunctionCall2(F_ARRAY_TO_STRING_ANYARRAY_TEXT, PG_GETARG_DATUM(index), CStringGetTextDatum(",")));
}

SQL_FUNCTION(joint_law_fit)
{
	static const char *const roles[] = {"level", "infant", "adult", "old", "old_age"};
	char *list = vary_arg(fcinfo, 2), *rest = NULL;
	int vary = 0;

	for (const char *word = strtok_r(list, "{}, +\"", &rest); word; word = strtok_r(NULL, "{}, +\"", &rest))
	{
		int role = CHOOSE("kind of parameter", word, roles);

		vary |= role < ROLES ? 1 << role : OLD;
	}
	return model_result(
	    fcinfo, fit_joint_law(groups_arg(fcinfo, 0), law_arg(fcinfo, 1), vary, age_range_args(fcinfo, 3)));
}

SQL_FUNCTION(mortality_law)
{
	int count;
	const double *parameters = numbers_arg(fcinfo, 1, "parameters", 100, &count);

	return model_result(fcinfo, given_law(law_arg(fcinfo, 0), parameters, count));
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
	Schedule given = cells_arg(fcinfo, 0), bands = law_bands(&given, age_range_args(fcinfo, 1));
	LawSearch *search = new_law_search(&bands, NULL, NAN);
	LawModel *models = NEW(LawModel, standalone_law_count);
	double *aics = NEW(double, standalone_law_count);

	for (int i = 0; i < standalone_law_count; i++)
	{
		models[i] = bands.count == 0 ? no_law_model(&laws[i], bands.status)
		                             : fit_searched_law(search, &bands, &laws[i], NULL);
		aics[i] = 2 * (models[i].rank - models[i].log_likelihood);
	}

	const int *order = ascending_order(aics, standalone_law_count);

	for (int i = 0; i < standalone_law_count; i++)
	{
		const LawModel *model = &models[order[i]];

		put_text(&rows.row, model->law->name);
		PUT_NUMBERS(&rows.row, parameter_count(model->law), model->deviance, model->log_likelihood,
		            aics[order[i]], aics[order[i]] - aics[order[0]]);
		field_flag(&rows.row, &(bool){model->converged});
		end_row(&rows, model->status);
	}
	return end_rows(&rows, NULL);
}

SQL_FUNCTION(law_coefficients)
{
	Rows rows = begin_rows(fcinfo);
	LawModel model = model_arg(fcinfo);
	CoefficientOptions options = {level_arg(fcinfo, 1), NAN, false};

	for (int k = 0; model.groups > 0 && k < model.count; k++)
	{
		bool varies = false;
		for (int g = 1; g < model.groups; g++)
			varies |= model.parameters[g * model.count + k] != model.parameters[k];
		for (int g = 0; g < (varies ? model.groups : 1); g++)
		{
			const char *note = model.notes[g * model.count + k];

			emit_coefficient(&rows, model.law->parameters[k].name, varies ? model.names[g] : NULL,
			                 (Estimate){model.parameters[g * model.count + k], NAN, NAN,
			                            note ? NAN : law_parameter_se(&model, g, k),
			                            note ? note : model.status},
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
	const char *status =
	    isnan(row.hazard.value + row.q.value) ? "the law has no usable hazard at this age" : model->status;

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
	LawModel model = model_arg(fcinfo);
	int count = 0;
	const double *ages = PG_ARGISNULL(1) ? NULL : numbers_arg(fcinfo, 1, "ages", MAX_GROUPS, &count);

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
	LawModel model = model_arg(fcinfo);
	const char *group = PG_NARGS() > 1 ? text_arg(fcinfo, 1, "grp") : NULL;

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
	LawModel model = model_arg(fcinfo);

	return cells_result(fcinfo, model.groups > 0 ? fitted_schedules(&model) : no_cells(model.status));
}
