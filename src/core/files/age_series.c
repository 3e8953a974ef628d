#include "core/files/age_series.h"

#include "core/base/arrays.h"
#include "core/base/limits.h"
#include "core/files/heading_words.h"
#include "core/schedules/schedule.h"

/* Offices equate 28 days with a month. */
#define FEW_DAYS 0.011

static bool
is_placed(const AgeLabel *band)
{
	return band->reading == AGE_BAND || band->reading == AGE_UNSURE;
}

/* Single ages say nothing here, as a file may hold them beside its wider bands. */
static bool
has_band_from(const Dimension *ages, double age, bool counts_single_ages)
{
	for (int i = 1; i < ages->count; i++)
	{
		const AgeLabel *band = &ages->categories[i].band;
		bool is_over = isinf(band->end) && band->step > 0;
		bool is_single = band->step == 0 && band->end - band->age <= 1;

		if (is_placed(band) && !is_over && fabs(band->age - age) < 1e-5 && (counts_single_ages || !is_single))
			return true;
	}
	return false;
}

/* Above zero if the next band starts at this one's last number, and below if it starts after it. */
static int
excludes_last(const Dimension *ages, const AgeLabel *band)
{
	if (!is_placed(band) || band->step == 0 || isinf(band->end) || band->end - band->step <= band->age)
		return 0;
	if (has_band_from(ages, band->end, false))
		return has_band_from(ages, band->end - band->step, false) ? 0 : -1;
	/* In 0-1, 1, 2 the first is the infants' band. */
	return has_band_from(ages, band->end - band->step, band->end <= 2);
}

static void
settle_ranges(Dimension *ages, Findings *findings)
{
	int *votes = NEW(int, ages->count), majority = 0;
	const Category *first = NULL;

	for (int i = 1; i < ages->count; i++)
		majority += votes[i] = excludes_last(ages, &ages->categories[i].band);
	for (int i = 1; i < ages->count; i++)
	{
		AgeLabel *band = &ages->categories[i].band;
		int vote = votes[i] != 0 ? votes[i] : majority;

		if (!is_placed(band) || band->step == 0 || isinf(band->end) || vote == 0)
			continue;
		band->reading = AGE_BAND;
		if (vote < 0 || band->end - band->step <= band->age)
			continue;
		band->end = rounded_age(band->end - band->step);
		first = first ? first : &ages->categories[i];
	}
	if (first)
		note_finding(findings, "ages", first->line,
		             core_format("%s ends before its last number, as the next band starts there",
		                         quoted(first->text)));
}

static bool
has_band_to(const Dimension *ages, double end)
{
	for (int i = 1; i < ages->count; i++)
		if (ages->categories[i].band.reading == AGE_BAND && ages->categories[i].band.end == end)
			return true;
	return false;
}

/* "Over 85" starts where the band before it ends. */
static void
settle_open_bands(Dimension *ages)
{
	for (int i = 1; i < ages->count; i++)
	{
		AgeLabel *band = &ages->categories[i].band;

		if (band->reading != AGE_UNSURE || !isinf(band->end))
			continue;
		if (!has_band_to(ages, band->age))
			band->age -= band->step;
		if (has_band_to(ages, band->age))
			band->reading = AGE_BAND;
	}
}

static void
join_infant_bands(Dimension *ages)
{
	for (int i = 1; i < ages->count; i++)
		for (int k = 1; k < ages->count && ages->categories[i].band.end < 1; k++)
		{
			AgeLabel *band = &ages->categories[i].band;
			double start = ages->categories[k].band.age;

			if (start == rounded_age(1 / 12.0) && fabs(band->end - start) < FEW_DAYS &&
			    band->age < start - FEW_DAYS)
				band->end = start;
		}
}

static void
refuse_band_numbers(const Dimension *ages, const double *starts, int count)
{
	Words words;

	split_words(ages->name, &words);
	if (count >= 4 && count <= 26 && starts[0] <= 1 && starts[count - 1] == starts[0] + count - 1 &&
	    has_word_in(&words,
	                CODE_WORDS "|group|grp|cat*|class*|band|agegr*|agecat|ageband|altersgr*|altersk*|grup*"))
		refuse_file(
		    ages->categories[1].line, "the ages look like the numbers of bands, which differ between offices",
		    core_format(
		        "Say what each means, as in meanings => '{\"%1$s\": {\"1\": \"0-4\"}}', or keep them as "
		        "they stand with columns => '{\"%1$s\": \"label\"}'.",
		        ages->name));
}

static double
last_bare_end(const Dimension *ages, const Category *last, bool starts_band, const FileOptions *options)
{
	double age = last->band.age;

	if (options->to_age > age)
		return options->to_age;
	/* A file need have no exposure to decide by, so a single age is open only where that hardly matters. */
	if (options->open_age == age ||
	    (starts_band ? last_age_by_number(age, NAN) == LAST_OPEN_BY_AGE : age >= EXTREME_AGE))
		return INFINITY;
	if (starts_band)
		refuse_file(last->line, core_format("the last age, %g, may end the data or be an open band", age),
		            core_format("Give open_age => %g, or the age at which the band ends as to_age.", age));
	return age + 1;
}

/* Numbers alone are single ages, unless all but the first few are multiples of five. */
static void
settle_bare_numbers(Dimension *ages, const FileOptions *options, Findings *findings)
{
	double *starts = NEW(double, ages->count);
	int count = 0, bare = 0, on_fives = 0;
	bool are_single = false;

	for (const Category *category = ages->categories + 1; category < ages->categories + ages->count;
	     category++)
	{
		if (category->band.reading != AGE_BAND)
			continue;
		starts[count++] = category->band.age;
		bare += category->band.is_bare;
		on_fives += category->band.is_bare && category->band.age >= 5;
		are_single |= category->band.is_bare && category->band.age >= 5 && fmod(category->band.age, 5) != 0;
	}

	bool all_bare = bare == count;

	count = sort_distinct(starts, count);
	are_single |= on_fives < 3;
	if (all_bare)
		refuse_band_numbers(ages, starts, count);
	for (Category *category = ages->categories + 1; category < ages->categories + ages->count; category++)
	{
		int next = position_of(category->band.age, starts, count) + 1;

		if (!category->band.is_bare || category->band.reading != AGE_BAND)
			continue;
		if (next < count && !are_single)
			category->band.end = starts[next];
		if (next == count && all_bare)
			category->band.end = last_bare_end(ages, category, !are_single, options);
		if (isinf(category->band.end))
			note_finding(findings, "ages", category->line,
			             core_format("the last age, %s, is open", category->text));
	}
	if (!are_single)
		note_finding(findings, "ages", 0, "each number starts a band that ends at the next");
}

/* Such as "On 1st year", in a list that goes on with the age of one. */
static void
settle_first_label(Dimension *ages)
{
	Category *first =
	    &ages->categories[1 + (ages->count > 2 && ages->categories[1].band.reading == AGE_TOTAL)];
	Words words;

	if (first + 1 >= ages->categories + ages->count || first->band.reading != AGE_UNREADABLE ||
	    first[1].band.age != 1 || has_band_from(ages, 0, true))
		return;
	split_words(first->text, &words);
	for (const Token *token = words.tokens; token < words.tokens + words.count; token++)
		if (token->kind == TOKEN_NUMBER && token->number == 1 && has_word_in(&words, YEAR_WORDS))
			first->band = (AgeLabel){AGE_BAND, 0, 1, 0, false};
}

static _Noreturn void
refuse_age(const Category *category, AgeReading reading)
{
	const char *hint = core_format("Say what it means, in words like 7, 5-9, <1, 85+, total or unknown: "
	                               "meanings => '{\"%s\": \"unknown\"}'.",
	                               category->text);

	refuse_age_label(category->text, reading, core_format("line %d: ", category->line),
	                 core_shown_text(hint));
}

void
read_ages(Dimension *ages, const FileOptions *options, Findings *findings)
{
	Category *unread = NULL;

	check_file_limit(ages->count - 1, MAX_BANDS, "age bands");
	for (int i = 1; i < ages->count; i++)
		ages->categories[i].band = read_age_label(ages->categories[i].text);
	settle_first_label(ages);
	settle_ranges(ages, findings);
	settle_open_bands(ages);
	join_infant_bands(ages);
	for (Category *category = ages->categories + 1; category < ages->categories + ages->count; category++)
	{
		category->is_total = category->band.reading == AGE_TOTAL;
		if (category->band.reading == AGE_UNREADABLE && unread)
			refuse_age(unread, AGE_UNREADABLE);
		if (category->band.reading == AGE_UNREADABLE)
			unread = category;
		else if (category->band.reading >= AGE_UNSURE)
			refuse_age(category, category->band.reading);
	}
	if (unread)
		unread->is_unread = true;
	settle_bare_numbers(ages, options, findings);
}

void
refuse_unread_age(const Dimension *ages)
{
	for (const Category *category = ages->categories + 1; category < ages->categories + ages->count;
	     category++)
		if (category->is_unread && !category->is_total)
			refuse_age(category, AGE_UNREADABLE);
}
