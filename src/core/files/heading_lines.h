/* Telling a line of headings from a row of figures, a title and a caption. */
#pragma once

#include "core/files/sheet.h"

/* The number of cells up to the last that is filled. */
int span_of(const Line *line);
bool is_same_line(const Line *a, const Line *b);
/* The first of the cells that end a row and are figures, marks or empty. */
int first_of_last_figures(const Line *row);
/* Whether the cell is a heading such as Age or Region. */
bool names_dimension(const char *cell);

/* Whether the numbers in a line are years or ages across the top. Below other headings, that takes more. */
bool heads_with_numbers(const Line *line, bool is_below_headings, bool follows_row);
/* Whether the headings over a row's figures need no help from above. */
bool tells_columns_apart(const Line *heading, const Line *row);
/* Whether a line belongs to the stack of headings that ends in `heading`, whose first row of figures is
 * given. */
bool stands_over(const Sheet *sheet, const Line *line, const Line *heading, const Line *row);
/* Whether a line between the headings and their first row belongs to them, as a line of units does. */
bool stands_under(const Line *line, const Line *row);
/* Whether a line has an age where a row has one, and is no heading of ages. */
bool has_age_like(const Line *line, const Line *row);
