#include "fuzz/fuzz.h"

#include "core/base/runtime.h"

FuzzInput fuzz_input;

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	Scratch *scratch = scratch_open();
	jmp_buf refusal;
	fuzz_input = (FuzzInput){data, size};
	catcher = &refusal;
	if (setjmp(refusal) == 0)
		run_target(memcpy(NEW(char, size + 1), data, size));
	catcher = NULL;
	scratch_close(scratch);
	return 0;
}
