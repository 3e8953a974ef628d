#include "fuzz/fuzz.h"

#include "core/text/labels.h"

void
parse(const char *text)
{
	double age, end;
	if (read_age_label(text, &age, &end) == READ_VALUE)
		insist(age >= 0 && age <= MAX_AGE && end > age && (isinf(end) || end <= MAX_AGE + 1));
}
