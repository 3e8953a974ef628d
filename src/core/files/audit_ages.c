#include "core/files/audit_ages.h"

#include "core/files/bands.h"
#include "core/labels/words.h"

#define MOST_WEEKS 53
#define FEWEST_NUMBERED_PARTS 4
/* A single age that holds so many times the one before it is an open band, or a total. */
#define HEAVY_LAST_AGE 3

/* A code such as d5 may be read as days by mistake, and "5 days" cannot. */
static bool
spells_out_unit(const char *label)
{
	Words words;

	split_words(label, &words);
	for (int i = 1; i < words.count; i++)
		if (words.tokens[i].kind == TOKEN_WORD && words.tokens[i - 1].kind == TOKEN_NUMBER &&
		    strlen(words.tokens[i].text) > 2)
			return true;
	return false;
}

static const char *
doubt_about(const Table *table)
{
	const Dimension *ages = &table->dimensions[ROLE_AGE];
	int bands = 0, single_numbers = 0;
	double first = INFINITY, end = 0;
	bool has_unit = false;

	for (const Category *age = ages->categories + 1; age < ages->categories + ages->count; age++)
	{
		if (age->band.reading != AGE_BAND)
			continue;
		bands++;
		single_numbers += age->band.is_bare && age->band.end == age->band.age + 1;
		first = fmin(first, age->band.age);
		end = fmax(end, age->band.end);
		has_unit |= spells_out_unit(age->text);
	}
	/* Months that are numbered from 1 to 12 end just after the first birthday. */
	if (bands > 1 && end < 1.5 && !has_unit)
		return "all ages are under one year";
	/* Under a heading that says age, only a whole year of weeks is in doubt. */
	if (single_numbers == bands && first == 1 && end == bands + 1 && bands <= MOST_WEEKS &&
	    bands >= (ages->of_column ? FEWEST_NUMBERED_PARTS : MOST_WEEKS - 1))
		return core_format("the ages run from 1 to %d, as the numbers of weeks, months or bands do", bands);

	const Category *last = heavy_last_age(table, HEAVY_LAST_AGE);

	return last ? core_format("the last age, %s, holds several times as much as the one before it",
	                          quoted(last->text))
	            : NULL;
}

void
audit_ages(const Table *table, Findings *findings)
{
	const char *doubt = doubt_about(table);

	if (doubt)
		warn_of(findings, "audit", table->dimensions[ROLE_AGE].categories[1].line, doubt,
		        STATUS(ages_misread));
}
