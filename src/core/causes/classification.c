#include "core/causes/classification.h"

#include "core/causes/cause_table.h"

#define SUBDIVISIONS 10
#define UNSET 255

/* Where .9 does not take the unspecified cases. */
static const char *const other_unspecified[] = {"K74.6", "U07.1", "Y87.2"};

/* Reads one end of a range in the table, as the place of its first or last subdivision among all codes. */
static int
take_place(const char **text, bool is_last)
{
	size_t length = strcspn(*text, "- ");
	const char *at = *text;
	int category = (at[0] - 'A') * 100 + (at[1] - '0') * 10 + at[2] - '0';

	*text += length;
	return category * SUBDIVISIONS + (length > 3 ? at[4] - '0' : is_last * (SUBDIVISIONS - 1));
}

static void
mark_codes(CauseIndex *index, const char *codes, int cause)
{
	while (*codes)
	{
		const char *start = codes;
		int first = take_place(&codes, false);

		codes = *codes == '-' ? codes + 1 : start;
		for (int place = first, last = take_place(&codes, true); place <= last; place++)
			if (index->causes[place / SUBDIVISIONS][place % SUBDIVISIONS] == UNSET)
				index->causes[place / SUBDIVISIONS][place % SUBDIVISIONS] = (uint8_t) cause;
		codes += *codes == ' ';
	}
}

const CauseIndex *
cause_index(int list)
{
	static CauseIndex indexes[CAUSE_LISTS];
	CauseIndex *index = &indexes[list];

	if (index->count > 0)
		return index;
	memset(index->causes, UNSET, sizeof index->causes);
	for (const Cause *cause = cause_lists[list].causes; cause->name; cause++)
		mark_codes(index, cause->codes, index->count++);
	for (int category = 0; category < CODE_CATEGORIES; category++)
		index->causes[category][NO_SUBDIVISION] = index->causes[category][SUBDIVISIONS - 1];
	for (int k = 0; k < COUNT_OF(other_unspecified); k++)
	{
		const char *text = other_unspecified[k];
		int place = take_place(&text, false);

		index->causes[place / SUBDIVISIONS][NO_SUBDIVISION] =
		    index->causes[place / SUBDIVISIONS][place % SUBDIVISIONS];
	}
	return index;
}

CodeRange *
code_ranges(int list, int *count)
{
	const CauseIndex *index = cause_index(list);
	CodeRange *ranges = NEW(CodeRange, CODE_CATEGORIES);

	*count = 0;
	for (int place = 0; place < CODE_CATEGORIES * SUBDIVISIONS; place++)
	{
		Code code = {place / SUBDIVISIONS, place % SUBDIVISIONS};

		if (*count == 0 || ranges[*count - 1].cause != cause_of(index, code))
			ranges[(*count)++] = (CodeRange){code, code, cause_of(index, code)};
		ranges[*count - 1].last = code;
	}
	/* A range that starts with a whole category has its short code too. */
	for (int i = 0; i < *count; i++)
		if (ranges[i].first.subdivision == 0 && (ranges[i].last.category > ranges[i].first.category ||
		                                         ranges[i].last.subdivision == SUBDIVISIONS - 1))
			ranges[i].first.subdivision = NO_SUBDIVISION;
	return ranges;
}

int
avoidable_cause(Code code, bool takes_short_codes)
{
	const CauseIndex *index = cause_index(LIST_AVOIDABLE);

	for (int digit = 0; digit < SUBDIVISIONS && code.subdivision == NO_SUBDIVISION && !takes_short_codes;
	     digit++)
		if (index->causes[code.category][digit] != cause_of(index, code))
			core_fail(FAULT_VALUE,
			          "Give four-character codes, or pass short_codes => 'unspecified' to count such a code "
			          "as its unspecified subdivision.",
			          "the list of avoidable deaths splits the code %s", code_text(code));
	return cause_of(index, code);
}

double
avoidable_share(int cause, Sex sex, Avoidance kind)
{
	if (cause == NOT_AVOIDABLE || kind == (cause == PREVENTABLE ? AVOID_BY_TREATMENT : AVOID_BY_PREVENTION))
		return cause == PREVENTABLE_AND_TREATABLE ? 0.5 : 0;
	if (cause == TREATABLE_IN_WOMEN)
		return sex == SEX_BOTH ? NAN : (double) (sex == SEX_FEMALE);
	return cause == PREVENTABLE_AND_TREATABLE && kind != AVOID_EITHER ? 0.5 : 1;
}
