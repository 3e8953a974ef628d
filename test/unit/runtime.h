#pragma once

#include <setjmp.h>

/* Where core_fail jumps to, if it is set. */
extern jmp_buf *catcher;
extern char last_error[1000];
