/* What a title, or a caption between rows, says of the rows below it. */
#pragma once

#include "core/files/sheet.h"

typedef struct Caption
{
	const char *sex, *period; /* each NULL if it names none */
	const char *name, *text;  /* as a label; NULL if the sex or period is all that it says */
} Caption;

Caption read_caption(const Sheet *sheet, const Line *line);
