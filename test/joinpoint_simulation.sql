-- Simulated series of 30 years with known turns, noise of 2% and known errors. Needs helpers.sql.
CREATE TEMP TABLE true_trend (name text, turns int[], slopes float8[]);
INSERT INTO true_trend VALUES
  ('straight', '{}', '{-0.02}'),
  ('one turn', '{18}', '{-0.02, 0.005}'),
  ('one slight turn', '{18}', '{-0.02, -0.012}'),
  ('one faint turn', '{18}', '{-0.02, -0.016}'),
  ('two turns', '{10, 21}', '{0.01, -0.03, 0}');

CREATE FUNCTION pg_temp.true_log(trend true_trend, year float8) RETURNS float8 IMMUTABLE RETURN
  trend.slopes[1] * year + coalesce((
    SELECT sum((trend.slopes[k + 1] - trend.slopes[k]) * greatest(year - trend.turns[k], 0))
    FROM generate_subscripts(trend.turns, 1) AS k), 0);

CREATE FUNCTION pg_temp.simulated_series(trend true_trend, run int) RETURNS indicator_series IMMUTABLE RETURN (
  SELECT series_agg(year, value, 0.02 * value)
  FROM generate_series(1, 30) AS year, exp(pg_temp.true_log(trend, year) + 0.02 * normal(year, run)) AS value);

CREATE FUNCTION pg_temp.true_change(trend true_trend, first float8, last float8) RETURNS float8 IMMUTABLE
RETURN 100 * (exp((pg_temp.true_log(trend, last) - pg_temp.true_log(trend, first)) / (last - first)) - 1);

-- In per cent: how often the number of joinpoints is the true one, and how often limits hold the true change.
CREATE FUNCTION pg_temp.joinpoint_study(runs int, limits text)
RETURNS TABLE (name text, true_number numeric, segments numeric, whole numeric, last_ten numeric)
BEGIN ATOMIC
  SELECT trend.name,
    round(100 * avg((coalesce(cardinality(model.joinpoints), 0) = cardinality(turns))::int), 1),
    round(100.0 * sum(held) / sum(found), 1),
    round(100 * avg((pg_temp.true_change(trend, 1, 30) BETWEEN whole.lower AND whole.upper)::int), 1),
    round(100 * avg((pg_temp.true_change(trend, 20, 30) BETWEEN recent.lower AND recent.upper)::int), 1)
  FROM true_trend AS trend,
    generate_series(1, runs) AS run,
    joinpoint_fit(pg_temp.simulated_series(trend, run)) AS model,
    average_change(model, limits => limits) AS whole,
    average_change(model, 20, 30, limits => limits) AS recent,
    LATERAL (
      SELECT count(*) AS found,
        count(*) FILTER (WHERE pg_temp.true_change(trend, from_period, to_period) BETWEEN lower AND upper) AS held
      FROM segments(model, limits => limits)) AS parts
  GROUP BY trend.name
  ORDER BY trend.name;
END;

-- A straight fall of 2% a year in counts of deaths, as it is and with what offices' series have.
CREATE FUNCTION pg_temp.shaped_series(shape text, years int, run int) RETURNS indicator_series IMMUTABLE RETURN (
  WITH counted AS (
    SELECT year, CASE shape
      WHEN 'a step' THEN poisson(5000 * trend * CASE WHEN year > years / 2 THEN 1.15 ELSE 1 END, year, run)
      WHEN 'two last years of a pandemic' THEN poisson(50000 * trend * exp(0.012 * normal(year, -run))
        * CASE years - year WHEN 1 THEN 1.14 WHEN 0 THEN 1.1 ELSE 1 END, year, run)
      WHEN 'clean, with winters' THEN poisson(50000 * trend * exp(0.012 * normal(year, -run)), year, run)
      ELSE poisson(2000 * trend, year, run)
    END AS deaths
    FROM generate_series(1, years + 2) AS year, CAST(0.98 ^ year AS float8) AS trend),
  pooled AS (
    SELECT year, sum(deaths) OVER three AS deaths
    FROM counted
    WINDOW three AS (ORDER BY year ROWS BETWEEN CURRENT ROW AND 2 * (shape = 'rolling three years')::int FOLLOWING))
  SELECT series_agg(year, deaths, sqrt(deaths)) FROM pooled WHERE year <= years);

-- In per cent: how often a shape gets a status, and with the option that this names, a false turn and a true interval.
CREATE FUNCTION pg_temp.shape_study(runs int, lengths int[])
RETURNS TABLE (shape text, years int, status numeric, its_own_status numeric, false_turns numeric, coverage numeric)
BEGIN ATOMIC
  SELECT shape, years,
    round(100 * avg((plain.status IS NOT NULL)::int), 1),
    round(100 * avg((code = ANY (status_codes(plain.status)))::int), 1),
    round(100 * avg((mended.joinpoints IS NOT NULL)::int), 1),
    round(100 * avg((-2 BETWEEN lower AND upper IS TRUE)::int), 1)
  FROM (VALUES
      ('clean', NULL),
      ('clean, with winters', NULL),
      ('a step', 'step_in_series'),
      ('two last years of a pandemic', 'outlying_periods'),
      ('rolling three years', 'autocorrelated')) AS shapes(shape, code),
    unnest(lengths) AS years,
    generate_series(1, runs) AS run,
    pg_temp.shaped_series(shape, years, run) AS series,
    joinpoint_fit(series) AS plain,
    joinpoint_fit(series,
      jumps => CASE code WHEN 'step_in_series' THEN ARRAY[years / 2 + 1] END,
      exclude => CASE code WHEN 'outlying_periods' THEN ARRAY[years - 1, years] END,
      period_width => CASE code WHEN 'autocorrelated' THEN 3 END) AS mended,
    average_change(mended, simulations => 200)
  GROUP BY shape, years
  ORDER BY shape, years;
END;
