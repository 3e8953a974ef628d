#include "core/regression/nesting.h"

#include "core/base/estimate.h"
#include "core/base/statuses.h"

static bool
is_same_variable(const Variable *a, const Variable *b)
{
	return strcmp(a->name, b->name) == 0 && a->is_factor == b->is_factor && a->power == b->power &&
	       a->shift == b->shift;
}

/* A factor spans every function of its column. */
static bool
term_has(const Terms *terms, uint64_t term, const Variable *wanted, bool or_its_factor)
{
	for (int v = 0; v < terms->variable_count; v++)
	{
		const Variable *own = &terms->variables[v];

		if (has_variable(term, v) &&
		    (is_same_variable(own, wanted) ||
		     (or_its_factor && own->is_factor && strcmp(own->name, wanted->name) == 0)))
			return true;
	}
	return false;
}

static bool
term_spans(const Terms *large, uint64_t large_term, const Terms *small, uint64_t small_term)
{
	bool spans = true;

	for (int v = 0; v < small->variable_count; v++)
		spans &= !has_variable(small_term, v) || term_has(large, large_term, &small->variables[v], true);
	for (int v = 0; v < large->variable_count; v++)
		spans &= !has_variable(large_term, v) || large->variables[v].is_factor ||
		         term_has(small, small_term, &large->variables[v], false);
	return spans;
}

/* The large model's terms, with what it absorbs as one more. */
static bool
is_spanned(const Terms *large, int part, const Terms *small, uint64_t term)
{
	int absorbed = absorbed_variable(large);
	bool spanned = absorbed >= 0 && term_spans(large, UINT64_C(1) << absorbed, small, term);

	for (int u = 0; u < large->parts[part].count; u++)
		spanned |= term_spans(large, large->parts[part].terms[u], small, term);
	return spanned;
}

static bool
contains(const Terms *large, const Terms *small)
{
	int absorbed = absorbed_variable(small);

	for (int part = 0; part < small->part_count; part++)
		for (int t = 0; t < small->parts[part].count; t++)
			if (!is_spanned(large, part, small, small->parts[part].terms[t]))
				return false;
	return absorbed < 0 || is_spanned(large, 0, small, UINT64_C(1) << absorbed);
}

static RatioTest
no_test(Status status)
{
	return (RatioTest){NAN, NAN, NAN, status};
}

RatioTest
likelihood_ratio_test(const Regression *a, const Regression *b, bool same_data)
{
	const Regression *large = a->rank > b->rank ? a : b, *small = large == a ? b : a;
	double degrees = large->rank - small->rank,
	       chi_square = 2 * (large->log_likelihood - small->log_likelihood);

	Status of_models = joined_statuses(large->status, small->status);

	if (a->count == 0 || b->count == 0)
		return no_test(of_models);
	if (!same_data)
		return no_test(joined_statuses(STATUS(different_rows), of_models));
	if (isnan(a->aic + b->aic))
		return no_test(joined_statuses(STATUS(weighted_test), of_models));
	if (!(degrees > 0 && chi_square > -1e-6) || !contains(large->design.terms, small->design.terms))
		return no_test(joined_statuses(STATUS(not_comparable), of_models));
	chi_square = fmax(0, chi_square);

	return (RatioTest){chi_square, degrees, chi_square_p_value(chi_square, degrees), of_models};
}
