-- The tables of the demo and of the manual's examples.
\ir published.sql
\ir register.sql
\ir linked.sql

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

-- A cause for each death. Heart disease and lung cancer are commoner the lower the education.
CREATE VIEW coded_deaths AS
SELECT sex, education, extract(year FROM left_on)::int AS year, extract(year FROM age(left_on, born))::int AS age,
  CASE
    WHEN draw < 0.2 + 0.05 * step THEN 'I21.9'
    WHEN draw < 0.25 + 0.08 * step THEN 'C34.9'
    WHEN draw < 0.55 + 0.03 * step THEN 'C25.9'
    WHEN draw < 0.9 THEN 'G30.9'
    ELSE 'J18.9'
  END AS code
FROM register, uniform(person, 5) AS draw, LATERAL (SELECT cardinality(enum_range(NULL, education)) - 1) AS s(step)
WHERE died;

-- 500 areas of about 4,000 persons. Their true risks follow a deprivation score, but not wholly.
CREATE TABLE areas AS
SELECT area, round(score::numeric, 2)::float8 AS deprivation, age, exposure,
  poisson(exposure * typical_rate(age + 2) * exp(risk * (1.2 - age / 120.0)), area * 100 + age, 13) AS deaths
FROM generate_series(1, 500) AS area,
  normal(area, 11) AS score,
  CAST(0.2 * score + 0.12 * normal(area, 12) AS float8) AS risk,
  generate_series(0, 90, 5) AS age,
  round(260 * exp(-power(age / 80.0, 6))) AS exposure;

-- Ten years of weeks. Spring 2019 has a wave of deaths, which hits harder the lower the education.
CREATE TABLE weekly AS
SELECT week, education, age, population,
  poisson(population * 7 / 365.25 * rate * (1 + 0.2 * step) * usual * wave, n * 100 + step * 10 + band, 14) AS deaths
FROM generate_series(0, 520) AS n,
  CAST(date '2010-01-04' + 7 * n AS date) AS week,
  (VALUES ('high'::education, 0), ('middle', 1), ('low', 2)) AS groups(education, step),
  (VALUES (1, '0-64', 1.6e6, 0.0015), (2, '65-79', 3e5, 0.02), (3, '80+', 1e5, 0.09))
    AS ages(band, age, population, rate),
  exp(0.1 * cos(2 * pi() * n / 52.18) - 0.0002 * n + 0.02 * normal(n, 15)) AS usual,
  CAST(1 + (0.2 + 0.15 * step) * exp(-power(least(abs(n - 484), 20) / 4.0, 2)) AS float8) AS wave;
