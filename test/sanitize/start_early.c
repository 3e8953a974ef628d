/*
 * Starts AddressSanitizer before any other library's constructor. Otherwise the first malloc, which starts
 * it, comes from within bindtextdomain, whose lock it then breaks, and the server hangs.
 */
#include <stdlib.h>

static void __attribute__((constructor)) start_early(void)
{
	void *volatile block = malloc(1);
	free(block);
}
