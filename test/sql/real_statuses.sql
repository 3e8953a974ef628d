\i test/plain.sql

-- On clean real data nothing is invalid, and a caution comes only where deaths are few.
CREATE TEMP TABLE judged AS
WITH surfaces AS (
  SELECT 'HMD' AS source, group_surfaces_agg(sex, year, age, deaths, exposure) AS groups, NULL::float8 AS to_age
  FROM hmd
  GROUP BY country
  UNION ALL
  SELECT 'United States', group_surfaces_agg(ethnicity, year, age, deaths, population), NULL FROM us GROUP BY sex
  UNION ALL
  SELECT 'England', group_surfaces_agg(decile, year, age, deaths, population), 75 FROM england GROUP BY sex)
SELECT source, status
FROM surfaces, mortality_indicators(groups, to_age => to_age, simulations => 0)
-- With to_age there is no PTV.
WHERE measure <> 'ptv' OR to_age IS NULL
UNION ALL
SELECT 'England and Wales', status
FROM (SELECT surface_agg(year, age, deaths, exposure) AS surface FROM england_wales) AS gathered, LATERAL (
  SELECT status FROM mortality_indicators(surface)
  UNION ALL SELECT status FROM life_table(period_schedule(surface, 2011))
  UNION ALL SELECT status FROM combined_forecast(surface, 5, simulations => 0)
  UNION ALL SELECT status FROM forecast_indicators(surface_fit(surface), 5, simulations => 0)
  UNION ALL SELECT status FROM coefficients(surface_fit(cut_surface(surface, 55, 90), 'apc'))) AS called
UNION ALL
SELECT 'Sundsvall', status
FROM mortality_indicators((
  SELECT group_surfaces_agg(sex, cut_surface(surface, from_period => 1860, to_period => 1880))
  FROM (SELECT sex, lexis_agg(birth_year, entry_age, exit_age, died) AS surface FROM sundsvall GROUP BY sex) AS sexes),
  period_width => 10, simulations => 0);

SELECT source, status_severity(status), status_codes(status), count(*)
FROM judged
GROUP BY 1, 2, 3
ORDER BY source COLLATE "C", 2, 4;
