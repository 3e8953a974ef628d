-- What the recipes begin with: standard input as the one row of the table file.
\set ON_ERROR_STOP on
SET client_min_messages = warning;
BEGIN;
\lo_import /dev/stdin
\set imported :LASTOID
CREATE TEMP TABLE file ON COMMIT DROP AS SELECT lo_get(:imported) AS bytes;
\lo_unlink :imported

-- A line's figures, given as an object, under one heading. A file without that heading is refused.
CREATE FUNCTION pg_temp.figure(figures jsonb, heading text) RETURNS float8 LANGUAGE plpgsql AS $$
BEGIN
  IF NOT figures ? lower(heading) THEN
    RAISE 'there is no column "%"', heading;
  END IF;
  RETURN figures ->> lower(heading);
END $$;
