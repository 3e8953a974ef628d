#include "core/labels/words.h"

#include "core/base/limits.h"
#include "core/base/runtime.h"
#include "core/labels/plain_text.h"

#define REPLACEMENT_CHARACTER 0xfffd
#define FIRST_ACCENTED 0xc0

/* The letters from U+00C0 to U+017F without their accents. */
static const char unaccented[] = "aaaaaaaceeeeiiiidnooooo*ouuuuyts"
                                 "aaaaaaaceeeeiiiidnooooo/ouuuuyty"
                                 "aaaaaaccccccccddddeeeeeeeeeegggg"
                                 "gggghhhhiiiiiiiiiiiijjkkklllllll"
                                 "lllnnnnnnnnnoooooooorrrrrrssssss"
                                 "ssttttttuuuuuuuuuuuuwwyyyzzzzzzs";

/* One ASCII character for any other; '~' for a letter of another script, and zero for one that has no part.
 */
static char
folded(uint32_t character)
{
	const char *form = plain_form(character);

	if (form)
		return form[0];
	if (character >= 'A' && character <= 'Z')
		return (char) (character - 'A' + 'a');
	if (character <= '~')
		return (char) character;
	if (character < FIRST_ACCENTED)
		return ' ';
	if (character < FIRST_ACCENTED + sizeof unaccented - 1)
		return unaccented[character - FIRST_ACCENTED];
	if (character >= 0x300 && character <= 0x36f)
		return '\0'; /* an accent that stands apart from its letter */
	return character == REPLACEMENT_CHARACTER ? '?' : '~';
}

static TokenKind
kind_of(char character)
{
	if (is_digit(character))
		return TOKEN_NUMBER;
	return (character >= 'a' && character <= 'z') || strchr("?~", character) ? TOKEN_WORD : TOKEN_SIGN;
}

static void
extend(Token *token, char character, int end)
{
	size_t length = strlen(token->text);

	if (length < LONGEST_WORD)
		token->text[length] = character;
	if (token->kind == TOKEN_NUMBER)
		token->number = 10 * token->number + (character - '0');
	token->end = end;
}

void
split_words(const char *label, Words *words)
{
	Token *open = NULL;
	bool after_small_letter = false;

	words->count = 0;
	words->is_cut_short = false;
	core_check_cancel();
	for (const char *at = label; *at;)
	{
		int start = (int) (at - label);

		/* A title or a note may be of any length, and is looked at many times. */
		if (start > MAX_LABEL_BYTES)
		{
			words->is_cut_short = true;
			return;
		}

		uint32_t character = next_character(&at);
		bool is_hyphen = character == SOFT_HYPHEN && start > 0 && stands_for_hyphen(label[start - 1]);
		char plain = folded(is_hyphen ? '-' : character);

		if (plain == '\0')
			continue;
		if (open && (plain == ' ' || open->kind == TOKEN_SIGN || open->kind != kind_of(plain) ||
		             (after_small_letter && character >= 'A' && character <= 'Z')))
			open = NULL;
		after_small_letter = character >= 'a' && character <= 'z';
		if (plain == ' ')
			continue;
		if (!open && words->count == MOST_TOKENS)
		{
			words->is_cut_short = true;
			return;
		}
		if (!open)
		{
			open = &words->tokens[words->count++];
			*open = (Token){.kind = kind_of(plain), .start = start};
		}
		extend(open, plain, (int) (at - label));
		if (character == 0x2264 || character == 0x2265)
			extend(open, '=', open->end);
	}
}

bool
is_listed(const char *word, const char *list)
{
	/* Destroyed letters match any, as long as others are left to go by. */
	bool forgives = word[strspn(word, "?")] != '\0';

	for (const char *entry = list; entry; entry = strchr(entry, '|'))
	{
		const char *letter = word;

		entry += *entry == '|';
		while (*letter && *entry && !strchr("|*", *entry) &&
		       (*letter == *entry || (forgives && *letter == '?')))
			letter++, entry++;
		if (*entry == '*' || (!*letter && letter != word && (*entry == '|' || !*entry)))
			return true;
	}
	return false;
}

bool
is_word_in(const Token *token, const char *list)
{
	return token->kind == TOKEN_WORD && is_listed(token->text, list);
}

bool
has_word_in(const Words *words, const char *list)
{
	for (int i = 0; i < words->count; i++)
		if (is_word_in(&words->tokens[i], list))
			return true;
	return false;
}

bool
is_phrase_in(const Words *words, const char *ignored, const char *list)
{
	char phrase[MOST_TOKENS * (LONGEST_WORD + 1)] = "";
	size_t length = 0;

	for (const Token *token = words->tokens; token < words->tokens + words->count; token++)
	{
		if (token->kind == TOKEN_SIGN || is_word_in(token, ignored))
			continue;
		if (length > 0)
			phrase[length++] = ' ';
		memcpy(phrase + length, token->text, strlen(token->text) + 1);
		length += strlen(token->text);
	}
	return !words->is_cut_short && is_listed(phrase, list);
}
