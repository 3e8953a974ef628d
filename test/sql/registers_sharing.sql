\i test/plain.sql

-- One cell, by hand. With 60, 40 and 25 unknown deaths, the first group has the share p = 0.6 of T = 125, and the
-- variance p^2 T + T^2 p (1 - p) / 100 = 82.5. Estimating p^2 without bias adds 0.08.
SELECT grp, deaths, exposure, round(variance::numeric, 1)
FROM cells(redistribute((
  SELECT group_surfaces_agg(grp, 2000, 0, deaths, exposure)
  FROM (VALUES ('a', 60, 1000), ('b', 40, 3000), (NULL, 25, 400)) AS given(grp, deaths, exposure)), '{NULL}'));

CREATE TEMP TABLE known AS
SELECT *, CASE WHEN uniform(person, 6) > 0.2 THEN education::text ELSE 'unknown' END AS stated,
  (ARRAY['cancer', 'heart', 'ill-defined'])[1 + person % 5 / 2] AS cause, died AND uniform(person, 7) > 0.1 AS is_linked
FROM register;

CREATE TEMP TABLE gathered AS
SELECT group_surfaces_agg(stated, surface) AS groups, group_surfaces_agg(stated, linked) AS linked,
  surface_agg(surface) AS whole, (SELECT cause_lexis_agg(born, entered, left_on, died, cause) FROM known) AS causes
FROM (
  SELECT stated, lexis_agg(born, entered, left_on, died) AS surface,
    lexis_agg(born, entered, left_on, is_linked) AS linked
  FROM known
  GROUP BY stated) AS by_group;

-- Every cell keeps its totals, also those that have nothing to share by.
WITH shared (kind, surfaces) AS (
  SELECT 'groups', redistribute(groups, '{unknown}') FROM gathered
  UNION ALL SELECT 'causes', redistribute(causes, '{ill-defined}', 'causes') FROM gathered
  UNION ALL SELECT 'calibrated', calibrate(linked, whole) FROM gathered
  UNION ALL SELECT 'both', calibrate(redistribute(linked, '{unknown}'), whole) FROM gathered),
totals AS (
  SELECT kind, period, age, sum(deaths) AS deaths, CASE kind WHEN 'causes' THEN min(exposure)
    ELSE sum(exposure) END AS exposure,
    status_codes(min((surfaces).status)) AS codes
  FROM shared, cells(surfaces)
  GROUP BY kind, period, age)
SELECT kind, min(codes),
  verify('totals', max(miss(totals.deaths, whole.deaths) + miss(totals.exposure, whole.exposure)), 1e-9)
FROM totals
JOIN cells((SELECT whole FROM gathered)) AS whole USING (period, age)
WHERE whole.exposure > 0
GROUP BY kind
ORDER BY kind;

-- All groups together are as certain as before. Each group is less so than if its deaths had been observed.
WITH rates AS (
  SELECT grp, value, (upper - lower) / value AS width
  FROM gathered, mortality_bulletin(redistribute(groups, '{unknown}'), period_width => 20, indicators => '{sdr}',
    measures => '{level}'))
SELECT verify('the total keeps its interval', miss(width, (
  SELECT (upper - lower) / value
  FROM gathered, mortality_indicators(whole, period_width => 20)
  WHERE indicator = 'sdr')), 0.005)
FROM rates
WHERE grp IS NULL;

SELECT verify('a fifth is unknown, so variances are about a fifth above those of counts',
  sum(variance) / sum(deaths) BETWEEN 1.1 AND 1.3)
FROM gathered, cells(redistribute(groups, '{unknown}'));

-- Calibration to wider bands leaves the ratios within a band as they are.
WITH given (grp, age, deaths, exposure) AS (
  VALUES ('a', 60, 10, 1000), ('a', 65, 30, 900), ('b', 60, 20, 500), ('b', 65, 40, 600))
SELECT grp, (schedule).deaths
FROM each_schedule(calibrate((SELECT group_schedules_agg(grp, numrange(age, age + 5), deaths, exposure) FROM given),
  (SELECT schedule_agg(numrange(60, 70), 1500, 30000))));

SELECT status_codes((calibrate(groups, cut_surface(whole, to_period => 2010))).status),
  status_codes((redistribute(groups, '{unkown}')).status),
  status_codes((redistribute(groups, '{low,middle,high,unknown}')).status)
FROM gathered;
SELECT error_of($$SELECT redistribute(causes, '{ill-defined}') FROM gathered$$);
SELECT error_of($$SELECT redistribute(groups, '{unknown}', 'causes') FROM gathered$$);

-- A trace of a death is nothing to share by.
WITH given (grp, age, deaths) AS (
  VALUES ('a', 60, 1e-300), ('a', 61, 30), ('b', 60, 0), ('b', 61, 10), ('unknown', 60, 1e12), ('unknown', 61, 0)),
gathered AS (SELECT group_surfaces_agg(grp, 2020, age, deaths, 1e13 + ascii(grp)) AS groups FROM given)
SELECT verify('deaths far out of scale are shared as in the wider cell', miss(deaths, 0.75e12), 1e-9)
FROM gathered, cells(redistribute(groups, '{unknown}'))
WHERE (grp, age) = ('a', 60);
