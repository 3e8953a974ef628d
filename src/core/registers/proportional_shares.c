#include "core/registers/proportional_shares.h"

#include "core/base/arrays.h"
#include "core/base/limits.h"

/* A cell with nothing to share by goes by the narrowest of these blocks that has something. */
static const struct
{
	double age_width;
	bool keeps_period;
} widenings[] = {{5, true}, {5, false}, {20, false}, {INFINITY, false}};

#define LEVELS COUNT_OF(widenings)

/* One group's sums over a block. */
typedef struct BlockSums
{
	double deaths, exposure;
	double weighed_variance; /* that of its deaths, each times all the weight that it comes to have */
} BlockSums;

typedef struct Block
{
	BlockSums *of_groups, all;
	double added_weight; /* what each of its deaths stands for in the cells that go by it */
} Block;

typedef struct Sharing
{
	SharedGrid *grid;
	const bool *takes_part;
	Block **blocks[LEVELS]; /* by place */
} Sharing;

static Block **
blocks_at_level(const SharedGrid *grid, int level)
{
	const Cells *places = &grid->places;
	Block *blocks = NEW(Block, places->count), **of_places = NEW(Block *, places->count);
	Accumulator keys;

	accumulator_init(&keys, (CellShape){2, 0, 0});
	for (int place = 0; place < places->count; place++)
	{
		double band =
		    isinf(widenings[level].age_width) ? 0 : floor(places->ages[place] / widenings[level].age_width);
		uint64_t key[] = {number_key(widenings[level].keeps_period ? places->periods[place] : 0),
		                  number_key(band)};
		Block *block = of_places[place] = &blocks[accumulator_cell(&keys, key, COUNT_OF(key))];

		if (!block->of_groups)
			block->of_groups = NEW(BlockSums, grid->groups);
	}
	return of_places;
}

static void
add_to_blocks(Sharing *sharing, int group, int place, BlockSums part)
{
	for (int level = 0; level < LEVELS; level++)
	{
		Block *block = sharing->blocks[level][place];
		BlockSums *sums[] = {&block->of_groups[group], &block->all};

		for (int i = 0; i < COUNT_OF(sums); i++)
		{
			sums[i]->deaths += fmax(part.deaths, 0);
			sums[i]->exposure += fmax(part.exposure, 0);
			sums[i]->weighed_variance += fmax(part.weighed_variance, 0);
		}
	}
}

static Sharing
new_sharing(SharedGrid *grid, const bool *takes_part)
{
	Sharing sharing = {grid, takes_part};

	for (int level = 0; level < LEVELS; level++)
		sharing.blocks[level] = blocks_at_level(grid, level);
	for (int g = 0; g < grid->groups; g++)
	{
		const Cells *member = &grid->members[g];

		core_check_cancel();
		for (int place = 0; place < member->count && takes_part[g]; place++)
			add_to_blocks(&sharing, g, place, (BlockSums){member->deaths[place], member->exposure[place]});
	}
	return sharing;
}

/* The narrowest block around a place that has more than this of deaths, or of exposure; or NULL. */
static Block *
wider_block(const Sharing *sharing, int place, bool by_exposure, double more_than)
{
	for (int level = 0; level < LEVELS; level++)
	{
		Block *block = sharing->blocks[level][place];

		if ((by_exposure ? block->all.exposure : block->all.deaths) > more_than)
			return block;
	}
	return NULL;
}

bool
share_out_exposure(SharedGrid *grid, const bool *takes_part)
{
	Sharing sharing = new_sharing(grid, takes_part);

	for (int place = 0; place < grid->places.count; place++)
	{
		double own = 0, added = 0, added_squares = 0;

		core_check_cancel();
		for (int g = 0; g < grid->groups; g++)
		{
			*(takes_part[g] ? &own : &added) += grid->members[g].exposure[place];
			added_squares += takes_part[g] ? 0 : grid->members[g].errors[place].squared_exposure;
		}

		const Block *block = own == 0 ? wider_block(&sharing, place, true, 0) : NULL;

		if (own == 0 && added > 0 && !block)
			return false;
		for (int g = 0; g < grid->groups && added != 0; g++)
		{
			Cells *member = &grid->members[g];
			double share =
			    block ? block->of_groups[g].exposure / block->all.exposure : member->exposure[place] / own;

			if (!takes_part[g])
				continue;
			member->exposure[place] += share * added;
			member->errors[place].squared_exposure += share * added_squares;
		}
	}
	return true;
}

/* Deaths that were shared out before have a variance that is lowered by their covariance. This undoes that.
 */
static void
make_independent(const Sharing *sharing, int place)
{
	const SharedGrid *grid = sharing->grid;
	double deaths = 0, squares = 0, covariance = 0;

	for (int g = 0; g < grid->groups; g++)
	{
		deaths += grid->members[g].deaths[place];
		squares += square(grid->members[g].deaths[place]);
		covariance += grid->members[g].errors[place].covariance;
	}
	for (int g = 0; g < grid->groups && covariance != 0 && square(deaths) > squares; g++)
	{
		CellError *error = &grid->members[g].errors[place];

		error->variance = fmax(0, error->variance - covariance * square(grid->members[g].deaths[place]) /
		                                                (square(deaths) - squares));
	}
}

typedef struct Classified
{
	double deaths, variance;
} Classified;

/* Of one group, or of all that take part if it is -1. */
static Classified
classified_in(const Sharing *sharing, const NewTotal *total, int group)
{
	Classified sum = {0};

	for (int g = group < 0 ? 0 : group; g < (group < 0 ? sharing->grid->groups : group + 1); g++)
		for (int place = total->first; place < total->end && sharing->takes_part[g]; place++)
		{
			sum.deaths += sharing->grid->members[g].deaths[place];
			sum.variance += sharing->grid->members[g].errors[place].variance;
		}
	return sum;
}

/* All that a classified death comes to stand for: in its own cell, and in the cells that go by it. */
static double
whole_weight(const Sharing *sharing, const NewTotal *total, Classified all)
{
	double weight = total->deaths / all.deaths;

	for (int level = 0; level < LEVELS; level++)
		weight += sharing->blocks[level][total->first]->added_weight;
	return weight;
}

/* The group's share among the other deaths, so that its product with the share estimates the square without
 * bias. */
static double
share_of_others(const Sharing *sharing, const NewTotal *total, int group, Classified own, Classified all)
{
	double others = all.deaths - all.variance / all.deaths;

	if (others > 1e-9 * all.deaths)
		return clamp((own.deaths - own.variance / own.deaths) / others, 0, 1);

	const Block *block = wider_block(sharing, total->first, false, all.deaths * (1 + 1e-9));

	return block ? (block->of_groups[group].deaths - own.deaths) / (block->all.deaths - all.deaths)
	             : own.deaths / all.deaths;
}

/* `with_total` is the covariance of these deaths with the cell's total. */
static void
set_deaths(Cells *member, int place, double deaths, double variance, double with_total)
{
	CellError *error = &member->errors[place];

	member->deaths[place] = deaths;
	error->variance = deaths == 0 ? 0 : fmax(variance, 0);
	error->covariance = deaths == 0 ? 0 : with_total - error->variance;
}

static void
share_by_own_deaths(Sharing *sharing, const NewTotal *total, Classified all)
{
	double factor = total->deaths / all.deaths, weight = whole_weight(sharing, total, all);

	/* As weighted deaths they would vary more than their total does, and by this much. */
	double surplus = factor * weight * all.variance - total->variance;

	for (int g = 0; g < sharing->grid->groups; g++)
	{
		if (!sharing->takes_part[g])
			continue;

		Cells *member = &sharing->grid->members[g];
		Classified own = classified_in(sharing, total, g);
		double other_share = own.deaths > 0 ? share_of_others(sharing, total, g, own, all) : 0;

		for (int place = total->first; place < total->end; place++)
		{
			double share = member->deaths[place] / all.deaths, variance = member->errors[place].variance;

			add_to_blocks(sharing, g, place, (BlockSums){.weighed_variance = weight * variance});
			set_deaths(member, place, factor * member->deaths[place],
			           factor * weight * variance - share * other_share * surplus,
			           factor * variance - share * (factor * all.variance - total->variance));
			member->errors[place].squared_exposure *= factor;
		}
	}
}

/* The deaths that a group would have in a place at its rate in the block; or, without exposure, its deaths
 * there. */
static double
due_deaths(const Sharing *sharing, const Block *block, int group, int place, bool by_rate)
{
	const BlockSums *sums = &block->of_groups[group];

	if (!sharing->takes_part[group] || !by_rate)
		return sharing->takes_part[group] ? sums->deaths : 0;
	return sums->exposure > 0
	           ? sums->deaths * (fmax(sharing->grid->members[group].exposure[place], 0) / sums->exposure)
	           : 0;
}

static double
all_due_deaths(const Sharing *sharing, const Block *block, const NewTotal *total, bool by_rate)
{
	double due = 0;

	for (int g = 0; g < sharing->grid->groups; g++)
		for (int place = total->first; place < total->end; place++)
			due += due_deaths(sharing, block, g, place, by_rate);
	return due;
}

static void
share_by_block(const Sharing *sharing, const NewTotal *total, const Block *block)
{
	bool by_rate = all_due_deaths(sharing, block, total, true) > 0;
	double all_due = all_due_deaths(sharing, block, total, by_rate);

	for (int g = 0; g < sharing->grid->groups; g++)
	{
		const BlockSums *sums = &block->of_groups[g];
		double of_group = 0;

		for (int place = total->first; place < total->end; place++)
			of_group += due_deaths(sharing, block, g, place, by_rate) / all_due;
		for (int place = total->first; place < total->end && of_group > 0; place++)
		{
			double share = due_deaths(sharing, block, g, place, by_rate) / all_due;
			double of_share = total->deaths * (1 - of_group) * sums->weighed_variance / sums->deaths;

			set_deaths(&sharing->grid->members[g], place, share * total->deaths,
			           share * (of_group * total->variance + of_share), share * total->variance);
		}
	}
}

Status
share_out_totals(SharedGrid *grid, const bool *takes_part, const NewTotal *totals, int count)
{
	Sharing sharing = new_sharing(grid, takes_part);
	Classified *classified = NEW(Classified, count);
	Block **wider = NEW(Block *, count);
	double all_deaths = 0, by_wider = 0;

	for (int t = 0; t < count; t++)
	{
		if (isnan(totals[t].deaths))
			continue;
		core_check_cancel();
		for (int place = totals[t].first; place < totals[t].end; place++)
			make_independent(&sharing, place);
		classified[t] = classified_in(&sharing, &totals[t], -1);
		all_deaths += totals[t].deaths;

		/* Scaling up less than this could overflow, so it counts as nothing to share by. */
		double negligible = totals[t].deaths / MAX_AMOUNT;

		if (!(classified[t].deaths <= negligible) || totals[t].deaths == 0)
			continue;
		wider[t] = wider_block(&sharing, totals[t].first, false, negligible);
		if (!wider[t])
			return STATUS(nothing_to_share_by);
		wider[t]->added_weight += totals[t].deaths / wider[t]->all.deaths;
		by_wider += totals[t].deaths;
	}
	for (int t = 0; t < count; t++)
	{
		core_check_cancel();
		if (classified[t].deaths != 0 && !wider[t])
			share_by_own_deaths(&sharing, &totals[t], classified[t]);
	}
	for (int t = 0; t < count; t++)
	{
		core_check_cancel();
		if (wider[t])
			share_by_block(&sharing, &totals[t], wider[t]);
	}
	return by_wider > 0 ? STATUS(wider_cell, 100 * by_wider / all_deaths) : NULL;
}
