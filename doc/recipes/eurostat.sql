-- A Eurostat table by age, sex and country. Usage: psql -v kind=deaths -f eurostat.sql < demo_magec.tsv
\ir file.sql
CREATE TABLE IF NOT EXISTS eurostat
  (kind text, geo text, sex text, year int, age numrange, amount float8, fields jsonb);
INSERT INTO eurostat
SELECT :'kind', labels ->> 'geo', labels ->> 'sex', period, age, value, labels - 'period'
FROM file, read_counts(bytes, decimal_mark => '.', totals => true, all_labels => true)
WHERE upper(labels ->> 'age') IS DISTINCT FROM 'TOTAL';
COMMIT;
