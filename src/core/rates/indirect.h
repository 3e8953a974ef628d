/* Confidence intervals of counts, standardised mortality ratios, and a funnel plot's control limits. */
#pragma once

#include "core/base/estimate.h"
#include "core/schedules/schedule.h"

typedef enum CountLimits
{
	LIMITS_EXACT,
	LIMITS_BYAR,
	LIMITS_LOG
} CountLimits;

/* The confidence interval of a Poisson mean, given a count. */
Estimate count_estimate(double count, CountLimits method, double level);
Estimate mortality_ratio(double observed, double expected, CountLimits method, double level);

/* The Office for National Statistics marks a rate on fewer deaths as unreliable. */
#define FEWEST_RELIABLE_DEATHS 20

/* A caution, or NULL. */
Status unreliable_rate_doubt(double deaths);

/* With the exact Poisson interval. */
Estimate crude_rate(double deaths, double exposure, double per, double level);

/* The deaths observed over those expected at the reference's rates. */
Estimate schedule_ratio(const Schedule *given, const Schedule *reference, AgeRange range, CountLimits method,
                        double level);

/* The control limits within which a rate of this size falls by chance (Spiegelhalter 2005). */
Estimate funnel_limits(double size, double target, double per, double level);
