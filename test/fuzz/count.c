#include "fuzz/fuzz.h"

#include "core/base/limits.h"
#include "core/labels/figure.h"

void
run_target(const char *text)
{
	static const char marks[] = {'\0', '.', ','};
	double count = parse_count(text, marks[strlen(text) % COUNT_OF(marks)]);

	insist(isnan(count) || (count >= 0 && count <= MAX_AMOUNT && strpbrk(text, "0123456789")));
}
