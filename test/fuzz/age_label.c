#include "fuzz/fuzz.h"

#include "core/base/limits.h"
#include "core/excess_deaths/strata_traits.h"
#include "core/labels/age_label.h"
#include "core/labels/period_label.h"
#include "core/labels/sex_label.h"

void
run_target(const char *text)
{
	AgeLabel band = read_age_label(text);
	PeriodLabel period = read_period_label(text);

	if (band.reading == AGE_BAND)
		insist(band.age >= 0 && band.age <= MAX_AGE && band.end > band.age &&
		       (isinf(band.end) || band.end <= MAX_AGE + 1));
	if (period.kind != PERIOD_UNREADABLE)
		insist(period.year > 0 && period.year <= MAX_YEAR && (size_t) period.remark_end <= strlen(text));
	insist(read_sex_label(text) <= SEX_UNREADABLE);

	StratumTraits traits = traits_in_label(text);

	insist(isnan(traits.age) || (traits.age >= 0 && traits.age <= MAX_AGE));
}
