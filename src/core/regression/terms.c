#include "core/regression/terms.h"

#include <stdlib.h>

#include "core/base/arrays.h"
#include "core/base/checks.h"

#define DEEPEST_BRACKETS 20
#define HIGHEST_POWER 9
#define SPACES " \t\r\n"

typedef struct Parser
{
	const char *text, *at;
	const Columns *columns;
	Terms *terms;
	int depth;
} Parser;

static const char *const syntax_hint =
    "Terms look like: age + factor(education, ref = 'high') + sex*region + I(age^2) + \"Quoted Name\".";

static const char *
place(const char *at)
{
	return *at ? core_format("at \"%s\"", at) : "at its end";
}

static _Noreturn void
expected(const Parser *parser, const char *what)
{
	core_fail(FAULT_SYNTAX, syntax_hint, "expected %s in the terms \"%s\", %s", what, parser->text,
	          place(parser->at));
}

static bool
accept(Parser *parser, char sign)
{
	parser->at += strspn(parser->at, SPACES);
	if (*parser->at != sign)
		return false;
	parser->at++;
	return true;
}

static void
require(Parser *parser, char sign)
{
	if (!accept(parser, sign))
		expected(parser, core_format("\"%c\"", sign));
}

/* After the opening quote; a doubled quote stands for one. */
static const char *
read_quoted(Parser *parser, char quote)
{
	char *word = NEW(char, strlen(parser->at) + 1);

	for (char *end = word; *parser->at != quote || parser->at[1] == quote;
	     parser->at += 1 + (*parser->at == quote))
	{
		if (!*parser->at)
			expected(parser, "a closing quote");
		*end++ = *parser->at;
	}
	parser->at++;
	return word;
}

/* A bare word is folded to lower case, as in SQL. `also` has further characters that it may hold. */
static const char *
read_word(Parser *parser, const char *what, const char *also)
{
	if (accept(parser, '"'))
		return read_quoted(parser, '"');

	char *word = NEW(char, strlen(parser->at) + 1), *end = word;

	for (char c; (c = *parser->at); parser->at++)
	{
		if (c >= 'A' && c <= 'Z')
			c = (char) (c - 'A' + 'a');
		if (!((c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || (c & 0x80) || strchr(also, c)))
			break;
		*end++ = c;
	}
	if (end == word)
		expected(parser, what);
	return word;
}

static int
find_column(const Parser *parser, const char *name, const char *at)
{
	const Columns *columns = parser->columns;
	int column = position_of_name(name, columns->names, columns->count);
	const char *known = NULL;

	if (column >= 0 && *name)
		return column;
	for (int i = 0; i < columns->count; i++)
		if (*columns->names[i])
			known = known ? core_format("%s, %s", known, columns->names[i]) : columns->names[i];
	core_fail(FAULT_COLUMN, core_format("The columns are: %s.", known ? known : "none"),
	          "there is no column \"%s\", in the terms \"%s\", %s", name, parser->text, place(at));
}

static Variable
column_variable(const Parser *parser, int column)
{
	const char *name = parser->columns->names[column];

	return (Variable){column, name, name, .is_factor = !parser->columns->is_number[column], .power = 1};
}

static int
add_variable(Parser *parser, Variable wanted)
{
	Terms *terms = parser->terms;
	Variable *variable = terms->variables, *end = variable + terms->variable_count;
	const char *reference = wanted.reference;

	while (variable < end && (variable->column != wanted.column || variable->is_factor != wanted.is_factor ||
	                          variable->is_absorbed != wanted.is_absorbed ||
	                          variable->power != wanted.power || variable->shift != wanted.shift))
		variable++;
	if (variable == end)
	{
		check_limit(++terms->variable_count, MAX_VARIABLES, "variables in the terms");
		*variable = wanted;
	}
	if (reference && variable->reference && strcmp(reference, variable->reference) != 0)
		core_fail(FAULT_VALUE, "Name the reference once.", "%s has two references, \"%s\" and \"%s\"",
		          variable->name, variable->reference, reference);
	if (reference)
		variable->reference = reference;
	return (int) (variable - terms->variables);
}

/* After "^". */
static int
read_power(Parser *parser)
{
	parser->at += strspn(parser->at, SPACES);
	if (strspn(parser->at, "0123456789.") != 1 || *parser->at < '1' || *parser->at > '0' + HIGHEST_POWER)
		expected(parser, core_format("a whole power from 1 to %d", HIGHEST_POWER));
	return *parser->at++ - '0';
}

/* Such as "- 2000", if it is there. */
static double
read_shift(Parser *parser)
{
	double sign = accept(parser, '-') ? 1 : -accept(parser, '+');
	char *end;

	if (sign == 0)
		return 0;

	double shift = strtod(parser->at, &end);

	if (end == parser->at || !(fabs(shift) <= MAX_AMOUNT))
		expected(parser, "a number");
	parser->at = end;
	return sign * shift;
}

static int
add_power(Parser *parser, Variable variable)
{
	const char *base =
	    variable.shift == 0 ? variable.name : core_format("(%s%+.15g)", variable.name, -variable.shift);

	if (variable.is_factor && (variable.power > 1 || variable.shift != 0))
		core_fail(FAULT_VALUE, "Cast it to a number in a subquery.", "%s is no number, so it has no power",
		          variable.name);
	variable.label = variable.power > 1 ? core_format("%s^%d", base, variable.power) : base;
	return add_variable(parser, variable);
}

/* After "I(": a column, less a number, to a power. */
static int
read_arithmetic(Parser *parser)
{
	bool in_brackets = accept(parser, '(');
	const char *at = parser->at;
	Variable variable = column_variable(parser, find_column(parser, read_word(parser, "a column", "_$"), at));

	variable.shift = read_shift(parser);
	if (in_brackets)
		require(parser, ')');
	if ((in_brackets || variable.shift == 0) && accept(parser, '^'))
		variable.power = read_power(parser);
	require(parser, ')');
	return add_power(parser, variable);
}

/* After "factor(". */
static int
read_factor(Parser *parser)
{
	const char *at = parser->at;
	Variable variable = column_variable(parser, find_column(parser, read_word(parser, "a column", "_$"), at));

	variable.is_factor = true;
	if (accept(parser, ','))
	{
		at = parser->at;
		if (strcmp(read_word(parser, "ref", ""), "ref") != 0)
		{
			parser->at = at;
			expected(parser, "ref");
		}
		require(parser, '=');
		variable.reference =
		    accept(parser, '\'') ? read_quoted(parser, '\'') : read_word(parser, "a category", "_.-");
	}
	require(parser, ')');
	return add_variable(parser, variable);
}

static void
add_term(TermList *list, uint64_t term)
{
	for (int i = 0; i < list->count; i++)
		if (list->terms[i] == term)
			return;
	check_limit(list->count + 1, MAX_TERMS, "terms");
	list->terms[list->count++] = term;
}

static void
add_all(TermList *list, const TermList *more)
{
	for (int i = 0; i < more->count; i++)
		add_term(list, more->terms[i]);
}

static TermList
interactions(const TermList *a, const TermList *b)
{
	TermList list = {0};

	for (int j = 0; j < b->count; j++)
		for (int i = 0; i < a->count; i++)
			add_term(&list, a->terms[i] | b->terms[j]);
	return list;
}

/* After its first word, which starts at `at`. */
static int
read_variable(Parser *parser, const char *word, const char *at)
{
	if (strcmp(word, "factor") == 0 && accept(parser, '('))
		return read_factor(parser);
	if (strcmp(word, "absorb") == 0 && accept(parser, '('))
		expected(parser, "absorb to stand alone");
	if (strcmp(word, "i") == 0 && accept(parser, '('))
		return read_arithmetic(parser);

	Variable variable = column_variable(parser, find_column(parser, word, at));

	if (accept(parser, '^'))
		variable.power = read_power(parser);
	return add_power(parser, variable);
}

/* As R's (a + b)^2: the terms, and their interactions up to that order. */
static TermList
crossed(const TermList *list, int order)
{
	TermList all = *list;

	while (--order > 0)
	{
		TermList more = interactions(&all, list);

		add_all(&all, &more);
	}
	return all;
}

/* After "absorb(". */
static void
read_absorbed(Parser *parser)
{
	const char *at = parser->at;
	Variable variable = column_variable(parser, find_column(parser, read_word(parser, "a column", "_$"), at));

	if (absorbed_variable(parser->terms) >= 0)
		core_fail(FAULT_VALUE, "Join the columns into one, or write the smaller as a factor.",
		          "the terms can absorb only one column");
	variable.is_factor = variable.is_absorbed = true;
	require(parser, ')');
	add_variable(parser, variable);
}

/* It stands alone between plus signs. */
static bool
accept_absorbed(Parser *parser)
{
	const char *at = parser->at += strspn(parser->at, SPACES);

	if (parser->depth == 0 && begins_with_word(at, "absorb"))
	{
		parser->at += strlen("absorb");
		if (accept(parser, '('))
		{
			read_absorbed(parser);
			return true;
		}
	}
	parser->at = at;
	return false;
}

static TermList read_sum(Parser *parser);

static TermList
read_atom(Parser *parser)
{
	if (accept(parser, '('))
	{
		check_limit(++parser->depth, DEEPEST_BRACKETS, "nested brackets");

		TermList list = read_sum(parser);

		require(parser, ')');
		parser->depth--;
		return accept(parser, '^') ? crossed(&list, read_power(parser)) : list;
	}

	const char *at = parser->at, *word = read_word(parser, "a column", "_$");

	if (*at == '1' && strcmp(word, "1") == 0)
		return (TermList){1, {0}};

	return (TermList){1, {UINT64_C(1) << read_variable(parser, word, at)}};
}

static TermList
read_interaction(Parser *parser)
{
	TermList list = read_atom(parser);

	while (accept(parser, ':'))
	{
		TermList next = read_atom(parser);

		list = interactions(&list, &next);
	}
	return list;
}

static TermList
read_product(Parser *parser)
{
	TermList list = read_interaction(parser);

	while (accept(parser, '*'))
	{
		TermList next = read_interaction(parser), both = interactions(&list, &next);

		add_all(&list, &next);
		add_all(&list, &both);
	}
	return list;
}

static TermList
read_sum(Parser *parser)
{
	TermList list = {0};

	do
	{
		TermList next = accept_absorbed(parser) ? (TermList){0} : read_product(parser);

		add_all(&list, &next);
	} while (accept(parser, '+'));
	return list;
}

void
parse_terms(Terms *terms, const char *text, const Columns *columns)
{
	Parser parser = {text, text, columns, terms, 0};
	TermList found = {0}, *part = &terms->parts[terms->part_count++];

	check_limit((double) strlen(text), MAX_TERMS_BYTES, "bytes in the terms");
	accept(&parser, '~');
	if (parser.at[strspn(parser.at, SPACES)])
		found = read_sum(&parser);
	if (parser.at[strspn(parser.at, SPACES)])
		expected(&parser, "\"+\", \"*\" or \":\"");
	for (int order = 1; order <= terms->variable_count; order++)
		for (int i = 0; i < found.count; i++)
			if (__builtin_popcountll(found.terms[i]) == order)
				part->terms[part->count++] = found.terms[i];
}

int
absorbed_variable(const Terms *terms)
{
	for (int v = 0; v < terms->variable_count; v++)
		if (terms->variables[v].is_absorbed)
			return v;
	return -1;
}

void
refuse_absorbed(const Terms *terms)
{
	if (absorbed_variable(terms) >= 0)
		core_fail(FAULT_VALUE, "Write it as a factor.", "only poisson_fit can absorb a column");
}
