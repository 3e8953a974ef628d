#include "core/files/captions.h"

#include "core/base/limits.h"
#include "core/files/heading_words.h"
#include "core/files/layout.h"
#include "core/labels/period_label.h"
#include "core/labels/plain_text.h"
#include "core/labels/sex_label.h"

/* These are also places and other languages' small words. */
#define HOMONYMS "man|mand|mies|fem"

/* The one sex that begins or ends a phrase of the text, as in "Life tables, Males". */
static const char *
named_sex(const char *text)
{
	Words words;
	const char *found = NULL;
	bool has_male = false, has_female = false;

	for (const char *at = text; *at;
	     at += words.is_cut_short && words.count > 0 ? words.tokens[words.count - 1].end : strlen(at))
	{
		split_words(at, &words);
		has_male |= has_word_in(&words, MALE_WORDS);
		has_female |= has_word_in(&words, FEMALE_WORDS);
		for (int i = 0; i < words.count; i++)
		{
			const Token *token = &words.tokens[i];
			bool at_edge =
			    i == 0 || i == words.count - 1 || token[-1].kind == TOKEN_SIGN || token[1].kind == TOKEN_SIGN;

			if (at_edge && is_word_in(token, MALE_WORDS "|" FEMALE_WORDS) && !is_word_in(token, HOMONYMS))
				found = core_format("%.*s", token->end - token->start, at + token->start);
		}
	}
	return has_male && has_female ? NULL : found;
}

Caption
read_caption(const Sheet *sheet, const Line *line)
{
	Caption caption = {.name = "block", .text = line_text(sheet, line)};
	const char *colon = strchr(caption.text, ':');
	bool may_be_period = true;

	if (colon && colon - caption.text <= MAX_LABEL_BYTES && (is_setting(line) || colon - caption.text < 20))
	{
		Words words;
		int length = (int) (colon - caption.text);

		while (length > 0 && caption.text[length - 1] == ' ')
			length--;
		caption.name = lower_case(core_format("%.*s", length, caption.text));
		caption.text = colon + 1 + strspn(colon + 1, " ,");
		split_words(caption.name, &words);
		may_be_period = words.count == 1 && has_word_in(&words, PERIOD_WORDS);
	}

	PeriodKind kind = may_be_period ? read_period_label(caption.text).kind : PERIOD_UNREADABLE;

	/* A date in a title is more often that of the download. */
	if (kind == PERIOD_YEAR || kind == PERIOD_SPAN)
		return (Caption){.period = caption.text};
	if (strlen(caption.text) > 1 && read_sex_label(caption.text) <= SEX_FEMALE)
		return (Caption){.sex = caption.text};
	caption.sex = named_sex(caption.text);
	return caption;
}
