-- A simulated register: no real person is in it. Adults are followed from 2000 to 2019. Their hazard is
-- Gompertz, falls by 2% a year, and falls more slowly the lower their education.
\ir draws.sql

CREATE TYPE education AS ENUM ('high', 'middle', 'low');

-- OFFSET 0 keeps the planner from working out a column anew for each use.
CREATE FUNCTION simulated_register(persons int)
RETURNS TABLE (person int, sex text, education education, born date, entered date, left_on date, died boolean)
LANGUAGE sql AS $$
  WITH birth AS (
    SELECT person,
      CASE WHEN uniform(person, 1) < 0.5 THEN 'female' ELSE 'male' END AS sex,
      date '1989-12-31' - (365.25 * 85 * (1 - uniform(person, 2) ^ 0.7))::int AS born
    FROM generate_series(1, persons) AS person
    OFFSET 0),
  -- Persons enter at 30, or in 2000 if that is later. One born on 29 February turns 30 on 1 March.
  entry AS (
    SELECT *,
      greatest(
        date '2000-01-01',
        (born + interval '30 years')::date,
        (born - 1 + interval '30 years')::date + 1) AS entered,
      (date '1990-01-01' - born) / 36525.0::float8 AS oldness
    FROM birth
    OFFSET 0),
  -- The steps below high education, of which older cohorts have more.
  schooling AS (
    SELECT *,
      (uniform(person, 3) < 0.7 + 0.25 * oldness)::int + (uniform(person, 3) < 0.2 + 0.5 * oldness)::int AS step
    FROM entry
    OFFSET 0),
  -- The hazard at entry, and its yearly growth as both age and time go on.
  risk AS (
    SELECT *,
      exp(-10.6 + 0.45 * (sex = 'male')::int + 0.2 * step
        + 0.098 * (entered - born) / 365.25
        + (0.007 * step - 0.02) * (entered - date '2000-01-01') / 365.25) AS hazard,
      (0.078 + 0.007 * step)::float8 AS growth
    FROM schooling
    OFFSET 0),
  life AS (
    SELECT *, entered + floor(365.25 * ln(1 - growth * ln(uniform(person, 4)) / hazard) / growth)::int AS death
    FROM risk
    OFFSET 0)
  SELECT person, sex, (enum_range(NULL::education))[1 + step], born, entered,
    least(death, date '2020-01-01'), death < date '2020-01-01'
  FROM life
$$;
