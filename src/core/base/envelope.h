/*
 * Symmetric matrices stored by rows from each row's first non-zero, and their Cholesky factors. GSL has dense
 * and banded ones only; with the many parameters that do not meet placed first, these cost little more than
 * the rest.
 */
#pragma once

#include "core/base/runtime.h"

typedef struct Envelope
{
	int size;
	const int *first;
	size_t *starts, length;
	double *entries;
	double *pivots; /* of a factor: one over each diagonal, or zero for a row that is left out */
} Envelope;

/* Dense if `first` is NULL. */
Envelope new_envelope(int size, const int *first);

static inline void
clear_envelope(Envelope *matrix)
{
	memset(matrix->entries, 0, matrix->length * sizeof(double));
}

static inline double *
envelope_row(const Envelope *matrix, int row)
{
	return matrix->entries + matrix->starts[row];
}

static inline void
envelope_add(Envelope *matrix, int i, int j, double value)
{
	if (i >= j)
		envelope_row(matrix, i)[j] += value;
	else
		envelope_row(matrix, j)[i] += value;
}

/*
 * Factors the matrix plus a diagonal, which may be NULL. Rows that are held, or that depend on earlier ones,
 * are left out, and solutions are zero there. Returns false if the matrix has a clearly negative direction.
 */
bool envelope_factor(Envelope *factor, const Envelope *matrix, const double *diagonal, const bool *held);
/* Each solves in place: with the factor, with its transpose, and with both. */
void envelope_forward(const Envelope *factor, double *vector);
void envelope_backward(const Envelope *factor, double *vector);
void envelope_solve(const Envelope *factor, double *vector);
void envelope_multiply(const Envelope *matrix, const double *vector, double *product);
