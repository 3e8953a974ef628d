#include "core/base/arrays.h"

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
count_below(double value, const double *sorted, int count)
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
	return low;
}

int
position_of(double value, const double *sorted, int count)
{
	int below = count_below(value, sorted, count);

	return below < count && sorted[below] == value ? below : -1;
}

int
position_of_name(const char *name, const char *const *names, int count)
{
	for (int i = 0; i < count; i++)
		if (strcmp(name, names[i]) == 0)
			return i;
	return -1;
}

static int
compare_names(const void *a, const void *b, void *unused)
{
	return strcmp(*(const char *const *) a, *(const char *const *) b);
}

void
sort_names(const char **names, int count)
{
	core_sort(names, count, sizeof(const char *), compare_names, NULL);
}

static int
compare_by_name(const void *a, const void *b, void *names)
{
	return strcmp(((const char *const *) names)[*(const int *) a],
	              ((const char *const *) names)[*(const int *) b]);
}

int *
order_by_name(const char *const *names, int count)
{
	int *order = NEW(int, count);

	for (int i = 0; i < count; i++)
		order[i] = i;
	core_sort(order, count, sizeof(int), compare_by_name, (void *) names);
	return order;
}

int *
match_names(const char *const *names, int count, const char *const *others, int other_count)
{
	const int *order = order_by_name(names, count), *other_order = order_by_name(others, other_count);
	int *positions = NEW(int, count);

	for (int i = 0, k = 0; i < count; i++)
	{
		while (k < other_count && strcmp(others[other_order[k]], names[order[i]]) < 0)
			k++;
		positions[order[i]] =
		    k < other_count && strcmp(others[other_order[k]], names[order[i]]) == 0 ? other_order[k] : -1;
	}
	return positions;
}
