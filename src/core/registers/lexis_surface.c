#include "core/registers/lexis_surface.h"

#include "core/base/arrays.h"
#include "core/base/checks.h"
#include "core/base/limits.h"
#include "core/schedules/groups.h"
#include "core/schedules/last_age.h"

#define UNKNOWN_CAUSE "unknown"

/* What is left of a difference of rounded figures is no exposure. It is this many years for each person. */
#define ROUNDING_NOISE 1e-14

/* Our own rules. Among so many deaths, a population has more than this share of survivors. */
#define FEWEST_TELLING_DEATHS 10
#define FEW_SURVIVORS_SHARE 0.02

/* One cell of the table, whichever way its figures are kept. */
typedef struct LexisCell
{
	int born, year;
	Sum figures[LEXIS_WEIGHTED_FIGURES];
	double persons, deaths; /* without their weights */
} LexisCell;

static LexisCell
lexis_cell(GatheredSpells spells, int index)
{
	int place = (int) key_number(cell_key(spells.table, index)[LEXIS_PLACE]);
	LexisCell cell = {place / LEXIS_COHORT_UNIT, place % LEXIS_COHORT_UNIT};
	const double *plains = cell_plains(spells.table, index);

	memcpy(cell.figures, cell_sums(spells.table, index), spells.table->shape.sums * sizeof(Sum));
	for (int k = 0; k < LEXIS_FIGURES && has_whole_figures(spells.form); k++)
		cell.figures[k].high = plains[k];
	cell.persons = spells.form.has_weights ? plains[LEXIS_PERSON_COUNT] : cell.figures[LEXIS_PERSONS].high;
	cell.deaths = spells.form.has_weights
	                  ? plains[LEXIS_DEATH_COUNT]
	                  : cell.figures[LEXIS_DEATHS_BEFORE].high + cell.figures[LEXIS_DEATHS_AFTER].high;
	return cell;
}

static bool
is_of_cause(GatheredSpells spells, int index)
{
	return spells.form.has_causes && cell_key(spells.table, index)[LEXIS_CAUSE_IS_NULL] != LEXIS_ALL_CAUSES;
}

/* The members of one cohort who are under observation on 1 January. */
typedef struct Cohort
{
	int born;
	double persons;
	Sum figures[LEXIS_FIGURES]; /* of which the persons, those with a shifted birthday and the birthdays count
	                             */
} Cohort;

static void
add_triangle(CellCollector *cells, GatheredSpells spells, const LexisCell *cell, bool is_after, double years)
{
	double age = cell->year - cell->born - !is_after;
	Amounts amounts = {sum_value(cell->figures[LEXIS_DEATHS_BEFORE + is_after]), years};
	CellError error = {sum_value(cell->figures[LEXIS_VARIANCE_BEFORE + is_after]), 0,
	                   years * spells.exposure_weight};

	if (amounts.deaths > 0 || years > 0)
		collect_with_error(cells, (double[]){0, cell->year, age, age + 1}, amounts, error);
}

static void
carry_over(Cohort *cohort, const LexisCell *cell)
{
	static const int carried[] = {LEXIS_PERSONS, LEXIS_LEAP_SHIFTED, LEXIS_BIRTHDAY};

	cohort->persons += cell->persons;
	for (int i = 0; i < COUNT_OF(carried); i++)
	{
		sum_add(&cohort->figures[carried[i]], cell->figures[carried[i]].high);
		cohort->figures[carried[i]].low += cell->figures[carried[i]].low;
	}
	if (cohort->persons == 0)
		*cohort = (Cohort){cohort->born};
}

/* Adds a cohort's year, given what began and ended in it. */
static void
add_year(CellCollector *cells, GatheredSpells spells, Cohort *cohort, const LexisCell *cell)
{
	bool in_days = spells.form.has_dates;
	double length = in_days ? 365 + is_leap(cell->year) : 1, unit = in_days ? DAYS_IN_YEAR : 1;
	double before = sum_value(cohort->figures[LEXIS_BIRTHDAY]) +
	                (is_leap(cell->year) ? sum_value(cohort->figures[LEXIS_LEAP_SHIFTED]) : 0);
	double after = sum_value(cohort->figures[LEXIS_PERSONS]) * length - before;
	double years_before = (before + sum_value(cell->figures[LEXIS_TIME_BEFORE])) / unit;
	double years_after = (after + sum_value(cell->figures[LEXIS_TIME_AFTER])) / unit;
	double weight =
	    spells.form.has_weights ? fmax(spells.exposure_weight, sum_value(cohort->figures[LEXIS_PERSONS])) : 1;
	double noise = ROUNDING_NOISE * weight * (1 + cohort->persons + fabs(cell->persons));

	add_triangle(cells, spells, cell, false, years_before > noise ? years_before : 0);
	add_triangle(cells, spells, cell, true, years_after > noise ? years_after : 0);
	carry_over(cohort, cell);
}

/*
 * Spells that were chosen by their cause of death leave no survivors. Where a person has one spell, all
 * spells end in death. Where they are split, in no year do more leave than enter and die.
 */
static bool
has_no_survivors(GatheredSpells spells)
{
	Accumulator years;
	double deaths = 0, censored = 0, followed = 0;

	accumulator_init(&years, (CellShape){1, 0, LEXIS_COUNTS});
	for (int i = 0; i < spells.table->count; i++)
	{
		LexisCell cell = lexis_cell(spells, i);
		double counts[LEXIS_COUNTS] = {
		    [LEXIS_PERSON_COUNT] = cell.persons, [LEXIS_DEATH_COUNT] = cell.deaths};

		accumulator_merge(&years, &(uint64_t){number_key(cell.year)}, (const Sum *) counts);
	}
	for (int year = 0; year < years.count; year++)
	{
		const double *counts = cell_plains(&years, year);

		deaths += counts[LEXIS_DEATH_COUNT];
		followed += fmax(0, counts[LEXIS_PERSON_COUNT]);
		censored += fmax(0, -counts[LEXIS_PERSON_COUNT] - counts[LEXIS_DEATH_COUNT]);
	}
	if (deaths < FEWEST_TELLING_DEATHS)
		return false;
	return deaths >= (1 - FEW_SURVIVORS_SHARE) * spells.count ||
	       (censored <= FEW_SURVIVORS_SHARE * deaths && 2 * followed >= deaths);
}

/* A cohort that was followed until it died out has only the very old in its last year. */
static bool
is_extinct_cohort(const Cells *surface)
{
	int first = count_below(surface->periods[surface->count - 1], surface->periods, surface->count);

	return surface->ages[first] >= OPEN_FROM_AGE;
}

Cells
lexis_surface(GatheredSpells spells)
{
	const int *order = accumulator_order(spells.table);
	CellCollector cells = new_collector_with(spells.form.has_weights);
	Cohort cohort = {.born = -1};
	int year = 0;

	for (int i = 0; i < spells.table->count; i++)
	{
		if (is_of_cause(spells, order[i]))
			continue;

		LexisCell cell = lexis_cell(spells, order[i]);

		if (cell.born != cohort.born)
		{
			cohort = (Cohort){cell.born};
			year = cell.year;
		}
		for (; year < cell.year; year++)
			add_year(&cells, spells, &cohort, &(LexisCell){cell.born, year});
		add_year(&cells, spells, &cohort, &cell);
		year++;
	}

	Cells surface = collected_cells(&cells, NULL, true);

	surface.absent_are_zeros = true;
	if (!spells.form.has_causes && has_no_survivors(spells) && surface.count > 0 &&
	    !is_extinct_cohort(&surface))
		surface.status = STATUS(everyone_dies);
	return surface;
}

static Cells
without_deaths(const Cells *surface)
{
	Cells own = *surface;

	own.deaths = NEW(double, own.count);
	own.errors = surface->errors ? NEW(CellError, own.count) : NULL;
	for (int i = 0; own.errors && i < own.count; i++)
		own.errors[i].squared_exposure = surface->errors[i].squared_exposure;
	return own;
}

static void
add_cause_deaths(Cells *cause, const LexisCell *cell, int run)
{
	int first = count_below(cell->year, cause->periods, cause->count), first_age = cell->born;
	int count = count_below(cell->year + 1, cause->periods, cause->count) - first;

	for (int i = 0; i < run; i++)
	{
		double deaths = sum_value(cell->figures[i]);

		if (deaths == 0)
			continue;

		int at = first + position_of(first_age + i, cause->ages + first, count);

		cause->deaths[at] += deaths;
		if (cause->errors)
			cause->errors[at].variance += sum_value(cell->figures[run + i]);
	}
}

Cells
cause_surfaces(GatheredSpells spells, const char **names, int name_count, const int *cause_of_cell)
{
	Cells surface = lexis_surface(spells);
	Groups causes = {name_count, NEW(const char *, name_count + 1), NEW(Cells, name_count + 2)};
	int unknown = position_of_name(UNKNOWN_CAUSE, names, name_count);
	bool needs_unknown = name_count == 0;

	for (int i = 0; i < spells.table->count; i++)
		needs_unknown |= cause_of_cell[i] < 0 && is_of_cause(spells, i);
	for (int c = 0; c < name_count; c++)
		causes.names[c] = names[c];
	if (needs_unknown && unknown < 0)
		causes.names[unknown = causes.count++] = UNKNOWN_CAUSE;
	check_limit((double) causes.count * surface.count, MAX_CELLS, "causes times cells");
	for (int c = 0; c < causes.count; c++)
		causes.members[c] = without_deaths(&surface);
	for (int i = 0; i < spells.table->count; i++)
	{
		if (!is_of_cause(spells, i))
			continue;

		LexisCell cell = lexis_cell(spells, i);
		Cells *cause = &causes.members[cause_of_cell[i] < 0 ? unknown : cause_of_cell[i]];

		core_check_cancel();
		add_cause_deaths(cause, &cell, ages_in_cause_cell(spells.form));
	}
	return joined_groups(&causes, &surface);
}
