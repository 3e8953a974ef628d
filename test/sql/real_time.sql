\i test/plain.sql
\i test/time_data.sql

CREATE TEMP VIEW rates AS SELECT sex, series_agg(year, rate, se) AS series FROM cancer GROUP BY sex;

SELECT count(*),
  verify('annual changes, as by every placement in R', max(miss(segment.annual_change, r.annual_change)), 1e-8),
  verify('average changes', max(miss(average.value, r.average_change)), 1e-8),
  verify('sums of squares', max(miss(model.sse, r.sse)), 1e-8)
FROM every_placement AS r
JOIN rates USING (sex)
CROSS JOIN joinpoint_fit(series, r.joinpoints) AS model
CROSS JOIN average_change(model, limits => 'parametric') AS average
LEFT JOIN segments(model, limits => 'parametric') AS segment USING (from_period, to_period);

WITH found AS (
  SELECT sex, s.*
  FROM rates,
    segments(joinpoint_fit(series, max_joinpoints => 3, selection => 'permutation'), limits => 'parametric') AS s
  WHERE sex IN (SELECT sex FROM program))
SELECT count(*), verify('the program''s segments', max(gap(found.annual_change, program.annual_change)), 0.005),
  verify('and which are significant', every((p_value < 0.05) IS NOT DISTINCT FROM significant))
FROM program FULL JOIN found USING (sex, from_period, to_period);

CREATE TEMP VIEW hurricane AS
SELECT excess.*
FROM death_series, excess_deaths(series, '2017-09-01', '2018-03-01', baseline_from => '2011-01-01') AS excess
WHERE place = 'Puerto Rico';

SELECT count(*),
  verify('Puerto Rico''s deaths', max(gap(hurricane.observed, by_glm.observed)), 0),
  verify('its expected deaths, as by glm', max(miss(hurricane.expected, by_glm.expected)), 1e-6),
  verify('and their errors', max(miss(hurricane.expected_se, by_glm.expected_se)), 1e-5)
FROM by_glm
LEFT JOIN hurricane ON grp = sex || ' ' || age;

SELECT round(excess), lower > 0, status FROM hurricane WHERE grp IS NULL;

WITH weeks AS (SELECT *, to_date(year || '-' || week, 'IYYY-IW') AS start FROM euromomo),
gathered AS (SELECT death_series_agg(age, start, 7, deaths, NULL) AS series FROM weeks),
found AS (
  SELECT grp AS age, start, expected, z
  FROM gathered, expected_deaths(series, '2008-06-09', method => 'euromomo', baseline_from => '2008-06-09'))
SELECT count(*),
  verify('EuroMOMO''s baseline', max(miss(found.expected, weeks.expected)), 1e-5),
  verify('and its z-scores', max(gap(found.z, weeks.z)), 1e-4)
FROM weeks
LEFT JOIN found USING (age, start)
WHERE weeks.expected IS NOT NULL;

SELECT method, count(*), round(100 * avg((lower <= 0 AND upper >= 0)::int)) AS hold_zero
FROM ordinary_excess
WHERE grp IS NULL
GROUP BY method
ORDER BY method;

-- A bulletin's figures for men, passed on as they are. The check for rolling periods was chosen on women's.
WITH gathered AS (
  SELECT 0 AS first_year, group_surfaces_agg(decile, year, age, deaths, population) AS surfaces
  FROM england
  WHERE sex = 'male'
  UNION ALL
  SELECT first_year, group_surfaces_agg(country, year, age, deaths, exposure)
  FROM hmd, generate_series(1950, 1985, 7) AS first_year
  WHERE sex = 'male' AND age < 75 AND year BETWEEN first_year AND first_year + 16
  GROUP BY first_year),
fits AS (
  SELECT width, joinpoint_fit(series_agg(period, value, se), scale => 'linear') AS model
  FROM gathered, unnest('{1,3}'::int[]) AS width,
    mortality_bulletin(surfaces, to_age => 75, period_width => width, period_step => 1,
      indicators => '{sdr,life_expectancy}', measures => '{level,difference_from_all}')
  GROUP BY width, first_year, grp, indicator, measure),
shares AS (
  SELECT width, count(*) AS series, avg(('autocorrelated' = ANY (status_codes((model).status)))::int) AS doubted
  FROM fits
  GROUP BY width)
SELECT width, series, round(100 * doubted),
  verify('rolling figures get a caution, and yearly ones seldom',
    CASE width WHEN 1 THEN doubted < 0.08 ELSE doubted > 0.8 END)
FROM shares
ORDER BY width;
