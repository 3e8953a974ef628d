#include "core/schedules/schedule.h"

#include "core/base/arrays.h"
#include "core/base/limits.h"
#include "core/base/statuses.h"
#include "core/schedules/band_checks.h"
#include "core/base/group_notes.h"
#include "core/schedules/weights.h"

void
check_age_range(AgeRange range)
{
	if (range.to <= range.from || range.open < range.from)
		core_fail(FAULT_VALUE, "The range runs from its first age up to, not including, to_age.",
		          "the range of ages from %g to %g is empty", range.from,
		          isnan(range.to) ? range.open : range.to);
	if (!isnan(range.to) && !isnan(range.open))
		core_fail(FAULT_VALUE, "The last band either ends at to_age or is open.",
		          "to_age %g and open_age %g exclude each other", range.to, range.open);
}

static Status
ageless_note(const Schedule *given, const Schedule *aged)
{
	Schedule ageless = cells_slice(given, aged->count, given->count - aged->count);
	Amounts left_out = known_amounts(&ageless);
	Status note = STATUS(unplaced_deaths, "age", left_out.deaths);

	if (isnan(sum_of(ageless.deaths, ageless.count)))
		note = STATUS(unplaced_null_deaths);
	else if (left_out.deaths == 0 && left_out.exposure == 0)
		return NULL;
	Schedule counts = on_scale_of_counts(given);

	ageless = cells_slice(&counts, aged->count, ageless.count);
	counts.count = aged->count;
	return given->kind == KIND_COUNTS ? graded_left_out(note, known_amounts(&ageless), known_amounts(&counts))
	                                  : note;
}

static Schedule
with_ends(const Schedule *given, AgeRange range)
{
	Schedule schedule = *given;

	while (schedule.count > 0 && isnan(last_age(&schedule)))
		schedule.count--;
	if (schedule.count < given->count)
		add_status(&schedule.status, ageless_note(given, &schedule));
	schedule.ends = copy_of(given->ends, schedule.count);
	for (int i = 0; i < schedule.count; i++)
		if (isnan(schedule.ends[i]))
			schedule.ends[i] = i + 1 < schedule.count ? schedule.ages[i + 1] : last_band_end(given, range.to);
	schedule.last_age = last_age_of(given);
	return schedule;
}

static Status
edge_problem(const Schedule *schedule, double age, const char *option)
{
	if (isnan(age) || position_of(age, schedule->ages, schedule->count) >= 0)
		return NULL;
	if (age < schedule->ages[0])
		return STATUS(first_ages_missing, schedule->ages[0], option, age);
	for (int i = 0; i < schedule->count; i++)
		if (age > schedule->ages[i] && age < schedule->ends[i])
			return STATUS(age_within_band, age, band_text(schedule->ages[i], schedule->ends[i]), option);
	return STATUS(age_not_reached, age, option);
}

/* Zero in its place would set the deaths against other ages' exposure. */
static Status
unknown_exposure(const Schedule *schedule, int first)
{
	double age = schedule->ages[first];

	for (int i = first; i < schedule->count; i++)
		if (!isnan(schedule->exposure[i]))
			return STATUS(null_exposure, age);
	if (first == 0)
		return STATUS(all_exposure_null);
	return STATUS(null_old_exposure, age);
}

static Status
band_problem(const Schedule *schedule)
{
	for (int i = 0; i < schedule->count; i++)
	{
		if (i > 0 && schedule->ends[i - 1] < schedule->ages[i])
			return STATUS(inner_ages_missing, band_text(schedule->ends[i - 1], schedule->ages[i]));
		if (isnan(schedule->exposure[i]))
			return unknown_exposure(schedule, i);
		if (isnan(schedule->deaths[i]))
			return STATUS(null_deaths, schedule->ages[i]);
	}
	return NULL;
}

/* A probability of one in the open band says nothing of its rate, which then follows the bands before. */
static double
rate_from_probability(const Schedule *all, int i)
{
	double width = all->ends[i] - all->ages[i], q = all->deaths[i];

	if (isnan(q) || (i == 0 && !isfinite(width)))
		return NAN;
	if (isfinite(width))
		return -log1p(-fmin(q, 1 - 1e-15)) / width;
	if (q < 1)
		return -log1p(-q) / (all->ages[i] - all->ages[i - 1]);

	double before = rate_from_probability(all, i - 1),
	       rise = i > 1 ? before / rate_from_probability(all, i - 2) : 1;

	return before * fmin(fmax(rise, 1), 2);
}

/* From the whole schedule, so that a cut below the open band does not change it. */
static void
probabilities_to_rates(Schedule *selected, const Schedule *all, int first)
{
	int last = selected->count - 1;
	bool is_extrapolated = selected->deaths[last] == 1 && !isfinite(selected->ends[last]);

	selected->deaths = NEW(double, selected->count);
	for (int i = 0; i <= last; i++)
		selected->deaths[i] = rate_from_probability(all, first + i);
	if (isnan(selected->deaths[last]))
		fail_schedule(selected, STATUS(open_rate_unknown));
	else if (is_extrapolated)
		add_status(&selected->status, STATUS(open_rate_extrapolated));
}

static void
to_stationary_population(Schedule *schedule)
{
	double *rates = band_rates(schedule), alive = 1, size = schedule->exposure[0];
	int last = schedule->count - 1;

	schedule->deaths = NEW(double, schedule->count);
	schedule->exposure = NEW(double, schedule->count);
	for (int i = 0; i <= last; i++)
	{
		double width = isnan(schedule->ends[i]) ? INFINITY : schedule->ends[i] - schedule->ages[i];
		double years = rates[i] > 0 ? -expm1(-rates[i] * width) / rates[i] : fmin(width, MAX_AGE);

		schedule->exposure[i] = alive * years;
		alive = fmax(alive * exp(-rates[i] * width), 1e-100);
	}
	size /= sum_of(schedule->exposure, schedule->count);
	for (int i = 0; i <= last; i++)
	{
		schedule->exposure[i] *= size;
		schedule->deaths[i] = schedule->exposure[i] * rates[i];
	}
}

Schedule
select_ages(const Schedule *given, AgeRange range)
{
	check_age_range(range);

	Schedule all = with_ends(given, range);

	if (all.count == 0)
		return no_cells(missing_data(all.status));

	/* Who opens the table at its end says that nobody is older. */
	if (range.open == last_end(&all))
		range.open = last_age(&all);

	int first = 0, end = all.count;

	while (first < end && all.ages[first] < range.from)
		first++;
	while (end > first && all.ages[end - 1] >= range.to)
		end--;

	Status problem = edge_problem(&all, range.from, "from_age");

	if (!problem && !isnan(range.to) && (end == first || all.ends[end - 1] != range.to))
	{
		problem = edge_problem(&all, range.to, "to_age");
		if (!problem)
			problem = STATUS(gap_below_end, range.to);
	}
	if (!problem)
		problem = edge_problem(&all, range.open, "open_age");

	Schedule selected = cells_slice(&all, first, end - first);

	if (problem || (problem = band_problem(&selected)))
	{
		fail_schedule(&selected, problem);
		return selected;
	}

	if (!isnan(range.to))
		selected.last_age = LAST_CLOSED_AS_GIVEN;
	if (!isnan(range.open))
	{
		selected.ends[selected.count - 1] = INFINITY;
		selected.last_age = LAST_OPEN_AS_GIVEN;
	}
	add_status(&selected.status, unknown_weight_doubt(&selected));
	add_status(&selected.status,
	           band_doubts((BandView){given, &all, first, end, range.open, isinf(last_end(&selected))}));
	if (selected.kind == KIND_PROBABILITIES)
		probabilities_to_rates(&selected, &all, first);
	if (selected.count == 0)
		return selected;
	if (selected.kind != KIND_COUNTS)
		to_stationary_population(&selected);
	if (isnan(range.open))
		return selected;
	return pool_bands(&selected, selected.ages, position_of(range.open, selected.ages, selected.count) + 1);
}

Status
shape_doubts(const Schedule *given)
{
	Schedule all = with_ends(given, ALL_AGES);

	return band_doubts((BandView){given, &all, 0, all.count, NAN});
}

Status
surface_slice_doubts(const Schedule *slice, const Cells *surface, double open_age)
{
	if (slice->count == 0 || !isnan(surface->ends[0]))
		return NULL;

	Schedule given = *slice;

	given.ends = filled(given.count, NAN);

	Schedule all = with_ends(&given, ALL_AGES);

	return numeric_age_doubts((BandView){&given, &all, 0, all.count, open_age});
}

Schedule
pool_bands(const Schedule *schedule, const double *edges, int edge_count)
{
	Schedule pooled = new_cells(schedule->count);
	int factors = schedule->factors, band = -1;

	pooled.errors = schedule->errors ? NEW(CellError, schedule->count) : NULL;
	pooled.kind = schedule->kind;
	pooled.last_age = schedule->last_age;
	pooled.status = schedule->status;
	pooled.factors = factors;
	pooled.shared_factors = schedule->shared_factors;
	pooled.loadings = factors ? NEW(double, (size_t) schedule->count *factors) : NULL;
	for (int i = 0, edge = 0; i < schedule->count; i++)
	{
		while (edge < edge_count && edges[edge] < schedule->ages[i])
			edge++;
		if (band < 0 || (edge < edge_count && edges[edge] == schedule->ages[i]))
			pooled.ages[++band] = schedule->ages[i];
		pooled.ends[band] = schedule->ends[i];
		pooled.deaths[band] += schedule->deaths[i];
		pooled.exposure[band] += schedule->exposure[i];
		if (schedule->errors)
			add_error(&pooled.errors[band], schedule->errors[i]);
		/* A pooled log rate moves as the mean of its parts, weighted by their deaths. */
		for (int k = 0; k < factors && pooled.deaths[band] > 0; k++)
		{
			double *loading = &pooled.loadings[band * factors + k];

			*loading +=
			    (schedule->loadings[i * factors + k] - *loading) * schedule->deaths[i] / pooled.deaths[band];
		}
	}
	pooled.count = band + 1;
	return pooled;
}

void
pool_to_common_bands(Schedule *schedules, int count)
{
	double *edges = copy_of(schedules[0].ages, schedules[0].count);
	int edge_count = schedules[0].count;

	for (int s = 1; s < count; s++)
	{
		int kept = 0;

		core_check_cancel();
		for (int i = 0, band = 0; i < edge_count; i++)
		{
			while (band < schedules[s].count - 1 && schedules[s].ages[band] < edges[i])
				band++;
			if (band < schedules[s].count && schedules[s].ages[band] == edges[i])
				edges[kept++] = edges[i];
		}
		edge_count = kept;
	}
	for (int s = 0; s < count; s++)
		if (schedules[s].count > edge_count)
			schedules[s] = pool_bands(&schedules[s], edges, edge_count);
}

static Status
alignment_problem(const Groups *groups, int g)
{
	const Schedule *first = &groups->members[0], *member = &groups->members[g];

	if (member->count == 0)
		return member->status;
	if (member->ages[0] != first->ages[0])
		return STATUS(different_first_ages, member->ages[0], first->ages[0], groups->names[0]);
	if (compare_numbers(last_end(member), last_end(first)) != 0 ||
	    (isnan(last_end(first)) && last_age(member) != last_age(first)))
		return STATUS(different_last_ages, band_text(last_age(member), last_end(member)),
		              band_text(last_age(first), last_end(first)), groups->names[0]);
	return NULL;
}

bool
align_groups(Groups *groups)
{

	for (int g = 0; g < groups->count; g++)
	{
		Status problem = alignment_problem(groups, g);

		if (problem)
		{
			add_status(&groups->status, about_group(groups->names[g], problem));
			return false;
		}
	}
	add_status(&groups->status, members_status(groups));
	if (groups->count > 0)
		pool_to_common_bands(groups->members, groups->count);
	return groups->count > 0;
}

Schedule
total_schedule(const Groups *groups)
{
	Schedule total = new_cells(groups->members[0].count);

	total.ages = groups->members[0].ages;
	total.ends = groups->members[0].ends;
	total.errors = groups->members[0].errors ? NEW(CellError, total.count) : NULL;
	for (int g = 0; g < groups->count; g++)
		for (int i = 0; i < total.count; i++)
		{
			total.deaths[i] += groups->members[g].deaths[i];
			total.exposure[i] += groups->members[g].exposure[i];
			if (total.errors)
				add_error(&total.errors[i], error_in_total(&groups->members[g], i));
		}
	return total;
}

double *
band_rates(const Schedule *schedule)
{
	double *rates = NEW(double, schedule->count);

	for (int i = 0; i < schedule->count; i++)
		rates[i] = band_rate(schedule, i);
	return rates;
}

double
weighted_rate_variance(const Schedule *schedule, const double *weights)
{
	double variance = schedule->kind == KIND_COUNTS || schedule->factors > 0 ? 0 : NAN;

	for (int i = 0; schedule->kind == KIND_COUNTS && i < schedule->count; i++)
		if (weights[i] != 0)
			variance += square(weights[i] / schedule->exposure[i]) * cell_error(schedule, i).variance;
	for (int k = 0; k < schedule->factors; k++)
	{
		double effect = 0;

		for (int i = 0; i < schedule->count; i++)
			effect += weights[i] * band_rate(schedule, i) * schedule->loadings[i * schedule->factors + k];
		variance += square(effect);
	}
	return variance;
}
