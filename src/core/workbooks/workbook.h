/* An .xlsx workbook (ECMA-376): its list of sheets, and the strings and formats that they share. */
#pragma once

#include "core/workbooks/number_format.h"
#include "core/workbooks/text_store.h"
#include "core/workbooks/zip_archive.h"

typedef struct Worksheet
{
	const char *name;
	const ZipMember *part; /* NULL for a chart */
	bool is_hidden;
} Worksheet;

typedef struct Workbook
{
	bool counts_from_1904;
	int sheet_count, string_count, style_count;
	Worksheet *sheets;
	TextStore strings;
	uint32_t *string_offsets;
	NumberFormat *style_formats;
} Workbook;

bool is_workbook(const ZipArchive *archive);
Workbook open_workbook(const ZipArchive *archive, double *total_unpacked);
