#include "pg/glue/regression_type.h"

#include "core/base/arrays.h"

/* The columns that the terms use: those that are numbers or absorbed, and each category with its column. */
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
		most += terms->variables[v].is_absorbed ? 0 : terms->variables[v].category_count;

	StoredColumns stored = {0, 0, NEW(const char *, MAX_VARIABLES), NEW(const char *, most),
	                        NEW(const char *, most)};

	for (const Variable *variable = terms->variables; variable < terms->variables + terms->variable_count;
	     variable++)
	{
		if (!variable->is_factor || variable->is_absorbed)
			stored.numbers[stored.number_count++] = variable->name;
		for (int i = 0; i < variable->category_count && !variable->is_absorbed; i++)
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
	{
		const char *text = texts[part] ? texts[part] : "";

		check_limit((double) strlen(text), MAX_TERMS_BYTES, "bytes in the terms");
		parse_terms(terms, text, &columns);
	}
	for (Variable *variable = terms->variables; variable < terms->variables + terms->variable_count;
	     variable++)
	{
		if (!variable->is_factor || variable->is_absorbed)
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
	field_statuses(record, &model->notes, &model->count);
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
outcome_fields(Record *record, bool *converged, Status *status, bool has_estimates)
{
	field_flag(record, converged);
	field_status(record, status);
	if (!has_estimates && severity_of(*status) < SEVERITY_INVALID)
		add_status(status, STATUS(no_estimates));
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
