/* Prints the least seconds that the reader takes for standard input, without and with its audit. */
#include <stdio.h>
#include <time.h>

#include "core/files/audit.h"
#include "core/files/reader.h"
#include "unit/runtime.h"

#define RUNS 5

static double
seconds(void)
{
	return (double) clock() / CLOCKS_PER_SEC;
}

int
main(void)
{
	char *text = NEW(char, MAX_FILE_BYTES + 1);
	double reading = INFINITY, in_all = INFINITY;

	if (fread(text, 1, MAX_FILE_BYTES, stdin) == 0)
		return 1;
	for (int run = 0; run < RUNS; run++)
	{
		Scratch *scratch = scratch_open();
		FileOptions options = {.open_age = NAN, .to_age = NAN};
		Findings findings = new_findings();
		double start = seconds();
		const Table *table = read_table(split_sheet(text, &options, &findings), &options, &findings);

		reading = fmin(reading, seconds() - start);
		audit_table(table, &findings);
		in_all = fmin(in_all, seconds() - start);
		scratch_close(scratch);
	}
	printf("%f %f\n", reading, in_all);
	return 0;
}
