\i test/plain.sql

CREATE TEMP VIEW schedules AS
SELECT country, sex, year, schedule_agg(age, deaths, exposure) AS schedule
FROM hmd
GROUP BY country, sex, year;

CREATE TEMP TABLE sweden AS SELECT sex, schedule FROM schedules WHERE (country, year) = ('Sweden', 1982);

-- The lowest deviances from 20 random starts.
WITH best (sex, law, lowest) AS (VALUES
  ('female', 'hannerz5', 142.18),
  ('male', 'hannerz5', 251.25),
  ('female', 'hannerz8', 124.3),
  ('male', 'hannerz8', 130.5))
SELECT verify(format('%s reaches %s for %s', best.law, lowest, sex), deviance - lowest, 0.05)
FROM best JOIN sweden USING (sex), law_fit(schedule, best.law, to_age => 100);

-- A law that contains another can always do as well.
WITH nested (larger, smaller) AS (VALUES
  ('hannerz6', 'hannerz5'),
  ('hannerz8', 'hannerz5'),
  ('hannerz9', 'hannerz6'),
  ('hannerz9', 'hannerz8'),
  ('makeham', 'gompertz'),
  ('siler', 'makeham'),
  ('thiele', 'siler'),
  ('perks', 'makeham'),
  ('perks', 'beard'),
  ('beard', 'kannisto'),
  ('beard', 'gompertz'),
  ('gamma_gompertz', 'gompertz'),
  ('kostaki', 'heligman_pollard')),
fits AS MATERIALIZED (
  SELECT country, sex, year, law, deviance
  FROM schedules, compare_laws(schedule, 0, 95)
  WHERE year % 20 = 0)
SELECT verify(format('%s never fits worse than %s', larger, smaller),
  max(coalesce(large.deviance - small.deviance, 'Infinity')), 1e-6)
FROM fits AS large
JOIN fits AS small USING (country, sex, year)
JOIN nested ON (large.law, small.law) = (larger, smaller)
GROUP BY larger, smaller
ORDER BY larger, smaller;

-- For doc/laws.md: the observed standard error of q over the graduated one, as quartiles over the ages.
WITH chosen (sex, law) AS (VALUES ('female', 'hannerz5'), ('male', 'hannerz8')),
by_age AS (
  SELECT sex, law, (1 - qx) * sqrt(mx / exposure) / qx_se AS gain
  FROM sweden JOIN chosen USING (sex), graduate(law_fit(schedule, law, to_age => 100)))
SELECT sex, law, percentile_cont('{0.25,0.5,0.75}'::float8[]) WITHIN GROUP (ORDER BY gain)::numeric(3, 1)[]
FROM by_age
GROUP BY sex, law
ORDER BY sex;
