#include "pg/glue/status_writer.h"

#include "lib/stringinfo.h"
#include "mb/pg_wchar.h"
#include "pg/glue/signature.h"
#include "pg/glue/status_reader.h"

#define MOST_ARGUMENTS 4
#define LONGEST_NAME 60
#define ELLIPSIS "..."

typedef struct Writer
{
	StringInfoData text;
	Advisee advisee;
	int names_shown;

} Writer;

/* A note while it is written, with the names of its arguments in the order in which they were met. */
typedef struct Sentence
{
	const Note *note;
	bool is_beyond_options;
	int name_count;
	const char *names[MOST_ARGUMENTS];
} Sentence;

static void write_note(Writer *writer, const Note *note, bool is_beyond_options);

static void
append_clipped(StringInfo text, const char *part, int most)
{
	int length = (int) strnlen(part, most + 1);

	if (length <= most)
	{
		appendStringInfoString(text, part);
		return;
	}
	appendBinaryStringInfo(text, part, pg_mbcliplen(part, length, most - (int) strlen(ELLIPSIS)));
	appendStringInfoString(text, ELLIPSIS);
}

static void
write_names(Writer *writer, const NameList *list, int first)
{
	int end = Min(list->count, Min(first + writer->names_shown, NAMES_SHOWN));

	for (int i = first; i < end; i++)
	{
		appendStringInfoString(&writer->text, i > first ? ", " : "");
		append_clipped(&writer->text, list->shown[i], LONGEST_NAME);
	}
	if (list->count > end)
		appendStringInfo(&writer->text, " and %d more", list->count - end);
}

/* Takes the text after a '<'. NULL if the note has no such argument. */
static const NoteArgument *
named_argument(Sentence *sentence, const char *name)
{
	size_t length = strcspn(name, ":>");
	int place = 0;

	while (place < sentence->name_count && !(strcspn(sentence->names[place], ":>") == length &&
	                                         strncmp(sentence->names[place], name, length) == 0))
		place++;
	if (place >= Min(sentence->note->argument_count, MOST_ARGUMENTS))
		return NULL;
	if (place == sentence->name_count)
		sentence->names[sentence->name_count++] = name;
	return &sentence->note->arguments[place];
}

/* The format is what follows the argument's name: ":.1f>", ":.3g>" or just ">". */
static void
write_number(Writer *writer, double number, const char *format)
{
	if (format[0] != ':')
		appendStringInfo(&writer->text, "%.*g", number == floor(number) ? 15 : 6, number);
	else if (format[3] == 'f')
		appendStringInfo(&writer->text, "%.*f", format[2] - '0', number);
	else
		appendStringInfo(&writer->text, "%.*g", format[2] - '0', number);
}

static void
write_argument(Writer *writer, Sentence *sentence, const char *name)
{
	const NoteArgument *argument = named_argument(sentence, name);
	int length = (int) strcspn(name, ":>");

	if (!argument)
		appendStringInfo(&writer->text, "<%.*s>", length, name);
	else if (argument->text)
		append_clipped(&writer->text, argument->text, MAX_STATUS_BYTES);
	else if (argument->names)
		write_names(writer, argument->names, 0);
	else if (argument->reason)
		write_note(writer, argument->reason, true);
	else
		write_number(writer, argument->number, name + length);
}

/* Takes the text after a backtick, which may name the option through an argument. */
static const char *
option_at(Sentence *sentence, const char *start)
{
	const NoteArgument *argument = *start == '<' ? named_argument(sentence, start + 1) : NULL;

	return argument ? argument->text : pnstrdup(start, strcspn(start, "`"));
}

/* The option as the function spells it, or NULL if it has none such. */
static const char *
offered_option(const Advisee *advisee, const char *option)
{
	if (advisee->has_every_option || (advisee->other_option && strcmp(option, advisee->other_option) == 0))
		return option;
	if (!advisee->call || (advisee->ruled_out && strcmp(option, advisee->ruled_out) == 0))
		return NULL;
	if (has_arg(advisee->call, option))
		return option;
	return strcmp(option, "from_age") == 0 && has_arg(advisee->call, "at_age") ? "at_age" : NULL;
}

/* Writes a message, or one form of a cure. Returns whether the function has each option in it. */
static bool
write_form(Writer *writer, Sentence *sentence, const char *form)
{
	bool has_options = true;

	for (const char *at = form; *at && *at != '|'; at++)
		if (*at == '<')
		{
			write_argument(writer, sentence, at + 1);
			at = strchr(at, '>');
		}
		else if (*at == '`')
		{
			const char *option = option_at(sentence, at + 1);
			const char *offered =
			    sentence->is_beyond_options ? NULL : offered_option(&writer->advisee, option);

			appendStringInfoString(&writer->text, offered ? offered : option);
			has_options &= offered != NULL;
			at = strchr(at + 1, '`');
		}
		else
			appendStringInfoChar(&writer->text, *at);
	return has_options;
}

static void
cut_back(StringInfo text, int length)
{
	text->len = length;
	text->data[length] = '\0';
}

/* A message that ends in a full stop, or in "so", runs on into its cure. */
static const char *
cure_separator(const char *message)
{
	size_t length = strlen(message);

	return message[length - 1] == '.' || strcmp(message + length - strlen(" so"), " so") == 0 ? " " : "; ";
}

static void
write_cure(Writer *writer, Sentence *sentence)
{
	const StatusEntry *entry = &status_entries[sentence->note->wording];
	const char *form = entry->cure ? entry->cure : status_entries[sentence->note->code].cure;
	int without_cure = writer->text.len;

	while (*form)
	{
		appendStringInfoString(&writer->text, cure_separator(entry->message));
		if (write_form(writer, sentence, form))
			return;
		cut_back(&writer->text, without_cure);
		form += strcspn(form, "|");
		form += *form == '|';
	}
}

static void
write_groups(Writer *writer, const Note *note)
{
	if (!note->differs)
		write_names(writer, note->groups, 0);
	else
	{
		append_clipped(&writer->text, note->groups->shown[0], LONGEST_NAME);
		appendStringInfoString(&writer->text, " (and likewise ");
		write_names(writer, note->groups, 1);
		appendStringInfoChar(&writer->text, ')');
	}
	appendStringInfoString(&writer->text, ": ");
}

static void
write_note(Writer *writer, const Note *note, bool is_beyond_options)
{
	Sentence sentence = {note, is_beyond_options || note->is_beyond_options};

	if (note->groups)
	{
		write_groups(writer, note);
		write_note(writer, note->of_group, sentence.is_beyond_options);
	}
	else if (note->words)
		append_clipped(&writer->text, note->words, MAX_STATUS_BYTES);
	else
	{
		write_form(writer, &sentence, status_entries[note->wording].message);
		write_cure(writer, &sentence);
	}
}

/* A label such as "[few_deaths]" gets round brackets, so that it cannot pass for a code. */
static void
disarm_brackets(char *words)
{
	for (char *open = strchr(words, '['); open; open = strchr(open + 1, '['))
	{
		size_t length = bracketed_word_length(open);

		if (length == 0)
			continue;
		open[0] = '(';
		open[length + 1] = ')';
	}
}

static char *
words_of(const Note *note, Advisee advisee, int names_shown)
{
	Writer writer = {.advisee = advisee, .names_shown = names_shown};

	initStringInfo(&writer.text);
	write_note(&writer, note, false);
	disarm_brackets(writer.text.data);
	return writer.text.data;
}

char *
note_words(const Note *note)
{
	return words_of(note, (Advisee){0}, NAMES_SHOWN);
}

/* A status's notes, the gravest first, and otherwise in the order in which they arose. */
typedef struct Notes
{
	int count;
	const Note **items;
	char **words; /* NULL for a note that repeats an earlier one */
} Notes;

static Notes
ordered_notes(Status status)
{
	Notes notes = {0};

	for (const Note *note = status; note; note = note->earlier)
		notes.count++;
	notes.items = NEW(const Note *, notes.count);
	notes.words = NEW(char *, notes.count);

	int place = notes.count;

	for (Severity severity = SEVERITY_NOTE; severity <= SEVERITY_INVALID; severity++)
		for (const Note *note = status; note; note = note->earlier)
			if (status_entries[note->code].severity == severity)
				notes.items[--place] = note;
	return notes;
}

static void
set_words(Notes *notes, Advisee advisee, int names_shown)
{
	for (int i = 0; i < notes->count; i++)
	{
		notes->words[i] = words_of(notes->items[i], advisee, names_shown);
		for (int k = 0; k < i && notes->words[i]; k++)
			if (notes->words[k] && notes->items[k]->code == notes->items[i]->code &&
			    strcmp(notes->words[k], notes->words[i]) == 0)
				notes->words[i] = NULL;
	}
}

static void
append_code(StringInfo text, const char *words, StatusName code)
{
	if (text->len > 0)
		appendStringInfoString(text, *words ? "; " : " ");
	appendStringInfo(text, "%s%s[%s]", words, *words ? " " : "", status_entries[code].name);
}

static void
append_code_set(StringInfo text, const Notes *notes)
{
	unsigned char digits[MOST_STATUS_CODES / 4] = {0};
	int count = 0;

	for (int i = 0; i < notes->count; i++)
	{
		int number = status_entries[notes->items[i]->code].number;

		digits[number / 4] |= 1 << number % 4;
		count = Max(count, number / 4 + 1);
	}
	appendStringInfoString(text, " [" CODE_SET_PREFIX);
	for (int i = 0; i < count; i++)
		appendStringInfo(text, "%x", digits[i]);
	appendStringInfoChar(text, ']');
}

/* The first notes have their words, and the others only their codes. */
static StringInfo
joined_notes(const Notes *notes, int with_words)
{
	StringInfo text = makeStringInfo();
	bool is_written[STATUS_NAMES] = {0};

	for (int i = 0; i < notes->count; i++)
	{
		StatusName code = notes->items[i]->code;

		if (i < with_words ? notes->words[i] != NULL : !is_written[code])
			append_code(text, i < with_words ? notes->words[i] : "", code);
		is_written[code] = true;
	}
	return text;
}

/* As much of the first note's words as leaves room for the codes. */
static char *
clipped_status(const Notes *notes)
{
	StringInfo codes = joined_notes(notes, 0), text = makeStringInfo();

	if (codes->len > MAX_STATUS_BYTES - LONGEST_NAME)
	{
		resetStringInfo(codes);
		append_code(codes, "", notes->items[0]->code);
		append_code_set(codes, notes);
	}
	append_clipped(text, notes->words[0], MAX_STATUS_BYTES - codes->len - 1);
	appendStringInfo(text, "%s%s", text->len > 0 ? " " : "", codes->data);
	return text->data;
}

/* To fit, it first shows fewer names, and then leaves out the words of the least grave notes. */
static char *
fitted_status(Status status, Advisee advisee)
{
	static const int names_shown[] = {NAMES_SHOWN, 3, 1};
	Notes notes = ordered_notes(status);

	for (int i = 0; i < COUNT_OF(names_shown); i++)
	{
		set_words(&notes, advisee, names_shown[i]);

		StringInfo text = joined_notes(&notes, notes.count);

		if (text->len <= MAX_STATUS_BYTES)
			return text->data;
	}
	for (int with_words = notes.count - 1; with_words > 0; with_words--)
	{
		StringInfo text = joined_notes(&notes, with_words);

		if (text->len <= MAX_STATUS_BYTES)
			return text->data;
	}
	return clipped_status(&notes);
}

char *
status_text(Status status, Advisee advisee)
{
	if (!status)
		return NULL;

	/* A result may have millions of rows, so the drafts are not left behind. */
	char kept[MAX_STATUS_BYTES + 1];
	Scratch *scratch = scratch_open();

	strlcpy(kept, fitted_status(status, advisee), sizeof kept);
	scratch_close(scratch);
	return pstrdup(kept);
}

char *
status_words(Status status, Advisee advisee)
{
	Notes notes = ordered_notes(status);
	StringInfo text = makeStringInfo();

	set_words(&notes, advisee, NAMES_SHOWN);
	for (int i = 0; i < notes.count; i++)
		if (notes.words[i])
			appendStringInfo(text, "%s%s", text->len > 0 ? "; " : "", notes.words[i]);
	return text->data;
}

static char *
catalog_text(StatusName code, const char *form)
{
	Writer writer = {.advisee.has_every_option = true};

	initStringInfo(&writer.text);
	write_form(&writer, &(Sentence){&plain_notes[code]}, form);
	return writer.text.data;
}

char *
code_meaning(StatusName code)
{
	char *meaning = catalog_text(code, status_entries[code].message);
	size_t length = strlen(meaning), leading_on = strlen(", so");

	if (strcmp(meaning + length - leading_on, ", so") == 0)
		meaning[length - leading_on] = '\0';
	return meaning;
}

char *
code_cure(StatusName code)
{
	return catalog_text(code, *status_entries[code].cure ? status_entries[code].cure : "none is needed");
}
