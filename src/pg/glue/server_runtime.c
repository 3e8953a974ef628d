/* The core's host inside a server: memory contexts, ereport and interrupts. */
#include "pg/glue/call.h"

#include "catalog/namespace.h"
#include "common/string.h"
#include "lib/stringinfo.h"
#include "mb/pg_wchar.h"
#include "miscadmin.h"
#include "utils/memutils.h"
#include "pg/glue/status_writer.h"

#include <gsl/gsl_errno.h>

PG_MODULE_MAGIC;

PGDLLEXPORT void _PG_init(void);

void
_PG_init(void)
{
	/* GSL's default handler aborts, which would restart the server. Without it, a failure returns NaN. */
	gsl_set_error_handler_off();
}

static Size
checked_size(size_t count, size_t size)
{
	if (count > MaxAllocSize / size)
		core_fail(FAULT_LIMIT, "Use coarser categories, or split the work with GROUP BY.",
		          "the work needs an array past the limit of 1 GB");
	return count * size;
}

void *
core_alloc(size_t count, size_t size)
{
	Size bytes = checked_size(count, size), piece = 1 << 20;
	char *block = palloc(bytes);
	/* In pieces, as first touching a large block takes long enough to delay a cancel. */
	for (Size done = 0; done < bytes; done += piece)
	{
		CHECK_FOR_INTERRUPTS();
		memset(block + done, 0, Min(piece, bytes - done));
	}
	return block;
}

void *
core_resize(void *block, size_t count, size_t size)
{
	return repalloc(block, checked_size(count, size));
}

Scratch *
scratch_open(void)
{
	MemoryContext context =
	    AllocSetContextCreate(CurrentMemoryContext, "mortineq scratch", ALLOCSET_DEFAULT_SIZES);

	MemoryContextSwitchTo(context);
	return (Scratch *) context;
}

void
scratch_close(Scratch *scratch)
{
	MemoryContextSwitchTo(MemoryContextGetParent((MemoryContext) scratch));
	MemoryContextDelete((MemoryContext) scratch);
}

void
core_check_cancel(void)
{
	CHECK_FOR_INTERRUPTS();
}

typedef struct Ordering
{
	Comparison compare;
	void *context;
} Ordering;

static int
compare_unless_cancelled(const void *a, const void *b, void *ordering)
{
	CHECK_FOR_INTERRUPTS();
	return ((Ordering *) ordering)->compare(a, b, ((Ordering *) ordering)->context);
}

void
core_sort(void *items, size_t count, size_t size, Comparison compare, void *context)
{
	qsort_arg(items, count, size, compare_unless_cancelled, &(Ordering){compare, context});
}

static char *__attribute__((format(printf, 1, 0))) format_list(const char *format, va_list arguments)
{
	va_list copy;

	va_copy(copy, arguments);

	size_t size = vsnprintf(NULL, 0, format, copy) + 1;
	char *text = core_alloc(size, 1);

	va_end(copy);
	vsnprintf(text, size, format, arguments);
	return text;
}

char *
core_format(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);

	char *text = format_list(format, arguments);

	va_end(arguments);
	return text;
}

/* Appends as much of the text as the database's encoding can hold, and returns how many bytes that was. */
static int
append_converted(StringInfo shown, const char *utf8, int length)
{
	int encoding = GetDatabaseEncoding();

	enlargeStringInfo(shown, length * MAX_CONVERSION_GROWTH + 1);

	int converted = pg_do_encoding_conversion_buf(
	    FindDefaultConversionProc(PG_UTF8, encoding), PG_UTF8, encoding, (unsigned char *) utf8, length,
	    (unsigned char *) shown->data + shown->len, shown->maxlen - shown->len, true);

	shown->len += (int) strlen(shown->data + shown->len);
	return converted;
}

const char *
core_shown_text(const char *utf8)
{
	int encoding = GetDatabaseEncoding(), left = (int) strlen(utf8);
	StringInfoData shown;

	if (encoding == PG_UTF8 || encoding == PG_SQL_ASCII)
		return pg_any_to_server(utf8, left, PG_UTF8);
	if (pg_is_ascii(utf8))
		return utf8;
	pg_verify_mbstr(PG_UTF8, utf8, left, false);
	initStringInfo(&shown);
	for (const char *end = utf8 + left; utf8 < end;)
	{
		utf8 += append_converted(&shown, utf8, (int) (end - utf8));
		if (utf8 == end)
			break;

		pg_wchar lacking = utf8_to_unicode((const unsigned char *) utf8);

		appendStringInfo(&shown, lacking > 0xffff ? "\\U%08X" : "\\u%04X", lacking);
		utf8 += pg_utf_mblen((const unsigned char *) utf8);
	}
	return shown.data;
}

const char *
core_status_words(Status status)
{
	return status_words(status, (Advisee){.has_every_option = true});
}

void
core_fail(Fault fault, const char *hint, const char *format, ...)
{
	static const int codes[] = {
	    [FAULT_VALUE] = ERRCODE_INVALID_PARAMETER_VALUE, [FAULT_NULL] = ERRCODE_NULL_VALUE_NOT_ALLOWED,
	    [FAULT_LIMIT] = ERRCODE_PROGRAM_LIMIT_EXCEEDED,  [FAULT_SYNTAX] = ERRCODE_INVALID_TEXT_REPRESENTATION,
	    [FAULT_COLUMN] = ERRCODE_UNDEFINED_COLUMN,
	};
	va_list arguments;

	va_start(arguments, format);

	char *message = format_list(format, arguments);

	va_end(arguments);
	ereport(ERROR, errcode(codes[fault]), errmsg_internal("%s", message), errhint("%s", hint));
}
