#include "core/files/table.h"

Dimension *
label_dimension(Table *table, const char *name)
{
	for (int d = FIRST_LABEL; d < table->dimension_count; d++)
		if (strcmp(table->dimensions[d].name, name) == 0)
			return &table->dimensions[d];
	check_file_limit(table->dimension_count + 1 - FIRST_LABEL, MAX_FILE_LABELS, "columns of labels");
	table->dimensions[table->dimension_count] = new_dimension(name, ROLE_LABEL);
	return &table->dimensions[table->dimension_count++];
}

void
set_row_category(Table *table, Dimension *dimension, int row, int category)
{
	if (!dimension->of_row)
		dimension->of_row = NEW(int, table->layout.row_count);
	dimension->of_row[row] = category;
}
