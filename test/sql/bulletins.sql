\i test/plain.sql

-- Four simulated groups over six years, and some rows with no group. The fourth group is small.
CREATE TEMP TABLE cell AS
SELECT nullif(g, 5) AS g, year, age, exposure,
  poisson(exposure * typical_rate(age + 2) * (1.6 - g / 6.0 + year % 10 / 50.0), year * 1000 + age, g) AS deaths
FROM generate_series(1, 5) AS g, generate_series(2010, 2015) AS year, generate_series(0, 90, 5) AS age,
  CAST((ARRAY[9000, 20000, 12000, 300, 1000])[g] * exp(-power(age / 85.0, 6)) AS float8) AS exposure;

CREATE TEMP TABLE gathered AS SELECT group_surfaces_agg(g, year, age, deaths, exposure) AS surfaces FROM cell;

CREATE TEMP TABLE bulletin AS
SELECT bulletin.*
FROM gathered, mortality_bulletin(surfaces, period_width => 3, period_step => 1, ranks => ARRAY[1, 2, 3],
  unranked => '{4}') AS bulletin;

-- The usual rows, and only full periods.
SELECT indicator, string_agg(DISTINCT measure, ', ') FROM bulletin GROUP BY indicator ORDER BY indicator;
SELECT period, period_end, count(*), count(change) FROM bulletin GROUP BY period, period_end ORDER BY period;

-- Each period's schedules, made without the bulletin. Rows with no group count in all groups together.
CREATE TEMP TABLE own AS
SELECT period, g::text AS grp, grouping(g) = 1 AS is_all, sum(deaths) AS deaths, sum(exposure) AS exposure,
  schedule_agg(age, deaths, exposure) AS schedule
FROM cell
JOIN generate_series(2010, 2013) AS period ON year BETWEEN period AND period + 2
GROUP BY period, ROLLUP (g)
HAVING g IS NOT NULL OR grouping(g) = 1;

CREATE TEMP VIEW levels AS
SELECT period, grp, exposure, indicator, (estimate).*
FROM own, LATERAL (VALUES
  ('crude_rate', crude_rate(deaths, exposure)),
  ('sdr', standardize(schedule, 'ESP2013')),
  ('life_expectancy', life_expectancy(schedule))) AS named(indicator, estimate);

SELECT verify('levels are those of the single functions',
  max(greatest(miss(found.value, levels.value), miss(found.lower, levels.lower), miss(found.upper, levels.upper))),
  1e-9)
FROM levels
LEFT JOIN bulletin AS found ON (found.period, found.indicator, measure) = (levels.period, levels.indicator, 'level')
  AND found.grp IS NOT DISTINCT FROM levels.grp;

-- The variance of a group's rate less that of all, written out over the cells.
WITH share AS (
  SELECT age, weight / sum(weight) OVER () * 100000 AS weight
  FROM (
    SELECT least(age, 90) AS age, sum(weight) AS weight
    FROM standard_population('ESP2013'), unnest(ages, weights) AS band(age, weight)
    GROUP BY 1) AS pooled),
by_age AS (
  SELECT age, sum(deaths) FILTER (WHERE g = 2) AS own_deaths, sum(exposure) FILTER (WHERE g = 2) AS own_exposure,
    sum(deaths) AS deaths, sum(exposure) AS exposure
  FROM cell
  WHERE year <= 2012
  GROUP BY age),
wanted AS (
  SELECT sqrt(sum(weight ^ 2
    * (own_deaths * (1 / own_exposure - 1 / exposure) ^ 2 + (deaths - own_deaths) / exposure ^ 2))) AS se
  FROM by_age
  JOIN share USING (age))
SELECT verify('a difference from all allows for the group''s own part in it', miss(bulletin.se, wanted.se), 1e-9)
FROM bulletin, wanted
WHERE (period, grp, indicator, measure) = (2010, '2', 'sdr', 'difference_from_all');

-- The line through the ranked groups, by SQL's own regression on each person's ridit.
WITH ranked AS (
  SELECT period, indicator, value, exposure / sum(exposure) OVER whole AS weight,
    (sum(exposure) OVER (whole ORDER BY grp) - exposure / 2) / sum(exposure) OVER whole AS ridit
  FROM levels
  WHERE grp IN ('1', '2', '3') AND indicator <> 'crude_rate'
  WINDOW whole AS (PARTITION BY period, indicator)),
line AS (
  SELECT period, indicator, sum(weight * value) AS mean,
    abs(sum(weight * value * (ridit - 0.5)) / sum(weight * (ridit - 0.5) ^ 2)) AS slope
  FROM ranked
  GROUP BY period, indicator)
SELECT verify('the indices are positive where the worst-off fare worse, and leave out the unranked',
  max(miss(value, CASE measure WHEN 'slope_index' THEN slope ELSE (mean + slope / 2) / (mean - slope / 2) END)), 1e-9)
FROM line
JOIN bulletin USING (period, indicator)
WHERE measure IN ('slope_index', 'relative_index');

SELECT verify('a change is from the latest period that does not overlap',
  max(greatest(gap(late.change, late.value - early.value),
    miss(late.change_upper - late.change, 1.959963984540054 * sqrt(late.se ^ 2 + early.se ^ 2)))), 1e-9)
FROM bulletin AS late
JOIN bulletin AS early USING (indicator, measure)
WHERE (late.period, early.period) = (2013, 2010) AND late.grp IS NOT DISTINCT FROM early.grp;

-- The two years that the periods share drop out, so the variance is the deaths of the other two.
SELECT verify('a change between overlapping periods allows for the deaths that they share',
  miss(((change_upper - change) / 1.959963984540054) ^ 2, (SELECT sum(deaths) FROM cell WHERE year IN (2010, 2013))),
  1e-9)
FROM gathered, mortality_bulletin(surfaces, period_width => 3, period_step => 1, change_from => 2010,
  indicators => '{deaths}')
WHERE period = 2011 AND grp IS NULL;

WITH one_period AS (
  SELECT group_schedules_agg(g, age, deaths, exposure) AS schedules FROM cell WHERE year >= 2013 AND g < 4)
SELECT verify('inequality_estimate gives the bulletin''s figure',
  max(greatest(miss(alone.value, bulletin.value), miss(alone.lower, bulletin.lower), miss(alone.se, bulletin.se))),
  1e-9)
FROM bulletin, one_period, inequality_estimate(schedules, measure, indicator => indicator, ranks => '{1,2,3}') AS alone
WHERE period = 2013 AND grp IS NULL AND measure <> 'level';

WITH ranked AS (SELECT group_surfaces_agg(g, year, age, deaths, exposure) AS surfaces FROM cell WHERE g IS NOT NULL)
SELECT verify('mortality_indicators has the same figures',
    max(miss(narrow.value, wide.value)), 1e-12),
  verify('and its simulated intervals are close to the analytic ones', max(miss(narrow.upper, wide.upper)), 0.03)
FROM ranked, mortality_indicators(surfaces) AS narrow
JOIN mortality_bulletin(surfaces) AS wide USING (period, indicator, measure)
WHERE narrow.grp IS NOT DISTINCT FROM wide.grp;

-- A rank's interval is wide for the small group.
SELECT grp, indicator, value, lower, upper
FROM gathered, mortality_bulletin(surfaces, measures => '{rank}')
WHERE period = 2015;

-- A group that is in neither list must not drop out of the gap in silence.
SELECT value, severity, status
FROM gathered, mortality_bulletin(surfaces, ranks => '{1,2,3}', indicators => '{sdr}', measures => '{slope_index}')
WHERE period = 2015;

-- Weights that are all alike change nothing but the counts.
WITH weighted AS (SELECT group_surfaces_agg(g, year, age, 7 * deaths, 7 * exposure, 49 * deaths) AS surfaces FROM cell)
SELECT verify('equal weights give the same figures and intervals',
  max(greatest(miss(found.value, bulletin.value), miss(found.se, bulletin.se), miss(found.upper, bulletin.upper))),
  1e-9)
FROM weighted, mortality_bulletin(surfaces, period_width => 3, period_step => 1, ranks => '{1,2,3}', unranked => '{4}')
  AS found
JOIN bulletin USING (period, indicator, measure)
WHERE found.grp IS NOT DISTINCT FROM bulletin.grp AND indicator <> 'deaths';

-- The small group is hidden. So is the next smallest, or the total would give it away.
WITH ranked AS (SELECT group_surfaces_agg(g, year, age, deaths, exposure) AS surfaces FROM cell WHERE g IS NOT NULL)
SELECT grp, measure = 'level' AS is_level, severity, count(*),
  count(*) FILTER (WHERE num_nonnulls(value, lower, upper, se, change) > 0) AS with_figures, count(grp || deaths)
FROM ranked, mortality_bulletin(surfaces, min_deaths => 100, ranks => '{1,2,3,4}')
WHERE period = 2015
GROUP BY 1, 2, 3
ORDER BY 1, 2, 3;

-- The total less the groups would give a few deaths with no group away, so the smallest group is hidden beside them.
WITH made_up AS (
  SELECT ungrouped, group_surfaces_agg(g, 2020, numrange(0, NULL), deaths, 50 * deaths + 100) AS surfaces
  FROM unnest('{0,2,5}'::int[]) AS ungrouped,
    LATERAL (VALUES (NULL, ungrouped), ('a', 40), ('b', 70), ('c', 90)) AS groups(g, deaths)
  GROUP BY ungrouped)
SELECT ungrouped, array_agg(value ORDER BY grp)
FROM made_up, mortality_bulletin(surfaces, min_deaths => 5, indicators => '{deaths}')
GROUP BY ungrouped
ORDER BY ungrouped;

-- A rate from few deaths is marked, unless the office has accepted that.
SELECT indicator, severity, status_codes(status)
FROM (SELECT surface_agg(year, age, deaths, exposure) AS surface FROM cell WHERE g = 4 AND year = 2010) AS small,
  LATERAL (VALUES (NULL), ('{few_deaths}'::text[])) AS choice(accept),
  mortality_bulletin(surface, to_age => 65, indicators => '{sdr}', accept => accept);

SELECT error_of(format('SELECT mortality_bulletin(surfaces, %s) FROM gathered', options))
FROM unnest(ARRAY[
  $$measures => '{slope_index}'$$,
  $$measures => '{slope}'$$,
  $$indicators => '{life_expectancy}', measures => '{adjusted_slope_index}', ranks => '{1,2,3,4}'$$,
  $$ranks => '{1,2,3,4}', unranked => '{4}'$$,
  $$period_width => 3, change_from => 2011$$,
  $$period_step => 0$$]) AS options;

-- Single figures, each against its closed form.
SELECT verify('crude_rate has the exact Poisson interval (Garwood: 4.795 to 18.39 for 10)',
  greatest(gap(value, 500), miss(lower, 4.795389 * 50), miss(upper, 18.390356 * 50)), 1e-6)
FROM crude_rate(10, 2000);

SELECT verify('probability_of_dying under a constant hazard',
  greatest(miss(value, 1 - exp(-0.4)), miss(se, exp(-0.4) * sqrt(40 * 100) / 10000)), 0.01),
  miss(value, 1 - exp(-0.4)) < 1e-12
FROM (SELECT schedule_agg(age, 100, 10000) AS schedule FROM generate_series(0, 100) AS age) AS flat,
  probability_of_dying(schedule, 30, 70, method => 'constant_hazard');

WITH summed AS (
  SELECT estimate_agg(ROW(value, NULL, NULL, se, NULL), weight) AS estimate
  FROM (VALUES (10, 3, 0.5), (20, 2, -1), (7, 100, 0)) AS parts(value, se, weight))
SELECT verify('estimate_agg adds variances', greatest(gap((estimate).value, -15), gap((estimate).se, 2.5)), 1e-12)
FROM summed;

-- A third of the deaths, or more in the first group, are of cause 1.
CREATE TEMP TABLE sides AS
SELECT group_schedules_agg(cause, age, deaths * share, exposure) FILTER (WHERE g = 3) AS a,
  group_schedules_agg(cause, age, deaths * share, exposure) FILTER (WHERE g = 1) AS b,
  schedule_agg(age, deaths * share, exposure / 2) FILTER (WHERE g = 3) AS all_a,
  schedule_agg(age, deaths * share, exposure / 2) FILTER (WHERE g = 1) AS all_b
FROM cell, LATERAL (VALUES (1, 1.0 / (1 + g)), (2, g / (1.0 + g))) AS split(cause, share);

SELECT verify('the parts by ' || split || ' add up to the gap',
  gap(sum(parts.value), min((life_expectancy(all_a)).value - (life_expectancy(all_b)).value)), 1e-10)
FROM sides, unnest('{age,cause,both}'::text[]) AS split, gap_contributions(a, b, split) AS parts
GROUP BY split
ORDER BY split;

SELECT verify('and are those of decompose_causes', max(gap(value, contribution)), 1e-10)
FROM sides, gap_contributions(a, b, 'both') AS parts
LEFT JOIN LATERAL (SELECT * FROM decompose_causes(b, a)) AS known
  ON (known.grp, known.age) = (parts.cause, parts.age);
