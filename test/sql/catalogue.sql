\i test/plain.sql

-- Calls every function of the extension: once soundly, and then with each argument in turn made hostile.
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

CREATE TABLE toasted AS
SELECT repeat('g + ', 990) || 'g' AS short,
  repeat('x', 100000) AS long,
  array_fill(2::float8, '{200000}') AS numbers;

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
  -- By "name", "name type" or "function name".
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
  ('name text', $$'Segi'$$),
  ('age_band label', $$'5-9'$$),
  ('figure', $$'1,234'$$),
  ('law', $$'gompertz'$$),
  ('terms', $$'factor(g)'$$),
  ('level_terms', $$'g'$$),
  ('slope_terms', $$'g'$$),
  ('grp text', 'NULL'),
  ('decompose measure', $$'gini'$$),
  ('slope', '0.1'),
  ('lifespan_estimate measure', $$'sd'$$),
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
  ('a period', 'period'),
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

-- Hostile expressions, by type: literals first.
CREATE TABLE hostile (type regtype, expression text);
INSERT INTO hostile
SELECT type::regtype, quote_literal(unnest(literals))
FROM (VALUES
  ('float8', '{NaN,Infinity,-Infinity,0,-1,1e308,1e15,1e-300,0.5,30,130}'::text[]),
  ('integer', '{0,-1,1,4,2147483647,-2147483648}'),
  ('boolean', '{true,false}'),
  ('date', '{infinity,-infinity,0001-01-01,4000-01-01 BC,5000000-01-01,2020-02-29}'),
  ('numrange', ARRAY['empty', '(,)', '[0,0]', '[1e300,)', '[-1,5)', '[0,1e-320)', '[129.9,131)']),
  ('numrange', ARRAY['[NaN,)', '[5,NaN)', '[0,Infinity)']),
  ('text', ARRAY['', ' ', '%s%n', '''; DROP TABLE cell; --', 'é≥', '(((', '1']),
  -- Words that some function knows, so that its other branches meet the sound values too.
  ('text', '{male,ptv,par,sdr}'),
  ('text', '{hannerz9,de_moivre,petrioli,kannisto,constant_hazard,observed}'),
  ('text', '{renshaw_haberman,plat,m7,brass,li_lee,frozen_both}'),
  ('text', '{log_linear,inversion,ratio,hazard}'),
  ('text', '{year_start,year_end,spread,UTF16,LATIN2,SJIS}'),
  ('bytea', ARRAY['', '\x00', '\xff', '\xfffe00d8', '\x504b0304', '"', ';;1', E'a;b\n1;2', E'age,x\n0,"1,234']),
  ('text', ARRAY['n * g', 'factor(n) * age']),
  ('float8[]', ARRAY['{}', '{NULL}', '{1}', '{{1,2},{3,4}}', '[5:6]={130,0.5}']),
  ('float8[]', ARRAY['{NaN,1}', '{Infinity,1}', '{-1,0}', '{1e308,1e308}', '{1e15,1e-300}', '{0,0}']),
  ('text[]', ARRAY['{}', '{NULL}', '{{old},{x}}']),
  ('text', '{ons,euromomo,average,permutation,linear,parametric}'),
  ('daterange[]', ARRAY['{}', '{NULL}', '{empty}', '{"(,)"}', '{{"[1998-01-01,infinity]"},{"(,1997-03-01)"}}']),
  ('jsonb', ARRAY['{"age": "figure"}', '{"age": "period", "deaths": "age"}', '{"deaths": "ignore"}']),
  ('jsonb', ARRAY['null', '[]', '1', '{}']),
  ('jsonb', ARRAY['{"g": null, "age": null}', '{"g": [], "age": {}}', '{"g": "x", "age": true}']),
  ('jsonb', ARRAY['{"g": 1e999, "age": 1}', '{"g": 1e15, "age": -1e15}'])
) AS listed(type, literals);

INSERT INTO hostile VALUES
  ('text', '(SELECT short FROM toasted)'),
  ('text', '(SELECT long FROM toasted)'),
  ('float8[]', '(SELECT numbers FROM toasted)'),
  ('"any"', '(SELECT long FROM toasted)'),
  ('"any"', $$'unknown'$$),
  ('"any"', 'point(n, 1)'),
  ('"any"', 'ROW(n, g)'),
  ('"any"', 'ARRAY[g]'),
  ('"any"', 'md5(g::text)::uuid'),
  ('"any"', 'g::text::name'),
  ('"any"', 'g::text::cstring'),
  ('"any"', 'round(g, n::int % 3)'),
  ('"any"', 'CASE WHEN n > 1 THEN c END'),
  ('"any"', 'NULL::int');

-- Changes one part of a value, at any depth, so that its fields disagree.
CREATE FUNCTION damaged(value jsonb, seed bigint) RETURNS jsonb LANGUAGE plpgsql AS $$
DECLARE
  how int := floor(12 * uniform(seed, 2));
  next_seed bigint := seed * 3 + 1;
  key text;
BEGIN
  IF jsonb_typeof(value) = 'object' THEN
    SELECT field INTO key FROM jsonb_object_keys(value) AS field ORDER BY uniform(seed, hashtext(field)) LIMIT 1;
    RETURN jsonb_set(value, ARRAY[key], damaged(value -> key, next_seed));
  ELSIF jsonb_typeof(value) = 'array' THEN
    key := floor(uniform(seed, 1) * jsonb_array_length(value));
    RETURN CASE how
      WHEN 0 THEN 'null'
      WHEN 1 THEN '[]'
      WHEN 2 THEN value - 0
      WHEN 3 THEN value || value
      WHEN 4 THEN jsonb_build_array(value, value)
      WHEN 5 THEN (SELECT jsonb_agg(damaged(element, next_seed)) FROM jsonb_array_elements(value) AS element)
      WHEN 6 THEN jsonb_set(value, '{-1}', damaged(value -> -1, next_seed))
      ELSE jsonb_set(value, ARRAY[key], damaged(value -> key::int, next_seed))
    END;
  END IF;
  RETURN '[null, "NaN", "Infinity", "-Infinity", 0, -1, 1e300, 1e15, 1e-300, 0.5, 100, [1, 2]]'::jsonb -> how;
END $$;

-- A damaged value that its type cannot hold is no test of the extension.
CREATE FUNCTION damage(value anyelement, seed bigint) RETURNS anyelement LANGUAGE plpgsql AS $$
BEGIN
  RETURN jsonb_populate_record(value, damaged(to_jsonb(value), seed));
EXCEPTION WHEN data_exception THEN
  RETURN damage(value, seed + 1);
END $$;

-- Each argument of each function that SQL can call, with a sound expression.
-- A function without arguments has one row, with no place.
CREATE TABLE argument AS
WITH declared AS (
  SELECT f.oid, proname, prokind, place, type, name, coalesce(typtype = 'c', false) AS is_composite,
    ARRAY[
      name,
      name || ' ' || type,
      proname || ' ' || name,
      prokind::text || ' ' || name,
      concat_ws(' ', prokind, name, type)] AS keys
  FROM extension_functions AS f
  LEFT JOIN LATERAL unnest(proargtypes::regtype[], proargnames[:pronargs])
    WITH ORDINALITY AS listed(type, name, place) ON true
  LEFT JOIN pg_type ON pg_type.oid = type
  WHERE 'internal'::regtype <> ALL (proargtypes))
SELECT oid, proname, prokind, place, type, is_composite,
  CASE
    WHEN is_composite THEN format('(SELECT v FROM %s_samples LIMIT 1)', type)
    ELSE coalesce(
      (SELECT expression FROM sound WHERE key = ANY (keys) ORDER BY starts_with(key, proname) DESC LIMIT 1),
      pg_get_function_arg_default(oid, place::int),
      (SELECT expression FROM sound WHERE key = type::text))
  END AS expression
FROM declared;

-- The statement that calls a function soundly, but for a change to the argument in one place.
CREATE FUNCTION call_with(id oid, changed bigint, change text) RETURNS text RETURN (
  WITH chosen AS (
    SELECT proname, prokind, place, type, CASE place WHEN changed THEN change ELSE expression END AS expression
    FROM argument
    WHERE oid = id),
  typed AS (
    SELECT *, format(CASE WHEN type = '"any"'::regtype THEN '%s' ELSE '(%s)::%s' END, expression, type) AS written
    FROM chosen),
  called AS (
    SELECT prokind,
      format('%s(%s)', proname, string_agg(written, ', ' ORDER BY place) FILTER (WHERE place > 0)) AS call,
      -- Rates and probabilities cannot be added up, so their aggregates get one row for each age.
      CASE WHEN proname ~ '^(rate|prob)' THEN 10 ELSE 100 END AS last_row
    FROM typed
    GROUP BY proname, prokind)
  SELECT CASE prokind
    WHEN 'a' THEN format('SELECT %s::text FROM cell AS c WHERE n <= %s', call, last_row)
    ELSE format($$SELECT string_agg(r::text, '') FROM %s AS r$$, call)
  END
  FROM called);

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

SET client_min_messages = error;
SELECT 'FAILED: the sound call ' || statement
FROM (SELECT DISTINCT oid FROM argument) AS callable, call_with(oid, 0, NULL) AS statement
WHERE outcome(statement) <> 'result';

SELECT verify('each type has hostile values', bool_and(is_composite OR type IN (SELECT type FROM hostile)))
FROM argument
WHERE place > 0;

-- What to put in each argument's place.
\set rounds `echo "${MORTINEQ_FUZZ_ROUNDS:-60}"`
CREATE VIEW replacement (oid, place, change) AS
SELECT oid, place, 'NULL'
FROM argument
UNION ALL
SELECT oid, place, hostile.expression
FROM argument
JOIN hostile USING (type)
UNION ALL
-- One hostile row among an aggregate's sound ones.
SELECT oid, place, format('CASE n WHEN 3 THEN (%s)::%s ELSE %s END', hostile.expression, type, argument.expression)
FROM argument
JOIN hostile USING (type)
WHERE prokind = 'a' AND type <> '"any"'::regtype
UNION ALL
-- A composite's other samples.
SELECT oid, place, format('(SELECT v FROM %s_samples OFFSET %s LIMIT 1)', type, skipped)
FROM argument, generate_series(1, 5) AS skipped
WHERE is_composite
UNION ALL
-- Any of its samples, damaged. The seed follows the signature, so a new function changes no other's calls.
SELECT oid, place, format('(SELECT damage(v, %s) FROM (%s) AS s)', seed, any_sample)
FROM argument, generate_series(1, :rounds) AS round,
  LATERAL (SELECT 100 * round + abs(hashtext(oid::regprocedure::text || place) / 16) AS seed) AS seeded,
  format('SELECT v FROM %s_samples ORDER BY uniform(%s, hashtext(ctid::text)) LIMIT 1', type, seed) AS any_sample
WHERE is_composite;

CREATE TABLE tried AS
SELECT statement, outcome(statement)
FROM replacement, call_with(oid, place, change) AS statement
WHERE place > 0;

SELECT 'FAILED: ' || outcome, statement
FROM tried
WHERE outcome NOT IN ('result', 'refused')
LIMIT 20;

SELECT verify('thousands of calls ended either way',
  count(*) FILTER (WHERE outcome = 'result') > 3000 AND count(*) FILTER (WHERE outcome = 'refused') > 3000)
FROM tried;

DROP SCHEMA fuzz CASCADE;
