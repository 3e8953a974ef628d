/* What a title, or a caption between rows, says of the rows below it. */
#pragma once

#include "core/files/sheet.h"

typedef struct Caption
{
	const char *age, *sex, *period; /* each NULL if it names none */
	const char *name, *text;        /* as a label; NULL if the sex or period is all that it says */
	/* Less sure: the only year within a sentence, and a word for both sexes. */
	const char *year_within, *both_sexes;
} Caption;

Caption read_caption(const Sheet *sheet, const Line *line);
/* The number of different years in a text, up to two, before any word of an imprint. `first` may be NULL. */
int years_in(const char *text, int *first);
