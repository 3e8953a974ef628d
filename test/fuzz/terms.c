#include "fuzz/fuzz.h"

#include "core/regression/terms.h"

void
run_target(const char *text)
{
	Columns columns = {8, (const char *[]){"a", "b", "c", "d", "e", "f", "g", "A \"b\""},
	                   (bool[8]){true, true, true}};
	Terms *terms = NEW(Terms, 1);
	parse_terms(terms, text, &columns);
	insist(terms->variable_count <= MAX_VARIABLES && terms->parts[0].count <= MAX_TERMS);
	for (int t = 0; t < terms->parts[0].count; t++)
		insist(terms->parts[0].terms[t] != 0 && terms->parts[0].terms[t] >> terms->variable_count == 0);
}
