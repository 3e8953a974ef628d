#include "fuzz/structured.h"

#include "core/base/arrays.h"
#include "core/base/limits.h"

static int
take_byte(void)
{
	return fuzz_input.taken < fuzz_input.size ? fuzz_input.bytes[fuzz_input.taken++] : 0;
}

int
take_integer(int least, int most)
{
	return least + take_byte() % (most - least + 1);
}

double
take_figure(double usual)
{
	int choice = take_byte();

	if (choice < 224)
		return usual * (1 + (choice - 112) / 300.0);
	if (choice < 232)
		return choice < 230 ? usual : 0;
	return usual *
	       pow(10, (choice % 2 ? 1 : -1) * (choice < 248 ? take_integer(1, 15) : take_byte() * 300 / 255));
}

double
take_amount(double usual)
{
	return fmin(take_figure(usual), MAX_AMOUNT);
}

Simulation
take_simulation(void)
{
	return (Simulation){.level = 0.5, .seed = take_byte(), .draws = 4 * take_integer(0, 2)};
}

static Cells
take_population(int periods, int bands, double width)
{
	Cells cells = new_cells((periods > 0 ? periods : 1) * bands);
	double size = pow(10, take_integer(0, 6));

	cells.periods = periods > 0 ? NEW(double, cells.count) : NULL;
	for (int i = 0; i < cells.count; i++)
	{
		int band = i % bands, period = i / bands;

		if (cells.periods)
			cells.periods[i] = 2000 + period;
		cells.ages[i] = band * width;
		cells.ends[i] = band + 1 < bands ? (band + 1) * width : INFINITY;
		cells.exposure[i] = take_amount(size);
		cells.deaths[i] = take_amount(size * (5e-4 + 3e-5 * exp(0.1 * cells.ages[i])));
	}
	check_cells(&cells);
	return cells;
}

Groups
take_groups(int count, int periods, int bands)
{
	Groups groups = {count, NEW(const char *, count), NEW(Cells, count + 1)};
	int width = take_integer(0, 1) ? 100 / bands : 1;

	for (int g = 0; g < count; g++)
	{
		groups.names[g] = core_format("%d", g);
		groups.members[g] = take_population(periods, bands, width);
	}
	return groups;
}

void
insist_on_sound(Estimate estimate)
{
	insist(!(estimate.lower > estimate.upper) && !(estimate.se < 0));
}
