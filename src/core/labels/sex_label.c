#include "core/labels/sex_label.h"

#include "core/labels/plain_text.h"
#include "core/labels/vocabulary.h"

#define SAYS_NOTHING SEX_WORDS "|" SMALL_WORDS

static Sex
sex_of_words(const char *label)
{
	Words words;

	split_words(label, &words);

	/* Alone, W is a code and not the Polish "in". */
	const char *ignored = words.count == 1 ? "" : SAYS_NOTHING;
	bool names_both = has_word_in(&words, MALE_WORDS) && has_word_in(&words, FEMALE_WORDS);

	if (is_phrase_in(&words, ignored, "m|" MALE_WORDS) && !names_both)
		return SEX_MALE;
	if (is_phrase_in(&words, ignored, "f|w|k|" FEMALE_WORDS) && !names_both)
		return SEX_FEMALE;
	if (is_total_label(&words, SEX_WORDS "|persons|people|deux") ||
	    is_phrase_in(&words, ignored, "t|btsx|mf|hm|persons|people|personer|personen"))
		return SEX_BOTH;
	if (names_both && words.count <= 5)
		return SEX_BOTH;
	return is_phrase_in(&words, ignored, UNKNOWN_PHRASES) ? SEX_UNKNOWN : SEX_UNREADABLE;
}

Sex
read_sex_label(const char *label)
{
	Sex sex = sex_of_words(label);
	const char *after_code = strchr(label, ':');

	if (!after_code && is_digit(label[0]))
		after_code = label + strspn(label, "0123456789");
	return sex == SEX_UNREADABLE && after_code ? sex_of_words(after_code) : sex;
}

Sex
parse_sex(const char *label)
{
	Sex sex = label ? read_sex_label(label) : SEX_BOTH;

	if (sex == SEX_UNKNOWN || sex == SEX_UNREADABLE)
		core_fail(FAULT_VALUE,
		          "Give a word such as male, female or total, or NULL for both. Codes such as 1 and 2 differ "
		          "between offices.",
		          "unknown sex \"%s\"", core_shown_text(label));
	return sex;
}

const char *
sex_name(Sex sex)
{
	if (sex == SEX_MALE)
		return "male";
	return sex == SEX_FEMALE ? "female" : NULL;
}
