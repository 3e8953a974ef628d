/* Reading a figure as statistical offices write it: with separators, flags, or a mark in its place. */
#pragma once

#include "core/base/runtime.h"

#define LONGEST_FIGURE 63

typedef enum FigureKind
{
	FIGURE_EMPTY,
	FIGURE_NUMBER,
	FIGURE_MISSING,  /* a mark for "not available" */
	FIGURE_WITHHELD, /* a mark for a figure that exists, but is not shown */
	FIGURE_DASH,     /* none in some tables, and withheld in others */
	FIGURE_LETTER,   /* among figures a mark for a withheld one, and elsewhere a code */
	FIGURE_TEXT
} FigureKind;

typedef struct WrittenFigure
{
	FigureKind kind;
	/* Its value if the point is the decimal mark, and if the comma is; missing where that cannot be. */
	double with_point, with_comma;
	int decimals_with_point, decimals_with_comma;
	char flag[LONGEST_FIGURE + 1]; /* what follows a number, or the mark itself */
} WrittenFigure;

void read_figure(const char *text, WrittenFigure *figure);
/* Whether the text could follow a figure as its flag. */
bool is_flag(const char *text);

/*
 * A count from one text, with no table around it to settle anything; missing if it is withheld. The decimal
 * mark is '.', ',' or 0 if it is not known. Anything else is an error.
 */
double parse_count(const char *text, char decimal_mark);
