#include "core/files/categories.h"

#include "core/base/arrays.h"
#include "core/base/statuses.h"
#include "core/files/age_series.h"
#include "core/files/grouping.h"
#include "core/labels/period_label.h"
#include "core/labels/plain_text.h"
#include "core/labels/vocabulary.h"

static bool
has_letter(const Dimension *sexes, const char *letter)
{
	for (int i = 1; i < sexes->count; i++)
		if (strcmp(lower_case(sexes->categories[i].text), letter) == 0)
			return true;
	return false;
}

static Sex
coded_sex(const char *text, const FileOptions *options)
{
	static const Sex in_order[] = {SEX_MALE, SEX_FEMALE, SEX_BOTH};
	int place = position_of_name(text, options->sex_codes, options->sex_code_count);

	if (place >= 0)
		return in_order[place];
	return read_sex_label(text) == SEX_BOTH ? SEX_BOTH : SEX_UNKNOWN;
}

/* H is a man in French, Spanish and Portuguese; beside it, M is a woman. Beside M and F, B and P are both. */
static Sex
sex_in_file(const char *text, bool has_h, bool has_m_and_f)
{
	const char *code = lower_case(text);

	if (has_h && (strcmp(code, "h") == 0 || strcmp(code, "m") == 0))
		return code[0] == 'h' ? SEX_MALE : SEX_FEMALE;
	if (has_m_and_f && (strcmp(code, "b") == 0 || strcmp(code, "p") == 0))
		return SEX_BOTH;
	return *text ? read_sex_label(text) : SEX_UNKNOWN;
}

static void
read_sexes(Dimension *sexes, const FileOptions *options)
{
	bool has_h = has_letter(sexes, "h"), has_m_and_f = has_letter(sexes, "m") && has_letter(sexes, "f");

	sexes->categories[NO_CATEGORY].is_total = true;
	for (Category *category = sexes->categories + 1; category < sexes->categories + sexes->count; category++)
	{
		core_check_cancel();
		category->sex = options->sex_codes ? coded_sex(category->text, options)
		                                   : sex_in_file(category->text, has_h, has_m_and_f);
		category->is_total = category->sex == SEX_BOTH;
		category->shown = category->sex == SEX_UNKNOWN ? category->text : NULL;
		if (category->sex == SEX_UNREADABLE)
			refuse_file(category->line, core_format("cannot tell which sex %s is", quoted(category->text)),
			            "Codes differ between offices. Give those for male, female and perhaps both, as in "
			            "sex_codes => '{1,2}'.");
	}
}

/* Whether dates are written with the month first; that matters only where a year has several. */
static bool
has_month_first(const Dimension *periods, const PeriodLabel *labels)
{
	int unsure = 0;

	for (int i = 1; i < periods->count; i++)
	{
		if (isnan(labels[i].elapsed) != isnan(labels[i].elapsed_if_month_first))
			return isnan(labels[i].elapsed);
		if (labels[i].elapsed != labels[i].elapsed_if_month_first && unsure == 0)
			unsure = i;
	}
	if (unsure > 0)
		refuse_file(periods->categories[unsure].line,
		            core_format("the date %s may start with its day or its month",
		                        quoted(periods->categories[unsure].text)),
		            core_format("Write dates like 2020-12-31, or keep them as they stand with columns => "
		                        "'{\"%s\": \"label\"}'.",
		                        periods->name));
	return false;
}

static bool
splits_years(const PeriodLabel *labels, int count)
{
	const PeriodLabel **by_year = NEW(const PeriodLabel *, MAX_YEAR + 1);

	for (const PeriodLabel *label = labels; label < labels + count; label++)
	{
		const PeriodLabel **seen = &by_year[(int) label->year];

		if (label->kind != PERIOD_DATE && label->kind != PERIOD_PART)
			continue;
		if (*seen && (compare_numbers((*seen)->elapsed, label->elapsed) != 0 ||
		              compare_numbers((*seen)->elapsed_if_month_first, label->elapsed_if_month_first) != 0))
			return true;
		*seen = label;
	}
	return false;
}

static bool
says_total(const Category *category, const char *own)
{
	Words words;

	split_words(category->text, &words);
	return is_total_label(&words, own);
}

static void
read_periods(Dimension *periods, Findings *findings)
{
	PeriodLabel *labels = NEW(PeriodLabel, periods->count);

	for (int i = 1; i < periods->count; i++)
	{
		Category *category = &periods->categories[i];

		core_check_cancel();
		labels[i] = read_period_label(category->text);
		category->is_total = labels[i].kind == PERIOD_UNREADABLE && says_total(category, YEAR_WORDS);
		if (labels[i].kind == PERIOD_UNREADABLE && !category->is_total && *category->text)
			refuse_file(
			    category->line, core_format("cannot read the period %s", quoted(category->text)),
			    core_format(
			        "Say what it means, as in meanings => '{\"%s\": \"2020\"}', or keep the column as it "
			        "stands with columns => '{\"%s\": \"label\"}'.",
			        category->text, periods->name));
	}

	bool has_fractions = splits_years(labels, periods->count);
	bool month_first = has_fractions && has_month_first(periods, labels);

	for (int i = 1; i < periods->count; i++)
	{
		Category *category = &periods->categories[i];
		const PeriodLabel *label = &labels[i];

		if (label->kind == PERIOD_UNREADABLE)
			continue;
		category->period = label->year;
		category->period_kind = label->kind;
		if (has_fractions)
			category->period += month_first ? label->elapsed_if_month_first : label->elapsed;
		if (label->kind >= PERIOD_PART || (label->kind == PERIOD_DATE && has_fractions))
			category->shown = category->text;
		if (label->remark_end > 0)
			category->remark = core_format("%.*s", label->remark_end - label->remark_start,
			                               category->text + label->remark_start);
	}
	if (periods->count > 1 && labels[1].kind > PERIOD_YEAR)
		note_finding(findings, "periods", periods->categories[1].line,
		             core_format("%s is period %.7g", quoted(periods->categories[1].text),
		                         periods->categories[1].period));
}

static void
read_measures(Dimension *measures)
{
	Dimension lowered = new_dimension(measures->name, ROLE_FIGURE);
	int *spellings = NEW(int, measures->count), *lowered_of = NEW(int, measures->count);

	for (int i = 1; i < measures->count; i++)
		spellings[lowered_of[i] = category_with(&lowered, lower_case(measures->categories[i].text), 0)]++;
	for (int i = 1; i < measures->count; i++)
	{
		Category *category = &measures->categories[i];

		category->shown =
		    spellings[lowered_of[i]] > 1 ? category->text : lowered.categories[lowered_of[i]].text;
	}
}

static void
read_labels(Dimension *labels, int row_count)
{
	/* A title that holds for the whole file tells no figures apart. */
	bool is_shown = !labels->is_from_captions;

	for (int r = 1; labels->of_row && r < row_count && !is_shown; r++)
		is_shown = labels->of_row[r] != labels->of_row[0];

	for (Category *category = labels->categories + 1; category < labels->categories + labels->count;
	     category++)
	{
		core_check_cancel();
		category->is_total =
		    says_total(category, "causes|cause|causas|regions|areas|groups|origins|races|persons");
		category->shown = is_shown && *category->text ? category->text : NULL;
	}
}

static void
show_as_written(Dimension *dimension, bool is_shown)
{
	for (Category *category = dimension->categories + 1; category < dimension->categories + dimension->count;
	     category++)
		category->shown = is_shown ? category->text : NULL;
}

static void
describe_dimension(const Dimension *dimension, Findings *findings)
{
	NameList texts = {0};

	for (int i = 1; i < dimension->count; i++)
		name_list_add(&texts, i <= 10 ? quoted(dimension->categories[i].text) : "");
	if (texts.count > 0)
		note_finding(findings, role_names[dimension->role], dimension->categories[1].line,
		             core_format("%s%s: %s", dimension->role == ROLE_FIGURE ? "measure" : dimension->name,
		                         dimension->is_from_captions ? ", from a title"
		                         : dimension->of_column      ? ", across the top"
		                                                     : "",
		                         name_list_text(&texts)));
}

void
read_categories(Table *table, const FileOptions *options, Findings *findings)
{
	Dimension *dimensions = table->dimensions;

	for (int d = ROLE_AGE; d < table->dimension_count; d++)
		describe_dimension(&dimensions[d], findings);
	read_ages(&dimensions[ROLE_AGE], options, findings);
	read_sexes(&dimensions[ROLE_SEX], options);
	read_periods(&dimensions[ROLE_PERIOD], findings);
	read_measures(&dimensions[ROLE_FIGURE]);
	for (int d = FIRST_LABEL; d < table->dimension_count; d++)
		read_labels(&dimensions[d], table->layout.row_count);
	find_keys(table);
	for (int d = ROLE_AGE; d < table->dimension_count; d++)
	{
		Dimension *dimension = &dimensions[d];

		if (options->shows_all_labels && d != ROLE_FIGURE)
			show_as_written(dimension, true);
		else if (dimension->twin_of && is_determined(table, dimension, &dimensions[dimension->twin_of]))
			show_as_written(dimension, false);
	}
}
