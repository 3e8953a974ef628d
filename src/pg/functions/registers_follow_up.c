/* A person's stays, death and histories as spells. */
#include "pg/functions/registers_type.h"

#include "catalog/pg_type.h"
#include "utils/builtins.h"

#include "pg/glue/date_ranges.h"
#include "pg/glue/dated_list.h"
#include "pg/glue/rows.h"
#include "pg/glue/signature.h"

typedef struct SpellRows
{
	Rows rows;
	int state_count;
} SpellRows;

/* A history that is NULL has no values. */
static History *
histories_arg(FunctionCallInfo fcinfo, int *count)
{
	Datum *elements;
	bool *nulls;

	*count = 0;
	if (is_null_arg(fcinfo, "histories"))
		return NULL;

	ArrayType *array = unpacked_array(datum_arg(fcinfo, "histories"));

	check_limit(ArrayGetNItems(ARR_NDIM(array), ARR_DIMS(array)), MAX_HISTORIES, "histories");
	deconstruct_array(array, ARR_ELEMTYPE(array), -1, false, TYPALIGN_DOUBLE, &elements, &nulls, count);

	History *histories = NEW(History, *count);

	for (int h = 0; h < *count; h++)
		if (!nulls[h])
			histories[h] = history_of(elements[h]);
	return histories;
}

static void
emit_spell(void *context, const Spell *spell)
{
	SpellRows *out = context;
	Record *row = &out->rows.row;

	put_datum(row, DateADTGetDatum(date_of_day(spell->days.from)), false);
	put_datum(row, DateADTGetDatum(date_of_day(spell->days.to)), false);
	put_datum(row, BoolGetDatum(spell->died), false);
	put_datum(row, text_array(spell->states, out->state_count), false);
	end_row(&out->rows, NULL);
}

/* It is called for each person of a register, so it does no more than it must. */
SQL_FUNCTION(follow_up)
{
	SpellRows out = {begin_rows(fcinfo)};
	Person person = {.died_on = is_null_arg(fcinfo, "died_on")
	                                ? NAN
	                                : day_of_date(DatumGetDateADT(datum_arg(fcinfo, "died_on")))};
	DateADT from, to;

	if (!read_date_range(datum_arg(fcinfo, "during"), &from, &to) || is_null_arg(fcinfo, "resident"))
		return end_rows(&out.rows, NULL);
	person.study = (Days){day_of_date(from), day_of_date(to)};
	person.stays = stays_of(datum_arg(fcinfo, "resident"), &person.stay_count);
	person.histories = histories_arg(fcinfo, &person.history_count);
	out.state_count = person.history_count;
	follow_up(&person, (SpellSink){emit_spell, &out});
	return end_rows(&out.rows, NULL);
}
