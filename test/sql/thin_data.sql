\i test/plain.sql

-- Group 1 is sound, 2 has no deaths, and 3 has nobody at age 60.
CREATE TEMP TABLE cell AS
WITH sized AS (
  SELECT g, period, age,
    1000.0::float8 * ((g, age) <> (3, 60))::int AS exposure,
    exp(0.01 * (2000 - period) + 0.05 * sin(period + age)) AS risk
  FROM generate_series(1, 3) AS g, generate_series(2000, 2050, 10) AS period, generate_series(40, 90, 10) AS age)
SELECT g, period, age, (g <> 2)::int * exposure * typical_rate(age) * risk AS deaths, exposure
FROM sized;

CREATE TEMP VIEW sound AS SELECT * FROM cell WHERE g = 1;

CREATE FUNCTION pg_temp.groups(VARIADIC chosen int[]) RETURNS group_schedules LANGUAGE sql AS $$
  SELECT group_schedules_agg(g, age, deaths, exposure) FROM cell WHERE g = ANY (chosen)
$$;

CREATE FUNCTION pg_temp.one(chosen int) RETURNS mortality_schedule LANGUAGE sql AS $$
  SELECT schedule_agg(age, deaths, exposure) FROM cell WHERE g = chosen
$$;

-- A thin group as the reference.
SELECT value, status FROM attributable_risk(pg_temp.groups(1, 2), '2');
SELECT value, status FROM smr(pg_temp.one(1), pg_temp.one(3));

SELECT verify('an SMR skips the ages at which nobody is at risk', gap(value, 1), 1e-12)
FROM smr(pg_temp.one(3), pg_temp.one(1));

SELECT DISTINCT g, contribution, status
FROM unnest('{2,3}'::int[]) AS g, decompose(pg_temp.groups(1, g), pg_temp.groups(1, g), 'par', reference => g::text)
ORDER BY g;

-- One group alone, and five groups with deaths of unknown age.
SELECT DISTINCT value, status FROM distribution_inequality(pg_temp.groups(1));

SELECT (attributable_risk(group_schedules_agg(copy, nullif(age, 40), deaths, exposure), '1')).status
FROM sound, generate_series(1, 5) AS copy;

-- Life tables with nobody at all, with nobody at one age, and with no deaths.
SELECT (life_expectancy(schedule_agg(age, 0, 0))).status, (life_expectancy(pg_temp.one(3), 40, 70)).status
FROM cell;

SELECT (life_expectancy(pg_temp.one(2), closure => 'kannisto')).status;

WITH standard AS (SELECT standard_agg(age, (age = 50)::int) AS only_fifties FROM cell),
wanted AS (SELECT 1e5 * sum(deaths) / sum(exposure) AS rate FROM cell WHERE (g, age) = (3, 50))
SELECT verify('a band of no weight needs no exposure', gap(value, rate), 1e-9)
FROM standard, wanted, standardize(pg_temp.one(3), only_fifties);

SELECT error_of('SELECT life_expectancy(pg_temp.one(1), 40, 70, 80)'),
  error_of($$SELECT decompose(pg_temp.groups(1), pg_temp.groups(1), 'ptv', to_age => 70)$$);

-- A group with no rank, groups of one rank, and a reference of no weight.
SELECT DISTINCT status
FROM inequality((SELECT group_indicator_agg(g, smr(g, 1), 1, nullif(g, 2)) FROM generate_series(1, 3) AS g))
WHERE value IS NULL;

SELECT status
FROM inequality((SELECT group_indicator_agg(g, smr(g, 1), 1, 1) FROM generate_series(1, 3) AS g))
WHERE measure = 'sii';

SELECT DISTINCT status
FROM inequality((SELECT group_indicator_agg(g, g, g - 1) FROM generate_series(1, 3) AS g), '1');

SELECT verify('ptv_agg pools to the coarsest group, wherever it sorts',
  gap(ptv_agg(g, least(age, 110 - 10 * g), 1), 0), 1e-12)
FROM generate_series(1, 2) AS g, generate_series(0, 100) AS age;

-- Laws: with thin groups among others, and with few ages.
CREATE TEMP TABLE joint AS SELECT joint_law_fit(pg_temp.groups(1, 2, 3), 'gompertz') AS model;
SELECT (model).status, (fitted_schedule(model, '2')).status, (fitted_schedules(model)).status FROM joint;
SELECT (life_expectancy(law_fit(pg_temp.one(1), 'gompertz', to_age => 70), 40)).status;

-- A period in which a category has no deaths is left out of that category's line.
WITH diverging AS (
  SELECT g, period, age, exposure,
    CASE WHEN g = 1 THEN deaths WHEN period = 2020 THEN 0 ELSE deaths * (1 + period / 100.0) END AS deaths
  FROM cell
  WHERE g <> 2)
SELECT count(estimate),
  verify('the line rests on the others', gap(min(trend_slope), regr_slope(estimate, period)), 1e-12)
FROM coefficient_trends((SELECT trend_fit(period, age, deaths, exposure, diverging, 'factor(g)') FROM diverging))
WHERE term = 'g';

-- Regressions: with a category that has no deaths, and with no residual to give a dispersion.
WITH fit AS (SELECT gompertz_fit(age, age + 9, deaths > 9, cell, 'factor(g)', '', 2) AS model FROM cell)
SELECT (years_lost(model, '{"g": 2}')).status, (contrast(model, '{"g": 1}', '{"g": 2}')).value
FROM fit;

WITH fit AS (SELECT poisson_fit(5, 5, sound, '1') AS model FROM sound WHERE (period, age) = (2000, 40))
SELECT se, status
FROM fit, coefficients(model, quasi => true);

-- Periods with no deaths: the first, the last, all but two.
WITH emptied AS (
  SELECT gone, surface_agg(period, age, deaths * (period <> ALL (gone))::int, exposure) AS surface
  FROM sound, (VALUES ('{2000}'::int[]), ('{2050}'), ('{2000,2010,2020,2030}')) AS periods(gone)
  GROUP BY gone)
SELECT model, gone, count(rate), min(status)
FROM emptied, unnest('{cbd,brass}'::text[]) AS model, forecast(surface_fit(surface, model), 1)
GROUP BY model, gone
ORDER BY model, gone;

-- A cohort with no deaths.
WITH emptied AS (
  SELECT surface_agg(period, age, deaths * (period - age <> 1980)::int, exposure) AS surface
  FROM sound)
SELECT count(rate) FROM emptied, forecast(surface_fit(surface, 'age_cohort'), 1);

-- Few cohorts, no old ages, and one cell alone.
WITH corner AS (
  SELECT surface_agg(period, age, deaths, exposure) AS surface
  FROM sound
  WHERE age < 60 AND period < 2040)
SELECT DISTINCT status FROM corner, forecast(surface_fit(surface, 'age_cohort', 2));

WITH young AS (SELECT surface_agg(period, age, deaths, exposure) AS surface FROM sound WHERE age < 80)
SELECT DISTINCT status FROM young, forecast_indicators(surface_fit(surface));

WITH single AS (SELECT surface_agg(2000, 50, 1, 9) AS surface)
SELECT qx, status FROM best_practice((SELECT best_practice_agg(1, surface, 0) FROM single));

-- Uneven periods have no cohorts.
SELECT error_of($$
  SELECT surface_fit(surface_agg(period + 5 * (period = 2050)::int, age, deaths, exposure), 'apc') FROM cell$$);
