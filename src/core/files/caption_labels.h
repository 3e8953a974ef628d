/* Giving each row the age, sex, period and labels that the captions above it name. */
#pragma once

#include "core/files/table.h"

typedef struct CaptionState
{
	const Line *after_last_row;
	bool has_inner_captions;
	/* What the file's captions name anywhere. */
	bool names_band, names_sex, names_period, names_other_sections;
	int label_count;
	int categories[FIRST_LABEL + MAX_FILE_LABELS]; /* each holds until a caption changes it */
} CaptionState;

CaptionState survey_captions(const Layout *layout);
/* `is_placed` tells the roles that the block's own columns or headings have. */
void add_captions(Table *table, CaptionState *state, const SheetBlock *block, const bool *is_placed);
