-- Nine populations at ages 0 to 100, forecast from 1975, 1980, ... 2000. Needs real_data.sql.
CREATE TEMP TABLE population AS
SELECT country, sex, cut_surface(surface_agg(year, age, deaths, exposure), open_age => 100) AS surface
FROM (
  SELECT country, sex, year, age, deaths, exposure FROM hmd
  UNION ALL SELECT 'England and Wales', 'male', year, age, deaths, exposure FROM england_wales) AS counts
GROUP BY country, sex;

CREATE TEMP VIEW jump_off AS SELECT array_agg(year::float8) AS years FROM generate_series(1975, 2000, 5) AS year;

CREATE TEMP VIEW one_at_a_time AS
SELECT country, sex, score.*
FROM population, jump_off, backtest(surface, 'combined', 20, years, sex => sex, simulations => 400) AS score;

-- The same rows as a back-test has, but for each forecast, so that they can be told apart by sex.
CREATE TEMP VIEW all_together AS
WITH past AS (
  SELECT year, group_surfaces_agg(country || sex, cut_surface(surface, to_period => year + 1)) AS surfaces
  FROM population, jump_off, unnest(years) AS year
  GROUP BY year)
SELECT country, sex, (period - year)::int AS horizon, 1 AS forecasts, value - seen AS mean_error,
  abs(value - seen) AS mean_absolute_error, (seen BETWEEN lower AND upper)::int AS coverage,
  upper - lower AS mean_width, NULL AS status
FROM past
CROSS JOIN combined_forecast(surfaces, simulations => 400)
JOIN population ON grp = country || sex AND measure = 'group_life_expectancy'
CROSS JOIN LATERAL (SELECT (life_expectancy(period_schedule(surface, period))).value AS seen OFFSET 0) AS outcome
WHERE seen IS NOT NULL;

CREATE FUNCTION pg_temp.mean(sum float8, count float8, digits int DEFAULT 2) RETURNS numeric IMMUTABLE
RETURN round((sum / count)::numeric, digits);

CREATE TEMP VIEW combined_scores AS
SELECT method, sex, sum(forecasts) AS forecasts,
  pg_temp.mean(sum(forecasts * mean_absolute_error), sum(forecasts)) AS error,
  pg_temp.mean(100 * sum(forecasts * coverage), sum(forecasts), 1) AS coverage,
  pg_temp.mean(sum(forecasts * mean_width), sum(forecasts)) AS width
FROM (SELECT 'alone' AS method, * FROM one_at_a_time UNION ALL SELECT 'together', * FROM all_together) AS scores
GROUP BY method, ROLLUP (sex)
ORDER BY method, sex NULLS FIRST;
