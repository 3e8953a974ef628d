-- Deaths or exposures from the Human Mortality Database. Usage: psql -v kind=deaths -f hmd.sql < Deaths_1x1.txt
-- Run it again with kind=exposure.
\ir file.sql
CREATE TABLE IF NOT EXISTS hmd (kind text, year int, sex text, age numrange, amount float8);
-- A count made just before a change of territory has no whole year, and would be added to the one after it.
INSERT INTO hmd
SELECT :'kind', period, sex, age, value FROM file, read_counts(bytes, decimal_mark => '.') WHERE period = floor(period);
COMMIT;
