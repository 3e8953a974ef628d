-- Simulated maps with known truth: a square grid of areas, each a neighbour of the four that it touches.
CREATE FUNCTION pg_temp.grid(side int) RETURNS TABLE (area int, x float8, y float8, neighbours int[]) LANGUAGE sql AS $$
  SELECT area, (area % side + 0.5) / side, (area / side + 0.5) / side,
    ARRAY[CASE WHEN area % side > 0 THEN area - 1 END, CASE WHEN area >= side THEN area - side END]
  FROM generate_series(0, side * side - 1) AS area
$$;

-- An area's true log risk. The first four shapes are patterns on the map, and the others are distributions.
CREATE FUNCTION pg_temp.true_level(shape text, area int, x float8, y float8, run int) RETURNS float8 IMMUTABLE
RETURN CASE shape
  WHEN 'two waves' THEN 0.2 * (sin(7 * x + run) + cos(5 * y + 3 * x + 2 * run)) + 0.04 * normal(area, 10 * run)
  WHEN 'smooth' THEN 0.04 * normal(area, 10 * run) + (
    SELECT 0.06 * sum(sin(3 * 1.15 ^ wave * (x * cos(turn) + y * sin(turn)) + 7 * uniform(wave, -run)))
    FROM generate_series(1, 20) AS wave, CAST(7 * uniform(wave, run) AS float8) AS turn)
  WHEN 'patches' THEN 0.2 * normal((floor(5 * x) + 5 * floor(4 * y))::int, 10 * run + 1)
    + 0.04 * normal(area, 10 * run)
  WHEN 'no pattern' THEN 0.2 * normal(area, 10 * run)
  WHEN 'skewed' THEN -0.17 * ln(uniform(area, 10 * run))
  WHEN 'heavy tails' THEN 0.13 * normal(area, 10 * run) / sqrt(-ln(uniform(area, run) * uniform(area, -run)) / 2)
  WHEN 'a cluster' THEN 0.2 * uniform(area, 10 * run) + 0.55 * (uniform(area, 10 * run + 1) < 0.05)::int
END;

CREATE FUNCTION pg_temp.simulated_map(shape text, side int, size float8, run int)
RETURNS TABLE (area int, neighbours int[], level float8, observed float8, expected float8, schedule mortality_schedule,
  expectancy float8, sdr float8) LANGUAGE sql AS $$
  WITH band AS (
    SELECT age, typical_rate(age + 2) AS national, people / sum(people) OVER () AS share
    FROM generate_series(0, 90, 5) AS age, exp(-power(age / 80.0::float8, 5)) AS people),
  place AS MATERIALIZED (
    SELECT area, neighbours, pg_temp.true_level(shape, area, x, y, run) AS level FROM pg_temp.grid(side))
  SELECT area, neighbours, level, sum(deaths), sum(national * size * share), schedule_agg(age, deaths, size * share),
    (life_expectancy(rate_schedule_agg(age, rate))).value, (standardize(rate_schedule_agg(age, rate), 'ESP2013')).value
  FROM place, band, CAST(national * exp(level) AS float8) AS rate,
    poisson(rate * size * share, 100 * area + age, 10 * run + 2) AS deaths
  GROUP BY area, neighbours, level
$$;

-- The per cent of intervals that hold, and the error of life expectancy over that of the model without neighbours.
CREATE FUNCTION pg_temp.map_study(runs int)
RETURNS TABLE (shape text, risks_held numeric, expectancies_held numeric, relative_error numeric) LANGUAGE sql AS $$
  WITH place AS MATERIALIZED (
    SELECT shape, run, map.*
    FROM unnest('{smooth,two waves,patches,no pattern}'::text[]) AS shape, generate_series(1, runs) AS run,
      pg_temp.simulated_map(shape, 20, 5000, run) AS map),
  fit AS MATERIALIZED (
    SELECT shape, run, spatial_fit(area, neighbours, observed, expected) AS of_counts,
      spatial_fit(area, neighbours, schedule) AS of_schedules, small_area_fit(area, schedule) AS plain
    FROM place
    GROUP BY shape, run),
  found AS (
    SELECT shape, run, area::int, risk_lower, risk_upper, life_expectancy(spatial) AS spatial,
      life_expectancy(alone) AS alone
    FROM fit, ROWS FROM (relative_risks(of_counts), smoothed_schedules(of_schedules), smoothed_schedules(plain))
      AS each_area(area, risk, risk_lower, risk_upper, p_above, status, area_2, spatial, status_2, area_3, alone))
  SELECT shape, round(100 * avg((exp(level) BETWEEN risk_lower AND risk_upper IS TRUE)::int), 1),
    round(100 * avg((expectancy BETWEEN (spatial).lower AND (spatial).upper IS TRUE)::int), 1),
    round(sqrt(avg(gap((spatial).value, expectancy) ^ 2) / avg(gap((alone).value, expectancy) ^ 2))::numeric, 3)
  FROM found
  JOIN place USING (shape, run, area)
  GROUP BY shape
  ORDER BY shape
$$;

-- The spread between areas of 8,000 person-years over its truth, and the per cents that hold it and have a status.
CREATE FUNCTION pg_temp.spread_study(shapes text[], sides int[], runs int, has_neighbours boolean)
RETURNS TABLE (shape text, indicator text, measure text, over_truth numeric, held numeric, with_status numeric)
LANGUAGE sql AS $$
  WITH place AS MATERIALIZED (
    SELECT shape, run, map.*
    FROM unnest(shapes) AS shape, generate_series(1, runs) AS run,
      pg_temp.simulated_map(shape, sides[1 + run % cardinality(sides)], 8000, run) AS map),
  figure AS (
    SELECT shape, run, indicator, value, ntile(10) OVER (PARTITION BY shape, run, indicator ORDER BY value) AS tenth
    FROM place, LATERAL (VALUES ('sdr', sdr), ('life_expectancy', expectancy)) AS named(indicator, value)),
  spread AS (
    SELECT shape, run, indicator, stddev_pop(value) AS bgsd, gini_agg(value, 1) AS gini,
      min(value) FILTER (WHERE tenth = 10) - max(value) FILTER (WHERE tenth = 1) AS interdecile_range,
      avg(value) FILTER (WHERE tenth = 10) - avg(value) FILTER (WHERE tenth = 1) AS tenths_difference
    FROM figure
    GROUP BY shape, run, indicator),
  fit AS (
    SELECT shape, run, spatial_fit(area, neighbours, schedule) FILTER (WHERE has_neighbours) AS spatial,
      small_area_fit(area, schedule) FILTER (WHERE NOT has_neighbours) AS plain
    FROM place
    GROUP BY shape, run),
  found AS (
    SELECT shape, run, measures.*
    FROM fit, LATERAL (
      SELECT * FROM area_inequality(spatial, seed => run) WHERE has_neighbours
      UNION ALL
      SELECT * FROM area_inequality(plain, seed => run) WHERE NOT has_neighbours) AS measures)
  SELECT shape, indicator, measure, round(avg(value / truth)::numeric, 2),
    round(100 * avg((truth BETWEEN lower AND upper IS TRUE)::int)), round(100 * avg((status IS NOT NULL)::int))
  FROM found
  JOIN spread USING (shape, run, indicator),
    CAST(to_jsonb(spread) ->> measure AS float8) AS truth
  WHERE truth IS NOT NULL
  GROUP BY shape, indicator, measure
  ORDER BY shape, indicator, measure
$$;
