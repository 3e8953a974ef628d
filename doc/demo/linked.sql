-- A simulated linked register, in the tables that real ones have. No real person is in it. It covers those who were
-- alive on 1 January 2010, until the end of 2019. Needs register.sql.

-- The hazard is Gompertz's. It rises with each step down in education, and falls with a person's standing, from 0 to 1,
-- which their income shows.
CREATE FUNCTION true_hazard(age float8, step int, standing float8) RETURNS float8 IMMUTABLE PARALLEL SAFE
RETURN exp(-10.2 + 0.095 * age + 0.25 * step + 0.7 * (0.5 - standing));

-- What happened, which no office sees whole. OFFSET 0 keeps the planner from working out a column anew for each use.
CREATE TABLE true_lives AS
WITH birth AS (
  SELECT person, date '1988-12-31' - (365.25 * 85 * uniform(person, 21))::int AS born,
    floor(3 * uniform(person, 22))::int AS step, uniform(person, 23) AS standing
  FROM generate_series(1, 150000) AS person
  OFFSET 0),
life AS (
  SELECT *, born + (365.25 * ln(1 - 0.095 * ln(uniform(person, 24)) / true_hazard(0, step, standing)) / 0.095)::int
    AS died_on
  FROM birth
  OFFSET 0)
SELECT *,
  CASE WHEN uniform(person, 25) < 0.06 THEN date '2010-01-01' + (3000 * uniform(person, 26))::int END AS emigrated_on,
  CASE WHEN uniform(person, 25) < 0.03
    THEN date '2010-01-01' + (3000 * uniform(person, 26))::int + 600 END AS returned_on
FROM life
WHERE died_on >= '2010-01-01';

-- Of one in twenty, only the year of birth is known.
CREATE TABLE persons AS
SELECT person, extract(year FROM born)::int AS birth_year, CASE WHEN uniform(person, 27) > 0.05 THEN born END AS born
FROM true_lives;

-- Stays in the country. A NULL is an open end.
CREATE TABLE stays AS
SELECT person, NULL::date AS arrived, CASE WHEN emigrated_on < died_on THEN emigrated_on END AS departed FROM true_lives
UNION ALL
SELECT person, returned_on, NULL FROM true_lives WHERE returned_on < died_on;

-- Deaths in the country. Of these 3% could not be linked to a person, and 8% have an ill-defined cause.
-- All of the higher risk of the less educated is from heart disease.
CREATE TABLE deaths AS
SELECT CASE WHEN uniform(person, 28) > 0.03 THEN person END AS person, died_on,
  CASE
    WHEN uniform(person, 29) < 0.08 THEN 'R99'
    WHEN uniform(person, 30) < 0.35 * exp(-0.25 * step) THEN 'C25.9'
    WHEN uniform(person, 30) < 0.6 * exp(-0.25 * step) THEN 'G30.9'
    ELSE 'I21.9'
  END AS code
FROM true_lives
WHERE died_on < '2020-01-01' AND (emigrated_on >= died_on OR emigrated_on IS NULL OR returned_on < died_on);

-- The highest education, from the day on which it was recorded. It is unknown for a third of the oldest.
CREATE TABLE schooling AS
SELECT person, born + 25 * 365 AS since, (enum_range(NULL::education))[1 + step] AS level
FROM true_lives
WHERE uniform(person, 31) > CASE WHEN born < '1935-01-01' THEN 0.33 ELSE 0.04 END;

-- Each year's income. That of the year of death is for a part of the year.
CREATE TABLE incomes AS
SELECT person, year,
  round(20000 * exp(standing + 0.02 * (year - 2008) + 0.02 * uniform(person, year))
    * least(1, (died_on - make_date(year, 1, 1)) / 365.0))::int AS income
FROM true_lives, generate_series(2008, 2017) AS year
WHERE died_on > make_date(year, 1, 1);

-- The official deaths and person-years, which have all deaths.
CREATE TABLE official_counts AS
WITH lived AS (
  SELECT born, greatest(arrived, date '2010-01-01') AS entered, least(departed, died_on, date '2020-01-01') AS left_on,
    died_on
  FROM true_lives
  JOIN stays USING (person))
SELECT cells.*
FROM cells((
  SELECT lexis_agg(born, entered, left_on, left_on = died_on AND died_on < '2020-01-01')
  FROM lived
  WHERE entered <= left_on));

ANALYZE persons, stays, deaths, schooling, incomes;
