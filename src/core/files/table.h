/* A file's figures, each with its category in each dimension, whether its row, column or caption gave that.
 */
#pragma once

#include "core/base/limits.h"
#include "core/files/dimension.h"
#include "core/files/layout.h"

typedef enum Omission
{
	KEPT,
	OMITTED_TOTAL,
	OMITTED_SUM_OF_BANDS,
	OMITTED_WITHIN_BAND /* an age with no figure, within a band that has one */
} Omission;

typedef struct Figure
{
	double value;
	int row, column;
	float open_age; /* of an open band whose label does not say where it starts */
	uint8_t kind;   /* a FigureKind */
	uint8_t omission;
	int8_t decimals;
	bool has_flag;
} Figure;

typedef struct FigureColumn
{
	int position;
	int flag_count;
	int flag_positions[2];
} FigureColumn;

/* Dimensions ROLE_AGE to ROLE_FIGURE have those roles; the first is not used, and later ones are labels. */
#define FIRST_LABEL (ROLE_FIGURE + 1)

typedef struct Table
{
	Layout layout;
	int column_count, dimension_count, figure_count;
	FigureColumn *columns;
	Dimension dimensions[FIRST_LABEL + MAX_FILE_LABELS];
	Figure *figures; /* row by row */
	bool shows_totals;
} Table;

/* A set of dimensions, one bit each. */
typedef uint64_t DimensionSet;

#define ONLY(dimension) (UINT64_C(1) << (dimension))

/* The dimension of labels with this name, which is added if new. */
Dimension *label_dimension(Table *table, const char *name);
void set_row_category(Table *table, Dimension *dimension, int row, int category);

static inline int
category_index(const Dimension *dimension, const Figure *figure)
{
	int category = dimension->of_column ? dimension->of_column[figure->column] : NO_CATEGORY;

	return category == NO_CATEGORY && dimension->of_row ? dimension->of_row[figure->row] : category;
}

static inline const Category *
category_of(const Table *table, int dimension, const Figure *figure)
{
	return &table->dimensions[dimension].categories[category_index(&table->dimensions[dimension], figure)];
}

static inline const char *
figure_text(const Table *table, const Figure *figure)
{
	return cell_at(table->layout.rows[figure->row], table->columns[figure->column].position);
}

static inline int
figure_line(const Table *table, const Figure *figure)
{
	return table->layout.rows[figure->row]->number;
}

/* As the file counts its columns, from 1. */
static inline int
column_number(const Table *table, const Figure *figure)
{
	return table->layout.sheet.first_column + table->columns[figure->column].position + 1;
}

static inline bool
is_in_result(const Table *table, const Figure *figure)
{
	return figure->omission == KEPT || (table->shows_totals && figure->omission != OMITTED_WITHIN_BAND);
}
