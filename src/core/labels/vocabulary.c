#include "core/labels/vocabulary.h"

bool
is_total_label(const Words *words, const char *own)
{
	const Token *tokens = words->tokens;

	/* SDMX's code for a total. */
	if (words->count == 2 && is_sign(&tokens[0], "_") && is_word_in(&tokens[1], "t"))
		return true;
	for (const Token *token = tokens; token < tokens + words->count; token++)
		if (token->kind != TOKEN_SIGN && !is_word_in(token, own) &&
		    !is_word_in(token, TOTAL_WORDS "|" SMALL_WORDS "|grand|general|combined|confondu*"))
			return false;
	return !words->is_cut_short && has_word_in(words, TOTAL_WORDS);
}
