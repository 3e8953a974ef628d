\i test/plain.sql

-- What the parser and the planner make of each function's declaration.
\i test/sound_calls.sql
SET client_min_messages = error;

-- A value for each option whose default is NULL, by "name type" or "name".
CREATE TABLE option_value (key text, literal text);
INSERT INTO option_value VALUES
  ('standard', 'Segi'),
  ('sex', 'male'),
  ('sheet', '1'),
  ('vary', 'level'),
  ('meanings', '{"5+": "5-9"}'),
  ('histories', '{NULL}'),
  ('accept', '{few_deaths}'),
  ('a0', '0.1'),
  ('at_age', '20'),
  ('from_age', '20'),
  ('to_age', '70'),
  ('open_age', '80'),
  ('age_width', '10'),
  ('period_width', '20'),
  ('period', '2010'),
  ('first_period', '2010'),
  ('from_period', '2'),
  ('to_period', '2030'),
  ('origin', '2000'),
  ('frozen_at', '2010'),
  ('target_share', '0.5'),
  ('target_period', '2060'),
  ('reference', '1'),
  ('ranks', '{1,2}'),
  ('unranked', '{2}'),
  ('indicators', '{sdr}'),
  ('measures', '{level}'),
  ('period_step', '10'),
  ('change_from', '2010'),
  ('simulations', '100'),
  ('young_ratio', '0.5'),
  ('ages', '{40,50}'),
  ('exclude double precision[]', '{2010}'),
  ('exclude daterange[]', '{"[1998-01-01,1998-02-01)"}'),
  ('jump_offs', '{2030}'),
  ('joinpoints', '1'),
  ('jumps', '{7}'),
  ('periods', '{2,9}'),
  ('max_joinpoints', '1'),
  ('to_date', '2000-03-01'),
  ('baseline_from', '1997-03-01'),
  ('baseline_to', '1999-12-01'),
  ('strata', '{"10": {"age": 10}}'),
  ('hidden_before', '{1}'),
  ('shown_before', '{1}'),
  ('encoding', 'UTF8'),
  ('separator', ';'),
  ('decimal_mark', '.'),
  ('dash', 'zero'),
  ('columns', '{"age": "age"}'),
  ('sex_codes', '{1,2}');

CREATE FUNCTION result_of(statement text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
  result text;
BEGIN
  EXECUTE statement INTO result;
  RETURN 'result: ' || coalesce(result, 'NULL');
EXCEPTION WHEN OTHERS THEN
  RETURN SQLSTATE || ' ' || SQLERRM;
END $$;

-- Each option with a literal, and the same value with its type. A standard's name stands for that standard.
CREATE TABLE given_option AS
WITH valued AS (
  SELECT argument.*,
    coalesce(
      (SELECT literal FROM option_value WHERE key IN (name, name || ' ' || type)),
      nullif(substr(result_of(format('SELECT (%s)::text', by_default)), length('result: ') + 1), 'NULL')) AS literal
  FROM argument
  WHERE by_default IS NOT NULL AND proname NOT LIKE 'mortineq\_%')
SELECT oid, proname, place, name, literal,
  CASE
    WHEN name = 'standard' THEN format('standard_population(%L)', literal)
    WHEN type = 'anycompatiblearray'::regtype THEN format('%L::text[]', literal)
    ELSE format('%L::%s', literal, type)
  END AS typed
FROM valued;

SELECT 'FAILED: option_value lacks ' || name FROM given_option WHERE literal IS NULL GROUP BY name;

-- The call with its required arguments and this option by name, and the call with every argument by position.
CREATE TABLE compared AS
WITH other AS (
  SELECT oid, place, by_default,
    format(CASE WHEN is_pseudo THEN '%s' ELSE '(%s)::%s' END, expression, type) AS sound
  FROM argument),
written AS (
  SELECT oid, proname, name, literal, typed,
    string_agg(sound, ', ' ORDER BY other.place) FILTER (WHERE by_default IS NULL) AS required,
    string_agg(CASE other.place WHEN given.place THEN typed ELSE coalesce(by_default, sound) END, ', '
      ORDER BY other.place) AS in_full
  FROM given_option AS given
  JOIN other USING (oid)
  GROUP BY oid, proname, name, literal, typed),
called AS (
  SELECT oid, format('%s(%s%I => %s)', proname, required || ', ', name, value) AS by_name,
    format('%s(%s)', proname, in_full) AS by_position
  FROM written, unnest(ARRAY[quote_literal(literal), CASE name WHEN 'standard' THEN typed END]) AS value
  WHERE value IS NOT NULL)
SELECT by_name, result_of(statement_for(oid, by_name)) AS found, result_of(statement_for(oid, by_position)) AS wanted
FROM called;

SELECT 'FAILED: ' || by_name, left(found, 200) FROM compared WHERE found <> wanted;

-- The others are refused alike both ways, such as an encoding for a file that is already text.
SELECT verify('each option works alone by name, as an untyped literal',
  count(*) > 500 AND count(*) FILTER (WHERE found LIKE 'result:%') > 0.9 * count(*))
FROM compared;

-- One standard, in each way that 0.2.0 took it. Its weights have digits that a setting could round away.
SELECT $$ROW('own', ARRAY[0, 50, 75], ARRAY[1 / 3::float8, 1, 1], 'Infinity')$$ AS bare_row \gset
CREATE TABLE own AS SELECT :bare_row::age_standard AS standard, typical_schedule(1) AS schedule;
CREATE DOMAIN own_standard AS age_standard;
SELECT standard AS written FROM own \gset
PREPARE bound AS SELECT (potential_years_lost(schedule, standard => $1)).value AS by_parameter FROM own;
EXECUTE bound(:'written') \gset
SET extra_float_digits = -10;

SELECT verify('a standard of one''s own passes in every form',
  bool_and(found = (potential_years_lost(schedule, 75, standard)).value))
FROM own, LATERAL (VALUES
  ((potential_years_lost(schedule, standard => standard)).value),
  ((potential_years_lost(schedule, standard => standard::own_standard)).value),
  ((potential_years_lost(schedule, standard => :'written')).value),
  ((potential_years_lost(schedule, standard => :bare_row)).value),
  ((potential_years_lost(schedule, 75, :bare_row)).value),
  (:by_parameter)) AS form(found);
RESET extra_float_digits;

-- A table that was never analysed counts as thousands of rows. A call for each must not start the JIT compiler.
CREATE FUNCTION cost_beside_fresh_table(id oid) RETURNS float8 LANGUAGE plpgsql AS $$
DECLARE
  plan json;
BEGIN
  EXECUTE format('CREATE TEMP TABLE fresh (given %s)', (SELECT type FROM argument WHERE oid = id AND place = 1));
  EXECUTE format('EXPLAIN (FORMAT JSON) SELECT r FROM fresh, %s AS r ORDER BY r::text', call_text(id, 1, 'given'))
  INTO plan;
  DROP TABLE fresh;
  RETURN plan #>> '{0,Plan,Total Cost}';
END $$;

SELECT 'FAILED: JIT would compile a small query of ' || oid::regprocedure
FROM argument
WHERE CASE WHEN prokind = 'f' AND place = 1 AND NOT is_pseudo THEN
  cost_beside_fresh_table(oid) >= current_setting('jit_above_cost')::float8 END;

DROP SCHEMA fuzz CASCADE;
