#include "core/rates/standards.h"

#include "core/base/arrays.h"
#include "core/base/checks.h"

/* Five-year bands from age 0; the last is open, and a weight of zero ends the list. */
static const struct
{
	const char *name, *source;
	double infant_weight; /* where the standard splits age 0 from its first band */
	double weights[22];
} standards[] = {
    {"ESP2013", "Eurostat (2013), European Standard Population", 0, {5000, 5500, 5500, 5500, 6000, 6000, 6500,
                                                                     7000, 7000, 7000, 7000, 6500, 6000, 5500,
                                                                     5000, 4000, 2500, 1500, 800,  200}},
    {"ESP1976",
     "Waterhouse et al. (1976), European standard",
     0,
     {8000, 7000, 7000, 7000, 7000, 7000, 7000, 7000, 7000, 7000, 7000, 6000, 5000, 4000, 3000, 2000, 1000,
      1000}},
    {"WHO2000", "Ahmad et al. (2001), WHO world standard 2000-2025", 0, {8860, 8690, 8600, 8470, 8220, 7930,
                                                                         7610, 7150, 6590, 6040, 5370, 4550,
                                                                         3720, 2960, 2210, 1520, 910,  440,
                                                                         150,  40,   5}},
    {"Segi",
     "Segi (1960) and Doll et al. (1966), world standard",
     0,
     {12000, 10000, 9000, 9000, 8000, 8000, 6000, 6000, 6000, 6000, 5000, 4000, 4000, 3000, 2000, 1000, 500,
      500}},
    {"US2000",
     "US National Cancer Institute, 2000 US standard million",
     13818,
     {55317, 72533, 73032, 72169, 66478, 64529, 71044, 80762, 81851, 72118, 62716, 48454, 38793, 34264, 31773,
      26999, 17842, 15508}},
    {"Nordic2000",
     "NORDCAN, Nordic standard 2000",
     0,
     {5900, 6600, 6200, 5800, 6100, 6800, 7300, 7300, 7000, 6900, 7400, 6100, 4800, 4100, 3900, 3500, 2400,
      1900}},
    {"ESP2013_infants",
     "Eurostat (2013), European Standard Population, with age 0 apart",
     1000,
     {4000, 5500, 5500, 5500, 6000, 6000, 6500, 7000, 7000, 7000,
      7000, 6500, 6000, 5500, 5000, 4000, 2500, 1500, 800,  200}},
    {"ESP1976_infants",
     "Waterhouse et al. (1976), European standard, with age 0 apart",
     1600,
     {6400, 7000, 7000, 7000, 7000, 7000, 7000, 7000, 7000, 7000, 7000, 6000, 5000, 4000, 3000, 2000, 1000,
      1000}},
};

int
known_standard_count(void)
{
	return COUNT_OF(standards);
}

const char *
known_standard_source(int index)
{
	return standards[index].source;
}

Standard
known_standard(int index)
{
	int most = COUNT_OF(standards[index].weights);
	Standard standard = {standards[index].name, 0, NEW(double, most), NEW(double, most), INFINITY};

	if (standards[index].infant_weight > 0)
		standard.weights[standard.count++] = standards[index].infant_weight;
	for (int band = 0; standards[index].weights[band] > 0; band++)
	{
		standard.ages[standard.count] = band == 0 ? standard.count : 5 * band;
		standard.weights[standard.count++] = standards[index].weights[band];
	}
	return standard;
}

Standard
named_standard(const char *name)
{
	return known_standard(CHOOSE("standard population", name, standards));
}

Schedule
standard_as_schedule(const Standard *standard)
{
	Schedule schedule = new_cells(standard->count);

	schedule.ages = standard->ages;
	schedule.exposure = standard->weights;
	for (int i = 0; i < standard->count; i++)
		schedule.ends[i] = i + 1 < standard->count ? standard->ages[i + 1] : standard->end;
	schedule.last_age =
	    standard->count > 0 ? last_age_by_number(last_age(&schedule), standard->end) : LAST_UNDECIDED;
	return schedule;
}

void
check_standard(const Standard *standard)
{
	Schedule schedule = standard_as_schedule(standard);

	for (int i = 0; i < standard->count; i++)
	{
		check_band(standard->ages[i], schedule.ends[i]);
		check_amount(standard->weights[i], "a standard's weight");
	}
	check_cells(&schedule);
	if (!(sum_of(standard->weights, standard->count) > 0))
		core_fail(FAULT_VALUE, "Give at least one band a positive weight.",
		          "the standard population has no weight");
}

static Standard
standard_of_bands(const char *name, const Schedule *bands)
{
	if (bands->count == 0)
		core_fail(FAULT_VALUE, "standard_populations() lists the bands of each standard.",
		          "invalid ages for the standard %s: %s", name, core_status_words(bands->status));

	Standard standard = {name, bands->count, bands->ages, bands->exposure, last_end(bands)};

	check_standard(&standard);
	return standard;
}

Standard
standard_from_cells(const Cells *cells)
{
	Schedule weights = *cells;

	weights.last_age = last_age_by_number(last_age(cells), last_end(cells));

	Schedule bands = select_ages(&weights, ALL_AGES);

	if (isnan(last_age(cells)))
		core_fail(FAULT_NULL, "Leave out the rows with no age.", "a standard's weight has no age");
	return standard_of_bands("custom", &bands);
}

Standard
cut_standard(const Standard *standard, AgeRange range)
{
	Schedule all = standard_as_schedule(standard), bands = select_ages(&all, range);

	return standard_of_bands(standard->name, &bands);
}

#define USUAL_STANDARD "ESP2013"

Standard
covering_standard(double first_age, double end)
{
	Standard whole = named_standard(USUAL_STANDARD);
	AgeRange range = ALL_AGES;

	for (int i = 0; i < whole.count; i++)
	{
		if (isnan(range.from) && whole.ages[i] >= first_age)
			range.from = whole.ages[i];
		if (whole.ages[i] > range.from && whole.ages[i] <= end && isfinite(end))
			range.to = whole.ages[i];
	}
	return cut_standard(&whole, range);
}

Standard
default_standard(double first_age)
{
	Standard standard = covering_standard(first_age, NAN);

	return standard.ages[0] == first_age ? standard : named_standard(USUAL_STANDARD);
}
