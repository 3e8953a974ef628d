-- A spreadsheet's CSV. Usage: psql -f spreadsheet.sql < table.csv. Each of these can be set with -v.
\if :{?separator} \else \set separator ';' \endif
\if :{?decimal_mark} \else \set decimal_mark ',' \endif
\if :{?age} \else \set age age \endif
\if :{?deaths} \else \set deaths deaths \endif
\if :{?population} \else \set population population \endif
\ir file.sql
CREATE TABLE IF NOT EXISTS spreadsheet (age numrange, deaths float8, population float8, fields jsonb);
INSERT INTO spreadsheet
SELECT age,
       pg_temp.figure(jsonb_object_agg(measure, value), :'deaths'),
       pg_temp.figure(jsonb_object_agg(measure, value), :'population'),
       labels || jsonb_object_agg(measure, coalesce(value::text, flag))
FROM file, read_counts(bytes, separator => :'separator', decimal_mark => :'decimal_mark', all_labels => true,
  columns => jsonb_build_object(:'age', 'age', :'deaths', 'figure', :'population', 'figure'))
WHERE age IS DISTINCT FROM '[0,)'
GROUP BY line, age, labels ORDER BY line;
COMMIT;
