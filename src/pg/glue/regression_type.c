#include "pg/glue/regression_type.h"

#include "utils/builtins.h"
#include "utils/jsonb.h"

#include <gsl/gsl_cdf.h>

/* The columns that the terms use: those that are numbers, and each category with its column. */
typedef struct StoredColumns
{
	int number_count, category_count;
	const char **numbers, **category_columns, **categories;
} StoredColumns;

static StoredColumns
store_columns(const Terms *terms)
{
	int most = 0;

	for (int v = 0; v < terms->variable_count; v++)
		most += terms->variables[v].category_count;

	StoredColumns stored = {0, 0, NEW(const char *, MAX_VARIABLES), NEW(const char *, most),
	                        NEW(const char *, most)};

	for (const Variable *variable = terms->variables; variable < terms->variables + terms->variable_count;
	     variable++)
	{
		if (!variable->is_factor)
			stored.numbers[stored.number_count++] = variable->name;
		for (int i = 0; i < variable->category_count; i++)
		{
			stored.category_columns[stored.category_count] = variable->name;
			stored.categories[stored.category_count++] = variable->categories[i];
		}
	}
	return stored;
}

static Terms *
restore_terms(const Record *record, const StoredColumns *stored, const char **texts, int parts)
{
	Terms *terms = NEW(Terms, 1);
	Columns columns = {0, NEW(const char *, MAX_VARIABLES), NEW(bool, MAX_VARIABLES)};

	for (int i = 0; i < stored->number_count + stored->category_count; i++)
	{
		const char *name = i < stored->number_count ? stored->numbers[i]
		                                            : stored->category_columns[i - stored->number_count];

		if (position_of_name(name, columns.names, columns.count) >= 0)
			continue;
		check_limit(columns.count + 1, MAX_VARIABLES, "variables in the terms");
		columns.is_number[columns.count] = i < stored->number_count;
		columns.names[columns.count++] = name;
	}
	for (int part = 0; part < parts; part++)
		parse_terms(terms, texts[part] ? texts[part] : "", &columns);
	for (Variable *variable = terms->variables; variable < terms->variables + terms->variable_count;
	     variable++)
	{
		if (!variable->is_factor)
			continue;

		int first = position_of_name(variable->name, stored->category_columns, stored->category_count),
		    end = first;

		require_sound(record, first >= 0, "a factor has no categories");
		while (end < stored->category_count && strcmp(stored->category_columns[end], variable->name) == 0)
			end++;
		variable->categories = stored->categories + first;
		variable->category_count = end - first;
	}
	return terms;
}

void
regression_fields(Record *record, Regression *model, const char **texts, int parts)
{
	StoredColumns stored = {ANY_SIZE, ANY_SIZE};

	if (record->reading)
		*model = (Regression){.count = ANY_SIZE, .null_count = ANY_SIZE};
	else
		stored = model->count > 0 ? store_columns(model->design.terms) : (StoredColumns){0};
	for (int part = 0; part < parts; part++)
		field_text(record, &texts[part]);
	field_names(record, &stored.numbers, &stored.number_count);
	field_names(record, &stored.category_columns, &stored.category_count);
	field_names(record, &stored.categories, &stored.category_count);
	field_numbers(record, &model->parameters, &model->count);
	field_texts(record, &model->notes, &model->count);
	field_matrix(record, &model->covariance, &model->count, &model->count);
	field_matrix(record, &model->null_space, &model->null_count, &model->count);
	field_number(record, &model->rank);
	field_number(record, &model->log_likelihood);
	field_number(record, &model->aic);
	if (!record->reading || model->count == 0)
		return;
	model->design = new_design(restore_terms(record, &stored, texts, parts));
	require_sound(record, model->design.columns == model->count, "the parameters do not match the terms");
	require_finite(record, model->parameters, model->count);
	require_finite(record, model->covariance, (size_t) model->count * model->count);
	require_finite(record, model->null_space, (size_t) model->null_count * model->count);
}

void
outcome_fields(Record *record, bool *converged, const char **status, bool has_estimates)
{
	field_flag(record, converged);
	field_text(record, status);
	if (!has_estimates && !*status)
		*status = "the model has no estimates";
}

void
check_standard_curve(const Record *record, Curve *standard)
{
	require_sound(record, standard->count > 0 && standard->count <= MAX_BANDS,
	              "a relational model needs its standard");
	require_ascending(record, standard->ages, standard->count);
	require_finite(record, standard->hazards, standard->count);
	*standard = new_curve(standard->count, standard->ages, standard->hazards);
}

static void
read_profile_value(const JsonbValue *value, const char **text, double *number)
{
	*number = NAN;
	if (value->type == jbvString)
		*text = pnstrdup(value->val.string.val, value->val.string.len);
	else if (value->type == jbvBool)
		*text = value->val.boolean ? "true" : "false";
	else if (value->type == jbvNumeric)
	{
		*text = DatumGetCString(DirectFunctionCall1(numeric_out, NumericGetDatum(value->val.numeric)));
		*number = DatumGetFloat8(DirectFunctionCall1(numeric_float8, NumericGetDatum(value->val.numeric)));
	}
	else if (value->type == jbvBinary)
		*text = JsonbToCString(NULL, value->val.binary.data, value->val.binary.len);
}

Profile
profile_arg(FunctionCallInfo fcinfo, int index)
{
	if (PG_ARGISNULL(index))
		return (Profile){0};

	Jsonb *object = PG_GETARG_JSONB_P(index);

	if (!JB_ROOT_IS_OBJECT(object))
		core_fail(FAULT_VALUE, "Write it as '{\"sex\": \"male\", \"age\": 60}', or use to_jsonb on a row.",
		          "a profile must be a JSON object");

	int count = (int) JB_ROOT_COUNT(object);
	Profile profile = {0, NEW(const char *, count), NEW(const char *, count), NEW(double, count)};
	JsonbIterator *iterator = JsonbIteratorInit(&object->root);
	JsonbValue value;

	for (JsonbIteratorToken token; (token = JsonbIteratorNext(&iterator, &value, true)) != WJB_DONE;)
	{
		core_check_cancel();
		if (token == WJB_KEY)
			profile.names[profile.count] = pnstrdup(value.val.string.val, value.val.string.len);
		if (token != WJB_VALUE)
			continue;
		read_profile_value(&value, &profile.texts[profile.count], &profile.numbers[profile.count]);
		profile.count++;
	}
	return profile;
}

void
emit_coefficient(Rows *rows, const char *term, const char *category, Estimate estimate,
                 CoefficientOptions options)
{
	bool normal = isnan(options.degrees_of_freedom) || isnan(estimate.se);
	double margin = estimate.se * (normal ? normal_deviate(options.level)
	                                      : student_deviate(options.level, options.degrees_of_freedom));
	double statistic = estimate.se > 0 ? fabs(estimate.value / estimate.se) : NAN;
	double p_value = normal ? 2 * gsl_cdf_ugaussian_Q(statistic)
	                        : 2 * gsl_cdf_tdist_Q(statistic, options.degrees_of_freedom);

	put_text(&rows->row, term);
	put_text(&rows->row, category);
	if (options.as_ratio)
		PUT_NUMBERS(&rows->row, exp(estimate.value), exp(estimate.value) * estimate.se,
		            exp(estimate.value - margin), exp(estimate.value + margin));
	else
		PUT_NUMBERS(&rows->row, estimate.value, estimate.se, estimate.value - margin,
		            estimate.value + margin);
	put_number(&rows->row, isnan(statistic) ? NAN : p_value);
	end_row(rows, estimate.status);
}

Datum
regression_rows(FunctionCallInfo fcinfo, const Regression *model, double scale, CoefficientOptions options)
{
	Rows rows = begin_rows(fcinfo);

	for (int column = 0; column < model->count; column++)
	{
		const char *term, *category;
		Estimate estimate = {model->parameters[column], NAN, NAN,
		                     scale * sqrt(model->covariance[(size_t) column * model->count + column]),
		                     model->status};

		if (isnan(scale))
			add_status(&estimate.status, "quasi-Poisson errors need more rows than coefficients");
		name_column(&model->design, column, &term, &category);
		emit_coefficient(&rows, term, category,
		                 model->notes[column] ? no_estimate(model->notes[column]) : estimate, options);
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
