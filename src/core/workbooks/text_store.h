/* Texts in one block that grows, each known by its offset. */
#pragma once

#include "core/base/runtime.h"

typedef struct TextStore
{
	char *data; /* a zero always follows the last byte */
	size_t length, room;
} TextStore;

static inline TextStore
new_text_store(void)
{
	return (TextStore){NEW(char, 256), 0, 256};
}

static inline void
append_text(TextStore *store, const char *text, size_t length)
{
	if (store->length + length >= store->room)
		store->data = core_resize(store->data, store->room = 2 * (store->length + length), 1);
	memcpy(store->data + store->length, text, length);
	store->data[store->length += length] = '\0';
}

/* Adds a whole text with its ending zero, and returns its offset. */
static inline uint32_t
store_text(TextStore *store, const char *text)
{
	size_t offset = store->length;

	append_text(store, text, strlen(text) + 1);
	return (uint32_t) offset;
}

static inline void
clear_texts(TextStore *store)
{
	store->data[store->length = 0] = '\0';
}
