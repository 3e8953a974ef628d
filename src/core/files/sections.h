/* Second thoughts on the lines between a block's rows, and on the sections that captions cut it into. */
#pragma once

#include "core/files/layout.h"

/* Takes a line with labels and no figures as a row, where it cannot be the caption of a section. */
void adopt_empty_rows(Layout *layout);
/* Leaves out the sections of a table by age that have other labels in the column of ages. The audit names
 * them. */
void set_aside_other_sections(Layout *layout);
