#include "fuzz/fuzz.h"

#include "core/text/labels.h"

void
parse(const char *text)
{
	static const char marks[] = {'\0', '.', ','};
	for (int i = 0; i < COUNT_OF(marks); i++)
	{
		double count;
		if (read_count(text, marks[i], &count) == READ_VALUE)
			insist(count >= 0 && count <= MAX_AMOUNT && strpbrk(text, "0123456789"));
	}
}
