/* A worksheet as lines of cells, like those of a text file. */
#pragma once

#include "core/files/sheet.h"
#include "core/workbooks/workbook.h"

/* What has been taken from one file so far. The limits of a file hold for each sum. */
typedef struct FileTally
{
	double unpacked_bytes, text_bytes, cells, lines;
} FileTally;

/*
 * A merged label is repeated down its range, and across it too if `repeats_across`. A merged figure stays in
 * its first cell, as it would otherwise count twice.
 */
Sheet read_worksheet(const Workbook *book, const Worksheet *worksheet, bool repeats_across, FileTally *tally,
                     Findings *findings);
/* The number of rows near its top in which a figure follows another cell. */
int rows_with_figures(const Workbook *book, const Worksheet *worksheet);
