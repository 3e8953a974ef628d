/* The four figures that offices publish for one population, each with what a death adds to it. */
#pragma once

#include "core/indicators/death_effects.h"
#include "core/life_tables/life_table.h"
#include "core/rates/direct.h"

typedef enum LevelKind
{
	LEVEL_DEATHS,
	LEVEL_CRUDE_RATE,
	LEVEL_SDR,
	LEVEL_LIFE_EXPECTANCY,
	LEVEL_KINDS
} LevelKind;

/* One range of ages and one standard for all groups and periods. */
typedef struct LevelOptions
{
	AgeRange range;
	Standard standard;
	LifeOptions life;
	RateOptions rate;
	double first_age; /* of any group in any period */
	Status start_note;
	bool with_effects;
} LevelOptions;

/* The standard may be NULL. It and the range narrow each other. */
LevelOptions new_level_options(const Standard *standard, AgeRange range, double first_age, LifeOptions life,
                               RateOptions rate);

const char *level_name(LevelKind kind, const LevelOptions *options);

typedef struct Level
{
	Estimate estimate;
	DeathEffects effects;
} Level;

/* The deaths within the range, and their exposure. Over all ages, those of unknown age count too. */
typedef struct CountedDeaths
{
	Schedule bands; /* none if they are not known */
	double deaths, exposure;
	double weight; /* of one death */
	Status status;
} CountedDeaths;

CountedDeaths counted_deaths(const Schedule *schedule, const LevelOptions *options);

/* The counted deaths are those of the same schedule. */
Level level_of(LevelKind kind, const Schedule *schedule, const CountedDeaths *counted,
               const LevelOptions *options);
