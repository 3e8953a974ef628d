#include "core/publishing/reliability.h"
#include "core/rates/indirect.h"

#define FEWEST_FOR_RATE 10
#define FEWEST_FOR_CRUDE_RATE 3
#define WIDEST_RELATIVE_LIMITS 1.6

const char *
reliability(Estimate rate, double deaths, ReliabilityRule rule)
{
	if (isnan(rate.value) || severity_of(rate.status) == SEVERITY_INVALID ||
	    !(deaths >= (rule == RULE_ONS_CRUDE ? FEWEST_FOR_CRUDE_RATE : FEWEST_FOR_RATE)))
		return "suppress";
	if (rule == RULE_NCHS)
		return rate.upper - rate.lower <= WIDEST_RELATIVE_LIMITS * rate.value ? "ok" : "suppress";
	return deaths < FEWEST_RELIABLE_DEATHS ? "unreliable" : "ok";
}
