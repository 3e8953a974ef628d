-- Every way to call the functions of the installed release that resolves, as the table released_call. After an update,
-- the view broken_calls names those that no longer do. An untyped literal resolves as an untyped NULL does.
CREATE TABLE released_argument AS
SELECT oid, proname, prokind, place, quote_ident(name) AS name, pronargs, pronargs - pronargdefaults AS required,
  format('NULL::%s', CASE type WHEN '"any"'::regtype THEN 'integer' ELSE type END) AS typed
FROM extension_functions,
  unnest(proargtypes::regtype[], proargnames[:pronargs]) WITH ORDINALITY AS listed(type, name, place)
WHERE proname NOT LIKE 'mortineq\_%';

-- Nothing is run.
CREATE FUNCTION resolves(call text) RETURNS boolean LANGUAGE plpgsql AS $$
BEGIN
  EXECUTE format('PREPARE released AS SELECT %s', call);
  DEALLOCATE released;
  RETURN true;
EXCEPTION WHEN ambiguous_function OR undefined_function OR indeterminate_datatype THEN
  RETURN false;
END $$;

CREATE TABLE released_call AS
-- The arguments that a call gives: the first so many by position, and perhaps one more option by name.
WITH choice (oid, positional, named) AS (
  SELECT DISTINCT oid, positional, 0
  FROM released_argument, generate_series(required::int, pronargs) AS positional
  UNION ALL
  SELECT oid, required, place
  FROM released_argument
  WHERE place > required),
given AS (
  SELECT *, row_number() OVER in_call AS rank, count(*) OVER (PARTITION BY oid, positional, named) AS last
  FROM choice
  JOIN released_argument USING (oid)
  WHERE place <= positional OR place = named
  WINDOW in_call AS (PARTITION BY oid, positional, named ORDER BY place)),
-- Those with no type of their own: none, the last, all but the first, or all.
written AS (
  SELECT given.*, way, stand_in,
    CASE WHEN rank < first_untyped THEN typed ELSE replace(stand_in, 'n', (rank - first_untyped + 1)::text) END AS value
  FROM given,
    unnest(ARRAY[last + 1, last, 2, 1]) WITH ORDINALITY AS untyped(first_untyped, way),
    unnest('{"NULL",$n}'::text[]) AS stand_in
  -- An aggregate reads a column, so one of its arguments has a type.
  WHERE NOT (prokind = 'a' AND first_untyped = 1)),
called AS (
  SELECT DISTINCT format('%s(%s)', proname,
    string_agg(CASE place WHEN named THEN name || ' => ' ELSE '' END || value, ', ' ORDER BY place)) AS call
  FROM written
  GROUP BY oid, proname, positional, named, way, stand_in
  OFFSET 0)
SELECT call
FROM called
WHERE resolves(call);

CREATE VIEW broken_calls AS
SELECT coalesce(string_agg(call, E'\n'), 'none')
FROM released_call
WHERE NOT resolves(call);
