/* Values of any type as words of an accumulator's key, and back as sorted text. */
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
	bool
	    has_respellings; /* some label came in two spellings, such as 65 and 65.0, and so in separate cells */
} Labels;

/* Where an accumulator's keys hold a label. */
typedef struct LabelColumn
{
	const Accumulator *cells;
	const Dictionary *dictionary;
	LabelType type;
	int word;
	int null_word; /* the key word that is not zero for a NULL label, or -1 */
	int limit;     /* on the distinct labels */
} LabelColumn;

LabelType label_type(Oid type, Oid collation);

/* A value as text, in the same words whatever the connection's settings. */
char *fixed_spelling(const LabelType *type, Datum value);

/* For the same in every row of a large table. A numeric has no trailing zeros, so that 65.0 is 65. */
typedef struct Speller
{
	LabelType type;
	bool is_plain; /* its output function alone spells it */
	FmgrInfo output;
} Speller;

Speller *new_speller(LabelType type, MemoryContext context);

/* The text need not end in a zero byte. */
const char *spelt_label(Speller *speller, Datum value, size_t *length);

Dictionary *new_dictionary(MemoryContext context);
uint64 dictionary_word(Dictionary *dictionary, const char *bytes, size_t length);
const char *dictionary_bytes(const Dictionary *dictionary, uint64 word, size_t *length);

/* In the order of the type and its collation, which choose the reference of a factor. */
Labels category_labels(LabelColumn column);
/* Text goes by its bytes, as the order of groups settles ties and the order of random draws. */
Labels group_labels(LabelColumn column);
/* Adds up the cells that differ only in the spelling of this label. The ranks become those of the result. */
Accumulator with_one_spelling(const Accumulator *cells, Labels *labels, int word);
/* Refuses a label that is too long, before it is unpacked. */
const char *unpacked_label(Datum value);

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
			bytes = unpacked_label(value);
		*length = VARSIZE_ANY_EXHDR(bytes);
		return VARDATA_ANY(bytes);
	}
	*length = type->length > 0 ? (size_t) type->length : strlen(bytes);
	return bytes;
}
