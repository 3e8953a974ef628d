/* The exact days of a year, quarter, month, week or date as publishers write it. */
#pragma once

#include "core/labels/calendar.h"

/* Missing for an unknown week. A label that cannot be read, or that has two meanings, is an error. */
DayRange parse_period(const char *label);
