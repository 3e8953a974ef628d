/* A heading such as "Deaths, men, 2019" is taken apart only where the others in its line are built alike. */
#include "core/files/headings.h"

#include "core/files/heading_words.h"
#include "core/files/shared_words.h"
#include "core/labels/age_label.h"
#include "core/labels/period_label.h"
#include "core/labels/plain_text.h"
#include "core/labels/sex_label.h"

#define OLD_AGE 60

/* One line of headings. `texts` is what has not been understood yet. */
typedef struct Tier
{
	int count;
	Heading *headings;
	const char **texts;
} Tier;

/* The text without some of its bytes, and without the signs that joined them to the rest. */
static const char *
without(const char *text, int start, int end)
{
	const char *after = text + end + strspn(text + end, JOINERS);

	while (start > 0 && strchr(JOINERS, text[start - 1]))
		start--;
	if (start > 0 && strchr("([", text[start - 1]) && *after && strchr(")]", *after))
		return without(text, start - 1, (int) (after - text) + 1);
	return core_format("%.*s%s%s", start, text, start > 0 && *after ? " " : "", after);
}

static void
take_whole(Tier *tier, int i, ColumnRole role)
{
	tier->headings[i].by_role[role] = tier->texts[i];
	tier->texts[i] = "";
}

/* The first word of the list, or the first year if there is no list. Returns NULL if there is none. */
static const Token *
find_word(const Words *words, const char *list)
{
	for (const Token *token = words->tokens; token < words->tokens + words->count; token++)
		if (list ? is_word_in(token, list) : is_year(token))
			return token;
	return NULL;
}

/* Returns that word, and takes it out of the text. */
static const char *
take_word(const char **text, const char *list)
{
	Words words;

	split_words(*text, &words);

	const Token *token = find_word(&words, list);

	if (!token)
		return NULL;

	const char *word = core_format("%.*s", token->end - token->start, *text + token->start);

	*text = without(*text, token->start, token->end);
	return word;
}

static bool
holds_word(const char *text, const char *list)
{
	Words words;

	split_words(text, &words);
	return find_word(&words, list) != NULL;
}

static bool
says_total(const char *text)
{
	Words words;

	split_words(text, &words);
	return is_total_label(&words, YEAR_WORDS);
}

static void
take_periods(Tier *tier)
{
	int whole = 0, within = 0;

	for (int i = 0; i < tier->count; i++)
	{
		whole += read_period_label(tier->texts[i]).kind != PERIOD_UNREADABLE;
		within += holds_word(tier->texts[i], NULL);
	}
	for (int i = 0; i < tier->count; i++)
	{
		bool is_period = read_period_label(tier->texts[i]).kind != PERIOD_UNREADABLE;

		if (whole > 0 && (is_period || says_total(tier->texts[i])))
			take_whole(tier, i, ROLE_PERIOD);
		else if (2 * within > tier->count && holds_word(tier->texts[i], NULL))
			tier->headings[i].by_role[ROLE_PERIOD] = take_word(&tier->texts[i], NULL);
	}
}

static bool
any_holds(const Tier *tier, const char *list)
{
	for (int i = 0; i < tier->count; i++)
		if (holds_word(tier->texts[i], list))
			return true;
	return false;
}

static void
take_sexes(Tier *tier)
{
	/* One letter is a sex only beside the other sex's. */
	bool has_letters = any_holds(tier, "m") && any_holds(tier, "f|w|k|h|v");
	const char *one_sex =
	    has_letters ? "m|f|w|k|h|v|" MALE_WORDS "|" FEMALE_WORDS : MALE_WORDS "|" FEMALE_WORDS;

	if (!any_holds(tier, one_sex))
		return;
	for (int i = 0; i < tier->count; i++)
	{
		const char **text = &tier->texts[i], *sex;

		if (**text && read_sex_label(*text) != SEX_UNREADABLE)
			take_whole(tier, i, ROLE_SEX);
		else if ((sex = take_word(text, one_sex)))
			tier->headings[i].by_role[ROLE_SEX] = sex;
		else if (take_word(text, has_letters ? "t|p|" TOTAL_WORDS : "persons|" TOTAL_WORDS))
			tier->headings[i].by_role[ROLE_SEX] = "Total";
		take_word(text, SEX_WORDS);
	}
}

/* Words that all headings share are their measure, if what is left are ages from zero. */
static bool
take_ages_within(Tier *tier)
{
	const char **cores = NEW(const char *, tier->count),
	           *shared = take_shared_words(tier->texts, tier->count, cores);
	double first = INFINITY, last = 0;
	int bands = 0, whole = 0;

	for (int i = 0; shared && i < tier->count; i++)
	{
		AgeLabel age = read_age_label(cores[i]);

		if (age.reading != AGE_BAND)
			continue;
		bands++;
		whole += read_age_label(tier->texts[i]).reading == AGE_BAND;
		first = fmin(first, age.age);
		last = fmax(last, age.age);
	}

	/* D0 and D7 are days. But d0, d1, d5 and so on into old age are deaths by years of age. */
	bool is_letter_of_measure = shared && strlen(shared) == 1 && last >= OLD_AGE && !strchr("yY", *shared);

	if (first != 0 || 2 * bands < tier->count || (2 * whole >= bands && !is_letter_of_measure))
		return false;
	for (int i = 0; i < tier->count; i++)
		if (*cores[i] && read_age_label(cores[i]).reading != AGE_UNREADABLE)
		{
			tier->headings[i].by_role[ROLE_AGE] = cores[i];
			tier->texts[i] = shared;
		}
	return true;
}

static void
take_ages(Tier *tier)
{
	const char **ages = NEW(const char *, tier->count), **measures = NEW(const char *, tier->count);
	int bands = 0, numbered = 0;
	bool has_infants = false;

	for (int i = 0; i < tier->count; i++)
	{
		ages[i] = tier->texts[i];
		measures[i] = take_word(&ages[i], COUNT_WORDS);

		AgeLabel age = read_age_label(ages[i]);

		bands += age.reading == AGE_BAND || age.reading == AGE_UNSURE;
		numbered += age.is_bare && measures[i];
		has_infants |= age.reading == AGE_BAND && age.age == 0;
	}
	/* Deaths1, Deaths2 and so on are numbered bands, not ages. */
	bool are_ages = 2 * bands >= tier->count && (numbered == 0 || has_infants);

	if ((!are_ages || !measures[tier->count / 2]) && take_ages_within(tier))
		return;
	if (!are_ages)
		return;
	for (int i = 0; i < tier->count; i++)
		if (*ages[i] && (read_age_label(ages[i]).reading != AGE_UNREADABLE || is_digit(ages[i][0])))
		{
			tier->headings[i].by_role[ROLE_AGE] = ages[i];
			tier->texts[i] = measures[i] ? measures[i] : "";
		}
}

/* An empty heading continues the one to its left, unless a heading above starts anew there. */
static Tier
tier_of(const SheetBlock *block, int h, Heading *headings, int count, bool *starts_anew)
{
	Tier tier = {count, headings, NEW(const char *, count)};
	int filled = 0;

	for (int i = 0; i < count; i++)
	{
		const char *text = cell_at(block->headings[h], headings[i].position);
		bool continues = !*text && i > 0 && !starts_anew[i];

		filled += *text != '\0';
		tier.texts[i] = continues ? tier.texts[i - 1] : text;
		starts_anew[i] |= i > 0 && *text && strcmp(text, tier.texts[i - 1]) != 0;
	}
	/* A lone heading below others, such as a unit, holds for all that follow. */
	for (int i = 1; i < count && filled == 1 && *tier.texts[0]; i++)
		tier.texts[i] = tier.texts[0];
	return tier;
}

/* Keeps what is left as labels, and returns how much it looks like a line of measures. */
static int
keep_rest(const Tier *tier, int h)
{
	int likeness = 0;

	for (int i = 0; i < tier->count; i++)
	{
		Words words;
		bool says_more = false;

		split_words(tier->texts[i], &words);
		for (const Token *token = words.tokens; token < words.tokens + words.count; token++)
			says_more |= !is_word_in(token, AGE_WORDS "|" SEX_WORDS "|" PERIOD_WORDS "|group|groups|x");
		if (!says_more)
			continue;
		tier->headings[i].labels[h] = tier->texts[i];
		likeness = has_word_in(&words, COUNT_WORDS "|" RATE_WORDS) ? 2 : likeness > 0 ? likeness : 1;
	}
	return likeness;
}

/* The cell before a line of headings may say that its numbers count weeks or months. NULL if it does not. */
static const char *
numbered_parts(const SheetBlock *block, int h, int first_figure)
{
	for (int i = 0; i < first_figure; i++)
	{
		const char *cell = cell_at(block->headings[h], i);
		Words words;

		split_words(cell, &words);
		if (is_phrase_in(&words, "number|no|nr|iso|calendar", PART_OF_YEAR_WORDS) &&
		    strcmp(cell_at(block->headings[h], first_figure), "0") != 0 &&
		    read_age_label(cell_at(block->headings[h], first_figure)).is_bare)
			return cell;
	}
	return NULL;
}

const char *
heading_name(const SheetBlock *block, int h, int first_figure)
{
	const char *parts = numbered_parts(block, h, first_figure);

	return parts ? lower_case(parts) : core_format("heading %d", h + 1);
}

static bool
is_same_text(const char *a, const char *b)
{
	return a && b ? strcmp(a, b) == 0 : a == b;
}

static bool
is_same_heading(const Heading *a, const Heading *b)
{
	bool same = true;

	for (ColumnRole role = ROLE_AGE; same && role <= ROLE_FIGURE; role++)
		same = is_same_text(a->by_role[role], b->by_role[role]);
	for (int h = 0; same && h < MOST_HEADING_ROWS; h++)
		same = is_same_text(a->labels[h], b->labels[h]);
	return same;
}

int
rename_repeated_series(Heading *headings, int count)
{
	int again = 2, length = 0;

	while (again < count && !is_same_heading(&headings[0], &headings[again]))
		again++;
	while (length < again && again + length < count &&
	       is_same_heading(&headings[length], &headings[again + length]))
		length++;
	if (length < again || !headings[0].by_role[ROLE_AGE])
		return -1;
	for (Heading *heading = headings + again; heading < headings + again + length; heading++)
		heading->by_role[ROLE_FIGURE] = core_format("%s 2", heading->by_role[ROLE_FIGURE]);
	return again;
}

Heading *
read_headings(const SheetBlock *block, const Column *columns, int *count)
{
	Heading *headings = NEW(Heading, block->width);
	bool *starts_anew = NEW(bool, block->width);
	bool is_placed[COLUMN_ROLES] = {0};
	int measure_tier = -1, best_likeness = 0;

	*count = 0;
	for (int i = 0; i < block->width; i++)
	{
		is_placed[columns[i].role] = true;
		if (columns[i].role == ROLE_FIGURE)
			headings[(*count)++].position = i;
	}
	for (int h = 0; h < block->heading_count; h++)
	{
		Tier tier = tier_of(block, h, headings, *count, starts_anew);

		core_check_cancel();
		if (numbered_parts(block, h, headings->position))
		{
			keep_rest(&tier, h);
			continue;
		}
		if (!is_placed[ROLE_PERIOD])
			take_periods(&tier);
		if (!is_placed[ROLE_SEX])
			take_sexes(&tier);
		if (!is_placed[ROLE_AGE])
			take_ages(&tier);

		int likeness = keep_rest(&tier, h);

		if (likeness >= best_likeness)
			measure_tier = h, best_likeness = likeness;
		for (int i = 0; i < *count; i++)
			for (ColumnRole role = ROLE_AGE; role < ROLE_FIGURE; role++)
				is_placed[role] |= headings[i].by_role[role] != NULL;
	}
	for (Heading *heading = headings; heading < headings + *count; heading++)
	{
		const char *measure = measure_tier < 0 ? NULL : heading->labels[measure_tier];

		heading->by_role[ROLE_FIGURE] = measure ? measure : "value";
		if (measure)
			heading->labels[measure_tier] = NULL;
	}
	return headings;
}
