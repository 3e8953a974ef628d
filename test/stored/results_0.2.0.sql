-- A result from each value of values_0.2.0.sql, as a view and as rounded rows.
-- The last three lines put functions with many options under a view, which an update must not disturb.
CREATE OR REPLACE VIEW stored_results_0_2_0 AS
SELECT result.*
FROM stored, LATERAL (VALUES
  ('population', (SELECT sum(exposure) FROM cells(pair_counts(population, population, 'mean')))),
  ('prevalence', (healthy_life_expectancy(schedule, prevalence)).upper),
  ('areas', (SELECT sum((life_expectancy(area.schedule)).upper) FROM smoothed_schedules(areas) AS area)),
  ('series', (joinpoint_fit(series)).sse),
  ('joinpoints', (average_change(joinpoints, limits => 'parametric')).upper),
  ('weeks', (SELECT excess FROM excess_deaths(weeks, '2019-01-01', baseline_from => '2015-01-01') WHERE grp IS NULL)),
  ('tabulation', (SELECT sum(count) FROM suppress(tabulation))),
  ('years lost', (potential_years_lost(schedule, 80, standard => standard_population('Segi', 50))).upper),
  ('forecast', (SELECT sum(value) FROM forecast_indicators(apc, 2, standard) WHERE measure = 'sdr')),
  ('indicators', (SELECT sum(value) FROM mortality_indicators(surfaces, simulations => 0) WHERE measure = 'level'))
) AS result(name, value);

SELECT name, round(value::numeric, 5) FROM stored_results_0_2_0;
