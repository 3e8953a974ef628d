/* Writing out the labels that a table leaves to be understood, so that each row holds all of its own. */
#pragma once

#include "core/files/columns.h"

/* Gives each label a column, where a heading such as "unit,sex,age" and its cells pack several. */
void unpack_labels(Layout *layout, SheetBlock *block);
/* Moves a caption that stands alone in a column down to the next row, if that has no label there. */
void lower_captions(Layout *layout, const SheetBlock *block);
/* Repeats labels that are written once for several rows, and writes "Total" into a total's empty ones. */
void fill_labels(const Layout *layout, const SheetBlock *block, const Column *columns);
/* Writes each age as a band, where the next column says how wide that is. That column is then ignored. */
void join_age_widths(const Layout *layout, const SheetBlock *block, Column *columns);
