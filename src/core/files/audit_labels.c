#include "core/files/audit_labels.h"

#include "core/files/captions.h"
#include "core/files/heading_words.h"

#define MOST_TEXTS 200
/* The longest age label, as "from 5 to under 10 years" is. */
#define LONGEST_AGE_PHRASE 6
#define FEWEST_SINGLE_AGES 60
#define FEWEST_NUMBERED_BANDS 15
#define FEWEST_FIVE_YEAR_BANDS 10

/* The texts of one dimension, or the titles, over figures that lack a role. */
typedef struct Texts
{
	int count;
	const char *texts[MOST_TEXTS];
	int lines[MOST_TEXTS];
} Texts;

typedef enum TextPlace
{
	IN_MEASURE,
	IN_LABEL,
	IN_TITLE
} TextPlace;

static const char *const place_names[] = {"measure", "label", "title"};

typedef bool (*Detector)(const char *text);

static bool
names_one_sex(const char *text)
{
	Words words;
	bool has_male = false, has_female = false;

	split_words(text, &words);
	for (const Token *token = words.tokens; token < words.tokens + words.count; token++)
	{
		has_male |= is_word_in(token, MALE_WORDS) && !is_word_in(token, SEX_HOMONYMS);
		has_female |= is_word_in(token, FEMALE_WORDS) && !is_word_in(token, SEX_HOMONYMS);
	}
	return has_male != has_female;
}

static bool
names_period(const char *text)
{
	return years_in(text, NULL) > 0 || read_period_label(text).kind != PERIOD_UNREADABLE;
}

/* A date alone in a title is that of the download. */
static bool
title_names_period(const char *text)
{
	return years_in(text, NULL) > 0 && read_period_label(text).kind != PERIOD_DATE;
}

static bool
is_age_phrase(const char *text, const Token *first, const Token *last)
{
	bool says_age = false, says_years = false;

	for (const Token *token = first; token <= last; token++)
	{
		says_age |= is_word_in(token, AGE_WORDS);
		says_years |= is_word_in(token, YEAR_WORDS) && token > first;
	}
	if (!says_age && !says_years)
		return false;

	AgeLabel age = read_age_label(core_format("%.*s", last->end - first->start, text + first->start));

	/* "5 years" is as often a length of time. */
	return (age.reading == AGE_BAND || age.reading == AGE_UNSURE) && (says_age || age.end - age.age > 1);
}

static bool
names_age(const char *text)
{
	Words words;

	split_words(text, &words);
	for (int first = 0; first < words.count; first++)
		for (int last = first + 1; last < words.count && last < first + LONGEST_AGE_PHRASE; last++)
			if (is_age_phrase(text, &words.tokens[first], &words.tokens[last]))
				return true;
	return false;
}

/* The first two numbers of a text that could be ages; missing where there are none. */
typedef struct Numbers
{
	double first, second;
} Numbers;

static Numbers
numbers_in(const char *text)
{
	Words words;
	Numbers numbers = {NAN, NAN};

	split_words(text, &words);
	for (const Token *token = words.tokens; token < words.tokens + words.count; token++)
	{
		/* The second number of a range of codes, such as C00-C14, has its letter before it. */
		bool ends_code_range = token >= words.tokens + 2 && token[-1].kind == TOKEN_WORD &&
		                       token[-1].end == token->start && is_sign(&token[-2], "-");

		if (token->kind != TOKEN_NUMBER || token->number > MAX_AGE)
			continue;
		if (isnan(numbers.first))
			numbers.first = token->number;
		else
			return ends_code_range ? (Numbers){NAN, NAN} : (Numbers){numbers.first, token->number};
	}
	return numbers;
}

/* In any language, ages are ranges that meet on fives, a long run of numbers from zero, or numbered measures.
 * Returns one, or -1. */
static int
find_age_series(const Texts *found, bool are_measures)
{
	Numbers numbers[MOST_TEXTS];
	bool is_start[MAX_AGE + 2] = {0};
	int meeting = 0, example = -1, single = 0, fives = 0, numbered = 0;

	for (int i = 0; i < found->count; i++)
		if (!isnan((numbers[i] = numbers_in(found->texts[i])).first))
			is_start[(int) numbers[i].first] = true;
	for (int i = 0; i < found->count; i++)
	{
		int next = numbers[i].second > numbers[i].first ? 5 * (int) ceil(numbers[i].second / 5) : 0;

		if (next > 0 && next - numbers[i].second <= 1 && next <= MAX_AGE && is_start[next])
			example = meeting++ == 0 ? i : example;
	}
	if (meeting > 0 && 3 * meeting >= found->count)
		return example;
	while (single <= MAX_AGE && is_start[single])
		single++;
	while (5 * fives <= MAX_AGE && is_start[5 * (size_t) fives])
		fives++;
	while (numbered < MAX_AGE && is_start[numbered + 1])
		numbered++;
	if (are_measures && numbered >= FEWEST_NUMBERED_BANDS)
		return found->count / 2;
	if (single >= FEWEST_SINGLE_AGES)
		return found->count < MAX_AGE && 10 * single >= 9 * found->count ? found->count / 2 : -1;
	return fives >= FEWEST_FIVE_YEAR_BANDS && 3 * fives >= 2 * found->count ? found->count / 2 : -1;
}

/* One cause of death among many may name a sex or an age by right. Returns the first text, or -1. */
static int
find_often(const Texts *found, Detector detects, int one_in)
{
	int first = -1, count = 0;

	for (int i = 0; i < found->count; i++)
		if (detects(found->texts[i]))
			first = count++ == 0 ? i : first;
	return one_in * count >= found->count ? first : -1;
}

static bool
warn_if_found(const Texts *found, ColumnRole role, TextPlace place, Findings *findings)
{
	static const Detector detectors[] = {
	    [ROLE_AGE] = names_age, [ROLE_SEX] = names_one_sex, [ROLE_PERIOD] = names_period};
	bool is_title = place == IN_TITLE;
	int example = find_often(found, is_title && role == ROLE_PERIOD ? title_names_period : detectors[role],
	                         is_title ? MOST_TEXTS : 3);

	if (example < 0 && role == ROLE_AGE && !is_title)
		example = find_age_series(found, place == IN_MEASURE);
	if (example >= 0)
		warn_of(findings, "audit", found->lines[example],
		        core_format("%s is NULL, though the %s %s seems to give it", role_names[role],
		                    place_names[place], quoted(found->texts[example])),
		        STATUS(label_not_read));
	return example >= 0;
}

static void
add_text(Texts *found, const char *text, int line)
{
	found->lines[found->count] = line;
	found->texts[found->count++] = text;
}

static bool
lacks(const Table *table, const Figure *figure, ColumnRole role)
{
	return figure->omission == KEPT && category_index(&table->dimensions[role], figure) == NO_CATEGORY;
}

static void
gather_labels(const Table *table, const Dimension *dimension, ColumnRole role, Texts *found)
{
	bool *is_seen = NEW(bool, dimension->count);
	int most = dimension->count - 1 < MOST_TEXTS ? dimension->count - 1 : MOST_TEXTS;

	for (int i = 0; i < table->figure_count && found->count < most; i++)
	{
		int category = category_index(dimension, &table->figures[i]);

		if (is_seen[category] || category == NO_CATEGORY || !lacks(table, &table->figures[i], role))
			continue;
		is_seen[category] = true;
		add_text(found, dimension->categories[category].text, dimension->categories[category].line);
	}
}

static void
gather_titles(const Layout *layout, Texts *found)
{
	for (const Line *line = layout->sheet.lines; line < layout->rows[layout->row_count - 1]; line++)
		if (layout->is_caption[line - layout->sheet.lines] && found->count < MOST_TEXTS)
			add_text(found, line_text(&layout->sheet, line), line->number);
}

static bool
can_stand_for(const Dimension *dimension, ColumnRole role)
{
	Words words;

	split_words(dimension->name, &words);
	return !dimension->is_chosen && !dimension->is_from_captions &&
	       (role != ROLE_PERIOD || !has_word_in(&words, OTHER_YEAR_WORDS "|" CODE_WORDS));
}

static void
audit_role(const Table *table, ColumnRole role, Findings *findings)
{
	int lacking = 0;

	for (int i = 0; i < table->figure_count && lacking == 0; i++)
		lacking += lacks(table, &table->figures[i], role);
	for (int d = ROLE_FIGURE; d < table->dimension_count && lacking > 0; d++)
	{
		Texts found = {0};

		core_check_cancel();
		if (can_stand_for(&table->dimensions[d], role))
			gather_labels(table, &table->dimensions[d], role, &found);
		if (warn_if_found(&found, role, d == ROLE_FIGURE ? IN_MEASURE : IN_LABEL, findings))
			return;
	}
	if (table->dimensions[role].count == 1)
	{
		Texts found = {0};

		gather_titles(&table->layout, &found);
		warn_if_found(&found, role, IN_TITLE, findings);
	}
}

void
audit_labels(const Table *table, Findings *findings)
{
	for (ColumnRole role = ROLE_AGE; role < ROLE_FIGURE; role++)
		audit_role(table, role, findings);
}
