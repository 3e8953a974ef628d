/* What a caller may settle for the reader. Zero, NULL or a missing number leaves it to the file. */
#pragma once

#include "core/base/runtime.h"

typedef enum ColumnRole
{
	ROLE_LABEL,
	ROLE_AGE,
	ROLE_SEX,
	ROLE_PERIOD,
	ROLE_FIGURE, /* of a dimension: the measure */
	ROLE_FLAG,
	ROLE_IGNORE,
	COLUMN_ROLES
} ColumnRole;

static const char *const role_names[COLUMN_ROLES] = {"label",  "age",  "sex",   "period",
                                                     "figure", "flag", "ignore"};

typedef enum DashMeaning
{
	DASH_UNSETTLED,
	DASH_ZERO,
	DASH_MISSING
} DashMeaning;

/* The caller's words for a label, in one column or wherever it stands. */
typedef struct Meaning
{
	const char *column, *label, *text;
} Meaning;

typedef struct FileOptions
{
	const char *encoding, *sheet;
	bool is_text;     /* and not bytes, so that the host has decoded it */
	bool wants_cells; /* as they stand, and no table of figures */
	int meaning_count;
	Meaning *meanings;
	char separator, decimal_mark;
	DashMeaning dash;
	bool keeps_totals, shows_all_labels;
	int column_count;
	const char **column_names;
	ColumnRole *column_roles;
	int sex_code_count;
	const char **sex_codes; /* for male, for female, and perhaps for both */
	double open_age, to_age;
} FileOptions;
