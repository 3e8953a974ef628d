-- What the recipes share: the lines of standard input, and a way to read them as a table.
\set ON_ERROR_STOP on
SET client_min_messages = warning;
BEGIN;
CREATE TEMP TABLE line (n bigint GENERATED ALWAYS AS IDENTITY, content text);
-- With a delimiter and a quote that no file has, a line is one field.
\copy line (content) FROM pstdin (FORMAT csv, DELIMITER E'\x1f', QUOTE E'\x1e')
UPDATE line SET content = ltrim(content, U&'\FEFF') WHERE n = 1;

CREATE FUNCTION pg_temp.refuse(problem text) RETURNS text LANGUAGE plpgsql AS $$ BEGIN RAISE '%', problem; END $$;

-- A line's cells, without quotes or outer spaces.
CREATE FUNCTION pg_temp.split(content text, separator text) RETURNS text[] RETURN ARRAY(
  SELECT btrim(regexp_replace(replace(btrim(cell[1]), '""', '"'), '^"(.*)"$', '\1'), U&' \00A0')
  FROM regexp_matches(content || separator, format('( *"(?:[^"]|"")*" *|[^%1$s]*)[%1$s]', separator), 'g') AS cell);

-- The rows under the first line that has a heading like `wanted`, by their headings in lower case. A line with only
-- a first cell is a note; any other must have as many cells as there are headings.
CREATE FUNCTION pg_temp.records(separator text, wanted text) RETURNS SETOF jsonb LANGUAGE sql AS $$
  WITH cut AS MATERIALIZED (SELECT n, pg_temp.split(content, separator) AS cells FROM line),
  heading AS (SELECT n, lower(cells::text)::text[] AS names FROM cut
              WHERE cardinality(array_remove(cells, '')) > 1 AND lower(wanted) = ANY (lower(cells::text)::text[]) ORDER BY n LIMIT 1)
  SELECT CASE WHEN cardinality(cells) = cardinality(names) THEN jsonb_object(names, cells)
    ELSE pg_temp.refuse(format('line %s has %s cells, and the heading %s', cut.n, cardinality(cells), cardinality(names)))::jsonb END
  FROM heading JOIN cut ON cut.n > heading.n
  WHERE array_to_string(cells[2:], '') <> '' AND lower(cells::text)::text[] <> names
  UNION ALL
  SELECT pg_temp.refuse(format('no line has the heading "%s" among cells separated by "%s"', wanted, separator))::jsonb
  WHERE NOT EXISTS (SELECT FROM heading)
$$;

-- The cell under the first of these headings that the file has.
CREATE FUNCTION pg_temp.cell(fields jsonb, VARIADIC names text[]) RETURNS text RETURN coalesce(
  (SELECT fields ->> lower(name) FROM unnest(names) AS name WHERE fields ? lower(name) LIMIT 1),
  pg_temp.refuse(format('there is no column "%s"', names[1])));
