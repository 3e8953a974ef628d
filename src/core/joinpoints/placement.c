#include "core/joinpoints/placement.h"

#include "core/base/arrays.h"

/* A way to a knot. At the level v there, it costs a v^2 + b v + c. */
typedef struct Way
{
	double a, b, c;
	int knot, before; /* the way that it goes on from, or -1 */
} Way;

/* Sums over the points after a knot up to the next, of the weights times the shares u and v of the two
 * levels, and y. */
typedef struct Span
{
	double uu, uv, vv, uy, vy, yy;
} Span;

typedef struct Search
{
	int count;
	double reach; /* no level of a best fit is further from zero */
	Span *spans;  /* by first knot and second */
	Way *ways, *candidates;
	int way_count, way_room;
	int *starts; /* of the ways, by number of joinpoints and knot */
} Search;

int
room_for_joinpoints(int points)
{
	int free = points - 2 * END_GAP - 1;

	return free < 0 ? 0 : (int) fmin(MOST_JOINPOINTS, 1 + floor((double) free / JOINPOINT_GAP));
}

static Span *
all_spans(const Points *points, const double *y)
{
	Span *spans = NEW(Span, points->count * points->count);

	for (int first = 0; first < points->count; first++)
	{
		double w = 0, wd = 0, wdd = 0, wy = 0, wdy = 0, wyy = 0;

		for (int last = first + 1; last < points->count; last++)
		{
			double d = points->x[last] - points->x[first], weight = points->weights[last];

			w += weight;
			wd += weight * d;
			wdd += weight * d * d;
			wy += weight * y[last];
			wdy += weight * d * y[last];
			wyy += weight * y[last] * y[last];

			double v = wd / d, vv = wdd / (d * d), vy = wdy / d;

			spans[first * points->count + last] = (Span){w - 2 * v + vv, v - vv, vv, wy - vy, vy, wyy};
		}
	}
	return spans;
}

/* With the level at the earlier knot at its best for each level at the later. */
static inline Way
extended(const Way *way, const Span *span, int knot, int before)
{
	double over_a = 1 / (way->a + span->uu), half_b = way->b / 2 - span->uy;

	return (Way){span->vv - square(span->uv) * over_a, -2 * (span->vy + span->uv * half_b * over_a),
	             way->c + span->yy - square(half_b) * over_a, knot, before};
}

static inline double
cost_at(const Way *way, double level)
{
	return (way->a * level + way->b) * level + way->c;
}

static inline double
least_cost(const Way *way)
{
	return way->c - square(way->b) / (4 * way->a);
}

/* The first level after `from` at which a way becomes cheaper than the one that leads there; infinite if
 * there is none. */
static inline double
overtaking(const Way *way, const Way *leader, double from)
{
	double a = way->a - leader->a, b = way->b - leader->b, c = way->c - leader->c,
	       discriminant = b * b - 4 * a * c;

	if (!(discriminant > 0))
		return INFINITY;

	/* The root at which their difference falls, in the form that does not cancel. */
	double level = b > 0 ? (-b - sqrt(discriminant)) / (2 * a) : 2 * c / (sqrt(discriminant) - b);

	return level > from ? level : INFINITY;
}

static void
keep_way(Search *search, Way way)
{
	if (search->way_count == search->way_room)
	{
		search->way_room *= 2;
		search->ways = core_resize(search->ways, search->way_room, sizeof(Way));
		search->candidates = core_resize(search->candidates, search->way_room, sizeof(Way));
	}
	search->ways[search->way_count++] = way;
}

/* Follows the cheapest candidate from the lowest level to the highest. A candidate that cannot lead any more
 * is dropped. */
static void
keep_cheapest(Search *search, int count)
{
	int leader = 0, first_kept = search->way_count;
	double level = -search->reach;

	for (int i = 1; i < count; i++)
		if (cost_at(&search->candidates[i], level) < cost_at(&search->candidates[leader], level))
			leader = i;
	while (count > 0 && level < search->reach)
	{
		Way leading = search->candidates[leader];
		double next_level = INFINITY;
		bool is_new = true;
		int left = 0;

		for (int kept = first_kept; kept < search->way_count; kept++)
			is_new &= search->ways[kept].before != leading.before;
		if (is_new)
			keep_way(search, leading);
		for (int i = 0; i < count; i++)
		{
			const Way *way = &search->candidates[i];
			/* Just short of the level, as several ways may meet there. */
			double at = overtaking(way, &leading, level - 1e-9 * search->reach);

			if (!(at < search->reach) && way->before != leading.before)
				continue;
			if (at < next_level)
			{
				next_level = at;
				leader = left;
			}
			search->candidates[left++] = *way;
		}
		count = left;
		level = fmax(next_level, level + 1e-12 * search->reach);
	}
}

/* The ways to a knot, from those with so many joinpoints. */
static int
gather_candidates(Search *search, int joinpoints, int knot, int gap)
{
	const int *starts = search->starts + (size_t) joinpoints * search->count;
	int count = 0;

	for (int w = starts[0]; w < starts[knot - gap + 1]; w++)
		search->candidates[count++] =
		    extended(&search->ways[w], &search->spans[search->ways[w].knot * search->count + knot], knot, w);
	return count;
}

static JoinedLines
cheapest_to_end(Search *search, int joinpoints)
{
	int count = gather_candidates(search, joinpoints, search->count - 1, joinpoints > 0 ? END_GAP : 1),
	    best = 0;
	JoinedLines lines = {joinpoints};

	for (int i = 1; i < count; i++)
		if (least_cost(&search->candidates[i]) < least_cost(&search->candidates[best]))
			best = i;

	const Way *way = &search->candidates[best];

	for (int k = joinpoints + 1; k > 0; k--, way = &search->ways[way->before])
		lines.knots[k] = way->knot;
	return lines;
}

void
place_joinpoints(const Points *points, int most, JoinedLines *best)
{
	Scratch *scratch = scratch_open();
	int count = points->count;
	double *y = NEW(double, count), least_weight = INFINITY;

	/* A straight line can be taken off without changing any cost, which keeps the figures small. */
	best[0] = (JoinedLines){0, {0, count - 1}};
	fit_joined_lines(points, &best[0]);
	for (int i = 0; i < count; i++)
	{
		y[i] = points->y[i] - joined_value(points, &best[0], points->x[i]);
		least_weight = points->weights[i] < least_weight ? points->weights[i] : least_weight;
	}

	Search search = {count,
	                 2 * sqrt(best[0].sse / least_weight) + 1e-100,
	                 most > 0 ? all_spans(points, y) : NULL,
	                 NEW(Way, 256),
	                 NEW(Way, 256),
	                 0,
	                 256,
	                 NEW(int, (most + 1) * count + 1)};

	keep_way(&search, (Way){points->weights[0], -2 * points->weights[0] * y[0],
	                        points->weights[0] * square(y[0]), 0, -1});
	for (int knot = 1; knot <= count; knot++)
		search.starts[knot] = 1;
	for (int k = 1; k <= most; k++)
	{
		for (int knot = 0; knot < count; knot++)
		{
			core_check_cancel();
			if (knot >= END_GAP + (k - 1) * JOINPOINT_GAP && knot < count - END_GAP)
				keep_cheapest(&search,
				              gather_candidates(&search, k - 1, knot, k > 1 ? JOINPOINT_GAP : END_GAP));
			search.starts[k * count + knot + 1] = search.way_count;
		}
		best[k] = cheapest_to_end(&search, k);
		fit_joined_lines(points, &best[k]);
	}
	scratch_close(scratch);
}
