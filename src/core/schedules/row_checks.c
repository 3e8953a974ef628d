#include "core/schedules/row_checks.h"

#include "core/base/arrays.h"
#include "core/base/limits.h"
#include "core/schedules/cells.h"
#include "core/base/sum_of_others.h"

/* A row with no more exposure than this may be one person's. */
#define PERSON_YEARS 10
/* Evidence in bits, of which a band gives one or two. Chance gives 17 once in 130,000 tables. */
#define BITS_FOR_REPEATS 17
#define BITS_FOR_TOTALS 24
#define FEWEST_DISTINCT 4

/* What a few figures with two decimals can be off by together. */
#define ROUNDED_DECIMALS 0.03

typedef struct Band
{
	double deaths, exposure;
	const double *traits;
} Band;

static int64_t
common_divisor(int64_t a, int64_t b)
{
	return b == 0 ? a : common_divisor(b, a % b);
}

/* Bands that are alike, as in made-up data, are no separate evidence. */
static int
distinct_maxima(const Band *bands, int count, int trait, double above, double fewest_rows)
{
	double *maxima = NEW(double, count);
	int found = 0;

	for (const Band *band = bands; band < bands + count; band++)
		if (band->traits[trait] > above && band->traits[TRAIT_ROWS] >= fewest_rows)
			maxima[found++] = band->traits[trait];
	return sort_distinct(maxima, found);
}

static bool
repeats_exposure(const Band *bands, int count)
{
	int exposed = 0, repeated = 0, alike = 0;
	int64_t times = 0;

	for (const Band *band = bands; band < bands + count; band++)
	{
		double rows = band->traits[TRAIT_ROWS];

		if (rows == 0 || isnan(band->exposure))
			continue;
		exposed++;
		repeated += rows > 1;
		alike += fabs(band->exposure - rows * band->traits[TRAIT_MOST_EXPOSURE]) <= 1e-9 * band->exposure;
		times = common_divisor(common_divisor(times, (int64_t) rows), (int64_t) band->traits[TRAIT_HASHES]);
	}
	if (times < 2 && (alike < exposed || 2 * repeated < exposed))
		return false;

	int distinct = distinct_maxima(bands, count, TRAIT_MOST_EXPOSURE, PERSON_YEARS, 2);

	/* Several years or groups together have several exposures in a band, each as often as the others. */
	return alike == exposed
	           ? distinct >= 2
	           : distinct >= FEWEST_DISTINCT && distinct * log2((double) times) >= BITS_FOR_REPEATS;
}

static bool
is_twice(double sum, double largest)
{
	return is_sum_of_others(largest, sum, ROUNDED_TOTAL) || fabs(sum - 2 * largest) <= ROUNDED_DECIMALS;
}

/* One total beside its parts is the largest row, and half of the sum. */
static bool
holds_one_total(const Band *bands, int count)
{
	bool in_deaths = true, in_exposure = true;

	for (const Band *band = bands; band < bands + count; band++)
	{
		in_deaths &= isnan(band->deaths) || is_twice(band->deaths, band->traits[TRAIT_MOST_DEATHS]);
		in_exposure &= isnan(band->exposure) || is_twice(band->exposure, band->traits[TRAIT_MOST_EXPOSURE]);
	}
	if (!in_deaths)
		return false;
	return (in_exposure && distinct_maxima(bands, count, TRAIT_MOST_EXPOSURE, PERSON_YEARS, 3) >= 2 &&
	        distinct_maxima(bands, count, TRAIT_MOST_DEATHS, 0, 3) >= 1) ||
	       distinct_maxima(bands, count, TRAIT_MOST_DEATHS, 4, 0) >= 2 * FEWEST_DISTINCT;
}

/* The evidence, in bits, that the sums have a factor which single rows lack. */
static double
evidence_of_doubling(const Band *bands, int count, int trait)
{
	int64_t of_sums = 0, of_rows = 0;

	for (const Band *band = bands; band < bands + count; band++)
	{
		double sum = trait == TRAIT_MOST_DEATHS ? band->deaths : band->exposure, most = band->traits[trait];

		if (isnan(sum))
			continue;
		if (sum != floor(sum) || most != floor(most) || sum > MAX_AMOUNT)
			return 0;
		of_sums = common_divisor(of_sums, (int64_t) sum);
		of_rows = common_divisor(of_rows, (int64_t) most);
	}
	if (of_rows == 0 || of_sums < 2 * of_rows)
		return 0;

	int distinct = distinct_maxima(bands, count, trait, 0, 0);

	return distinct >= FEWEST_DISTINCT ? distinct * log2((double) of_sums / (double) of_rows) : 0;
}

/* Several totals, such as one for each year, make every sum of whole numbers even. */
static bool
holds_totals(const Band *bands, int count)
{
	double from_deaths = evidence_of_doubling(bands, count, TRAIT_MOST_DEATHS);

	return holds_one_total(bands, count) ||
	       (from_deaths > 0 &&
	        from_deaths + evidence_of_doubling(bands, count, TRAIT_MOST_EXPOSURE) >= BITS_FOR_TOTALS);
}

static Band
band_of(const Accumulator *cells, int cell)
{
	const Sum *sums = cell_sums(cells, cell);

	return (Band){sum_value(sums[SUM_DEATHS]), sum_value(sums[SUM_EXPOSURE]), cell_plains(cells, cell)};
}

static bool
has_added_rows(const Accumulator *cells)
{
	for (int cell = 0; cell < cells->count; cell++)
	{
		Band band = band_of(cells, cell);

		if (band.traits[TRAIT_ROWS] > 1 || band.deaths > band.traits[TRAIT_MOST_DEATHS])
			return true;
	}
	return false;
}

/* The doubt about the set that each cell is in; or NULL if there is no doubt at all. */
static Status *
doubts_by_cell(const Accumulator *cells, int first_slice_word)
{
	if (!has_added_rows(cells))
		return NULL;

	Status *doubts = NEW(Status, cells->count);
	Scratch *scratch = scratch_open();
	int words = cells->shape.key_words - first_slice_word, slice_count = 1;
	int *slice_of = NEW(int, cells->count), *ends = NEW(int, cells->count + 1);
	Band *bands = NEW(Band, cells->count);
	Accumulator slices;
	Status *of_slices = NEW(Status, cells->count);
	bool has_doubts = false;

	accumulator_init(&slices, (CellShape){words, 0, 0});
	for (int cell = 0; cell < cells->count; cell++)
	{
		core_check_cancel();
		slice_of[cell] =
		    words > 0 ? accumulator_cell(&slices, cell_key(cells, cell) + first_slice_word, words) : 0;
		slice_count = slices.count > slice_count ? slices.count : slice_count;
		ends[slice_of[cell] + 1]++;
	}
	for (int s = 1; s < slice_count; s++)
		ends[s] += ends[s - 1];
	for (int cell = 0; cell < cells->count; cell++)
		bands[ends[slice_of[cell]]++] = band_of(cells, cell);
	for (int s = 0, first = 0; s < slice_count; first = ends[s++])
	{
		core_check_cancel();
		if (repeats_exposure(bands + first, ends[s] - first))
			of_slices[s] = STATUS(repeated_exposure);
		else if (holds_totals(bands + first, ends[s] - first))
			of_slices[s] = STATUS(total_rows);
		has_doubts |= of_slices[s] != NULL;
	}
	for (int cell = 0; cell < cells->count; cell++)
		doubts[cell] = of_slices[slice_of[cell]];
	scratch_close(scratch);
	return has_doubts ? doubts : NULL;
}

Status *
doubts_of_owners(const Accumulator *cells, int first_slice_word, const int *owners, int owner_count)
{
	const Status kinds[] = {STATUS(repeated_exposure), STATUS(total_rows)};
	const Status *doubts = doubts_by_cell(cells, first_slice_word);
	Status *statuses = NEW(Status, owner_count);

	/* Kind by kind, so that the order of the rows does not show. */
	for (int k = 0; doubts && k < COUNT_OF(kinds); k++)
		for (int cell = 0; cell < cells->count; cell++)
		{
			int owner = owners ? owners[cell] : 0;

			if (owner >= 0 && doubts[cell] == kinds[k])
				add_status(&statuses[owner], kinds[k]);
		}
	return statuses;
}

Status
doubts_of_rows(const Accumulator *cells, int first_slice_word)
{
	return doubts_of_owners(cells, first_slice_word, NULL, 1)[0];
}
