-- A sound call of every function, generated from the catalogue, in the schema fuzz. Needs helpers.sql.
-- A new function needs at most a line in the table sound. A new composite type needs a table TYPE_samples.
CREATE SCHEMA fuzz;
SET search_path = fuzz, public;
SET max_parallel_workers_per_gather = 0;

CREATE TABLE cell AS
SELECT row_number() OVER (ORDER BY g, period, age) AS n, g, period, age,
  poisson(4000 * g * typical_rate(age), period * 1000 + age + g, 1) AS deaths,
  4000.0::float8 AS exposure
FROM generate_series(1, 2) AS g, generate_series(2000, 2040, 10) AS period, generate_series(0, 90, 10) AS age;

CREATE TABLE base AS
SELECT schedule_agg(age, deaths, exposure) AS schedule,
  surface_agg(period, age, deaths, exposure) AS surface,
  group_schedules_agg(g, age, deaths, exposure) AS schedules,
  group_surfaces_agg(g, period, age, deaths, exposure) AS surfaces
FROM cell;

-- Sound values of each composite type. The first serves in the sound call; the large ones are toasted.
CREATE TABLE interval_estimate_samples (v) AS
SELECT smr(10, 5)
UNION ALL SELECT smr(0, 5)
UNION ALL SELECT smr(1, 0);

CREATE TABLE age_standard_samples (v) AS
SELECT standard_population('ESP2013')
UNION ALL SELECT standard_population('Segi', 30, 70)
UNION ALL SELECT standard_agg(age, 1) FROM cell WHERE age < 70;

CREATE TABLE mortality_schedule_samples (v) AS
SELECT schedule FROM base
UNION ALL SELECT fitted_schedule(law_fit(schedule, 'siler')) FROM base
UNION ALL SELECT probability_schedule_agg(age, age / 90.0) FROM generate_series(0, 90, 30) AS age
UNION ALL SELECT schedule_agg(age, 9 * deaths, 9 * exposure, 81 * deaths) FROM cell
UNION ALL SELECT schedule_agg(numrange(0, NULL), 0, 1)
UNION ALL SELECT schedule_agg(numrange(age / 4.0, (age + 1) / 4.0), uniform(age, 1), uniform(age, 2))
  FROM generate_series(0, 300) AS age;

CREATE TABLE group_schedules_samples (v) AS
SELECT schedules FROM base
UNION ALL SELECT fitted_schedules(joint_law_fit(schedules, 'gompertz')) FROM base
UNION ALL SELECT group_schedules_agg(nullif(n % 4, 0), nullif(age, 10), deaths * (n % 2), exposure) FROM cell;

CREATE TABLE mortality_surface_samples (v) AS
SELECT surface FROM base
UNION ALL SELECT best_practice_agg(1, surface) FROM base
UNION ALL SELECT surface_agg(2000 + n % 16, age, deaths + n % 16, exposure)
  FROM (SELECT DISTINCT ON (age) age, deaths, exposure FROM cell ORDER BY age, n) AS one, generate_series(1, 16) AS n
UNION ALL SELECT surface_agg(nullif(period, 2020), age, floor(deaths / 100), nullif(exposure * (n % 3), 0))
  FROM cell WHERE g = 1;

CREATE TABLE group_surfaces_samples (v) AS
SELECT surfaces FROM base
UNION ALL SELECT group_surfaces_agg(g, 2000 + year, age, deaths + year, exposure)
  FROM cell, generate_series(1, 15) AS year WHERE age > 60
UNION ALL SELECT group_surfaces_agg(nullif(n % 3, 0), period, age, deaths, exposure) FROM cell;

CREATE TABLE weighted_surface_samples (v) AS
SELECT surface_agg(period, age, 9 * deaths, 9 * exposure, 81 * deaths) FROM cell
UNION ALL SELECT lexis_agg(1950 + n / 9.0, age, age + 9, n % 3 = 0, n) FROM cell;

CREATE TABLE weighted_group_surfaces_samples (v) AS
SELECT group_surfaces_agg(g, period, age, 9 * deaths, 9 * exposure, 81 * deaths) FROM cell
UNION ALL SELECT redistribute(group_surfaces_agg(nullif(n % 3, 0), period, age, deaths, exposure), '{NULL}') FROM cell
UNION ALL SELECT cause_lexis_agg(1950 + n / 9.0, age, age + 9, n % 3 = 0, nullif(n % 4, 0), n) FROM cell;

CREATE TABLE person_stays_samples (v) AS
SELECT stays_agg(date '2000-01-01' + 9 * age, date '2000-01-01' + 9 * age + g) FROM cell
UNION ALL SELECT stays_agg(NULL, NULL);

CREATE TABLE person_history_samples (v) AS
SELECT history_agg(date '2000-01-01' + 9 * age, nullif(age, 50)) FROM cell
UNION ALL SELECT history_agg(daterange(NULL, '2001-01-01'), 1);

CREATE TABLE mortality_counts_samples (v) AS
SELECT counts_agg(period, age, exposure) FROM cell
UNION ALL SELECT counts_agg(period - 1, numrange(age, age + 10), nullif(n % 7, 0)) FROM cell WHERE n % 3 > 0
UNION ALL SELECT counts_agg(nullif(period, 2020), nullif(age, 90), deaths) FROM cell;

CREATE TABLE group_indicator_samples (v) AS
SELECT group_indicator_agg(n, smr(deaths, 5), n, n / 2) FROM cell WHERE n < 6
UNION ALL SELECT group_indicator_agg(n, n - 50, 1) FROM cell;

CREATE TABLE poisson_model_samples (v) AS
SELECT poisson_fit(deaths, exposure, cell, terms)
  FROM cell, unnest(ARRAY['age + factor(g)', 'factor(age) * g + age', 'age + absorb(g)']) AS terms GROUP BY terms
UNION ALL SELECT poisson_fit(0, 1, cell, 'g') FROM cell;

CREATE TABLE trend_model_samples (v) AS
SELECT trend_fit(period, age, deaths, exposure, cell, 'factor(g)') FROM cell
UNION ALL SELECT trend_fit(period, age, deaths, exposure, cell, 'g') FROM cell WHERE n % 7 > 0 AND period < 2020;

CREATE TABLE gompertz_model_samples (v) AS
SELECT gompertz_fit(age, age + 9, n % 3 = 0, cell, 'factor(g)', 'g') FROM cell
UNION ALL SELECT gompertz_fit(age, age + 9, false) FROM cell;

CREATE TABLE law_model_samples (v) AS
SELECT law_fit(schedule, 'makeham') FROM base
UNION ALL SELECT joint_law_fit(schedules, 'siler', 'level, old') FROM base
UNION ALL SELECT brass_fit(schedule, typical_schedule(1)) FROM base
UNION ALL SELECT mortality_law('de_moivre', '{100}')
UNION ALL SELECT law_fit(NULL, 'perks');

CREATE TABLE surface_model_samples (v) AS
SELECT surface_fit(surface, model) FROM base, unnest('{lee_carter,plat,age_cohort,brass}'::text[]) AS model
UNION ALL SELECT model FROM base, li_lee_fit(surfaces) WHERE grp = '1'
UNION ALL SELECT relational_fit(surface, (SELECT surface_agg(period, age, 9 + age, 999) FROM cell)) FROM base;

CREATE TABLE small_area_model_samples (v) AS
WITH place AS (
  SELECT n % 7 AS area, n % 7 % 2 AS g, schedule_agg(age, deaths, exposure) AS schedule FROM cell GROUP BY 1, 2)
SELECT small_area_fit(area, schedule, place, 'g') FROM place
UNION ALL SELECT small_area_fit(area, schedule) FROM place WHERE area < 3;

CREATE TABLE spatial_model_samples (v) AS
WITH place AS (
  SELECT n % 7 AS area, n % 7 % 2 AS g, schedule_agg(age, deaths, exposure) AS schedule, sum(deaths) AS deaths
  FROM cell
  GROUP BY 1, 2)
SELECT spatial_fit(area, ARRAY[(area + 1) % 7], schedule, place, 'g') FROM place
UNION ALL SELECT spatial_fit(area, ARRAY[area + 2], deaths, 2000) FROM place
UNION ALL SELECT spatial_fit(area, ARRAY[area + 2], deaths, 2000) FROM place WHERE area < 3;

CREATE TABLE prevalence_schedule_samples (v) AS
SELECT prevalence_agg(age, age / 100.0, 9) FROM cell
UNION ALL SELECT prevalence_agg(numrange(age + 3, age + 13), 0.5) FROM cell WHERE age > 20;

CREATE TABLE indicator_series_samples (v) AS
SELECT series_agg(n, 50 + abs(n - 6) + uniform(n, 1), 1) FROM cell WHERE n <= 12
UNION ALL SELECT series_agg(n * n, nullif(n % 3, 2)) FROM cell WHERE n <= 9;

CREATE TABLE joinpoint_model_samples (v) AS
SELECT joinpoint_fit(v, scale => scale) FROM indicator_series_samples, unnest('{log,linear}'::text[]) AS scale;

CREATE TABLE mortality_series_samples (v) AS
WITH weeks AS (
  SELECT n, date '1997-01-06' + 7 * n AS week, age, poisson(age / 4.0, n, age) AS deaths
  FROM generate_series(0, 170) AS n, generate_series(10, 80, 70) AS age)
SELECT death_series_agg(age, week, 7, deaths, 1000) FROM weeks
UNION ALL SELECT death_series_agg(age, week, 28, floor(deaths / 5), NULL) FROM weeks WHERE n % 4 = 0 AND n <> age;

CREATE TABLE cross_tabulation_samples (v) AS
SELECT tabulate_agg(ARRAY[g::text], n % 3) FROM cell WHERE n % 50 < 3
UNION ALL SELECT tabulate_agg(ARRAY[age / 50, age, g]::text[], n % 2) FROM cell;

-- Sound expressions. An argument takes one that matches its name, or its default, or that of its type.
CREATE TABLE sound (key text, expression text);
INSERT INTO sound VALUES
  -- By type.
  ('double precision', '2'),
  ('integer', '2'),
  ('boolean', 'true'),
  ('numrange', 'numrange(age, age + 10)'),
  ('double precision[]', $$'{20,30}'$$),
  ('jsonb', $$'{"g": 1, "age": 50}'$$),
  ('"any"', 'n'),
  ('text[]', $$'{level}'$$),
  ('date', $$'2000-01-01'$$),
  ('daterange', $$'[1999-01-01,2002-01-01)'$$),
  ('anyelement', '2'),
  ('anyarray', 'ARRAY[n % 100 + 1]'),
  -- By "name", "name type", "function name" or "function name type".
  ('row', 'c'),
  ('birth', $$'1950-01-01'::timestamp$$),
  ('entry "any"', $$'2000-01-01'::timestamp$$),
  ('exit "any"', $$'2001-01-01'::timestamptz$$),
  ('profile', $$'{"g": 1, "age": 50}'$$),
  ('fixed', $$'{"g": 1}'$$),
  ('simulations', '100'),
  ('horizon', '2'),
  ('refits', '3'),
  ('standard text', $$'Segi'$$),
  ('standard record', $$ROW('own', '{0,50,70}', '{3,2,1}', 'Infinity')$$),
  ('name text', $$'Segi'$$),
  ('age_band label', $$'5-9'$$),
  ('surface text', '(SELECT surface::text FROM base)'),
  ('surface record', $$ROW('{2000,2000}', '{0,85}', NULL, '{1,2}', '{90,10}', NULL)$$),
  ('causes text', '(SELECT surfaces::text FROM base)'),
  ('causes record', $$ROW('{a,b}', '{2000,2000}', '{0,0}', NULL, '{1,2}', '{90,90}')$$),
  ('smoothed_schedules model text', '(SELECT v::text FROM small_area_model_samples LIMIT 1)'),
  ('area_inequality model text', '(SELECT v::text FROM small_area_model_samples LIMIT 1)'),
  ('model record', '(SELECT ROW((v).*) FROM small_area_model_samples LIMIT 1)'),
  ('histories', 'ARRAY(SELECT v FROM person_history_samples)'),
  ('sources', $$'{2}'$$),
  ('a variance', 'deaths'),
  ('a since', $$date '2000-01-01' + n::int$$),
  ('a valid', $$daterange(date '2000-01-01' + n::int, date '2000-01-02' + n::int)$$),
  ('figure', $$'1,234'$$),
  ('status', $$'few deaths [few_deaths]'$$),
  ('accept', $$'{few_deaths}'$$),
  ('law', $$'gompertz'$$),
  ('terms', $$'factor(g)'$$),
  ('level_terms', $$'g'$$),
  ('slope_terms', $$'g'$$),
  ('grp text', 'NULL'),
  ('decompose measure', $$'gini'$$),
  ('inequality_estimate measure', $$'gini'$$),
  ('probability_of_dying from_age', '30'),
  ('probability_of_dying to_age', '70'),
  ('slope', '0.1'),
  ('excess_fraction', '0.2'),
  ('lifespan_estimate measure', $$'sd'$$),
  ('parse_period label', $$'2020-W05'$$),
  ('parse_sex label', $$'F'$$),
  ('file', $$E'age;deaths\n0-4;1\n5+;2'$$),
  ('potential_years_lost to_age', '70'),
  ('code', $$'C50'$$),
  ('avoidable_share sex', $$'F'$$),
  ('a share_ill', '0.1'),
  ('counted', $$'mean'$$),
  -- In an aggregate, by "a name" or "a name type". These see the rows of cell, as c.
  ('a age double precision', 'age'),
  ('a deaths', 'deaths'),
  ('a exposure', 'exposure'),
  ('a period double precision', 'period'),
  ('a period daterange', $$daterange(date '2000-01-03' + 7 * age, date '2000-01-10' + 7 * age)$$),
  ('a entry_age', 'age'),
  ('a exit_age', 'age + 1 + n % 9'),
  ('a died', 'n % 2 = 0'),
  ('a rate', '0.1'),
  ('a start', $$date '2000-01-03' + 7 * age$$),
  ('a days', '7'),
  ('series_agg period', 'n'),
  ('a probability', '0.1'),
  ('a observed', 'deaths'),
  ('a expected', '1 + age'),
  ('a value double precision', 'deaths');

-- Each argument of each function that SQL can call, with a sound expression.
-- A function without arguments has one row, with no place.
CREATE TABLE argument AS
WITH declared AS (
  SELECT f.oid, proname, prokind, place, type, name, coalesce(typtype = 'c', false) AS is_composite,
    typtype = 'p' AS is_pseudo,
    ARRAY[
      name,
      name || ' ' || type,
      proname || ' ' || name,
      concat_ws(' ', proname, name, type),
      prokind::text || ' ' || name,
      concat_ws(' ', prokind, name, type)] AS keys
  FROM extension_functions AS f
  LEFT JOIN LATERAL unnest(proargtypes::regtype[], proargnames[:pronargs])
    WITH ORDINALITY AS listed(type, name, place) ON true
  LEFT JOIN pg_type ON pg_type.oid = type
  WHERE 'internal'::regtype <> ALL (proargtypes))
SELECT oid, proname, prokind, place, name, type, is_composite, is_pseudo,
  pg_get_function_arg_default(oid, place::int) AS by_default,
  CASE
    WHEN is_composite THEN format('(SELECT v FROM %s_samples LIMIT 1)', type)
    ELSE coalesce(
      (SELECT expression FROM sound WHERE key = ANY (keys) ORDER BY starts_with(key, proname) DESC LIMIT 1),
      -- Its default, in this overload or else in another.
      pg_get_function_arg_default(oid, place::int),
      max(pg_get_function_arg_default(oid, place::int)) OVER (PARTITION BY proname, name, type),
      (SELECT expression FROM sound WHERE key = type::text))
  END AS expression
FROM declared;

-- A sound call of a function, but for a change to the argument in one place.
CREATE FUNCTION call_text(id oid, changed bigint, change text) RETURNS text RETURN (
  WITH chosen AS (
    SELECT proname, place, type, is_pseudo, CASE place WHEN changed THEN change ELSE expression END AS expression
    FROM argument
    WHERE oid = id),
  typed AS (
    SELECT *, format(CASE WHEN is_pseudo THEN '%s' ELSE '(%s)::%s' END, expression, type) AS written
    FROM chosen)
  SELECT format('%s(%s)', proname, string_agg(written, ', ' ORDER BY place) FILTER (WHERE place > 0))
  FROM typed
  GROUP BY proname);

-- The statement that returns a call's result as text.
-- Rates and probabilities cannot be added up, so their aggregates get one row for each age.
CREATE FUNCTION statement_for(id oid, call text) RETURNS text RETURN (
  SELECT CASE
    WHEN proname ~ '^(rate|probability)_schedule_agg' THEN format('SELECT %s::text FROM cell AS c WHERE n <= 10', call)
    WHEN prokind = 'a' THEN format('SELECT %s::text FROM cell AS c', call)
    WHEN prokind = 'w' THEN format('SELECT (%s OVER ())::text FROM cell', call)
    ELSE format($$SELECT string_agg(r::text, '') FROM %s AS r$$, call)
  END
  FROM pg_proc
  WHERE oid = id);

CREATE FUNCTION call_with(id oid, changed bigint, change text) RETURNS text
RETURN statement_for(id, call_text(id, changed, change));

CREATE INDEX ON argument (oid);

-- A call may give a result or be refused. Any other error is a fault, and so is a NaN that was not passed in.
CREATE FUNCTION outcome(statement text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
  result text;
BEGIN
  EXECUTE statement INTO result;
  RETURN CASE WHEN result ~ '^NaN$|[(,]NaN[,)]' AND statement !~ 'NaN|damage' THEN 'NaN' ELSE 'result' END;
EXCEPTION
  WHEN data_exception OR program_limit_exceeded OR undefined_column OR undefined_object THEN
    RETURN 'refused';
  WHEN OTHERS THEN
    RETURN SQLSTATE || ' ' || SQLERRM;
END $$;
