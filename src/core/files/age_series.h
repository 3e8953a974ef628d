/* The bands that a file's age labels mean, where a label alone leaves doubt and its neighbours settle it. */
#pragma once

#include "core/files/dimension.h"
#include "core/files/findings.h"

void read_ages(Dimension *ages, const FileOptions *options, Findings *findings);
