\i test/plain.sql
\i test/area_simulation.sql

-- A short run of the simulation behind doc/small_areas.md.
SELECT format('CALL pg_temp.try_areas(250, %s, %s, %s, %s)', size, run, spread, run)
FROM (VALUES (1000, 0.25), (5000, 0.25), (5000, 0)) AS scenario(size, spread), generate_series(1, 3) AS run
\gexec

SELECT verify(format('%s person-years, terms "%s"', size, terms),
  error < least(3.2, 0.8 * chiang_error) AND coverage BETWEEN 91 AND 98 AND rate_coverage BETWEEN 91 AND 98)
FROM area_summary
ORDER BY size, terms;

SELECT verify('a score lowers the error, and covers the worst-off',
  bool_and(scored.error < plain.error AND scored.worst_tenth > 88))
FROM area_summary AS plain JOIN area_summary AS scored USING (size)
WHERE plain.terms = '' AND scored.terms = 'score';

SELECT verify(format('%s of %s', measure, indicator), gap(avg(value / truth), 1), 0.08)
FROM spread_result
WHERE size = 5000 AND spread > 0
GROUP BY indicator, measure
ORDER BY indicator, measure;

SELECT verify('limits reach zero where areas are equal', avg((lower = 0)::int) > 0.8)
FROM spread_result
WHERE spread = 0;

CREATE TEMP TABLE cell AS SELECT * FROM pg_temp.simulated_areas(300, 8000, 1, 0.25, 9);
CREATE TEMP TABLE place AS
SELECT area, score, schedule_agg(age, deaths, exposure) AS schedule FROM cell GROUP BY area, score;

-- The simulation gives the score this effect at each age. Its unit and origin must not matter.
WITH rescaled AS (SELECT area, schedule, 2000 + 50 * score AS points FROM place),
fit AS (SELECT small_area_fit(area, schedule, rescaled, 'points') AS model FROM rescaled)
SELECT verify('coefficients recover the effect of the score',
  max(gap(50 * estimate, 0.25 * 0.7 * (1.2 - 0.7 * (age / 90) ^ 2)) / (50 * se)), 3)
FROM fit, coefficients(model), CAST(substr(category, 5) AS float8) AS age
WHERE term = 'points';

-- Draws from the smoothed schedules' loadings, and the delta method, are two routes to one error.
WITH smoothed AS (SELECT * FROM smoothed_schedules((SELECT small_area_fit(area, schedule) FROM place)) LIMIT 5)
SELECT verify('lifespan_variation draws from a smoothed schedule',
  max(miss((lifespan_estimate(schedule, 'life_expectancy')).se, (life_expectancy(schedule)).se)), 0.15)
FROM smoothed;

-- Areas with no deaths, no old people, nobody at all, and unknown deaths.
WITH damaged_cell AS (
  SELECT area, age,
    CASE WHEN area IN (1, 3) THEN 0 WHEN area <> 4 THEN deaths / 8 END AS deaths,
    CASE WHEN area = 3 THEN 0 ELSE exposure / 8 END AS exposure
  FROM cell
  WHERE area <> 2 OR age < 80),
damaged AS (SELECT area, schedule_agg(age, deaths, exposure) AS schedule FROM damaged_cell GROUP BY area)
SELECT grp, (life_expectancy(schedule)).value BETWEEN 65 AND 95, status
FROM smoothed_schedules((SELECT small_area_fit(area, schedule) FROM damaged))
WHERE grp::int <= 4;

-- Ages 40 to 74 as ranges, which half of the areas have in wider bands.
WITH banded AS (
  SELECT area, schedule_agg(ages, deaths, exposure) AS schedule
  FROM cell, LATERAL (SELECT CASE
    WHEN area % 2 = 0 AND age < 50 THEN numrange(40, 50)
    ELSE numrange(age::int, age::int + 5)
  END) AS band(ages)
  WHERE age BETWEEN 40 AND 70
  GROUP BY area),
fit AS (SELECT small_area_fit(area, schedule) AS model FROM banded)
SELECT (model).ages, indicator, lower < value AND value < upper, status
FROM fit, area_inequality(model)
WHERE measure = 'gini';

SELECT DISTINCT value, status FROM area_inequality((SELECT small_area_fit(area, schedule) FROM place WHERE area < 4));

SELECT error_of($$SELECT small_area_fit(area / 2, schedule, place, 'score') FROM place$$),
  error_of($$SELECT small_area_fit(1, rate_schedule) FROM (SELECT rate_schedule_agg(0, 1)) AS t(rate_schedule)$$);

-- An absorbed factor gives the fit of that factor, even with areas that have no deaths.
CREATE TEMP TABLE few AS
SELECT area, age, score, score * age AS slope, deaths * (area <> 7)::int AS deaths, exposure
FROM cell
WHERE area <= 40 AND age >= 30;

CREATE TEMP TABLE fits AS
SELECT poisson_fit(deaths, exposure, few, 'factor(age) + slope + absorb(area)') AS absorbed,
  poisson_fit(deaths, exposure, few, 'factor(age) + slope + factor(area)') AS whole,
  poisson_fit(deaths, exposure, few, 'factor(age) + absorb(area)') AS smaller
FROM few;

SELECT verify('absorb gives the coefficients of a factor',
  max(gap(found.estimate, wanted.estimate) + miss(found.se, wanted.se)), 1e-8), count(*)
FROM fits
CROSS JOIN coefficients(absorbed) AS found
LEFT JOIN coefficients(whole) AS wanted
  ON (found.term, found.category) IS NOT DISTINCT FROM (wanted.term, wanted.category);

WITH compared AS (
  SELECT miss((absorbed).deviance, (whole).deviance) AS deviance,
    miss((absorbed).aic, (whole).aic) AS aic,
    miss((absorbed).dispersion, (whole).dispersion) AS dispersion,
    contrast(absorbed, '{"age": 80, "slope": 9}', '{"age": 40, "slope": 0}') AS found,
    contrast(whole, '{"age": 80, "slope": 9, "area": 1}', '{"age": 40, "slope": 0, "area": 1}') AS wanted
  FROM fits)
SELECT verify('and its statistics', deviance + aic + dispersion, 1e-9),
  verify('and its contrasts', miss((found).upper, (wanted).upper), 1e-8),
  (likelihood_ratio_test(smaller, absorbed)).df,
  (predict(absorbed, '{"age": 80, "slope": 9, "area": 1}')).status
FROM fits, compared;

SELECT (poisson_fit(deaths, exposure, few, 'age + score + absorb(area)')).status FROM few;

SELECT error_of($$SELECT poisson_fit(deaths, exposure, few, 'age:absorb(area)') FROM few$$),
  error_of($$SELECT gompertz_fit(age, age + 1, true, few, 'absorb(area)') FROM few$$);

-- With many groups, the figures that are found by sorting or sampling are those of the plain formulas.
CREATE TEMP TABLE many AS
SELECT run, area, age, rate * 20000 AS deaths, 20000 * (1 + uniform(area, run)) AS exposure
FROM generate_series(1, 2) AS run, pg_temp.simulated_areas(700, 1, 1, 0.2, run);

CREATE TEMP TABLE gathered AS
SELECT group_schedules_agg(area, age, deaths, exposure) FILTER (WHERE run = 1) AS before,
  group_schedules_agg(area, age, deaths, exposure) FILTER (WHERE run = 2) AS after
FROM many;

WITH rate AS (
  SELECT run, (sdr(age, deaths, exposure, 'ESP2013')).value, sum(exposure) AS weight FROM many GROUP BY run, area),
wanted AS (
  SELECT gini_agg(value, weight) FILTER (WHERE run = 2) - gini_agg(value, weight) FILTER (WHERE run = 1) AS change
  FROM rate)
SELECT verify('a decomposition over 700 areas adds up', miss(sum(contribution), max(change)), 1e-9)
FROM wanted, gathered, decompose(before, after, 'gini');

WITH areas AS (
  SELECT area, sum(exposure) AS weight, schedule_agg(age, deaths, exposure) AS schedule
  FROM many
  WHERE run = 1
  GROUP BY area),
dying AS (
  SELECT area, weight, array_agg(dx / 1e5 ORDER BY age) AS shares
  FROM areas, life_table(schedule)
  GROUP BY area, weight),
pair AS (
  SELECT a.weight * b.weight AS weight, distances.*
  FROM dying AS a JOIN dying AS b ON a.area < b.area, LATERAL (
    SELECT sqrt(sum((sqrt(p) - sqrt(q)) ^ 2) / 2) AS hellinger, sum((p - q) * ln(p / q)) / 2 AS divergence
    FROM unnest(a.shares, b.shares) AS band(p, q)) AS distances),
wanted AS (
  SELECT sum(weight * hellinger) / sum(weight) AS hellinger, sum(weight * divergence) / sum(weight) AS divergence
  FROM pair)
SELECT verify(measure, miss(value, CASE measure WHEN 'hellinger' THEN hellinger ELSE divergence END),
  CASE measure WHEN 'hellinger' THEN 0.01 ELSE 1e-9 END), status
FROM wanted, gathered, distribution_inequality(before, simulations => 0)
WHERE measure IN ('hellinger', 'kl_divergence');

-- With many areas far apart, noise is a small part of a distance, and the limits hang on how much of it is taken away.
WITH area AS (
  SELECT area,
    schedule_agg(age, rate * exposure, exposure) AS exact,
    schedule_agg(age, poisson(rate * exposure, area * 100 + age::int, 101), exposure) AS noisy
  FROM pg_temp.simulated_areas(1000, 25000, 1, 0.8, 1)
  GROUP BY area),
gathered AS (SELECT group_schedules_agg(area, exact) AS exact, group_schedules_agg(area, noisy) AS noisy FROM area)
SELECT verify('the limits of ' || measure || ' hold the truth', truth.value BETWEEN found.lower AND found.upper)
FROM gathered
CROSS JOIN distribution_inequality(exact, simulations => 0) AS truth
JOIN distribution_inequality(noisy) AS found USING (measure)
WHERE measure IN ('weighted_tv', 'non_overlap', 'hellinger');
