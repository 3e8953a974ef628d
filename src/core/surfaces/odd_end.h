/* Noticing last periods that are far off the trend, as those of a pandemic or of late registration are. */
#pragma once

#include "core/surfaces/lattice.h"

/* A status for whatever is projected from the surface, or NULL. The lattice needs no ages. */
Status odd_end_doubt(const Lattice *data);
