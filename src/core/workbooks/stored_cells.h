/* The cells and merged ranges that a worksheet's XML holds (ECMA-376, part 1, section 18.3). */
#pragma once

#include "core/workbooks/workbook.h"

typedef enum CellKind
{
	SHARED_TEXT,
	OWN_TEXT,
	NUMBER_CELL,
	CELL_KINDS
} CellKind;

/* Rows and columns count from zero. */
typedef struct CellPlace
{
	int row, column;
} CellPlace;

typedef struct StoredCell
{
	CellPlace place;
	CellKind kind;
	uint32_t offset; /* in the store of its kind */
} StoredCell;

typedef struct MergedRange
{
	CellPlace first, last;
} MergedRange;

typedef struct StoredCells
{
	int count, merged_count;
	StoredCell *cells; /* none is empty */
	MergedRange *merged;
	TextStore stores[CELL_KINDS];
	int bare_formulas, first_bare_line; /* formulas that were saved without their values */
} StoredCells;

/* With no `total_unpacked`, only the top of the sheet is read. */
StoredCells read_stored_cells(const Workbook *book, const Worksheet *sheet, double *total_unpacked);
