#include "core/text/labels.h"

static const char *const totals[] = {"total", "all ages", "all"};
static const char *const unknowns[] = {"",   "unknown",     "unk",         "y_unk",         "not stated",
                                       "ns", "age unknown", "unknown age", "not specified", "unspecified"};
/* Words that say nothing of the band. */
static const char *const fillers[] = {"years", "year", "yrs",    "yr",  "y_",  "y",
                                      "aged",  "ages", "of age", "age", "old", " "};
static const char *const months[] = {"jan", "feb", "mar", "apr", "may", "jun", "jul", "aug",
                                     "sep", "oct", "nov", "dec", "mai", "okt", "dez"};

/* Each phrase stands for a sign; a phrase comes before any that begins it. */
static const struct
{
	const char *phrase;
	char sign;
} phrases[] = {
    {"and over", '+'}, {"and older", '+'}, {"and above", '+'}, {"and up", '+'},    {"or over", '+'},
    {"or older", '+'}, {"or more", '+'},   {"& over", '+'},    {"plus", '+'},      {"+", '+'},
    {">=", 'G'},       {"ge", 'G'},        {"<=", 'L'},        {"less than", '<'}, {"le", 'L'},
    {"under", '<'},    {"below", '<'},     {"lt", '<'},        {"<", '<'},         {"to", '-'},
    {"-", '-'},        {"from", 'F'},      {"/", '/'},         {".", '/'},
};

typedef struct Shape
{
	char signs[12];
	double numbers[12];
	int number_count;
} Shape;

static bool
skip(const char **text, const char *prefix)
{
	bool found = strncmp(*text, prefix, strlen(prefix)) == 0;

	if (found)
		*text += strlen(prefix);
	return found;
}

/* Takes the next piece of a label, and returns its sign: 'n' for a number, 0 for a filler, '?' for anything
 * else. */
static char
next_sign(const char **text, Shape *shape)
{
	if (**text >= '0' && **text <= '9')
	{
		double number = 0;

		for (; **text >= '0' && **text <= '9'; (*text)++)
			number = 10 * number + (**text - '0');
		shape->numbers[shape->number_count++] = number;
		return 'n';
	}
	for (int i = 0; i < COUNT_OF(phrases); i++)
		if (skip(text, phrases[i].phrase))
			return phrases[i].sign;
	for (int i = 0; i < COUNT_OF(fillers); i++)
		if (skip(text, fillers[i]))
			return 0;
	if (skip(text, "one"))
	{
		shape->numbers[shape->number_count++] = 1;
		return 'n';
	}
	(*text)++;
	return '?';
}

static bool
looks_like_date(const char *label, const Shape *shape)
{
	for (int i = 0; shape->number_count > 0 && i < COUNT_OF(months); i++)
		if (strstr(label, months[i]))
			return true;
	return strncmp(shape->signs, "n-n-n", 5) == 0 || strncmp(shape->signs, "n/n/n", 5) == 0 ||
	       (strcmp(shape->signs, "n") == 0 && shape->numbers[0] > 20000 && shape->numbers[0] < 80000);
}

Reading
read_age_label(const char *label, double *age, double *end)
{
	Shape shape = {0};
	const char *signs = shape.signs;

	label = plain_text(label);
	*age = 0;
	*end = INFINITY;
	if (position_of_name(label, totals, COUNT_OF(totals)) >= 0)
		return READ_VALUE;
	if (position_of_name(label, unknowns, COUNT_OF(unknowns)) >= 0)
		return READ_MISSING;
	for (const char *at = label; *at && strlen(signs) + 1 < sizeof shape.signs;)
	{
		size_t length = strlen(signs);

		shape.signs[length] = next_sign(&at, &shape);
	}
	if (looks_like_date(label, &shape))
		return READ_DATE;
	if (strcmp(signs, "<n") == 0 || strcmp(signs, "Ln") == 0)
		*end = shape.numbers[0] + (signs[0] == 'L');
	else if (strcmp(signs, "n+") == 0 || strcmp(signs, "Gn") == 0)
		*age = shape.numbers[0];
	else if (strcmp(signs, "n") == 0 || strcmp(signs, "n-n") == 0 || strcmp(signs, "Fn-n") == 0 ||
	         strcmp(signs, "n-<n") == 0)
	{
		*age = shape.numbers[0];
		*end = shape.numbers[shape.number_count - 1] + !strchr(signs, '<');
	}
	else
		return READ_INVALID;
	return *age < *end && *age <= MAX_AGE && (isinf(*end) ? !strpbrk(signs, "<L-") : *end <= MAX_AGE + 1)
	           ? READ_VALUE
	           : READ_INVALID;
}
