#include "fuzz/structured.h"

#include "core/base/arrays.h"
#include "core/joinpoints/changes.h"
#include "core/joinpoints/parallel_trends.h"
#include "core/joinpoints/placement.h"

static Series
take_series(int count)
{
	Series series = {count, NEW(double, count), NEW(double, count), NEW(double, count)};
	bool has_even_steps = take_integer(0, 3) > 0;

	for (int i = 0; i < count; i++)
	{
		series.periods[i] = (i > 0 ? series.periods[i - 1] : 0) + (has_even_steps ? 1 : take_figure(1));
		series.values[i] = take_amount(50);
		series.se[i] = take_amount(1);
	}
	check_series(&series);
	return series;
}

void
run_target(const char *text)
{
	int count = take_integer(3, 30);
	bool on_logs = take_integer(0, 1);
	JoinpointOptions options = {take_integer(0, 3), take_integer(0, 7), take_integer(0, 2),
	                            take_simulation()};
	Series series = take_series(count), other = take_series(count);
	double jumps[] = {series.periods[take_integer(0, count - 1)], series.periods[take_integer(0, count - 1)]};
	SeriesDesign design = {on_logs, take_integer(0, 2), take_integer(0, 1),
	                       jumps,   jumps + 1,          take_integer(0, 3)};
	JoinpointModel model = fit_joinpoints(&series, design, options);
	const int *knots = model.lines.knots;

	test_parallel(&series, &other, &(SeriesDesign){on_logs, .period_width = design.period_width});
	if (model.points.count == 0)
	{
		insist(model.status);
		return;
	}
	insist(isfinite(model.lines.sse) && knots[0] == 0 &&
	       knots[model.lines.joinpoints + 1] == model.points.count - 1);
	for (int k = 0; k <= model.lines.joinpoints; k++)
		insist(knots[k + 1] - knots[k] >= END_GAP);
	insist_on_sound(average_change(&model, NAN, NAN, options.simulation));
	insist_on_sound(average_change(&model, series.periods[1], NAN, options.simulation));
}
