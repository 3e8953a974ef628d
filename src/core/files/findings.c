#include "core/files/findings.h"

#define MOST_FINDINGS 1000
#define LONGEST_QUOTE 100

Findings
new_findings(void)
{
	return (Findings){0, MOST_FINDINGS, NEW(Finding, 2 * MOST_FINDINGS)};
}

void
note_finding(Findings *findings, const char *topic, int line, const char *text)
{
	if (findings->count < findings->room)
		findings->items[findings->count++] = (Finding){topic, text, line, NULL};
}

void
warn_of(Findings *findings, const char *topic, int line, const char *text, Status warning)
{
	/* Warnings have room of their own, so that a file of many blocks cannot crowd them out. */
	if (findings->count < 2 * findings->room)
		findings->items[findings->count++] = (Finding){topic, text, line, warning};
}

void
refuse_file(int line, const char *message, const char *hint)
{
	core_fail(FAULT_SYNTAX, core_shown_text(hint), "%s%s", line > 0 ? core_format("line %d: ", line) : "",
	          core_shown_text(message));
}

const char *
quoted(const char *text)
{
	int length = (int) strnlen(text, LONGEST_QUOTE);

	while (length > 0 && (text[length] & 0xc0) == 0x80)
		length--;
	return core_format("\"%.*s%s\"", length, text, text[length] ? "..." : "");
}

void
check_file_limit(double size, double limit, const char *what)
{
	if (size > limit)
		core_fail(FAULT_LIMIT, "Download the table in parts, such as a few years at a time, and read each.",
		          "too many %s: the limit is %.0f", what, limit);
}
