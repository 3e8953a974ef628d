/* Healthy life expectancy (Sullivan 1971), and a gap in it split into mortality and health (Nusselder and
 * Looman 2004). */
#pragma once

#include "core/base/simulation.h"
#include "core/health/prevalence.h"
#include "core/life_tables/life_table.h"

typedef struct HealthOptions
{
	AgeRange range;
	LifeOptions life;
	double young_ratio; /* the share ill below the survey's ages, over that in its first band; missing for a
	                       half, with a note */
	double level;
} HealthOptions;

Estimate healthy_life_expectancy(const Schedule *schedule, const Prevalence *prevalence,
                                 HealthOptions options);

#define HEALTH_COMPONENTS 3

/* The second population less the first: mortality, health, and their total. */
Measures decompose_health(const Schedule schedules[2], const Prevalence prevalences[2],
                          HealthOptions options);
