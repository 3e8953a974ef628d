#include "core/laws/starts.h"

#include <stdlib.h>

#include "core/laws/law_likelihood.h"

enum
{
	LEVEL_FEATURE,
	GROWTH,
	POWER_LEVEL,
	POWER,
	INFANT_FEATURE,
	CHILDHOOD,
	YOUNG,
	OLDEST,
	STANDARD_C,
	FEATURES
};

static const char *const feature_names[FEATURES] = {
    "level", "growth", "power_level", "power", "infant", "childhood", "young", "oldest", "standard_c"};

typedef struct Found
{
	bool known, finite, converged;
	int zeros;
	double working[LAW_PARAMETERS], parameters[LAW_PARAMETERS];
} Found;

struct LawSearch
{
	const Schedule *schedule;
	const Curve *standard;
	double features[FEATURES], deaths;
	Found *found; /* by law */
};

static double
middle_age(const Schedule *schedule, int band)
{
	return schedule->ages[band] + fmin(schedule->ends[band] - schedule->ages[band], 10) / 2;
}

static double
rate_between(const Schedule *schedule, double from, double to, double otherwise)
{
	double deaths = 0, exposure = 0;

	for (int i = 0; i < schedule->count; i++)
		if (schedule->ages[i] >= from && schedule->ages[i] < to)
		{
			deaths += schedule->deaths[i];
			exposure += schedule->exposure[i];
		}
	return deaths > 0 && exposure > 0 ? deaths / exposure : otherwise;
}

/* A Gompertz line through the log rates of adults, weighted by deaths, gives most features. */
static void
find_features(const Schedule *schedule, double *features)
{
	double weight = 0, mean_age = 0, mean_log = 0, spread = 0, product = 0,
	       adult = fmin(40, last_age(schedule) / 2);

	for (int i = 0; i < schedule->count; i++)
	{
		if (schedule->ages[i] < adult || schedule->deaths[i] == 0 || schedule->exposure[i] == 0)
			continue;

		double age = middle_age(schedule, i), log_rate = log(band_rate(schedule, i)),
		       from_mean = age - mean_age;

		weight += schedule->deaths[i];
		mean_age += from_mean * schedule->deaths[i] / weight;
		mean_log += (log_rate - mean_log) * schedule->deaths[i] / weight;
		spread += schedule->deaths[i] * from_mean * (age - mean_age);
		product += schedule->deaths[i] * from_mean * (log_rate - mean_log);
	}
	if (weight == 0)
	{
		mean_age = 70;
		mean_log = -4;
	}

	double slope = spread > 0 ? clamp(product / spread, 0.03, 0.2) : 0.1;

	features[LEVEL_FEATURE] = exp(mean_log - slope * mean_age);
	features[GROWTH] = exp(slope);
	features[POWER] = slope * mean_age;
	features[POWER_LEVEL] = exp(mean_log - features[POWER] * log(mean_age));
	features[INFANT_FEATURE] =
	    fmin(0.3, rate_between(schedule, 0, 1, 5 * rate_between(schedule, 0, 5, 0.001)));
	features[CHILDHOOD] = 1.5 * features[INFANT_FEATURE];
	features[YOUNG] = fmin(0.05, rate_between(schedule, 15, 35, 0.0005));
	features[OLDEST] = (isfinite(last_end(schedule)) ? last_end(schedule) : last_age(schedule) + 5) + 1;
}

LawSearch *
new_law_search(const Schedule *selected, const Curve *standard, double standard_c)
{
	LawSearch *search = NEW(LawSearch, 1);

	*search = (LawSearch){.schedule = selected,
	                      .standard = standard,
	                      .deaths = sum_of(selected->deaths, selected->count),
	                      .found = NEW(Found, law_count)};
	if (selected->count > 0)
		find_features(selected, search->features);
	search->features[STANDARD_C] = standard_c;
	return search;
}

void
hold_at_zero(LawSearch *search, const Law *law, int zeros)
{
	search->found[law - laws].zeros = zeros;
}

int
held_at_zero(const LawSearch *search, const Law *law)
{
	return search->found[law - laws].zeros;
}

static bool
is_named(const char *text, size_t length, const char *name)
{
	return strlen(name) == length && strncmp(text, name, length) == 0;
}

static double
named_value(const LawSearch *search, const Law *parent, const char *text, size_t length)
{
	for (int k = 0; parent && parent->parameters[k].name; k++)
		if (is_named(text, length, parent->parameters[k].name))
			return search->found[parent - laws].parameters[k];
	for (int f = 0; f < FEATURES; f++)
		if (is_named(text, length, feature_names[f]))
			return search->features[f];
	return strtod(text, NULL);
}

static bool
read_start(LawSearch *search, const Law *law, const LawStart *start, double *working)
{
	const Law *parent = start->parent ? find_law(start->parent, true) : NULL;
	const char *text = start->values;

	if (parent && !best_working_values(search, parent, &(bool){false}))
		return false;
	for (int k = 0; law->parameters[k].name; k++)
	{
		bool logged = strncmp(text, "log:", 4) == 0;
		size_t length = strcspn(text += logged ? 4 : 0, " *");
		double value = named_value(search, parent, text, length) *
		               (text[length] == '*' ? strtod(text + length + 1, NULL) : 1);

		value = held_at_zero(search, law) >> k & 1 ? 0 : value;
		working[k] = to_working(&law->parameters[k], logged ? log(value) : value);
		text += strcspn(text, " ");
		text += *text == ' ';
	}
	return true;
}

const double *
best_working_values(LawSearch *search, const Law *law, bool *converged)
{
	Found *found = &search->found[law - laws];

	if (!found->known)
	{
		LawLikelihood likelihood = new_law_likelihood(law, search->standard, search->schedule, 1, 0);
		double best = -INFINITY, working[LAW_PARAMETERS] = {0}, derivatives[LAW_PARAMETERS][ROLES + 1];
		/* Rounding in the likelihood grows with the deaths. */
		double fine =
		    fmax(1e-9 * fmin(1, search->deaths), 1e-12 * fmin(search->deaths, 1e6) + 1e-14 * search->deaths);

		likelihood.zeros = found->zeros;
		for (const LawStart *start = law->starts; start->values; start++)
		{
			double value = read_start(search, law, start, working)
			                   ? maximize_law(&likelihood, working,
			                                  fmax(fine, 0.02 * fmin(1, search->deaths / 100)), 150)
			                         .value
			                   : -INFINITY;

			if (value > best)
				memcpy(found->working, working, sizeof working);
			best = fmax(best, value);
		}
		found->known = true;
		found->finite = isfinite(best);
		found->converged = found->finite && maximize_law(&likelihood, found->working, fine, 3000).converged;
		group_parameters(&likelihood, found->working, 0, found->parameters, derivatives);
	}
	*converged = found->converged;
	return found->finite ? found->working : NULL;
}
