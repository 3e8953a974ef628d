-- A CDC WONDER export, grouped by any of its kinds of age. Usage: psql -f cdc_wonder.sql < export.txt
\ir file.sql
CREATE TABLE IF NOT EXISTS cdc_wonder
  (year int, sex text, age numrange, deaths float8, population float8, fields jsonb);
INSERT INTO cdc_wonder
SELECT period, initcap(sex), age,
       pg_temp.figure(jsonb_object_agg(measure, value), 'deaths'),
       pg_temp.figure(jsonb_object_agg(measure, value), 'population'),
       labels || jsonb_object_agg(measure, coalesce(value::text, flag))
FROM file, read_counts(bytes, decimal_mark => '.', all_labels => true)
GROUP BY line, period, sex, age, labels ORDER BY line;
COMMIT;
