#include "core/regression/model_matrix.h"

#include "core/base/checks.h"

#define BATCH 128

static void
place_columns(ModelMatrix *matrix)
{
	const Design *design = matrix->design;
	const Block *widest = design->blocks, *twins[PARTS];
	int twin_count = 0;

	for (const Block *block = design->blocks; block < design->blocks + design->block_count; block++)
		if (block->width > widest->width)
			widest = block;
	for (const Block *block = design->blocks; block < design->blocks + design->block_count; block++)
		if (block->variables == widest->variables && block->whole == widest->whole && twin_count < PARTS)
			twins[twin_count++] = block;
	for (int column = 0; column < design->columns; column++)
		matrix->places[column] = -1;

	int next = 0;

	for (int i = 0; i < widest->width; i++)
		for (int t = 0; t < twin_count; t++)
		{
			matrix->first[next] = matrix->strata->count > 0 ? 0 : i * twin_count;
			matrix->places[twins[t]->first + i] = next++;
		}
	for (int column = 0; column < design->columns; column++)
		if (matrix->places[column] < 0)
			matrix->places[column] = next++;
}

ModelMatrix
new_model_matrix(const Design *design, const Patterns *patterns)
{
	check_limit((double) patterns->count * design->block_count, MAX_WORKING_NUMBERS,
	            "covariate patterns times terms");

	ModelMatrix matrix = {design,
	                      patterns->count,
	                      NEW(Entry, patterns->count * design->block_count),
	                      NEW(int, patterns->count + 1),
	                      NEW(bool, patterns->count),
	                      NEW(int, design->columns),
	                      NEW(int, design->columns),
	                      centre_blocks(design, patterns),
	                      NEW(Strata, 1)};
	int end = 0;

	*matrix.strata = new_strata(design->terms, patterns, design->columns);
	place_columns(&matrix);
	for (int p = 0; p < patterns->count; p++)
	{
		core_check_cancel();
		matrix.active[p] = patterns->exposure[p] > 0;
		for (const Block *block = design->blocks; block < design->blocks + design->block_count; block++)
		{
			const double *centred = matrix.centred[block - design->blocks].values;
			double value;
			int column = design_entry(design, block, pattern_values(patterns, p), &value), at = end;

			if (column < 0)
				continue;
			for (; at > matrix.starts[p] && matrix.entries[at - 1].place > matrix.places[column]; at--)
				matrix.entries[at] = matrix.entries[at - 1];
			matrix.entries[at] = (Entry){matrix.places[column], block->part, centred ? centred[p] : value};
			end++;
		}
		matrix.starts[p + 1] = end;
	}
	return matrix;
}

/* These two take the number of parts as a constant, so that a model with one pays nothing for the other. */
static inline void
predictors_in_parts(int parts, const ModelMatrix *matrix, int pattern, const double *parameters,
                    double predictors[PARTS])
{
	/* Sums in registers, and not in the array, which the compiler must take to overlap the parameters. */
	double level = 0, slope = 0;

	for (const Entry *entry = matrix->entries + matrix->starts[pattern];
	     entry < matrix->entries + matrix->starts[pattern + 1]; entry++)
	{
		double term = entry->value * parameters[entry->place];

		if (parts > 1 && entry->part)
			slope += term;
		else
			level += term;
	}
	predictors[0] = level;
	predictors[1] = slope;
}

static inline void
add_in_parts(int parts, const ModelMatrix *matrix, int pattern, const Contribution *contribution,
             double *gradient, Envelope *information)
{
	const Entry *first = matrix->entries + matrix->starts[pattern],
	            *end = matrix->entries + matrix->starts[pattern + 1];
	Contribution own = *contribution;

	for (const Entry *a = first; a < end; a++)
	{
		int part = parts > 1 ? a->part : 0;
		double *row = envelope_row(information, a->place);
		double level = a->value * own.information[part][0], slope = a->value * own.information[part][1];

		if (gradient)
			gradient[a->place] += a->value * own.gradient[part];
		for (const Entry *b = first; b <= a; b++)
			row[b->place] += b->value * (parts > 1 && b->part ? slope : level);
	}
}

void
pattern_predictors(const ModelMatrix *matrix, int pattern, const double *parameters, double predictors[PARTS])
{
	predictors_in_parts(PARTS, matrix, pattern, parameters, predictors);
}

void
add_contribution(const ModelMatrix *matrix, int pattern, const Contribution *contribution, double *gradient,
                 Envelope *information)
{
	if (pattern % BATCH == 0)
		core_check_cancel();
	if (matrix->design->terms->part_count == 1)
		add_in_parts(1, matrix, pattern, contribution, gradient, information);
	else
		add_in_parts(PARTS, matrix, pattern, contribution, gradient, information);
}

/* Each stage runs over a batch of patterns, so that the processor overlaps their exponentials. */
static inline double
likelihood_in_parts(int parts, const ModelMatrix *matrix, const Family *family, const double *parameters,
                    double *gradient, Envelope *information)
{
	Sum value = {0};

	for (int next = 0; next < matrix->patterns;)
	{
		int batch[BATCH], count = 0;
		double predictors[BATCH][PARTS];
		Contribution contributions[BATCH];

		core_check_cancel();
		for (; next < matrix->patterns && count < BATCH; next++)
			if (matrix->active[next])
				batch[count++] = next;
		for (int i = 0; i < count; i++)
			predictors_in_parts(parts, matrix, batch[i], parameters, predictors[i]);
		for (int i = 0; i < count; i++)
			family->contribute(family->context, batch[i], predictors[i], &contributions[i]);
		for (int i = 0; i < count; i++)
		{
			sum_add(&value, contributions[i].value);
			add_in_parts(parts, matrix, batch[i], &contributions[i], gradient, information);
		}
	}
	return sum_value(value);
}

double
family_likelihood(const ModelMatrix *matrix, const Family *family, const double *parameters, double *gradient,
                  Envelope *information)
{
	if (matrix->design->terms->part_count == 1)
		return likelihood_in_parts(1, matrix, family, parameters, gradient, information);
	return likelihood_in_parts(PARTS, matrix, family, parameters, gradient, information);
}

void
absorb_patterns(const ModelMatrix *matrix, int stratum, const double *weights, Envelope *information)
{
	Strata *strata = matrix->strata;
	double total = 0;

	for (int i = strata->starts[stratum]; i < strata->starts[stratum + 1]; i++)
	{
		int p = strata->patterns[i];
		double weight = weights ? weights[p] : 1;

		if (!matrix->active[p])
			continue;
		add_to_stratum(strata, matrix->entries + matrix->starts[p], matrix->starts[p + 1] - matrix->starts[p],
		               weight);
		total += weight;
	}
	absorb_stratum(strata, total, information);
}

void
to_columns(const ModelMatrix *matrix, const double *placed, double *columns)
{
	const Design *design = matrix->design;

	for (int column = 0; column < design->columns; column++)
		columns[column] = placed[matrix->places[column]];
	for (int b = 0; b < design->block_count; b++)
		for (int k = 0; k < b && matrix->centred[b].values; k++)
			if (matrix->centred[b].recipe[k] != 0)
				columns[design->blocks[k].first] +=
				    matrix->centred[b].recipe[k] * placed[matrix->places[design->blocks[b].first]];
}

void
column_weights(const ModelMatrix *matrix, int column, double *placed)
{
	const Design *design = matrix->design;

	memset(placed, 0, design->columns * sizeof(double));
	placed[matrix->places[column]] = 1;
	for (int k = 0; k < design->block_count; k++)
		for (int b = k + 1; b < design->block_count && design->blocks[k].first == column; b++)
			if (matrix->centred[b].values && matrix->centred[b].recipe[k] != 0)
				placed[matrix->places[design->blocks[b].first]] = matrix->centred[b].recipe[k];
}

/* Zeroes the entries that are rounding alone, and returns the last column that is left. */
static int
tidy_direction(double *direction, const double *sizes, int count)
{
	double largest = 0;
	int last = 0;

	for (int i = 0; i < count; i++)
		largest = fmax(largest, fabs(direction[i]) * sizes[i]);
	for (int i = 0; i < count; i++)
		if (fabs(direction[i]) * sizes[i] > 1e-7 * largest)
			last = i;
		else
			direction[i] = 0;
	return last;
}

/* A column that is constant within the strata is left with rounding alone, which must not pass for
 * information. */
static void
absorb_from_gram(const ModelMatrix *matrix, Envelope *gram)
{
	double *before = NEW(double, gram->size);

	for (int i = 0; i < gram->size; i++)
		before[i] = envelope_row(gram, i)[i];
	for (int stratum = 0; stratum < matrix->strata->count; stratum++)
		absorb_patterns(matrix, stratum, NULL, gram);
	for (int i = 0; i < gram->size; i++)
	{
		bool is_constant = envelope_row(gram, i)[i] <= 1e-9 * before[i];

		for (int j = 0; j < gram->size && is_constant; j++)
			envelope_row(gram, i > j ? i : j)[i > j ? j : i] = 0;
	}
}

int
find_null_space(const ModelMatrix *matrix, bool *fixed, double **directions)
{
	int count = matrix->design->columns, found = 0;
	Envelope gram = new_envelope(count, matrix->first), factor = new_envelope(count, matrix->first);
	double *placed = NEW(double, count), *sizes = NEW(double, count);
	bool *was_fixed = memcpy(NEW(bool, count), fixed, count);
	int *lasts = NEW(int, count);

	for (int p = 0; p < matrix->patterns; p++)
		if (matrix->active[p])
			add_contribution(matrix, p, &(Contribution){.information = {{1, 0}, {0, 1}}}, NULL, &gram);
	if (matrix->strata->count > 0)
		absorb_from_gram(matrix, &gram);
	envelope_factor(&factor, &gram, NULL, fixed);
	for (int column = 0; column < count; column++)
	{
		int place = matrix->places[column];

		sizes[column] = envelope_row(&gram, place)[place] > 0 ? sqrt(envelope_row(&gram, place)[place]) : 1;
		found += factor.pivots[place] == 0 && !fixed[place];
	}
	*directions = NEW(double, (size_t) found *count);
	found = 0;
	for (int place = 0; place < count; place++)
	{
		if (factor.pivots[place] > 0 || was_fixed[place])
			continue;

		double *direction = *directions + (size_t) found * count;

		core_check_cancel();
		for (int i = 0; i < count; i++)
			placed[i] = i >= matrix->first[place] && i < place ? -envelope_row(&factor, place)[i] : 0;
		envelope_backward(&factor, placed);
		placed[place] = 1;
		to_columns(matrix, placed, direction);
		/* Eliminate the columns that earlier directions have fixed. */
		for (int k = 0; k < found; k++)
		{
			const double *earlier = *directions + (size_t) k * count;
			double multiple = direction[lasts[k]] / earlier[lasts[k]];

			for (int i = 0; multiple != 0 && i < count; i++)
				direction[i] -= multiple * earlier[i];
			direction[lasts[k]] = 0;
		}
		lasts[found] = tidy_direction(direction, sizes, count);
		fixed[matrix->places[lasts[found++]]] = true;
	}
	return found;
}
