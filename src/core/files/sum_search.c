#include "core/files/sum_search.h"

#include "core/base/arrays.h"

/* Our own rules, which doc/heuristics.md lists. The first is the chance of a false alarm in one search. */
#define FALSE_ALARM 0.001
#define FALSE_ALARM_OF_ONE_SUM 0.005
/* So many sums, each with this chance, are about as rare. */
#define UNLIKELY_SUMS 3
#define UNLIKELY 0.1
#define LARGEST_ITEMS_TRIED 60
#define SAMPLES_AS_EVIDENCE 5
/* Counts from this size on agree by chance so many times less often than we assume where some samples differ.
 */
#define TELLING_COUNT 10
#define MARGIN_OF_CAUTION 4
/* Larger figures may be estimates, each rounded on its own. */
#define LARGEST_EXACT_COUNT 10000
/* A national total may hold so many whose region is not known. */
#define UNASSIGNED_SHARE 0.02
#define FEWEST_PARTS_OF_ROUGH_TOTAL 5
#define NEIGHBOURS_IN_SIZE 3

typedef struct Search
{
	const Samples *samples;
	int count;
	double *before[MOST_SAMPLES]; /* the sum of the items before each, and of all */
	double step;                  /* to which the figures are rounded */
	const int *by_size;           /* ascending, in the first sample */
	double *sizes;                /* in that order */
} Search;

static double
figure_of(const Search *search, int sample, int item)
{
	return fmax(search->samples->figures[sample][item], 0);
}

static double
run_sum(const Search *search, int sample, int first, int last)
{
	return search->before[sample][last + 1] - search->before[sample][first];
}

/* The greatest common divisor of the figures, in thousandths. Finer figures are taken to be rounded to those.
 */
static double
rounding_step(const Samples *samples)
{
	int64_t divisor = 0;

	for (int s = 0; s < samples->count; s++)
		for (int i = 0; i < samples->item_count && divisor != 1; i++)
			for (int64_t rest = llround(1000 * fmin(fmax(samples->figures[s][i], 0), 1e15)); rest != 0;)
			{
				int64_t next = divisor % rest;

				divisor = rest;
				rest = next;
			}
	return fmax((double) divisor, 1) / 1000;
}

static double
margin_of(const Search *search, double whole, int parts)
{
	bool is_exact = parts == 1 || (search->step == 1 && whole < LARGEST_EXACT_COUNT);

	return (is_exact ? 0 : search->step * sqrt(parts + 1)) + 1e-9 * whole;
}

typedef struct Sides
{
	double whole, parts;
	int part_count;
} Sides;

static Sides
sides_of(const Search *search, int sample, FoundSum sum)
{
	double whole = search->samples->figures[sample][sum.whole], all = search->before[sample][search->count];

	switch (sum.kind)
	{
		case SUM_OF_ALL_OTHERS:
			return (Sides){whole, all - whole, search->count - 1};
		case SUM_OF_PAIR:
			return (Sides){whole, figure_of(search, sample, sum.first) + figure_of(search, sample, sum.last),
			               2};
		case SAME_SUMS:
			return (Sides){search->before[sample][sum.whole], all - search->before[sample][sum.whole],
			               search->count};
		default:
			return (Sides){whole, run_sum(search, sample, sum.first, sum.last), sum.last - sum.first + 1};
	}
}

/*
 * The chance that sums which have nothing to do with each other agree so well. `spacing` is the distance
 * between the sums that the search could have found. In the other samples they would differ by about Poisson
 * noise.
 */
static double
chance_of(const Search *search, FoundSum sum, double spacing)
{
	double chance = 1, caution = 1, last_whole = NAN;
	int agreeing = 0, disagreeing = 0;

	for (int s = 0; s < search->samples->count; s++)
	{
		Sides sides = sides_of(search, s, sum);
		double miss = fabs(sides.whole - sides.parts);

		if (!(sides.whole > 0 || (sides.whole == 0 && sides.parts > 0)) || sides.whole == last_whole)
			continue;
		last_whole = sides.whole;
		if (miss > margin_of(search, sides.whole, sides.part_count))
			disagreeing++;
		else if (agreeing++ < SAMPLES_AS_EVIDENCE)
		{
			chance *= fmin(1, (2 * miss + search->step) /
			                      (s == 0 ? spacing : sqrt(sides.whole * search->step) / 2));
			caution *=
			    s > 0 && miss == 0 && sides.whole >= TELLING_COUNT * search->step ? MARGIN_OF_CAUTION : 1;
		}
	}
	if (disagreeing == 0 && agreeing >= SAMPLES_AS_EVIDENCE && sum.kind == SUM_OF_RUN)
		return chance / caution;
	/* Withheld figures and rates spoil some samples. */
	return disagreeing > (sum.kind == SAME_FIGURES ? 0 : agreeing / 2) ? 1 : chance;
}

static bool
is_rough_total(const Search *search, FoundSum sum)
{
	for (int s = 0; s < search->samples->count; s++)
	{
		Sides sides = sides_of(search, s, sum);
		double surplus = sides.whole - sides.parts;

		if (surplus < -margin_of(search, sides.whole, sides.part_count) ||
		    surplus > UNASSIGNED_SHARE * sides.whole)
			return false;
	}
	return search->count > FEWEST_PARTS_OF_ROUGH_TOTAL;
}

static FoundSum
find_total(const Search *search)
{
	FoundSum sum = {SUM_OF_ALL_OTHERS, search->by_size[search->count - 1]};
	double largest = search->sizes[search->count - 1];
	bool has_two_parts = search->count > 2 && search->sizes[search->count - 3] > 0;

	return has_two_parts &&
	               (chance_of(search, sum, largest) < FALSE_ALARM_OF_ONE_SUM || is_rough_total(search, sum))
	           ? sum
	           : (FoundSum){NO_SUM};
}

/* The run that starts or ends at `from`, and whose sum in the first sample is nearest to the item. */
static FoundSum
nearest_run(const Search *search, int whole, int from, bool goes_down)
{
	const double *before = search->before[0];
	double size = figure_of(search, 0, whole),
	       target = goes_down ? before[from] + size : before[from + 1] - size;
	int edge = count_below(target, before, search->count + 1);

	edge -= edge > search->count || (edge > 0 && target - before[edge - 1] < before[edge] - target);

	FoundSum sum = {SUM_OF_RUN, whole, goes_down ? from : edge, goes_down ? edge - 1 : from};
	bool is_sound = sum.last > sum.first && (whole < sum.first || whole > sum.last);

	return is_sound && figure_of(search, 0, sum.first) < size && figure_of(search, 0, sum.last) < size
	           ? sum
	           : (FoundSum){NO_SUM};
}

static double
mean_part(const Search *search, FoundSum run)
{
	return figure_of(search, 0, run.whole) / (run.last - run.first + 1);
}

/* A subtotal stands next to its parts. Several that are each too weak may be too many for chance. */
static FoundSum
find_subtotal(const Search *search)
{
	FoundSum first_found = {NO_SUM};
	double expected = 0, chance_of_so_many = 1;
	int found = 0, unlikely = 0;

	for (int i = 0; i < 2 * search->count; i++)
	{
		int whole = i / 2, from = i % 2 ? whole - 1 : whole + 1;
		FoundSum run = from >= 0 && from < search->count ? nearest_run(search, whole, from, from > whole)
		                                                 : (FoundSum){NO_SUM};

		core_check_cancel();
		if (run.kind == NO_SUM)
			continue;

		double chance = chance_of(search, run, mean_part(search, run)),
		       of_exact = search->step / mean_part(search, run);

		if (chance * 2 * search->count < FALSE_ALARM)
			return run;
		if (chance * 2 * search->count < UNLIKELY && ++unlikely == UNLIKELY_SUMS)
			return run;
		expected += of_exact < UNLIKELY ? of_exact : 0;
		if (of_exact < UNLIKELY && chance <= of_exact && found++ == 0)
			first_found = run;
	}
	for (int k = 1; k <= found; k++)
		chance_of_so_many *= expected / k;
	return found > 1 && found > expected && chance_of_so_many < FALSE_ALARM / 10 ? first_found
	                                                                             : (FoundSum){NO_SUM};
}

static double
spacing_near(const Search *search, int rank)
{
	int low = rank > NEIGHBOURS_IN_SIZE ? rank - NEIGHBOURS_IN_SIZE : 0;
	int high = rank + NEIGHBOURS_IN_SIZE < search->count ? rank + NEIGHBOURS_IN_SIZE : search->count - 1;

	return fmin(search->sizes[high] - search->sizes[low], search->sizes[rank]) / (high - low);
}

/* The item of this rank in size, as the sum of any run or of any two. */
static FoundSum
find_distant_parts(const Search *search, int rank)
{
	int whole = search->by_size[rank];
	double tried = 2.0 * search->count * fmin(search->count, LARGEST_ITEMS_TRIED);

	for (int i = 0; i < search->count; i++)
	{
		FoundSum run = nearest_run(search, whole, i, true);
		int other = i < rank ? count_below(search->sizes[rank] - search->sizes[i] - search->step / 2,
		                                   search->sizes, rank)
		                     : rank;

		core_check_cancel();
		if (run.kind != NO_SUM && chance_of(search, run, mean_part(search, run)) * tried < FALSE_ALARM)
			return run;
		if (other <= i || other >= rank || search->sizes[i] == 0)
			continue;

		FoundSum pair = {SUM_OF_PAIR, whole, search->by_size[other], search->by_size[i]};

		if (chance_of(search, pair, spacing_near(search, other)) * tried < FALSE_ALARM)
			return pair;
	}
	return (FoundSum){NO_SUM};
}

static bool
is_constant(const Search *search)
{
	return search->sizes[0] == search->sizes[search->count - 1];
}

static FoundSum
find_same_figures(const Search *search, int rank)
{
	FoundSum same = {SAME_FIGURES, search->by_size[rank], search->by_size[rank - 1],
	                 search->by_size[rank - 1]};
	double size = search->sizes[rank], spacing = search->count == 2 ? size : spacing_near(search, rank);
	/* A population that is repeated for each cause of death is no total. */
	bool is_repeated = search->count > 2 && is_constant(search);
	double tried = fmin(search->count, LARGEST_ITEMS_TRIED);

	/* In one list alone, equal figures are too common to tell anything. */
	return search->samples->count > 1 && search->sizes[rank - 1] == size && !is_repeated &&
	               chance_of(search, same, spacing) * tried < FALSE_ALARM
	           ? same
	           : (FoundSum){NO_SUM};
}

static FoundSum
find_halves(const Search *search)
{
	double all = search->before[0][search->count];
	FoundSum halves = {SAME_SUMS, count_below(all / 2 - margin_of(search, all / 2, search->count),
	                                          search->before[0], search->count)};

	/* Any list of equal figures has two equal halves. */
	if (halves.whole < 2 || halves.whole > search->count - 2 || is_constant(search))
		return (FoundSum){NO_SUM};
	return chance_of(search, halves, all / search->count) < FALSE_ALARM ? halves : (FoundSum){NO_SUM};
}

static Search
new_search(const Samples *samples)
{
	Search search = {samples, samples->item_count, .step = rounding_step(samples)};
	double *first = NEW(double, search.count);

	for (int s = 0; s < samples->count; s++)
	{
		search.before[s] = NEW(double, search.count + 1);
		for (int i = 0; i < search.count; i++)
			search.before[s][i + 1] = search.before[s][i] + figure_of(&search, s, i);
	}
	for (int i = 0; i < search.count; i++)
		first[i] = figure_of(&search, 0, i);
	search.by_size = ascending_order(first, search.count);
	search.sizes = NEW(double, search.count);
	for (int rank = 0; rank < search.count; rank++)
		search.sizes[rank] = first[search.by_size[rank]];
	return search;
}

FoundSum
find_sum(const Samples *samples, bool seeks_same_figures)
{
	if (samples->count < 1 || samples->item_count < 2)
		return (FoundSum){NO_SUM};

	Search search = new_search(samples);
	FoundSum found = find_total(&search);
	/* The longer the list, the fewer of its largest items are tried against all of it. */
	int lowest_rank = search.count - (int) clamp(100000.0 / search.count, 1, LARGEST_ITEMS_TRIED);

	if (found.kind == NO_SUM)
		found = find_subtotal(&search);
	for (int rank = search.count - 1; rank >= lowest_rank && rank > 0 && found.kind == NO_SUM; rank--)
	{
		if (seeks_same_figures)
			found = find_same_figures(&search, rank);
		if (found.kind == NO_SUM)
			found = find_distant_parts(&search, rank);
	}
	return found.kind == NO_SUM ? find_halves(&search) : found;
}
