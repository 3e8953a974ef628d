#include "core/files/bands.h"

#include "core/base/arrays.h"
#include "core/files/grouping.h"
#include "core/labels/figure.h"

/* Single ages that reach this far are whole, even if the young ones were not downloaded. */
#define OLDEST_SINGLE_AGE 100
/* From this age on, no single age has half as many again as the one before it, beyond a few by chance. */
#define YOUNGEST_OPEN_AGE 60
#define OPEN_BAND_OVER_SINGLE_AGE 1.5
#define FEW_PERSONS 20

/* The figures that differ only in age, by their first age and then from the widest. */
typedef struct Series
{
	Table *table;
	int count;
	Figure **figures;
} Series;

AgeLabel
band_of_figure(const Table *table, const Figure *figure)
{
	AgeLabel band = category_of(table, ROLE_AGE, figure)->band;

	return isnan(figure->open_age) ? band : (AgeLabel){AGE_BAND, figure->open_age, INFINITY, 0, false};
}

static int
compare_bands(const void *a, const void *b, void *table)
{
	AgeLabel left = band_of_figure(table, *(Figure *const *) a),
	         right = band_of_figure(table, *(Figure *const *) b);
	int order = compare_numbers(left.age, right.age);

	return order ? order : compare_numbers(right.end, left.end);
}

static bool
is_blank(const Figure *figure)
{
	return figure->kind == FIGURE_EMPTY || figure->kind == FIGURE_MISSING;
}

/* The band holds all ages after the last that has a figure, even a withheld one. */
static double
open_band_start(const Series *series, const Figure *open)
{
	double first = NAN, reach = NAN, last_with_figure = NAN;
	bool has_gap = false;

	for (int i = 0; i < series->count; i++)
	{
		AgeLabel band = band_of_figure(series->table, series->figures[i]);

		if (band.reading != AGE_BAND || isinf(band.end))
			continue;
		has_gap |= band.age > reach;
		first = fmin(first, band.age);
		reach = fmax(reach, band.end);
		if (!is_blank(series->figures[i]) || is_blank(open))
			last_with_figure = fmax(last_with_figure, band.end);
	}
	if (last_with_figure >= OLDEST_SINGLE_AGE || (first == 0 && !has_gap))
		return fmax(last_with_figure, first);
	refuse_file(figure_line(series->table, open),
	            "the file lacks the ages that show where the open band starts",
	            "Download all ages, or give its first age as open_age.");
}

static void
place_open_band(Series *series, const FileOptions *options)
{
	for (int i = 0; i < series->count; i++)
	{
		Figure *open = series->figures[i];

		if (band_of_figure(series->table, open).reading == AGE_UNPLACED_OPEN)
			open->open_age =
			    (float) (isnan(options->open_age) ? open_band_start(series, open) : options->open_age);
	}
}

/* Compares a band with the narrower ones within it, which follow it in the series. */
static void
settle_overlap(const Series *series, int wide_index)
{
	Figure *wide = series->figures[wide_index];
	AgeLabel whole = band_of_figure(series->table, wide);
	double reach = whole.age;
	int end = wide_index + 1, parts = 0, blank = 0;

	for (; end < series->count && band_of_figure(series->table, series->figures[end]).age < whole.end; end++)
	{
		AgeLabel part = band_of_figure(series->table, series->figures[end]);

		if (series->figures[end]->omission != KEPT || part.reading != AGE_BAND)
			continue;
		if (part.end > whole.end || (part.age == whole.age && part.end == whole.end))
			return;
		reach = part.age == reach ? part.end : NAN;
		parts++;
		blank += is_blank(series->figures[end]);
	}
	if (parts > 0 && !is_blank(wide) &&
	    (blank == parts || (blank > 0 && isinf(whole.end) && reach == whole.end)))
	{
		for (int i = wide_index + 1; i < end; i++)
			if (series->figures[i]->omission == KEPT &&
			    band_of_figure(series->table, series->figures[i]).reading == AGE_BAND)
				series->figures[i]->omission = OMITTED_WITHIN_BAND;
	}
	else if (reach == whole.end)
		wide->omission = OMITTED_SUM_OF_BANDS;
}

static void
settle_series(Series *series, const FileOptions *options)
{
	core_sort(series->figures, series->count, sizeof(Figure *), compare_bands, series->table);
	place_open_band(series, options);
	core_sort(series->figures, series->count, sizeof(Figure *), compare_bands, series->table);
	for (int i = series->count - 1; i >= 0; i--)
	{
		core_check_cancel();
		if (band_of_figure(series->table, series->figures[i]).reading == AGE_BAND)
			settle_overlap(series, i);
	}
}

static bool
needs_settling(const Dimension *ages)
{
	for (int i = 1; i < ages->count; i++)
	{
		const AgeLabel *a = &ages->categories[i].band;

		if (a->reading == AGE_UNPLACED_OPEN)
			return true;
		for (int k = 1; k < i && a->reading == AGE_BAND; k++)
		{
			const AgeLabel *b = &ages->categories[k].band;

			if (b->reading == AGE_BAND && a->age < b->end && b->age < a->end)
				return true;
		}
	}
	return false;
}

static void
describe_open_bands(const Table *table, Findings *findings)
{
	double least = NAN, most = NAN;

	for (const Figure *figure = table->figures; figure < table->figures + table->figure_count; figure++)
	{
		least = fmin(least, figure->open_age);
		most = fmax(most, figure->open_age);
	}
	if (least < most)
		note_finding(findings, "ages", 0,
		             core_format("the open band starts at ages from %g to %g", least, most));
	else if (least == most)
		note_finding(findings, "ages", 0, core_format("the open band starts at age %g", least));
}

const Category *
heavy_last_age(const Table *table, double times)
{
	const Dimension *ages = &table->dimensions[ROLE_AGE];
	const Category *last = NULL;
	double of_last = 0, of_one_before = 0;

	for (const Category *age = ages->categories + 1; age < ages->categories + ages->count; age++)
		if (age->band.reading == AGE_UNPLACED_OPEN)
			return NULL;
		else if (age->band.reading == AGE_BAND && (!last || age->band.end > last->band.end))
			last = age;
	if (!last || last->band.end != last->band.age + 1 || last->band.age < YOUNGEST_OPEN_AGE)
		return NULL;
	for (const Figure *figure = table->figures; figure < table->figures + table->figure_count; figure++)
	{
		const AgeLabel *band = &category_of(table, ROLE_AGE, figure)->band;

		if (figure->value > 0 && band->end == band->age + 1)
		{
			of_last += band->age == last->band.age ? figure->value : 0;
			of_one_before += band->end == last->band.age ? figure->value : 0;
		}
	}
	return of_one_before > 0 && of_last >= times * of_one_before + FEW_PERSONS ? last : NULL;
}

static void
open_heavy_last_age(Table *table, const FileOptions *options, Findings *findings)
{
	Category *last = (Category *) heavy_last_age(table, OPEN_BAND_OVER_SINGLE_AGE);

	if (!last || (!last->band.is_bare && options->open_age != last->band.age) ||
	    options->to_age == last->band.end)
		return;
	last->band.end = INFINITY;
	note_finding(
	    findings, "ages", last->line,
	    core_format("the last age, %s, is open, as it holds far more than the one before it", last->text));
}

void
settle_bands(Table *table, const FileOptions *options, Findings *findings)
{
	open_heavy_last_age(table, options, findings);
	if (!needs_settling(&table->dimensions[ROLE_AGE]))
		return;

	Scratch *scratch = scratch_open();
	Grouping grouping = group_figures(table, ONLY(ROLE_AGE));
	Series series = {table, 0, NEW(Figure *, MAX_BANDS)};

	for (int g = 0; g < grouping.count; g++)
	{
		series.count = grouping.starts[g + 1] - grouping.starts[g];
		check_file_limit(series.count, MAX_BANDS, "rows that differ only in age");
		for (int i = 0; i < series.count; i++)
			series.figures[i] = &table->figures[grouping.members[grouping.starts[g] + i]];
		settle_series(&series, options);
	}
	scratch_close(scratch);
	describe_open_bands(table, findings);
}
