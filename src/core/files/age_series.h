/* The bands that a file's age labels mean, where a label alone leaves doubt and its neighbours settle it. */
#pragma once

#include "core/files/dimension.h"
#include "core/files/findings.h"

/* One label that cannot be read is let through, as its figures may show it to be the total. */
void read_ages(Dimension *ages, const FileOptions *options, Findings *findings);
void refuse_unread_age(const Dimension *ages);
