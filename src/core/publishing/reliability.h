/* Whether a rate may be published, by the rules of two offices. */
#pragma once

#include "core/base/estimate.h"

typedef enum ReliabilityRule
{
	RULE_ONS,
	RULE_ONS_CRUDE,
	RULE_NCHS
} ReliabilityRule;

/* ok, unreliable or suppress. What is unknown is suppressed. */
const char *reliability(Estimate rate, double deaths, ReliabilityRule rule);
