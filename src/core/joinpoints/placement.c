#include "core/joinpoints/placement.h"

#include "core/base/arrays.h"

/*
 * For one choice of earlier knots, the sum of squares up to a knot is a v^2 + b v + c, at the level v
 * there.
 */
typedef struct CostParabola
{
	double a, b, c;
	int knot, before; /* the parabola at the knot before, or -1 */
} CostParabola;

/* Sums over the points after a knot up to the next, of the weights times the shares u and v of the two
 * levels, and y. */
typedef struct Span
{
	double uu, uv, vv, uy, vy, yy;
} Span;

typedef struct Search
{
	int count, most;
	Span *spans;        /* by first knot and second */
	CostParabola first; /* the cost of the first point alone */
	CostParabola *parabolas, *candidates;
	int way_count, way_room;
	/* These are by number of joinpoints and knot. */
	int *starts;          /* of the parabolas */
	double *upper_bounds; /* the most that a parabola may cost, to be part of a best fit; NULL in the greedy
	                         pass */
} Search;

/* Costs are differences of sums as large as the straight line's cost, and err by a small share of that. */
#define ROUNDING_MARGIN 1e-9
#define FIRST_WAY_ROOM 256

int
room_for_joinpoints(int points)
{
	int free = points - 2 * END_GAP - 1;

	return free < 0 ? 0 : (int) fmin(MOST_JOINPOINTS, 1 + floor((double) free / JOINPOINT_GAP));
}

/* Sums over the points from a jump on, of the weights, and of those times the distance from the knot and y.
 */
typedef struct AfterJump
{
	double w, wd, wy;
} AfterJump;

/*
 * A knot's level includes the steps before it. A step then matters only within its own span, where it adds
 * itself times (1 after the jump) - v. So it can be fitted there, and the search stays exact.
 */
static Span
without_steps(Span span, const AfterJump *after, int jumps, double width)
{
	enum
	{
		U,
		V,
		Y,
		FIRST_JUMP
	};

	double products[MOST_SWEPT][MOST_SWEPT] = {
	    {span.uu, span.uv, span.uy}, {span.uv, span.vv, span.vy}, {span.uy, span.vy, span.yy}};

	for (int j = 0; j < jumps; j++)
	{
		double *row = products[FIRST_JUMP + j], with_v = after[j].wd / width;

		row[U] = after[j].w - with_v - span.uv;
		row[V] = with_v - span.vv;
		row[Y] = after[j].wy - span.vy;
		for (int earlier = 0; earlier <= j; earlier++)
			row[FIRST_JUMP + earlier] = after[j].w - with_v - after[earlier].wd / width + span.vv;
		for (int other = 0; other < FIRST_JUMP + j; other++)
			products[other][FIRST_JUMP + j] = row[other];
	}
	for (int j = 0; j < jumps; j++)
		sweep_out(products, FIRST_JUMP + jumps, FIRST_JUMP + j, 1e-12 * (span.uu + span.vv));
	return (Span){products[U][U], products[U][V], products[V][V],
	              products[U][Y], products[V][Y], products[Y][Y]};
}

static void
fit_steps_in_spans(const Points *points, const double *y, Span *spans)
{
	for (int first = 0, next = 0; first < points->jumps[points->jump_count - 1]; first++)
	{
		AfterJump after[MOST_JUMPS + 1] = {0};
		int passed = 0;

		next += points->jumps[next] == first;
		for (int last = points->jumps[next]; last < points->count; last++)
		{
			double d = points->x[last] - points->x[first], weight = points->weights[last];
			Span *span = &spans[first * points->count + last];

			passed += next + passed < points->jump_count && points->jumps[next + passed] == last;
			for (int j = 0; j < passed; j++)
				after[j] = (AfterJump){after[j].w + weight, after[j].wd + weight * d,
				                       after[j].wy + weight * y[last]};
			*span = without_steps(*span, after, passed, d);
		}
	}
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
	if (points->jump_count > 0)
		fit_steps_in_spans(points, y, spans);
	return spans;
}

/* Extends a parabola by one segment, minimising over the level at the earlier knot. */
static inline CostParabola
extended(const CostParabola *parabola, const Span *span, int knot, int before)
{
	double over_a = 1 / (parabola->a + span->uu), half_b = parabola->b / 2 - span->uy;

	return (CostParabola){span->vv - square(span->uv) * over_a, -2 * (span->vy + span->uv * half_b * over_a),
	                      parabola->c + span->yy - square(half_b) * over_a, knot, before};
}

static inline double
cost_at(const CostParabola *parabola, double level)
{
	return (parabola->a * level + parabola->b) * level + parabola->c;
}

static inline double
least_cost(const CostParabola *parabola)
{
	return parabola->c - square(parabola->b) / (4 * parabola->a);
}

/* Returns the first level after `from` at which a parabola falls below the lowest one there, or infinity. */
static inline double
next_crossing(const CostParabola *parabola, const CostParabola *leader, double from)
{
	double a = parabola->a - leader->a, b = parabola->b - leader->b, c = parabola->c - leader->c,
	       discriminant = b * b - 4 * a * c;

	if (!(discriminant > 0))
		return INFINITY;

	/* The root at which their difference falls, in the form that does not cancel. */
	double level = b > 0 ? (-b - sqrt(discriminant)) / (2 * a) : 2 * c / (sqrt(discriminant) - b);

	return level > from ? level : INFINITY;
}

static void
keep_parabola(Search *search, CostParabola parabola)
{
	if (search->way_count == search->way_room)
	{
		search->way_room *= 2;
		search->parabolas = core_resize(search->parabolas, search->way_room, sizeof(CostParabola));
		search->candidates = core_resize(search->candidates, search->way_room, sizeof(CostParabola));
	}
	search->parabolas[search->way_count++] = parabola;
}

static int
cheapest_candidate(const Search *search, int count)
{
	int best = 0;
	double lowest = INFINITY;

	for (int i = 0; i < count; i++)
	{
		double cost = least_cost(&search->candidates[i]);

		best = cost < lowest ? i : best;
		lowest = cost < lowest ? cost : lowest;
	}
	return best;
}

/* Drops the candidates that cost more at every level, and finds the levels at which the others cost less. */
static int
drop_dominated_candidates(Search *search, int count, double upper_bound, double *lowest, double *highest)
{
	int kept = 0;

	*lowest = INFINITY;
	*highest = -INFINITY;
	for (const CostParabola *parabola = search->candidates; parabola < search->candidates + count; parabola++)
	{
		double spare = upper_bound - least_cost(parabola);

		if (!(spare >= 0 && parabola->a > 0))
			continue;

		double middle = -parabola->b / (2 * parabola->a), reach = sqrt(spare / parabola->a);

		*lowest = middle - reach < *lowest ? middle - reach : *lowest;
		*highest = middle + reach > *highest ? middle + reach : *highest;
		search->candidates[kept++] = *parabola;
	}
	return isfinite(*highest - *lowest) ? kept : 0;
}

/* Follows the cheapest candidate from the lowest level to the highest. A candidate that cannot lead any more
 * is dropped. */
static void
keep_lower_envelope(Search *search, int count, double upper_bound)
{
	int leader = 0, first_kept = search->way_count;
	double level, highest;

	count = drop_dominated_candidates(search, count, upper_bound, &level, &highest);

	double width = highest - level;

	for (int i = 1; i < count; i++)
		if (cost_at(&search->candidates[i], level) < cost_at(&search->candidates[leader], level))
			leader = i;

	/* Parabolas take the lead at most twice each. The count also ends a walk that rounding has stalled. */
	for (int turns = 2 * count; turns > 0 && level <= highest; turns--)
	{
		CostParabola leading = search->candidates[leader];
		double next_level = INFINITY;
		bool is_new = true;
		int left = 0;

		for (int kept = first_kept; kept < search->way_count; kept++)
			is_new &= search->parabolas[kept].before != leading.before;
		if (is_new)
			keep_parabola(search, leading);
		for (int i = 0; i < count; i++)
		{
			const CostParabola *parabola = &search->candidates[i];
			/* Stop just short of the level, as several parabolas may meet there. */
			double at = next_crossing(parabola, &leading, level - 1e-9 * width);

			if (!(at < highest) && parabola->before != leading.before)
				continue;
			if (at < next_level)
			{
				next_level = at;
				leader = left;
			}
			search->candidates[left++] = *parabola;
		}
		count = left;
		level = fmax(next_level, level + 1e-12 * width);
	}
}

/* Gathers the parabolas at a knot, from those with so many joinpoints. */
static int
gather_candidates(Search *search, int joinpoints, int knot, int gap)
{
	const int *starts = search->starts + (size_t) joinpoints * search->count;
	int count = 0;

	for (int w = starts[0]; w < starts[knot - gap + 1]; w++)
		search->candidates[count++] = extended(
		    &search->parabolas[w], &search->spans[search->parabolas[w].knot * search->count + knot], knot, w);
	return count;
}

/* Returns false if no parabola with so many joinpoints is left. */
static bool
cheapest_to_end(Search *search, int joinpoints, JoinedLines *lines)
{
	int count = gather_candidates(search, joinpoints, search->count - 1, END_GAP);

	if (count == 0)
		return false;

	const CostParabola *parabola = &search->candidates[cheapest_candidate(search, count)];

	*lines = (JoinedLines){joinpoints};
	for (int k = joinpoints + 1; k > 0; k--, parabola = &search->parabolas[parabola->before])
		lines->knots[k] = parabola->knot;
	return true;
}

/*
 * The greedy pass keeps one parabola at each knot, and so always ends in a fit. The exact pass replaces it.
 */
static void
run_pass(Search *search, const Points *points, JoinedLines *best)
{
	int count = search->count;

	search->way_count = 0;
	keep_parabola(search, search->first);
	for (int knot = 1; knot <= count; knot++)
		search->starts[knot] = 1;
	for (int k = 1; k <= search->most; k++)
	{
		JoinedLines found;

		for (int knot = 0; knot < count; knot++)
		{
			double upper_bound = search->upper_bounds ? search->upper_bounds[k * count + knot] : INFINITY;
			bool has_room = knot >= END_GAP + (k - 1) * JOINPOINT_GAP && knot < count - END_GAP;
			int candidates = has_room && upper_bound >= 0
			                     ? gather_candidates(search, k - 1, knot, k > 1 ? JOINPOINT_GAP : END_GAP)
			                     : 0;

			core_check_cancel();
			if (candidates > 0 && search->upper_bounds)
				keep_lower_envelope(search, candidates, upper_bound);
			else if (candidates > 0)
				keep_parabola(search, search->candidates[cheapest_candidate(search, candidates)]);
			search->starts[k * count + knot + 1] = search->way_count;
		}
		if (!cheapest_to_end(search, k, &found))
			continue;
		fit_joined_lines(points, &found);
		if (!search->upper_bounds || found.sse < best[k].sse)
			best[k] = found;
	}
}

/* The cost of a span's own best line. */
static double
free_cost(const Span *span)
{
	double determinant = span->uu * span->vv - square(span->uv);
	double explained =
	    span->vv * square(span->uy) - 2 * span->uv * span->uy * span->vy + span->uu * square(span->vy);

	/* Where the weights leave the line all but undetermined, zero is the bound that is safe. */
	if (!(determinant > 1e-5 * square(span->uu + span->vv)))
		return 0;
	return clamp(span->yy - explained / determinant, 0, INFINITY);
}

/*
 * Lines that need not join give a lower bound on the cost after a knot. It is indexed by further joinpoints
 * and knot.
 */
static double *
least_costs_ahead(const Search *search)
{
	int count = search->count;
	double *least = filled((size_t) search->most * count, INFINITY), *costs = NEW(double, count);

	for (int knot = count - END_GAP - 1; knot >= END_GAP; knot--)
	{
		for (int next = knot + 1; next < count; next++)
			costs[next] = free_cost(&search->spans[knot * count + next]);
		least[knot] = costs[count - 1];
		for (int further = 1; further < search->most; further++)
		{
			const double *after = least + (size_t) (further - 1) * count;
			double lowest = INFINITY;

			for (int next = knot + JOINPOINT_GAP; next < count - END_GAP; next++)
				lowest = costs[next] + after[next] < lowest ? costs[next] + after[next] : lowest;
			least[further * count + knot] = lowest;
		}
	}
	return least;
}

/* Branch and bound: a parabola matters only if, with the least that may follow, it can match a known fit. */
static double *
upper_bounds_from(const Search *search, const JoinedLines *known)
{
	int count = search->count;
	const double *ahead = least_costs_ahead(search);
	double *upper_bounds = filled((size_t) (search->most + 1) * count, -INFINITY);

	for (int k = 1; k <= search->most; k++)
		for (int in_all = k; in_all <= search->most; in_all++)
			for (int knot = 0; knot < count; knot++)
			{
				double *upper_bound = &upper_bounds[k * count + knot];
				double own =
				    known[in_all].sse + ROUNDING_MARGIN * known[0].sse - ahead[(in_all - k) * count + knot];

				*upper_bound = own > *upper_bound ? own : *upper_bound;
			}
	return upper_bounds;
}

void
place_joinpoints(const Points *points, int most, JoinedLines *best)
{
	int count = points->count;

	best[0] = (JoinedLines){0, {0, count - 1}};
	fit_joined_lines(points, &best[0]);
	if (most == 0)
		return;

	Scratch *scratch = scratch_open();
	double *y = NEW(double, count), weight = points->weights[0];

	/* A straight line can be taken off without changing any cost, which keeps the figures small. */
	for (int i = 0; i < count; i++)
		y[i] = points->y[i] - stepped_value(points, &best[0], points->x[i]);

	Search search = {count,
	                 most,
	                 all_spans(points, y),
	                 {weight, -2 * weight * y[0], weight * square(y[0]), 0, -1},
	                 NEW(CostParabola, FIRST_WAY_ROOM),
	                 NEW(CostParabola, FIRST_WAY_ROOM),
	                 .way_room = FIRST_WAY_ROOM,
	                 .starts = NEW(int, (most + 1) * count + 1)};

	run_pass(&search, points, best);

	/* A first joinpoint has only one parabola, so the greedy pass has missed none. */
	if (most > 1)
	{
		search.upper_bounds = upper_bounds_from(&search, best);
		run_pass(&search, points, best);
	}
	scratch_close(scratch);
}
