#include "core/files/dimension.h"

#include "core/base/checks.h"
#include "core/base/limits.h"
#include "core/files/findings.h"

Dimension
new_dimension(const char *name, ColumnRole role)
{
	Dimension dimension = {.name = name, .role = role, .is_key = true, .count = 1, .room = 4};

	dimension.categories = NEW(Category, dimension.room);
	dimension.categories[NO_CATEGORY] =
	    (Category){.text = "", .band = {AGE_UNKNOWN, NAN, NAN}, .period = NAN};
	accumulator_init(&dimension.index, (CellShape){1, 0, 0});
	return dimension;
}

static uint64_t
text_hash(const char *text)
{
	uint64_t hash = 0;

	for (; *text; text++)
		hash = (hash ^ hash >> 29 ^ (unsigned char) *text) * UINT64_C(0x9E3779B97F4A7C15);
	return hash;
}

int
category_with(Dimension *dimension, const char *text, int line)
{
	/* Texts with the same hash take successive keys. */
	for (uint64_t key = text_hash(text);; key++)
	{
		int category = 1 + accumulator_cell(&dimension->index, &key, 1);

		if (category < dimension->count && strcmp(dimension->categories[category].text, text) != 0)
			continue;
		if (category < dimension->count)
			return category;
		check_label_length(strlen(text));
		if (dimension->count == dimension->room)
			dimension->categories =
			    core_resize(dimension->categories, dimension->room *= 2, sizeof(Category));
		dimension->categories[category] = dimension->categories[NO_CATEGORY];
		dimension->categories[category].text = text;
		dimension->categories[category].line = line;
		return dimension->count++;
	}
}
