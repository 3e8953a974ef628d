/*
 * All that the core asks of its host: memory, errors and cancellation. The server implements it in
 * src/pg/glue/server_runtime.c. Throughout the core, NAN stands for a missing number.
 */
#pragma once

#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

typedef enum Fault
{
	FAULT_VALUE,
	FAULT_NULL,
	FAULT_LIMIT,
	FAULT_SYNTAX,
	FAULT_COLUMN
} Fault;

typedef struct Scratch Scratch;
typedef int (*Comparison)(const void *a, const void *b, void *context);

/* Zeroed memory, which the host releases when the call ends. */
void *core_alloc(size_t count, size_t size) __attribute__((returns_nonnull));
/* The block keeps its lifetime; the added part is not zeroed. */
void *core_resize(void *block, size_t count, size_t size) __attribute__((returns_nonnull));

/* Closing a scratch releases all that was allocated since it was opened. */
Scratch *scratch_open(void);
void scratch_close(Scratch *scratch);

/* Does not return if the work was cancelled. */
void core_check_cancel(void);
/* A sort that can be cancelled. */
void core_sort(void *items, size_t count, size_t size, Comparison compare, void *context);

_Noreturn void core_fail(Fault fault, const char *hint, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
char *core_format(const char *format, ...) __attribute__((format(printf, 1, 2), returns_nonnull));
/* UTF-8 text in the encoding of the host's messages and results. A character that it lacks reads \u2013. */
const char *core_shown_text(const char *utf8);

/* A status's messages and cures, for an error. */
struct Note;
const char *core_status_words(const struct Note *status);

#define NEW(type, count) ((type *) core_alloc((size_t) (count), sizeof(type)))
#define COUNT_OF(array) ((int) (sizeof(array) / sizeof((array)[0])))
