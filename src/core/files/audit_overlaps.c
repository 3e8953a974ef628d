#include "core/files/audit_overlaps.h"

#include "core/files/bands.h"
#include "core/files/grouping.h"

/* Rows by age and rows by region may differ by those whose age or region is not known. */
#define SAME_SUM_MARGIN 0.01
#define SMALLEST_SAME_SUM 1000
#define MOST_SHAPES 32

typedef struct Overlap
{
	const Figure *wide, *within;
} Overlap;

/* Whether `wide` covers some of what `other` does, in one dimension. */
typedef bool (*Coverage)(const Table *table, const Figure *wide, const Figure *other);

static bool
counts(const Figure *figure)
{
	return figure->omission == KEPT && figure->value > 0;
}

static bool
covers_sex(const Table *table, const Figure *wide, const Figure *other)
{
	return category_of(table, ROLE_SEX, wide)->is_total && sex_name(category_of(table, ROLE_SEX, other)->sex);
}

static bool
covers_ages(const Table *table, const Figure *wide, const Figure *other)
{
	AgeLabel a = band_of_figure(table, wide), b = band_of_figure(table, other);

	return a.age < b.end && b.age < a.end && (a.age != b.age || a.end != b.end);
}

static bool
covers_period(const Table *table, const Figure *wide, const Figure *other)
{
	const Category *a = category_of(table, ROLE_PERIOD, wide), *b = category_of(table, ROLE_PERIOD, other);

	return a->period_kind == PERIOD_YEAR && b->period_kind == PERIOD_PART && a->period == floor(b->period);
}

static const Coverage coverages[] = {
    [ROLE_AGE] = covers_ages, [ROLE_SEX] = covers_sex, [ROLE_PERIOD] = covers_period};

/* Marks the categories whose figures cover another's somewhere in the table. Most tables have none. */
static bool *
wide_categories(const Table *table, ColumnRole role)
{
	const Dimension *dimension = &table->dimensions[role];
	const Figure **examples = NEW(const Figure *, dimension->count);
	bool *is_wide = NEW(bool, dimension->count), has_any = false;

	for (const Figure *figure = table->figures; figure < table->figures + table->figure_count; figure++)
		if (counts(figure) && isnan(figure->open_age))
			examples[category_index(dimension, figure)] = figure;
	for (int a = 0; a < dimension->count; a++)
	{
		core_check_cancel();
		if (!examples[a] || (role == ROLE_PERIOD && dimension->categories[a].period_kind != PERIOD_YEAR) ||
		    (role == ROLE_SEX && !dimension->categories[a].is_total))
			continue;
		for (int b = 0; b < dimension->count && !is_wide[a]; b++)
			has_any |= is_wide[a] = examples[b] && coverages[role](table, examples[a], examples[b]);
	}
	return has_any ? is_wide : NULL;
}

static Overlap
overlap_in(const Table *table, ColumnRole role, const bool *is_wide, const int *members, int count)
{
	for (int i = 0; i < count; i++)
	{
		const Figure *wide = &table->figures[members[i]];

		core_check_cancel();
		for (int k = 0; k < count && counts(wide) && is_wide[category_index(&table->dimensions[role], wide)];
		     k++)
			if (counts(&table->figures[members[k]]) &&
			    coverages[role](table, wide, &table->figures[members[k]]))
				return (Overlap){wide, &table->figures[members[k]]};
	}
	return (Overlap){0};
}

static Overlap
find_overlap(const Table *table, ColumnRole role)
{
	Scratch *scratch = scratch_open();
	const bool *is_wide = table->dimensions[role].count > 1 ? wide_categories(table, role) : NULL;
	Grouping series = is_wide ? group_figures(table, ONLY(role)) : (Grouping){0};
	Overlap overlap = {0};

	for (int g = 0; g < series.count && !overlap.wide; g++)
		overlap = overlap_in(table, role, is_wide, series.members + series.starts[g],
		                     series.starts[g + 1] - series.starts[g]);
	scratch_close(scratch);
	return overlap;
}

/* The figures of a measure that have the same dimensions, such as those by age and those by region. */
typedef struct Shape
{
	DimensionSet lacking;
	int measure;
	double sum;
	const Figure *first;
} Shape;

static DimensionSet
partly_given_dimensions(const Table *table)
{
	DimensionSet set = 0;

	for (int d = ROLE_AGE; d < table->dimension_count; d++)
	{
		const Dimension *dimension = &table->dimensions[d];
		bool has_empty = false;

		for (int i = 1; i < dimension->count; i++)
			has_empty |= !*dimension->categories[i].text;
		if (d != ROLE_FIGURE && dimension->count > 1 && (has_empty || table->layout.block_count > 1))
			set |= ONLY(d);
	}
	return set;
}

static Overlap
find_shapes_with_same_sum(const Table *table)
{
	DimensionSet partly_given = partly_given_dimensions(table);
	Shape shapes[MOST_SHAPES + 1];
	int count = 0;

	for (int i = 0; i < table->figure_count && partly_given; i++)
	{
		const Figure *figure = &table->figures[i];
		Shape *own = &shapes[count], *shape = shapes;

		if (!counts(figure))
			continue;
		core_check_cancel();
		*own = (Shape){0, category_index(&table->dimensions[ROLE_FIGURE], figure), 0, figure};
		for (DimensionSet left = partly_given; left != 0; left &= left - 1)
			own->lacking |= *category_of(table, __builtin_ctzll(left), figure)->text ? 0 : left & -left;
		while (shape->lacking != own->lacking || shape->measure != own->measure)
			shape++;
		shape->sum += figure->value;
		count += shape == own && count < MOST_SHAPES;
	}
	for (const Shape *a = shapes; a < shapes + count; a++)
		for (const Shape *b = a + 1; b < shapes + count; b++)
			if (a->lacking != b->lacking && a->sum >= SMALLEST_SAME_SUM &&
			    fabs(a->sum - b->sum) <= SAME_SUM_MARGIN * a->sum)
				return (Overlap){a->first, b->first};
	return (Overlap){0};
}

/* A total of all ages that stays beside the ages, because its other labels differ from theirs. */
static const Figure *
find_stray_total(const Table *table)
{
	const Dimension *ages = &table->dimensions[ROLE_AGE], *periods = &table->dimensions[ROLE_PERIOD],
	                *measures = &table->dimensions[ROLE_FIGURE];
	const Figure *end = table->figures + table->figure_count;
	double *by_age = NEW(double, measures->count), *of_all_ages = NEW(double, measures->count);
	bool *has_ages = NEW(bool, periods->count);

	for (const Figure *figure = table->figures; figure < end && ages->count > 2; figure++)
		if (counts(figure) && category_of(table, ROLE_AGE, figure)->band.reading == AGE_BAND)
		{
			by_age[category_index(measures, figure)] += figure->value;
			has_ages[category_index(periods, figure)] = true;
		}
	for (const Figure *figure = table->figures; figure < end && ages->count > 2; figure++)
	{
		int measure = category_index(measures, figure), period = category_index(periods, figure);

		if (!counts(figure) || !category_of(table, ROLE_AGE, figure)->is_total || by_age[measure] == 0 ||
		    !(has_ages[period] || isnan(periods->categories[period].period)))
			continue;
		of_all_ages[measure] += figure->value;
		if (of_all_ages[measure] >= (1 - SAME_SUM_MARGIN) * by_age[measure])
			return figure;
	}
	return NULL;
}

static const char *
category_text(const Table *table, ColumnRole role, const Figure *figure)
{
	return quoted(*category_of(table, role, figure)->text ? category_of(table, role, figure)->text : "all");
}

void
audit_overlaps(const Table *table, Findings *findings)
{
	Overlap overlap;
	int earlier_findings = findings->count;

	for (ColumnRole role = ROLE_AGE; role < ROLE_FIGURE; role++)
		if ((overlap = find_overlap(table, role)).wide)
			warn_of(findings, "audit", figure_line(table, overlap.wide),
			        core_format("the %s %s overlaps %s in line %d", role_names[role],
			                    category_text(table, role, overlap.wide),
			                    category_text(table, role, overlap.within),
			                    figure_line(table, overlap.within)),
			        STATUS(counted_twice));
	if ((overlap = find_shapes_with_same_sum(table)).wide)
		warn_of(findings, "audit", figure_line(table, overlap.within),
		        core_format(
		            "the rows like this one have the same sum as those like line %d, which have other labels",
		            figure_line(table, overlap.wide)),
		        STATUS(counted_twice));

	const Figure *stray = findings->count == earlier_findings ? find_stray_total(table) : NULL;

	if (stray)
		warn_of(findings, "audit", figure_line(table, stray),
		        "totals of all ages stay beside the figures by age", STATUS(counted_twice));
}
