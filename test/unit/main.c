#include <stdio.h>

#include "unit/unit.h"

#include "core/base/runtime.h"

static int failures;

void
within(const char *claim, double error, double tolerance)
{
	if (error <= tolerance)
		printf("ok - %s\n", claim);
	else
		printf("not ok - %s: off by %g\n", claim, error);
	failures += !(error <= tolerance);
}

int
main(void)
{
	Scratch *scratch = scratch_open();
	test_numerics();
	test_methods();
	test_joinpoints();
	scratch_close(scratch);
	return failures > 0;
}
