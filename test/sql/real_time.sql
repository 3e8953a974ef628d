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
