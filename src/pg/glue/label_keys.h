/* Values of any type as words of an accumulator's key, and back as text in the type's own order. */
#pragma once

#include "pg/glue/call.h"

#include "access/tupmacs.h"
#include "lib/stringinfo.h"

#include "core/base/accumulator.h"

typedef struct LabelType
{
	Oid type, collation;
	int16 length;
	bool by_value;
} LabelType;

typedef struct Dictionary
{
	Accumulator index;   /* from a hash and an attempt to a place in the pool */
	StringInfoData pool; /* each label's length, then its bytes */
} Dictionary;

/* The distinct labels in one key word, and the rank of each cell's label; -1 where the label is NULL. */
typedef struct Labels
{
	int count;
	const char **names;
	int *ranks;
} Labels;

LabelType label_type(Oid type, Oid collation);

Dictionary *new_dictionary(MemoryContext context);
uint64 dictionary_word(Dictionary *dictionary, const char *bytes, size_t length);
const char *dictionary_bytes(const Dictionary *dictionary, uint64 word, size_t *length);

/* `null_word` is the key word that is not zero for a NULL label, or -1. */
Labels resolve_labels(const Accumulator *cells, const Dictionary *dictionary, const LabelType *type, int word,
                      int null_word);

/* A word's low byte is the length of a label that fits in the rest, or this mark before a place in the pool.
 */
#define LONG_LABEL 0xFF

static inline bool
is_long_label(uint64 word)
{
	return (word & 0xFF) == LONG_LABEL;
}

static inline uint64
short_label_word(const char *bytes, size_t length)
{
	uint64 word = length;

	for (size_t i = 0; i < length; i++)
		word |= (uint64) (unsigned char) bytes[i] << (8 * i + 8);
	return word;
}

static inline const char *
label_bytes(const LabelType *type, Datum value, size_t *length)
{
	const char *bytes = DatumGetPointer(value);

	if (type->length == -1)
	{
		if (unlikely(VARATT_IS_EXTERNAL(bytes) || VARATT_IS_COMPRESSED(bytes)))
			bytes = (const char *) PG_DETOAST_DATUM_PACKED(value);
		*length = VARSIZE_ANY_EXHDR(bytes);
		return VARDATA_ANY(bytes);
	}
	*length = type->length > 0 ? (size_t) type->length : strlen(bytes);
	return bytes;
}
