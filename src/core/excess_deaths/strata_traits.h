/* A stratum's age, sex and region, which some baselines need. */
#pragma once

#include "core/labels/sex_label.h"

typedef struct StratumTraits
{
	double age; /* the first of its band; missing if it is not known */
	bool is_child;
	Sex sex;
	const char *region; /* NULL if it is not given */
} StratumTraits;

/* From a UTF-8 label such as "65-74", "female 0-4" or "(0-4,M)". */
StratumTraits traits_in_label(const char *label);
/* Of an age label or number, and a sex, that the caller gave. Either may be NULL. */
StratumTraits given_traits(const char *age, const char *sex);
