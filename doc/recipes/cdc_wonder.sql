-- A CDC WONDER export, grouped by any of its kinds of age. Usage: psql -f cdc_wonder.sql < export.txt
\ir lines.sql
DELETE FROM line WHERE n >= (SELECT min(n) FROM line WHERE btrim(content, E'" \t') = '---');

CREATE TABLE IF NOT EXISTS cdc_wonder (year int, sex text, age numrange, deaths float8, population float8, fields jsonb);
INSERT INTO cdc_wonder
SELECT (fields ->> 'year code')::int, coalesce(fields ->> 'sex', fields ->> 'gender'),
       age_band(pg_temp.cell(fields, 'single-year ages', 'five-year age groups', 'ten-year age groups', 'age group')),
       parse_count(pg_temp.cell(fields, 'deaths'), '.'), parse_count(pg_temp.cell(fields, 'population'), '.'), fields
FROM pg_temp.records(E'\t', 'deaths') AS fields
WHERE lower(fields ->> 'notes') IS DISTINCT FROM 'total';
\ir commit.sql
