#include "pg/glue/label_keys.h"

#include "catalog/pg_collation.h"
#include "catalog/pg_type.h"
#include "common/hashfn.h"
#include "utils/guc.h"
#include "utils/lsyscache.h"
#include "utils/typcache.h"

LabelType
label_type(Oid type, Oid collation)
{
	LabelType label = {.type = getBaseType(type),
	                   .collation = OidIsValid(collation) ? collation : DEFAULT_COLLATION_OID};

	get_typlenbyval(label.type, &label.length, &label.by_value);
	return label;
}

Dictionary *
new_dictionary(MemoryContext context)
{
	MemoryContext caller = MemoryContextSwitchTo(context);
	Dictionary *dictionary = NEW(Dictionary, 1);

	accumulator_init(&dictionary->index, (CellShape){1, 0, 1});
	initStringInfo(&dictionary->pool);
	MemoryContextSwitchTo(caller);
	return dictionary;
}

const char *
dictionary_bytes(const Dictionary *dictionary, uint64 word, size_t *length)
{
	const char *entry = dictionary->pool.data + (word >> 8);
	uint16 stored;

	memcpy(&stored, entry, sizeof stored);
	*length = stored;
	return entry + sizeof stored;
}

uint64
dictionary_word(Dictionary *dictionary, const char *bytes, size_t length)
{
	if (unlikely(length > MAX_LABEL_BYTES))
		check_limit((double) length, MAX_LABEL_BYTES, "bytes in a label");

	/* Labels with the same hash take successive keys. */
	for (uint64_t key = (uint64) hash_bytes((const unsigned char *) bytes, (int) length) << 32;; key++)
	{
		int known = dictionary->index.count, cell = accumulator_cell(&dictionary->index, &key, 1);
		double *place = cell_plains(&dictionary->index, cell);
		size_t held_length;

		if (cell == known)
		{
			check_limit((double) dictionary->pool.len + (double) length, MAX_ALL_LABEL_BYTES,
			            "bytes of labels");
			*place = dictionary->pool.len;
			appendBinaryStringInfo(&dictionary->pool, (const char *) &(uint16){length}, sizeof(uint16));
			appendBinaryStringInfo(&dictionary->pool, bytes, (int) length);
		}

		uint64 word = (uint64) *place << 8 | LONG_LABEL;
		const char *held = dictionary_bytes(dictionary, word, &held_length);

		if (held_length == length && memcmp(held, bytes, length) == 0)
			return word;
	}
}

static Datum
label_value(const Dictionary *dictionary, const LabelType *type, uint64 word)
{
	if (type->by_value)
		return (Datum) word;

	size_t length = word & 0xFF, header = type->length == -1 ? VARHDRSZ : 0;
	const char *bytes = is_long_label(word) ? dictionary_bytes(dictionary, word, &length) : NULL;
	char *value = NEW(char, VARHDRSZ + length + 1);

	for (size_t i = 0; i < length; i++)
		value[header + i] = (char) (bytes ? bytes[i] : (char) (word >> (8 * i + 8)));
	if (header)
		SET_VARSIZE(value, header + length);
	return PointerGetDatum(value);
}

/* Makes the settings that change how values are written the same for every connection, until AtEOXact_GUC. */
static int
fix_spelling(const LabelType *type)
{
	static const char *const settings[][2] = {{"DateStyle", "ISO, YMD"}, {"IntervalStyle", "postgres"},
	                                          {"TimeZone", "UTC0"},      {"extra_float_digits", "1"},
	                                          {"bytea_output", "hex"},   {"lc_monetary", "C"}};
	int level = NewGUCNestLevel();
	bool has_one_spelling = type->type == TEXTOID || type->type == VARCHAROID || type->type == INT4OID;

	for (int i = 0; i < COUNT_OF(settings) && !has_one_spelling; i++)
		set_config_option(settings[i][0], settings[i][1], PGC_USERSET, PGC_S_SESSION, GUC_ACTION_SAVE, true,
		                  0, false);
	return level;
}

/* As a cast to text writes it. */
static const char *
label_text(const LabelType *type, Oid output, Datum value)
{
	if (type->type == BOOLOID)
		return DatumGetBool(value) ? "true" : "false";

	char *text = OidOutputFunctionCall(output, value);

	for (size_t end = strlen(text); type->type == BPCHAROID && end > 0 && text[end - 1] == ' '; end--)
		text[end - 1] = '\0';
	return text;
}

typedef struct Label
{
	Datum value;
	const char *text;
	int arrival;
} Label;

static int
compare_values(const Label *a, const Label *b, const LabelType *type)
{
	TypeCacheEntry *entry = lookup_type_cache(type->type, TYPECACHE_CMP_PROC_FINFO);

	if (!OidIsValid(entry->cmp_proc_finfo.fn_oid))
		return strcmp(a->text, b->text);
	return DatumGetInt32(FunctionCall2Coll(&entry->cmp_proc_finfo, type->collation, a->value, b->value));
}

/* Of equal values that are written differently, such as 1 and 1.0, the same one always comes first. */
static int
compare_labels(const void *a, const void *b, void *type)
{
	int order = compare_values(a, b, type);

	return order ? order : strcmp(((const Label *) a)->text, ((const Label *) b)->text);
}

Labels
resolve_labels(const Accumulator *cells, const Dictionary *dictionary, const LabelType *type, int word,
               int null_word)
{
	Labels labels = {.ranks = NEW(int, cells->count)};
	Accumulator distinct;
	Oid output;
	bool is_varlena;

	accumulator_init(&distinct, (CellShape){1, 0, 0});
	for (int cell = 0; cell < cells->count; cell++)
	{
		const uint64_t *key = cell_key(cells, cell);

		labels.ranks[cell] =
		    null_word >= 0 && key[null_word] ? -1 : accumulator_cell(&distinct, &key[word], 1);
		if (distinct.count > MAX_GROUPS)
			check_limit(distinct.count, MAX_GROUPS, "groups or categories");
	}

	Label *sorted = NEW(Label, distinct.count);
	int *rank_by_arrival = NEW(int, distinct.count);

	int settings_level = fix_spelling(type);

	getTypeOutputInfo(type->type, &output, &is_varlena);
	for (int i = 0; i < distinct.count; i++)
	{
		Datum value = label_value(dictionary, type, *cell_key(&distinct, i));

		core_check_cancel();
		sorted[i] = (Label){value, label_text(type, output, value), i};
	}
	AtEOXact_GUC(true, settings_level);
	core_sort(sorted, distinct.count, sizeof(Label), compare_labels, (void *) type);
	labels.names = NEW(const char *, distinct.count);
	for (int i = 0; i < distinct.count; i++)
	{
		if (i == 0 || compare_values(&sorted[i - 1], &sorted[i], type) != 0)
			labels.names[labels.count++] = sorted[i].text;
		rank_by_arrival[sorted[i].arrival] = labels.count - 1;
	}
	for (int cell = 0; cell < cells->count; cell++)
		if (labels.ranks[cell] >= 0)
			labels.ranks[cell] = rank_by_arrival[labels.ranks[cell]];
	return labels;
}
