/* Reading a publisher's table. */
#include "pg/glue/age_ranges.h"

#include "catalog/pg_type.h"
#include "utils/builtins.h"
#include "utils/datum.h"
#include "utils/jsonb.h"

#include "core/files/audit.h"
#include "core/files/reader.h"
#include "pg/glue/arguments.h"
#include "pg/glue/file_text.h"
#include "pg/glue/json_options.h"
#include "pg/glue/rows.h"
#include "pg/glue/signature.h"

#define HOW_TO_GIVE_MEANINGS "Give each label its meaning, as in '{\"999\": \"total\"}'."

static void
read_column_roles(FunctionCallInfo fcinfo, FileOptions *options)
{
	JsonbContainer *columns =
	    object_arg(fcinfo, "columns", "Give each heading its role, as in '{\"decile\": \"label\"}'.");
	JsonbValue item;

	if (!columns)
		return;
	check_limit(JsonContainerSize(columns), MAX_FILE_LABELS, "entries in columns");

	JsonbIterator *iterator = JsonbIteratorInit(columns);

	options->column_names = NEW(const char *, MAX_FILE_LABELS);
	options->column_roles = NEW(ColumnRole, MAX_FILE_LABELS);
	for (JsonbIteratorToken token; (token = JsonbIteratorNext(&iterator, &item, true)) != WJB_DONE;)
		if (token == WJB_KEY)
			options->column_names[options->column_count] = as_utf8(json_text(&item));
		else if (token == WJB_VALUE)
			options->column_roles[options->column_count++] = CHOOSE("role", json_text(&item), role_names);
}

/* A member that is an object holds the meanings within the column of its name. */
static void
add_meanings(JsonbContainer *object, const char *column, FileOptions *options)
{
	JsonbIterator *iterator = JsonbIteratorInit(object);
	const char *key = NULL;
	JsonbValue item;

	check_limit(JsonContainerSize(object), MAX_MEANINGS, "entries in meanings");
	for (JsonbIteratorToken token; (token = JsonbIteratorNext(&iterator, &item, true)) != WJB_DONE;)
		if (token == WJB_KEY)
			key = as_utf8(json_text(&item));
		else if (token == WJB_VALUE && !column && item.type == jbvBinary &&
		         JsonContainerIsObject(item.val.binary.data))
			add_meanings(item.val.binary.data, key, options);
		else if (token == WJB_VALUE)
		{
			if (item.type != jbvString && item.type != jbvNumeric)
				core_fail(FAULT_VALUE, HOW_TO_GIVE_MEANINGS, "a meaning must be a text or a number");
			check_limit(options->meaning_count + 1, MAX_MEANINGS, "entries in meanings");
			options->meanings[options->meaning_count++] = (Meaning){column, key, as_utf8(json_text(&item))};
		}
}

static void
read_meanings(FunctionCallInfo fcinfo, FileOptions *options)
{
	JsonbContainer *meanings =
	    has_arg(fcinfo, "meanings") ? object_arg(fcinfo, "meanings", HOW_TO_GIVE_MEANINGS) : NULL;

	options->meanings = NEW(Meaning, MAX_MEANINGS);
	if (meanings)
		add_meanings(meanings, NULL, options);
}

static FileOptions
file_option_args(FunctionCallInfo fcinfo)
{
	static const char *const dashes[] = {"zero", "missing"};
	const char *dash = text_arg(fcinfo, "dash");
	FileOptions options = {.decimal_mark = decimal_mark_arg(fcinfo),
	                       .dash =
	                           dash ? DASH_ZERO + CHOOSE("meaning of a dash", dash, dashes) : DASH_UNSETTLED,
	                       .keeps_totals = flag_arg(fcinfo, "totals"),
	                       .shows_all_labels = flag_arg(fcinfo, "all_labels"),
	                       .open_age = optional_number_arg(fcinfo, "open_age", 0, MAX_AGE),
	                       .to_age = age_arg(fcinfo, "to_age")};

	read_column_roles(fcinfo, &options);
	read_meanings(fcinfo, &options);
	options.sex_codes = texts_arg(fcinfo, "sex_codes", 3, &options.sex_code_count);
	for (int i = 0; i < options.sex_code_count; i++)
		options.sex_codes[i] = as_utf8(options.sex_codes[i]);
	return options;
}

static const Table *
table_arg(FunctionCallInfo fcinfo, Findings *findings)
{
	FileOptions options = file_option_args(fcinfo);

	SheetList found = sheets_arg(fcinfo, &options, findings);
	const Table *table = read_table(found.sheets[0], &options, findings);

	audit_table(table, findings);
	return table;
}

static void
put_utf8(Record *row, const char *text)
{
	put_text(row, text ? core_shown_text(text) : NULL);
}

static void
push_string(JsonbParseState **state, JsonbIteratorToken token, const char *utf8)
{
	const char *text = core_shown_text(utf8);

	pushJsonbValue(state, token,
	               &(JsonbValue){.type = jbvString, .val.string = {(int) strlen(text), (char *) text}});
}

/* Neighbouring figures mostly have the same labels and band, so the last of each is kept. */
typedef struct LastRow
{
	const char *labels[FIRST_LABEL + MAX_FILE_LABELS];
	Jsonb *object;
	double age, end;
	Datum range;
} LastRow;

static Datum
labels_of(const Table *table, const Figure *figure, LastRow *last)
{
	bool is_same = last->object != NULL;

	for (int d = 0; d < table->dimension_count; d++)
	{
		const char *label = shown_label(table, d, figure);

		is_same &= label == last->labels[d];
		last->labels[d] = label;
	}
	if (!is_same)
	{
		JsonbParseState *state = NULL;

		pushJsonbValue(&state, WJB_BEGIN_OBJECT, NULL);
		for (int d = 0; d < table->dimension_count; d++)
			if (last->labels[d])
			{
				push_string(&state, WJB_KEY, table->dimensions[d].name);
				push_string(&state, WJB_VALUE, last->labels[d]);
			}
		last->object = JsonbValueToJsonb(pushJsonbValue(&state, WJB_END_OBJECT, NULL));
	}
	return datumCopy(JsonbPGetDatum(last->object), false, -1);
}

static void
emit_figure(Rows *rows, const Table *table, const Figure *figure, LastRow *last)
{
	TidyRow row = tidy_row(table, figure);

	if (!isnan(row.age) && (row.age != last->age || row.end != last->end))
	{
		last->age = row.age;
		last->end = row.end;
		last->range = age_range_datum(row.age, row.end);
	}
	put_utf8(&rows->row, row.measure);
	put_number(&rows->row, row.period);
	put_text(&rows->row, row.sex);
	put_datum(&rows->row, isnan(row.age) ? 0 : datumCopy(last->range, false, -1), isnan(row.age));
	put_number(&rows->row, row.value);
	put_utf8(&rows->row, row.flag);
	put_datum(&rows->row, labels_of(table, figure, last), false);
	put_integer(&rows->row, row.line, false);
	end_row(rows, NULL);
}

SQL_FUNCTION(read_counts)
{
	Rows rows = begin_rows(fcinfo);
	Findings findings = new_findings();
	const Table *table = table_arg(fcinfo, &findings);
	const int batch = 1000;

	raise_warnings(fcinfo, &findings);
	rows.most = MAX_FILE_CELLS;
	for (int first = 0; first < table->figure_count; first += batch)
	{
		Scratch *scratch = scratch_open();
		LastRow last = {.age = NAN};

		for (int i = first; i < first + batch && i < table->figure_count; i++)
			if (is_in_result(table, &table->figures[i]))
				emit_figure(&rows, table, &table->figures[i], &last);
		scratch_close(scratch);
	}
	return end_rows(&rows, NULL);
}

/* The reader holds nothing but memory, so its refusal of a file can be caught and shown as a row. */
static ErrorData *
refusal_of(FunctionCallInfo fcinfo, Findings *findings)
{
	MemoryContext caller = CurrentMemoryContext;
	ErrorData *volatile refusal = NULL;

	PG_TRY();
	{
		table_arg(fcinfo, findings);
	}
	PG_CATCH();
	{
		MemoryContextSwitchTo(caller);
		if (geterrcode() != ERRCODE_INVALID_TEXT_REPRESENTATION)
			PG_RE_THROW();
		refusal = CopyErrorData();
		FlushErrorState();
	}
	PG_END_TRY();
	return refusal;
}

SQL_FUNCTION(describe_file)
{
	Rows rows = begin_rows(fcinfo);
	Findings findings = new_findings();
	const ErrorData *refusal = refusal_of(fcinfo, &findings);

	for (const Finding *found = findings.items; found < findings.items + findings.count; found++)
	{
		put_text(&rows.row, found->topic);
		put_utf8(&rows.row, found->text);
		put_integer(&rows.row, found->line, found->line == 0);
		end_row(&rows, found->warning);
	}
	if (refusal)
	{
		put_text(&rows.row, "error");
		put_text(&rows.row, refusal->message);
		end_row(&rows, refusal->hint ? STATUS(refusal_hint, refusal->hint) : STATUS(file_refused));
	}
	return end_rows(&rows, NULL);
}
