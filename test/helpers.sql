-- What the tests share.
\ir ../doc/demo/published.sql
\ir ../doc/demo/register.sql

-- A NULL never passes.
CREATE FUNCTION verify(claim text, holds boolean) RETURNS text
RETURN CASE WHEN holds THEN 'ok: ' ELSE 'FAILED: ' END || claim;

CREATE FUNCTION verify(claim text, error float8, tolerance float8) RETURNS text
RETURN CASE
  WHEN error <= tolerance THEN 'ok: ' || claim
  ELSE format('FAILED: %s, off by %s', claim, error)
END;

-- Absolute and relative error; infinite for a NULL, so that max() cannot skip it.
CREATE FUNCTION gap(found float8, wanted float8) RETURNS float8 IMMUTABLE
RETURN coalesce(abs(found - wanted), 'Infinity');

CREATE FUNCTION miss(found float8, wanted float8) RETURNS float8 IMMUTABLE
RETURN gap(found, wanted) / coalesce(nullif(abs(wanted), 0), 1);

-- The SQLSTATE, message and hint of a statement that must fail.
CREATE FUNCTION error_of(statement text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
  hint text;
BEGIN
  EXECUTE statement;
  RETURN 'FAILED: no error';
EXCEPTION WHEN OTHERS THEN
  GET STACKED DIAGNOSTICS hint = PG_EXCEPTION_HINT;
  RETURN format(E'%s %s\n  %s', SQLSTATE, SQLERRM, hint);
END $$;

CREATE FUNCTION plan_of(statement text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
  plan json;
BEGIN
  EXECUTE 'EXPLAIN (ANALYZE, FORMAT JSON) ' || statement INTO plan;
  RETURN plan::text;
END $$;

CREATE FUNCTION typical_schedule(risk float8, size float8 DEFAULT 100000) RETURNS mortality_schedule IMMUTABLE
RETURN (SELECT schedule_agg(age, size * risk * typical_rate(age), size) FROM generate_series(0, 100) AS age);

CREATE TABLE register AS SELECT * FROM simulated_register(30000);

-- The largest relative difference between the numbers of two values; infinite if anything else in them differs.
CREATE FUNCTION distance(a jsonb, b jsonb) RETURNS float8 IMMUTABLE RETURN (
  SELECT max(CASE
    WHEN x = y THEN 0
    WHEN jsonb_typeof(x) = 'number' AND jsonb_typeof(y) = 'number'
      THEN abs(x::float8 - y::float8) / greatest(abs(y::float8), 1e-3)
    ELSE 'Infinity'
  END)
  FROM CAST('strict $.** ? (@.type() != "array" && @.type() != "object")' AS jsonpath) AS every_leaf,
    ROWS FROM (jsonb_path_query(a, every_leaf), jsonb_path_query(b, every_leaf)) AS leaves(x, y));

CREATE VIEW extension_functions AS
SELECT pg_proc.oid, proname, prokind, proargtypes, proargnames, pronargs, pronargdefaults, prorettype, proretset
FROM pg_proc
JOIN pg_depend ON objid = pg_proc.oid AND classid = 'pg_proc'::regclass AND deptype = 'e'
JOIN pg_extension ON pg_extension.oid = refobjid AND extname = 'mortineq';
