\i test/plain.sql

-- A short run of the simulation behind the table in doc/uncertainty.md.
\set runs 60
\set draws 100
\i test/calibration.sql

SELECT verify(function || ' covers', avg(percent) BETWEEN 89 AND 99.5 AND min(percent) >= 75)
FROM covered
GROUP BY function
ORDER BY function;
