#include "core/joinpoints/design_text.h"

#include <stdlib.h>

#include "core/base/checks.h"

static const char *const scales[] = {"linear", "log"};

bool
is_log_scale(const char *name)
{
	return CHOOSE("scale", name, scales) == 1;
}

static const char *
with_option(const char *text, const char *name, const double *numbers, int count)
{
	if (count > 0)
		text = core_format("%s; %s", text, name);
	for (int i = 0; i < count; i++)
		text = core_format("%s %.17g", text, numbers[i]);
	return text;
}

const char *
design_text(const SeriesDesign *design)
{
	const char *text = with_option(scales[design->on_logs], "jumps", design->jumps, design->jump_count);

	text = with_option(text, "exclude", design->excluded, design->excluded_count);
	return with_option(text, "period_width", &design->period_width, design->period_width > 0);
}

/* If the option comes next, this moves past it, and returns its numbers. */
static const double *
take_option(const char **rest, const char *name, int *count)
{
	const char *heading = core_format("; %s", name);

	if (strncmp(*rest, heading, strlen(heading)) != 0)
		return NULL;

	double *numbers = NEW(double, MAX_SERIES_PERIODS);

	for (*rest += strlen(heading); **rest == ' ' && *count < MAX_SERIES_PERIODS;)
	{
		char *end;

		numbers[*count] = strtod(*rest, &end);
		if (end == *rest)
			break;
		++*count;
		*rest = end;
	}
	return numbers;
}

SeriesDesign
read_design_text(const char *text)
{
	if (!text || !strchr(text, ';'))
		return (SeriesDesign){is_log_scale(text)};

	const char *rest = strchr(text, ';');
	SeriesDesign design = {is_log_scale(core_format("%.*s", (int) (rest - text), text))};
	int widths = 0;

	design.jumps = take_option(&rest, "jumps", &design.jump_count);
	design.excluded = take_option(&rest, "exclude", &design.excluded_count);

	const double *width = take_option(&rest, "period_width", &widths);

	if (*rest || widths > 1)
		core_fail(FAULT_VALUE, "It looks like 'log; jumps 2011; exclude 2020 2021; period_width 3'.",
		          "cannot read the scale \"%s\" of a joinpoint model", core_shown_text(text));
	design.period_width = widths > 0 ? *width : 0;
	check_series_design(&design);
	return design;
}
