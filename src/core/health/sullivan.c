#include "core/health/sullivan.h"

#include "core/base/arrays.h"
#include "core/base/statuses.h"
#include "core/life_tables/expectancy.h"
#include "core/life_tables/table_checks.h"
#include "core/base/group_notes.h"

/* As Eurostat has it for children. */
#define USUAL_YOUNG_RATIO 0.5
#define STEP 1e-6

/* A population's life table and survey, with the derivatives of what is being estimated. */
typedef struct Side
{
	Schedule bands;
	Prevalence survey;
	double *by_rate, *by_share;
	Status status;
} Side;

/* The share of a band's person-years that is lived before so many years into it, under a constant hazard. */
static double
share_before(const LifeBand *band, double years)
{
	years = clamp(years, 0, band->width);
	if (years == band->width)
		return 1;
	return band->rate > 0 ? expm1(-band->rate * years) / expm1(-band->rate * band->width)
	                      : years / band->width;
}

/* Sets the years that one at the first age lives under each of the survey's shares, and returns those in good
 * health. */
static double
healthy_years(const LifeTable *table, const Prevalence *survey, double young_ratio, double *years)
{
	double healthy = table->bands[0].expectancy;
	int first = 0;

	memset(years, 0, survey->count * sizeof(double));
	for (const LifeBand *band = table->bands; band < table->bands + table->count; band++)
	{
		double lived = band->alive * band->years;

		years[0] += young_ratio * lived * share_before(band, survey->ages[0] - band->age);
		while (survey->ends[first] <= band->age)
			first++;
		for (int k = first; k < survey->count && survey->ages[k] < band->age + band->width; k++)
			years[k] += lived * (share_before(band, survey->ends[k] - band->age) -
			                     share_before(band, survey->ages[k] - band->age));
	}
	for (int k = 0; k < survey->count; k++)
		healthy -= years[k] > 0 ? years[k] * survey->shares[k] : 0;
	return healthy;
}

/* Of one side's mortality and another's health, times a weight, which its derivatives are added with. */
static double
add_expectancy(Side *of_mortality, Side *of_health, double weight, HealthOptions options)
{
	const Prevalence *survey = &of_health->survey;
	LifeTable table = new_life_table(&of_mortality->bands, options.life);
	double young_ratio = isnan(options.young_ratio) ? USUAL_YOUNG_RATIO : options.young_ratio;
	double *rates = band_rates(&of_mortality->bands), *years = NEW(double, survey->count);
	double healthy = healthy_years(&table, survey, young_ratio, years);

	for (int k = 0; k < survey->count; k++)
		of_health->by_share[k] -= weight * years[k];
	for (int i = 0; i < table.count; i++)
	{
		double rate = rates[i], step = STEP * fmax(rate, 0.01);

		core_check_cancel();
		rates[i] += step;
		set_life_table_rates(&table, rates);
		of_mortality->by_rate[i] +=
		    weight * (healthy_years(&table, survey, young_ratio, years) - healthy) / step;
		rates[i] = rate;
	}
	return weight * healthy;
}

/* It also clears the derivatives. What has no counts behind it adds nothing. */
static double
take_variance(Side *side)
{
	double variance = fmax(0, weighted_rate_variance(&side->bands, side->by_rate));

	for (int k = 0; k < side->survey.count; k++)
		if (side->by_share[k] != 0 && side->survey.respondents[k] > 0)
			variance += square(side->by_share[k]) * side->survey.shares[k] * (1 - side->survey.shares[k]) /
			            side->survey.respondents[k];
	memset(side->by_rate, 0, side->bands.count * sizeof(double));
	memset(side->by_share, 0, side->survey.count * sizeof(double));
	return variance;
}

/* It has no bands if either input is not usable. */
static Side
new_side(const Schedule *schedule, const Prevalence *prevalence, HealthOptions options)
{
	Side side = {life_table_bands(schedule, options.range, options.life)};

	side.status = table_doubts(schedule, &side.bands, options.life);
	if (side.bands.count == 0)
		return side;

	double first_age = side.bands.ages[0];

	side.survey = usable_prevalence(prevalence, (AgeRange){first_age, options.range.to, NAN});
	add_status(&side.status, side.survey.status);
	if (side.survey.count == 0)
		return (Side){.status = side.status};
	side.by_rate = NEW(double, side.bands.count);
	side.by_share = NEW(double, side.survey.count);
	if (isnan(options.range.from) && first_age > 0)
		add_status(&side.status, STATUS(starts_late, first_age));
	if (side.survey.ages[0] > first_age && isnan(options.young_ratio))
		add_status(&side.status, STATUS(survey_starts_late, side.survey.ages[0]));
	if (isnan(sum_of(side.survey.respondents, side.survey.count)))
		add_status(&side.status, STATUS(survey_error_left_out));
	if (side.bands.kind != KIND_COUNTS && side.bands.factors == 0)
		add_status(&side.status, STATUS(rate_error_left_out));
	return side;
}

Estimate
healthy_life_expectancy(const Schedule *schedule, const Prevalence *prevalence, HealthOptions options)
{
	Side side = new_side(schedule, prevalence, options);

	if (side.bands.count == 0)
		return no_estimate(side.status);

	double value = add_expectancy(&side, &side, 1, options);
	Estimate estimate = normal_estimate(value, sqrt(take_variance(&side)), options.level);

	estimate.lower = fmax(0, estimate.lower);
	estimate.status = side.status;
	add_status(&estimate.status, few_deaths_doubt(&side.bands, DEATHS_FOR_EXPECTANCY));
	return estimate;
}

Measures
decompose_health(const Schedule schedules[2], const Prevalence prevalences[2], HealthOptions options)
{
	static const char *const names[HEALTH_COMPONENTS] = {"mortality", "health", "total"};
	/* By component, whose mortality, and whose health. Each is changed first and last, and the two are
	 * averaged. */
	static const double weights[HEALTH_COMPONENTS][2][2] = {
	    {{-0.5, -0.5}, {0.5, 0.5}}, {{-0.5, 0.5}, {-0.5, 0.5}}, {{-1, 0}, {0, 1}}};
	Side sides[] = {new_side(&schedules[0], &prevalences[0], options),
	                new_side(&schedules[1], &prevalences[1], options)};
	GroupNotes notes = {0};

	add_group_note(&notes, "before", sides[0].status);
	add_group_note(&notes, "after", sides[1].status);

	Measures parts = missing_measures(names, HEALTH_COMPONENTS, group_notes_status(&notes));

	if (sides[0].bands.count == 0 || sides[1].bands.count == 0)
		return parts;
	if (sides[0].bands.ages[0] != sides[1].bands.ages[0])
		return missing_measures(names, HEALTH_COMPONENTS, STATUS(different_health_ages));
	for (int c = 0; c < HEALTH_COMPONENTS; c++)
	{
		double value = 0;

		for (int pair = 0; pair < 4; pair++)
			value +=
			    add_expectancy(&sides[pair / 2], &sides[pair % 2], weights[c][pair / 2][pair % 2], options);
		parts.items[c].estimate =
		    normal_estimate(value, sqrt(take_variance(&sides[0]) + take_variance(&sides[1])), options.level);
	}
	return parts;
}
