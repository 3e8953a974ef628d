\i test/plain.sql

-- The open band. Tables that open at 100 are the truth for those that open at 85.
CREATE TEMP TABLE us_table AS
SELECT year, sex, ethnicity, schedule_agg(age, deaths, population) AS schedule,
  schedule_agg(least(age, 85), deaths, population) AS open_at_85
FROM us
GROUP BY year, sex, ethnicity;

SELECT verify('e_dagger hardly depends on the open age', avg(gap(at_85.value, at_100.value)), 0.34),
  verify('in any population', max(gap(at_85.value, at_100.value)), 1)
FROM us_table,
  lifespan_estimate(schedule, 'e_dagger', open_age => 85, simulations => 0) AS at_85,
  lifespan_estimate(schedule, 'e_dagger', simulations => 0) AS at_100;

SELECT verify('a Kannisto closure at 85', max(gap(by_law.value, truth.value)), 0.6),
  verify('a constant one is near, or says so',
    max(gap(constant.value, truth.value)) FILTER (WHERE constant.status IS NULL), 0.7)
FROM us_table,
  life_expectancy(schedule) AS truth,
  life_expectancy(open_at_85) AS constant,
  life_expectancy(open_at_85, closure => 'kannisto') AS by_law;

SELECT (life_expectancy(schedule, open_age => 85)).status
FROM us_table
WHERE (year, sex, ethnicity) = (2019, 'female', 'Hispanic');

-- A first band of five years.
WITH closings AS (
  SELECT life_expectancy(schedule_agg(age, deaths, exposure), sex => sex) AS truth,
    life_expectancy(schedule_agg(age * (age >= 5)::int, deaths, exposure), sex => sex) AS pooled
  FROM hmd
  GROUP BY country, sex, year)
SELECT verify('infants pooled with children move little, or there is a status',
  max(gap((pooled).value, (truth).value)) FILTER (WHERE (pooled).status IS NULL), 0.2)
FROM closings;

SELECT round(ax::numeric, 1), status
FROM life_table((
  SELECT schedule_agg(age / 5 * 5, deaths, exposure) FROM hmd WHERE (country, sex, year) = ('Japan', 'male', 1950)))
WHERE age = 0;

-- Causes that each repeat the population, and a cause that is their sum.
CREATE TEMP VIEW black_men AS SELECT * FROM us_causes WHERE (sex, ethnicity) = ('male', 'Black');

SELECT (sdr(age, deaths, population, 'ESP2013')).status FROM black_men WHERE year = 2019;

WITH causes AS (
  SELECT group_schedules_agg(cause, age, deaths, population) FILTER (WHERE year = 2019) AS before,
    group_schedules_agg(cause, age, deaths, population) FILTER (WHERE year = 2020) AS after
  FROM black_men)
SELECT DISTINCT status FROM causes, decompose(before, after, 'sdr');

WITH with_total AS (
  SELECT year, age, coalesce(cause, 'any') AS cause, sum(deaths) AS deaths, max(population) AS population
  FROM black_men
  GROUP BY year, age, ROLLUP (cause)),
causes AS (
  SELECT group_schedules_agg(cause, age, deaths, population) FILTER (WHERE year = 2019) AS before,
    group_schedules_agg(cause, age, deaths, population) FILTER (WHERE year = 2020) AS after
  FROM with_total)
SELECT DISTINCT status FROM causes, decompose_causes(before, after);

-- Every real table, by single years of age and in five-year bands, with the two sexes as its groups.
CREATE TEMP TABLE clean AS
WITH real_cell AS (
  SELECT concat_ws(' ', country, year) AS place, sex, age, deaths, exposure FROM hmd
  UNION ALL
  SELECT concat_ws(' ', ethnicity, year), sex, age, deaths, population FROM us)
SELECT dense_rank() OVER (ORDER BY place, width) AS run, width, sex, band AS age,
  sum(deaths) AS deaths, sum(exposure) AS exposure
FROM real_cell, unnest('{1,5}'::int[]) AS width,
  least(95, CASE WHEN age = 0 THEN 0 ELSE greatest(1, age / width * width) END) AS band
GROUP BY place, width, sex, band;

CREATE FUNCTION pg_temp.estimates(ages numeric[], sexes text[], deaths float8[], exposure float8[])
  RETURNS TABLE (estimator text, value float8, lower float8, upper float8, status text) LANGUAGE sql AS $$
  WITH cell AS (SELECT * FROM unnest(ages, sexes, deaths, exposure) AS cell(age, sex, deaths, exposure)),
  gathered AS (
    SELECT sdr(age, deaths, exposure, 'ESP2013') AS rate,
      schedule_agg(age, deaths, exposure) AS schedule,
      group_schedules_agg(sex, age, deaths, exposure) AS groups,
      surface_agg(2000, age, deaths, exposure) AS surface
    FROM cell)
  SELECT estimator, (estimate).value, (estimate).lower, (estimate).upper, (estimate).status
  FROM gathered, LATERAL (VALUES
    ('sdr', rate),
    ('standardize', standardize(schedule, 'WHO2000')),
    ('life_expectancy', life_expectancy(schedule)),
    ('life_expectancy of a surface', life_expectancy(period_schedule(surface), 65)),
    ('life_expectancy among indicators', (
      SELECT (value, lower, upper, NULL, status)::interval_estimate
      FROM mortality_indicators(surface, simulations => 0)
      WHERE indicator = 'life_expectancy')),
    ('lifespan_estimate', lifespan_estimate(schedule, 'sd', simulations => 0)),
    ('life_expectancy of a law', life_expectancy(law_fit(schedule, 'makeham', 50, 90), 50)),
    ('attributable_risk', attributable_risk(groups, 'female')),
    ('avoidable_deaths', avoidable_deaths(groups, 'female'))) AS called(estimator, estimate)
$$;

CREATE TEMP TABLE truth AS
WITH gathered AS (
  SELECT run, array_agg(age) AS ages, array_agg(sex) AS sexes, array_agg(deaths) AS deaths,
    array_agg(exposure) AS exposure
  FROM clean
  GROUP BY run)
SELECT run, estimates.* FROM gathered, pg_temp.estimates(ages, sexes, deaths, exposure);

SELECT estimator, count(*), count(*) FILTER (WHERE status_severity(status, accept => '{on_bound}') <> 'ok') AS alarms
FROM truth
GROUP BY estimator
ORDER BY estimator;

-- The same holds for deciles, and for a row for each spell or each person's year.
WITH english AS (SELECT *, standard_population('ESP2013', to_age => 75) AS under_75 FROM england),
tables AS (
  SELECT sdr(age, deaths, population, under_75) AS rate FROM english GROUP BY year, sex, decile
  UNION ALL
  SELECT sdr(age, deaths, population, under_75) FROM english GROUP BY year, sex
  UNION ALL
  SELECT sdr(age, deaths, population, under_75) FROM english GROUP BY decile
  UNION ALL
  SELECT attributable_risk(group_schedules_agg(decile, age, deaths, population), '10') FROM england GROUP BY year, sex
  UNION ALL
  SELECT sdr(age, deaths, exposure, 'ESP2013') FROM england_wales GROUP BY year)
SELECT count(*), count((rate).status) AS alarms FROM tables;

WITH person_year AS (
  SELECT sex, class, region, age, lived.*
  FROM sundsvall, generate_series(60, 99) AS age, age_window(entry_age, exit_age, died, age, age + 1) AS lived),
tables AS (
  SELECT sdr(age, died::int, exit_age - entry_age, standard_population('ESP2013', 60, open_age => 80)) AS rate
  FROM person_year
  GROUP BY CUBE (sex, region))
SELECT count(*), count((rate).status) AS alarms FROM tables;

-- Mistakes made on purpose. Each table gets one age, drawn from its own, and one multiple.
CREATE TEMP TABLE drawn AS
SELECT clean.*, 5 * floor(8 + 9 * uniform(run, 1)) AS pivot, 10 ^ floor(2 + 2 * uniform(run, 2)) AS multiple
FROM clean
WHERE uniform(run, 3) < 0.12;

CREATE TEMP VIEW mistaken (mistake, run, age, sex, deaths, exposure) AS
SELECT 'young ages dropped', run, age, sex, deaths, exposure FROM drawn WHERE age = 0 OR age >= pivot
UNION ALL
SELECT 'ten years dropped', run, age, sex, deaths, exposure FROM drawn WHERE age NOT BETWEEN pivot AND pivot + 9
UNION ALL
SELECT 'one group''s band dropped', run, age, sex, deaths, exposure FROM drawn WHERE (age, sex) <> (pivot, 'male')
UNION ALL
SELECT 'old ages cut', run, age, sex, deaths, exposure FROM drawn WHERE age <= pivot + 5 AND width = 1
UNION ALL
SELECT 'rows repeated', run, age, sex, deaths, exposure FROM drawn, generate_series(1, 2)
UNION ALL
SELECT 'exposure repeated', run, age, sex, deaths * share, exposure FROM drawn, unnest('{0.3,0.7}'::float8[]) AS share
UNION ALL
SELECT 'total of groups', run, age, coalesce(sex, 'sum'), sum(deaths), sum(exposure)
FROM drawn
GROUP BY run, age, ROLLUP (sex)
UNION ALL
SELECT 'total at age 0', run, coalesce(age, 0), sex, sum(deaths), sum(exposure)
FROM drawn
GROUP BY run, sex, ROLLUP (age)
UNION ALL
SELECT 'columns swapped', run, age, sex, exposure, deaths FROM drawn
UNION ALL
SELECT 'exposure in hundreds or thousands', run, age, sex, deaths, exposure / multiple FROM drawn
UNION ALL
SELECT 'exposure in days', run, age, sex, deaths, exposure * 365.25 FROM drawn;

-- These leave data that could be true: of a rare cause, of the young alone, or of a small cohort.
CREATE TEMP TABLE unseen (unseen_mistake, unseen_by) AS VALUES
  ('exposure in days', 'sdr|standardize'),
  ('old ages cut', 'attributable_risk|avoidable_deaths'),
  ('one group''s band dropped', 'sdr|standardize|life');

-- Right is within 1% of the truth, with limits of the right width.
WITH gathered AS (
  SELECT mistake, run, array_agg(age) AS ages, array_agg(sex) AS sexes, array_agg(deaths) AS deaths,
    array_agg(exposure) AS exposure
  FROM mistaken
  GROUP BY mistake, run),
judged AS (
  SELECT mistake, estimator,
    found.status IS NULL AND (
      miss(found.value, truth.value) > 0.01
      OR (found.upper - found.lower < 0.8 * (truth.upper - truth.lower)) IS TRUE) AS is_silently_wrong
  FROM gathered
  CROSS JOIN pg_temp.estimates(ages, sexes, deaths, exposure) AS found
  JOIN truth USING (run, estimator)
  WHERE NOT EXISTS (SELECT FROM unseen WHERE mistake = unseen_mistake AND estimator ~ unseen_by))
SELECT verify(mistake, NOT bool_or(is_silently_wrong)), count(*),
  string_agg(DISTINCT estimator, ', ') FILTER (WHERE is_silently_wrong)
FROM judged
GROUP BY mistake
ORDER BY mistake;
