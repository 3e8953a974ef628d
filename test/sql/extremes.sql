\i test/plain.sql

-- Input that is valid but extreme: one element far out of scale, or all of them tied. It goes into every function,
-- and each model or schedule that comes of it goes into every function again. make sanitize runs this too.
\i test/sound_calls.sql
SET client_min_messages = error;

-- Only a share of the calls is made, which grows with the rounds. From 600 rounds on, all are.
\set rounds `echo "${MORTINEQ_FUZZ_ROUNDS:-60}"`
CREATE FUNCTION is_drawn(call text, usual_share float8) RETURNS boolean
RETURN uniform(abs(hashtext(call) / 2), 1) < usual_share * :rounds / 60;

-- A NULL factor ties the elements.
CREATE TABLE scale (factor numeric);
INSERT INTO scale VALUES (1e6), (1e12), (1e300), (1e-6), (1e-12), (1e-50), (1e-300), (NULL);

-- The element is the middle one, in the middle row of a matrix.
CREATE FUNCTION rescaled(value jsonb, factor numeric) RETURNS jsonb LANGUAGE plpgsql AS $$
DECLARE
  middle int;
  changed jsonb;
BEGIN
  IF jsonb_typeof(value) = 'number' THEN
    RETURN value::numeric * coalesce(factor, 1);
  ELSIF jsonb_typeof(value) <> 'array' THEN
    RETURN value;
  END IF;
  middle := jsonb_array_length(value) / 2;
  changed := rescaled(value -> middle, factor);
  IF factor IS NULL THEN
    RETURN (SELECT jsonb_agg(changed) FROM jsonb_array_elements(value));
  END IF;
  RETURN jsonb_set(value, ARRAY[middle::text], changed);
END $$;

CREATE FUNCTION with_rescaled(value anyelement, field text, factor numeric) RETURNS anyelement LANGUAGE sql AS $$
  SELECT jsonb_populate_record(value, jsonb_build_object(field, rescaled(to_jsonb(value) -> field, factor)))
$$;

-- Each argument of numbers, made extreme: a field of a stored value, a list, or an aggregate's column.
CREATE TABLE change (oid, proname, place, expression) AS
SELECT argument.oid, proname, place, format('with_rescaled(%s, %L, %L)', expression, attname, factor)
FROM argument
JOIN pg_type ON pg_type.oid = argument.type
JOIN pg_attribute ON attrelid = typrelid AND atttypid IN ('float8'::regtype, 'float8[]'::regtype)
CROSS JOIN scale
UNION ALL
SELECT oid, proname, place, format('ARRAY[20, %s]', coalesce(30 * factor, 20))
FROM argument, scale
WHERE type = 'float8[]'::regtype
UNION ALL
SELECT oid, proname, place,
  CASE WHEN factor IS NULL THEN '2' ELSE format('(%s) * CASE n WHEN 6 THEN %s ELSE 1 END', expression, factor) END
FROM argument, scale
WHERE type = 'float8'::regtype AND prokind = 'a';

-- A series is small, so every change of one is tried.
CREATE TABLE tried AS
WITH drawn AS MATERIALIZED (
  SELECT *
  FROM change
  WHERE proname NOT LIKE 'mortineq\_%'
    AND (is_drawn(concat(oid::regprocedure, place, expression), 0.2) OR expression LIKE '%indicator_series%'))
SELECT oid, call, statement, outcome(statement)
FROM drawn, call_text(oid, place, expression) AS call, statement_for(oid, call) AS statement;

CREATE FUNCTION text_of(statement text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
  result text;
BEGIN
  EXECUTE statement INTO result;
  RETURN result;
END $$;

-- What those calls returned, wherever another function takes its type.
CREATE TABLE produced AS
SELECT prorettype::regtype AS type, call AS made_by, text_of(statement) AS value
FROM tried
JOIN extension_functions USING (oid)
WHERE outcome = 'result' AND NOT proretset AND prorettype <> 'interval_estimate'::regtype
  AND prorettype IN (SELECT type FROM argument WHERE is_composite);

-- The draw goes by the call that made a value, as the value's last digits differ between machines.
INSERT INTO tried (statement, outcome)
WITH drawn AS MATERIALIZED (
  SELECT oid, place, value
  FROM produced
  JOIN argument USING (type)
  WHERE proname NOT LIKE 'mortineq\_%'
    AND (is_drawn(concat(made_by, oid::regprocedure, place), 0.1) OR type = 'joinpoint_model'::regtype))
SELECT statement, outcome(statement)
FROM drawn, call_with(oid, place, quote_nullable(value)) AS statement;

SELECT 'FAILED: ' || outcome, left(statement, 500)
FROM tried
WHERE outcome NOT IN ('result', 'refused')
LIMIT 20;

SELECT verify('extreme values gave results, and so did the models that were fitted to them',
  count(oid) > 50 AND count(*) > count(oid))
FROM tried
WHERE outcome = 'result';

DROP SCHEMA fuzz CASCADE;
