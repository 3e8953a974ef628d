\i test/plain.sql
\i test/joinpoint_simulation.sql

-- With no noise, the turns and slopes come back, in uneven periods and on either scale.
CREATE TEMP TABLE exact AS
SELECT year, pg_temp.true_log(trend, year) AS height
FROM true_trend AS trend, generate_series(1, 30) AS year
WHERE name = 'two turns' AND year NOT IN (3, 4, 15, 27);

WITH gathered (scale, series) AS (
  SELECT 'log', series_agg(year, exp(height)) FROM exact
  UNION ALL
  SELECT 'linear', series_agg(year, height) FROM exact)
SELECT scale, from_period, to_period, round(annual_change::numeric, 6)
FROM gathered, segments(joinpoint_fit(series, scale => scale), limits => 'parametric');

-- The search finds the best of all placements. A model that is given other joinpoints is fitted to them.
CREATE TEMP TABLE rough AS
SELECT run, joinpoint_fit(series_agg(year + year / 5, exp(normal(year, run)), 0.2 + uniform(year, -run)), 3) AS model
FROM generate_series(1, 25) AS run, generate_series(1, 18) AS year
GROUP BY run;

WITH placement AS (
  SELECT run, model, ARRAY[periods[a], periods[b], periods[c]] AS joinpoints
  FROM rough, CAST(((model).series).periods AS float8[]) AS periods,
    generate_series(3, 16) AS a, generate_series(a + 3, 16) AS b, generate_series(b + 3, 16) AS c),
residual AS (
  SELECT run, placement.joinpoints, ln(observed / value) * observed / ((model).series).se[place] AS weighted
  FROM placement,
    jsonb_populate_record(model, jsonb_build_object('joinpoints', placement.joinpoints)) AS other,
    fitted(other) WITH ORDINALITY AS point(period, observed, value, is_joinpoint, status, place)),
tried AS (SELECT run, sum(weighted ^ 2) AS sse FROM residual GROUP BY run, joinpoints),
best AS (SELECT run, min(sse) AS sse FROM tried GROUP BY run)
SELECT verify('no placement is better than the one found', max(miss((model).sse, best.sse)), 1e-9)
FROM rough
LEFT JOIN best USING (run);

-- A straight line is PostgreSQL's own regression.
WITH point AS (SELECT year, 5 + 0.3 * year + normal(year, 1) AS y FROM generate_series(1, 20) AS year),
sums AS (
  SELECT series_agg(year, y) AS series, regr_slope(y, year) AS slope,
    sqrt((regr_syy(y, year) / regr_sxx(y, year) - regr_slope(y, year) ^ 2) / 18) AS se
  FROM point)
SELECT verify('no joinpoints', miss(annual_change, slope) + miss(upper - annual_change, 2.100922 * se), 1e-6)
FROM sums, segments(joinpoint_fit(series, 0, scale => 'linear'));

SELECT verify(name, (true_number > 80 OR name ~ 'faint') AND least(segments, whole, last_ten) > 75)
FROM pg_temp.joinpoint_study(12, 'resampled');

-- Limits drawn around the straight line would mostly miss.
SELECT verify('the last ten years allow for a turn that was not found',
  count(*) > 30 AND avg((pg_temp.true_change(trend, 20, 30) BETWEEN lower AND upper)::int) > 0.85)
FROM true_trend AS trend,
  generate_series(1, 100) AS run,
  joinpoint_fit(pg_temp.simulated_series(trend, run)) AS model,
  average_change(model, 20, 30, simulations => 200)
WHERE name = 'one faint turn' AND model.joinpoints IS NULL;

SELECT selection, round(100 * avg((joinpoints IS NOT NULL)::int)) BETWEEN 1 AND 15 AS few_false_turns
FROM true_trend AS trend, generate_series(1, 200) AS run, unnest('{wbic,permutation}'::text[]) AS selection,
  joinpoint_fit(pg_temp.simulated_series(trend, run), NULL, 2, selection, simulations => 199)
WHERE name = 'straight'
GROUP BY selection
ORDER BY selection;

WITH tested AS (
  SELECT a.name = b.name AS are_parallel, (p_value < 0.05)::int AS rejected
  FROM true_trend AS a, true_trend AS b, generate_series(1, 400) AS run,
    parallel_test(pg_temp.simulated_series(a, run), pg_temp.simulated_series(b, -run))
  WHERE a.name = 'one turn' AND b.name IN ('one turn', 'straight')),
power AS (
  SELECT avg(rejected) FILTER (WHERE are_parallel) AS if_parallel,
    avg(rejected) FILTER (WHERE NOT are_parallel) AS if_not
  FROM tested)
SELECT verify('the test of parallel trends has its size', if_parallel BETWEEN 0.025 AND 0.08),
  verify('and sees a turn in one series alone', if_not > 0.95)
FROM power;

-- Thin data.
WITH sample (name, figures) AS (VALUES
  ('a zero', '{1,2,0,4,5}'::float8[]),
  ('a NULL', '{1,2,NULL,4,6}'),
  ('two periods', '{1,2}'),
  ('none', '{}'))
SELECT DISTINCT name, annual_change IS NULL, status
FROM sample,
  LATERAL (SELECT series_agg(year, y) AS series FROM unnest(figures) WITH ORDINALITY AS point(y, year)) AS gathered,
  segments(joinpoint_fit(series))
ORDER BY name;

SELECT error_of('SELECT series_agg(n / 2, n) FROM generate_series(1, 9) AS n');
