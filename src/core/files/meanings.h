/* Putting the caller's words in the place of a file's odd labels, such as "total" for an age of 999. */
#pragma once

#include "core/files/columns.h"

/*
 * These three follow the reader's steps, and mark in `used` the meanings that they apply. A number alone may
 * also be a figure, so it is replaced only among headings, or in the one column of labels that has it.
 */
void replace_words(const Sheet *sheet, const FileOptions *options, bool *used);
void replace_in_headings(const SheetBlock *block, const FileOptions *options, bool *used);
void replace_in_columns(const Layout *layout, const SheetBlock *block, const Column *columns,
                        const FileOptions *options, bool *used);
void refuse_unused_meanings(const FileOptions *options, const bool *used);
