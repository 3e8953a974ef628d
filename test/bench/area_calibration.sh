# shellcheck shell=bash
# The accuracy of small-area estimates, and the coverage of limits where groups are many.

sql -P format=aligned -f test/area_simulation.sql -f - <<'SQL'
SELECT format('CALL pg_temp.try_areas(500, %s, %s, %s, %s)', size, 1 + run % 3, spread, run)
FROM unnest('{1000,5000,25000}'::int[]) AS size, unnest('{0,0.25}'::float8[]) AS spread, generate_series(1, 60) AS run
\gexec
SET extra_float_digits = -12;
SELECT size, terms, chiang_error, error, coverage::float8, worst_tenth::float8, rate_coverage::float8
FROM area_summary
ORDER BY size, terms;

SELECT size, terms,
  avg(value / nullif(truth, 0)) FILTER (WHERE spread > 0 AND indicator = 'life_expectancy') AS spread_over_truth,
  100 * avg((truth BETWEEN lower AND upper)::int::float8) FILTER (WHERE spread > 0) AS coverage,
  100 * avg((lower = 0)::int::float8) FILTER (WHERE spread = 0) AS reach_zero
FROM spread_result
WHERE measure = 'bgsd'
GROUP BY size, terms
ORDER BY size, terms;

-- Run 0 has no noise, and gives the truth.
CREATE TEMP TABLE truth AS
SELECT spread, cell.*
FROM unnest('{0,0.25,0.5}'::float8[]) AS spread, pg_temp.simulated_areas(3300, 25000, 1, spread, 1) AS cell;

CREATE FUNCTION pg_temp.limits(of_spread float8, run int) RETURNS SETOF measure_estimate LANGUAGE sql AS $$
  WITH areas AS MATERIALIZED (
    SELECT area, score, sum(exposure) AS weight,
      schedule_agg(age,
        CASE run WHEN 0 THEN rate * exposure ELSE poisson(rate * exposure, area * 100 + age::int, 100 + run) END,
        exposure) AS schedule
    FROM truth
    WHERE spread = of_spread
    GROUP BY area, score)
  SELECT * FROM inequality(
    (SELECT group_indicator_agg(area, standardize(schedule, 'ESP2013'), weight, score) FROM areas), seed => run)
  UNION ALL
  SELECT * FROM distribution_inequality((SELECT group_schedules_agg(area, schedule) FROM areas), seed => run)
$$;

WITH found AS (
  SELECT spread, run, limits.*
  FROM unnest('{0,0.25,0.5}'::float8[]) AS spread,
    generate_series(0, 100) AS run,
    pg_temp.limits(spread, run) AS limits)
SELECT measure,
  100 * avg(is_covered::int::float8) FILTER (WHERE spread = 0) AS equal,
  100 * avg(is_covered::int::float8) FILTER (WHERE spread = 0.25) AS unequal,
  100 * avg(is_covered::int::float8) FILTER (WHERE spread = 0.5) AS far_apart
FROM found AS noisy
JOIN found AS exact USING (spread, measure)
CROSS JOIN LATERAL (SELECT exact.value BETWEEN noisy.lower - 1e-9 AND noisy.upper + 1e-9) AS judged(is_covered)
WHERE noisy.run > 0 AND exact.run = 0
GROUP BY measure
ORDER BY measure;
SQL
