/* A label as words, numbers and signs, without case or accents, and the way to look them up in a list. */
#pragma once

#include "core/base/runtime.h"

#define MOST_TOKENS 24
#define LONGEST_WORD 31

typedef enum TokenKind
{
	TOKEN_WORD,
	TOKEN_NUMBER,
	TOKEN_SIGN
} TokenKind;

typedef struct Token
{
	TokenKind kind;
	char text[LONGEST_WORD + 1]; /* a letter that a wrong encoding has destroyed is '?' */
	double number;
	int start, end; /* its bytes in the label */
} Token;

typedef struct Words
{
	int count;
	bool is_cut_short; /* the label has more tokens than these, or more bytes than a label may have */
	Token tokens[MOST_TOKENS];
} Words;

/* A capital after a small letter starts a word, as in PopMale. */
void split_words(const char *label, Words *words);

/*
 * A list is words or phrases in ASCII lower case, set off by '|'. An entry that ends in '*' stands for all
 * words that begin so.
 */
bool is_listed(const char *word, const char *list);
bool is_word_in(const Token *token, const char *list);
bool has_word_in(const Words *words, const char *list);
/* Whether the words and numbers, less those in `ignored`, make an entry of the list. */
bool is_phrase_in(const Words *words, const char *ignored, const char *list);

static inline bool
is_sign(const Token *token, const char *signs)
{
	return token->kind == TOKEN_SIGN && strchr(signs, token->text[0]);
}
