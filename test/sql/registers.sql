\i test/plain.sql
-- Random spells, with births around leap days and centuries, and exits on birthdays and on 1 January.
CREATE TEMP TABLE spell AS
SELECT born, entered, CASE n % 5 WHEN 0 THEN greatest(entered, (born + make_interval(years => extract(year FROM age(entered, born))::int + 2))::date + n / 5 % 2)
                                 WHEN 1 THEN make_date(extract(year FROM entered)::int + 1, 1, 1)
                                 WHEN 2 THEN entered + n % 2
                                 ELSE entered + (2500 * uniform(n, 3))::int END AS left_on, n % 3 > 0 AS died
FROM generate_series(1, 600) AS n,
     LATERAL (SELECT (ARRAY[date '1896-02-29', '1996-02-29', '1999-03-01', '2000-03-01', '1899-02-28', '1999-12-31', '2000-01-01',
                            date '1890-01-01' + (40000 * uniform(n, 1))::int])[least(8, 1 + n % 13)] AS born) AS b,
     LATERAL (SELECT born + (3000 * uniform(n, 2) ^ 2)::int AS entered) AS e;
WITH by_day AS (
  SELECT extract(year FROM left_on - back)::float8 AS period, extract(year FROM age(left_on - back, born))::float8 AS age,
         count(*) FILTER (WHERE back = 0) AS deaths, count(*) FILTER (WHERE back > 0) / 365.25 AS exposure
  FROM spell, generate_series((NOT died)::int, left_on - entered) AS back GROUP BY 1, 2)
SELECT verify('lexis_agg equals a day-by-day count', max(gap(c.deaths, d.deaths) + gap(c.exposure, d.exposure)), 1e-11)
FROM by_day AS d FULL JOIN cells((SELECT lexis_agg(born, entered, left_on, died) FROM spell)) AS c USING (period, age);

CREATE TEMP TABLE aged AS
SELECT 1900 + 20 * uniform(n, 1) AS birth, entry, entry + 8 * uniform(n, 3) AS exit, n % 2 = 0 AS died
FROM generate_series(1, 300) AS n, LATERAL (SELECT 60 + 10 * uniform(n, 2) AS entry) AS e;
WITH overlap AS (
  SELECT period::float8, age::float8, sum(greatest(0, least(exit, age + 1, period + 1 - birth) - greatest(entry, age, period - birth))) AS exposure,
         count(*) FILTER (WHERE died AND floor(exit) = age AND floor(birth + exit) = period) AS deaths
  FROM aged, generate_series(1960, 2000) AS period, generate_series(60, 80) AS age GROUP BY 1, 2)
SELECT verify('spells in ages equal their overlap with each cell', max(gap(c.deaths, o.deaths) + gap(c.exposure, o.exposure)), 1e-10)
FROM (SELECT * FROM overlap WHERE exposure > 0) AS o FULL JOIN cells((SELECT lexis_agg(birth, entry, exit, died) FROM aged)) AS c USING (period, age);

CREATE TEMP TABLE whole AS SELECT lexis_agg(born, entered, left_on, died) AS surface FROM register;
SELECT verify('wider cells are sums of single ones', max(gap(w.deaths, s.deaths) + miss(w.exposure, s.exposure)), 1e-12)
FROM (SELECT c.* FROM whole, cells(surface, 5, 3, 90, 2002) AS c) AS w
FULL JOIN (SELECT 2002 + 3 * floor((period - 2002) / 3) AS period, least(90, 5 * floor(age / 5)) AS age, sum(deaths) AS deaths, sum(exposure) AS exposure
           FROM whole, cells(surface) WHERE period >= 2002 GROUP BY 1, 2) AS s USING (period, age);
SELECT verify('stored surfaces add up', max(gap(a.deaths, b.deaths) + miss(a.exposure, b.exposure)), 1e-12)
FROM cells((SELECT surface FROM whole)) AS a FULL JOIN
     cells((SELECT surface_agg(part) FROM (SELECT lexis_agg(born, entered, left_on, died) AS part FROM register GROUP BY person % 7) AS p)) AS b USING (period, age);

CREATE TEMP TABLE small AS SELECT surface_agg(period, age, period - 2000 + age, 100) AS s FROM generate_series(2000, 2002) AS period, generate_series(0, 2) AS age;
SELECT cut_surface(s, 1, 3, 2001, 2002), period_schedule(s, 2001, open_age => 1), cohort_schedule(s, 2000), period_schedule(s) FROM small;
SELECT * FROM cells((SELECT surface_agg(2000, age, 1, 2) FROM (VALUES (5), (NULL)) AS a(age)));

SELECT error_of($$SELECT lexis_agg(date '1950-01-01', '2001-01-01', '2000-01-01', true)$$);
SELECT error_of($$SELECT lexis_agg(date '1950-01-01', '1949-01-01', '2000-01-01', true)$$);
SELECT error_of($$SELECT lexis_agg(date '1950-01-01', '2000-01-01', NULL, false)$$);
SELECT error_of($$SELECT lexis_agg(date '1950-01-01', '2000-01-01', '9999-12-31', false)$$);
SELECT error_of($$SELECT lexis_agg(date '1950-01-01', '2000-01-01', 'infinity', false)$$);
SELECT error_of($$SELECT lexis_agg(1950.5, 60, 70, NULL)$$);
SELECT error_of($$SELECT lexis_agg(1950.5, 60, 59, true)$$);
SELECT error_of($$SELECT cells(surface_agg(2000, age, 1, 1), 10) FROM generate_series(5, 35, 10) AS age$$);
SELECT cut_surface(s, to_period => 2001, open_age => 1) FROM small;
