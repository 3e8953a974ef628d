/* Which periods are the target, and which of the earlier ones each method takes its baseline from. */
#pragma once

#include "core/excess_deaths/death_series.h"
#include "core/excess_deaths/strata_traits.h"

typedef enum BaselineMethod
{
	BASELINE_HARMONIC,
	BASELINE_ONS,
	BASELINE_EUROMOMO,
	BASELINE_AVERAGE
} BaselineMethod;

typedef struct BaselineOptions
{
	BaselineMethod method;
	DayRange target;
	DayRange past; /* a missing end is the method's own */
	const DayRange *excluded;
	int excluded_count;
	const StratumTraits *traits; /* by stratum */
	double level;
} BaselineOptions;

/* What the methods need to know of each period. */
typedef struct Timeline
{
	const DeathSeries *series;
	BaselineOptions options;
	int first, end;        /* the target's periods */
	bool *is_past;         /* within the baseline's years, and not left out */
	bool *is_fitted;       /* of those, the ones that the method is fitted to */
	CalendarPlace *places; /* week 53 counts as 52 */
	bool is_refitted;      /* for each period of the target; the flags above are then those of the first */
	Status status;         /* why there can be no baseline, or NULL */
} Timeline;

Timeline new_timeline(const DeathSeries *series, BaselineOptions options);

/* Sets the periods that the baseline of one period of the target is fitted to, where it is refitted for each.
 */
void mark_ons_window(const Timeline *timeline, int period, bool *is_fitted);
