#include "core/excess_deaths/strata_traits.h"

#include "core/labels/age_label.h"
#include "core/labels/words.h"

#define CHILDHOOD_END 15
#define SEPARATORS " ,;:|/_"

static bool
take_age(StratumTraits *traits, const char *text)
{
	AgeLabel band = read_age_label(text);

	if (band.reading != AGE_BAND)
		return false;
	traits->age = band.age;
	traits->is_child = band.end <= CHILDHOOD_END;
	return true;
}

/* Without the brackets and quotes of a row that was cast to text. */
static const char *
part_of(const char *text, size_t length)
{
	const char *start = text + strspn(text, "(\"" SEPARATORS), *end = text + length;

	while (end > start && strchr("\"" SEPARATORS, end[-1]))
		end--;
	return core_format("%.*s", end > start ? (int) (end - start) : 0, start);
}

StratumTraits
traits_in_label(const char *label)
{
	StratumTraits traits = {NAN, false, SEX_BOTH};
	size_t length = strlen(label) - (label[0] == '(' && strlen(label) > 1);

	Words words;

	split_words(label, &words);
	/* An age and a sex take fewer words, and each cut below copies the label. */
	if (take_age(&traits, label) || words.is_cut_short)
		return traits;
	for (size_t cut = strcspn(label, SEPARATORS); cut < length;
	     cut += 1 + strcspn(label + cut + 1, SEPARATORS))
	{
		const char *parts[] = {part_of(label, cut), part_of(label + cut, length - cut)};

		for (int of_sex = 0; of_sex < 2; of_sex++)
			if (*parts[of_sex] && read_sex_label(parts[of_sex]) <= SEX_FEMALE &&
			    take_age(&traits, parts[1 - of_sex]))
			{
				traits.sex = parse_sex(parts[of_sex]);
				return traits;
			}
	}
	return traits;
}

StratumTraits
given_traits(const char *age, const char *sex)
{
	StratumTraits traits = {NAN, false, parse_sex(sex)};

	if (age && !take_age(&traits, age))
		core_fail(FAULT_VALUE, "Give a number, or a label such as 65-69.", "invalid age \"%s\" in strata",
		          core_shown_text(age));
	return traits;
}
