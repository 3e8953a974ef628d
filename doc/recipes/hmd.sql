-- A file of deaths or exposures from the Human Mortality Database. Usage: psql -v kind=deaths -f hmd.sql < Deaths_1x1.txt
\ir lines.sql
UPDATE line SET content = regexp_replace(btrim(content), '\s+', E'\t', 'g');

CREATE TABLE IF NOT EXISTS hmd (kind text, year int, sex text, age numrange, amount float8);
-- A span of years, such as 1950-1954, is known by its first.
INSERT INTO hmd
SELECT :'kind', regexp_replace(pg_temp.cell(fields, 'year'), '-\d{4}$', '')::int, sex, age_band(pg_temp.cell(fields, 'age')),
       parse_count(pg_temp.cell(fields, sex), '.')
FROM pg_temp.records(E'\t', 'female') AS fields, unnest('{female,male}'::text[]) AS sex;
\ir commit.sql
