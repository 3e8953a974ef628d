\i test/plain.sql

-- Random spells, with births around leap days and centuries, and exits on birthdays and on 1 January.
CREATE TEMP TABLE spell AS
WITH birth AS (
  SELECT n,
    CASE n % 13
      WHEN 0 THEN date '1896-02-29'
      WHEN 1 THEN '1996-02-29'
      WHEN 2 THEN '1999-03-01'
      WHEN 3 THEN '2000-03-01'
      WHEN 4 THEN '1899-02-28'
      WHEN 5 THEN '1999-12-31'
      WHEN 6 THEN '2000-01-01'
      ELSE date '1890-01-01' + (40000 * uniform(n, 1))::int
    END AS born
  FROM generate_series(1, 600) AS n),
entry AS (
  SELECT n, born, born + (3000 * uniform(n, 2) ^ 2)::int AS entered
  FROM birth),
ahead AS (
  SELECT *,
    (born + make_interval(years => extract(year FROM age(entered, born))::int + 2))::date AS birthday,
    make_date(extract(year FROM entered)::int + 1, 1, 1) AS new_year
  FROM entry)
SELECT born, entered, n % 3 > 0 AS died,
  CASE n % 5
    WHEN 0 THEN greatest(entered, birthday + n / 5 % 2)
    WHEN 1 THEN new_year
    WHEN 2 THEN entered + n % 2
    ELSE entered + (2500 * uniform(n, 3))::int
  END AS left_on
FROM ahead;

-- PostgreSQL's own calendar places each day. The day of exit can hold a death, but no exposure.
WITH days AS (
  SELECT born, left_on - back AS day, back = 0 AS is_exit
  FROM spell, generate_series((NOT died)::int, left_on - entered) AS back),
counted AS (
  SELECT extract(year FROM day)::float8 AS period,
    extract(year FROM age(day, born))::float8 AS age,
    count(*) FILTER (WHERE is_exit) AS deaths,
    count(*) FILTER (WHERE NOT is_exit) / 365.25 AS exposure
  FROM days
  GROUP BY period, age)
SELECT verify('lexis_agg equals a day-by-day count',
  max(gap(found.deaths, counted.deaths) + gap(found.exposure, counted.exposure)), 1e-11)
FROM counted
FULL JOIN cells((SELECT lexis_agg(born, entered, left_on, died) FROM spell)) AS found USING (period, age);

WITH aged AS (
  SELECT 1900 + 20 * uniform(n, 1) AS birth, entry, entry + 8 * uniform(n, 3) AS exit, n % 2 = 0 AS died
  FROM generate_series(1, 300) AS n, LATERAL (SELECT 60 + 10 * uniform(n, 2) AS entry) AS drawn),
overlap AS (
  SELECT period::float8, age::float8,
    sum(greatest(0, least(exit, age + 1, period + 1 - birth) - greatest(entry, age, period - birth))) AS exposure,
    count(*) FILTER (WHERE died AND floor(exit) = age AND floor(birth + exit) = period) AS deaths
  FROM aged, generate_series(1960, 2000) AS period, generate_series(60, 80) AS age
  GROUP BY period, age),
wanted AS (
  SELECT * FROM overlap WHERE exposure > 0)
SELECT verify('spells in ages equal their overlap with each cell',
  max(gap(found.deaths, wanted.deaths) + gap(found.exposure, wanted.exposure)), 1e-10)
FROM wanted
FULL JOIN cells((SELECT lexis_agg(birth, entry, exit, died) FROM aged)) AS found USING (period, age);

CREATE TEMP TABLE whole AS SELECT lexis_agg(born, entered, left_on, died) AS surface FROM register;

WITH wide AS (
  SELECT cells.*
  FROM whole, cells(surface, age_width => 5, period_width => 3, open_age => 90, first_period => 2002)),
summed AS (
  SELECT 2002 + 3 * floor((period - 2002) / 3) AS period,
    least(90, 5 * floor(age / 5)) AS age,
    sum(deaths) AS deaths,
    sum(exposure) AS exposure
  FROM whole, cells(surface)
  WHERE period >= 2002
  GROUP BY 1, 2)
SELECT verify('wider cells are sums of single ones',
  max(gap(wide.deaths, summed.deaths) + miss(wide.exposure, summed.exposure)), 1e-12)
FROM wide
FULL JOIN summed USING (period, age);

WITH part AS (
  SELECT lexis_agg(born, entered, left_on, died) AS surface
  FROM register
  GROUP BY person % 7)
SELECT verify('stored surfaces add up',
  max(gap(at_once.deaths, added.deaths) + miss(at_once.exposure, added.exposure)), 1e-12)
FROM cells((SELECT surface FROM whole)) AS at_once
FULL JOIN cells((SELECT surface_agg(surface) FROM part)) AS added USING (period, age);

SELECT error_of($$SELECT lexis_agg(date '1950-01-01', '2001-01-01', '2000-01-01', true)$$);
SELECT error_of($$SELECT lexis_agg(date '1950-01-01', '1949-01-01', '2000-01-01', true)$$);
SELECT error_of($$SELECT lexis_agg(date '1950-01-01', '2000-01-01', NULL, false)$$);
SELECT error_of($$SELECT lexis_agg(date '1950-01-01', '2000-01-01', '9999-12-31', false)$$);
SELECT error_of($$SELECT lexis_agg(date '1950-01-01', '2000-01-01', 'infinity', false)$$);
SELECT error_of($$SELECT lexis_agg(1950.5, 60, 70, NULL)$$);
SELECT error_of($$SELECT lexis_agg(1950.5, 60, 59, true)$$);
