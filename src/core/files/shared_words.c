#include "core/files/shared_words.h"

#include "core/labels/plain_text.h"

static bool
ends_with(const char *text, const char *end)
{
	return strlen(text) >= strlen(end) && strcmp(text + strlen(text) - strlen(end), end) == 0;
}

/* Shortens `end` to the whole words that also end the text. */
static const char *
shared_end(const char *end, const char *text)
{
	while (*end && !(strchr(JOINERS, *end) && ends_with(text, end)))
		end++;
	return end;
}

const char *
take_shared_words(const char *const *texts, int count, const char **cores)
{
	const char *model = texts[count / 2];
	size_t start = strcspn(model, "0123456789");
	const char *end = model + start;
	int alike = 0;

	for (int i = 0; i < count; i++)
		if (strncmp(texts[i], model, start) == 0 && is_digit(texts[i][start]))
		{
			end = shared_end(end, texts[i]);
			alike++;
		}
	if (2 * alike < count || alike < 2 || (start == 0 && !*end))
		return NULL;
	for (int i = 0; i < count; i++)
	{
		const char *core = texts[i] + (strncmp(texts[i], model, start) == 0 ? start : 0);

		cores[i] = core_format("%.*s", (int) (strlen(core) - (ends_with(core, end) ? strlen(end) : 0)), core);
	}
	while (start > 0 && strchr(JOINERS, model[start - 1]))
		start--;
	end += strspn(end, JOINERS);
	return core_format("%.*s%s%s", (int) start, model, start > 0 && *end ? " " : "", end);
}
