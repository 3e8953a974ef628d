/* The table of summary measures (Hannerz 2023, chapter 3; Shkolnikov et al. 2009; WHO's healthequal). */
#include "core/inequality/summary.h"

#include "core/base/arrays.h"
#include "core/base/checks.h"
#include "core/base/sorting.h"
#include "core/base/statuses.h"
#include "core/schedules/cells.h"
#include "core/schedules/groups.h"

/* Beyond so many groups, fewer samples are drawn. */
#define FEW_GROUPS 300

/* One set of group values, and what several measures need of it. */
typedef struct Summary
{
	const GroupValues *groups;
	SummaryOptions options;
	int count, reference_group, measure_count;
	const double *weights, *ridits;
	double *equal_weights, *values;
	int *order;
	double mean, best, worst, reference, aid;
	double at_rank_0, at_rank_1; /* the fitted line's ends */
	/* Noise is added on a scale where it does not depend on the value. */
	bool on_roots;
	double *scaled, *scaled_se, scaled_mean;
} Summary;

/* How much worse a is than b. */
static double
shortfall(const Summary *s, double a, double b)
{
	return s->options.higher_is_worse ? a - b : b - a;
}

static double
mean_distance(const Summary *s, const double *weights, double from)
{
	double sum = 0;

	for (int g = 0; g < s->count; g++)
		sum += weights[g] * fabs(s->values[g] - from);
	return sum;
}

static double
difference(const Summary *s)
{
	return shortfall(s, s->worst, s->reference);
}

static double
ratio(const Summary *s)
{
	return fmax(s->worst, s->reference) / fmin(s->worst, s->reference);
}

static double
relative_difference(const Summary *s)
{
	return difference(s) / s->reference;
}

static double
aid(const Summary *s)
{
	return s->aid;
}

static double
gini(const Summary *s)
{
	return gini_coefficient(s->aid, s->mean);
}

static double
par(const Summary *s)
{
	return shortfall(s, s->mean, s->reference);
}

static double
paf(const Summary *s)
{
	return par(s) / s->mean;
}

static double
bgv(const Summary *s)
{
	double sum = 0;

	for (int g = 0; g < s->count; g++)
		sum += s->weights[g] * square(s->values[g] - s->mean);
	return sum;
}

static double
bgsd(const Summary *s)
{
	return sqrt(bgv(s));
}

static double
cov(const Summary *s)
{
	return bgsd(s) / s->mean;
}

static double
theil(const Summary *s)
{
	double sum = 0;

	for (int g = 0; g < s->count; g++)
		if (s->values[g] > 0)
			sum += s->weights[g] * s->values[g] / s->mean * log(s->values[g] / s->mean);
	return clamp(sum, 0, INFINITY);
}

static double
mld(const Summary *s)
{
	double sum = 0;

	for (int g = 0; g < s->count; g++)
		sum -= s->weights[g] * log(s->values[g] / s->mean);
	return clamp(sum, 0, INFINITY);
}

static double
mdmu(const Summary *s)
{
	return mean_distance(s, s->equal_weights, s->mean);
}

static double
mdmw(const Summary *s)
{
	return mean_distance(s, s->weights, s->mean);
}

static double
mdbu(const Summary *s)
{
	return mean_distance(s, s->equal_weights, s->best);
}

static double
mdbw(const Summary *s)
{
	return mean_distance(s, s->weights, s->best);
}

static double
mdru(const Summary *s)
{
	return mean_distance(s, s->equal_weights, s->reference);
}

static double
mdrw(const Summary *s)
{
	return mean_distance(s, s->weights, s->reference);
}

static double
idisu(const Summary *s)
{
	return mdmu(s) / s->mean;
}

static double
idisw(const Summary *s)
{
	return mdmw(s) / s->mean;
}

static double
dissimilarity(const Summary *s)
{
	return idisw(s) / 2;
}

static double
sii(const Summary *s)
{
	return s->at_rank_1 - s->at_rank_0;
}

static double
rii_mean(const Summary *s)
{
	return sii(s) / s->mean;
}

static double
rii_ratio(const Summary *s)
{
	return s->at_rank_0 > 0 && s->at_rank_1 > 0 ? s->at_rank_1 / s->at_rank_0 : NAN;
}

/* Against the better end of the line, whichever way the ranks run. */
static double
excess_fraction(const Summary *s)
{
	double better_end = shortfall(s, s->at_rank_1, s->at_rank_0) > 0 ? s->at_rank_0 : s->at_rank_1;

	return better_end >= 0 ? shortfall(s, s->mean, better_end) / s->mean : NAN;
}

static double
aci(const Summary *s)
{
	double sum = 0;

	for (int g = 0; g < s->count; g++)
		sum += s->weights[g] * (2 * s->ridits[g] - 1) * (s->values[g] - s->mean);
	return sum;
}

static double
rci(const Summary *s)
{
	return aci(s) / s->mean;
}

enum
{
	RELATIVE = 1, /* needs values that are not negative */
	SIGNED = 2,
	SIGNED_IF_NAMED = 4, /* as a named reference may be worse than the mean */
	RANKED = 8           /* these come last */
};

static const struct
{
	const char *name;
	double (*compute)(const Summary *);
	int traits;
} measures[] = {
    {"difference", difference, 0},
    {"ratio", ratio, RELATIVE},
    {"relative_difference", relative_difference, RELATIVE},
    {"aid", aid, 0},
    {"gini", gini, RELATIVE},
    {"dissimilarity", dissimilarity, RELATIVE},
    {"par", par, SIGNED_IF_NAMED},
    {"paf", paf, RELATIVE | SIGNED_IF_NAMED},
    {"bgv", bgv, 0},
    {"bgsd", bgsd, 0},
    {"cov", cov, RELATIVE},
    {"theil", theil, RELATIVE},
    {"mld", mld, RELATIVE},
    {"idisu", idisu, RELATIVE},
    {"idisw", idisw, RELATIVE},
    {"mdmu", mdmu, 0},
    {"mdmw", mdmw, 0},
    {"mdbu", mdbu, 0},
    {"mdbw", mdbw, 0},
    {"mdru", mdru, 0},
    {"mdrw", mdrw, 0},
    {"sii", sii, RANKED | SIGNED},
    {"rii_mean", rii_mean, RANKED | SIGNED | RELATIVE},
    {"rii_ratio", rii_ratio, RANKED | SIGNED | RELATIVE},
    {"excess_fraction", excess_fraction, RANKED | RELATIVE},
    {"aci", aci, RANKED | SIGNED},
    {"rci", rci, RANKED | SIGNED | RELATIVE},
};

/* Weighted least squares on the ridits, whose mean is one half. */
static void
fit_line(Summary *s)
{
	double spread = 0;

	for (int g = 0; g < s->count; g++)
		spread += s->weights[g] * square(s->ridits[g] - 0.5);

	double slope = spread > 1e-20 ? aci(s) / 2 / spread : NAN;

	s->at_rank_0 = s->mean - slope / 2;
	s->at_rank_1 = s->mean + slope / 2;
}

/* Poisson regression on the ridits: the slope at which the fitted values have the observed mean ridit. */
static void
fit_log_line(Summary *s)
{
	double target = aci(s) / 2 / s->mean, slope = 0;

	s->at_rank_0 = s->at_rank_1 = NAN;
	for (int pass = 0; pass < 50 && s->values[s->order[0]] >= 0; pass++)
	{
		double total = 0, first = 0, second = 0;

		core_check_cancel();
		for (int g = 0; g < s->count; g++)
		{
			double x = s->ridits[g] - 0.5, fitted = s->weights[g] * exp(slope * x);

			total += fitted;
			first += fitted * x;
			second += fitted * x * x;
		}

		double step = (target - first / total) / (second / total - square(first / total));

		if (fabs(step) < 1e-12)
		{
			s->at_rank_0 = s->mean / total * exp(-slope / 2);
			s->at_rank_1 = s->mean / total * exp(slope / 2);
			return;
		}
		slope += clamp(step, -2, 2);
	}
}

static void
set_values(Summary *s, double spread, const gsl_rng *random)
{
	for (int g = 0; g < s->count; g++)
	{
		double scaled = s->scaled_mean + spread * (s->scaled[g] - s->scaled_mean);

		if (random)
			scaled += s->scaled_se[g] * random_normal(random);
		s->values[g] = s->on_roots ? square(fmax(scaled, 0)) : scaled;
	}
	if (spread == 1 && !random)
		memcpy(s->values, s->groups->values, s->count * sizeof(double));
}

static void
measure_groups(void *context, double spread, const gsl_rng *random, double *results)
{
	Summary *s = context;

	set_values(s, spread, random);
	restore_order(s->values, s->order, s->count);

	double lowest = s->values[s->order[0]], highest = s->values[s->order[s->count - 1]];

	s->mean = clamp(dot(s->values, s->weights, s->count), lowest, highest);
	s->best = s->options.higher_is_worse ? lowest : highest;
	s->worst = s->options.higher_is_worse ? highest : lowest;
	s->reference = s->reference_group < 0 ? s->best : s->values[s->reference_group];
	s->aid = average_intergroup_difference(s->values, s->weights, s->order, s->count);
	if (s->ridits)
		(s->options.log_linear ? fit_log_line : fit_line)(s);
	for (int m = 0; m < s->measure_count; m++)
		results[m] = (measures[m].traits & RELATIVE) && !s->on_roots ? NAN : measures[m].compute(s);
}

int
summary_measure_count(bool with_ranked)
{
	int count = 0;

	while (count < COUNT_OF(measures) && (with_ranked || !(measures[count].traits & RANKED)))
		count++;
	return count;
}

static Summary
new_summary(const GroupValues *groups, SummaryOptions options)
{
	int count = groups->count;
	Summary s = {.groups = groups,
	             .options = options,
	             .count = count,
	             .weights = groups->weights,
	             .equal_weights = filled(count, 1.0 / count),
	             .values = NEW(double, count),
	             .order = ascending_order(groups->values, count),
	             .scaled = NEW(double, count),
	             .scaled_se = NEW(double, count)};

	s.reference_group = options.reference ? position_of_name(options.reference, groups->names, count) : -1;
	s.ridits = groups->ranks ? ridit_scores(groups) : NULL;
	s.on_roots = groups->values[s.order[0]] >= 0;
	for (int g = 0; g < count; g++)
	{
		double value = groups->values[g], se = groups->se ? groups->se[g] : 0;

		s.scaled[g] = s.on_roots ? sqrt(value) : value;
		s.scaled_se[g] = s.on_roots && se > 0 ? se / (2 * sqrt(fmax(value, se))) : se;
	}
	s.scaled_mean = dot(s.scaled, s.weights, count);
	s.measure_count = summary_measure_count(s.ridits);
	return s;
}

static Status
why_undefined(const Summary *s, int traits)
{
	if ((traits & RELATIVE) && !s->on_roots)
		return STATUS(negative_values);
	if (traits & RANKED)
		return STATUS(no_line);
	return STATUS(zero_value);
}

const char *
summary_measure_name(int measure)
{
	return measures[measure].name;
}

static Measures
blank_measures(bool with_ranked, Status status)
{
	Measures blank = {0, NEW(Measure, COUNT_OF(measures)), status};

	for (int m = 0; m < summary_measure_count(with_ranked); m++)
		blank.items[blank.count++] = missing_measure(measures[m].name, status);
	return blank;
}

Measures
summary_measures(const GroupValues *given, SummaryOptions options, Simulation simulation)
{
	GroupValues groups = usable_groups(given);
	bool is_gap[COUNT_OF(measures)];

	if (options.reference && given->count > 0 &&
	    given->weights[find_group(options.reference, given->names, given->count)] == 0)
		return blank_measures(given->ranks, STATUS(weightless_reference));
	if (groups.count < 2)
	{
		if (groups.count == 1 || severity_of(groups.status) < SEVERITY_INVALID)
			add_status(&groups.status, STATUS(one_group, "inequality"));
		return blank_measures(given->ranks, groups.status);
	}
	if (!groups.se)
	{
		add_status(&groups.status, STATUS(values_without_errors));
		simulation.draws = 0;
	}

	Summary summary = new_summary(&groups, options);

	for (int m = 0; m < summary.measure_count; m++)
		is_gap[m] = !(measures[m].traits & (options.reference ? SIGNED | SIGNED_IF_NAMED : SIGNED));

	Measures result = blank_measures(given->ranks, STATUS(ranks_missing));
	Resampling problem = {summary.measure_count, is_gap, &summary, measure_groups,
	                      draws_share(groups.count, FEW_GROUPS, simulation)};
	const Measure *found = resample(&problem, simulation);

	result.status = groups.status;
	add_status(&result.status, sampling_note(&problem, simulation));
	for (int m = 0; m < summary.measure_count; m++)
	{
		result.items[m] = found[m];
		result.items[m].name = measures[m].name;
		if (!isfinite(result.items[m].estimate.value))
			result.items[m].estimate = no_estimate(why_undefined(&summary, measures[m].traits));
	}
	return result;
}
