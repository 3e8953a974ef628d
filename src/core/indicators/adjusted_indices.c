#include "core/indicators/adjusted_indices.h"

#include "core/base/arrays.h"

#define MOST_NEWTON_STEPS 60
#define LONGEST_NEWTON_STEP 2
#define NEWTON_TOLERANCE 1e-11

/* The measured groups on the standard's bands. A ridit runs from 0 for the best-off to 1 for the worst-off.
 */
typedef struct AgeTable
{
	Groups groups;
	int bands;
	const double *shares; /* the standard's */
	double *ridits;       /* group by band, less one half */
} AgeTable;

static void
set_ridits(AgeTable *table, const double *ranks)
{
	int count = table->groups.count;
	const int *order = ascending_order(ranks, count);

	table->ridits = NEW(double, (size_t) count * table->bands);
	for (int i = 0; i < table->bands; i++)
	{
		double all = 0, worse_off = 0;

		for (int g = 0; g < count; g++)
			all += table->groups.members[g].exposure[i];
		for (int place = 0; place < count && all > 0; place++)
		{
			double own = table->groups.members[order[place]].exposure[i];

			table->ridits[(size_t) order[place] * table->bands + i] = 0.5 - (worse_off + own / 2) / all;
			worse_off += own;
		}
	}
}

/* With no bands, the groups' status says why. */
static AgeTable
new_age_table(const ComparedGroups *compared)
{
	const GroupValues *usable = &compared->usable;
	AgeTable table = {{usable->count, usable->names, NEW(Cells, usable->count + 1), usable->status}};

	for (int g = 0; g < usable->count; g++)
		table.groups.members[g] = select_standard_ages(&compared->members[compared->group_of_usable[g]],
		                                               &compared->options->standard);
	if (!align_groups(&table.groups))
		return table;
	if (table.groups.members->kind != KIND_COUNTS)
	{
		add_status(&table.groups.status, STATUS(needs_counts, "an adjusted index needs"));
		return table;
	}
	table.shares = pool_with_standard(table.groups.members, usable->count, &compared->options->standard);
	table.bands = table.groups.members->count;
	set_ridits(&table, usable->ranks);
	return table;
}

static double
ridit_of(const AgeTable *table, int group, int band)
{
	return table->ridits[(size_t) group * table->bands + band];
}

/* With effects of its own for each group, which are still zero. */
static Figure
figure_by_age(const ComparedGroups *compared, const AgeTable *table)
{
	Figure figure = new_figure(compared, 0);

	for (int g = 0; g < table->groups.count; g++)
	{
		figure.coefficients[compared->group_of_usable[g]] = 1;
		figure.effects[compared->group_of_usable[g]] = new_effects(&table->groups.members[g]);
	}
	return figure;
}

static double
variance_of(const Figure *figure, const ComparedGroups *compared)
{
	double variance =
	    shared_out_variance(compared->members, figure->effects, figure->coefficients, compared->count);

	for (int g = 0; g < compared->count; g++)
		if (figure->coefficients[g] != 0)
			variance += covariance_through(&compared->members[g], figure->effects[g], figure->effects[g]);
	return fmax(variance, 0);
}

Figure
adjusted_slope_index(const ComparedGroups *compared)
{
	AgeTable table = new_age_table(compared);
	double slope = 0;

	if (table.bands == 0)
		return (Figure){no_estimate(table.groups.status)};

	Figure figure = figure_by_age(compared, &table);

	for (int i = 0; i < table.bands; i++)
	{
		double spread = 0;

		for (int g = 0; g < table.groups.count; g++)
			spread += table.groups.members[g].exposure[i] * square(ridit_of(&table, g, i));

		/* Where all are in one group, there is no inequality. */
		for (int g = 0; g < table.groups.count && spread > 0; g++)
		{
			double effect = compared->options->rate.per * table.shares[i] * ridit_of(&table, g, i) / spread;

			figure.effects[compared->group_of_usable[g]].per_death[i] = effect;
			slope += effect * table.groups.members[g].deaths[i];
		}
	}
	figure.estimate =
	    normal_estimate(slope, sqrt(variance_of(&figure, compared)), compared->options->rate.level);
	figure.estimate.status = compared->usable.status;
	return figure;
}

/* The likelihood with each band's level profiled out: its score and information, and each band's expected
 * ridit. */
typedef struct Profiled
{
	double score, information;
} Profiled;

static Profiled
profile_at(const AgeTable *table, double log_index, double *mean_ridits)
{
	Profiled profiled = {0};

	for (int i = 0; i < table->bands; i++)
	{
		double deaths = 0, observed = 0, total = 0, first = 0, second = 0;

		core_check_cancel();
		for (int g = 0; g < table->groups.count; g++)
		{
			const Schedule *group = &table->groups.members[g];
			double ridit = ridit_of(table, g, i), due = group->exposure[i] * exp(log_index * ridit);

			deaths += group->deaths[i];
			observed += group->deaths[i] * ridit;
			total += due;
			first += due * ridit;
			second += due * square(ridit);
		}
		if (total == 0)
			continue;
		mean_ridits[i] = first / total;
		profiled.score += observed - deaths * mean_ridits[i];
		profiled.information += deaths * (second / total - square(mean_ridits[i]));
	}
	return profiled;
}

Figure
adjusted_relative_index(const ComparedGroups *compared)
{
	AgeTable table = new_age_table(compared);
	double *mean_ridits = NEW(double, table.bands), log_index = 0, step = INFINITY;
	Profiled profiled = {0};

	if (table.bands == 0)
		return (Figure){no_estimate(table.groups.status)};
	for (int pass = 0; pass < MOST_NEWTON_STEPS && fabs(step) > NEWTON_TOLERANCE; pass++)
	{
		profiled = profile_at(&table, log_index, mean_ridits);
		step = profiled.score / profiled.information;
		log_index += clamp(step, -LONGEST_NEWTON_STEP, LONGEST_NEWTON_STEP);
	}
	if (!(fabs(step) <= NEWTON_TOLERANCE))
		return (Figure){no_estimate(joined_statuses(STATUS(no_gradient), compared->usable.status))};

	Figure figure = figure_by_age(compared, &table);
	double index = exp(log_index);

	for (int g = 0; g < table.groups.count; g++)
		for (int i = 0; i < table.bands; i++)
			figure.effects[compared->group_of_usable[g]].per_death[i] =
			    index * (ridit_of(&table, g, i) - mean_ridits[i]) / profiled.information;

	/* Deaths that are no counts have no Poisson likelihood, and get the sandwich estimate. */
	double se = table.groups.members->errors ? sqrt(variance_of(&figure, compared))
	                                         : index / sqrt(profiled.information);

	figure.estimate = log_normal_estimate(index, se, compared->options->rate.level);
	figure.estimate.status = compared->usable.status;
	return figure;
}
