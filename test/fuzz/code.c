#include "fuzz/fuzz.h"

#include "core/causes/icd10.h"

void
run_target(const char *text)
{
	Code quick, code = read_any_code(text, strlen(text));

	insist(code.category < CODE_CATEGORIES && code.subdivision >= 0 && code.subdivision <= NO_SUBDIVISION);
	if (read_tidy_code(text, strlen(text), &quick))
		insist(quick.category == code.category && quick.subdivision == code.subdivision);
	if (code.category >= 0)
		insist(strcmp(code_text(read_any_code(code_text(code), strlen(code_text(code)))), code_text(code)) ==
		       0);
}
