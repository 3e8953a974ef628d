#include "core/indicators/levels.h"

#include "core/base/arrays.h"
#include "core/life_tables/expectancy.h"
#include "core/rates/indirect.h"
#include "core/schedules/weights.h"

LevelOptions
new_level_options(const Standard *given, AgeRange range, double first_age, LifeOptions life, RateOptions rate)
{
	Standard whole = given ? *given : default_standard(isnan(range.from) ? first_age : 0);
	bool is_cut = !isnan(range.from) || !isnan(range.to);
	LevelOptions options = {range,
	                        is_cut ? cut_standard(&whole, (AgeRange){range.from, range.to, NAN}) : whole,
	                        life, rate, first_age};

	if (isnan(range.from) && first_age > 0 && !(given && given->ages[0] >= first_age))
		options.start_note = STATUS(starts_late, first_age);
	if (options.standard.ages[0] > 0)
		options.range.from = options.standard.ages[0];
	if (isfinite(options.standard.end))
		options.range = (AgeRange){options.range.from, options.standard.end, NAN};
	return options;
}

const char *
level_name(LevelKind kind, const LevelOptions *options)
{
	static const char *const names[] = {"deaths", "crude_rate", "sdr", "life_expectancy"};

	return kind == LEVEL_LIFE_EXPECTANCY && !isnan(options->range.to) ? "partial_life_expectancy"
	                                                                  : names[kind];
}

CountedDeaths
counted_deaths(const Schedule *schedule, const LevelOptions *options)
{
	AgeRange range = options->range;
	bool has_all_ages = !(range.from > 0) && isnan(range.to);
	Schedule selected = select_ages(schedule, (AgeRange){range.from, range.to, NAN});
	const Schedule *counted = has_all_ages && schedule->count > 0 ? schedule : &selected;

	if (isnan(sum_of(counted->deaths, counted->count)))
		counted = &selected;
	return (CountedDeaths){selected, counted->count > 0 ? sum_of(counted->deaths, counted->count) : NAN,
	                       selected.count > 0 ? sum_of(counted->exposure, counted->count) : NAN,
	                       usual_weight(counted), counted->status};
}

/* A count of deaths, each of which adds so much to the figure. */
static Level
counted_level(const CountedDeaths *counted, double per_death, const LevelOptions *options)
{
	Estimate count = count_estimate(counted->deaths / counted->weight, LIMITS_EXACT, options->rate.level);
	Level level = {scaled_estimate(count, per_death * counted->weight)};

	level.estimate.value = per_death * counted->deaths;
	level.estimate.status = counted->status;
	if (options->with_effects)
		level.effects = new_effects(&counted->bands);
	for (int i = 0; i < level.effects.count; i++)
		level.effects.per_death[i] = per_death;
	return level;
}

static Level
crude_level(const CountedDeaths *counted, const LevelOptions *options)
{
	if (counted->exposure > 0)
		return counted_level(counted, options->rate.per / counted->exposure, options);
	return (Level){no_estimate(counted->bands.count > 0 ? STATUS(no_exposure) : counted->bands.status)};
}

static Level
standardized_level(const Schedule *schedule, const LevelOptions *options)
{
	Schedule bands;
	const double *weights;
	Level level = {
	    standardized_rate_with_bands(schedule, &options->standard, options->rate, &bands, &weights)};

	if (options->with_effects && !isnan(level.estimate.value))
		level.effects = new_effects(&bands);
	for (int i = 0; i < level.effects.count; i++)
		level.effects.per_death[i] = weights[i] > 0 ? weights[i] / bands.exposure[i] : 0;
	return level;
}

static Level
expectancy_level(const Schedule *schedule, const LevelOptions *options)
{
	AgeRange range = {options->range.from, options->range.to, NAN};

	/* Life expectancies are compared, so all of them start at one age. */
	if (isnan(range.from) && schedule->count > 0 && schedule->ages[0] > options->first_age)
		return (Level){no_estimate(joined_statuses(
		    STATUS(different_first_ages, schedule->ages[0], options->first_age, "other groups or periods"),
		    schedule->status))};

	Schedule bands = life_table_bands(schedule, range, options->life);
	Level level = {life_expectancy_of(schedule, &bands, options->life, options->rate.level)};

	if (bands.count == 0 || !options->with_effects)
		return level;

	/* A law that closes the table has no deaths of its own, so the effects are those of a constant hazard. */
	LifeOptions plain = options->life;

	plain.close = NULL;
	bands = options->life.close ? life_table_bands(schedule, range, plain) : bands;

	LifeTable table = new_life_table(&bands, plain);

	level.effects = new_effects(&bands);
	for (int i = 0; i < level.effects.count; i++)
		level.effects.per_death[i] = expectancy_effect(&table, i) / bands.exposure[i];
	scale_effects(&level.effects, schedule, level.estimate.se);
	return level;
}

Level
level_of(LevelKind kind, const Schedule *schedule, const CountedDeaths *counted, const LevelOptions *options)
{
	switch (kind)
	{
		case LEVEL_DEATHS:
			return counted_level(counted, 1, options);
		case LEVEL_CRUDE_RATE:
			return crude_level(counted, options);
		case LEVEL_SDR:
			return standardized_level(schedule, options);
		default:
			return expectancy_level(schedule, options);
	}
}
