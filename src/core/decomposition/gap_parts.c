#include "core/decomposition/gap_parts.h"

#include "core/base/arrays.h"
#include "core/life_tables/table_checks.h"
#include "core/schedules/weights.h"

/* Two rates are kept at least this far apart, and derivatives are taken over this share of a rate. */
#define LEAST_DIFFERENCE 1e-8
#define NUDGE 1e-4

#define SIDES 2

/* A part is a slope times a difference in rates. The slopes depend on the rates of all causes together. */
typedef struct Gap
{
	const CausePair *populations;
	int bands;
	double *rates[SIDES], *apart;
	LifeTable tables[SIDES], table_apart;
	double *slopes;
	double *slope_changes[SIDES]; /* with the rate in one band, by that band and then by the slope's */
} Gap;

/* The mean of replacing the younger ages first, and last (Andreev, Shkolnikov and Begun 2002). */
static void
set_slopes(Gap *gap, double *slopes)
{
	for (int i = 0; i < gap->bands; i++)
	{
		double least = LEAST_DIFFERENCE + NUDGE * NUDGE * gap->rates[0][i];

		gap->apart[i] =
		    fabs(gap->rates[1][i] - gap->rates[0][i]) < least ? gap->rates[0][i] + least : gap->rates[1][i];
	}
	set_life_table_rates(&gap->table_apart, gap->apart);
	for (int side = 0; side < SIDES; side++)
		set_life_table_rates(&gap->tables[side], gap->rates[side]);
	for (int i = 0; i < gap->bands; i++)
	{
		const LifeBand *first = &gap->tables[0].bands[i], *second = &gap->tables[1].bands[i],
		               *apart = &gap->table_apart.bands[i];
		bool is_last = i + 1 == gap->bands;
		double later_years =
		    is_last ? 0 : first->alive * second[1].expectancy + second->alive * first[1].expectancy;

		slopes[i] = ((first->alive + second->alive) * (apart->years - first->years) -
		             (apart->q - first->q) * later_years) /
		            2 / (apart->rate - first->rate);
	}
}

static Gap
new_gap(const CausePair *populations, LifeOptions life)
{
	int bands = populations->totals[0].count;
	Gap gap = {populations, bands, .apart = NEW(double, bands),
	           .table_apart = new_life_table(&populations->totals[0], life), .slopes = NEW(double, bands)};

	for (int side = 0; side < SIDES; side++)
	{
		gap.rates[side] = band_rates(&populations->totals[side]);
		gap.tables[side] = new_life_table(&populations->totals[side], life);
		gap.slope_changes[side] = NEW(double, (size_t) bands *bands);
	}
	set_slopes(&gap, gap.slopes);
	for (int side = 0; side < SIDES; side++)
		for (int band = 0; band < bands; band++)
		{
			double *changes = gap.slope_changes[side] + (size_t) band * bands;
			double rate = gap.rates[side][band], step = NUDGE * fmax(rate, NUDGE);

			core_check_cancel();
			gap.rates[side][band] += step;
			set_slopes(&gap, changes);
			gap.rates[side][band] = rate;
			for (int i = 0; i < bands; i++)
				changes[i] = (changes[i] - gap.slopes[i]) / step;
		}
	return gap;
}

/*
 * A Wald interval is too short where a part has a handful of deaths. As in Agresti and Caffo (2000), its
 * variance counts a little more than was seen: half a death of the usual effect, on each side.
 */
static double
small_count_variance(const Gap *gap, const Schedule *side, int first, int end)
{
	double variance = 0, deaths = 0;

	for (int band = first; band < end; band++)
	{
		double weight = side->deaths[band] + usual_weight(side) / (end - first);

		variance += weight * square(gap->slopes[band] / side->exposure[band]);
		deaths += weight;
	}
	return 0.5 * square(usual_weight(side)) * variance / deaths;
}

/* Of the bands from `first` up to `end`, in one cause or, if that is -1, in all. */
static Estimate
part_of(const Gap *gap, int cause, int first, int end, double level)
{
	const CausePair *populations = gap->populations;
	const Schedule *own[SIDES];
	double value = 0,
	       variance = populations->totals[0].kind == KIND_COUNTS && populations->totals[1].kind == KIND_COUNTS
	                      ? 0
	                      : NAN;

	core_check_cancel();
	for (int side = 0; side < SIDES; side++)
		own[side] = cause < 0 ? &populations->totals[side] : &populations->causes[side][cause];
	for (int i = first; i < end; i++)
		value += gap->slopes[i] * (band_rate(own[1], i) - band_rate(own[0], i));
	for (int side = 0; side < SIDES; side++)
		for (int band = 0; band < gap->bands; band++)
		{
			CellError error = cell_error(own[side], band);
			double of_any = 0, of_own = band >= first && band < end ? (side ? 1 : -1) * gap->slopes[band] : 0;

			for (int i = first; i < end; i++)
				of_any += gap->slope_changes[side][(size_t) band * gap->bands + i] *
				          (band_rate(own[1], i) - band_rate(own[0], i));
			variance += (square(of_own) * error.variance +
			             square(of_any) * cell_error(&populations->totals[side], band).variance +
			             2 * of_own * of_any * (error.variance + (cause < 0 ? 0 : error.covariance))) /
			            square(own[side]->exposure[band]);
		}
	for (int side = 0; side < SIDES; side++)
		variance += small_count_variance(gap, own[side], first, end);
	return normal_estimate(value, sqrt(clamp(variance, 0, INFINITY)), level);
}

GapPart *
gap_parts(const CausePair *populations, GapSplit split, LifeOptions life, double level, int *count)
{
	Gap gap = new_gap(populations, life);
	int causes = split == SPLIT_BY_AGE ? 1 : populations->count,
	    bands = split == SPLIT_BY_CAUSE ? 1 : gap.bands;
	GapPart *parts = NEW(GapPart, (size_t) causes * bands);
	Status status = populations->status;

	for (int side = 0; side < SIDES; side++)
	{
		add_status(&status, few_deaths_doubt(&populations->totals[side], DEATHS_FOR_EXPECTANCY));
		add_status(&status, populations->totals[side].kind == KIND_COUNTS ? NULL : STATUS(given_rates));
	}
	*count = causes * bands;
	for (int i = 0; i < *count; i++)
	{
		int cause = split == SPLIT_BY_AGE ? -1 : i / bands, band = i % bands;

		parts[i] =
		    (GapPart){cause < 0 ? NULL : populations->names[cause],
		              split == SPLIT_BY_CAUSE ? NAN : populations->totals[0].ages[band],
		              part_of(&gap, cause, band, split == SPLIT_BY_CAUSE ? gap.bands : band + 1, level)};
		parts[i].estimate.status = status;
	}
	return parts;
}
