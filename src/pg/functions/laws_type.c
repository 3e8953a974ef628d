#include "pg/functions/laws_type.h"

#include "core/laws/graduation.h"
#include "pg/glue/arguments.h"
#include "pg/glue/cells_type.h"
#include "pg/glue/regression_type.h"

static void
observed_field(Record *record, LawModel *model)
{
	Record inner = open_field(record);
	Cells cells = record->reading ? (Cells){0} : observed_schedules(model);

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

static void
parameter_fields(Record *record, LawModel *model)
{
	bool reading = record->reading;
	const char *name = model->law ? model->law->name : NULL;
	int rows = reading ? ANY_SIZE : model->groups * model->count, loading_rows = rows, covariance_rows = rows,
	    covariance_columns = reading ? ANY_SIZE : model->count;
	double *covariance = reading ? NULL : law_covariances(model);

	field_text(record, &name);
	model->law = name ? find_law(name, true) : NULL;
	field_matrix(record, &model->parameters, &model->groups, &model->count);
	rows = model->groups * model->count;
	field_optional_labels(record, &model->names, model->groups);
	field_statuses(record, &model->notes, &rows);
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
	double aic = law_aic(model);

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

Datum
law_model_result(FunctionCallInfo fcinfo, LawModel model)
{
	Record record = result_record(fcinfo);

	model_fields(&record, &model);
	return record_datum(&record);
}

LawModel
law_model_arg(FunctionCallInfo fcinfo)
{
	LawModel model = no_law_model(NULL, STATUS(no_data));
	Record record;

	if (record_arg(fcinfo, "model", &record))
		model_fields(&record, &model);
	return model;
}
