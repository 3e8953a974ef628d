#include "pg/glue/status_reader.h"

#include "utils/builtins.h"

#define NO_CODE STATUS_NAMES

/* The doubts about the input that 0.1.0 and 0.2.0 stored, by words that only they hold. */
static const struct
{
	const char *words;
	StatusName code;
} earlier_doubts[] = {
    {"rows repeat the same exposure", STATUS_repeated_exposure},
    {"the rows seem to include their own totals", STATUS_total_rows},
    {"is the sum of the other groups", STATUS_total_group},
    {"the groups have one exposure", STATUS_shared_exposure},
    {"see that deaths come before exposure", STATUS_swapped_columns},
    {"give rates per person-year", STATUS_rate_too_high},
    {"holds as much as all other ages together", STATUS_total_as_age},
    {"rows may be missing within ages", STATUS_missing_rows},
    {"have no exposure; find their population", STATUS_unmatched_deaths},
    {"join them with pair_counts", STATUS_unmatched_exposure},
    {"seems to hold some rows' open band", STATUS_open_band_within},
    {"people live implausibly long", STATUS_implausible_lifespan},
    {"were skipped and may hold a record", STATUS_skipped_cells},
    {"rows with no age or period were skipped", STATUS_skipped_rows},
};

size_t
bracketed_word_length(const char *open)
{
	size_t length = strspn(open + 1, "abcdefghijklmnopqrstuvwxyz_0123456789");

	return open[length + 1] == ']' ? length : 0;
}

static StatusName
code_named(const char *word, size_t length)
{
	for (StatusName name = 0; name < STATUS_NAMES; name++)
	{
		const StatusEntry *entry = &status_entries[name];

		if (entry->number > 0 && strncmp(entry->name, word, length) == 0 && entry->name[length] == '\0')
			return name;
	}
	return NO_CODE;
}

static Status
read_code_set(const char *digits, size_t count)
{
	static const char hexadecimal[] = "0123456789abcdef";
	Status status = NULL;

	for (StatusName name = 0; name < STATUS_NAMES; name++)
	{
		size_t number = status_entries[name].number;
		const char *digit = number > 0 && number / 4 < count ? strchr(hexadecimal, digits[number / 4]) : NULL;

		if (digit && ((digit - hexadecimal) >> number % 4 & 1))
			add_status(&status, stored_status(name, ""));
	}
	return status;
}

/* The notes that "[word]" stands for, with the words before it; or NULL if it is no code. */
static Status
read_bracket(const char *words, const char *open, size_t length)
{
	size_t prefix = strlen(CODE_SET_PREFIX), words_length = open - words;
	StatusName code = length > 0 ? code_named(open + 1, length) : NO_CODE;

	if (length > prefix && strncmp(open + 1, CODE_SET_PREFIX, prefix) == 0)
		return read_code_set(open + 1 + prefix, length - prefix);
	/* In a status of an earlier version, a group's label is followed by a colon. */
	if (code == NO_CODE || open[length + 2] == ':')
		return NULL;
	while (words_length > 0 && words[words_length - 1] == ' ')
		words_length--;
	return stored_status(code, pnstrdup(words, words_length));
}

static Status
read_uncoded(const char *words)
{
	Status status = NULL;

	for (int i = 0; i < COUNT_OF(earlier_doubts); i++)
		if (strstr(words, earlier_doubts[i].words))
			add_status(&status, stored_status(earlier_doubts[i].code, status ? "" : words));
	return status ? status : stored_status(STATUS_uncoded, words);
}

Status
read_status(const char *text)
{
	Status status = NULL;

	if (!text)
		return NULL;
	for (const char *open = strchr(text, '['); open; open = strchr(open + 1, '['))
	{
		size_t length = bracketed_word_length(open);
		Status notes = read_bracket(text, open, length);

		core_check_cancel();
		if (!notes)
			continue;
		add_status(&status, notes);
		text = open + length + 2;
		text += strspn(text, ";, ");
	}
	return *text ? joined_statuses(status, read_uncoded(text)) : status;
}

Status
status_of_datum(Datum value)
{
	check_limit((double) unpacked_size(value), MAX_STORED_TEXT_BYTES, "bytes in a text field");
	return read_status(TextDatumGetCString(value));
}

StatusName
code_called(const char *name)
{
	StatusName code = code_named(name, strlen(name));

	if (code == NO_CODE)
		core_fail(FAULT_VALUE, "status_catalog() lists the codes.", "unknown status code \"%s\"", name);
	return code;
}
