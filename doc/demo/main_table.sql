-- The table of the demo's page.
\pset format html
\pset footer off
\pset border 0

WITH gathered AS (
  SELECT sex, group_surfaces_agg(education, period, age, deaths, exposure) AS surfaces
  FROM counts
  WHERE period = 2015
  GROUP BY sex),
figure AS (
  SELECT sex, grp::education, indicator,
    format('%s (%s to %s)', round(value::numeric, digits), round(lower::numeric, digits), round(upper::numeric, digits))
  FROM gathered, mortality_indicators(surfaces), CAST(indicator <> 'sdr' AS int) AS digits
  WHERE grp IS NOT NULL OR (indicator, measure) = ('sdr', 'aid'))
SELECT CASE sex WHEN 'male' THEN 'Men' ELSE 'Women' END AS "Sex",
  coalesce(initcap(grp::text), 'AID') AS "Education",
  max(format) FILTER (WHERE indicator = 'sdr') AS "Deaths per 100,000",
  max(format) FILTER (WHERE indicator = 'life_expectancy') AS "Years left at 30"
FROM figure
GROUP BY sex, grp
ORDER BY grp IS NULL, sex, grp;
