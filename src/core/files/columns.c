#include "core/files/columns.h"

#include "core/files/column_profile.h"
#include "core/files/heading_words.h"
#include "core/labels/period_label.h"
#include "core/labels/plain_text.h"

static const char *const role_words[] = {
    [ROLE_AGE] = AGE_WORDS, [ROLE_SEX] = SEX_WORDS, [ROLE_PERIOD] = PERIOD_WORDS};

typedef struct Candidates
{
	int count;
	Column *columns;
	ColumnProfile *profiles;
	bool *is_settled;
	int first_figure; /* the first column whose heading shows that it holds figures */
	int rows;
} Candidates;

int
column_with(const Column *columns, ColumnRole role)
{
	for (int i = 0; columns[i].name; i++)
		if (columns[i].role == role)
			return i;
	return -1;
}

static bool
surely_holds_figures(const ColumnProfile *p)
{
	return p->names_figures && is_numeric(p);
}

static bool
suits_age(const ColumnProfile *p, bool is_headed, bool precedes_figures)
{
	if (is_headed)
		return p->is_whole && p->periods < 0.5;
	if (p->worded_ages >= 0.5)
		return p->sampled >= 5 || !has_word_in(&p->words, LABEL_WORDS);
	return !*p->heading && precedes_figures && p->ages >= 0.8 &&
	       (p->worded_ages > 0 || (p->least == 0 && p->most >= 50));
}

static bool
suits_period(const ColumnProfile *p, bool is_headed, bool precedes_figures)
{
	if (has_word_in(&p->words, OTHER_YEAR_WORDS))
		return false;
	/* Years that are spoilt must be refused, not passed as labels. */
	if (is_headed)
		return p->periods > 0 || (p->numbers > 0 && p->least >= FIRST_YEAR && p->most <= LAST_YEAR);
	return p->periods >= 0.8 && !has_word_in(&p->words, CODE_WORDS) && (precedes_figures || !is_numeric(p));
}

/* Zero if the column cannot have the role. A heading counts most, then cells in words, and a code least. */
static double
fitness(const Candidates *c, int position, ColumnRole role)
{
	const ColumnProfile *p = &c->profiles[position];
	bool is_headed = has_word_in(&p->words, role_words[role]), precedes_figures = position < c->first_figure;
	double from_heading = 2 * is_headed - 0.25 * has_word_in(&p->words, CODE_WORDS);

	if (c->is_settled[position] || surely_holds_figures(p) || p->numbers + p->marks + p->texts == 0)
		return 0;
	if (role == ROLE_AGE && suits_age(p, is_headed, precedes_figures))
	{
		/* Of two columns of ages, the finer one is the age. */
		double fineness = p->ages >= 0.9 && (is_headed || !*p->heading) ? 4 * log2(p->sampled) : 0;

		return (from_heading + 1) * (p->ages + 0.1) + 3 * p->worded_ages + fineness;
	}
	if (role == ROLE_PERIOD && suits_period(p, is_headed, precedes_figures))
		return from_heading + p->periods;
	if (role == ROLE_SEX && ((is_headed && p->is_whole && p->sampled <= 6 && p->worded_ages == 0) ||
	                         (p->sexes >= 0.5 && (p->has_worded_sex || (p->has_male && p->has_female)))))
		return from_heading + 1 + 3 * p->sexes + p->has_worded_sex;
	return 0;
}

static void
settle(Candidates *c, int position, ColumnRole role)
{
	c->columns[position].role = role;
	c->is_settled[position] = true;
}

static void
choose_column(Candidates *c, ColumnRole role)
{
	int best = column_with(c->columns, role);
	double best_fitness = best < 0 ? 0 : INFINITY;

	for (int i = 0; i < c->count; i++)
	{
		double own = fitness(c, i, role);

		if (own > best_fitness)
			best = i, best_fitness = own;
	}
	if (best < 0)
		return;
	settle(c, best, role);
	for (int i = 0; i < c->count; i++)
		if (!c->is_settled[i] && !surely_holds_figures(&c->profiles[i]) &&
		    (has_word_in(&c->profiles[i].words, role_words[role]) ||
		     (role == ROLE_SEX && c->profiles[i].sexes == 1)))
			c->columns[i].twin_of = role;
}

/* Of a column with no numbers, or more text than numbers. */
static ColumnRole
role_of_text(const Candidates *c, int position)
{
	const ColumnProfile *p = &c->profiles[position];
	bool follows_figures = position > 0 && c->columns[position - 1].role == ROLE_FIGURE;

	if (p->names_figures && (p->numbers > 0 || p->texts == 0 || is_phrase_in(&p->words, "", COUNT_WORDS)))
		return ROLE_FIGURE;
	if (p->texts == 0)
		return ROLE_IGNORE;
	return follows_figures && !*p->heading && p->flags >= p->texts ? ROLE_FLAG : ROLE_LABEL;
}

/* One number in every row, before the first sure figures. */
static bool
is_code(const Candidates *c, int position)
{
	const ColumnProfile *p = &c->profiles[position];

	return position < c->first_figure && c->first_figure < c->count && c->rows > 3 && p->numbers == c->rows &&
	       p->least == p->most;
}

static void
settle_the_rest(Candidates *c)
{
	int last_label = -1;
	bool has_value_column = false;

	for (int i = 0; i < c->count; i++)
	{
		const ColumnProfile *p = &c->profiles[i];
		bool is_label = c->is_settled[i] ? c->columns[i].role < ROLE_FIGURE : p->texts > 0 && !is_numeric(p);

		last_label = is_label && i < c->first_figure ? i : last_label;
		has_value_column |= is_numeric(p) && is_phrase_in(&p->words, "", VALUE_PHRASES);
	}
	for (int i = 0; i < c->count; i++)
	{
		const ColumnProfile *p = &c->profiles[i];
		Column *column = &c->columns[i];

		if (c->is_settled[i])
			continue;
		if (!is_numeric(p))
			column->role = role_of_text(c, i);
		else if (p->names_figures)
			column->role = ROLE_FIGURE;
		else if (!*p->heading && p->numbers == 0 && p->flags > 0)
			column->role = ROLE_FLAG;
		else if (!has_value_column && i > last_label && !column->twin_of && !p->has_leading_zeros &&
		         !is_code(c, i) && !(p->is_whole && has_word_in(&p->words, LABEL_WORDS)))
		{
			column->role = ROLE_FIGURE;
			column->is_doubtful = p->is_whole && p->marks == 0 && *p->heading;
		}
	}
}

bool
names_column(const char *name, const Sheet *sheet, const Column *columns, int position)
{
	const char *lower = lower_case(name);
	int number = sheet->first_column + position + 1;
	Words words;

	if (strcmp(lower, columns[position].name) == 0)
		return true;
	split_words(name, &words);

	const Token *first = words.tokens + (words.count > 0 && is_word_in(words.tokens, "column|columns"));
	const Token *last = words.tokens + words.count - 1;
	bool is_range = words.count > 0 && last == first + 2 && is_sign(first + 1, "-");

	if (words.count == 0 || (last != first && !is_range) || first->kind != TOKEN_NUMBER ||
	    last->kind != TOKEN_NUMBER || number < first->number || number > last->number)
		return false;
	for (int i = 0; columns[i].name; i++)
		if (strcmp(lower, columns[i].name) == 0)
			return false;
	return true;
}

static void
take_given_roles(Candidates *c, const Sheet *sheet, const FileOptions *options, bool *named)
{
	for (int position = 0; position < c->count; position++)
	{
		const ColumnProfile *p = &c->profiles[position];

		if (is_phrase_in(&p->words, "obs|value|code|codes", FLAG_PHRASES) &&
		    (p->numbers == 0 || position > c->first_figure))
			settle(c, position, ROLE_FLAG);
		for (int i = 0; i < options->column_count; i++)
			if (names_column(options->column_names[i], sheet, c->columns, position))
			{
				settle(c, position, options->column_roles[i]);
				named[i] = c->columns[position].is_chosen = true;
			}
	}
}

Column *
find_columns(const Layout *layout, const SheetBlock *block, const FileOptions *options, bool *named)
{
	int count = block->width;
	Candidates c = {count, NEW(Column, count + 1), NEW(ColumnProfile, count), NEW(bool, count),
	                count, block->row_count};

	for (int i = 0; i < count; i++)
	{
		profile_column(layout, block, i, &c.profiles[i]);
		if (c.first_figure == count && surely_holds_figures(&c.profiles[i]))
			c.first_figure = i;
		c.columns[i].name = *c.profiles[i].heading
		                        ? lower_case(c.profiles[i].heading)
		                        : core_format("column %d", layout->sheet.first_column + i + 1);
	}
	take_given_roles(&c, &layout->sheet, options, named);
	choose_column(&c, ROLE_PERIOD);
	choose_column(&c, ROLE_AGE);
	choose_column(&c, ROLE_SEX);
	settle_the_rest(&c);
	if (column_with(c.columns, ROLE_FIGURE) < 0)
		refuse_file(block->headings[0]->number, "none of these columns holds figures",
		            "Name one that does, as in columns => '{\"deaths\": \"figure\"}'.");
	return c.columns;
}
