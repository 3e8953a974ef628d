/* A label is reduced to a few signs, such as "n-<n" for "5 bis unter 10", and the table of forms reads those.
 */
#include "core/labels/age_label.h"

#include "core/base/limits.h"
#include "core/labels/period_label.h"
#include "core/labels/vocabulary.h"

#define DAY (1 / 365.25)

static const struct
{
	const char *words, *code; /* a code stands before its numbers, as in M1T11 */
	double years;
} units[] = {
    {YEAR_WORDS, "y", 1},
    {"month*|monat*|mois|mes|meses|mese|mesi|maand*|manad*|maned*|kuukau*|miesi*", "m", 1 / 12.0},
    {"week*|woche*|semaine*|semana*|settiman*|weken|veck*|uge|uger|uke|uker|viikko*|tydz*|tygod*", "w",
     7 * DAY},
    {"day|days|tag|tage|tagen|jour|jours|dia|dias|giorn*|dag|dagen|dagar|dage|dager|dygn|paiva*|dni|dzien",
     "d", DAY},
    {"hour*|stunde*|heure*|hora|horas|ore|uur|timm*|timer|tunti*|godzin*", "", DAY / 24},
};

static const struct
{
	char sign;
	const char *words;
} sign_words[] = {
    {'<', "under|below|less|younger|lt|agelt|unter|weniger|junger|moins|menos|menor|menores|inferior*|meno|"
          "jonger|minder|onder|yngre|mindre|alle|undir|ponizej|mniej"},
    {'+',
     "over|older|above|more|plus|gt|mehr|alter|aelter|daruber|darueber|uber|ueber|mas|mais|mayor*|"
     "superior*|oltre|piu|ouder|meer|boven|aldre|mer|mere|derover|daruver|eldre|yli|enemman|wiecej|powyzej"},
    {'G', "ge|ab|vanaf|partir|least"},
    {'L', "le"},
    {'T', "to|through|thru|t|a|al|ai|aos|til|till|met"},
    {'U', "bis|hasta|ate|fino|do|jusqu|up"},
    {'X', "tot"},
    {'&', "and|or|und|oder|et|ou|y|e|o|en|och|eller|og|ja|tai|i|lub|u"},
    {'1', "one|un|uno|um|einem|ein|een|ett|roku"},
    {' ', "old|alt|oud|gammal|than|als|dan|end|enn|niz|que|from|between|von|entre|fra|fran|od|group|"
          "revolus|completed|" SMALL_WORDS "|" AGE_WORDS},
};

typedef enum Form
{
	SINGLE,
	THROUGH,       /* the last number belongs to the band */
	THROUGH_OR_TO, /* it does in some offices */
	BEFORE,
	AT_MOST,
	FROM_ON,
	OVER
} Form;

static const struct
{
	const char *signs;
	Form form;
} forms[] = {
    {"n", SINGLE},
    {"n-n|nTn|nUn|nUTn|nXTn|n&n|GnTn|Gn-n", THROUGH},
    {"nXn|Un|UTn|Xn|-n", THROUGH_OR_TO},
    {"<n|<Tn|U<n|n<n|n-<n|nT<n|nU<n|nX<n|Gn<n", BEFORE},
    {"Ln|n<|nLn|n-Ln", AT_MOST},
    {"n+|n++|n-|n-+|nT+|Gn|TGn", FROM_ON},
    {"+n|+Tn", OVER},
};

typedef struct Shape
{
	char signs[MOST_TOKENS + 1];
	int length, count;
	double numbers[2], units[2], leading_unit;
	bool has_words;
} Shape;

static char
last_sign(const Shape *shape)
{
	return shape->length > 0 ? shape->signs[shape->length - 1] : '\0';
}

static void
add_sign(Shape *shape, char sign)
{
	/* An "and" matters only between two numbers. */
	shape->length -= last_sign(shape) == '&' && (sign != 'n' || shape->count == 0);
	shape->signs[shape->length++] = sign;
}

static void
add_number(Shape *shape, double number)
{
	add_sign(shape, shape->count < 2 ? 'n' : '!');
	if (shape->count < 2)
		shape->numbers[shape->count++] = number;
}

static bool
add_unit(Shape *shape, const Token *token, bool may_be_code)
{
	for (int i = 0; i < COUNT_OF(units); i++)
	{
		if (!is_word_in(token, units[i].words) && !(may_be_code && is_word_in(token, units[i].code)))
			continue;
		if (shape->count == 0)
			shape->leading_unit = units[i].years;
		else if (shape->units[shape->count - 1] == 0)
			shape->units[shape->count - 1] = units[i].years;
		return true;
	}
	return false;
}

static char
sign_of_word(const Shape *shape, const Token *token, const Token *next)
{
	bool before_number = next && next->kind == TOKEN_NUMBER;

	/* These are "under" and "age" before the number, and "and" and "older" after it. */
	if (is_word_in(token, "u") && (before_number || shape->length > shape->count))
		return '<';
	if (is_word_in(token, "alter") && shape->count == 0)
		return ' ';
	if (is_word_in(token, "up|w|p") && shape->count > 0 && !next)
		return '+';
	for (int i = 0; i < COUNT_OF(sign_words); i++)
		if (is_word_in(token, sign_words[i].words))
			return sign_words[i].sign;
	return '!';
}

/* `next` may be NULL. */
static char
sign_of_mark(const Shape *shape, const Token *token, const Token *next)
{
	bool or_equal = token->text[1] == '=' || (next && is_sign(next, "="));
	bool before_number = next && next->kind == TOKEN_NUMBER;

	if (is_sign(token, "<"))
		return or_equal ? 'L' : '<';
	if (is_sign(token, ">"))
		return or_equal ? 'G' : '+';
	if (is_sign(token, "_"))
		return before_number && last_sign(shape) == 'n' ? '-' : ' ';
	if (is_sign(token, "./"))
		return before_number && last_sign(shape) == 'n' ? '!' : ' ';
	/* A hyphen that joins a word, as in "5-Jährige" and "Y-5", marks no range. */
	if (is_sign(token, "-") && next && is_word_in(next, YEAR_WORDS "|old"))
		return ' ';
	if (is_sign(token, "-+&"))
		return token->text[0];
	return is_sign(token, "=[]()*':") ? ' ' : '!';
}

static Shape
shape_of(const Words *words)
{
	Shape shape = {.leading_unit = 1};

	for (int i = 0; i < words->count; i++)
	{
		const Token *token = &words->tokens[i], *next = i + 1 < words->count ? token + 1 : NULL;
		bool may_be_code = i == 0 && next && (next->kind == TOKEN_NUMBER || is_sign(next, "_"));
		bool is_dutch_through = i > 1 && is_word_in(token, "m") && is_word_in(token - 2, "t");
		char sign = ' ';

		shape.has_words |= token->kind == TOKEN_WORD;
		if (token->kind == TOKEN_NUMBER)
			add_number(&shape, strlen(token->text) <= 3 ? token->number : INFINITY);
		else if (token->kind == TOKEN_SIGN)
			sign = sign_of_mark(&shape, token, next);
		else if (is_word_in(token, "roku") && shape.count == 0)
			sign = '1'; /* "poniżej roku" has no number */
		else if (!is_dutch_through && !add_unit(&shape, token, may_be_code))
			sign = sign_of_word(&shape, token, next);
		if (sign == '1')
			add_number(&shape, 1);
		else if (sign != ' ')
			add_sign(&shape, sign);
	}
	shape.signs[shape.length - (last_sign(&shape) == '&')] = '\0';
	return shape;
}

double
rounded_age(double age)
{
	return fabs(age - round(age)) < DAY / 2 && age > 0.5 ? round(age) : round(age * 1e6) / 1e6;
}

static AgeLabel
no_band(AgeReading reading)
{
	return (AgeLabel){reading, reading == AGE_TOTAL ? 0 : NAN, reading == AGE_TOTAL ? INFINITY : NAN, 0,
	                  false};
}

static AgeLabel
checked_band(AgeLabel band, bool is_open)
{
	band.age = rounded_age(band.age);
	band.end = is_open ? INFINITY : rounded_age(band.end);
	if (band.age < band.end && band.age <= MAX_AGE && (is_open || band.end <= MAX_AGE + 1))
		return band;
	return no_band(AGE_UNREADABLE);
}

static AgeLabel
band_of(const Shape *shape, Form form)
{
	int last = shape->count - 1;
	double step = shape->units[last] > 0 ? shape->units[last] : shape->leading_unit;
	double first_unit = shape->units[0] > 0 ? shape->units[0] : step, number = shape->numbers[last];
	double from = last > 0 ? shape->numbers[0] * first_unit : 0, to = number * step;
	AgeLabel band = {AGE_BAND, from, to + step, 0, false};

	if (form == SINGLE || form == FROM_ON)
		band.age = to;
	band.is_bare = form == SINGLE && !shape->has_words;
	if (form == THROUGH || form == THROUGH_OR_TO || form == OVER)
		band.step = step;
	if (form == OVER)
		band = (AgeLabel){AGE_UNSURE, to + step, INFINITY, step, false};
	/* Bands end on fives, so that 9 must be included and 10 cannot be. */
	if (form == THROUGH_OR_TO && last > 0 && (fmod(number, 5) == 0 || number == 1))
		form = BEFORE;
	if (form == THROUGH_OR_TO && (fmod(number, 5) != 4 || shape->signs[0] == '-'))
		band.reading = AGE_UNSURE;
	if (form == BEFORE)
		band = (AgeLabel){AGE_BAND, from, to, 0, false};
	return checked_band(band, form == FROM_ON || form == OVER);
}

/* As R's cut and PostgreSQL write a band. One that excludes its start depends on how ages were rounded. */
static AgeLabel
read_interval(const Words *words)
{
	const Token *token = words->tokens;
	bool is_open = words->count == 4 || is_word_in(&token[3], "inf|infinity");
	bool includes_end = is_sign(&token[words->count - 1], "]");

	if (!is_open && token[3].kind != TOKEN_NUMBER)
		return no_band(AGE_UNREADABLE);
	if (is_sign(&token[0], "("))
		return no_band(AGE_UNSURE);
	return checked_band((AgeLabel){AGE_BAND, token[1].number, token[3].number + includes_end, 0, false},
	                    is_open);
}

static bool
is_interval(const Words *words)
{
	const Token *token = words->tokens;

	return (words->count == 4 || words->count == 5) && is_sign(&token[0], "[(") &&
	       token[1].kind == TOKEN_NUMBER && is_sign(&token[2], ",;") &&
	       is_sign(&token[words->count - 1], ")][");
}

/* As in "85-Inf", where a program has pasted a band's two ends together. */
static bool
is_up_to_infinity(const Words *words)
{
	const Token *token = words->tokens;

	return words->count == 3 && token[0].kind == TOKEN_NUMBER && is_sign(&token[1], "-") &&
	       is_word_in(&token[2], "inf|infinity");
}

static AgeLabel
read_words(const Words *words)
{
	const char *says_age = AGE_WORDS "|y|group|groups|class|" SMALL_WORDS;

	if (words->is_cut_short)
		return no_band(AGE_UNREADABLE);
	if (is_interval(words))
		return read_interval(words);
	if (is_up_to_infinity(words))
		return checked_band((AgeLabel){AGE_BAND, words->tokens[0].number, INFINITY, 0, false}, true);

	Shape shape = shape_of(words);

	for (int i = 0; i < COUNT_OF(forms); i++)
		if (is_listed(shape.signs, forms[i].signs))
			return band_of(&shape, forms[i].form);
	if (words->count == 0 || is_phrase_in(words, says_age, UNKNOWN_PHRASES))
		return no_band(AGE_UNKNOWN);
	if (is_total_label(words, AGE_WORDS "|y|group|groups|classes|grupos|gruppen|persons"))
		return no_band(AGE_TOTAL);
	if (is_phrase_in(words, says_age, "open|open ended|offene|ouverte|classe ouverte"))
		return no_band(AGE_UNPLACED_OPEN);
	if (is_phrase_in(
	        words, says_age,
	        "infant|infants|1 st year|first year|sauglinge|nourrissons|zuigelingen|spadbarn|niemowleta"))
		return (AgeLabel){AGE_BAND, 0, 1, 0, false};
	return no_band(AGE_UNREADABLE);
}

/* What follows a code or a name, as in "15_70 a 74", "A04: 0-4" and "Age at death, 1 to 4 years". */
static const char *
after_prefix(const char *label, const Words *words)
{
	const Token *token = words->tokens;

	if (words->count > 3 && token[0].kind == TOKEN_NUMBER && is_sign(&token[1], "_"))
		return label + token[1].end;
	for (int i = 1; i + 1 < words->count; i++)
		if (is_sign(&token[i], ":") || (is_sign(&token[i], ")") && token[i - 1].kind == TOKEN_WORD) ||
		    (is_sign(&token[i], ",") && token[i - 1].kind == TOKEN_WORD))
			return label + token[i].end;
	return NULL;
}

/* Takes off a last remark in brackets, such as a footnote's number. */
static bool
drop_remark(Words *words)
{
	for (int i = words->count - 2; i > 0 && is_sign(&words->tokens[words->count - 1], ")]"); i--)
		if (is_sign(&words->tokens[i], "(["))
		{
			words->count = i;
			return true;
		}
	return false;
}

static bool
looks_like_date(const Words *words)
{
	int numbers = 0;
	bool has_month = false, has_other_words = false;

	for (const Token *token = words->tokens; token < words->tokens + words->count; token++)
	{
		numbers += token->kind == TOKEN_NUMBER;
		has_month |= month_of(token) > 0;
		has_other_words |= token->kind == TOKEN_WORD && month_of(token) == 0;
	}
	if (words->count == 1)
		return words->tokens[0].number > 20000 && words->tokens[0].number < 80000;
	return !has_other_words && numbers >= (has_month ? 1 : 3);
}

AgeLabel
read_age_label(const char *label)
{
	Words words, rest;

	split_words(label, &words);
	/* Programs write the whole number 5 as 5.0. */
	if (words.count == 3 && is_sign(&words.tokens[1], ".") && strcmp(words.tokens[2].text, "0") == 0)
		words.count = 1;

	AgeLabel band = read_words(&words);
	const char *unprefixed = after_prefix(label, &words);

	if (band.reading == AGE_UNREADABLE && looks_like_date(&words))
		return no_band(AGE_DATE);
	if (band.reading == AGE_UNREADABLE && unprefixed)
	{
		split_words(unprefixed, &rest);
		band = read_words(&rest);
	}
	if (band.reading == AGE_UNREADABLE && drop_remark(&words))
		band = read_words(&words);
	return band;
}

void
refuse_age_label(const char *label, AgeReading reading, const char *place, const char *hint)
{
	label = core_shown_text(label);
	if (reading == AGE_DATE)
		core_fail(FAULT_SYNTAX,
		          "A spreadsheet turns labels such as 5-9 into dates. Import the original file, or format "
		          "the column as text.",
		          "%sthe age label \"%s\" has been turned into a date", place, label);
	if (reading == AGE_UNSURE)
		core_fail(FAULT_SYNTAX, "Write the band so that it shows its first and last age, as in 5-9 or 85+.",
		          "%soffices differ on which ages the label \"%s\" includes", place, label);
	core_fail(FAULT_SYNTAX, hint, "%scannot read the age label \"%s\"", place, label);
}
