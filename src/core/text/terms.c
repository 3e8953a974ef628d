#include "core/text/terms.h"

#define DEEPEST_BRACKETS 20
#define SPACES " \t\r\n"

typedef struct Parser
{
	const char *text, *at;
	const Columns *columns;
	Terms *terms;
	int depth;
} Parser;

static const char *const syntax_hint =
    "Terms look like: age + factor(education, ref = 'high') + sex*region + \"Quoted Name\".";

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

static int
add_variable(Parser *parser, int column, bool is_factor, const char *reference)
{
	Terms *terms = parser->terms;
	int index = 0;

	is_factor |= !parser->columns->is_number[column];
	while (index < terms->variable_count &&
	       (terms->variables[index].column != column || terms->variables[index].is_factor != is_factor))
		index++;

	Variable *variable = &terms->variables[index];

	if (index == terms->variable_count)
	{
		check_limit(++terms->variable_count, MAX_VARIABLES, "variables in the terms");
		*variable =
		    (Variable){.column = column, .name = parser->columns->names[column], .is_factor = is_factor};
	}
	if (reference && variable->reference && strcmp(reference, variable->reference) != 0)
		core_fail(FAULT_VALUE, "Name the reference once.", "%s has two references, \"%s\" and \"%s\"",
		          variable->name, variable->reference, reference);
	if (reference)
		variable->reference = reference;
	return index;
}

/* After "factor(". */
static int
read_factor(Parser *parser)
{
	const char *at = parser->at, *reference = NULL;
	int column = find_column(parser, read_word(parser, "a column", "_$"), at);

	if (accept(parser, ','))
	{
		at = parser->at;
		if (strcmp(read_word(parser, "ref", ""), "ref") != 0)
		{
			parser->at = at;
			expected(parser, "ref");
		}
		require(parser, '=');
		reference = accept(parser, '\'') ? read_quoted(parser, '\'') : read_word(parser, "a category", "_.-");
	}
	require(parser, ')');
	return add_variable(parser, column, true, reference);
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
		return list;
	}

	const char *at = parser->at, *word = read_word(parser, "a column", "_$");

	if (*at == '1' && strcmp(word, "1") == 0)
		return (TermList){1, {0}};

	int variable = strcmp(word, "factor") == 0 && accept(parser, '(')
	                   ? read_factor(parser)
	                   : add_variable(parser, find_column(parser, word, at), false, NULL);

	return (TermList){1, {UINT64_C(1) << variable}};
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
		TermList next = read_product(parser);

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
