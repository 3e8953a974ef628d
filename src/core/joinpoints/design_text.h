/*
 * A model's design as the text in its field `scale`, since a released type can gain no field. The text is the
 * scale's name, and then the options that are given: "log; jumps 2011; exclude 2020 2021; period_width 3".
 */
#pragma once

#include "core/joinpoints/series.h"

/* Whether the name is that of the logarithmic scale. An unknown name is an error. */
bool is_log_scale(const char *name);
const char *design_text(const SeriesDesign *design);
SeriesDesign read_design_text(const char *text);
