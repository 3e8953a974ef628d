#include "fuzz/fuzz.h"

#include "core/base/runtime.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	Scratch *scratch = scratch_open();
	jmp_buf refusal;
	catcher = &refusal;
	if (setjmp(refusal) == 0)
		parse(memcpy(NEW(char, size + 1), data, size));
	catcher = NULL;
	scratch_close(scratch);
	return 0;
}
