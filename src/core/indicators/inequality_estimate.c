#include "core/indicators/inequality_estimate.h"

#include "core/base/arrays.h"
#include "core/schedules/group_checks.h"
#include "core/surfaces/empty_cells.h"
#include "core/rates/indirect.h"
#include "core/schedules/weights.h"

/* The end of the groups' ages if it is closed, and the caller has said nothing of it; otherwise to_age. */
static double
end_of_ages(const Groups *groups, const TableOptions *options)
{
	double end = NAN;

	if (options->standard || !isnan(options->range.to) || !isnan(options->range.open))
		return options->range.to;
	for (const Schedule *own = groups->members; own < groups->members + groups->count; own++)
	{
		if (last_age_of(own) != LAST_CLOSED_AS_GIVEN)
			return NAN;
		end = fmax(end, highest_end(own));
	}
	return end;
}

static Status
ages_note(LevelKind kind, const LevelOptions *levels, bool was_ended)
{
	if (!was_ended)
		return kind == LEVEL_LIFE_EXPECTANCY ? levels->start_note : NULL;

	const char *ages = band_text(fmax(levels->range.from, levels->first_age), levels->range.to);

	return kind == LEVEL_LIFE_EXPECTANCY ? STATUS(years_lived, ages)
	       : kind == LEVEL_SDR           ? STATUS(part_of_standard, ages)
	                                     : NULL;
}

static LevelOptions
level_options_for(const Groups *groups, LevelKind kind, TableOptions options)
{
	RateOptions rate = {options.per, options.simulation.level, LIMITS_NORMAL, 0};
	double first_age = NAN, end = end_of_ages(groups, &options);

	for (int g = 0; g < groups->count; g++)
		first_age = fmin(first_age, groups->members[g].ages[0]);

	/* Only a standardised rate needs ages that the standard has. */
	LevelOptions levels = {{options.range.from, end, options.range.open}, {0}, options.life, rate, first_age};

	if (kind == LEVEL_SDR || options.standard)
		return new_level_options(options.standard, levels.range, first_age, options.life, rate);

	levels.start_note = isnan(options.range.from) && first_age > 0 ? STATUS(starts_late, first_age) : NULL;
	return levels;
}

/* Over all ages, those of unknown age count too. */
static Amounts
amounts_within(const Schedule *schedule, AgeRange range)
{
	bool has_all_ages = !(range.from > 0) && isnan(range.to);
	int first = range.from > 0 ? count_below(range.from, schedule->ages, schedule->count) : 0;
	int end = has_all_ages
	              ? schedule->count
	              : count_below(isnan(range.to) ? INFINITY : range.to, schedule->ages, schedule->count);
	Schedule within = cells_slice(schedule, first, end - first);

	return known_amounts(&within);
}

Estimate
inequality_estimate(Groups groups, LevelKind kind, int measure, TableOptions options)
{
	if (groups.count == 0)
		return no_estimate(groups.status);
	if (kind == LEVEL_CRUDE_RATE && groups.members->kind != KIND_COUNTS)
		return no_estimate(joined_statuses(STATUS(needs_counts, "a crude rate needs"), groups.status));

	LevelOptions of_levels = level_options_for(&groups, kind, options);
	Ranking ranking = new_ranking(&groups, options.ranks, options.unranked);
	Level *levels = NEW(Level, groups.count);
	double *weights = NEW(double, groups.count);
	double open_age = isnan(of_levels.range.open) && isnan(of_levels.range.to)
	                      ? survivors_open_age(groups.members, groups.count)
	                      : of_levels.range.open;

	add_status(&groups.status, shared_exposure_doubt(&groups));
	of_levels.with_effects = groups.members->errors != NULL;
	for (int g = 0; g < groups.count; g++)
	{
		Schedule *own = &groups.members[g];

		Amounts amounts = amounts_within(own, of_levels.range);

		core_check_cancel();

		/* Fitted rates have the group's whole exposure in each band. */
		weights[g] = own->kind == KIND_COUNTS ? amounts.exposure : own->exposure[0];
		if (!isnan(open_age) && own->kind == KIND_COUNTS)
			*own = opened_schedule(own, open_age);

		CountedDeaths counted =
		    kind == LEVEL_CRUDE_RATE ? counted_deaths(own, &of_levels) : (CountedDeaths){0};

		levels[g] = level_of(kind, own, &counted, &of_levels);
		if (kind != LEVEL_LIFE_EXPECTANCY && own->kind == KIND_COUNTS && !isnan(levels[g].estimate.value))
			add_status(&levels[g].estimate.status, unreliable_rate_doubt(amounts.deaths / usual_weight(own)));
	}

	ComparedGroups compared = compare_groups(kind, &groups, levels, weights, &ranking, &of_levels);
	Estimate estimate = gap_measure(&(GapMeasures){&compared, options.simulation}, measure).estimate;

	add_status(&estimate.status, groups.status);
	add_status(&estimate.status,
	           ages_note(kind, &of_levels,
	                     isnan(options.range.to) && !options.standard && !isnan(of_levels.range.to)));
	return estimate;
}
