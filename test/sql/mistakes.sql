\i test/plain.sql

-- Mistakes that analysts make, on simulated data. Each must give the right value or a status.
CREATE TEMP TABLE cell AS
SELECT row_number() OVER (ORDER BY g, sex, age) AS n, g, sex, age, exposure,
  poisson(exposure * typical_rate(age + 2) * (1 + g / 4.0), g * 1000 + sex * 200 + age, 7) AS deaths
FROM generate_series(1, 3) AS g, generate_series(1, 2) AS sex, generate_series(0, 95, 5) AS age,
  round(9000 * (3 + g + sex) * exp(-power(age / 80.0, 6)) + 17 * age) AS exposure;

-- A cut changes nothing above it, whatever the schedule holds.
WITH given AS (
  SELECT probability_schedule_agg(age, q) AS schedule
  FROM (VALUES (70, 0.12), (75, 0.19), (80, 0.31), (85, 1)) AS band(age, q))
SELECT verify('probabilities cut at an age',
  gap((life_expectancy(schedule, 80)).value, 9.50) + gap((life_expectancy(schedule, 85)).value, 7.65), 0.01)
FROM given;

-- A total among the groups, whatever its label.
CREATE TEMP TABLE with_total AS
SELECT * FROM (VALUES ('a', 10, 1000), ('b', 30, 1000), ('zusammen', 40, 2000)) AS given(g, deaths, exposure);

SELECT (avoidable_deaths(group_schedules_agg(g, 0, deaths, exposure))).status FROM with_total;
SELECT (excess_fraction_mc(deaths, exposure / 50.0)).status FROM with_total;

SELECT DISTINCT status
FROM inequality((SELECT group_indicator_agg(g, deaths::float8 / exposure, exposure) FROM with_total));

SELECT verify('without the total', gap(value, 20), 1e-9), status
FROM avoidable_deaths((SELECT group_schedules_agg(g, 0, deaths, exposure) FROM with_total WHERE g < 'z'));

-- Rows of both sexes beside each sex, rows given twice, and causes that each repeat the population.
WITH with_both AS (
  SELECT age, sum(deaths) AS deaths, sum(exposure) AS exposure FROM cell WHERE g = 1 GROUP BY age, ROLLUP (sex))
SELECT (sdr(age, deaths, exposure, 'ESP2013')).status FROM with_both;

SELECT (sdr(age, deaths, exposure, 'ESP2013')).status FROM cell, generate_series(1, 2) WHERE (g, sex) = (1, 1);

SELECT (sdr(age, deaths * share, exposure, 'ESP2013')).status
FROM cell, unnest('{0.2,0.3,0.5}'::float8[]) AS share
WHERE (g, sex) = (1, 1);

SELECT verify('persons with a year each are no such case', (sdr(age, (person = 1)::int, 1, 'ESP2013')).status IS NULL)
FROM generate_series(0, 95, 5) AS age, generate_series(1, 200) AS person;

-- Stored schedules with other bands add up as their rows do.
WITH stored AS (
  SELECT schedule_agg(least(age, 75 + 10 * sex), deaths, exposure) AS schedule FROM cell GROUP BY sex),
wanted AS (SELECT schedule_agg(least(age, 85), deaths, exposure) AS pooled FROM cell)
SELECT verify('schedules that open at 85 and at 95',
  miss((standardize(schedule_agg(schedule), 'Segi')).value, (standardize(pooled, 'Segi')).value), 1e-12)
FROM stored, wanted
GROUP BY pooled;

-- Deaths in ten-year bands, and exposure in five-year bands.
WITH uneven AS (
  SELECT age / 10 * 10 AS age, deaths, 0 AS exposure FROM cell
  UNION ALL
  SELECT age, 0, exposure FROM cell)
SELECT (sdr(age, deaths, exposure, 'ESP2013')).status FROM uneven;

-- Deaths and exposure swapped, and rates per 1,000.
SELECT (sdr(age, exposure, deaths, 'ESP2013')).status FROM cell;
SELECT (poisson_fit(exposure, deaths, cell, 'factor(age)')).status FROM cell WHERE age < 90;
SELECT (life_expectancy(rate_schedule_agg(age, 1000 * typical_rate(age)))).status FROM generate_series(0, 90) AS age;

-- One death in 200 years at 90 and over.
WITH thin AS (
  SELECT schedule_agg(age, (age >= 70)::int, CASE age WHEN 90 THEN 200 ELSE 90 END) AS schedule
  FROM generate_series(0, 90, 10) AS age)
SELECT (life_expectancy(schedule)).status ~ 'implausibly long' AS by_chiang,
  (life_expectancy(fitted_schedule(law_fit(schedule, 'makeham', 30)))).status IS NOT NULL AS by_a_law
FROM thin;

-- What a law does with the few who pass 105 needs no status.
WITH sample AS (
  SELECT schedule_agg(age, poisson(exposure * typical_rate(age), run * 200 + age, 3), exposure) AS schedule
  FROM generate_series(1, 60) AS run, generate_series(30, 95) AS age,
    round(500 * exp(-power(age / 85.0, 6))) AS exposure
  GROUP BY run)
SELECT verify('no status about ages over 105', count(*) FILTER (WHERE status ~ 'nobody survives') = 0)
FROM sample, life_expectancy(law_fit(schedule, 'gompertz'));

-- Only a model that contains the other can be tested against it.
WITH fits AS (
  SELECT poisson_fit(deaths, exposure, cell, 'factor(age) + factor(sex)') AS by_sex,
    poisson_fit(deaths, exposure, cell, 'factor(age) + factor(g)') AS by_group,
    poisson_fit(deaths, exposure, cell, 'factor(age) + g') AS by_trend
  FROM cell)
SELECT apart.p_value, apart.status, nested.df, nested.status
FROM fits, likelihood_ratio_test(by_sex, by_group) AS apart, likelihood_ratio_test(by_trend, by_group) AS nested;

CREATE TEMP TABLE spell AS
SELECT n % 2 AS sex, n % 3 AS region, 60 AS entry_age, least(death_age, 90) AS exit_age, death_age < 90 AS died
FROM generate_series(1, 600) AS n, CAST(60 + ln(1 - 8 * ln(uniform(n, 5))) / 0.1 AS float8) AS death_age;

WITH fits AS (
  SELECT gompertz_fit(entry_age, exit_age, died, spell, 'factor(sex)') AS by_sex,
    gompertz_fit(entry_age, exit_age, died, spell, 'factor(region)') AS by_region
  FROM spell)
SELECT p_value, status FROM fits, likelihood_ratio_test(by_sex, by_region);

-- Ages that the data does not have, and more spread than a Poisson model allows.
SELECT (years_lost(gompertz_fit(entry_age, exit_age, died))).status FROM spell;

WITH fit AS (SELECT poisson_fit(deaths, exposure, cell, 'factor(age)') AS model FROM cell)
SELECT DISTINCT quasi, status ~ 'dispersion'
FROM fit, unnest('{f,t}'::bool[]) AS quasi, coefficients(model, 0.95, quasi)
ORDER BY quasi;

-- A failure keeps the usual rows, so that a filter does not lose it.
SELECT measure, value, status FROM inequality((SELECT group_indicator_agg(1, 5, 1))) WHERE measure = 'gini';
SELECT measure, naive_value, status FROM naive_bias('{5}') WHERE measure = 'gini';

WITH short AS (SELECT surface_agg(2000, age, deaths, exposure) AS surface FROM cell)
SELECT measure, value, status FROM short, forecast_indicators(surface_fit(surface), 1) WHERE measure = 'sdr';

-- Deaths at ages that have no population, and cells that best practice cannot use.
SELECT (sdr(age, deaths, CASE WHEN age < 85 THEN exposure END, 'ESP2013')).status FROM cell;

WITH surfaces AS (
  SELECT g, surface_agg(2000, nullif(age, 40), CASE WHEN (g, age) <> (1, 50) THEN deaths END, exposure) AS surface
  FROM cell
  GROUP BY g)
SELECT DISTINCT status FROM best_practice((SELECT best_practice_agg(g, surface) FROM surfaces)) ORDER BY status;
