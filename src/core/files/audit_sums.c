#include "core/files/audit_sums.h"

#include "core/files/grouping.h"
#include "core/files/heading_words.h"
#include "core/files/sum_search.h"

#define MOST_ITEMS 200000
#define MEASURES_SAMPLED 8
#define MEASURES_TRIED_ALONE 3

/* The figures that differ only along the axis. Fuller and then larger ones show a sum best. */
typedef struct Series
{
	int group, filled;
	double sum;
} Series;

typedef struct BestSeries
{
	int count;
	Series series[MOST_SAMPLES];
} BestSeries;

/* The dimensions along which sums are sought, and its items: the figures of the first series. */
typedef struct Axis
{
	const Table *table;
	DimensionSet dimensions;
	Grouping grouping;
	Accumulator keys;
	const Figure **items;
} Axis;

static bool
is_better(Series a, Series b)
{
	return a.filled != b.filled ? a.filled > b.filled : a.sum > b.sum;
}

static void
offer(BestSeries *best, Series series)
{
	int place = best->count < MOST_SAMPLES ? best->count++ : MOST_SAMPLES;

	for (; place > 0 && is_better(series, best->series[place - 1]); place--)
		if (place < MOST_SAMPLES)
			best->series[place] = best->series[place - 1];
	if (place < MOST_SAMPLES)
		best->series[place] = series;
}

static void
choose_series(const Axis *axis, BestSeries *by_measure)
{
	const Table *table = axis->table;
	const Grouping *grouping = &axis->grouping;

	for (int g = 0; g < grouping->count; g++)
	{
		const Figure *first = &table->figures[grouping->members[grouping->starts[g]]];
		int measure = axis->dimensions & ONLY(ROLE_FIGURE)
		                  ? 0
		                  : category_index(&table->dimensions[ROLE_FIGURE], first) - 1;
		Series series = {g};

		core_check_cancel();
		for (int i = grouping->starts[g]; i < grouping->starts[g + 1] && measure < MEASURES_SAMPLED; i++)
		{
			const Figure *figure = &table->figures[grouping->members[i]];

			if (figure->omission == KEPT && figure->value > 0)
				series = (Series){g, series.filled + 1, series.sum + figure->value};
		}
		if (series.filled > 1)
			offer(&by_measure[measure], series);
	}
}

/* The best of each measure in turn, so that a repeated population does not stand for all. */
static BestSeries
of_all_measures(const BestSeries *by_measure)
{
	BestSeries mixed = {0};

	for (int place = 0; place < MOST_SAMPLES; place++)
		for (int m = 0; m < MEASURES_SAMPLED && mixed.count < MOST_SAMPLES; m++)
			if (place < by_measure[m].count)
				offer(&mixed, by_measure[m].series[place]);
	return mixed;
}

static uint64_t
key_on(const Axis *axis, const Figure *figure)
{
	uint64_t key = 0;

	for (DimensionSet left = axis->dimensions; left != 0; left &= left - 1)
		key = key * UINT64_C(0x9E3779B97F4A7C15) +
		      category_index(&axis->table->dimensions[__builtin_ctzll(left)], figure);
	return key;
}

static Samples
samples_of(Axis *axis, const BestSeries *best)
{
	const Grouping *grouping = &axis->grouping;
	Samples samples = {best->count};

	accumulator_init(&axis->keys, (CellShape){1, 0, 0});
	for (int s = 0; s < best->count; s++)
	{
		int start = grouping->starts[best->series[s].group],
		    end = grouping->starts[best->series[s].group + 1];
		int room = s == 0 ? end - start : samples.item_count;

		samples.figures[s] = NEW(double, room);
		if (s == 0)
			axis->items = NEW(const Figure *, room);
		for (int i = 0; i < room; i++)
			samples.figures[s][i] = NAN;
		for (int i = start; i < end && i - start < MOST_ITEMS; i++)
		{
			const Figure *figure = &axis->table->figures[grouping->members[i]];
			uint64_t key = key_on(axis, figure);

			if (figure->omission != KEPT)
				continue;

			int item =
			    s == 0 ? accumulator_cell(&axis->keys, &key, 1) : accumulator_find(&axis->keys, &key, 1);

			if (item >= 0)
				samples.figures[s][item] = figure->value;
			if (s == 0)
				axis->items[item] = figure;
		}
		samples.item_count = axis->keys.count;
	}
	return samples;
}

/* With the labels that only describe it, such as the name beside a code. */
static const char *
item_text(const Axis *axis, const Figure *item)
{
	const Table *table = axis->table;
	bool is_label = __builtin_ctzll(axis->dimensions) >= FIRST_LABEL;
	const char *text = "";

	for (int d = 0; d < table->dimension_count; d++)
	{
		const Dimension *dimension = &table->dimensions[d];
		bool describes = is_label && d >= FIRST_LABEL && !dimension->is_key && dimension->count > 2;
		const char *own = describes || (axis->dimensions & ONLY(d)) ? category_of(table, d, item)->text : "";

		if (*own)
			text = *text ? core_format("%s, %s", text, own) : own;
	}
	return text;
}

/* A total of more than the file holds, such as all causes beside a few, shows only in its words. */
static FoundSum
largest_called_total(const Axis *axis, const Samples *samples)
{
	int largest = 0;
	Words words;

	for (int i = 0; i < samples->item_count; i++)
		largest = samples->figures[0][i] > fmax(samples->figures[0][largest], 0) ? i : largest;
	for (int s = 0; s < samples->count; s++)
		for (int i = 0; i < samples->item_count; i++)
			if (samples->figures[s][i] > samples->figures[s][largest])
				return (FoundSum){NO_SUM};
	split_words(item_text(axis, axis->items[largest]), &words);
	return (FoundSum){
	    has_word_in(&words, TOTAL_WORDS) && !has_word_in(&words, REST_WORDS) ? SUM_OF_MORE : NO_SUM, largest};
}

typedef struct NamedFigures
{
	const Figure *whole, *first, *last;
} NamedFigures;

static const char *
words_for(const Axis *axis, SumKind kind, NamedFigures named)
{
	int dimension = __builtin_ctzll(axis->dimensions);
	const char *noun = dimension == ROLE_FIGURE ? "measure" : dimension == ROLE_PERIOD ? "period" : "label";
	const char *whole = core_format("the %s %s", noun, quoted(item_text(axis, named.whole)));
	const char *first = quoted(item_text(axis, named.first)), *last = quoted(item_text(axis, named.last));

	switch (kind)
	{
		case SUM_OF_RUN:
			return core_format("%s is the sum of those from %s to %s", whole, first, last);
		case SUM_OF_PAIR:
			return core_format("%s is the sum of %s and %s", whole, first, last);
		case SAME_FIGURES:
			return core_format("%s has the same figures as %s", whole, first);
		case SAME_SUMS:
			return core_format("%s and those after it have the same sum as those before it", whole);
		case SUM_OF_ALL_OTHERS:
			return core_format("%s is the sum of the others", whole);
		default:
			return core_format("%s seems to be a total that holds the others", whole);
	}
}

static FoundSum
sum_along(Axis *axis, const BestSeries *best, bool is_of_all_measures)
{
	int first_dimension = __builtin_ctzll(axis->dimensions);
	bool is_one_dimension = axis->dimensions == ONLY(first_dimension);
	Samples samples = samples_of(axis, best);
	/* A population is often carried on from one year to the next. */
	FoundSum sum =
	    find_sum(&samples, is_of_all_measures && is_one_dimension && first_dimension != ROLE_PERIOD);

	if (sum.kind == NO_SUM && first_dimension >= FIRST_LABEL && is_of_all_measures && samples.item_count > 1)
		return largest_called_total(axis, &samples);
	return sum;
}

static bool
audit_axis(const Table *table, DimensionSet dimensions, Findings *findings)
{
	Scratch *scratch = scratch_open();
	Axis axis = {table, dimensions, group_figures(table, dimensions)};
	BestSeries by_measure[MEASURES_SAMPLED] = {0};

	choose_series(&axis, by_measure);

	BestSeries mixed = of_all_measures(by_measure);
	FoundSum sum = sum_along(&axis, &mixed, true);

	/* Rates among the measures hide the sums of the counts. */
	for (int m = 0; m < MEASURES_TRIED_ALONE && sum.kind == NO_SUM && by_measure[1].count > 0; m++)
		sum = sum_along(&axis, &by_measure[m], false);

	NamedFigures named = {0};

	if (sum.kind != NO_SUM)
		named = (NamedFigures){axis.items[sum.whole], axis.items[sum.first], axis.items[sum.last]};
	scratch_close(scratch);
	if (named.whole)
		warn_of(findings, "audit", figure_line(table, named.whole), words_for(&axis, sum.kind, named),
		        STATUS(counted_twice));
	return named.whole != NULL;
}

void
audit_sums(const Table *table, Findings *findings)
{
	DimensionSet labels = 0;
	bool found_in_labels = false;

	for (int d = ROLE_PERIOD; d < table->dimension_count; d++)
	{
		if (!table->dimensions[d].is_key || table->dimensions[d].count <= 2)
			continue;
		found_in_labels |= audit_axis(table, ONLY(d), findings) && d >= FIRST_LABEL;
		labels |= d >= FIRST_LABEL ? ONLY(d) : 0;
	}
	/* A region and its districts may stand in columns of their own. */
	if (!found_in_labels && __builtin_popcountll(labels) > 1)
		audit_axis(table, labels, findings);
}
