\i test/plain.sql

-- A short run of the simulation behind the table in doc/uncertainty.md.
\set runs 25
\i test/bulletin_calibration.sql

SELECT verify(format('%s of %s covers', figure, indicator), avg(percent) BETWEEN 91 AND 98.5)
FROM covered
WHERE measure <> 'rank'
GROUP BY figure, indicator
ORDER BY figure, indicator;

SELECT verify('ranks cover', avg(percent) >= 93) FROM covered WHERE measure = 'rank';
