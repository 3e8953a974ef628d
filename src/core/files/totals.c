#include "core/files/totals.h"

#include "core/files/grouping.h"
#include "core/files/heading_words.h"
#include "core/labels/figure.h"
#include "core/base/sum_of_others.h"

/* Offices leave out rows with counts up to this, and keep them in their totals. */
#define LARGEST_HIDDEN_COUNT 9
/* So many multiples of one number show that the figures were rounded to it. */
#define ROUNDED_FIGURES 20
#define MOST_KINDS_OF_TOTAL 64
/* Parts that sum to so many times their total lie within each other. */
#define NESTED_PARTS 1.5

typedef enum Additivity
{
	MAY_ADD_UP,
	ADDS_UP,
	DOES_NOT_ADD_UP
} Additivity;

typedef struct MeasureHabit
{
	Additivity additivity;
	int64_t base; /* the greatest common divisor of its figures */
	int figures;
	TotalsCheck check;
	int like_averages;
} MeasureHabit;

typedef struct Parts
{
	int count, dashes, decimals;
	double sum, least, most;
	bool has_unknown, has_male, has_female, has_figure;
} Parts;

/* One kind of total: over the dimensions in `over`. */
typedef struct Pass
{
	Table *table;
	DimensionSet over;
	double possible_parts; /* if rows with small counts may have been left out */
	MeasureHabit *habits;
} Pass;

static bool
has_word(const char *text, const char *list)
{
	Words words;

	split_words(text, &words);
	return has_word_in(&words, list);
}

static MeasureHabit *
measure_habits(const Table *table)
{
	const Dimension *measures = &table->dimensions[ROLE_FIGURE];
	MeasureHabit *habits = NEW(MeasureHabit, measures->count);

	for (int m = 1; m < measures->count; m++)
		if (has_word(measures->categories[m].text, RATE_WORDS))
			habits[m].additivity = DOES_NOT_ADD_UP;
		else if (has_word(measures->categories[m].text, COUNT_WORDS))
			habits[m].additivity = ADDS_UP;
	for (const Figure *figure = table->figures; figure < table->figures + table->figure_count; figure++)
	{
		MeasureHabit *habit = &habits[category_index(measures, figure)];

		if (habit->base == 1 || !(figure->value > 0))
			continue;
		habit->figures++;
		for (int64_t rest = figure->decimals > 0 ? 1 : (int64_t) figure->value; rest != 0;)
		{
			int64_t next = habit->base % rest;

			habit->base = rest;
			rest = next;
		}
	}
	return habits;
}

static DimensionSet
totalled_dimensions(const Table *table, const Figure *figure, DimensionSet among)
{
	DimensionSet set = 0;

	for (DimensionSet left = among; left != 0; left &= left - 1)
		if (category_of(table, __builtin_ctzll(left), figure)->is_total)
			set |= left & -left;
	return set;
}

static void
add_part(const Pass *pass, const Figure *figure, Parts *parts)
{
	bool is_over_ages = pass->over & ONLY(ROLE_AGE);
	Sex sex = category_of(pass->table, ROLE_SEX, figure)->sex;

	if (is_over_ages && figure->omission >= OMITTED_SUM_OF_BANDS)
		return;
	parts->count++;
	parts->has_figure |= figure->kind != FIGURE_EMPTY && figure->kind != FIGURE_MISSING;
	parts->has_male |= sex == SEX_MALE;
	parts->has_female |= sex == SEX_FEMALE;
	parts->dashes += figure->kind == FIGURE_DASH;
	/* Open bands of two series may start at different ages. */
	parts->has_unknown |= isnan(figure->value) || (!is_over_ages && !isnan(figure->open_age));
	parts->decimals = figure->decimals > parts->decimals ? figure->decimals : parts->decimals;
	parts->sum += isnan(figure->value) ? 0 : figure->value;
	parts->least = fmin(parts->least, figure->value);
	parts->most = fmax(parts->most, figure->value);
}

/* The most that rounding can explain, or for many parts about seven times its standard deviation. */
static double
rounding_margin(const Parts *parts, const MeasureHabit *habit)
{
	double steps = fmin((parts->count + 1) / 2.0, 2 * sqrt(parts->count + 1));

	/* Rounding to a base is often random, and may go to the farther multiple. */
	if (habit->base > 1 && habit->figures >= ROUNDED_FIGURES)
		return 2 * (double) habit->base * steps;
	return pow(10, -parts->decimals) * steps;
}

static bool
is_labelled_as_rate(const Table *table, const Figure *figure)
{
	for (int d = FIRST_LABEL; d < table->dimension_count; d++)
		if (has_word(category_of(table, d, figure)->text, RATE_WORDS))
			return true;
	return false;
}

static void
compare_total(const Pass *pass, const Figure *total, const Parts *parts)
{
	MeasureHabit *habit = &pass->habits[category_index(&pass->table->dimensions[ROLE_FIGURE], total)];
	TotalsCheck *check = &habit->check;
	double margin = rounding_margin(parts, habit) + 1e-12 * fabs(parts->sum),
	       surplus = total->value - parts->sum;
	double hidden = LARGEST_HIDDEN_COUNT * fmax(0, pass->possible_parts - parts->count);
	/* A total of both sexes may hold a few whose sex is in no row. */
	if (pass->over & ONLY(ROLE_SEX))
		hidden = fmax(hidden, fmin(LARGEST_HIDDEN_COUNT, total->value / 200));

	bool is_repeated = parts->least == parts->most && total->value == parts->most && parts->count > 1;
	bool is_like_average = total->value <= parts->most + margin && parts->count > 1;

	if (isnan(total->value) || habit->additivity == DOES_NOT_ADD_UP || (is_repeated && total->value > 0))
		return;
	if (parts->dashes > 0 && !parts->has_unknown && total->kind != FIGURE_DASH && surplus >= -margin)
	{
		/* Whole counts add up exactly, and a dash may hide as little as one. */
		if (surplus > (parts->decimals == 0 && habit->base == 1 ? 0 : margin))
			check->dash_hides++;
		else
			check->dash_is_zero++;
	}
	if (total->kind == FIGURE_DASH && parts->dashes == parts->count)
		return;
	if (fabs(surplus) <= margin)
		check->agreeing++;
	else if (surplus < 0 && is_like_average && habit->additivity == MAY_ADD_UP)
		habit->like_averages++;
	else if (total->kind == FIGURE_DASH)
		check->dash_hides++;
	else if ((surplus < 0 || (surplus > margin + hidden && !parts->has_unknown && parts->dashes == 0)) &&
	         !is_labelled_as_rate(pass->table, total) && check->disagreeing++ == 0)
	{
		check->first_wrong = total;
		check->its_parts = parts->sum;
	}
}

static void
check_group(const Pass *pass, const int *members, int count)
{
	Figure *figures = pass->table->figures;
	Parts parts = {.least = NAN, .most = NAN};
	int totals = 0;

	for (int i = 0; i < count; i++)
	{
		DimensionSet totalled = totalled_dimensions(pass->table, &figures[members[i]], pass->over);

		totals += totalled == pass->over;
		if (totalled == 0)
			add_part(pass, &figures[members[i]], &parts);
	}
	if (parts.count == 0 || ((pass->over & ONLY(ROLE_SEX)) && !(parts.has_male && parts.has_female)))
		return;
	for (int i = 0; i < count && totals > 0; i++)
	{
		Figure *figure = &figures[members[i]];
		if (totalled_dimensions(pass->table, figure, pass->over) != pass->over)
			continue;
		if (figure->omission == KEPT && !parts.has_figure && figure->value > 0)
			pass->habits[category_index(&pass->table->dimensions[ROLE_FIGURE], figure)].check.without_parts++;
		if (figure->omission == KEPT)
			figure->omission = OMITTED_TOTAL;
		compare_total(pass, figure, &parts);
	}
}

static int
count_parts(const Dimension *dimension)
{
	int parts = 0;

	for (int i = 1; i < dimension->count; i++)
		parts += !dimension->categories[i].is_total;
	return parts;
}

static void
run_pass(Table *table, DimensionSet over, MeasureHabit *habits)
{
	Scratch *scratch = scratch_open();
	Grouping grouping = group_figures(table, over);
	Pass pass = {table, over, 1, habits};

	for (int d = 0; d < table->dimension_count; d++)
		pass.possible_parts *= over & ONLY(d) ? count_parts(&table->dimensions[d]) : 1;
	for (int g = 0; g < grouping.count; g++)
	{
		core_check_cancel();
		check_group(&pass, grouping.members + grouping.starts[g],
		            grouping.starts[g + 1] - grouping.starts[g]);
	}
	scratch_close(scratch);
}

/* The dimensions that have both a total and parts. */
static DimensionSet
dimensions_with_totals(const Table *table)
{
	DimensionSet set = 0;

	for (int d = ROLE_AGE; d < table->dimension_count; d++)
	{
		const Dimension *dimension = &table->dimensions[d];
		int parts = count_parts(dimension);

		if (dimension->is_key && parts > 0 &&
		    (parts < dimension->count - 1 ||
		     (d == ROLE_SEX && (dimension->of_column || dimension->is_from_captions))))
			set |= ONLY(d);
	}
	return set;
}

static TotalsCheck
joined_checks(const MeasureHabit *habits, int count)
{
	TotalsCheck all = {0};

	for (const MeasureHabit *habit = habits; habit < habits + count; habit++)
	{
		const TotalsCheck *own = &habit->check;

		if (habit->like_averages > own->agreeing + own->disagreeing)
			continue;
		all.agreeing += own->agreeing;
		all.without_parts += own->without_parts;
		all.disagreeing += own->disagreeing;
		all.dash_is_zero += own->dash_is_zero;
		all.dash_hides += own->dash_hides;
		if (own->first_wrong && (!all.first_wrong || own->first_wrong < all.first_wrong))
			all.first_wrong = own->first_wrong, all.its_parts = own->its_parts;
	}
	return all;
}

TotalsCheck
check_totals(Table *table)
{
	MeasureHabit *habits = measure_habits(table);
	DimensionSet with_totals = dimensions_with_totals(table), tried[MOST_KINDS_OF_TOTAL];
	int tried_count = 0;

	for (int i = 0; i < table->figure_count; i++)
		if (table->figures[i].omission == OMITTED_TOTAL)
			table->figures[i].omission = KEPT;
	for (int d = 0; d < table->dimension_count; d++)
		if (with_totals & ONLY(d))
			run_pass(table, ONLY(d), habits);
	/* A grand total may stand without the margins that lead up to it. */
	for (int i = 0; i < table->figure_count && tried_count < MOST_KINDS_OF_TOTAL; i++)
	{
		const Figure *figure = &table->figures[i];
		DimensionSet over = figure->omission == KEPT ? totalled_dimensions(table, figure, with_totals) : 0;
		bool is_new = __builtin_popcountll(over) > 1;

		for (int k = 0; is_new && k < tried_count; k++)
			is_new = tried[k] != over;
		if (is_new)
			run_pass(table, tried[tried_count++] = over, habits);
	}
	return joined_checks(habits, table->dimensions[ROLE_FIGURE].count);
}

/* The category that holds about half of some measure's sum, as a total does; or NO_CATEGORY. */
static int
half_of_all(const Table *table, const Dimension *dimension, int measure)
{
	double *sums = NEW(double, dimension->count), all = 0;
	int largest = NO_CATEGORY;

	for (const Figure *figure = table->figures; figure < table->figures + table->figure_count; figure++)
		if (figure->value > 0 && category_index(&table->dimensions[ROLE_FIGURE], figure) == measure)
			sums[category_index(dimension, figure)] += figure->value;
	for (int i = 1; i < dimension->count; i++)
	{
		all += sums[i];
		largest = sums[i] > sums[largest] ? i : largest;
	}
	return all > 0 && is_sum_of_others(sums[largest], all, TOTAL_OF_GAPPY_CELLS) ? largest : NO_CATEGORY;
}

static bool
acts_as_total(Table *table, int d, int candidate)
{
	Category *category = &table->dimensions[d].categories[candidate];
	MeasureHabit *habits = measure_habits(table);

	category->is_total = true;
	run_pass(table, ONLY(d), habits);
	category->is_total = false;

	TotalsCheck check = joined_checks(habits, table->dimensions[ROLE_FIGURE].count);

	return check.disagreeing == 0 && check.agreeing >= (*category->text && !category->is_unread ? 4 : 1);
}

/* Where chapters stand beside their causes, the total of all causes is the one figure that the rest cannot
 * give. */
static void
keep_total_of_nested_labels(Table *table, Dimension *dimension)
{
	double *sums = NEW(double, dimension->count), of_totals = 0, of_parts = 0, largest_part = 0;

	for (const Figure *figure = table->figures; figure < table->figures + table->figure_count; figure++)
		if (figure->value > 0 && category_index(&table->dimensions[ROLE_FIGURE], figure) == 1)
			sums[category_index(dimension, figure)] += figure->value;
	for (int i = 1; i < dimension->count; i++)
		if (dimension->categories[i].is_total)
			of_totals += sums[i];
		else
		{
			of_parts += sums[i];
			largest_part = fmax(largest_part, sums[i]);
		}
	/* An average lies among its parts, and a total of counts well above them. */
	if (of_totals < NESTED_PARTS * largest_part || of_parts < NESTED_PARTS * of_totals)
		return;
	for (int i = 1; i < dimension->count; i++)
		dimension->categories[i].is_total = false;
}

void
find_unnamed_totals(Table *table, Findings *findings)
{
	for (int d = ROLE_AGE; d < table->dimension_count; d++)
	{
		Dimension *dimension = &table->dimensions[d];
		int parts = count_parts(dimension), candidate = NO_CATEGORY;

		if (dimension->is_key && d >= FIRST_LABEL && parts < dimension->count - 1)
		{
			keep_total_of_nested_labels(table, dimension);
			continue;
		}
		if (!dimension->is_key || parts < 3 || parts < dimension->count - 1 || d == ROLE_FIGURE)
			continue;
		for (int m = 1; m < table->dimensions[ROLE_FIGURE].count && m <= 3 && candidate == NO_CATEGORY; m++)
			candidate = half_of_all(table, dimension, m);

		Category *category = &dimension->categories[candidate];
		bool has_meaning = category->band.reading == AGE_BAND && d == ROLE_AGE;

		has_meaning |= category->sex == SEX_MALE || category->sex == SEX_FEMALE || !isnan(category->period);
		if (candidate == NO_CATEGORY || has_meaning || !acts_as_total(table, d, candidate))
			continue;
		category->is_total = true;
		category->band = d == ROLE_AGE ? read_age_label("total") : category->band;
		note_finding(findings, "totals", category->line,
		             core_format("%s %s is the sum of the others", dimension->name, quoted(category->text)));
	}
}
