-- How often 95% limits hold the truth. Set runs, and draws (0 for each function's default); the result is the table covered.
-- Five simulated groups have about 100 or 10,000 deaths each, and equal risks or ones that rise by half from first to last.
CREATE TEMP TABLE scenario AS SELECT size, unequal, g, age, typical_rate(age + 2) * (1 + unequal * (g - 1) / 8.0) AS rate,
  size * weight / sum(weight * typical_rate(age + 2) * (1 + unequal / 4.0)) OVER (PARTITION BY size, unequal, g) AS exposure
FROM unnest('{100,10000}'::int[]) AS size, generate_series(0, 1) AS unequal, generate_series(1, 5) AS g, generate_series(30, 85, 5) AS age, exp(-(age / 85.0) ^ 6) AS weight;
-- Run 0 has no noise, and gives the truth.
CREATE TEMP TABLE sample AS SELECT size, unequal, run, g, sum(exposure) AS exposure, sum(exposure * typical_rate(age + 2)) AS expected, sum(deaths) AS deaths, schedule_agg(age, deaths, exposure) AS s
FROM scenario, generate_series(0, :runs) AS run, LATERAL (SELECT CASE run WHEN 0 THEN rate * exposure ELSE poisson(rate * exposure, run * 1000 + g * 100 + age, size + unequal) END AS deaths) AS d
GROUP BY 1, 2, 3, 4;
CREATE FUNCTION pg_temp.draws(usual int) RETURNS int RETURN coalesce(nullif(:draws, 0), usual);

CREATE TEMP TABLE limits AS SELECT size, unequal, run, l.* FROM (
  SELECT size, unequal, run, group_schedules_agg(g, s) AS groups, group_indicator_agg(g, standardize(s, standard), exposure, g) AS rates, standard,
    schedule_agg(s) FILTER (WHERE g = 1) AS best, schedule_agg(s) FILTER (WHERE g = 5) AS worst, sum(deaths) FILTER (WHERE g = 5) AS deaths, max(expected) AS expected
  FROM sample, (SELECT standard_population('ESP2013', 30)) AS e(standard) GROUP BY size, unequal, run, standard) AS r, LATERAL (
  SELECT 'standardize', method, value, lower, upper FROM unnest('{gamma,tiwari,dobson,normal}'::text[]) AS method, standardize(worst, standard, method => method)
  UNION ALL SELECT 'smr', method, value, lower, upper FROM unnest('{exact,byar,log}'::text[]) AS method, smr(deaths, expected, method => method)
  UNION ALL SELECT 'estimate_ratio', '', value, lower, upper FROM estimate_ratio(standardize(worst, standard), standardize(best, standard))
  UNION ALL SELECT 'estimate_difference', '', value, lower, upper FROM estimate_difference(standardize(worst, standard), standardize(best, standard))
  UNION ALL SELECT 'life_expectancy', '', value, lower, upper FROM life_expectancy(worst)
  UNION ALL SELECT 'attributable_risk', weighting, value, lower, upper FROM unnest('{exposure,deaths}'::text[]) AS weighting, attributable_risk(groups, '1', weighting => weighting)
  UNION ALL SELECT 'avoidable_deaths', '', value, lower, upper FROM avoidable_deaths(groups, '1')
  UNION ALL SELECT 'inequality', measure, value, lower, upper FROM inequality(rates, seed => run, simulations => pg_temp.draws(2000)) WHERE measure NOT LIKE 'mdr_'
  UNION ALL SELECT 'distribution_inequality', measure, value, lower, upper FROM distribution_inequality(groups, seed => run, simulations => pg_temp.draws(500)) WHERE measure <> 'ptv_chance'
  UNION ALL SELECT 'lifespan_variation', measure, value, lower, upper FROM lifespan_variation(worst, seed => run, simulations => pg_temp.draws(1000))
  UNION ALL SELECT 'lifespan_variation', measure, value, lower, upper FROM lifespan_variation(groups, seed => run, simulations => pg_temp.draws(500)) WHERE measure ~ 'between|within'
) AS l(function, measure, value, lower, upper);

-- Fifty groups whose risks are geometric, with a true excess fraction of 0 or that of a highest ratio of 1.5.
CREATE TEMP TABLE risk AS SELECT unequal, g, 1.5 ^ (unequal * g / 49.0) / avg(1.5 ^ (unequal * g / 49.0)) OVER (PARTITION BY unequal) AS risk FROM generate_series(0, 1) AS unequal, generate_series(0, 49) AS g;
INSERT INTO limits SELECT size, unequal, run, 'excess_fraction_mc', method, CASE run WHEN 0 THEN truth ELSE value END, lower, upper
FROM (SELECT size, unequal, run, 1 - min(risk) AS truth, array_agg(poisson(size * risk, run * 100 + g, size + unequal + 2)) AS observed, array_agg(size::float8) AS expected
  FROM risk, unnest('{100,10000}'::int[]) AS size, generate_series(0, :runs) AS run GROUP BY 1, 2, 3) AS r,
  unnest('{published,inversion}'::text[]) AS method, excess_fraction_mc(observed, expected, pg_temp.draws(1000), method => method, seed => run);

CREATE TEMP TABLE covered AS SELECT function, measure, size, unequal, 100 * avg((truth.value BETWEEN l.lower - 1e-9 AND l.upper + 1e-9)::int) AS percent, count(l.lower) AS defined
FROM limits AS l JOIN limits AS truth USING (function, measure, size, unequal) WHERE l.run > 0 AND truth.run = 0 GROUP BY 1, 2, 3, 4;
