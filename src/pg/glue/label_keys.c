#include "pg/glue/label_keys.h"

#include "catalog/pg_collation.h"
#include "catalog/pg_type.h"
#include "common/hashfn.h"
#include "utils/guc.h"
#include "utils/lsyscache.h"
#include "utils/typcache.h"

#include "core/base/arrays.h"
#include "utils/builtins.h"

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
		check_label_length(length);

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

const char *
unpacked_label(Datum value)
{
	check_label_length(unpacked_size(value));
	return (const char *) PG_DETOAST_DATUM_PACKED(value);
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

static bool
has_one_spelling(Oid type)
{
	static const Oid types[] = {TEXTOID, VARCHAROID, BPCHAROID, BOOLOID,
	                            INT2OID, INT4OID,    INT8OID,   NUMERICOID};

	for (int i = 0; i < COUNT_OF(types); i++)
		if (type == types[i])
			return true;
	return type_is_enum(type);
}

/* Makes the settings that change how values are written the same for every connection, until AtEOXact_GUC. */
static int
fix_spelling(const LabelType *type)
{
	static const char *const settings[][2] = {
	    {"DateStyle", "ISO, YMD"},     {"IntervalStyle", "postgres"},   {"TimeZone", "UTC0"},
	    {"extra_float_digits", "1"},   {"bytea_output", "hex"},         {"lc_monetary", "C"},
	    {"search_path", "pg_catalog"}, {"quote_all_identifiers", "off"}};
	int level = NewGUCNestLevel();
	bool is_fixed = has_one_spelling(type->type);

	for (int i = 0; i < COUNT_OF(settings) && !is_fixed; i++)
		set_config_option(settings[i][0], settings[i][1], PGC_USERSET, PGC_S_SESSION, GUC_ACTION_SAVE, true,
		                  0, false);
	return level;
}

/* As a cast to text writes it. */
static char *
label_text(const LabelType *type, Oid output, Datum value)
{
	if (type->type == BOOLOID)
		return pstrdup(DatumGetBool(value) ? "true" : "false");

	char *text = OidOutputFunctionCall(output, value);

	for (size_t end = strlen(text); type->type == BPCHAROID && end > 0 && text[end - 1] == ' '; end--)
		text[end - 1] = '\0';
	return text;
}

char *
fixed_spelling(const LabelType *type, Datum value)
{
	int settings_level = fix_spelling(type);
	Oid output;
	bool is_varlena;

	getTypeOutputInfo(type->type, &output, &is_varlena);

	char *text = label_text(type, output, value);

	AtEOXact_GUC(true, settings_level);
	return text;
}

Speller *
new_speller(LabelType type, MemoryContext context)
{
	Speller *speller = MemoryContextAllocZero(context, sizeof(Speller));
	Oid output;
	bool is_varlena;

	speller->type = type;
	speller->is_plain = has_one_spelling(type.type) && type.type != BOOLOID && type.type != BPCHAROID;
	getTypeOutputInfo(type.type, &output, &is_varlena);
	fmgr_info_cxt(output, &speller->output, context);
	return speller;
}

const char *
spelt_label(Speller *speller, Datum value, size_t *length)
{
	const char *text;

	if (speller->type.length == -1)
	{
		text = label_bytes(&speller->type, value, length);
		check_label_length(*length);
		if (speller->type.type == TEXTOID || speller->type.type == VARCHAROID)
			return text;
	}
	if (speller->type.type == NUMERICOID)
		value = DirectFunctionCall1(numeric_trim_scale, value);
	text = speller->is_plain ? OutputFunctionCall(&speller->output, value)
	                         : fixed_spelling(&speller->type, value);
	*length = strlen(text);
	check_label_length(*length);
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

/* The distinct words as labels, in order. Each cell's rank is set to its word's place of arrival. */
static Label *
sorted_labels(const LabelColumn *column, int *ranks, int *count)
{
	Accumulator distinct;
	Oid output;
	bool is_varlena;

	accumulator_init(&distinct, (CellShape){1, 0, 0});
	for (int cell = 0; cell < column->cells->count; cell++)
	{
		const uint64_t *key = cell_key(column->cells, cell);
		bool is_null = column->null_word >= 0 && key[column->null_word];

		ranks[cell] = is_null ? -1 : accumulator_cell(&distinct, &key[column->word], 1);
		if (distinct.count > column->limit)
			check_limit(distinct.count, column->limit, "groups or categories");
	}

	Label *sorted = NEW(Label, distinct.count);
	int settings_level = fix_spelling(&column->type);

	getTypeOutputInfo(column->type.type, &output, &is_varlena);
	for (int i = 0; i < distinct.count; i++)
	{
		Datum value = label_value(column->dictionary, &column->type, *cell_key(&distinct, i));

		core_check_cancel();
		sorted[i] = (Label){value, label_text(&column->type, output, value), i};
		check_label_length(strlen(sorted[i].text));
	}
	AtEOXact_GUC(true, settings_level);
	core_sort(sorted, distinct.count, sizeof(Label), compare_labels, (void *) &column->type);
	*count = distinct.count;
	return sorted;
}

static void
renumber_ranks(Labels *labels, int cell_count, const int *new_ranks)
{
	for (int cell = 0; cell < cell_count; cell++)
		if (labels->ranks[cell] >= 0)
			labels->ranks[cell] = new_ranks[labels->ranks[cell]];
}

Labels
category_labels(LabelColumn column)
{
	Labels labels = {.ranks = NEW(int, column.cells->count)};
	int spellings;
	const Label *sorted = sorted_labels(&column, labels.ranks, &spellings);
	int *rank_by_arrival = NEW(int, spellings);

	labels.names = NEW(const char *, spellings);
	for (int i = 0; i < spellings; i++)
	{
		if (i == 0 || compare_values(&sorted[i - 1], &sorted[i], &column.type) != 0)
			labels.names[labels.count++] = sorted[i].text;
		rank_by_arrival[sorted[i].arrival] = labels.count - 1;
	}
	renumber_ranks(&labels, column.cells->count, rank_by_arrival);
	labels.has_respellings = labels.count < spellings;
	return labels;
}

/* Rows and jsonb take no collation themselves, but compare the texts within them by one. */
static bool
may_hold_text(Oid type)
{
	Oid element = get_base_element_type(type);

	if (OidIsValid(element))
		type = getBaseType(element);
	return type_is_collatable(type) || type_is_rowtype(type) || type == JSONBOID;
}

Labels
group_labels(LabelColumn column)
{
	Labels labels = category_labels(column);

	if (!may_hold_text(column.type.type))
		return labels;

	const int *order = order_by_name(labels.names, labels.count);
	const char **names = NEW(const char *, labels.count);
	int *new_ranks = NEW(int, labels.count);

	for (int rank = 0; rank < labels.count; rank++)
	{
		names[rank] = labels.names[order[rank]];
		new_ranks[order[rank]] = rank;
	}
	labels.names = names;
	renumber_ranks(&labels, column.cells->count, new_ranks);
	return labels;
}

Accumulator
with_one_spelling(const Accumulator *cells, Labels *labels, int word)
{
	Accumulator merged;

	if (!labels->has_respellings)
		return *cells;

	uint64_t *key = NEW(uint64_t, cells->shape.key_words);

	accumulator_init(&merged, cells->shape);
	for (int cell = 0; cell < cells->count; cell++)
	{
		core_check_cancel();
		memcpy(key, cell_key(cells, cell), cells->shape.key_words * sizeof(uint64_t));
		key[word] = (uint64_t) labels->ranks[cell];
		labels->ranks[accumulator_merge(&merged, key, cell_sums(cells, cell))] = labels->ranks[cell];
	}
	return merged;
}
