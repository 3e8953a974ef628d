/* The role of each column in a block: from the caller, or else from its heading and its cells. */
#pragma once

#include "core/files/file_options.h"
#include "core/files/layout.h"

typedef struct Column
{
	const char *name; /* its heading in lower case, or "column 3"; NULL after the last column */
	ColumnRole role;
	ColumnRole
	    twin_of;      /* of a label whose heading speaks of age, sex or period, as that of their codes does */
	bool is_chosen;   /* the caller gave it its role */
	bool is_doubtful; /* whole numbers, taken as figures, under a heading that says nothing */
} Column;

/* Marks each of the caller's column names that it finds in `named`. */
Column *find_columns(const Layout *layout, const SheetBlock *block, const FileOptions *options, bool *named);
/* The position of the first column with this role, or -1. */
int column_with(const Column *columns, ColumnRole role);
/* By its heading; or by its number, as in "5", "column 5" and "columns 5-9", unless a heading reads so. */
bool names_column(const char *name, const Sheet *sheet, const Column *columns, int position);
