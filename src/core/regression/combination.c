#include "core/regression/combination.h"

/* A sum that is less than this share of its terms has under three sure digits. */
#define LEAST_SURE_SHARE 1e-13

Combination
new_combination(const Regression *model)
{
	return (Combination){0, NEW(int, 2 * model->design.block_count),
	                     NEW(double, 2 * model->design.block_count)};
}

void
add_pattern(Combination *combination, const Regression *model, const double *pattern,
            const double weights[PARTS])
{
	for (const Block *block = model->design.blocks; block < model->design.blocks + model->design.block_count;
	     block++)
	{
		double value;
		int column = design_entry(&model->design, block, pattern, &value);

		if (column < 0)
			continue;

		/* What two patterns share cancels here, exactly. */
		int at = 0;

		while (at < combination->count && combination->columns[at] != column)
			at++;
		if (at == combination->count)
			combination->weights[combination->count++] = 0;
		combination->columns[at] = column;
		combination->weights[at] += value * weights[block->part];
	}
}

static bool
is_estimable(const Regression *model, const Combination *combination)
{
	for (int n = 0; n < model->null_count; n++)
	{
		double sum = 0, size = 0;

		for (int i = 0; i < combination->count; i++)
		{
			double part = combination->weights[i] *
			              model->null_space[(size_t) n * model->count + combination->columns[i]];

			sum += part;
			size += fabs(part);
		}
		if (fabs(sum) > 1e-7 * size)
			return false;
	}
	return true;
}

Estimate
combination_estimate(const Regression *model, const Combination *combination)
{
	double value = 0, variance = 0, size = 0;

	core_check_cancel();
	if (!is_estimable(model, combination))
		return no_estimate(STATUS(inestimable_profile));
	for (int i = 0; i < combination->count; i++)
	{
		const double *row = model->covariance + (size_t) combination->columns[i] * model->count;

		value += combination->weights[i] * model->parameters[combination->columns[i]];
		for (int j = 0; j < combination->count; j++)
		{
			double part = combination->weights[i] * combination->weights[j] * row[combination->columns[j]];

			variance += part;
			size += fabs(part);
		}
	}
	if (variance < LEAST_SURE_SHARE * size)
		return bare_estimate(value, STATUS(limits_lost));
	return (Estimate){value, NAN, NAN, sqrt(variance), NULL};
}
