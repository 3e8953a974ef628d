\i test/plain.sql

-- A constant hazard has closed forms.
CREATE TEMP TABLE flat AS
SELECT schedule_agg(age, 20, 1000) AS schedule
FROM generate_series(0, 90, 5) AS age;

SELECT verify('a constant hazard gives 1 / m at every age',
  max(gap(ex, 50) + miss(lx, 1e5 * exp(-0.02 * age))), 1e-11)
FROM flat, life_table(schedule, method => 'constant_hazard');

SELECT verify('between two ages', gap(value, 50 * (1 - exp(-0.6))), 1e-11)
FROM flat, life_expectancy(schedule, 40, 70, method => 'constant_hazard');

SELECT verify('an open band alone has variance e^2 / deaths', gap(se, 50 / sqrt(20)), 1e-11)
FROM flat, life_expectancy(schedule, 90);

-- Finite differences: nudge the deaths at each age in turn. A count's variance is its mean.
WITH base AS (
  SELECT value, se FROM life_expectancy(typical_schedule(1, 100), method => 'constant_hazard')),
nudged AS (
  SELECT at_age, schedule_agg(age, 100 * typical_rate(age) + 1e-5 * (age = at_age)::int, 100) AS schedule
  FROM generate_series(0, 100) AS at_age, generate_series(0, 100) AS age
  GROUP BY at_age),
derivative AS (
  SELECT (moved.value - base.value) / 1e-5 AS slope, 100 * typical_rate(at_age) AS deaths
  FROM base, nudged, life_expectancy(schedule, method => 'constant_hazard') AS moved)
SELECT verify('the variance is that of the delta method',
  miss(sqrt(sum(slope ^ 2 * deaths)), (SELECT se FROM base)), 1e-4)
FROM derivative;

-- Andreev and Kingkade (2015) at an infant rate of 0.01.
SELECT sex, round(ax::numeric, 6)
FROM unnest(ARRAY['M', ' Women ', 'total', NULL]) AS sex,
  life_table((SELECT schedule_agg(age, 10, 1000) FROM unnest('{0,1,85}'::int[]) AS age), sex)
WHERE age = 0;

-- A table can be built again from its own rates or probabilities.
CREATE TEMP TABLE source AS SELECT * FROM life_table(typical_schedule(1), 'male');

SELECT verify('given rates give the same table', max(miss(rebuilt.ex, source.ex)), 1e-12)
FROM life_table((SELECT rate_schedule_agg(age, mx) FROM source), 'male') AS rebuilt
FULL JOIN source USING (age);

SELECT verify('given probabilities come back, and give the same expectancy',
  max(miss(rebuilt.qx, source.qx)) < 1e-10 AND max(gap(rebuilt.ex, source.ex)) FILTER (WHERE age < 60) < 1e-3)
FROM life_table((SELECT probability_schedule_agg(age, qx) FROM source), 'male') AS rebuilt
FULL JOIN source USING (age);

SELECT (life_expectancy(probability_schedule_agg(age, qx))).status FROM source;

-- Tables that break other packages.
CREATE TEMP TABLE hard (name text, open_age int, schedule mortality_schedule);
INSERT INTO hard
SELECT 'last band 80+', 80, schedule_agg(least(age / 5 * 5, 80), 1e4 * typical_rate(age), 1e4)
FROM generate_series(0, 100) AS age
UNION ALL
SELECT 'unsorted, 85+', NULL, schedule_agg(least(age, 85), 1e4 * typical_rate(age), 1e4 ORDER BY uniform(age, 1))
FROM generate_series(0, 100) AS age
UNION ALL
SELECT 'from 30', NULL, schedule_agg(age, 1e4 * typical_rate(age), 1e4)
FROM generate_series(30, 100) AS age
UNION ALL
SELECT 'more deaths than person-years', NULL, schedule_agg(age, CASE age WHEN 60 THEN 30 ELSE 0.25 END, 10)
FROM generate_series(0, 90, 5) AS age
UNION ALL
SELECT 'villages', NULL, schedule_agg(age, poisson(people * typical_rate(age), village * 200 + age, 1), people)
FROM generate_series(1, 200) AS village, generate_series(0, 105) AS age,
  poisson(6 * exp(-power(age / 80.0, 6)), village * 200 + age, 2) AS people
GROUP BY village;

-- Each row is sound, or else says that there were no deaths.
WITH judged AS (
  SELECT name, method, status,
    qx BETWEEN 0 AND 1 AND lx >= 0 AND dx >= 0
      AND ax BETWEEN 0 AND width
      AND ex > 0 AND ex < 'Infinity'
      AND ex BETWEEN ex_lower AND ex_upper AND ex_upper < 'Infinity'
      AND abs(dx - mx * nlx) < 1e-6 AS is_sound
  FROM hard,
    unnest('{chiang,constant_hazard}'::text[]) AS method,
    life_table(schedule, method => method, open_age => open_age))
SELECT verify(name || ', ' || method, bool_and(coalesce(is_sound, status LIKE 'no deaths%')))
FROM judged
GROUP BY name, method
ORDER BY name, method;

-- Thin or ambiguous data is a status, and wrong input an error.
SELECT name, (life_expectancy(schedule)).status FROM hard WHERE name <> 'villages';
SELECT (life_expectancy(schedule_agg(age, (age < 80)::int, 100))).status FROM generate_series(0, 90, 5) AS age;
SELECT DISTINCT ex, status FROM life_table((SELECT schedule_agg(age, 0, 100) FROM generate_series(0, 90, 5) AS age));
SELECT ex, status FROM life_table(NULL);
SELECT (life_expectancy(schedule, 42)).status FROM flat;
SELECT error_of($$SELECT life_table(typical_schedule(1), 'x')$$);
SELECT error_of($$SELECT probability_schedule_agg(0, 1.2)$$);
SELECT error_of($$SELECT rate_schedule_agg(0, 0.1) FROM generate_series(1, 2)$$);

-- The exponential distribution with mean 50, in fine bands and as one open band.
WITH closed_form (measure, wanted) AS (VALUES
  ('sd', 50),
  ('variance', 2500),
  ('cov', 1),
  ('gini', 0.5),
  ('e_dagger', 50),
  ('entropy', 1),
  ('theil', 0.4227843351),
  ('mld', 0.5772156649),
  ('iqr', 50 * ln(3))),
exponential (schedule) AS (
  SELECT rate_schedule_agg(age, 0.02) FROM generate_series(0, 100) AS age
  UNION ALL
  SELECT rate_schedule_agg(numrange(0, NULL), 0.02)),
found AS (
  SELECT measure, value
  FROM exponential, lifespan_variation(schedule, method => 'constant_hazard'))
SELECT verify(format('%s of an exponential', measure), max(miss(value, wanted)), 3e-4)
FROM closed_form
LEFT JOIN found USING (measure)
GROUP BY measure
ORDER BY measure;

-- The uniform distribution on 0 to 100.
WITH closed_form (measure, wanted) AS (VALUES
  ('sd', 100 / sqrt(12)),
  ('gini', 1 / 3.0),
  ('e_dagger', 25),
  ('theil', ln(2) - 0.5),
  ('mld', 1 - ln(2)),
  ('iqr', 50)),
even AS (
  SELECT probability_schedule_agg(age, 1.0 / greatest(1, 5 - age / 20)) AS schedule
  FROM generate_series(0, 100, 20) AS age)
SELECT verify('the variation of a uniform lifespan', max(miss(value, wanted)), 1e-9)
FROM even, closed_form
LEFT JOIN lifespan_variation(schedule) USING (measure);
