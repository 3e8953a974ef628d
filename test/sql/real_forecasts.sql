\i test/plain.sql

-- Men in England and Wales, against the deviances of R's gnm and glm.
CREATE TEMP TABLE men AS SELECT surface_agg(year, age, deaths, exposure) AS surface FROM england_wales;

SELECT verify(theirs.model || ' matches gnm or glm', miss(ours.deviance, theirs.deviance), 1e-9)
FROM reference.surfaces AS theirs, men, surface_fit(cut_surface(surface, 55, 90), theirs.model) AS ours;

SELECT verify('and at ages 0 to 100', gap(deviance, 28750.308), 0.0005)
FROM men, surface_fit(surface);

CREATE TEMP TABLE all_ages AS
SELECT country, sex, surface_agg(year, age, deaths, exposure) AS surface
FROM hmd
GROUP BY country, sex;

CREATE TEMP TABLE from_50 AS SELECT country, sex, cut_surface(surface, 50, 100) AS surface FROM all_ages;

SELECT verify('both models converge everywhere, and the larger fits better',
  count(*) = 8 AND bool_and(smaller.converged AND larger.converged AND larger.deviance < smaller.deviance))
FROM from_50, surface_fit(surface) AS smaller, surface_fit(surface, 'renshaw_haberman') AS larger;

-- The back-tests in doc/forecasts.md.
\i test/backtests.sql
SELECT method, sex, forecasts, round(error, 1), round(coverage), round(width, 1) FROM combined_scores;

-- Barbi (2008): Danish women move away from best practice, most of all in their fifties and sixties; Japanese women
-- close in.
WITH women AS (
  SELECT country, cut_surface(surface, from_period => 1960, to_period => 2000) AS surface
  FROM from_50
  WHERE sex = 'female'),
record AS (
  SELECT best_practice_agg(country, surface) AS best
  FROM women)
SELECT country,
  sign(regr_slope(estimate, category::float8) FILTER (WHERE term = 'k')),
  avg(estimate) FILTER (WHERE term = 'r' AND category < '70')
    > avg(estimate) FILTER (WHERE term = 'r' AND category >= '70')
FROM women, record, coefficients(relational_fit(surface, best))
WHERE country IN ('Denmark', 'Japan')
GROUP BY country
ORDER BY country;

WITH summed AS (
  SELECT year, age, cause, sum(deaths) AS deaths
  FROM us_causes
  GROUP BY year, age, cause),
plain AS (
  SELECT DISTINCT ON (year, age) year::float8 AS period, age::float8, cause,
    deaths / sum(deaths) OVER (PARTITION BY year, age) AS share
  FROM summed
  ORDER BY year, age, deaths DESC, cause),
found AS (
  SELECT *
  FROM leading_causes((SELECT group_surfaces_agg(cause, year, age, deaths, population) FROM us_causes)))
SELECT verify('leading causes agree with plain SQL',
  max(gap(found.share, plain.share) + (found.cause <> plain.cause)::int), 1e-12)
FROM plain
FULL JOIN found USING (period, age);

-- Fitted to all ages, Renshaw-Haberman would have Japanese women live to 101 by 2019.
WITH fit AS (
  SELECT country, surface_fit(cut_surface(surface, open_age => 100), 'renshaw_haberman', 4) AS model
  FROM all_ages
  WHERE sex = 'female' AND country IN ('Denmark', 'Japan'))
SELECT country, value IS NULL, status ~ '^the forecast is absurd'
FROM fit, forecast_indicators(model, 10, simulations => 0)
WHERE (period, measure) = (2019, 'life_expectancy')
ORDER BY country;

-- Swiss men have nobody at 110.
SELECT DISTINCT status
FROM all_ages, forecast_indicators(surface_fit(surface))
WHERE (country, sex) = ('Switzerland', 'male');

SELECT DISTINCT status
FROM li_lee_fit((SELECT group_surfaces_agg(country, surface) FROM from_50 WHERE sex = 'male'));

-- Cut at age 100, the last age looks like a single year in some populations, and like an open band in others.
WITH cut AS (
  SELECT country || sex AS name, surface_agg(year, age, deaths, exposure) AS surface
  FROM hmd
  WHERE age <= 100 AND year < 1976
  GROUP BY name)
SELECT count(value) FROM combined_forecast((SELECT group_surfaces_agg(name, surface) FROM cut), 1, simulations => 0);

-- Rates by age, where they rest on enough deaths to be known.
WITH rates AS MATERIALIZED (
  SELECT country, sex, period::int AS year, age::int, lower, upper
  FROM population, unnest('{1980,1990}'::int[]) AS jump_off,
    combined_rates(cut_surface(surface, to_period => jump_off + 1), simulations => 300))
SELECT round(100 * avg((1e5 * deaths / exposure BETWEEN lower AND upper)::int))
FROM rates JOIN hmd USING (country, sex, year, age)
WHERE age < 100 AND deaths > 400;

-- Even the largest causes are forecast along their own trend, and all causes together never are.
WITH gathered AS (
  SELECT false AS is_all, surface_agg(year, age, deaths, population) AS surface
  FROM us_causes
  WHERE year < 2020 AND cause <> 'covid'
  GROUP BY sex, ethnicity, cause
  UNION ALL
  SELECT true, surface_agg(year, age, deaths, population) FROM us WHERE year < 2020 GROUP BY sex, ethnicity
  UNION ALL
  SELECT true, surface_agg(year, age, deaths, exposure)
  FROM hmd, unnest('{0,1,5,15}'::int[]) AS first_age
  WHERE year >= 1995 AND age >= first_age
  GROUP BY country, sex, first_age)
SELECT is_all, count(*), count(*) FILTER (WHERE 'own_trend' = ANY (status_codes(status)))
FROM gathered, LATERAL (SELECT status FROM combined_rates(surface, 1, simulations => 0) LIMIT 1) AS first_row
GROUP BY is_all
ORDER BY is_all;
