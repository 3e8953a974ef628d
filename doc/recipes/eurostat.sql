-- A Eurostat table by age, sex and country, with years across. Usage: psql -v kind=deaths -f eurostat.sql < demo_magec.tsv
\ir lines.sql
-- The first cell holds the dimensions, set off by commas; the last of its headings is geo\TIME_PERIOD.
UPDATE line SET content = replace(regexp_replace(content, '\\[^\t]*', ''), ',', E'\t');

CREATE TABLE IF NOT EXISTS eurostat (kind text, geo text, sex text, year int, age numrange, amount float8, fields jsonb);
WITH figure AS (
  SELECT pg_temp.cell(fields, 'geo') AS geo, pg_temp.cell(fields, 'sex') AS sex, key::int AS year, upper(fields ->> 'age') AS label,
         age_band(nullif(upper(fields ->> 'age'), 'Y_OPEN')) AS age, parse_count(value, '.') AS amount,
         (SELECT jsonb_object_agg(key, value) FROM jsonb_each(fields) WHERE key !~ '^\d{4}$') AS fields
  FROM pg_temp.records(E'\t', 'age') AS fields, jsonb_each_text(fields)
  WHERE key ~ '^\d{4}$' AND upper(fields ->> 'age') <> 'TOTAL'),
-- Ages that the open band holds are in the file too, with no figure.
placed AS (
  SELECT *, CASE WHEN bool_or(label = 'Y_OPEN' AND amount IS NOT NULL) OVER series
    THEN max(upper(age)) FILTER (WHERE amount IS NOT NULL) OVER series END AS open_age
  FROM figure WINDOW series AS (PARTITION BY year, fields - 'age'))
INSERT INTO eurostat
SELECT :'kind', geo, sex, year, CASE label WHEN 'Y_OPEN' THEN numrange(open_age, NULL) ELSE age END, amount, fields
FROM placed WHERE CASE label WHEN 'Y_OPEN' THEN open_age IS NOT NULL ELSE (lower(age) >= open_age) IS NOT TRUE END;
\ir commit.sql
