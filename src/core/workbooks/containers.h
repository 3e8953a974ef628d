/* From a file's bytes to its sheets: a text, the sheets of a workbook, or either within an archive. */
#pragma once

#include "core/files/file_options.h"
#include "core/files/sheet.h"
#include "core/workbooks/unpacking.h"

/* The host's conversion of a text to UTF-8, from the encoding of this name. */
typedef const char *(*Decoder)(Bytes text, const char *encoding);

typedef struct SheetList
{
	int count;
	Sheet *sheets;
} SheetList;

/*
 * The sheet that the options name, or else the only one with a table. If they ask for plain cells and name
 * none, it is all sheets.
 */
SheetList open_sheets(Bytes file, const FileOptions *options, Decoder decode, Findings *findings);
