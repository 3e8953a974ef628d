#include "pg/glue/file_text.h"

#include "catalog/pg_type.h"
#include "mb/pg_wchar.h"
#include "utils/builtins.h"

#include "core/files/encoding.h"
#include "core/labels/words.h"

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
decoded(const char *bytes, size_t length, const char *name)
{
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

const char *
file_text(Datum file, Oid type, const char *encoding, Findings *findings)
{
	check_file_limit((double) unpacked_size(file), MAX_FILE_BYTES, "bytes in a file");
	if (type == TEXTOID && encoding)
		core_fail(FAULT_VALUE, "Leave it out, or give the file as bytea.", "text has no encoding to choose");
	if (type == TEXTOID)
		return as_utf8(TextDatumGetCString(file));

	const bytea *contents = DatumGetByteaPP(file);
	const char *bytes = VARDATA_ANY(contents);
	size_t length = VARSIZE_ANY_EXHDR(contents);

	refuse_other_formats(bytes, length);
	if (!encoding)
		encoding = likely_encoding(bytes, length);
	note_finding(findings, "encoding", 0, encoding);
	return decoded(bytes, length, encoding);
}
