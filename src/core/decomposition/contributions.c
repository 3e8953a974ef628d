#include "core/decomposition/contributions.h"

#include "core/base/arrays.h"
#include "core/base/checks.h"
#include "core/base/statuses.h"
#include "core/decomposition/lone_changes.h"
#include "core/distributions/group_tables.h"
#include "core/indicators/population.h"
#include "core/inequality/attributable.h"
#include "core/life_tables/variation.h"
#include "core/rates/direct.h"
#include "core/schedules/group_checks.h"
#include "core/base/group_notes.h"
#include "core/surfaces/regroup.h"

typedef enum Bands
{
	BANDS_OF_STANDARD,
	BANDS_OF_DATA,
	BANDS_OF_LIFE_TABLE
} Bands;

static const struct
{
	const char *name;
	double (*measure)(void *, const double *, const double *);
	Bands bands;
	LoneChanges lone_changes;
} group_measures[] = {
    {"aid", population_aid, BANDS_OF_STANDARD, lone_aid_changes},
    {"gini", population_gini, BANDS_OF_STANDARD, lone_gini_changes},
    {"sdr", total_standardized_rate, BANDS_OF_STANDARD, lone_rate_changes},
    {"par", population_par, BANDS_OF_DATA},
    {"ptv", population_ptv, BANDS_OF_LIFE_TABLE},
    {"life_expectancy", NULL, BANDS_OF_LIFE_TABLE},
};

static const char *const period_labels[] = {"before", "after"};

static Decomposition
failed(Status status)
{
	return (Decomposition){.status = status};
}

/* The groups before, then the same groups after. */
static Groups
both_periods(const Groups *before, const Groups *after, const char *const labels[2])
{
	int count = before->count;
	Groups both = {0, NEW(const char *, 2 * count), NEW(Cells, 2 * count + 1), before->status};

	add_status(&both.status, after->status);
	if (count == 0 || after->count == 0)
		return both;
	for (int side = 0; side < 2; side++)
	{
		const Groups *own = side ? after : before, *other = side ? before : after;
		const int *partners = match_names(own->names, own->count, other->names, other->count);

		for (int g = 0; g < own->count; g++)
		{
			int place = side ? partners[g] : g;

			core_check_cancel();
			if (partners[g] < 0)
			{
				add_status(&both.status, STATUS(group_missing, own->names[g], labels[!side]));
				return both;
			}
			both.names[side * count + place] = core_format("%s %s", own->names[g], labels[side]);
			both.members[side * count + place] = own->members[g];
		}
	}
	both.count = 2 * count;
	return both;
}

/* Sizes are shares of the period's exposure. */
static Stepwise
stepwise_of(const Groups *both)
{
	Stepwise problem = {.groups = both->count / 2, .bands = both->members[0].count};

	for (int side = 0; side < 2; side++)
	{
		const Schedule *members = both->members + (size_t) side * problem.groups;
		double **arrays = side ? problem.after : problem.before, exposure = 0;

		for (int c = 0; c < COMPONENTS; c++)
			arrays[c] = NEW(double, problem.groups *problem.bands);
		for (int g = 0; g < problem.groups; g++)
			exposure += sum_of(members[g].exposure, problem.bands);
		for (int g = 0; g < problem.groups; g++)
			for (int i = 0; i < problem.bands; i++)
			{
				arrays[RATES][g * problem.bands + i] = band_rate(&members[g], i);
				arrays[SIZES][g * problem.bands + i] = members[g].exposure[i] / exposure;
			}
	}
	return problem;
}

static Decomposition
solve(const Stepwise *problem, const Groups *both)
{
	double *parts[COMPONENTS];
	int cells = problem->groups * problem->bands;

	replace_stepwise(problem, parts);
	if (!isfinite(sum_of(parts[RATES], cells) + sum_of(parts[SIZES], cells)))
		return failed(STATUS(measure_not_defined));
	return (Decomposition){problem->groups, problem->bands, NULL,        both->members[0].ages,
	                       parts[RATES],    parts[SIZES],   both->status};
}

typedef struct Lifespan
{
	LifeTable table;
	double (*compute)(const LifeTable *);
} Lifespan;

static double
measure_lifespan(void *context, const double *rates, const double *sizes)
{
	Lifespan *lifespan = context;

	set_life_table_rates(&lifespan->table, rates);
	return lifespan->compute(&lifespan->table);
}

/* Leaves the pair on their common bands. */
CausePair
pair_of_schedules(Schedule first, Schedule second, const char *const labels[2], AgeRange range,
                  LifeOptions life)
{
	Schedule pair[] = {first, second};
	Groups both = {2, (const char **) labels, pair};

	if (!prepare_group_tables(&both, range, life))
		return (CausePair){.status = both.status};
	return (CausePair){{pair[0], pair[1]}, .status = both.status};
}

static Decomposition
decompose_pair(CausePair *pair, DecompositionOptions options, Lifespan *lifespan)
{
	Groups both = {2, (const char **) period_labels, pair->totals, pair->status};

	lifespan->compute = lifespan_measures[CHOOSE("measure", options.measure, lifespan_measures)].compute;
	if (pair->totals[0].count == 0)
		return failed(pair->status);
	if (!isnan(options.range.to) && lifespan->compute != lifespan_measures[0].compute)
		core_fail(FAULT_VALUE, "Leave out to_age.",
		          "lifespan variation needs the whole life table, not one that ends at %g", options.range.to);
	lifespan->table = new_life_table(&pair->totals[0], options.life);

	Stepwise problem = stepwise_of(&both);

	problem.context = lifespan;
	problem.measure = measure_lifespan;

	Decomposition result = solve(&problem, &both);

	result.composition = NULL;
	return result;
}

Decomposition
decompose_schedules(const Schedule *before, const Schedule *after, DecompositionOptions options)
{
	CausePair pair = pair_of_schedules(*before, *after, period_labels, options.range, options.life);
	Lifespan lifespan;

	return decompose_pair(&pair, options, &lifespan);
}

/* All causes together, or nothing and a status. */
static Schedule
all_causes(Groups causes)
{
	if (!align_groups(&causes))
		return no_cells(causes.status);

	Schedule total = total_schedule(&causes);

	total.exposure = causes.members[0].exposure;
	total.status = causes.status;
	for (int i = 0; total.errors && i < total.count; i++)
		total.errors[i].squared_exposure /= causes.count;
	for (int c = 0; c < causes.count; c++)
		for (int i = 0; i < total.count; i++)
			if (causes.members[c].kind != KIND_COUNTS ||
			    fabs(causes.members[c].exposure[i] - total.exposure[i]) > 1e-9 * total.exposure[i])
				core_fail(FAULT_VALUE,
				          "A life table's measure splits by cause of death: give each cause's deaths with "
				          "the whole exposure, at every age.",
				          "%s and %s differ in exposure at age %g, so they are not causes of death",
				          causes.names[0], causes.names[c], total.ages[i]);
	return total;
}

/* The measure's change for a unit change in one band's rate, where all causes together hardly change. */
static double
rate_slope(Lifespan *lifespan, const Schedule pair[2], int band)
{
	double slope = 0;

	for (int side = 0; side < 2; side++)
	{
		double *rates = band_rates(&pair[side]), step = 1e-6 * fmax(rates[band], 1e-3),
		       level = measure_lifespan(lifespan, rates, NULL);

		rates[band] += step;
		slope += (measure_lifespan(lifespan, rates, NULL) - level) / step / 2;
	}
	return slope;
}

/* A cause that only the other population has gets this one's exposure, and no deaths. */
static Groups
with_absent_causes(const Groups *own, const Groups *other)
{
	if (own->count == 0)
		return *own;

	Groups all = {own->count, NEW(const char *, own->count + other->count),
	              NEW(Cells, own->count + other->count + 1), own->status};
	const int *places = match_names(other->names, other->count, own->names, own->count);
	Schedule no_deaths = own->members[0];

	no_deaths.deaths = NEW(double, no_deaths.count);
	no_deaths.errors = no_deaths.errors ? NEW(CellError, no_deaths.count) : NULL;
	for (int i = 0; no_deaths.errors && i < no_deaths.count; i++)
		no_deaths.errors[i].squared_exposure = own->members[0].errors[i].squared_exposure;
	no_deaths.last_age = last_age_of(&own->members[0]);
	memcpy(all.names, own->names, own->count * sizeof(char *));
	memcpy(all.members, own->members, own->count * sizeof(Cells));
	for (int c = 0; c < other->count; c++)
		if (places[c] < 0)
		{
			all.names[all.count] = other->names[c];
			all.members[all.count++] = no_deaths;
		}
	return all;
}

CausePair
pair_of_causes(Groups given_first, Groups given_second, const char *const labels[2], AgeRange range,
               LifeOptions life)
{
	Groups first = with_absent_causes(&given_first, &given_second),
	       second = with_absent_causes(&given_second, &given_first);
	Groups both = both_periods(&first, &second, labels);
	int count = both.count / 2;
	Schedule totals[2];

	add_status(&both.status, total_cause_doubt(&given_first));
	add_status(&both.status, total_cause_doubt(&given_second));
	if (count == 0)
		return (CausePair){.status = both.status};
	for (int g = 0; g < both.count; g++)
		both.members[g] = select_ages(&both.members[g], range);
	for (size_t side = 0; side < 2; side++)
		totals[side] = all_causes((Groups){count, both.names + side * count, both.members + side * count});

	CausePair pair = pair_of_schedules(totals[0], totals[1], labels, range, life);

	add_status(&pair.status, both.status);
	if (pair.totals[0].count == 0)
		return pair;
	for (int g = 0; g < both.count; g++)
		both.members[g] = pool_bands(&both.members[g], pair.totals[0].ages, pair.totals[0].count);
	return (CausePair){{pair.totals[0], pair.totals[1]},
	                   count,
	                   first.names,
	                   {both.members, both.members + count},
	                   pair.status};
}

Decomposition
decompose_causes(Groups before, Groups after, DecompositionOptions options)
{
	CausePair pair = pair_of_causes(before, after, period_labels, options.range, options.life);
	Lifespan lifespan;
	Decomposition by_age = decompose_pair(&pair, options, &lifespan), result = by_age;

	if (by_age.groups == 0)
		return by_age;
	result.groups = pair.count;
	result.names = pair.names;
	result.mortality = NEW(double, (size_t) pair.count *by_age.bands);
	for (int i = 0; i < by_age.bands; i++)
	{
		double change = band_rate(&pair.totals[1], i) - band_rate(&pair.totals[0], i);
		bool hardly = fabs(change) <= 1e-5 * (band_rate(&pair.totals[0], i) + band_rate(&pair.totals[1], i));
		double slope = hardly ? rate_slope(&lifespan, pair.totals, i) : by_age.mortality[i] / change;

		for (int c = 0; c < pair.count; c++)
			result.mortality[c * by_age.bands + i] =
			    slope * (band_rate(&pair.causes[1][c], i) - band_rate(&pair.causes[0][c], i)) +
			    (by_age.mortality[i] - slope * change) / pair.count;
	}
	return result;
}

/* Returns false if that fails. `weights` is set where the bands are a standard's. */
static bool
prepare_bands(Groups *both, Bands bands, DecompositionOptions options, double **weights)
{
	Standard standard = options.standard
	                        ? *options.standard
	                        : default_standard(isnan(options.range.from) ? both->members[0].ages[0] : 0);

	if (bands == BANDS_OF_LIFE_TABLE)
		return prepare_group_tables(both, (AgeRange){options.range.from, NAN, options.range.open},
		                            options.life);
	if (isnan(options.range.to) && isnan(options.range.open) && isinf(standard.end))
		pool_oldest_survivors(both);
	if (bands == BANDS_OF_STANDARD)
		standard = cut_standard(&standard, options.range);
	for (Schedule *member = both->members; member < both->members + both->count; member++)
	{
		if (bands != BANDS_OF_STANDARD || !isnan(options.range.open))
			*member = select_ages(member, options.range);
		if (bands == BANDS_OF_STANDARD)
			*member = select_standard_ages(member, &standard);
	}
	if (!align_groups(both))
		return false;
	if (bands == BANDS_OF_STANDARD)
		*weights = pool_with_standard(both->members, both->count, &standard);
	for (int i = 0; i < both->members[0].count; i++)
	{
		if (*weights)
			(*weights)[i] *= DEFAULT_RATE_OPTIONS.per;
		for (int g = 0; g < both->count; g++)
			if (both->members[g].exposure[i] == 0)
			{
				add_status(&both->status,
				           about_group(both->names[g], STATUS(empty_group_band, both->members[g].ages[i])));
				return false;
			}
	}
	return true;
}

/* The group with the lowest mortality in both periods together, so that swapping them changes nothing. */
static int
lowest_in_both(const Groups *both)
{
	Groups sums = {both->count / 2, NULL, NEW(Cells, both->count / 2), NULL};

	for (int g = 0; g < sums.count; g++)
		sums.members[g] = total_schedule(
		    &(Groups){2, NULL, (Cells[]){both->members[g], both->members[sums.count + g]}, NULL});
	return lowest_mortality_group(&sums);
}

bool
is_split_by_cause(const char *name)
{
	for (int m = 0; name && m < LIFESPAN_MEASURES; m++)
		if (is_same_word(name, lifespan_measures[m].name))
			return !is_same_word(name, "gini");
	return false;
}

bool
needs_all_ages(const char *measure)
{
	return is_same_word(measure, "ptv") ||
	       (is_split_by_cause(measure) && !is_same_word(measure, lifespan_measures[0].name));
}

Decomposition
decompose_groups(Groups before, Groups after, DecompositionOptions options)
{
	if (is_split_by_cause(options.measure))
		return decompose_causes(before, after, options);

	int chosen = CHOOSE("measure", options.measure, group_measures);
	Bands bands = group_measures[chosen].bands;
	Groups both = both_periods(&before, &after, period_labels);
	double *weights = NULL;

	if (bands == BANDS_OF_LIFE_TABLE && !isnan(options.range.to))
		core_fail(FAULT_VALUE, "Leave out to_age.",
		          "the PTV needs whole life tables, not ones that end at %g", options.range.to);
	if (group_measures[chosen].measure == total_standardized_rate)
		add_status(&both.status, shared_exposure_doubt(&before));
	if (both.count == 0 || !prepare_bands(&both, bands, options, &weights))
		return failed(both.status);

	Stepwise problem = stepwise_of(&both);
	Population population =
	    new_population(problem.groups, problem.bands, weights,
	                   bands == BANDS_OF_LIFE_TABLE ? &both.members[0] : NULL, options.life);

	population.vanguard =
	    options.reference ? find_group(options.reference, before.names, before.count) : lowest_in_both(&both);
	problem.context = &population;
	problem.measure = group_measures[chosen].measure;
	problem.lone_changes = group_measures[chosen].lone_changes;

	Decomposition result = solve(&problem, &both);

	result.names = before.names;
	return result;
}
