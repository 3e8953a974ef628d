#include "core/files/encoding.h"

#include "core/files/findings.h"

#define SAVE_AS_CSV "Open it in a spreadsheet program, and save the sheet with the table as CSV UTF-8."
#define SNIFFED_BYTES 100
#define UNPACK "Unpack it, and give the file in it."
#define GIVE_ENCODING "Give its encoding, as in encoding => 'WIN1251', or save it as CSV UTF-8."

static const struct
{
	const char *start, *what, *cure;
} other_formats[] = {
    {"\xd0\xcf\x11\xe0", "an old Excel workbook (.xls) or a locked one",
     "Open it in a spreadsheet program, and save it as .xlsx with no password, or as CSV UTF-8."},
    {"7z\xbc\xaf", "a 7-Zip archive", UNPACK},
    {"Rar!", "a RAR archive", UNPACK},
    {"\xfd"
     "7zXZ",
     "compressed with xz", UNPACK},
    {"%PDF", "a PDF document", "Download the table as CSV."},
    {"PAR1", "in Parquet format", "Download or save the table as CSV."},
    {"<?xml", "XML", SAVE_AS_CSV},
    {"<!DOCTYPE", "a web page", "Download the table as CSV."},
    {"<!doctype", "a web page", "Download the table as CSV."},
    {"<html", "a web page", SAVE_AS_CSV},
    {"{\"", "JSON", "Download the table as CSV."},
    {"[{\"", "JSON", "Download the table as CSV."},
    {"CHARSET=\"", "in PC-Axis format", "Download the table as CSV."},
};

/* The bytes below 0xc0 that are letters. From there on, nearly all are. */
static const struct
{
	const char *name, *letters;
} single_byte_encodings[] = {
    {"WIN1252", "\x8a\x8c\x8e\x9a\x9e\xaa\xba"},
    {"WIN1250", "\x8a\x8c\x8d\x8e\x8f\x9a\x9c\x9d\x9e\x9f\xa3\xa5\xaf\xb3\xb9\xbc\xbe\xbf"},
    {"LATIN2", "\xa1\xa3\xa5\xa6\xa9\xab\xac\xae\xaf\xb1\xb3\xb5\xb6\xb9\xbb\xbc\xbe\xbf"},
};

/* Spaces, apostrophes and dashes, which may stand within a word. */
#define JOINING_MARKS "\x85\x92\x96\x97\xa0\xad\xb0\xb4\xb7"
#define NOT_IN_WIN1252 "\x81\x8d\x8f\x90\x9d"

/* White space between the first signs does not count, as JSON may have any. */
static bool
begins_like(const char *bytes, size_t length, const char *start)
{
	size_t at = length >= 3 && memcmp(bytes, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;

	for (; at < length && *start; at++)
		if (bytes[at] == *start)
			start++;
		else if (!bytes[at] || !strchr(" \t\r\n", bytes[at]))
			return false;
	return !*start;
}

static int
find_other_format(const char *bytes, size_t length)
{
	for (int i = 0; i < COUNT_OF(other_formats); i++)
		if (begins_like(bytes, length < SNIFFED_BYTES ? length : SNIFFED_BYTES, other_formats[i].start))
			return i;
	return -1;
}

const char *
other_format(const char *bytes, size_t length)
{
	int found = find_other_format(bytes, length);

	return found < 0 ? NULL : other_formats[found].what;
}

void
refuse_other_formats(const char *bytes, size_t length)
{
	int found = find_other_format(bytes, length);

	if (found >= 0)
		refuse_file(0, core_format("the file is %s, not a table in text", other_formats[found].what),
		            other_formats[found].cure);
}

int
line_number_at(const char *bytes, size_t offset)
{
	int line = 1;

	for (size_t i = 0; i < offset; i++)
		line += bytes[i] == '\n' || (bytes[i] == '\r' && bytes[i + 1] != '\n');
	return line;
}

static const char *
utf16_encoding(const unsigned char *bytes, size_t length)
{
	size_t zeros[2] = {0}, sampled = length < 1000 ? length : 1000;

	if (length >= 2 && bytes[0] == 0xff && bytes[1] == 0xfe)
		return "UTF16LE";
	if (length >= 2 && bytes[0] == 0xfe && bytes[1] == 0xff)
		return "UTF16BE";
	for (size_t i = 0; i < sampled; i++)
		zeros[i % 2] += bytes[i] == 0;
	if (4 * (zeros[0] + zeros[1]) <= sampled)
		return NULL;
	return zeros[1] > zeros[0] ? "UTF16LE" : "UTF16BE";
}

/* Zero if no character of UTF-8 starts here. */
static size_t
utf8_length(const unsigned char *bytes, size_t left)
{
	size_t length = bytes[0] < 0xe0 ? 2 : bytes[0] < 0xf0 ? 3 : 4;

	if (bytes[0] < 0xc2 || bytes[0] > 0xf4 || length > left)
		return 0;
	for (size_t i = 1; i < length; i++)
		if ((bytes[i] & 0xc0) != 0x80)
			return 0;
	return length;
}

bool
is_sound_utf8(const char *text)
{
	const unsigned char *bytes = (const unsigned char *) text;

	for (size_t left = strlen(text), size; left > 0; bytes += size, left -= size)
	{
		size = *bytes < 0x80 ? 1 : utf8_length(bytes, left);

		/* These would be a longer spelling of a character, a surrogate, or past the last character. */
		bool is_barred =
		    size > 2 && ((bytes[0] == 0xe0 && bytes[1] < 0xa0) || (bytes[0] == 0xed && bytes[1] >= 0xa0) ||
		                 (bytes[0] == 0xf0 && bytes[1] < 0x90) || (bytes[0] == 0xf4 && bytes[1] >= 0x90));

		if (size == 0 || is_barred)
			return false;
	}
	return true;
}

static bool
is_utf8(const unsigned char *bytes, size_t length)
{
	size_t sound = 0, unsound = 0, first_unsound = 0;

	for (size_t i = 0; i < length; i++)
	{
		size_t size = bytes[i] < 0x80 ? 1 : utf8_length(bytes + i, length - i);

		if (size == 0 && unsound++ == 0)
			first_unsound = i;
		sound += size > 1;
		i += size > 1 ? size - 1 : 0;
	}
	if (unsound > 0 && 4 * sound >= unsound)
		refuse_file(line_number_at((const char *) bytes, first_unsound),
		            "the file is partly UTF-8, and partly not", GIVE_ENCODING);
	return unsound == 0;
}

static bool
is_letter(unsigned char byte)
{
	return byte >= 0xc0 || ((byte | ' ') >= 'a' && (byte | ' ') <= 'z');
}

/* Counts the bytes that would be signs within a word, or part of a word with no plain letter in it. */
static size_t
misfits(const unsigned char *bytes, size_t length, int encoding, size_t *first)
{
	size_t count = 0, run = 0;

	for (size_t i = 0; i < length; i++)
	{
		run = bytes[i] < 0x80 || bytes[i] == 0xa0 ? 0 : run + 1;
		if (run == 0)
			continue;

		bool in_word = i > 0 && i + 1 < length && is_letter(bytes[i - 1]) && is_letter(bytes[i + 1]);
		bool is_sign = !is_letter(bytes[i]) && !strchr(single_byte_encodings[encoding].letters, bytes[i]);
		/* The French œ and the Polish ś share a byte, and only the first comes before these. */
		bool is_french = bytes[i] == 0x9c && in_word && strchr("ud", bytes[i + 1]);

		if (run >= 5 || (encoding == 0 && strchr(NOT_IN_WIN1252, bytes[i])) ||
		    (in_word && is_sign && !is_french && !strchr(JOINING_MARKS, bytes[i])))
			*first = count++ == 0 ? i : *first;
	}
	return count;
}

const char *
likely_encoding(const char *text, size_t length)
{
	const unsigned char *bytes = (const unsigned char *) text;
	const char *utf16 = utf16_encoding(bytes, length);
	size_t first_misfit = 0;

	if (utf16)
		return utf16;
	if (is_utf8(bytes, length))
		return "UTF8";
	for (int i = 0; i < COUNT_OF(single_byte_encodings); i++)
	{
		core_check_cancel();
		if (misfits(bytes, length, i, &first_misfit) == 0)
			return single_byte_encodings[i].name;
	}
	refuse_file(line_number_at(text, first_misfit), "the encoding is neither UTF-8 nor a usual European one",
	            GIVE_ENCODING);
}
