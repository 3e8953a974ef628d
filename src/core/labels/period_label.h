/* Reading a year, a date, a part of a year or a span of years as statistical offices write it. */
#pragma once

#include "core/labels/words.h"

#define FIRST_YEAR 1600
#define LAST_YEAR 2200

/* A count made just before a change of territory on 1 January has the period of that year less this. */
#define JUST_BEFORE 0.001

#define UNKNOWN_WEEK 99

typedef enum PeriodKind
{
	PERIOD_UNREADABLE,
	PERIOD_YEAR,
	PERIOD_DATE,
	PERIOD_PART, /* a quarter, month or week */
	PERIOD_SPAN  /* known by its first year */
} PeriodKind;

typedef struct PeriodLabel
{
	PeriodKind kind;
	double year;
	/* The share of the year that has passed when it begins; the second if 1/2/2020 is in January. */
	double elapsed, elapsed_if_month_first;
	int remark_start, remark_end; /* the bytes of a remark, such as "provisional" */
} PeriodLabel;

PeriodLabel read_period_label(const char *label);
/* A word such as "provisional". */
bool is_remark(const Token *token);
bool is_year(const Token *token);
/* From 1 to 12, or 0 if the word names no month. */
int month_of(const Token *token);

/* A year of two digits, as spreadsheets write it beside a month's name, lies from 1970 to 2069. */
static inline int
full_year(int last_digits)
{
	return last_digits + (last_digits < 70 ? 2000 : 1900);
}
