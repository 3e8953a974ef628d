#include "core/workbooks/unpacking.h"

#define ZLIB_CONST
#include <zlib.h>

#include "core/base/limits.h"
#include "core/files/findings.h"

/* So many bytes go in or come out between two looks for a cancel. */
#define PIECE_BYTES 262144
/* Added to zlib's window size, this asks for gzip's header and checksum. */
#define WITH_GZIP_HEADER 16

struct Unpacker
{
	Packed packed;
	Bytes left;
	z_stream stream;
	bool is_done;
	double size, *total;
	uLong checksum;
};

void
refuse_damaged(const char *what_is_wrong)
{
	refuse_file(0, core_format("the file is damaged: %s", what_is_wrong), "Download it again.");
}

/* zlib's memory is the host's, so an error or a cancel leaks nothing. */
static voidpf
allocate(voidpf unused, uInt count, uInt size)
{
	return core_alloc(count, size);
}

static void
leave_to_host(voidpf unused, voidpf block)
{
}

Unpacker *
start_unpacking(const Packed *packed, double *total)
{
	Unpacker *unpacker = NEW(Unpacker, 1);
	int window = packed->packing == GZIPPED ? MAX_WBITS + WITH_GZIP_HEADER : -MAX_WBITS;

	*unpacker = (Unpacker){*packed, packed->bytes, {.zalloc = allocate, .zfree = leave_to_host}};
	unpacker->total = total;
	if (packed->packing != STORED && inflateInit2(&unpacker->stream, window) != Z_OK)
		core_fail(FAULT_VALUE, "Build mortineq again on this machine.", "zlib could not be started");
	return unpacker;
}

static void
pass_over(Bytes *bytes, size_t length)
{
	bytes->data += length;
	bytes->length -= length;
}

static size_t
copy_piece(Unpacker *unpacker, char *piece, size_t room)
{
	size_t length = room < unpacker->left.length ? room : unpacker->left.length;

	memcpy(piece, unpacker->left.data, length);
	pass_over(&unpacker->left, length);
	unpacker->is_done = unpacker->left.length == 0;
	return length;
}

static size_t
inflate_piece(Unpacker *unpacker, char *piece, size_t room)
{
	z_stream *stream = &unpacker->stream;
	uInt offered = unpacker->left.length < PIECE_BYTES ? (uInt) unpacker->left.length : PIECE_BYTES;

	stream->next_in = (const Bytef *) unpacker->left.data;
	stream->avail_in = offered;
	stream->next_out = (Bytef *) piece;
	stream->avail_out = (uInt) room;

	int outcome = inflate(stream, Z_NO_FLUSH);

	pass_over(&unpacker->left, offered - stream->avail_in);
	if (outcome != Z_OK && outcome != Z_STREAM_END)
		refuse_damaged(outcome == Z_BUF_ERROR ? "it ends too early" : "it cannot be unpacked");
	unpacker->is_done = outcome == Z_STREAM_END;
	/* Gzip files that were joined end to end make one file. */
	if (unpacker->is_done && unpacker->packed.packing == GZIPPED && starts_with(unpacker->left, "\x1f\x8b"))
		unpacker->is_done = inflateReset(stream) != Z_OK;
	return room - stream->avail_out;
}

size_t
unpack_piece(Unpacker *unpacker, char *piece, size_t room)
{
	size_t length = 0;

	room = room < PIECE_BYTES ? room : PIECE_BYTES;
	while (length == 0 && !unpacker->is_done)
	{
		core_check_cancel();
		length = unpacker->packed.packing == STORED ? copy_piece(unpacker, piece, room)
		                                            : inflate_piece(unpacker, piece, room);
	}
	unpacker->size += (double) length;
	*unpacker->total += (double) length;
	check_file_limit(*unpacker->total, MAX_FILE_BYTES, "bytes in a file when it is unpacked");
	if (unpacker->packed.packing == GZIPPED)
		return length;
	unpacker->checksum = crc32(unpacker->checksum, (const Bytef *) piece, (uInt) length);
	if (unpacker->is_done &&
	    (unpacker->size != unpacker->packed.size || unpacker->checksum != unpacker->packed.checksum))
		refuse_damaged("its checksum is wrong");
	return length;
}

static Bytes
unpack_up_to(const Packed *packed, size_t most, double *total)
{
	Unpacker *unpacker = start_unpacking(packed, total);
	size_t length = 0, room = most < PIECE_BYTES ? most : PIECE_BYTES;
	char *data = NEW(char, room + 1);

	while (!unpacker->is_done && length < most)
	{
		if (length == room)
			data = core_resize(data, (room = 2 * room < most ? 2 * room : most) + 1, 1);
		length += unpack_piece(unpacker, data + length, room - length);
	}
	data[length] = '\0';
	return (Bytes){data, length};
}

Bytes
unpack_all(const Packed *packed, double *total)
{
	check_file_limit(*total + packed->size, MAX_FILE_BYTES, "bytes in a file when it is unpacked");
	return unpack_up_to(packed, MAX_FILE_BYTES + 1, total);
}

Bytes
unpack_beginning(const Packed *packed, size_t length)
{
	double total = 0;

	return unpack_up_to(packed, length, &total);
}
