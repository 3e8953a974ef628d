/*
 * Numeric columns in a form that the fit can tell apart. A calendar year is nearly the intercept, and its
 * square nearly the year, so each is centred, and one that is nearly a sum of earlier ones is replaced by
 * what is left.
 */
#pragma once

#include "core/regression/design.h"
#include "core/regression/patterns.h"

typedef struct CentredBlock
{
	double *values; /* by pattern; NULL for an intercept or a block with a factor, which stay as they are */
	double *recipe; /* by block: the weights of the design's own columns in those values */
} CentredBlock;

/* One for each block of the design. */
CentredBlock *centre_blocks(const Design *design, const Patterns *patterns);
