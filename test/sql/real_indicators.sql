\i test/plain.sql

-- The English data ends at 75.
CREATE FUNCTION pg_temp.under_75() RETURNS age_standard IMMUTABLE
RETURN standard_population('ESP2013', to_age => 75);

CREATE TEMP VIEW us_schedules AS
SELECT year, sex, ethnicity, schedule_agg(age, deaths, population) AS schedule
FROM us
GROUP BY year, sex, ethnicity;

WITH rates AS (
  SELECT year, sex, decile, sum(population) AS exposure, sdr(age, deaths, population, pg_temp.under_75()) AS rate
  FROM england
  GROUP BY year, sex, decile),
pairwise AS (
  SELECT year, sex,
    sum(abs((a.rate).value - (b.rate).value) * a.exposure * b.exposure) / 2 / sum(a.exposure * b.exposure) AS wanted
  FROM rates AS a
  JOIN rates AS b USING (year, sex)
  GROUP BY year, sex),
judged AS (
  SELECT (rate).status IS NULL
    AND (rate).lower < (rate).value AND (rate).value < (rate).upper
    AND gini_agg((rate).value, exposure) OVER deciles BETWEEN 0.1 AND 0.25
    AND miss(aid_agg((rate).value, exposure) OVER deciles, wanted) < 1e-12 AS is_sound
  FROM rates
  JOIN pairwise USING (year, sex)
  WINDOW deciles AS (PARTITION BY year, sex))
SELECT verify('England: rates, limits, Gini and AID for each year and sex',
  count(*) = 320 AND bool_and(is_sound IS TRUE))
FROM judged;

WITH yearly AS (
  SELECT count(*) FILTER (WHERE age = 0) AS groups,
    min(ex) FILTER (WHERE age = 0) AS least_e0,
    ptv_agg(ethnicity, age, dx) AS ptv
  FROM us_schedules, life_table(schedule, sex)
  GROUP BY year, sex)
SELECT verify('US: life expectancy by ethnicity, and the PTV',
  count(*) = 22 AND bool_and(coalesce(groups = 3 AND least_e0 > 65 AND ptv BETWEEN 0.05 AND 0.2, false)))
FROM yearly;

CREATE TEMP TABLE deciles AS
WITH gathered AS (
  SELECT sex, decile, schedule_agg(age, deaths, population) AS schedule, sum(population) AS exposure
  FROM england
  WHERE year >= 2014
  GROUP BY sex, decile)
SELECT sex, decile, exposure,
  standardize(schedule, pg_temp.under_75()) AS gamma,
  standardize(schedule, pg_temp.under_75(), method => 'dobson') AS dobson
FROM gathered;

SELECT verify('rates and limits match PHEindicatormethods and epitools',
  max(greatest(
    miss((gamma).value, sdr),
    miss((gamma).lower, gamma_lower),
    miss((gamma).upper, gamma_upper),
    miss((dobson).lower, dobson_lower),
    miss((dobson).upper, dobson_upper))),
  1e-9)
FROM reference.sdr
LEFT JOIN deciles USING (sex, decile);

-- The packages have their own names, units and signs.
CREATE TEMP TABLE compared AS
WITH translation (measure, our_name, scale) AS (VALUES
  ('covar', 'cov', 100),
  ('idisu', 'idisu', 100),
  ('idisw', 'idisw', 100),
  ('mld', 'mld', 1000),
  ('ti', 'theil', 1000),
  ('paf', 'paf', -100),
  ('parisk', 'par', -1),
  ('rii', 'rii_ratio', 1),
  ('aci', 'aci', 1),
  ('rci', 'rci', 1),
  ('bgv', 'bgv', 1),
  ('bgsd', 'bgsd', 1),
  ('mdmu', 'mdmu', 1),
  ('mdmw', 'mdmw', 1),
  ('sii', 'sii', 1)),
gathered AS (
  SELECT sex, group_indicator_agg(decile, gamma, exposure, decile) AS indicator
  FROM deciles
  GROUP BY sex),
ours AS (
  SELECT sex, measure AS our_name, value, lower, upper
  FROM gathered, inequality(indicator, simulations => 20000))
SELECT theirs.*, ours.value * scale AS value, ours.lower AS our_lower, ours.upper AS our_upper
FROM reference.inequality AS theirs
LEFT JOIN translation USING (measure)
LEFT JOIN ours USING (sex, our_name);

SELECT verify('measures match healthequal and PHEindicatormethods', max(miss(value, estimate)), 1e-8)
FROM compared;

SELECT verify('and their simulated limits',
  max(greatest(gap(our_lower, lower), gap(our_upper, upper)) / (upper - lower)), 0.02)
FROM compared
WHERE lower IS NOT NULL;

WITH banded AS (
  SELECT sex, ethnicity, deaths, population,
    CASE WHEN age < 5 THEN least(age, 1) ELSE least(90, age / 5 * 5) END AS age
  FROM us
  WHERE year = 2019),
gathered AS (
  SELECT sex, ethnicity, schedule_agg(age, deaths, population) AS schedule
  FROM banded
  GROUP BY sex, ethnicity),
ours AS (
  SELECT sex, ethnicity, age, ex, ex_lower, ex_upper
  FROM gathered, life_table(schedule, a0 => 0.1))
SELECT verify('abridged life tables match PHEindicatormethods',
  max(greatest(miss(ours.ex, theirs.ex), miss(ex_lower, theirs.lower), miss(ex_upper, theirs.upper))), 1e-9)
FROM reference.abridged AS theirs
LEFT JOIN ours USING (sex, ethnicity, age);

-- Their limits are percentiles of 500 draws, and their standard deviation puts all deaths at x + 0.5.
SELECT verify('life expectancy matches Aburto et al.', max(miss(ours.value, theirs.e0)), 1e-9),
  verify('their limits', max(greatest(gap(ours.lower, theirs.lower), gap(ours.upper, theirs.upper)) / ours.se), 0.5),
  verify('their standard deviation, by their formula', max(miss(spread.sd, theirs.sd0)), 1e-9)
FROM reference.published AS theirs
LEFT JOIN us_schedules USING (year, sex, ethnicity),
  life_expectancy(schedule, method => 'constant_hazard') AS ours,
  LATERAL (
    SELECT sqrt(sum(dx * (age + 0.5 - ours.value) ^ 2)) AS sd
    FROM life_table(schedule, method => 'constant_hazard', radix => 1)) AS spread;

WITH gathered AS (
  SELECT country, sex, year, schedule_agg(age, deaths, exposure) AS schedule
  FROM hmd
  GROUP BY country, sex, year),
options (method, closure) AS (VALUES
  ('chiang', 'constant'),
  ('constant_hazard', 'constant'),
  ('chiang', 'kannisto')),
judged AS (
  SELECT method, closure, country, sex, year,
    qx BETWEEN 0 AND 1 AND lx > 0 AND dx >= 0
      AND ex BETWEEN 0 AND 90 AND (age > 0 OR ex > 55)
      AND ex BETWEEN ex_lower AND ex_upper AND ex_upper < 'Infinity' AS is_sound
  FROM gathered, options, life_table(schedule, sex, method, closure => closure))
SELECT verify('every HMD table is sound: ' || method || ', ' || closure,
  count(DISTINCT (country, sex, year)) = 492 AND bool_and(is_sound IS TRUE))
FROM judged
GROUP BY method, closure
ORDER BY method, closure;

-- Each of the eight causes repeats the population.
WITH side AS (
  SELECT year, sex, ethnicity,
    group_schedules_agg(cause, age, deaths, population) AS causes,
    (life_expectancy(schedule_agg(age, deaths, population / 8))).value AS e0
  FROM us_causes
  WHERE year >= 2019
  GROUP BY year, sex, ethnicity),
fall AS (
  SELECT after.e0 - before.e0 AS change,
    (SELECT sum(contribution) FROM decompose_causes(before.causes, after.causes)) AS contributions
  FROM side AS before
  JOIN side AS after USING (sex, ethnicity)
  WHERE before.year = 2019 AND after.year = 2020)
SELECT verify('causes sum to the fall from 2019 to 2020', max(gap(contributions, change)), 1e-10)
FROM fall;
