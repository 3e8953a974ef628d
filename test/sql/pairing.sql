\i test/plain.sql

-- Made-up counts, small enough to pair by hand.
CREATE TEMP TABLE given (kind text, period int, age numrange, amount float8);
INSERT INTO given VALUES
  ('population', 2018, '[0,1)', 100), ('population', 2018, '[1,5)', 400), ('population', 2018, '[5,10)', 500),
  ('population', 2018, '[10,)', 900),
  ('population', 2019, '[0,1)', 120), ('population', 2019, '[1,5)', 420), ('population', 2019, '[5,10)', 520),
  ('population', 2019, '[10,20)', 600), ('population', 2019, '[20,)', 400),
  ('deaths', 2019, '[0,5)', 3), ('deaths', 2019, '[10,15)', 2), ('deaths', 2019, '[15,)', 7);

CREATE FUNCTION pg_temp.paired(counted text, unknown_ages text DEFAULT 'keep') RETURNS text LANGUAGE sql AS $$
  WITH tables AS (
    SELECT counts_agg(period, age, amount) FILTER (WHERE kind = 'deaths') AS deaths,
      counts_agg(period, age, amount) FILTER (WHERE kind = 'population') AS population
    FROM given)
  SELECT string_agg(format('%s %s: %s/%s', period, age, died, exposure), ', ')
  FROM tables, cells(pair_counts(deaths, population, counted, unknown_ages => unknown_ages)) AS c(period, age, died)
$$;

SELECT verify('bands are pooled, a band with no row has no deaths, and exposure is the mean of two counts',
  pg_temp.paired('year_end') = '2019 0: 3/520, 2019 5: 0/510, 2019 10: 9/950');
SELECT verify('a mean population is the exposure',
  pg_temp.paired('mean') = '2019 0: 3/540, 2019 5: 0/520, 2019 10: 9/1000');
SELECT verify('with one of its two counts missing, a year has no exposure',
  pg_temp.paired('year_start') = '2019 0: 3/, 2019 5: 0/, 2019 10: 9/');

BEGIN;
INSERT INTO given VALUES ('deaths', 2019, NULL, 12), ('deaths', 2010, '[0,)', 5);
SELECT verify('deaths of unknown age are kept apart', pg_temp.paired('mean') LIKE '%, 2019 : 12/0');
SELECT verify('or spread in proportion',
  pg_temp.paired('mean', 'spread') = '2019 0: 6/540, 2019 5: 0/520, 2019 10: 18/1000');
ROLLBACK;

BEGIN;
UPDATE given SET amount = NULL WHERE age = '[10,15)';
DELETE FROM given WHERE age = '[1,5)';
SELECT verify('a suppressed cell stays NULL, and so does exposure that lacks some ages',
  pg_temp.paired('mean') = '2019 0: 3/, 2019 5: 0/520, 2019 10: /1000');
ROLLBACK;

CREATE FUNCTION pg_temp.years_paired(deaths_a_year float8) RETURNS float8[] LANGUAGE sql AS $$
  SELECT array_agg(period) FROM cells(pair_counts(
    (SELECT counts_agg(year, '[0,)'::numrange, deaths_a_year) FROM unnest('{2001,2003}'::int[]) AS year),
    (SELECT counts_agg(year, '[0,)'::numrange, 1000) FROM generate_series(2000, 2004) AS year), 'mean'))
$$;
SELECT verify('a year between others with no row had no deaths, if few were to be expected',
  pg_temp.years_paired(2) = '{2001,2002,2003}' AND pg_temp.years_paired(50) = '{2001,2003}');

-- Known truth: a simulated register gives both the published tables and the exact person-years.
CREATE TEMP TABLE person AS SELECT * FROM simulated_register(200000);
CREATE TEMP TABLE published AS
WITH death AS (
  SELECT extract(year FROM left_on) AS year,
    extract(year FROM born) AS cohort,
    extract(year FROM age(left_on, born)) AS age
  FROM person
  WHERE died),
deaths AS (
  SELECT counts_agg(year, age, 1) AS by_age_at_death, counts_agg(year, year - cohort, 1) AS by_age_at_year_end
  FROM death),
counted AS (
  SELECT counts_agg(year, year - extract(year FROM born), 1) AS population
  FROM person, generate_series(2009, 2018) AS year, make_date(year, 12, 31) AS last_day
  WHERE entered <= last_day AND last_day < left_on),
followed AS (SELECT lexis_agg(born, entered, left_on, died) AS exact FROM person)
SELECT * FROM deaths, counted, followed;

CREATE FUNCTION pg_temp.expectancy(surface mortality_surface) RETURNS float8
RETURN (life_expectancy(period_schedule(cut_surface(surface, 40, NULL, 2010, 2019, open_age => 90)), 40)).value;

SET client_min_messages = warning;
SELECT verify('counts at the year''s end give the register''s life expectancy', gap(at_death, truth), 0.03),
  verify('so do deaths by age at the year''s end', gap(at_year_end, truth), 0.04),
  verify('which would be far off as they stand', gap(mistaken, truth) > 0.15)
FROM published,
  pg_temp.expectancy(exact) AS truth,
  pg_temp.expectancy(pair_counts(by_age_at_death, population, 'year_end')) AS at_death,
  pg_temp.expectancy(pair_counts(by_age_at_year_end, population, 'year_end', 'year_end')) AS at_year_end,
  pg_temp.expectancy(pair_counts(by_age_at_year_end, population, 'year_end')) AS mistaken;

SELECT error_of(format('SELECT pair_counts(counts_agg(%s, 1), counts_agg(%s, 1), %L)', deaths, population, counted))
FROM (VALUES
  ('2020, 0', '2020, 0', NULL),
  ('2020, 0', '2020.5, 0', 'mean'),
  ('NULL, 0', '2020, 0', 'mean'),
  ('2020, 80', '2020, 74', 'mean')
) AS wrong(deaths, population, counted);
