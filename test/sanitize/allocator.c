/*
 * Replaces core_alloc in the sanitized build. palloc carves many blocks from one malloc, which hides an
 * overrun; here each is its own, and is freed with the memory context that was current.
 */
#include "postgres.h"

#include "miscadmin.h"
#include "utils/memutils.h"

#include "core/base/runtime.h"

typedef struct Header
{
	MemoryContextCallback *owner;
	size_t padding;
} Header;

/* The linker's --wrap sets these names. */
void *exact_alloc(size_t count, size_t size) __asm__("__wrap_core_alloc");
void *exact_resize(void *block, size_t count, size_t size) __asm__("__wrap_core_resize");

static void *
resized(Header *header, MemoryContextCallback *owner, size_t count, size_t size)
{
	if (count > MaxAllocSize / size)
		core_fail(FAULT_LIMIT, "", "the work needs an array past the limit of 1 GB");
	Header *moved = realloc(header, sizeof(Header) + count * size);
	if (!moved)
		abort();
	moved->owner = owner;
	owner->arg = moved;
	return moved + 1;
}

void *
exact_alloc(size_t count, size_t size)
{
	MemoryContextCallback *owner = palloc0(sizeof(MemoryContextCallback));
	CHECK_FOR_INTERRUPTS();
	owner->func = free;
	MemoryContextRegisterResetCallback(CurrentMemoryContext, owner);
	return memset(resized(NULL, owner, count, size), 0, count * size);
}

void *
exact_resize(void *block, size_t count, size_t size)
{
	Header *header = (Header *) block - 1;
	return resized(header, header->owner, count, size);
}
