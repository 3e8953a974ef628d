-- A spreadsheet's CSV. Usage: psql -f spreadsheet.sql < table.csv. Each of these can be set with -v.
\if :{?separator} \else \set separator ';' \endif
\if :{?decimal_mark} \else \set decimal_mark ',' \endif
\if :{?age} \else \set age age \endif
\if :{?deaths} \else \set deaths deaths \endif
\if :{?population} \else \set population population \endif
\ir lines.sql

CREATE TABLE IF NOT EXISTS spreadsheet (age numrange, deaths float8, population float8, fields jsonb);
INSERT INTO spreadsheet
SELECT band, parse_count(pg_temp.cell(fields, :'deaths'), :'decimal_mark'), parse_count(pg_temp.cell(fields, :'population'), :'decimal_mark'), fields
FROM pg_temp.records(:'separator', :'age') AS fields, age_band(pg_temp.cell(fields, :'age')) AS band
WHERE band IS DISTINCT FROM '[0,)';
\ir commit.sql
