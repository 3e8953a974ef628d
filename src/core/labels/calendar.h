/* Days of the Gregorian calendar, which count from 1 January 2000, and the ISO weeks and months that hold
 * them. */
#pragma once

#include "core/base/runtime.h"

typedef struct DayRange
{
	double from, to; /* the second is exclusive; either may be infinite */
} DayRange;

typedef struct CalendarPlace
{
	int year, number; /* of an ISO week or a month */
} CalendarPlace;

/* A month or day beyond its range runs on into the next. */
double day_number(int year, int month, int day);
/* The Monday of a year's first ISO week. */
double first_monday(int year);
CalendarPlace week_of(double day);
CalendarPlace calendar_month(double day);
const char *day_text(double day);
