#include "core/labels/calendar.h"

#include <time.h>

#define UNIX_DAYS_TO_2000 10957

static struct tm
date_of(double day)
{
	time_t seconds = ((time_t) floor(day) + UNIX_DAYS_TO_2000) * 86400;
	struct tm date;

	gmtime_r(&seconds, &date);
	return date;
}

/* A week belongs to the year of its Thursday. */
CalendarPlace
week_of(double day)
{
	struct tm thursday = date_of(day + 3 - (date_of(day).tm_wday + 6) % 7);

	return (CalendarPlace){1900 + thursday.tm_year, thursday.tm_yday / 7 + 1};
}

CalendarPlace
calendar_month(double day)
{
	struct tm date = date_of(day);

	return (CalendarPlace){1900 + date.tm_year, date.tm_mon + 1};
}

const char *
day_text(double day)
{
	struct tm date = date_of(day);

	return core_format("%04d-%02d-%02d", 1900 + date.tm_year, date.tm_mon + 1, date.tm_mday);
}

double
day_number(int year, int month, int day)
{
	return (double) timegm(&(struct tm){.tm_year = year - 1900, .tm_mon = month - 1, .tm_mday = day}) /
	           86400 -
	       UNIX_DAYS_TO_2000;
}

/* The first week is the one that holds 4 January. */
double
first_monday(int year)
{
	double fourth = day_number(year, 1, 4);

	return fourth - (date_of(fourth).tm_wday + 6) % 7;
}
