#include "core/base/checks.h"

#include <string.h>

#include "core/base/arrays.h"
#include "core/base/limits.h"

void
check_limit(double size, double limit, const char *what)
{
	if (!(size <= limit))
		core_fail(FAULT_LIMIT, "Use coarser categories, or split the work with GROUP BY.",
		          "too many %s: the limit is %.0f", what, limit);
}

void
check_label_length(size_t bytes)
{
	if (bytes > MAX_LABEL_BYTES)
		core_fail(FAULT_LIMIT, "Use a code or a shorter name in its place.",
		          "too many bytes in a label: the limit is %d", MAX_LABEL_BYTES);
}

void
check_amount(double amount, const char *what)
{
	if (!(amount >= 0 && amount <= MAX_AMOUNT))
		core_fail(FAULT_VALUE, "Use NULL for a value that is unknown or suppressed.",
		          "%s must be between 0 and %g, not %g", what, MAX_AMOUNT, amount);
}

void
check_between(double value, double low, double high, const char *what)
{
	if (!(value >= low && value <= high))
		core_fail(FAULT_VALUE, core_format("Give a value from %g to %g.", low, high),
		          "%s is out of range: %.10g", what, value);
}

static int
ascii_lower_case(char letter)
{
	return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

bool
begins_with_word(const char *text, const char *word)
{
	for (; *word; text++, word++)
		if (ascii_lower_case(*text) != ascii_lower_case(*word))
			return false;
	return true;
}

bool
is_same_word(const char *text, const char *word)
{
	return begins_with_word(text, word) && text[strlen(word)] == '\0';
}

static int
find_entry(const char *name, const void *table, int count, size_t entry_size)
{
	for (int i = 0; i < count; i++)
		if (is_same_word(name, *(const char *const *) ((const char *) table + i * entry_size)))
			return i;
	return -1;
}

int
choose(const char *what, const char *name, const void *table, int count, size_t entry_size)
{
	const char *known = NULL;
	int found = name ? find_entry(name, table, count, entry_size) : -1;

	if (found >= 0)
		return found;
	for (int i = 0; i < count; i++)
	{
		const char *entry = *(const char *const *) ((const char *) table + i * entry_size);

		if (find_entry(entry, table, i, entry_size) < 0)
			known = known ? core_format("%s, %s", known, entry) : entry;
	}
	core_fail(FAULT_VALUE, core_format("Choose one of: %s.", known), "unknown %s \"%s\"", what,
	          name ? name : "NULL");
}

void
check_distinct_names(const char *const *names, int count)
{
	const char **sorted = NEW(const char *, count);

	for (int i = 0; i < count; i++)
		sorted[i] = names[i];
	sort_names(sorted, count);
	for (int i = 1; i < count; i++)
		if (strcmp(sorted[i - 1], sorted[i]) == 0)
			core_fail(FAULT_VALUE, "Give each group once, and GROUP BY whatever else the rows differ in.",
			          "the group \"%s\" appears more than once", sorted[i]);
}
