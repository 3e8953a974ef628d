#include "pg/glue/file_text.h"

#include "catalog/pg_type.h"
#include "mb/pg_wchar.h"
#include "utils/builtins.h"

#include "core/files/encoding.h"
#include "core/labels/words.h"
#include "pg/glue/arguments.h"

#define GIVE_ENCODING "Give the file's encoding, or save it as CSV UTF-8."

static pg_wchar
code_unit(const unsigned char *bytes, bool is_big_endian)
{
	return is_big_endian ? bytes[0] << 8 | bytes[1] : bytes[1] << 8 | bytes[0];
}

/* PostgreSQL has no conversion for UTF-16, only its pieces. */
static char *
from_utf16(const unsigned char *bytes, size_t *length, bool is_big_endian)
{
	unsigned char *text = NEW(unsigned char, *length / 2 * 3 + 4), *out = text;

	for (size_t i = 0; i < *length; i += 2)
	{
		pg_wchar character = i + 1 < *length ? code_unit(bytes + i, is_big_endian) : 0;
		pg_wchar next = i + 3 < *length ? code_unit(bytes + i + 2, is_big_endian) : 0;

		core_check_cancel();
		if (is_utf16_surrogate_first(character) && is_utf16_surrogate_second(next))
		{
			character = surrogate_pair_to_codepoint(character, next);
			i += 2;
		}
		out += pg_utf_mblen(unicode_to_utf8(character, out));
	}
	*length = out - text;
	return (char *) text;
}

static void
check_text(const char *bytes, size_t length, int encoding)
{
	size_t sound = pg_encoding_verifymbstr(encoding, bytes, (int) length);

	if (sound < length)
		refuse_file(line_number_at(bytes, sound),
		            core_format("this is not text in %s", pg_encoding_to_char(encoding)), GIVE_ENCODING);
}

static const char *
decoded(Bytes file, const char *name)
{
	const char *bytes = file.data;
	size_t length = file.length;
	Words words;

	split_words(name, &words);
	if (is_phrase_in(&words, "", "utf 16|utf 16 le|utf 16 be"))
	{
		bool is_big_endian = words.count > 0 && is_word_in(&words.tokens[words.count - 1], "be");

		is_big_endian |= length >= 2 && memcmp(bytes, "\xfe\xff", 2) == 0;
		bytes = from_utf16((const unsigned char *) bytes, &length, is_big_endian);
		name = "UTF8";
	}

	int encoding = pg_char_to_encoding(name);

	if (encoding <= PG_SQL_ASCII)
		core_fail(FAULT_VALUE, "Give one of PostgreSQL's, such as UTF8, WIN1252 or LATIN2, or UTF16.",
		          "unknown encoding \"%s\"", name);
	check_text(bytes, length, encoding);

	const char *text =
	    (char *) pg_do_encoding_conversion((unsigned char *) bytes, (int) length, encoding, PG_UTF8);

	return text == bytes ? pnstrdup(bytes, length) : text;
}

static char
separator_arg(FunctionCallInfo fcinfo)
{
	const char *mark = text_arg(fcinfo, "separator");

	if (!mark)
		return 0;
	if (is_same_word(mark, "tab") || strcmp(mark, "\\t") == 0)
		return '\t';
	if (strlen(mark) != 1 || !strchr("\t ;,|:~^!#$", mark[0]))
		core_fail(FAULT_VALUE, "Give one character, such as ';', ',', '|' or ' ', or the word tab.",
		          "invalid separator \"%s\"", mark);
	return mark[0];
}

SheetList
sheets_arg(FunctionCallInfo fcinfo, FileOptions *options, Findings *findings)
{
	Datum file = datum_arg(fcinfo, "file");
	const char *sheet = has_arg(fcinfo, "sheet") ? text_arg(fcinfo, "sheet") : NULL;

	options->sheet = sheet ? as_utf8(sheet) : NULL;
	options->separator = separator_arg(fcinfo);
	options->encoding = text_arg(fcinfo, "encoding");
	options->is_text = declared_type(fcinfo, "file") == TEXTOID;
	check_file_limit((double) unpacked_size(file), MAX_FILE_BYTES, "bytes in a file");
	if (options->is_text && options->encoding)
		core_fail(FAULT_VALUE, "Leave it out, or give the file as bytea.", "text has no encoding to choose");
	if (options->is_text)
	{
		const char *utf8 = as_utf8(TextDatumGetCString(file));

		options->encoding = "UTF8";
		return open_sheets((Bytes){utf8, strlen(utf8)}, options, decoded, findings);
	}

	const bytea *contents = DatumGetByteaPP(file);

	return open_sheets((Bytes){VARDATA_ANY(contents), VARSIZE_ANY_EXHDR(contents)}, options, decoded,
	                   findings);
}

void
raise_warnings(FunctionCallInfo fcinfo, const Findings *findings)
{
	for (const Finding *found = findings->items; found < findings->items + findings->count; found++)
		if (found->warning)
			ereport(WARNING, errcode(ERRCODE_WARNING),
			        errmsg("line %d: %s", found->line, core_shown_text(found->text)),
			        errhint("%s", status_words(found->warning, (Advisee){fcinfo})));
}
