/* Excess deaths. */
#include "pg/functions/excess_deaths_type.h"

#include "catalog/pg_type.h"
#include "utils/builtins.h"
#include "utils/date.h"
#include "utils/jsonb.h"
#include "utils/rangetypes.h"

#include "core/base/statuses.h"
#include "core/excess_deaths/excess.h"
#include "pg/glue/arguments.h"
#include "pg/glue/estimate_type.h"
#include "pg/glue/json_options.h"
#include "pg/glue/rows.h"
#include "pg/glue/signature.h"
#include "pg/glue/dated_list.h"
#include "pg/glue/date_ranges.h"
#include "core/excess_deaths/ordinary_periods.h"

#define MOST_EXCLUDED 1000

static double
day_arg(FunctionCallInfo fcinfo, const char *name, double if_null)
{
	return is_null_arg(fcinfo, name) ? if_null : day_of_date(DatumGetDateADT(datum_arg(fcinfo, name)));
}

static void
read_excluded(FunctionCallInfo fcinfo, BaselineOptions *options)
{
	if (is_null_arg(fcinfo, "exclude"))
		return;

	TypeCacheEntry *type = lookup_type_cache(DATERANGEOID, TYPECACHE_RANGE_INFO);
	ArrayType *array = list_arg(fcinfo, "exclude", MOST_EXCLUDED, &options->excluded_count);
	DayRange *ranges = NEW(DayRange, options->excluded_count);
	Datum *elements;

	deconstruct_array(array, DATERANGEOID, type->typlen, type->typbyval, type->typalign, &elements, NULL,
	                  &options->excluded_count);
	for (int i = 0; i < options->excluded_count; i++)
	{
		DateADT from, to;

		ranges[i] = read_date_range(elements[i], &from, &to) ? (DayRange){day_of_date(from), day_of_date(to)}
		                                                     : (DayRange){NAN, NAN};
	}
	options->excluded = ranges;
}

/* The text of a key of an object that is itself under a key, or NULL. */
static const char *
nested_text(JsonbContainer *object, const char *outer, const char *inner)
{
	const JsonbValue *member = json_member(object, outer);

	if (!member || member->type != jbvBinary)
		return NULL;
	return as_utf8(json_text(json_member(member->val.binary.data, inner)));
}

static const StratumTraits *
traits_arg(FunctionCallInfo fcinfo, const DeathSeries *series)
{
	JsonbContainer *given =
	    object_arg(fcinfo, "strata",
	               "Write it as '{\"F65\": {\"age\": \"65-69\", \"sex\": \"female\"}}', or build it with "
	               "jsonb_object_agg.");
	StratumTraits *traits = NEW(StratumTraits, series->strata);

	for (int s = 0; s < series->strata; s++)
	{
		Scratch *scratch = scratch_open();
		const char *age = nested_text(given, series->names[s], "age");

		traits[s] = age ? given_traits(age, nested_text(given, series->names[s], "sex"))
		                : traits_in_label(as_utf8(series->names[s]));
		scratch_close(scratch);
		traits[s].region = nested_text(given, series->names[s], "region");
	}
	return traits;
}

static Excesses
excesses_of(FunctionCallInfo fcinfo, const DeathSeries *series)
{
	static const char *const methods[] = {[BASELINE_HARMONIC] = "harmonic",
	                                      [BASELINE_ONS] = "ons",
	                                      [BASELINE_EUROMOMO] = "euromomo",
	                                      [BASELINE_AVERAGE] = "average"};
	BaselineOptions options = {
	    CHOICE_ARG(fcinfo, "method", methods),
	    {day_of_date(DatumGetDateADT(datum_arg(fcinfo, "from_date"))), day_arg(fcinfo, "to_date", INFINITY)},
	    {day_arg(fcinfo, "baseline_from", NAN), day_arg(fcinfo, "baseline_to", NAN)},
	    .level = level_arg(fcinfo)};

	if (options.target.to <= options.target.from)
		core_fail(FAULT_VALUE, "to_date is the first day that is left out.",
		          "to_date must be after from_date");
	read_excluded(fcinfo, &options);
	if (options.method == BASELINE_ONS || options.method == BASELINE_EUROMOMO)
		options.traits = traits_arg(fcinfo, series);
	return excess_deaths(series, options);
}

SQL_FUNCTION(excess_deaths)
{
	Rows rows = begin_rows(fcinfo);
	DeathSeries series = death_series_arg(fcinfo);
	Excesses found = excesses_of(fcinfo, &series);

	for (const StratumExcess *one = found.items; one < found.items + found.count; one++)
	{
		Estimate excess = publishable(one->excess);

		put_text(&rows.row, one->name);
		PUT_NUMBERS(&rows.row, one->observed, one->expected, one->expected_se, excess.value, excess.lower,
		            excess.upper, one->expected > 0 ? 100 * excess.value / one->expected : NAN);
		end_row(&rows, excess.status);
	}
	return end_rows(&rows, NULL);
}

static void
put_periods(Rows *rows, const Excesses *found, const StratumExcess *stratum)
{
	const Timeline *timeline = &found->timeline;
	const double *variances = ordinary_variances(timeline, stratum->deaths, &stratum->baseline);

	for (int t = timeline->first; t < timeline->end; t++)
	{
		double z, deaths = stratum->deaths[t];
		Estimate range =
		    ordinary_range(&stratum->baseline, t, variances[t], deaths, timeline->options.level, &z);

		add_status(&range.status, isnan(deaths) ? STATUS(null_period) : NULL);
		add_status(&range.status, timeline->series->status);
		add_status(&range.status, found->doubts.of_baseline);
		add_status(&range.status, t >= found->doubts.first_incomplete ? found->doubts.of_last_periods : NULL);
		put_text(&rows->row, stratum->name);
		put_datum(&rows->row, DateADTGetDatum((DateADT) timeline->series->starts[t]), false);
		PUT_NUMBERS(&rows->row, deaths, deaths - range.value, isfinite(z) ? z : NAN);
		end_estimate_row(rows, range);
	}
}

SQL_FUNCTION(expected_deaths)
{
	Rows rows = begin_rows(fcinfo);
	DeathSeries series = death_series_arg(fcinfo);
	Excesses found = excesses_of(fcinfo, &series);

	/* A series has no more cells than a result may have rows, but all strata together come on top. */
	rows.most += series.count;
	for (int i = 0; i < found.count && found.timeline.first < found.timeline.end; i++)
		put_periods(&rows, &found, &found.items[i]);
	return end_rows(&rows, found.timeline.status);
}
