/* Looks for what joined lines with independent errors cannot fit: a step, outlying periods, and
 * autocorrelation. */
#pragma once

#include "core/joinpoints/selection.h"

Status fit_doubts(const Points *points, const JoinedLines *lines, JoinpointOptions options);
