\i test/plain.sql

-- The table must equal what the single methods give, each of which has its own test against an authority.
CREATE TEMP TABLE cell AS
WITH surfaces AS (SELECT education, lexis_agg(born, entered, left_on, died) AS surface FROM register GROUP BY education)
SELECT education, cells.*
FROM surfaces, cells(surface, age_width => 5, open_age => 90);

CREATE TEMP VIEW gathered AS SELECT group_surfaces_agg(education, period, age, deaths, exposure) AS surfaces FROM cell;

CREATE TEMP TABLE found AS
SELECT i.*
FROM gathered,
  mortality_indicators(surfaces, period_width => 10, ranks => '{low,middle,high}', sex => 'male', from_age => 30) AS i;

CREATE TEMP TABLE level AS
WITH pooled AS (
  SELECT 10 * floor(period / 10) AS period, education, sum(deaths) AS deaths, sum(exposure) AS exposure,
    schedule_agg(age, deaths, exposure) AS schedule
  FROM cell
  GROUP BY 1, ROLLUP (education))
SELECT period, education, exposure, schedule, indicator, estimate
FROM pooled, LATERAL (VALUES
  ('deaths', smr(deaths, 1)),
  ('crude_rate', smr(deaths, exposure / 100000)),
  ('sdr', standardize(schedule, standard_population('ESP2013', 30))),
  ('life_expectancy', life_expectancy(schedule, 30, sex => 'male'))) AS l(indicator, estimate);

CREATE TEMP TABLE wanted AS
WITH compared AS (
  SELECT period, indicator, group_schedules_agg(education, schedule) AS schedules,
    group_indicator_agg(education, estimate, exposure, array_position('{low,middle,high}', education)) AS groups
  FROM level
  WHERE education IS NOT NULL AND indicator IN ('sdr', 'life_expectancy')
  GROUP BY period, indicator)
SELECT period, education::text AS grp, indicator, 'level' AS measure,
  (estimate).value, (estimate).lower, (estimate).upper
FROM level
UNION ALL
SELECT period, NULL, indicator, measure, value, lower, upper
FROM compared, inequality(groups, higher_is_worse => indicator = 'sdr')
UNION ALL
SELECT period, NULL, 'age_at_death', measure, value, lower, upper
FROM compared, distribution_inequality(schedules, sex => 'male') WHERE measure = 'ptv' AND indicator = 'sdr';

SELECT verify('every row equals that of its own method',
  max(greatest(miss(f.value, w.value), miss(f.lower, w.lower), miss(f.upper, w.upper))), 1e-9)
FROM found AS f FULL JOIN wanted AS w
  ON (f.period, coalesce(f.grp, ''), f.indicator, f.measure) = (w.period, coalesce(w.grp, ''), w.indicator, w.measure);
SELECT verify('and has no status', count(*) = 2 * (4 * 4 + 2 * 27 + 1) AND count(status) = 0) FROM found;

WITH pooled AS (SELECT surface_agg(period, age, deaths, exposure) AS surface FROM cell)
SELECT verify('one surface gives the rows of all groups together',
  count(*) = 8 AND max(miss(alone.value, found.value)) < 1e-12)
FROM pooled
CROSS JOIN mortality_indicators(surface, period_width => 10, sex => 'male') AS alone
JOIN found USING (period, indicator, measure)
WHERE found.grp IS NULL;

SELECT verify('a register''s own surface, whose last age is closed, needs no options', count(value) = 8)
FROM mortality_indicators((SELECT lexis_agg(born, entered, left_on, died) FROM register), period_width => 10);

SELECT verify('a standard that ends gives the years lived up to its end',
  miss(value, (life_expectancy(schedule, 30, 75)).value), 1e-12)
FROM gathered, mortality_indicators(surfaces, standard_population('ESP2013', 30, 75), 10, simulations => 0) AS i
JOIN level AS l ON l.period = i.period AND l.indicator = 'sdr'
WHERE i.indicator = 'partial_life_expectancy' AND (grp, education, i.period) = ('low', 'low', 2010);

-- Thin data keeps its rows, with a status.
WITH fewest AS (SELECT sum(deaths) AS deaths FROM cell WHERE period = 2000 AND education = 'high')
SELECT grp, indicator, measure, value IS NULL, status
FROM gathered, fewest,
  mortality_indicators(surfaces, min_deaths => deaths + 1, ranks => '{low,middle,higher}', from_age => 30)
WHERE period = 2000 AND ((grp = 'high' AND measure = 'level') OR measure IN ('gini', 'sii', 'ptv'));

SELECT DISTINCT period, status
FROM gathered, mortality_indicators(surfaces, period_width => 15, from_age => 30, simulations => 0)
WHERE indicator = 'deaths' ORDER BY period;
