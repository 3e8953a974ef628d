\i test/plain.sql

-- Simulated weeks of 2013 to 2022, with a factor on the deaths and one on the population figures.
CREATE FUNCTION pg_temp.weeks(mean float8, deaths text, population text DEFAULT '1', run int DEFAULT 1)
RETURNS mortality_series LANGUAGE plpgsql AS $$
DECLARE
  gathered record;
BEGIN
  EXECUTE format($query$
    SELECT death_series_agg('85+'::text, start, 7,
      poisson($1 * (1 + 0.15 * cos(2 * pi() * n / 52.18)) * (%s), n, $2), 1e6 * (%s)) AS series
    FROM generate_series(0, 520) AS n, CAST(date '2013-01-07' + 7 * n AS date) AS start$query$, deaths, population)
  INTO gathered USING mean, run;
  RETURN gathered.series;
END $$;

SELECT name, status
FROM (VALUES
  ('nothing', '1', '1'),
  ('a long pandemic', $$CASE WHEN start BETWEEN '2020-03-09' AND '2021-12-31' THEN 1.2 ELSE 1 END$$, '1'),
  ('late registration in a wave', 'CASE WHEN n > 505 THEN 1.6 * least(1, 0.6 + 0.15 * (520 - n)) ELSE 1 END', '1'),
  ('a census', '1', $$CASE WHEN start >= '2021-01-01' THEN 0.95 ELSE 1 END$$),
  ('yearly population figures', '1.04 ^ (n / 52.18)', '1.04 ^ (extract(year FROM start) - 2013)'),
  ('a larger area', '1 + 0.3 * (n > 400)::int', '1 + 0.3 * (n > 400)::int')) AS sample(name, deaths, population),
  excess_deaths(pg_temp.weeks(10000, deaths, population), '2022-01-03')
WHERE grp IS NULL;

SELECT verify(format('noise of %s deaths a week seldom gets a status', mean), avg((status IS NOT NULL)::int) < 0.05)
FROM unnest('{0.2,3,50,5000}'::float8[]) AS mean, generate_series(1, 100) AS run,
  excess_deaths(pg_temp.weeks(mean, '1', run => run), '2022-01-03')
WHERE grp IS NULL
GROUP BY mean
ORDER BY mean;

-- Each winter has an epidemic of its own size.
SELECT verify(format('weeks hold in quarter %s', extract(quarter FROM start)),
  abs(avg((observed BETWEEN lower AND upper)::int) - 0.94), 0.045)
FROM generate_series(1, 40) AS run,
  expected_deaths(pg_temp.weeks(2000,
    '1 + 0.3 * uniform((n + 26) / 52, $2) * exp(-power((n + 20) % 52.18 - 26, 2) / 30)',
    run => run), '2022-01-03')
WHERE grp IS NULL
GROUP BY extract(quarter FROM start)
ORDER BY 1;

-- The default baseline is the last five years that are not left out.
WITH gathered AS (SELECT pg_temp.weeks(1000, '1 + (n / 500.0) ^ 2') AS series)
SELECT verify('five years', miss(usual.expected, named.expected), 1e-12)
FROM gathered, LATERAL (VALUES (NULL, date '2017-01-02'), (ARRAY[daterange('2020-01-06', '2021-01-04')], '2016-01-04'))
    AS choice(excluded, first_day),
  excess_deaths(series, '2022-01-03', exclude => excluded) AS usual,
  excess_deaths(series, '2022-01-03', exclude => excluded, baseline_from => first_day) AS named
WHERE usual.grp IS NULL AND named.grp IS NULL;

-- 1,000 deaths a week, and 600 more in nine weeks of spring 2020.
WITH flat AS (
  SELECT death_series_agg('85+'::text, start, 7, 1000 + 600 * (start BETWEEN '2020-03-30' AND '2020-05-25')::int, NULL)
    AS series
  FROM generate_series(0, 420) AS n, CAST(date '2014-12-29' + 7 * n AS date) AS start)
SELECT verify('euromomo in ' || year, gap(excess, 5400 * (year = 2020)::int), 1e-3)
FROM flat, generate_series(2020, 2022) AS year,
  excess_deaths(series, make_date(year, 1, 1), make_date(year + 1, 1, 1), 'euromomo')
WHERE grp IS NULL;

-- Two regions of one age and sex, whose rates always differ by 30%.
WITH regions AS (
  SELECT death_series_agg(region, date '2010-01-04' + 7 * n, 7, deaths, 1e5) AS series
  FROM (VALUES ('North', 130), ('South', 100)) AS region(region, deaths), generate_series(0, 520) AS n)
SELECT verify('ons gives like strata levels of their own', max(gap(excess, 0)), 1e-3)
FROM regions, excess_deaths(series, '2018-01-01', '2019-01-01', 'ons',
  strata => '{"North": {"age": 80}, "South": {"age": 80}}');

-- A weekly file, with no date written by hand.
WITH file AS (
  SELECT E'week,age,deaths\n'
    || string_agg(to_char(date '2015-01-05' + 7 * n, 'IYYY"W"IW') || ',65+,100', E'\n') AS text
  FROM generate_series(0, 311) AS n),
gathered AS (
  SELECT death_series_agg(age, parse_period(labels ->> 'week'), value, NULL) AS series FROM file, read_counts(text))
SELECT observed, round(expected), status FROM gathered, excess_deaths(series, '2020-01-06') WHERE grp IS NULL;

SELECT verify('weeks, months and days are those of the server''s calendar',
  bool_and(parse_period(to_char(day, 'IYYY-"W"IW')) = daterange(monday, monday + 7)
    AND parse_period(to_char(day, 'Mon YYYY')) = daterange(first, (first + interval '1 month')::date)
    AND parse_period(to_char(day, 'DD.MM.YYYY')) = daterange(day, day + 1)))
FROM generate_series(0, 15000, 3) AS n, CAST(date '1995-01-01' + n AS date) AS day,
  CAST(date_trunc('week', day::timestamp) AS date) AS monday,
  CAST(date_trunc('month', day::timestamp) AS date) AS first;

SET DateStyle = ISO;
SELECT label, parse_period(label)
FROM unnest(ARRAY['2020', '2015-2019', '2020Q2', '2020KW02', 'KW 2/2020', '2020M02', '2020 januari*', '2020-03',
  '2020W53', '2020W99', 'Week 5 2020 (provisional)', '2020U05', '1995 week 0 (1 dag)', '2020 week 1 (5 dagen)*',
  '1996 week 53 (2 dagen)', '2020W101', '04-Jan-16', '20200229', '31/01/2020', 'Jan 31, 2020', '2020-01-31T00:00:00',
  'Week ending 3 January 2020', '2020-01-06/2020-01-12', '']) AS label;

SELECT error_of(format('SELECT parse_period(%L)', label))
FROM unnest('{2019W53,2021-02-29,01/02/2020,2020-21,2019/2020,202005,Total}'::text[]) AS label;
