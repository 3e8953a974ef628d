/* Inflating a gzip file or a member of a zip archive, piece by piece, with zlib. */
#pragma once

#include "core/base/runtime.h"

typedef struct Bytes
{
	const char *data;
	size_t length;
} Bytes;

typedef enum Packing
{
	STORED,
	DEFLATED,
	GZIPPED
} Packing;

typedef struct Packed
{
	Bytes bytes;
	Packing packing;
	/* What an archive says of its member when unpacked. A gzip file checks itself. */
	double size;
	uint32_t checksum;
} Packed;

typedef struct Unpacker Unpacker;

/* `total` counts all that was unpacked from one file, which must stay within the limit of a file's size. */
Unpacker *start_unpacking(const Packed *packed, double *total);
/* Returns zero at the end. */
size_t unpack_piece(Unpacker *unpacker, char *piece, size_t room);
/* Both end the bytes with a zero. */
Bytes unpack_all(const Packed *packed, double *total);
Bytes unpack_beginning(const Packed *packed, size_t length);

_Noreturn void refuse_damaged(const char *what_is_wrong);

static inline bool
starts_with(Bytes bytes, const char *start)
{
	return bytes.length >= strlen(start) && memcmp(bytes.data, start, strlen(start)) == 0;
}
