\i test/plain.sql

-- Calls every function of the extension: once soundly, and then with each argument in turn made hostile.
\i test/sound_calls.sql

CREATE TABLE toasted AS
SELECT repeat('g + ', 990) || 'g' AS short,
  repeat('x', 100000) AS long,
  array_fill(2::float8, '{200000}') AS numbers;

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
  ('daterange', ARRAY['empty', '(,)', '[2000-01-01,2000-01-01]', '[-infinity,infinity]', '[5000000-01-01,)']),
  ('numrange', ARRAY['[NaN,)', '[5,NaN)', '[0,Infinity)']),
  ('text', ARRAY['', ' ', '%s%n', '''; DROP TABLE cell; --', 'é≥', '(((', '1']),
  -- Words that some function knows, so that its other branches meet the sound values too.
  ('text', '{male,ptv,par,sdr,life_expectancy,crude_rate,both}'),
  ('text', '{hannerz9,de_moivre,petrioli,kannisto,constant_hazard,observed}'),
  ('text', '{renshaw_haberman,plat,m7,brass,li_lee,frozen_both}'),
  ('text', '{log_linear,inversion,ratio,hazard}'),
  ('text', '{year_start,year_end,spread,UTF16,LATIN2,SJIS}'),
  ('bytea', ARRAY['', '\x00', '\xff', '\xfffe00d8', '\x504b0304', '"', ';;1', E'a;b\n1;2', E'age,x\n0,"1,234']),
  ('text', ARRAY['n * g', 'factor(n) * age']),
  ('float8[]', ARRAY['{}', '{NULL}', '{1}', '{{1,2},{3,4}}', '[5:6]={130,0.5}']),
  ('float8[]', ARRAY['{NaN,1}', '{Infinity,1}', '{-1,0}', '{1e308,1e308}', '{1e15,1e-300}', '{0,0}']),
  ('text[]', ARRAY['{}', '{NULL}', '{{old},{x}}', '{1}', '{rank,ptv,par}', '{crude_rate}']),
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
  ('anycompatible', '1'),
  ('anycompatible', $$'(x,,,)'$$),
  ('anycompatible', '(SELECT long FROM toasted)'),
  ('anycompatiblearray', 'ARRAY[2, 1]'),
  ('anycompatiblearray', 'ARRAY[1, NULL, 1]'),
  ('anycompatiblearray', $$'{}'$$),
  ('anycompatiblearray', $$'{{1},{2}}'::numeric[]$$),
  ('anycompatiblearray', 'ARRAY[point(1, 2)]'),
  ('anycompatiblearray', '(SELECT numbers FROM toasted)'),
  ('anycompatiblearray', '(SELECT ARRAY[long] FROM toasted)'),
  ('anyelement', '(SELECT long FROM toasted)'),
  ('anyelement', $$'NaN'::float8$$),
  ('anyelement', 'ROW(n, g)'),
  ('anyelement', 'point(n, 1)'),
  ('anyarray', 'ARRAY[[n, NULL], [1, n + 1]]'),
  ('anyarray', 'ARRAY[point(n, 1)]'),
  ('anyarray', 'ARRAY[c]'),
  ('anyarray', '(SELECT ARRAY[long] FROM toasted)'),
  ('anyarray', '(SELECT numbers FROM toasted)'),
  ('person_history[]', $$'{}'$$),
  ('person_history[]', $$'{{NULL},{NULL}}'$$),
  ('person_history[]', 'ARRAY(SELECT damage(v, n) FROM person_history_samples, cell WHERE n < 3)'),
  ('record', 'ROW(1, 2)'),
  ('record', $$standard_population('Segi')$$),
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
SELECT oid, place, CASE type::text WHEN 'anyelement' THEN 'NULL::int' WHEN 'anyarray' THEN 'NULL::int[]'
  ELSE 'NULL' END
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
WHERE prokind = 'a' AND NOT is_pseudo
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
