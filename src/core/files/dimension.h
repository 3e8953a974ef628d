/* One way in which a file's figures differ, such as age or region, with its distinct labels. */
#pragma once

#include "core/base/accumulator.h"
#include "core/files/file_options.h"
#include "core/labels/age_label.h"
#include "core/labels/period_label.h"
#include "core/labels/sex_label.h"

typedef struct Category
{
	const char *text;
	int line; /* where it first stands */
	bool is_total;
	/* What it means, as far as its dimension's role goes. */
	AgeLabel band;
	Sex sex;
	double period;
	PeriodKind period_kind;
	bool is_unread;     /* an age that must prove to be a total, or be refused */
	const char *shown;  /* as a measure or label; NULL if its meaning says it all */
	const char *remark; /* for the flag of its figures */
} Category;

/* The category of a figure of which neither row nor column says anything. */
#define NO_CATEGORY 0

typedef struct Dimension
{
	const char *name;
	ColumnRole role, twin_of;
	bool is_from_captions;
	bool is_chosen; /* the caller gave it its role */
	bool is_key;    /* figures cannot be told apart without it */
	int count, room;
	Category *categories;
	Accumulator index;
	int *of_row, *of_column; /* each NULL while it says nothing there */
} Dimension;

Dimension new_dimension(const char *name, ColumnRole role);
/* The category with this text, which is added if new. */
int category_with(Dimension *dimension, const char *text, int line);
