/*
 * Fits every law, on its usable ages, to schedules of hmd_four_countries.csv, and sets some of the fits
 * against the best of 100 random starts. Arguments: the file, n to fit every n-th schedule, m to challenge
 * every m-th fit.
 */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "core/base/simulation.h"
#include "core/laws/law_fit.h"
#include "core/laws/law_likelihood.h"

#define AGES 111
#define MOST_SCHEDULES 1000
#define RANDOM_STARTS 100

static int
read_schedules(const char *path, Schedule *schedules)
{
	FILE *file = fopen(path, "r");
	char line[200];
	int count = 0;

	if (!file || !fgets(line, sizeof line, file))
		core_fail(FAULT_VALUE, "", "cannot read %s", path);
	while (fgets(line, sizeof line, file) && count < MOST_SCHEDULES)
	{
		char *at = line;

		for (int skipped = 0; skipped < 3; skipped++)
			at += strcspn(at, ",") + 1;

		int age = (int) strtol(at, &at, 10);

		if (age == 0)
			schedules[count++] = new_cells(AGES);
		if (count == 0 || age >= AGES)
			continue;
		schedules[count - 1].ages[age] = age;
		schedules[count - 1].ends[age] = NAN;
		schedules[count - 1].deaths[age] = strtod(at + 1, &at);
		schedules[count - 1].exposure[age] = strtod(at + 1, &at);
	}
	fclose(file);
	return count;
}

/* Each parameter starts anywhere within its bounds, or near the fit; starts with no likelihood are drawn
 * again. */
static double
best_random_deviance(const LawModel *model, const gsl_rng *random)
{
	LawLikelihood likelihood = new_law_likelihood(model->law, NULL, model->observed, 1, 0);
	double best = INFINITY, working[LAW_PARAMETERS];

	for (int started = 0, drawn = 0; started < RANDOM_STARTS && drawn < 100 * RANDOM_STARTS; drawn++)
	{
		for (int k = 0; k < model->count; k++)
		{
			const LawParameter *parameter = &model->law->parameters[k];
			double lower = to_working(parameter, parameter->lower),
			       upper = to_working(parameter, parameter->upper);
			double spread = fmin(1.5, (upper - lower) / 10),
			       near = to_working(parameter, model->parameters[k]) + spread * random_normal(random);

			working[k] = upper - lower < 12 && gsl_rng_uniform(random) < 0.7
			                 ? lower + (upper - lower) * gsl_rng_uniform(random)
			                 : clamp(near, lower, upper);
		}

		double deviance = -2 * maximize_law(&likelihood, working, 1e-4, 500).value;

		started += isfinite(deviance) != 0;
		best = fmin(best, deviance);
	}
	return best;
}

int
main(int argc, char **argv)
{
	if (argc < 4)
		return 2;

	Schedule *schedules = NEW(Schedule, MOST_SCHEDULES);
	int count = read_schedules(argv[1], schedules), every = (int) strtol(argv[2], NULL, 10),
	    challenge_every = (int) strtol(argv[3], NULL, 10), misses = 0;
	gsl_rng *random = new_random(1, 0);

	printf("| Law | Ages | Converged | Within 0.1%% of the best | ms a fit |\n| --- | --- | --- | --- | --- "
	       "|\n");
	for (const Law *law = laws; law < laws + standalone_law_count; law++)
	{
		int fits = 0, converged = 0, challenged = 0, best = 0;
		clock_t spent = 0;

		if (argc > 4 && strcmp(argv[4], law->name) != 0)
			continue;
		for (int s = 0; s < count; s += every)
		{
			Scratch *scratch = scratch_open();
			clock_t start = clock();
			LawModel model = fit_law(&schedules[s], law, (AgeRange){law->from_age, law->to_age, NAN});

			spent += clock() - start;
			converged += model.converged;
			if (++fits % challenge_every == 0)
			{
				challenged++;
				best += model.converged && model.deviance <= 1.001 * best_random_deviance(&model, random);
			}
			scratch_close(scratch);
		}
		printf("| `%s` | %g-%g | %d of %d | %d of %d | %.1f |\n", law->name, law->from_age, law->to_age - 1,
		       converged, fits, best, challenged, 1000.0 * (double) spent / CLOCKS_PER_SEC / fits);
		fflush(stdout);
		misses += converged < 0.99 * fits || best < 0.95 * challenged;
	}
	return misses > 0;
}
