#include "core/pairing/pair_counts.h"

#include "core/base/arrays.h"
#include "core/base/checks.h"
#include "core/base/limits.h"
#include "core/labels/period_label.h"
#include "core/pairing/year_end_ages.h"
#include "core/schedules/common_bands.h"
#include "core/surfaces/regroup.h"

/* A year with no row of deaths has none if it would be expected to have fewer than these. */
#define FEW_DEATHS 10

typedef struct Counts
{
	Cells cells; /* with ends */
	int year_count;
	double *years;
	int *starts; /* of each year's cells, and then of those with no period */
	double oldest_age;
	bool ends_on_number;
	LastAge last_age; /* of a population that ends on a number, below the oldest deaths */
} Counts;

typedef struct Pairing
{
	Counts deaths, population;
	PairingOptions options;
	Cells closed_bands; /* those of the deaths in any year, since a band with no deaths may have no row */
	CellCollector result;
} Pairing;

static Counts
counts_of(const Cells *given)
{
	Counts counts = {*given, 0, NEW(double, given->count), NEW(int, given->count + 1), NAN, false};
	Cells *cells = &counts.cells;
	int dated = 0;

	cells->ends = surface_ends(given);
	for (int i = 0; i < cells->count; i++)
	{
		counts.oldest_age = fmax(counts.oldest_age, cells->ages[i]);
		counts.ends_on_number |= isnan(cells->ends[i]) && !isnan(cells->ages[i]);
		cells->ends[i] = isnan(cells->ends[i]) && !isnan(cells->ages[i]) ? INFINITY : cells->ends[i];
		if (isnan(cells->periods[i]))
			continue;
		dated++;
		if (i > 0 && cells->periods[i] == cells->periods[i - 1])
			continue;
		counts.starts[counts.year_count] = i;
		counts.years[counts.year_count++] = cells->periods[i];
	}
	counts.starts[counts.year_count] = dated;
	return counts;
}

static Cells
year_of(const Counts *counts, double year)
{
	int y = position_of(year, counts->years, counts->year_count),
	    undated = counts->starts[counts->year_count];

	if (isnan(year))
		return counts->cells.count > undated
		           ? cells_slice(&counts->cells, undated, counts->cells.count - undated)
		           : no_cells(NULL);
	return y < 0 ? no_cells(NULL)
	             : cells_slice(&counts->cells, counts->starts[y], counts->starts[y + 1] - counts->starts[y]);
}

static void
check_years(const Counts *counts, bool may_mark_changes, const char *what)
{
	for (int y = 0; y < counts->year_count; y++)
	{
		double year = counts->years[y];

		if (year != floor(year) && !(may_mark_changes && year == ceil(year) - JUST_BEFORE))
			core_fail(FAULT_VALUE,
			          "Add up deaths with floor(period). Of a population, keep one count a year, and give "
			          "its year.",
			          "the %s has the period %.10g, which is not a year", what, year);
	}
}

/* A population that is cut at an age has no exposure for the deaths above it. */
static void
settle_last_age(Counts *population, const Cells *given)
{
	if (!population->ends_on_number)
		return;

	Cells people = *given;

	people.exposure = given->deaths;
	people.deaths = NEW(double, given->count);

	IndexedSurface surface = indexed_surface(people);
	Schedule whole = period_schedule(&surface, NAN, NAN);

	population->last_age = last_age_of(&whole);
	for (int i = 0; i < given->count && population->last_age == LAST_CLOSED_BY_EXPOSURE; i++)
		if (given->ages[i] == population->oldest_age)
			population->cells.ends[i] = last_band_end(&whole, NAN);
}

static void
check_tables(const Pairing *p)
{
	const Counts *deaths = &p->deaths, *population = &p->population;
	bool has_undated = (deaths->cells.count > 0 && deaths->year_count == 0) ||
	                   (population->cells.count > 0 && population->year_count == 0);

	check_years(deaths, false, "table of deaths");
	check_years(population, p->options.counted == COUNTED_YEAR_START, "population");
	if (has_undated &&
	    (deaths->year_count + population->year_count > 0 || p->options.counted != COUNTED_MEAN))
		core_fail(FAULT_NULL, "Give counts_agg the year, as in counts_agg(2020, age, value).",
		          "the %s has no periods", population->year_count > 0 ? "table of deaths" : "population");
	if (population->last_age == LAST_UNKNOWN)
		core_fail(FAULT_VALUE, "Give its ages as ranges, or leave out the older deaths.",
		          "the population's last age, %g, may end the data or be an open band",
		          population->oldest_age);
}

/* The counts whose mean is the year's exposure. */
static void
counts_around(const Pairing *p, double year, Cells *start, Cells *end)
{
	Counted counted = p->options.counted;

	*start = year_of(&p->population, year - (counted == COUNTED_YEAR_END));
	*end = counted == COUNTED_YEAR_START ? year_of(&p->population, year + 1 - JUST_BEFORE) : no_cells(NULL);
	if (end->count == 0)
		*end = year_of(&p->population, year + (counted == COUNTED_YEAR_START));
}

static void
collect_bands(CellCollector *bands, const Cells *cells, bool with_open)
{
	for (int i = 0; i < cells->count; i++)
		if (!isnan(cells->ages[i]) && (with_open || isfinite(cells->ends[i])))
			collect_cell(bands, 0, 0, cells->ages[i], cells->ends[i], 0, 0);
}

static Cells
common_bands(const CellCollector *bands)
{
	Cells all = collected_cells(bands, NULL, false);

	return pool_overlapping_bands(&all);
}

typedef struct BandSum
{
	double sum;
	bool has_rows, is_whole;
} BandSum;

/* Adds up the cells from `next` on that lie in a band. Tables of population often stop at their last
 * survivor. */
static BandSum
sum_in_band(const Cells *cells, int *next, double age, double end)
{
	BandSum band = {0, false, cells->count > 0};
	double reach = age;

	for (; *next < cells->count && cells->ages[*next] < end; (*next)++)
	{
		band.sum += cells->deaths[*next];
		band.has_rows = true;
		band.is_whole &= cells->ages[*next] == reach || reach >= EXTREME_AGE;
		reach = cells->ends[*next];
	}
	band.is_whole &= reach == end || reach >= EXTREME_AGE;
	return band;
}

static double
of_unknown_age(const Cells *cells)
{
	return cells->count > 0 && isnan(last_age(cells)) ? cells->deaths[cells->count - 1] : 0;
}

/* Returns what is left of the unknown amount. */
static double
spread(double unknown, double *amounts, int count)
{
	double known = sum_of(amounts, count);

	if (!(unknown > 0 && known > 0))
		return unknown;
	for (int i = 0; i < count; i++)
		amounts[i] *= 1 + unknown / known;
	return 0;
}

/* The result has room for a cell of unknown age. */
static Schedule
paired_bands(const Pairing *p, const Cells *deaths, const Cells *start, const Cells *end)
{
	CellCollector all = new_collector();
	int next[3] = {0};

	collect_bands(&all, &p->closed_bands, false);
	collect_bands(&all, deaths, true);
	collect_bands(&all, start, true);
	collect_bands(&all, end, true);

	Cells bands = common_bands(&all), paired = new_cells(bands.count + 1);

	paired.count = 0;
	for (int i = 0; i < bands.count; i++)
	{
		BandSum died = sum_in_band(deaths, &next[0], bands.ages[i], bands.ends[i]);
		BandSum first = sum_in_band(start, &next[1], bands.ages[i], bands.ends[i]);
		BandSum last = sum_in_band(end, &next[2], bands.ages[i], bands.ends[i]);

		if (!died.has_rows && !first.has_rows && !last.has_rows)
			continue;
		paired.ages[paired.count] = bands.ages[i];
		paired.ends[paired.count] = bands.ends[i];
		paired.deaths[paired.count] = died.sum;
		paired.exposure[paired.count++] = first.is_whole && last.is_whole ? (first.sum + last.sum) / 2 : NAN;
	}
	return paired;
}

static Schedule
paired_year(const Pairing *p, double year)
{
	Cells deaths = year_of(&p->deaths, year), start, end;

	counts_around(p, year, &start, &end);

	Schedule paired = paired_bands(p, &deaths, &start, &end);
	double unknown_deaths = of_unknown_age(&deaths),
	       unknown_exposure = (of_unknown_age(&start) + of_unknown_age(&end)) / 2;

	if (p->options.age_at_year_end)
		move_to_age_at_death(&paired);
	if (p->options.spreads_unknown_ages)
	{
		unknown_deaths = spread(unknown_deaths, paired.deaths, paired.count);
		unknown_exposure = spread(unknown_exposure, paired.exposure, paired.count);
	}
	/* Ages that came as numbers on both sides leave the last band as open to doubt as they were. */
	if (paired.count > 0 && p->population.ends_on_number && (p->deaths.ends_on_number || deaths.count == 0) &&
	    last_age(&paired) == p->population.oldest_age)
		paired.ends[paired.count - 1] = NAN;
	/* Publishers mark the population of unknown age as not applicable. */
	if (unknown_deaths != 0 || unknown_exposure > 0)
	{
		paired.ages[paired.count] = paired.ends[paired.count] = NAN;
		paired.deaths[paired.count] = unknown_deaths;
		paired.exposure[paired.count++] = fmax(unknown_exposure, 0);
	}
	return paired;
}

static void
add_year(Pairing *p, double year, const Schedule *paired)
{
	for (int i = 0; i < paired->count; i++)
		collect_cell(&p->result, 0, year, paired->ages[i], paired->ends[i], paired->deaths[i],
		             paired->exposure[i]);
}

/* Returns the crude rate of the years that it adds. */
static double
add_years_with_deaths(Pairing *p, NameList *left_out)
{
	const Counts *population = &p->population;
	double deaths = 0, exposure = 0;

	for (int y = 0; y < p->deaths.year_count; y++)
	{
		double year = p->deaths.years[y];

		if (population->year_count > 0 &&
		    (year < population->years[0] || year > population->years[population->year_count - 1]))
		{
			name_list_add(left_out, core_format("%g", year));
			continue;
		}

		Scratch *scratch = scratch_open();
		Schedule paired = paired_year(p, year);

		add_year(p, year, &paired);
		for (int i = 0; i < paired.count; i++)
		{
			deaths += fmax(paired.deaths[i], 0);
			exposure += fmax(paired.exposure[i], 0);
		}
		scratch_close(scratch);
	}
	return exposure > 0 ? deaths / exposure : 0;
}

/* Between years that have deaths, one with no row may have had none, or may not have been downloaded. */
static void
add_years_without_deaths(Pairing *p, double crude_rate)
{
	const Counts *deaths = &p->deaths;

	for (int y = 0; y < p->population.year_count; y++)
	{
		double year = p->population.years[y];
		bool is_between = deaths->year_count == 0 ||
		                  (year > deaths->years[0] && year < deaths->years[deaths->year_count - 1]);

		if (!is_between || year != floor(year) || year_of(deaths, year).count > 0)
			continue;

		Scratch *scratch = scratch_open();
		Schedule paired = paired_year(p, year);

		if (crude_rate * sum_of(paired.exposure, paired.count) < FEW_DEATHS)
			add_year(p, year, &paired);
		scratch_close(scratch);
	}
}

Cells
pair_counts(const Cells *deaths, const Cells *population, PairingOptions options, NameList *left_out)
{
	Pairing p = {counts_of(deaths), counts_of(population), options, .result = new_collector()};
	CellCollector closed = new_collector();

	if (p.deaths.oldest_age > p.population.oldest_age)
		settle_last_age(&p.population, population);
	check_tables(&p);
	collect_bands(&closed, &p.deaths.cells, false);
	p.closed_bands = common_bands(&closed);
	check_limit(p.closed_bands.count, MAX_BANDS, "age bands");
	add_years_without_deaths(&p, add_years_with_deaths(&p, left_out));
	if (year_of(&p.deaths, NAN).count > 0 || (p.population.year_count == 0 && deaths->count == 0))
	{
		Schedule paired = paired_year(&p, NAN);

		add_year(&p, NAN, &paired);
	}

	Cells surface = collected_cells(&p.result, NULL, true);

	surface.status = deaths->status;
	add_status(&surface.status, population->status);
	return surface;
}
