/* Disclosure control, and rules of reliability. */
#include "pg/functions/publishing_type.h"

#include "catalog/pg_type.h"
#include "utils/builtins.h"

#include "core/publishing/reliability.h"
#include "core/publishing/suppression.h"
#include "pg/glue/arguments.h"
#include "pg/glue/estimate_type.h"
#include "pg/glue/rows.h"
#include "pg/glue/signature.h"

/* Cells that the table no longer has are passed over. */
static void
mark_earlier(FunctionCallInfo fcinfo, const char *name, const CrossTable *table, Visibility mark,
             Visibility *cells)
{
	if (is_null_arg(fcinfo, name) || table->cells.count == 0)
		return;

	ArrayType *array = unpacked_array(datum_arg(fcinfo, name));
	int count;
	const char **categories = category_texts(array, &count);

	if (count > 0 && ARR_DIMS(array)[ARR_NDIM(array) - 1] != table->dimensions)
		core_fail(FAULT_VALUE, "Gather the last release's cells with array_agg(categories).",
		          "each cell in %s must have %d categories", name, table->dimensions);
	for (int i = 0; i < count; i += table->dimensions)
	{
		int cell = find_table_cell(table, categories + i);

		if (cell >= 0)
			cells[cell] = mark;
	}
}

static Datum
categories_of(const CrossTable *table, int cell)
{
	Datum elements[MOST_DIMENSIONS];
	bool is_total[MOST_DIMENSIONS];

	for (int d = 0; d < table->dimensions; d++)
	{
		uint64_t code = cell_key(&table->cells, cell)[d];

		is_total[d] = code == 0;
		elements[d] = is_total[d] ? 0 : CStringGetTextDatum(table->axes[d].names[code - 1]);
	}
	return PointerGetDatum(construct_md_array(elements, is_total, 1, (int[]){table->dimensions}, (int[]){1},
	                                          TEXTOID, -1, false, TYPALIGN_INT));
}

SQL_FUNCTION(suppress)
{
	static const char *const reasons[] = {[CELL_SMALL] = "primary",
	                                      [CELL_HIDDEN_BEFORE] = "hidden before",
	                                      [CELL_SECONDARY] = "secondary",
	                                      [CELL_WITHDRAWN] = "secondary, but shown before"};
	Rows rows = begin_rows(fcinfo);
	SuppressionRule rule = {number_arg(fcinfo, "min_count", 1, MAX_AMOUNT), flag_arg(fcinfo, "hide_zeros")};
	Tabulation tabulation = tabulation_arg(fcinfo);
	CrossTable table = cross_table(&tabulation);
	Visibility *cells = NEW(Visibility, table.cells.count);

	mark_earlier(fcinfo, "shown_before", &table, CELL_SHOWN_BEFORE, cells);
	mark_earlier(fcinfo, "hidden_before", &table, CELL_HIDDEN_BEFORE, cells);
	suppress_cells(&table, rule, cells);
	for (int cell = 0; cell < table.cells.count; cell++)
	{
		put_datum(&rows.row, categories_of(&table, cell), false);
		put_number(&rows.row, reasons[cells[cell]] ? NAN : table_count(&table, cell));
		put_text(&rows.row, reasons[cells[cell]]);
		end_row(&rows, NULL);
	}
	return end_rows(&rows, NULL);
}

SQL_FUNCTION(reliability)
{
	static const char *const rules[] = {
	    [RULE_ONS] = "ons", [RULE_ONS_CRUDE] = "ons_crude", [RULE_NCHS] = "nchs"};

	Estimate estimate = estimate_arg(fcinfo, "estimate");
	ReliabilityRule rule = has_arg(fcinfo, "rule") ? CHOICE_ARG(fcinfo, "rule", rules) : RULE_ONS;

	estimate.status = without_codes(estimate.status, accept_arg(fcinfo));
	PG_RETURN_TEXT_P(cstring_to_text(reliability(estimate, amount_arg(fcinfo, "deaths"), rule)));
}
