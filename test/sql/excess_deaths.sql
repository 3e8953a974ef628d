\i test/plain.sql

-- Noiseless weeks from 2009 to 2016, with two weeks 53 and two leap years. From 2016 on, deaths are a tenth higher.
CREATE TEMP TABLE week AS
SELECT start, age, 1e6 - 100 * n AS population,
  (1e6 - 100 * n) * rate * exp(0.1 * cos(2 * pi() * 7 * n / 365.25) - 0.0003 * n)
    * CASE WHEN start >= '2016-01-01' THEN 1.1 ELSE 1 END AS deaths
FROM generate_series(0, 416) AS n, CAST(date '2009-01-05' + 7 * n AS date) AS start,
  (VALUES ('15-64', 5e-5), ('65-79', 4e-4), ('80+', 2e-3)) AS ages(age, rate);

CREATE FUNCTION pg_temp.series_where(condition text, deaths text DEFAULT 'deaths') RETURNS mortality_series
LANGUAGE plpgsql AS $$
DECLARE
  gathered record;
BEGIN
  EXECUTE format('SELECT death_series_agg(age, start, 7, %s, population) AS s FROM week WHERE %s', deaths, condition)
  INTO gathered;
  RETURN gathered.s;
END $$;

SELECT verify('the harmonic baseline is exact where its model is true', max(gap(p_score, 10)), 1e-6),
  verify('and the strata add up', miss(sum(excess) FILTER (WHERE grp IS NULL), sum(excess) / 2), 1e-12)
FROM excess_deaths(pg_temp.series_where('true'), '2016-01-01');

-- euromomo's harmonic is fitted to spring and autumn alone, and the average misses the fall in mortality.
SELECT method, round(p_score), status
FROM unnest('{ons,euromomo,average}'::text[]) AS method,
  excess_deaths(pg_temp.series_where('true'), '2016-01-01', method => method)
WHERE grp IS NULL;

WITH wanted AS (
  SELECT age AS grp, extract(week FROM start) AS number, avg(deaths) AS mean
  FROM week
  WHERE start BETWEEN '2011-01-01' AND '2016-01-01'
  GROUP BY grp, number)
SELECT verify('the average is that of the same week in five earlier years', max(miss(expected, mean)), 1e-12)
FROM expected_deaths(pg_temp.series_where('true'), '2016-01-01', '2016-12-01', 'average') AS found
LEFT JOIN wanted ON (wanted.grp, number) = (found.grp, extract(week FROM start))
WHERE found.grp IS NOT NULL;

WITH gathered AS (SELECT pg_temp.series_where('true') AS series)
SELECT verify(method || ': the weeks add up to the total', miss(sum(weekly.expected), total.expected), 1e-12)
FROM gathered,
  unnest('{harmonic,ons,euromomo,average}'::text[]) WITH ORDINALITY AS methods(method, place),
  excess_deaths(series, '2016-01-01', method => method) AS total,
  expected_deaths(series, '2016-01-01', method => method) AS weekly
WHERE total.grp IS NULL AND weekly.grp IS NULL
GROUP BY place, method, total.expected
ORDER BY place;

-- What registers have, and what is said of it.
SELECT name, round(p_score::numeric, 1), status
FROM (VALUES
  ('a missing week', $$start <> '2016-05-02'$$, 'deaths'),
  ('one missing in a stratum', $$(start, age) <> ('2016-05-02', '80+')$$, 'deaths'),
  ('an incomplete last week', 'true', $$deaths * CASE start WHEN '2016-12-26' THEN 0.5 ELSE 1 END$$),
  ('a stratum with no deaths', 'true', $$deaths * (age <> '15-64')::int$$),
  ('a shock in the baseline', 'true', $$deaths * CASE start WHEN '2014-05-05' THEN 3 ELSE 1 END$$),
  ('a short past', $$start > '2015-01-01'$$, 'deaths'),
  ('no rows', 'false', 'deaths')) AS sample(name, condition, deaths),
  excess_deaths(pg_temp.series_where(condition, deaths), '2016-01-01')
WHERE grp IS NULL;

WITH shocked AS (
  SELECT pg_temp.series_where('true', $$deaths * CASE start WHEN '2014-05-05' THEN 3 ELSE 1 END$$) AS series)
SELECT verify('exclude leaves a shock out', gap(p_score, 10), 1e-6), status
FROM shocked, excess_deaths(series, '2016-01-01', exclude => '{"[2014-05-01,2014-06-01)"}')
WHERE grp IS NULL;

WITH coded AS (SELECT death_series_agg('S' || left(age, 1) || 'x', start, 7, deaths, population) AS series FROM week)
SELECT round(p_score), status
FROM coded,
  unnest(ARRAY[NULL, jsonb '{"S1x": {"age": 15}, "S6x": {"age": "65-79"}, "S8x": {"age": 80, "sex": "F"}}']) AS strata,
  excess_deaths(series, '2016-01-01', method => 'ons', strata => strata)
WHERE grp IS NULL;

SELECT error_of('SELECT death_series_agg(age, start, 14, deaths, population) FROM week');
SELECT age_band('85-Inf');
