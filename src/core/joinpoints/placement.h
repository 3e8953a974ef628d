/*
 * The exact search for the best joinpoints, by dynamic programming (Fearnhead, Maidstone and Letchford 2019).
 * The cost of the points up to a joinpoint is a parabola in the level there, one for each way to get there.
 * Only the ways that are the cheapest at some level can be part of the best fit. A greedy pass
 * comes first, whose fits bound the cost of the ways worth following.
 */
#pragma once

#include "core/joinpoints/joined_lines.h"

/* So many fit among so many points. */
int room_for_joinpoints(int points);
/* Sets the best fit with no joinpoint, with one, and so on up to `most`. */
void place_joinpoints(const Points *points, int most, JoinedLines *best);
