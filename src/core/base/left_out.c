#include "core/base/left_out.h"

#include <math.h>

/* Our own rules. A rate that is 2% too low moves life expectancy by about 0.2 years. */
#define TRIFLING_SHARE 0.02
#define GRAVE_SHARE 0.2

/* In small counts, what is left out is also set against the standard error of the count. */
#define TRIFLING_ERRORS 0.5
#define GRAVE_ERRORS 2

/* Those who are left out may be old, and so die at several times the crude rate. */
#define OLD_OVER_CRUDE_RATE 5

Status
graded_left_out(Status note, Amounts left_out, Amounts kept)
{
	double deaths = left_out.deaths + fmax(kept.deaths, 0), error = sqrt(deaths);
	double exposure = fmax(left_out.exposure, 0) + fmax(kept.exposure, 0);

	if (left_out.deaths <= fmax(TRIFLING_SHARE * deaths, TRIFLING_ERRORS * error))
		return with_code(note, STATUS_few_left_out);

	/* Deaths that are left out together with their exposure do not lower the rates. */
	double matched = left_out.exposure > 0 ? OLD_OVER_CRUDE_RATE * deaths * left_out.exposure / exposure : 0;
	double unmatched = left_out.deaths - matched;
	bool is_grave = unmatched > fmax(GRAVE_SHARE * deaths, GRAVE_ERRORS * error);

	return with_code(note, is_grave ? STATUS_deaths_left_out : STATUS_many_left_out);
}

Status
unplaced_note(const char *key, Amounts unplaced, Amounts all)
{
	if (unplaced.deaths == 0)
		return NULL;

	Status note =
	    isnan(unplaced.deaths) ? STATUS(unplaced_rows, key) : STATUS(unplaced_deaths, key, unplaced.deaths);

	return graded_left_out(note, unplaced,
	                       (Amounts){all.deaths - unplaced.deaths, all.exposure - unplaced.exposure});
}

Status
unexposed_note(const char *places, double unexposed, double all_deaths)
{
	if (!(unexposed > 0))
		return NULL;
	return graded_left_out(STATUS(unexposed_deaths, unexposed, places), (Amounts){unexposed},
	                       (Amounts){all_deaths - unexposed});
}
