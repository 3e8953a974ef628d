/* Reading an age label as statistical offices write it. */
#pragma once

#include "core/base/runtime.h"

typedef enum AgeReading
{
	AGE_BAND,
	AGE_TOTAL,
	AGE_UNKNOWN,
	AGE_UNPLACED_OPEN, /* the open band, wherever it starts */
	AGE_UNSURE,        /* offices differ on whether the last number belongs to the band */
	AGE_DATE,          /* what a spreadsheet has made of a label */
	AGE_UNREADABLE
} AgeReading;

typedef struct AgeLabel
{
	AgeReading reading;
	double age, end; /* in years; the end of an open band is infinite, and an unknown age is missing */
	/*
	 * What is added to the last number where the label is taken to include it, or zero if the label leaves no
	 * doubt. It is part of `end`, or of `age` in "over 85".
	 */
	double step;
	bool is_bare; /* a number alone, which may also be where a wider band starts */
} AgeLabel;

AgeLabel read_age_label(const char *label);
/* Raises the error that fits a label that is no band, total or unknown age. `place` begins the message. */
_Noreturn void refuse_age_label(const char *label, AgeReading reading, const char *place, const char *hint);
/* An age in months or days, as one with few digits that is the same for each label that names it. */
double rounded_age(double age);
