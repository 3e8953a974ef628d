/* Of a cohort's deaths in a year, half come before the birthday, and so belong to the age below. */
#include "core/pairing/year_end_ages.h"

static double
width_of(const Schedule *bands, int i)
{
	return bands->ends[i] - bands->ages[i];
}

/* The deaths of the band's youngest cohort. */
static double
first_cohort_deaths(const Schedule *bands, int i)
{
	double own = bands->deaths[i], width = width_of(bands, i), width_below = width_of(bands, i - 1);
	double per_year_below = bands->deaths[i - 1] / width_below;

	if (width <= 1 || isnan(own))
		return own;
	/* Neither more than the year below has, nor more than the band's own mean rate would take. */
	if (isinf(width))
		return fmin(per_year_below, -own * expm1(-fmax(band_rate(bands, i), 0)));
	/* Infants' deaths say nothing of the slope, nor do missing ones. */
	if (bands->ages[i - 1] == 0 || isnan(per_year_below))
		return own / width;

	double share_below = (width - 1) / (width + width_below);

	return fmin(own, (1 - share_below) * own / width + share_below * per_year_below);
}

void
move_to_age_at_death(Schedule *bands)
{
	double *moved = NEW(double, bands->count);

	for (int i = 1; i < bands->count; i++)
		if (bands->ends[i - 1] == bands->ages[i])
			moved[i] = first_cohort_deaths(bands, i) / 2;
	/* Those born last year die mostly as infants; about as many die after their birthday as a year later
	 * before it. */
	if (bands->count > 2 && bands->ages[1] == 1 && bands->ends[2] == 3 && bands->deaths[1] > bands->deaths[2])
		moved[1] = bands->deaths[1] - moved[2];
	for (int i = 1; i < bands->count; i++)
	{
		bands->deaths[i - 1] += moved[i];
		bands->deaths[i] -= moved[i];
	}
}
