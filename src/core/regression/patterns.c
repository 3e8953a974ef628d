#include "core/regression/patterns.h"

#include "core/base/arrays.h"
#include "core/base/checks.h"
#include "core/base/statuses.h"
#include "core/regression/design.h"

typedef struct Table
{
	const double *values;
	int width;
} Table;

static int
compare_rows(const void *a, const void *b, void *context)
{
	const Table *table = context;
	const double *left = table->values + (size_t) * (const int *) a * table->width,
	             *right = table->values + (size_t) * (const int *) b * table->width;

	for (int v = 0; v < table->width; v++)
		if (left[v] != right[v] && compare_numbers(left[v], right[v]) != 0)
			return compare_numbers(left[v], right[v]);
	return 0;
}

/* Sorts stably by one column, if it holds nothing but the indices of categories. */
static bool
sort_by_counting(const Table *table, int column, int count, const int *from, int *to)
{
	int *starts = NEW(int, count + 2), *keys = NEW(int, count);
	for (int i = 0; i < count; i++)
	{
		double value = table->values[(size_t) i * table->width + column];
		if (!(value >= 0 && value <= count) || value != (int) value)
			return false;
		keys[i] = (int) value;
		starts[keys[i] + 1]++;
	}
	for (int key = 0; key < count; key++)
		starts[key + 1] += starts[key];
	core_check_cancel();
	for (int i = 0; i < count; i++)
		to[starts[keys[from[i]]]++] = from[i];
	return true;
}

/* Sorting by comparison would take longer than the fit. */
static void
sort_rows(Table *table, int count, int *order)
{
	Scratch *scratch = scratch_open();
	int *sorted = NEW(int, count), column = table->width - 1;
	for (int i = 0; i < count; i++)
		order[i] = i;
	for (; column >= 0 && sort_by_counting(table, column, count, order, sorted); column--)
		memcpy(order, sorted, count * sizeof(int));
	scratch_close(scratch);
	if (column >= 0)
		core_sort(order, count, sizeof(int), compare_rows, table);
}

Patterns
group_patterns(const double *values, int cell_count, int width, int leading)
{
	Table table = {values, width};
	Patterns patterns = {.width = width,
	                     .values = NEW(double, (size_t) cell_count *width),
	                     .cells = NEW(int, cell_count),
	                     .starts = NEW(int, cell_count + 1)};

	sort_rows(&table, cell_count, patterns.cells);
	if (leading >= 0)
	{
		int *regrouped = NEW(int, cell_count);

		if (sort_by_counting(&table, leading, cell_count, patterns.cells, regrouped))
			patterns.cells = regrouped;
	}
	for (int i = 0; i < cell_count; i++)
	{
		core_check_cancel();
		if (i > 0 && compare_rows(&patterns.cells[i - 1], &patterns.cells[i], &table) == 0)
			continue;
		memcpy(patterns.values + (size_t) patterns.count * width, values + (size_t) patterns.cells[i] * width,
		       width * sizeof(double));
		patterns.starts[patterns.count++] = i;
	}
	check_limit(patterns.count, MAX_PATTERNS, "covariate patterns");
	patterns.starts[patterns.count] = cell_count;
	patterns.deaths = NEW(double, patterns.count);
	patterns.exposure = NEW(double, patterns.count);
	return patterns;
}

static void
move_to_front(Variable *variable, int v, int category, Patterns *patterns)
{
	const char *name = variable->categories[category];

	memmove(variable->categories + 1, variable->categories, category * sizeof(char *));
	variable->categories[0] = name;
	for (double *value = patterns->values + v;
	     value < patterns->values + (size_t) patterns->count * patterns->width; value += patterns->width)
		*value = *value == category ? 0 : *value + (*value < category);
}

/* The wanted one if it has deaths, or else the first that has; -1 if none has. */
static int
category_with_deaths(const Patterns *patterns, int v, int wanted)
{
	int first = -1;

	for (int p = 0; p < patterns->count; p++)
	{
		int category = (int) pattern_values(patterns, p)[v];

		if (!(patterns->exposure[p] > 0 && patterns->deaths[p] > 0))
			continue;
		if (category == wanted)
			return wanted;
		if (first < 0 || category < first)
			first = category;
	}
	return first;
}

Status
choose_references(Terms *terms, Patterns *patterns)
{
	Status status = NULL;

	for (int v = 0; v < terms->variable_count; v++)
	{
		Variable *variable = &terms->variables[v];

		if (!variable->is_factor || variable->is_absorbed || variable->category_count == 0)
			continue;

		int wanted = variable->reference ? find_category(variable, variable->reference) : 0;
		int chosen = category_with_deaths(patterns, v, wanted);

		if (chosen < 0)
			continue;
		if (chosen != wanted)
			add_status(&status, STATUS(other_reference, variable->name, variable->categories[chosen],
			                           wanted < 0 ? variable->reference : variable->categories[wanted],
			                           wanted < 0 ? "rows" : "deaths"));
		if (chosen > 0)
			move_to_front(variable, v, chosen, patterns);
	}
	return status;
}

void
sum_by_pattern(const Patterns *patterns, const Accumulator *cells, double *const *sums)
{
	int *pattern_of = NEW(int, cells->count);
	for (int p = 0; p < patterns->count; p++)
		for (int i = patterns->starts[p]; i < patterns->starts[p + 1]; i++)
			pattern_of[patterns->cells[i]] = p;
	for (int cell = 0; cell < cells->count; cell++)
	{
		core_check_cancel();
		for (int k = 0; k < cells->shape.sums; k++)
			sums[k][pattern_of[cell]] += sum_value(cell_sums(cells, cell)[k]);
	}
}
