#include "core/regression/design.h"

#include <stdlib.h>
#include <time.h>

#include "core/base/arrays.h"
#include "core/base/checks.h"
#include "core/base/statuses.h"

static bool
has_term(const TermList *list, uint64_t term)
{
	for (int i = 0; i < list->count; i++)
		if (list->terms[i] == term)
			return true;
	return term == 0;
}

static int
factor_width(const Design *design, const Block *block, int v)
{
	return design->terms->variables[v].category_count - !has_variable(block->whole, v);
}

static bool
is_factor_of(const Design *design, const Block *block, int v)
{
	return has_variable(block->variables, v) && design->terms->variables[v].is_factor;
}

Design
new_design(const Terms *terms)
{
	Design design = {terms, 0, 0, NEW(Block, PARTS * (MAX_TERMS + 2))};

	for (int part = 0; part < terms->part_count; part++)
		for (int t = -1; t < terms->parts[part].count; t++)
		{
			Block *block = &design.blocks[design.block_count++];
			double width = 1;

			*block = (Block){
			    .part = part, .variables = t < 0 ? 0 : terms->parts[part].terms[t], .first = design.columns};
			for (int v = 0; v < terms->variable_count; v++)
			{
				if (!is_factor_of(&design, block, v))
					continue;
				if (!has_term(&terms->parts[part], block->variables & ~(UINT64_C(1) << v)))
					block->whole |= UINT64_C(1) << v;
				width *= fmax(0, factor_width(&design, block, v));
			}
			check_limit(design.columns + width, MAX_COEFFICIENTS, "coefficients");
			block->width = (int) width;
			design.columns += block->width;
		}
	return design;
}

int
design_entry(const Design *design, const Block *block, const double *pattern, double *value)
{
	int column = 0, stride = 1;

	*value = 1;
	if (block->width == 0)
		return -1;
	for (uint64_t rest = block->variables; rest; rest &= rest - 1)
	{
		int v = __builtin_ctzll(rest);

		if (!design->terms->variables[v].is_factor)
		{
			*value *= variable_value(&design->terms->variables[v], pattern[v]);
			continue;
		}

		int level = (int) pattern[v] - !has_variable(block->whole, v);

		if (level < 0)
			return -1;
		column += stride * level;
		stride *= factor_width(design, block, v);
	}
	return block->first + column;
}

static const char *
joined(const char *first, const char *second)
{
	return first ? core_format("%s:%s", first, second) : second;
}

void
name_column(const Design *design, int column, const char **term, const char **category)
{
	const Block *block = design->blocks;

	while (column >= block->first + block->width)
		block++;
	column -= block->first;
	*term = block->part == 1 ? "slope" : NULL;
	*category = NULL;
	for (int v = 0; v < design->terms->variable_count; v++)
	{
		const Variable *variable = &design->terms->variables[v];

		if (has_variable(block->variables, v))
			*term = joined(*term, variable->label);
		if (!is_factor_of(design, block, v))
			continue;
		*category = joined(
		    *category,
		    variable->categories[column % factor_width(design, block, v) + !has_variable(block->whole, v)]);
		column /= factor_width(design, block, v);
	}
	if (!*term)
		*term = "(intercept)";
}

static double
number_in(const char *text)
{
	char *end;
	double number = strtod(text, &end);

	return end > text && !*end ? number : NAN;
}

/* The seconds since 1970 of a timestamp as SQL or JSON writes it, with or without a zone. */
static double
instant_in(const char *text)
{
	struct tm time = {0};
	const char *rest = strptime(text, strchr(text, 'T') ? "%Y-%m-%dT%H:%M:%S" : "%Y-%m-%d %H:%M:%S", &time);
	char *end;

	if (!rest)
		return NAN;

	double seconds = (double) timegm(&time) + (*rest == '.' ? strtod(rest, NULL) : 0);

	rest += strspn(rest, ".0123456789");
	for (int unit = *rest == '-' ? 3600 : -3600; *rest && strchr("+-:", *rest); unit /= 60, rest = end)
		seconds += (double) unit * (double) strtol(rest + 1, &end, 10);
	return *rest && strcmp(rest, "Z") != 0 ? NAN : seconds;
}

int
find_category(const Variable *variable, const char *text)
{
	int found = position_of_name(text, variable->categories, variable->category_count);
	double number = number_in(text), instant = instant_in(text);

	for (int i = 0; found < 0 && i < variable->category_count; i++)
	{
		const char *category = variable->categories[i];
		size_t length = strlen(category);
		/* JSON keeps the spaces that pad a char(n), and may round a float to 15 digits. */
		bool is_padded = strncmp(text, category, length) == 0 && !text[length + strspn(text + length, " ")];
		bool is_rounded = strchr(text, '.') && fabs(number_in(category) - number) <= 1e-14 * fabs(number);

		if (number_in(category) == number || is_rounded || is_padded ||
		    (!isnan(instant) && instant_in(category) == instant))
			found = i;
	}
	return found;
}

Status
profile_value(const Variable *variable, const Profile *profile, double *value)
{
	int given = position_of_name(variable->name, profile->names, profile->count);
	NameList known = {0};

	*value = 0;
	if (variable->is_absorbed)
		return NULL;
	if (given < 0)
		core_fail(FAULT_VALUE,
		          "A profile gives every column of the terms, as in '{\"sex\": \"male\", \"age\": 60}'.",
		          "the profile has no \"%s\"", variable->name);
	if (!profile->texts[given])
		return STATUS(null_profile, variable->name);
	*value = variable->is_factor ? find_category(variable, profile->texts[given]) : profile->numbers[given];
	if (!(fabs(*value) <= MAX_AMOUNT))
		core_fail(FAULT_VALUE, "Give a number without quotes.",
		          "the profile's %s is \"%s\", which is no usable number", variable->name,
		          profile->texts[given]);
	if (!variable->is_factor || *value >= 0)
		return NULL;
	for (int i = 0; i < variable->category_count; i++)
		name_list_add(&known, variable->categories[i]);
	return STATUS(unknown_profile, variable->name, profile->texts[given], &known);
}

Status
profile_pattern(const Terms *terms, const Profile *profile, double *pattern)
{
	Status status = NULL;

	for (int v = 0; v < terms->variable_count; v++)
		add_status(&status, profile_value(&terms->variables[v], profile, &pattern[v]));
	return status;
}
