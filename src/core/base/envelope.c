#include "core/base/envelope.h"

#include "core/base/arrays.h"
#include "core/base/checks.h"
#include "core/base/limits.h"

/* A row is dependent if less than this share of its diagonal is its own. */
#define DEPENDENT 1e-11

Envelope
new_envelope(int size, const int *first)
{
	Envelope matrix = {size, first ? first : NEW(int, size), NEW(size_t, size), 0, NULL, NEW(double, size)};

	for (int row = 0; row < size; row++)
	{
		matrix.starts[row] = matrix.length - matrix.first[row];
		matrix.length += row - matrix.first[row] + 1;
	}
	check_limit((double) matrix.length, MAX_WORKING_NUMBERS, "entries in an information matrix");
	matrix.entries = NEW(double, matrix.length);
	return matrix;
}

static inline double
short_dot(const double *a, const double *b, int count)
{
	double sum = 0;

	if (count > 8)
		return dot(a, b, count);
	for (int i = 0; i < count; i++)
		sum += a[i] * b[i];
	return sum;
}

bool
envelope_factor(Envelope *factor, const Envelope *matrix, const double *diagonal, const bool *held)
{
	bool positive = true;

	for (int i = 0; i < matrix->size; i++)
	{
		const double *given = envelope_row(matrix, i);
		double *row = envelope_row(factor, i);
		int first = matrix->first[i];

		factor->pivots[i] = 0;
		if (held && held[i])
		{
			memset(row + first, 0, (i - first + 1) * sizeof(double));
			continue;
		}
		if (i - first > 64)
			core_check_cancel();
		for (int j = first; j < i; j++)
		{
			int from = first > matrix->first[j] ? first : matrix->first[j];

			row[j] = (given[j] - short_dot(row + from, envelope_row(factor, j) + from, j - from)) *
			         factor->pivots[j];
		}

		double whole = given[i] + (diagonal ? diagonal[i] : 0),
		       own = whole - short_dot(row + first, row + first, i - first);

		positive &= own >= -1e-6 * fabs(whole);
		row[i] = own > DEPENDENT * whole && own > 0 ? sqrt(own) : 0;
		if (row[i] > 0)
			factor->pivots[i] = 1 / row[i];
	}
	return positive;
}

void
envelope_forward(const Envelope *factor, double *vector)
{
	for (int i = 0; i < factor->size; i++)
	{
		int first = factor->first[i];

		vector[i] = (vector[i] - short_dot(envelope_row(factor, i) + first, vector + first, i - first)) *
		            factor->pivots[i];
	}
}

void
envelope_backward(const Envelope *factor, double *vector)
{
	for (int i = factor->size - 1; i >= 0; i--)
	{
		const double *row = envelope_row(factor, i);
		double solved = vector[i] *= factor->pivots[i];

		for (int j = factor->first[i]; j < i; j++)
			vector[j] -= row[j] * solved;
	}
}

void
envelope_solve(const Envelope *factor, double *vector)
{
	core_check_cancel();
	envelope_forward(factor, vector);
	envelope_backward(factor, vector);
}

void
envelope_multiply(const Envelope *matrix, const double *vector, double *product)
{
	for (int i = 0; i < matrix->size; i++)
	{
		const double *row = envelope_row(matrix, i);
		int first = matrix->first[i];

		product[i] = short_dot(row + first, vector + first, i - first + 1);
		for (int j = first; j < i; j++)
			product[j] += row[j] * vector[i];
	}
}
