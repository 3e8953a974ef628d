/*
 * The exact search for the best joinpoints, by dynamic programming with functional pruning (CPOP;
 * Fearnhead, Maidstone and Letchford 2019). For each choice of earlier joinpoints, the sum of squares up to
 * a joinpoint is a parabola in the level there. Only the parabolas on the lower envelope can be part of the
 * best fit. A greedy pass comes first, whose fits give the upper bounds for branch and bound.
 */
#pragma once

#include "core/joinpoints/joined_lines.h"

/* Returns the most joinpoints that so many points have room for. */
int room_for_joinpoints(int points);
/* Sets the best fit with no joinpoint, with one, and so on up to `most`. */
void place_joinpoints(const Points *points, int most, JoinedLines *best);
