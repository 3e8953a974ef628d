#include "core/workbooks/zip_archive.h"

#include "core/base/checks.h"
#include "core/base/limits.h"
#include "core/files/encoding.h"
#include "core/files/findings.h"

/* The sizes of the records, without the names and comments that follow them. */
#define END_RECORD 22
#define ZIP64_LOCATOR 20
#define ZIP64_END_RECORD 56
#define DIRECTORY_ENTRY 46
#define LOCAL_HEADER 30
#define LONGEST_COMMENT 65535

/* A field that is full has its value among the Zip64 extensions. */
#define FULL_FIELD UINT32_MAX
#define ZIP64_EXTENSION 1
#define ENCRYPTED_FLAG 1
#define STORED_METHOD 0
#define DEFLATE_METHOD 8

static Bytes
slice(Bytes bytes, uint64_t offset, uint64_t length)
{
	if (offset > bytes.length || length > bytes.length - offset)
		refuse_damaged("its directory points past its end");
	return (Bytes){bytes.data + offset, length};
}

static uint64_t
field(Bytes record, uint64_t offset, int width)
{
	Bytes bytes = slice(record, offset, width);
	uint64_t value = 0;

	for (int i = width - 1; i >= 0; i--)
		value = value << 8 | (unsigned char) bytes.data[i];
	return value;
}

static Bytes
record_at(Bytes file, uint64_t offset, int size, const char *signature)
{
	Bytes record = slice(file, offset, size);

	if (!starts_with(record, signature))
		refuse_damaged("its directory is not where it should be");
	return record;
}

static size_t
end_record_offset(Bytes file)
{
	for (size_t back = END_RECORD; back <= file.length && back <= END_RECORD + LONGEST_COMMENT; back++)
		if (starts_with(slice(file, file.length - back, END_RECORD), "PK\5\6"))
			return file.length - back;
	refuse_damaged("it ends before its directory");
}

/* Names in an older encoding keep their ASCII letters. */
static const char *
member_name(Bytes written)
{
	check_label_length(written.length);

	char *name = memcpy(NEW(char, written.length + 1), written.data, written.length);
	bool is_sound = is_sound_utf8(name);

	for (char *at = name; *at; at++)
		if (*at == '\\')
			*at = '/';
		else if (!is_sound && (unsigned char) *at >= 0x80)
			*at = '?';
	return name + (*name == '/');
}

/* The unpacked size, the packed size and the offset, in the order in which the extension has them. */
static void
widen_full_fields(Bytes extensions, uint64_t fields[3])
{
	for (uint64_t at = 0; at + 4 <= extensions.length; at += 4 + field(extensions, at + 2, 2))
	{
		if (field(extensions, at, 2) != ZIP64_EXTENSION)
			continue;
		for (int i = 0, taken = 0; i < 3; i++)
			if (fields[i] == FULL_FIELD)
				fields[i] = field(extensions, at + 4 + 8 * (uint64_t) taken++, 8);
	}
}

/* Moves `offset` on to the next entry. */
static ZipMember
read_entry(Bytes file, uint64_t *offset)
{
	Bytes entry = record_at(file, *offset, DIRECTORY_ENTRY, "PK\1\2");
	Bytes name = slice(file, *offset + DIRECTORY_ENTRY, field(entry, 28, 2));
	Bytes extensions = slice(file, *offset + DIRECTORY_ENTRY + name.length, field(entry, 30, 2));
	uint64_t flags = field(entry, 8, 2), method = field(entry, 10, 2), comment = field(entry, 32, 2);
	uint64_t wide[3] = {field(entry, 24, 4), field(entry, 20, 4), field(entry, 42, 4)};

	widen_full_fields(extensions, wide);
	*offset += DIRECTORY_ENTRY + name.length + extensions.length + comment;

	Bytes header = record_at(file, wide[2], LOCAL_HEADER, "PK\3\4");
	uint64_t start = wide[2] + LOCAL_HEADER + field(header, 26, 2) + field(header, 28, 2);
	ZipMember member = {member_name(name),
	                    {slice(file, start, wide[1]), method == STORED_METHOD ? STORED : DEFLATED,
	                     (double) wide[0], (uint32_t) field(entry, 16, 4)}};

	if (flags & ENCRYPTED_FLAG)
		member.obstacle = "has a password";
	else if (method != STORED_METHOD && method != DEFLATE_METHOD)
		member.obstacle = "is packed by a method other than Deflate";
	return member;
}

ZipArchive
read_zip_directory(Bytes file)
{
	size_t end_offset = end_record_offset(file);
	Bytes end = slice(file, end_offset, END_RECORD);
	uint64_t count = field(end, 10, 2), offset = field(end, 16, 4), packed = 0;

	if (end_offset >= ZIP64_LOCATOR && starts_with(slice(file, end_offset - ZIP64_LOCATOR, 4), "PK\6\7"))
	{
		end = record_at(file, field(file, end_offset - ZIP64_LOCATOR + 8, 8), ZIP64_END_RECORD, "PK\6\6");
		count = field(end, 32, 8);
		offset = field(end, 48, 8);
	}
	check_file_limit((double) count, MAX_ARCHIVE_MEMBERS, "members of an archive");

	ZipArchive archive = {(int) count, NEW(ZipMember, count)};

	for (int i = 0; i < archive.count; i++)
	{
		core_check_cancel();
		archive.members[i] = read_entry(file, &offset);
		packed += archive.members[i].packed.bytes.length;
	}
	if (packed > file.length)
		refuse_damaged("its members overlap");
	return archive;
}

const ZipMember *
member_named(const ZipArchive *archive, const char *name)
{
	core_check_cancel();
	for (int i = 0; i < archive->count; i++)
		if (is_same_word(archive->members[i].name, name))
			return &archive->members[i];
	return NULL;
}

const Packed *
contents_of(const ZipMember *member)
{
	if (member->obstacle)
		refuse_file(0, core_format("the member %s %s", quoted(member->name), member->obstacle),
		            "Unpack the archive, and give the file in it.");
	return &member->packed;
}
