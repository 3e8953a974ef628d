#include "core/base/arrays.h"

#include <strings.h>

#define NAMES_SHOWN 8

void
check_limit(double size, double limit, const char *what)
{
	if (!(size <= limit))
		core_fail(FAULT_LIMIT, "Use coarser categories, or split the work with GROUP BY.",
		          "too many %s: the limit is %.0f", what, limit);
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

int
choose(const char *what, const char *name, const void *table, int count, size_t entry_size)
{
	const char *known = NULL;

	for (int i = 0; name && i < count; i++)
		if (strcasecmp(name, *(const char *const *) ((const char *) table + i * entry_size)) == 0)
			return i;
	for (int i = 0; i < count; i++)
	{
		const char *entry = *(const char *const *) ((const char *) table + i * entry_size);

		known = known ? core_format("%s, %s", known, entry) : entry;
	}
	core_fail(FAULT_VALUE, core_format("Choose one of: %s.", known), "unknown %s \"%s\"", what,
	          name ? name : "NULL");
}

static int
compare_names(const void *a, const void *b, void *unused)
{
	return strcmp(*(const char *const *) a, *(const char *const *) b);
}

void
check_distinct_names(const char *const *names, int count)
{
	const char **sorted = NEW(const char *, count);

	for (int i = 0; i < count; i++)
		sorted[i] = names[i];
	core_sort(sorted, count, sizeof(char *), compare_names, NULL);
	for (int i = 1; i < count; i++)
		if (strcmp(sorted[i - 1], sorted[i]) == 0)
			core_fail(FAULT_VALUE, "Give each group once, and GROUP BY whatever else the rows differ in.",
			          "the group \"%s\" appears more than once", sorted[i]);
}

void
add_status(const char **status, const char *note)
{
	if (note && !(*status && strstr(*status, note)))
		*status = *status ? core_format("%s; %s", *status, note) : note;
}

void
name_list_add(NameList *list, const char *name)
{
	if (list->count++ < NAMES_SHOWN)
		list->shown = list->shown ? core_format("%s, %s", list->shown, name) : name;
}

const char *
name_list_text(const NameList *list)
{
	return list->count > NAMES_SHOWN ? core_format("%s and %d more", list->shown, list->count - NAMES_SHOWN)
	                                 : list->shown;
}

void
add_group_note(GroupNotes *notes, const char *name, const char *note)
{
	if (!note)
		return;

	int place = position_of_name(note, notes->notes, notes->count);

	if (place < 0 && notes->count < COUNT_OF(notes->notes))
		notes->notes[place = notes->count++] = note;
	if (place < 0)
		notes->others++;
	else
		name_list_add(&notes->names[place], name);
}

const char *
group_notes_text(const GroupNotes *notes)
{
	const char *text = NULL;

	for (int i = 0; i < notes->count; i++)
		add_status(&text, core_format("%s: %s", name_list_text(&notes->names[i]), notes->notes[i]));
	if (notes->others > 0)
		add_status(&text, core_format("%d more groups have notes", notes->others));
	return text;
}

double *
filled(size_t count, double value)
{
	double *values = NEW(double, count);

	for (size_t i = 0; i < count; i++)
		values[i] = value;
	return values;
}

double *
copy_of(const double *values, size_t count)
{
	double *copy = NEW(double, count);

	if (count > 0)
		memcpy(copy, values, count * sizeof(double));
	return copy;
}

double
sum_of(const double *values, int count)
{
	/* The wider type keeps the order of a million terms from showing. */
	long double sum = 0;

	for (int i = 0; i < count; i++)
		sum += values[i];
	return (double) sum;
}

/* Four partial sums let the compiler use vector instructions; this is the inner loop of every fit. */
double
dot(const double *a, const double *b, int count)
{
	double part[4] = {0};
	int i = 0;

	for (; i + 4 <= count; i += 4)
		for (int k = 0; k < 4; k++)
			part[k] += a[i + k] * b[i + k];
	for (; i < count; i++)
		part[0] += a[i] * b[i];
	return (part[0] + part[2]) + (part[1] + part[3]);
}

static int
compare_by_value(const void *a, const void *b, void *values)
{
	int i = *(const int *) a, j = *(const int *) b;
	int order = compare_numbers(((double *) values)[i], ((double *) values)[j]);

	return order ? order : i - j;
}

int *
ascending_order(const double *values, int count)
{
	int *order = NEW(int, count);

	for (int i = 0; i < count; i++)
		order[i] = i;
	core_sort(order, count, sizeof(int), compare_by_value, (void *) values);
	return order;
}

static int
compare_doubles(const void *a, const void *b, void *unused)
{
	return compare_numbers(*(const double *) a, *(const double *) b);
}

int
sort_distinct(double *values, int count)
{
	int kept = 0;

	core_sort(values, count, sizeof(double), compare_doubles, NULL);
	for (int i = 0; i < count && !isnan(values[i]); i++)
		if (kept == 0 || values[i] != values[kept - 1])
			values[kept++] = values[i];
	return kept;
}

int
position_of(double value, const double *sorted, int count)
{
	int low = 0, high = count;

	while (low < high)
	{
		int middle = (low + high) / 2;

		if (sorted[middle] < value)
			low = middle + 1;
		else
			high = middle;
	}
	return low < count && sorted[low] == value ? low : -1;
}

int
position_of_name(const char *name, const char *const *names, int count)
{
	for (int i = 0; i < count; i++)
		if (strcmp(name, names[i]) == 0)
			return i;
	return -1;
}
