/* The columns that terms stand for. A term is a block of columns, in which a pattern has at most one that is
 * not zero. */
#pragma once

#include "core/regression/terms.h"
#include "core/base/statuses.h"

typedef struct Block
{
	int part;
	uint64_t variables;
	uint64_t whole; /* the factors whose reference has a column too, as the term without them is not in the
	                   model */
	int first, width;
} Block;

typedef struct Design
{
	const Terms *terms;
	int block_count, columns;
	Block *blocks;
} Design;

/* A profile's values by column name; a number is missing where the value is none, and a text NULL for a null.
 */
typedef struct Profile
{
	int count;
	const char **names, **texts;
	double *numbers;
} Profile;

Design new_design(const Terms *terms);
/* A pattern holds each variable's number or category index. Returns the block's column for it, or -1. */
int design_entry(const Design *design, const Block *block, const double *pattern, double *value);
/* The category is NULL if the term has no factor. */
void name_column(const Design *design, int column, const char **term, const char **category);

/* A category by its text or, failing that, by its number or instant; -1 if there is none. */
int find_category(const Variable *variable, const char *text);
/* Each sets its result, or returns a status. A variable that the profile lacks is an error. */
Status profile_value(const Variable *variable, const Profile *profile, double *value);
Status profile_pattern(const Terms *terms, const Profile *profile, double *pattern);

static inline bool
has_variable(uint64_t term, int variable)
{
	return term >> variable & 1;
}
