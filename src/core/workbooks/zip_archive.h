/* The directory of a zip archive, as PKWARE's application note (APPNOTE.TXT, section 4) lays it out. */
#pragma once

#include "core/workbooks/unpacking.h"

typedef struct ZipMember
{
	const char *name; /* in UTF-8, with forward slashes */
	Packed packed;
	const char *obstacle; /* why it cannot be unpacked, or NULL */
} ZipMember;

typedef struct ZipArchive
{
	int count;
	ZipMember *members;
} ZipArchive;

ZipArchive read_zip_directory(Bytes file);
/* Letter case does not count. NULL if there is none. */
const ZipMember *member_named(const ZipArchive *archive, const char *name);
/* Refuses a member that has an obstacle. */
const Packed *contents_of(const ZipMember *member);
