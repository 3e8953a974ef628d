/* The core's host without a server. An error jumps to the test that expects it, or ends the program. */
#include "unit/runtime.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include <gsl/gsl_errno.h>

#include "core/base/runtime.h"
#include "core/base/statuses.h"

jmp_buf *catcher;
char last_error[1000];

/* Blocks form a stack, and a scratch is a place in it. */
typedef struct Header
{
	size_t place, padding;
} Header;

static Header **blocks;
static size_t block_count, block_room;

static void *
checked(void *block)
{
	if (!block)
		abort();
	return block;
}

void *
core_alloc(size_t count, size_t size)
{
	Header *header = checked(calloc(1, sizeof(Header) + count * size));

	if (block_count == block_room)
	{
		gsl_set_error_handler_off();
		blocks = checked(realloc(blocks, (block_room = 2 * block_room + 64) * sizeof(Header *)));
	}
	header->place = block_count;
	blocks[block_count++] = header;
	return header + 1;
}

void *
core_resize(void *block, size_t count, size_t size)
{
	Header *header = checked(realloc((Header *) block - 1, sizeof(Header) + count * size));

	blocks[header->place] = header;
	return header + 1;
}

Scratch *
scratch_open(void)
{
	return core_alloc(1, 1);
}

void
scratch_close(Scratch *scratch)
{
	for (size_t place = ((Header *) scratch - 1)->place; block_count > place;)
		free(blocks[--block_count]);
}

void
core_check_cancel(void)
{
}

void
core_sort(void *items, size_t count, size_t size, Comparison compare, void *context)
{
	qsort_r(items, count, size, compare, context);
}

char *
core_format(const char *format, ...)
{
	va_list arguments;
	char *text;

	va_start(arguments, format);

	int length = vasprintf(&text, format, arguments);

	va_end(arguments);

	char *kept = memcpy(core_alloc(length + 1, 1), text, length + 1);

	free(text);
	return kept;
}

const char *
core_shown_text(const char *utf8)
{
	return utf8;
}

const char *
core_status_words(Status status)
{
	return status_entries[status->wording].message;
}

void
core_fail(Fault fault, const char *hint, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(last_error, sizeof last_error, format, arguments);
	va_end(arguments);
	if (catcher)
		longjmp(*catcher, 1);
	fprintf(stderr, "%s\n%s\n", last_error, hint);
	abort();
}
