#include "core/files/captions.h"

#include "core/base/limits.h"
#include "core/files/heading_lines.h"
#include "core/files/heading_words.h"
#include "core/files/layout.h"
#include "core/labels/age_label.h"
#include "core/labels/period_label.h"
#include "core/labels/plain_text.h"
#include "core/labels/sex_label.h"

#define UNNAMED_CAPTION "block"
#define LONGEST_NAME 20

/* Moves on to the part of a long text that follows these words of it. */
static const char *
after_words(const char *at, const Words *words)
{
	return at + (words->is_cut_short && words->count > 0 ? (size_t) words->tokens[words->count - 1].end
	                                                     : strlen(at));
}

int
years_in(const char *text, int *first)
{
	Words words;
	int count = 0, year = 0;

	for (const char *at = text; *at; at = after_words(at, &words))
	{
		split_words(at, &words);
		for (const Token *token = words.tokens; token < words.tokens + words.count; token++)
		{
			/* What follows is about the publication, as in "Deaths 2019, standardised to ESP 2013". */
			if (is_word_in(token, IMPRINT_WORDS))
				return count;
			/* In 2019/20 and 2015-19, the second year is written short. */
			if (is_year(token) && token + 2 < words.tokens + words.count && is_sign(token + 1, "-/") &&
			    token[2].kind == TOKEN_NUMBER)
				return 2;
			if (is_year(token) && count > 0 && token->number != year)
				return 2;
			if (is_year(token))
				count = 1, year = (int) token->number;
			if (first)
				*first = year;
		}
	}
	return count;
}

/* The one sex that begins or ends a phrase of the text, as in "Life tables, Males". */
static const char *
named_sex(const char *text)
{
	Words words;
	const char *found = NULL;
	bool has_male = false, has_female = false;

	for (const char *at = text; *at; at = after_words(at, &words))
	{
		split_words(at, &words);
		has_male |= has_word_in(&words, MALE_WORDS);
		has_female |= has_word_in(&words, FEMALE_WORDS);
		for (int i = 0; i < words.count; i++)
		{
			const Token *token = &words.tokens[i];
			bool at_edge =
			    i == 0 || i == words.count - 1 || token[-1].kind == TOKEN_SIGN || token[1].kind == TOKEN_SIGN;

			if (at_edge && is_word_in(token, MALE_WORDS "|" FEMALE_WORDS) && !is_word_in(token, SEX_HOMONYMS))
				found = core_format("%.*s", token->end - token->start, at + token->start);
		}
	}
	return has_male && has_female ? NULL : found;
}

/* A caption may name what it gives, before a colon or in a cell of its own. */
static Caption
name_and_text(const Sheet *sheet, const Line *line)
{
	const char *text = line_text(sheet, line), *colon = strchr(text, ':');
	Words words;

	if (colon && colon - text <= MAX_LABEL_BYTES && (is_setting(line) || colon - text < LONGEST_NAME))
	{
		int length = (int) (colon - text);

		while (length > 0 && text[length - 1] == ' ')
			length--;
		return (Caption){.name = lower_case(core_format("%.*s", length, text)),
		                 .text = colon + 1 + strspn(colon + 1, " ,")};
	}
	split_words(line->cells[0], &words);
	if (span_of(line) == 2 && words.count == 1 && names_dimension(line->cells[0]))
		return (Caption){.name = lower_case(line->cells[0]), .text = line->cells[1]};
	return (Caption){.name = UNNAMED_CAPTION, .text = text};
}

Caption
read_caption(const Sheet *sheet, const Line *line)
{
	Caption caption = name_and_text(sheet, line);
	bool is_named = strcmp(caption.name, UNNAMED_CAPTION) != 0;
	Words name, text;
	int year = 0;

	split_words(caption.name, &name);
	split_words(caption.text, &text);

	PeriodKind kind = read_period_label(caption.text).kind;
	Sex sex = strlen(caption.text) > 1 ? read_sex_label(caption.text) : SEX_UNREADABLE;

	/* A date in a title is more often that of the download. */
	if ((kind == PERIOD_YEAR || kind == PERIOD_SPAN) &&
	    (!is_named || (name.count == 1 && has_word_in(&name, PERIOD_WORDS))))
		return (Caption){.period = caption.text};
	if (sex == SEX_MALE || sex == SEX_FEMALE || (sex == SEX_BOTH && has_word_in(&name, SEX_WORDS)))
		return (Caption){.sex = caption.text};
	if (sex == SEX_BOTH && !is_named)
		caption.both_sexes = caption.text;
	if (has_word_in(&name, AGE_WORDS) && read_age_label(caption.text).reading <= AGE_TOTAL)
		caption.age = caption.text;
	if (kind == PERIOD_UNREADABLE && years_in(line_text(sheet, line), &year) == 1)
		caption.year_within = core_format("%d", year);
	caption.sex = named_sex(caption.text);
	return caption;
}
