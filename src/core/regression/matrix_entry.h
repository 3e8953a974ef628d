/* One entry of a sparse model matrix. */
#pragma once

#include "core/base/runtime.h"

typedef struct Entry
{
	int place, part;
	double value;
} Entry;
