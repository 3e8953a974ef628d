#include "pg/glue/arguments.h"

#include "catalog/pg_type.h"
#include "utils/builtins.h"

#include "pg/glue/signature.h"
#include "pg/glue/status_reader.h"
#include "core/laws/graduation.h"
#include "pg/glue/label_keys.h"

double
optional_number_arg(FunctionCallInfo fcinfo, const char *name, double low, double high)
{
	return optional_number_at(fcinfo, arg_index(fcinfo, name), name, low, high);
}

double
number_arg(FunctionCallInfo fcinfo, const char *name, double low, double high)
{
	return number_at(fcinfo, arg_index(fcinfo, name), name, low, high);
}

double
amount_arg(FunctionCallInfo fcinfo, const char *name)
{
	return amount_at(fcinfo, arg_index(fcinfo, name), name);
}

double
period_arg(FunctionCallInfo fcinfo, const char *name)
{
	return period_at(fcinfo, arg_index(fcinfo, name), name);
}

int
integer_arg(FunctionCallInfo fcinfo, const char *name, int low, int high)
{
	int value = DatumGetInt32(datum_arg(fcinfo, name));

	if (value > high)
		core_fail(FAULT_LIMIT, core_format("Give a value from %d to %d.", low, high),
		          "%s is %d: the limit is %d", name, value, high);
	check_between(value, low, high, name);
	return value;
}

bool
flag_arg(FunctionCallInfo fcinfo, const char *name)
{
	return DatumGetBool(datum_arg(fcinfo, name));
}

double
level_arg(FunctionCallInfo fcinfo)
{
	return number_arg(fcinfo, "level", 0.5, 0.999999);
}

double
per_arg(FunctionCallInfo fcinfo)
{
	return number_arg(fcinfo, "per", 1e-6, 1e12);
}

double
age_arg(FunctionCallInfo fcinfo, const char *name)
{
	return optional_number_arg(fcinfo, name, 0, MAX_AGE + 1);
}

char *
text_arg(FunctionCallInfo fcinfo, const char *name)
{
	return is_null_arg(fcinfo, name) ? NULL : option_text(datum_arg(fcinfo, name), name);
}

ArrayType *
list_arg(FunctionCallInfo fcinfo, const char *name, int limit, int *count)
{
	ArrayType *array = unpacked_array(datum_arg(fcinfo, name));

	*count = ArrayGetNItems(ARR_NDIM(array), ARR_DIMS(array));
	check_limit(*count, limit, core_format("elements in %s", name));
	if (ARR_NDIM(array) > 1 || array_contains_nulls(array))
		core_fail(FAULT_VALUE, "Give a plain list.", "%s must have one dimension and no NULL", name);
	return array;
}

double *
numbers_arg(FunctionCallInfo fcinfo, const char *name, int limit, int *count)
{
	return array_numbers(list_arg(fcinfo, name, limit, count), name);
}

const char **
texts_arg(FunctionCallInfo fcinfo, const char *name, int limit, int *count)
{
	*count = 0;
	if (is_null_arg(fcinfo, name))
		return NULL;
	return array_labels(list_arg(fcinfo, name, limit, count), count);
}

const char **
labels_arg(FunctionCallInfo fcinfo, const char *name, int limit, int *count)
{
	*count = 0;
	if (is_null_arg(fcinfo, name))
		return NULL;

	ArrayType *array = list_arg(fcinfo, name, limit, count);

	if (ARR_ELEMTYPE(array) == TEXTOID)
		return array_labels(array, count);

	LabelType type = label_type(ARR_ELEMTYPE(array), InvalidOid);
	ArrayIterator elements = array_create_iterator(array, 0, NULL);
	const char **labels = NEW(const char *, *count);
	Datum value;
	bool is_null;

	for (int i = 0; array_iterate(elements, &value, &is_null); i++)
	{
		core_check_cancel();
		labels[i] = fixed_spelling(&type, value);
		check_label_length(strlen(labels[i]));
	}
	return labels;
}

bool
record_arg(FunctionCallInfo fcinfo, const char *name, Record *record)
{
	int index = arg_index(fcinfo, name);

	if (!PG_ARGISNULL(index))
		*record = read_record(PG_GETARG_DATUM(index));
	return !PG_ARGISNULL(index);
}

bool
released_record_arg(FunctionCallInfo fcinfo, const char *name, const char *type_name, Record *record)
{
	Oid type = declared_type(fcinfo, name);

	if ((type != TEXTOID && type != RECORDOID) || is_null_arg(fcinfo, name))
		return record_arg(fcinfo, name, record);
	*record = read_record(written_composite(fcinfo, datum_arg(fcinfo, name), type, type_name));
	return true;
}

Sex
sex_arg(FunctionCallInfo fcinfo)
{
	return parse_sex(as_utf8(text_arg(fcinfo, "sex")));
}

char
decimal_mark_arg(FunctionCallInfo fcinfo)
{
	static const char *const marks[] = {".", ","};
	const char *mark = text_arg(fcinfo, "decimal_mark");

	return mark ? marks[CHOOSE("decimal mark", mark, marks)][0] : '\0';
}

uint32_t
seed_arg(FunctionCallInfo fcinfo)
{
	return (uint32_t) integer_arg(fcinfo, "seed", PG_INT32_MIN, PG_INT32_MAX);
}

const bool *
accept_arg(FunctionCallInfo fcinfo)
{
	int count = 0;
	const char **names =
	    has_arg(fcinfo, "accept") ? texts_arg(fcinfo, "accept", MOST_STATUS_CODES, &count) : NULL;
	bool *is_accepted = count > 0 ? NEW(bool, STATUS_NAMES) : NULL;

	for (int i = 0; i < count; i++)
		is_accepted[code_called(names[i])] = true;
	return is_accepted;
}

Simulation
simulation_args(FunctionCallInfo fcinfo)
{
	Simulation simulation = {.level = level_arg(fcinfo)};

	simulation.seed = seed_arg(fcinfo);
	simulation.draws = integer_arg(fcinfo, "simulations", 0, MAX_SIMULATIONS);
	if (simulation.draws > 0 && simulation.draws < fewest_draws(simulation.level))
		core_fail(FAULT_VALUE,
		          core_format("Use at least %.0f, or 0 for no confidence intervals.",
		                      fewest_draws(simulation.level)),
		          "%d simulations are too few for an interval at level %g", simulation.draws,
		          simulation.level);
	return simulation;
}

AgeRange
age_range_args(FunctionCallInfo fcinfo)
{
	AgeRange range = {age_arg(fcinfo, "from_age"), age_arg(fcinfo, "to_age"), age_arg(fcinfo, "open_age")};

	check_age_range(range);
	return range;
}

AgeRange
at_age_args(FunctionCallInfo fcinfo)
{
	AgeRange range = {age_arg(fcinfo, "at_age"), age_arg(fcinfo, "to_age"), age_arg(fcinfo, "open_age")};

	check_age_range(range);
	return range;
}

AgeRange
open_range_args(FunctionCallInfo fcinfo)
{
	return (AgeRange){age_arg(fcinfo, "from_age"), NAN, age_arg(fcinfo, "open_age")};
}

LifeOptions
life_option_args(FunctionCallInfo fcinfo)
{
	static const char *const methods[] = {
	    [METHOD_CHIANG] = "chiang", [METHOD_CONSTANT_HAZARD] = "constant_hazard"};
	static const char *const closures[] = {"constant", "kannisto"};
	LifeOptions options = DEFAULT_LIFE_OPTIONS;

	options.sex = sex_arg(fcinfo);
	if (has_arg(fcinfo, "a0"))
	{
		options.method = CHOOSE("life table method", text_arg(fcinfo, "method"), methods);
		options.a0 = optional_number_arg(fcinfo, "a0", 0, 1);
	}
	if (has_arg(fcinfo, "closure") && CHOICE_ARG(fcinfo, "closure", closures) == 1)
		options.close = kannisto_closed_bands;
	return options;
}
