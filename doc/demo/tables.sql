-- The tables of the demo and of the manual's examples.
\ir published.sql
\ir register.sql

CREATE TABLE register AS SELECT * FROM simulated_register(300000);

-- Deaths and person-years by sex, education, and five-year ages and periods.
CREATE TABLE counts AS
WITH surfaces AS (
  SELECT sex, education, lexis_agg(born, entered, left_on, died) AS surface
  FROM register
  GROUP BY sex, education)
SELECT sex, education, cells.*
FROM surfaces, cells(surface, age_width => 5, period_width => 5, open_age => 90);

-- The register with exact ages in place of dates.
CREATE VIEW spells AS
SELECT sex, education,
  (entered - born) / 365.25::float8 AS entry_age,
  (left_on - born) / 365.25::float8 AS exit_age,
  died
FROM register;
