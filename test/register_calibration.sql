-- How often the 95% intervals of weighted, redistributed and calibrated figures hold the truth. Set the variable runs.
-- The result is the table covered. Three groups are followed for five years, by five-year bands of age.
CREATE TEMP TABLE true_cell AS
SELECT size, g, year, age, rate, size / 5.0 * share / sum(share * rate / 5) OVER (PARTITION BY size, g) / 5 AS exposure
FROM unnest('{300,1000,10000}'::int[]) AS size, generate_series(1, 3) AS g, generate_series(1, 5) AS year,
  generate_series(30, 85, 5) AS age, exp(-power(age / 85.0, 6)) AS share,
  LATERAL (SELECT typical_rate(age + 2) * (1 + (g - 1) / 4.0)) AS r(rate);

-- Each death falls into one of two parts. The second is the heavily weighted one, or has lost its group or its link.
CREATE TEMP TABLE drawn AS
SELECT size, run, g, year, age, exposure, second_share,
  poisson(rate * exposure * (1 - second_share), n, size) AS first_part,
  poisson(rate * exposure * second_share, n, size + 1) AS second_part
FROM true_cell, generate_series(1, :runs) AS run,
  LATERAL (SELECT ((run * 3 + g) * 5 + year) * 100 + age, 0.1 + age / 400.0) AS d(n, second_share);

CREATE TEMP TABLE corrected (method, size, run, groups) AS
-- The second part's persons weigh eight times as much as the first's.
SELECT 'weights', size, run,
  group_surfaces_agg(g, year, age, first_part + 8 * second_part, exposure * (1 + 7 * second_share),
    first_part + 64 * second_part)
FROM drawn
GROUP BY size, run
UNION ALL
SELECT 'redistribute', size, run,
  redistribute(group_surfaces_agg(part.g, year, age, deaths, exposure * share), '{NULL}')
FROM drawn, LATERAL (VALUES (g, first_part, 1 - second_share), (NULL, second_part, second_share))
  AS part(g, deaths, share)
GROUP BY size, run
UNION ALL
SELECT 'calibrate', size, run,
  calibrate(group_surfaces_agg(g, year, age, first_part, exposure),
    surface_agg(year, age, first_part + second_part, exposure))
FROM drawn
GROUP BY size, run;

CREATE TEMP VIEW figures AS
SELECT method, size, run, grp, measure, (estimate).*
FROM (
    SELECT method, size, run, period_schedule(groups) AS schedules FROM corrected
    UNION ALL
    SELECT 'truth', size, 0, group_schedules_agg(g, age, rate * exposure, exposure) FROM true_cell GROUP BY size)
      AS runs,
  each_schedule(schedules),
  LATERAL (VALUES
    ('standardize', standardize(schedule, standard_population('ESP2013', 30, open_age => 85))),
    ('life_expectancy', life_expectancy(schedule))) AS estimates(measure, estimate);

CREATE TEMP TABLE covered AS
WITH found AS MATERIALIZED (TABLE figures)
SELECT found.method, measure, size, grp,
  100 * avg((truth.value BETWEEN found.lower AND found.upper IS TRUE)::int) AS percent
FROM found
JOIN found AS truth USING (size, grp, measure)
WHERE truth.method = 'truth' AND found.method <> 'truth'
GROUP BY found.method, measure, size, grp;
