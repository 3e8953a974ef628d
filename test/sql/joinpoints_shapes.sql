\i test/plain.sql
\i test/joinpoint_simulation.sql

-- With no noise, a turn and two steps come back exactly, also from the stored model.
CREATE TEMP TABLE stepped AS
SELECT joinpoint_fit(series_agg(year, value), jumps => '{2016,2005}', exclude => '{2020}') AS model
FROM generate_series(2000, 2022) AS year,
  CAST(1.01 ^ least(year - 2010, 0) * 0.97 ^ greatest(year - 2010, 0) * 1.2 ^ (year >= 2005)::int
    * 0.9 ^ (year >= 2016)::int * 1.3 ^ (year = 2020)::int AS float8) AS value;

SELECT (model).scale, from_period, to_period, round(annual_change::numeric, 6), status
FROM stepped, segments(model, limits => 'parametric');

SELECT verify('fitted values have the steps', max(miss(value * 1.3 ^ (period = 2020)::int, observed)), 1e-9)
FROM stepped, fitted(model);

-- With one step and no turn, the slope is that of a regression within the two parts.
WITH point AS (
  SELECT year, year > 8 AS is_late, 0.3 * year + 4 * (year > 8)::int + normal(year, 1) AS y
  FROM generate_series(1, 20) AS year),
part AS (
  SELECT regr_sxx(y, year) AS xx, regr_sxy(y, year) AS xy, regr_syy(y, year) AS yy FROM point GROUP BY is_late),
wanted AS (
  SELECT sum(xy) / sum(xx) AS slope, sqrt((sum(yy) / sum(xx) - (sum(xy) / sum(xx)) ^ 2) / 17) AS se FROM part)
SELECT verify('the jump model', miss(annual_change, slope) + miss(upper - annual_change, 2.109816 * se), 1e-6)
FROM wanted, segments(joinpoint_fit((SELECT series_agg(year, y) FROM point), 0, scale => 'linear', jumps => '{9}'));

-- An average change with its p-value, which agrees with the interval.
SELECT verify('segments between given periods are average changes',
    max(miss(part.annual_change, average.value) + miss(part.lower, average.lower)), 1e-12),
  bool_and((p_value < 0.05) = (0 NOT BETWEEN part.lower AND part.upper)), count(DISTINCT p_value < 0.05)
FROM true_trend AS trend, generate_series(1, 30) AS run, joinpoint_fit(pg_temp.simulated_series(trend, run)) AS model,
  segments(model, limits => 'parametric', periods => '{14,30}') AS part,
  average_change(model, 14, 30, limits => 'parametric') AS average
WHERE name = 'one turn';

SELECT verify(shape,
  false_turns < 12 AND coverage > 88 AND CASE WHEN shape ~ 'clean' THEN status < 12 ELSE its_own_status > 80 END)
FROM pg_temp.shape_study(200, '{23}');

SELECT verify('short series have few false turns', avg((joinpoints IS NOT NULL)::int) < 0.08)
FROM generate_series(1, 500) AS run, joinpoint_fit(pg_temp.shaped_series('clean', 10, run));

-- A bulletin's rolling rates, passed on as they are. The true rate falls by 2% a year.
WITH gathered AS (
  SELECT run,
    surface_agg(year, age, poisson(2e4 * typical_rate(age) * 0.98 ^ year, 100 * year + age, run), 2e4) AS surface
  FROM generate_series(1, 100) AS run, generate_series(1, 22) AS year, generate_series(50, 90, 10) AS age
  GROUP BY run),
rolling AS (
  SELECT series_agg(period, value, se) AS series, min(period_end - period) AS width
  FROM gathered, mortality_bulletin(surface, period_width => 3, period_step => 1, indicators => '{sdr}')
  GROUP BY run)
SELECT verify('without period_width it gets a caution',
    avg(('autocorrelated' = ANY (status_codes((joinpoint_fit(series)).status)))::int) > 0.8),
  verify('with it the interval holds', avg((-2 BETWEEN lower AND upper)::int) > 0.88)
FROM rolling, average_change(joinpoint_fit(series, period_width => width), simulations => 200);

WITH tested AS (
  SELECT p_value
  FROM generate_series(1, 400) AS run, parallel_test(pg_temp.shaped_series('rolling three years', 23, run),
    pg_temp.shaped_series('rolling three years', 23, 1000 + run), period_width => 3))
SELECT verify('the test of parallel rolling figures is not too ready', avg((p_value < 0.05)::int), 0.07)
FROM tested;

SELECT error_of(format('SELECT %s FROM stepped', call))
FROM unnest(ARRAY[
  $$joinpoint_fit((model).series, jumps => '{1,2,3,4,5,6}')$$,
  $$joinpoint_fit((model).series, exclude => '{NULL}')$$,
  $$segments(model, periods => '{2010}')$$,
  $$segments(jsonb_populate_record(model, '{"scale": "log; jumps x"}'))$$]) AS call;
