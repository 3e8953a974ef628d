-- How often 95% intervals hold the truth. Set the variables runs and draws (0 for each function's default).
-- The result is the table covered.
CREATE FUNCTION pg_temp.draws(usual int) RETURNS int RETURN coalesce(nullif(:draws, 0), usual);

-- Five groups have about 100 or 10,000 deaths each, and equal risks or ones that rise by half from first to last.
CREATE TEMP TABLE scenario AS
SELECT size, unequal, g, age,
  typical_rate(age + 2) * (1 + unequal * (g - 1) / 8.0) AS rate,
  size * weight / sum(weight * typical_rate(age + 2) * (1 + unequal / 4.0)) OVER one_group AS exposure
FROM unnest('{100,10000}'::int[]) AS size,
  generate_series(0, 1) AS unequal,
  generate_series(1, 5) AS g,
  generate_series(30, 85, 5) AS age,
  exp(power(age / 85.0, 6)) AS weight -- An old population, the hard case: few of its deaths are young.
WINDOW one_group AS (PARTITION BY size, unequal, g);

-- Run 0 has no noise, and gives the truth.
CREATE TEMP TABLE sample AS
WITH cell AS (
  SELECT size, unequal, run, g, age, exposure,
    CASE run
      WHEN 0 THEN rate * exposure
      ELSE poisson(rate * exposure, run * 1000 + g * 100 + age, size + unequal)
    END AS deaths
  FROM scenario, generate_series(0, :runs) AS run)
SELECT size, unequal, run, g,
  sum(exposure) AS exposure,
  sum(exposure * typical_rate(age + 2)) AS expected,
  sum(deaths) AS deaths,
  schedule_agg(age, deaths, exposure) AS schedule
FROM cell
GROUP BY size, unequal, run, g;

-- A row for each run, with what the functions take.
CREATE TEMP VIEW gathered AS
SELECT size, unequal, run, standard,
  group_schedules_agg(g, schedule) AS groups,
  group_indicator_agg(g, standardize(schedule, standard), exposure, g) AS rates,
  schedule_agg(schedule) FILTER (WHERE g = 1) AS best,
  schedule_agg(schedule) FILTER (WHERE g = 5) AS worst,
  sum(deaths) FILTER (WHERE g = 5) AS deaths,
  max(expected) AS expected
FROM sample, (SELECT standard_population('ESP2013', 30) AS standard) AS european
GROUP BY size, unequal, run, standard;

CREATE TEMP TABLE limits AS
SELECT size, unequal, run, estimate.*
FROM gathered, LATERAL (
  SELECT 'standardize', method, value, lower, upper
  FROM unnest('{gamma,tiwari,dobson,normal}'::text[]) AS method, standardize(worst, standard, method => method)
  UNION ALL
  SELECT 'smr', method, value, lower, upper
  FROM unnest('{exact,byar,log}'::text[]) AS method, smr(deaths, expected, method => method)
  UNION ALL
  SELECT 'estimate_ratio', '', value, lower, upper
  FROM estimate_ratio(standardize(worst, standard), standardize(best, standard))
  UNION ALL
  SELECT 'estimate_difference', '', value, lower, upper
  FROM estimate_difference(standardize(worst, standard), standardize(best, standard))
  UNION ALL
  SELECT 'life_expectancy', '', value, lower, upper
  FROM life_expectancy(worst)
  UNION ALL
  SELECT 'attributable_risk', weighting, value, lower, upper
  FROM unnest('{exposure,deaths}'::text[]) AS weighting, attributable_risk(groups, '1', weighting => weighting)
  UNION ALL
  SELECT 'avoidable_deaths', '', value, lower, upper
  FROM avoidable_deaths(groups, '1')
  UNION ALL
  SELECT 'inequality', measure, value, lower, upper
  FROM inequality(rates, seed => run, simulations => pg_temp.draws(2000))
  WHERE measure NOT LIKE 'mdr_'
  UNION ALL
  SELECT 'distribution_inequality', measure, value, lower, upper
  FROM distribution_inequality(groups, seed => run, simulations => pg_temp.draws(500))
  WHERE measure <> 'ptv_chance'
  UNION ALL
  SELECT 'lifespan_variation', measure, value, lower, upper
  FROM lifespan_variation(worst, seed => run, simulations => pg_temp.draws(1000))
  UNION ALL
  SELECT 'lifespan_variation', measure, value, lower, upper
  FROM lifespan_variation(groups, seed => run, simulations => pg_temp.draws(500))
  WHERE measure ~ 'between|within'
) AS estimate(function, measure, value, lower, upper);

-- A cause that has a third of the deaths, and a survey with as many respondents in each of four bands as there are
-- deaths.
CREATE TEMP TABLE by_cause AS
WITH cell AS (
  SELECT size, unequal, run, g, cause, age, exposure,
    CASE run
      WHEN 0 THEN share * rate * exposure
      ELSE poisson(share * rate * exposure, run * 1000 + g * 100 + age, 10 * (size + unequal) + cause)
    END AS deaths
  FROM scenario, generate_series(0, :runs) AS run, (VALUES (1, 1 / 3.0), (2, 2 / 3.0)) AS causes(cause, share))
SELECT size, unequal, run, g,
  group_schedules_agg(cause, age, deaths, exposure) AS causes,
  schedule_agg(age, deaths, exposure) FILTER (WHERE cause = 1) AS part,
  schedule_agg(age, deaths, exposure * (cause = 1)::int) AS whole,
  (SELECT prevalence_agg(age, age / 120.0 + sign(run) * noise * sqrt(age / 120.0 * (1 - age / 120.0) / size), size)
    FROM generate_series(30, 75, 15) AS age, normal(run * 1000 + g * 100 + age, 7) AS noise) AS survey
FROM cell
GROUP BY size, unequal, run, g;

WITH rates AS (
  SELECT size, unequal, run,
    group_indicator_agg(g, standardize(part, standard), 1) AS of_part,
    group_indicator_agg(g, standardize(whole, standard), 1, g) AS of_whole
  FROM by_cause, (SELECT standard_population('ESP2013', 30) AS standard) AS european
  GROUP BY size, unequal, run)
INSERT INTO limits
SELECT size, unequal, run, estimate.*
FROM by_cause AS best
JOIN by_cause AS worst USING (size, unequal, run)
JOIN rates USING (size, unequal, run)
CROSS JOIN LATERAL (
  SELECT 'potential_years_lost', '', value, lower, upper FROM potential_years_lost(worst.whole)
  UNION ALL
  SELECT 'years_of_life_lost', '', value, lower, upper FROM years_of_life_lost(worst.whole, typical_schedule(1))
  UNION ALL
  SELECT 'cause_elimination', name, (found).value, (found).lower, (found).upper
  FROM cause_elimination(worst.causes),
    LATERAL (VALUES ('gain', gain_estimate), ('risk', risk_estimate)) AS own(name, found)
  WHERE cause = '1'
  UNION ALL
  SELECT 'cause_contribution', measure, value, lower, upper FROM cause_contribution(of_part, of_whole)
  UNION ALL
  SELECT 'healthy_life_expectancy', '', value, lower, upper FROM healthy_life_expectancy(worst.whole, worst.survey)
  UNION ALL
  SELECT 'decompose_health', component, value, lower, upper
  FROM decompose_health(best.whole, best.survey, worst.whole, worst.survey)
) AS estimate
WHERE best.g = 1 AND worst.g = 5;

-- Fifty groups whose risks are geometric, with a true excess fraction of 0 or that of a highest ratio of 1.5.
CREATE TEMP TABLE risk AS
WITH geometric AS (
  SELECT unequal, g, 1.5 ^ (unequal * g / 49.0) AS ratio
  FROM generate_series(0, 1) AS unequal, generate_series(0, 49) AS g)
SELECT unequal, g, ratio / avg(ratio) OVER (PARTITION BY unequal) AS risk
FROM geometric;

WITH counted AS (
  SELECT size, unequal, run, 1 - min(risk) AS truth,
    array_agg(poisson(size * risk, run * 100 + g, size + unequal + 2)) AS observed,
    array_agg(size::float8) AS expected
  FROM risk, unnest('{100,10000}'::int[]) AS size, generate_series(0, :runs) AS run
  GROUP BY size, unequal, run)
INSERT INTO limits
SELECT size, unequal, run, 'excess_fraction_mc', method, CASE run WHEN 0 THEN truth ELSE value END, lower, upper
FROM counted,
  unnest('{published,inversion}'::text[]) AS method,
  excess_fraction_mc(observed, expected, pg_temp.draws(1000), method => method, seed => run);

CREATE TEMP TABLE covered AS
SELECT function, measure, size, unequal,
  100 * avg((truth.value BETWEEN noisy.lower - 1e-9 AND noisy.upper + 1e-9)::int) AS percent,
  count(noisy.lower) AS defined
FROM limits AS noisy
JOIN limits AS truth USING (function, measure, size, unequal)
WHERE noisy.run > 0 AND truth.run = 0
GROUP BY function, measure, size, unequal;
