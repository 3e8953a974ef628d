\i test/plain.sql

-- Finnish men, simulated from the printed coefficients and shares. The vanguard's mortality falls by 2.5% a year.
CREATE TEMP TABLE finn AS
WITH printed AS (
  SELECT factor, level, period, beta, percent
  FROM finland_coefficients
  JOIN finland_composition USING (sex, factor, level, period)
  WHERE sex = 'male'),
cell AS (
  SELECT period, age, education.level AS education, marital.level AS marital,
    500 * education.percent * marital.percent AS exposure,
    exp(education.beta + marital.beta - 0.025 * (period - 1971)) AS risk,
    row_number() OVER (ORDER BY period, age, education.level, marital.level) AS n
  FROM printed AS education JOIN printed AS marital USING (period), generate_series(30, 90, 5) AS age
  WHERE education.factor = 'education' AND marital.factor = 'marital')
SELECT period, age, education, marital, exposure, poisson(exposure * typical_rate(age + 2) * risk, n, 1) AS deaths
FROM cell;

\set terms 'factor(education, ref = ''H'') + factor(marital, ref = ''M'')'
CREATE TEMP TABLE fit AS SELECT trend_fit(period, age, deaths, exposure, finn, :'terms') AS model FROM finn;
SELECT (model).vanguard, (model).status FROM fit;

WITH found AS (SELECT trends.* FROM fit, coefficient_trends(model, unit => 5) AS trends)
SELECT verify('coefficients come back', max(gap(estimate, beta) / se), 3.5),
  verify('with the printed trends',
    max(gap(found.trend_intercept, printed.trend_intercept) + gap(found.trend_slope, printed.trend_slope)), 0.005)
FROM finland_coefficients AS printed
LEFT JOIN found ON (found.term, found.category, found.period) = (printed.factor, printed.level, printed.period)
WHERE sex = 'male' AND beta > 0;

-- A group's name begins with its education.
WITH found AS (
  SELECT period, left(grp, 1) AS level, sum(share) AS share
  FROM fit, project_rates(model, '{1971,1976,1981,1986,1991,1996}')
  WHERE age = 50
  GROUP BY period, level)
SELECT verify('shares come back', max(gap(share, percent / 100)), 0.002)
FROM finland_composition
LEFT JOIN found USING (period, level)
WHERE sex = 'male' AND factor = 'education';

WITH alone AS (
  SELECT poisson_fit(deaths, exposure, finn, $$factor(age) + education + factor(marital, ref = 'M')$$) AS model
  FROM finn
  WHERE period = 1981),
found AS (
  SELECT trends.*
  FROM fit, coefficient_trends(model) AS trends
  WHERE period = 1981)
SELECT verify('a period''s coefficients are those of poisson_fit',
  max(gap(found.estimate, wanted.estimate) + gap(found.se, wanted.se)), 1e-9)
FROM alone, coefficients(model) AS wanted
LEFT JOIN found ON (found.term, found.category) IS NOT DISTINCT FROM (wanted.term, wanted.category);

SELECT verify('the slope of a coefficient is that of least squares',
  gap(min(slope.estimate), regr_slope(yearly.estimate, yearly.period)), 1e-12)
FROM fit, coefficients(model) AS slope
JOIN coefficient_trends(model) AS yearly USING (term, category)
WHERE category = 'L';

CREATE TEMP TABLE future AS
SELECT scenario, indicators.*
FROM fit,
  unnest('{continued,frozen_inequality,frozen_composition,frozen_both}'::text[]) AS scenario,
  project_indicators(model, '{1996,2026}', scenario => scenario) AS indicators;

CREATE FUNCTION pg_temp.projected(scenario text, measure text, period int) RETURNS float8 LANGUAGE sql AS $$
  SELECT value FROM future WHERE (scenario, measure, period) = ($1, $2, $3)
$$;

SELECT verify('widening inequality holds back the fall',
  pg_temp.projected('continued', 'sdr', 2026)
    BETWEEN 1.2 * pg_temp.projected('frozen_inequality', 'sdr', 2026)
    AND pg_temp.projected('continued', 'sdr', 1996));

SELECT verify('with both frozen, relative inequality stays',
  gap(pg_temp.projected('frozen_both', 'gini', 2026), pg_temp.projected('continued', 'gini', 1996))
    + gap(pg_temp.projected('frozen_both', 'par', 2026), pg_temp.projected('continued', 'par', 1996)),
  1e-12);

SELECT verify('every indicator has limits',
  count(DISTINCT measure) = 8 AND bool_and(coalesce(value BETWEEN lower AND upper AND status IS NULL, false)))
FROM future;

WITH from_rates AS (
  SELECT sdr(age, share * rate / 1e5, share, standard_population('ESP2013', 30)) AS standardized,
    life_expectancy(schedule_agg(age, share * rate / 1e5, share)) AS expectancy
  FROM fit, project_rates(model, '{2026}'))
SELECT verify('indicators follow from the projected rates',
  miss((standardized).value, pg_temp.projected('continued', 'sdr', 2026))
    + miss((expectancy).value, pg_temp.projected('continued', 'life_expectancy', 2026)),
  1e-12)
FROM from_rates;

WITH far_ahead AS (
  SELECT min(share) AS least_share, sum(share) AS total
  FROM fit, project_rates(model, '{2040,2080}')
  GROUP BY period, age)
SELECT verify('shares that reach zero stay there, and sum to one',
  min(least_share) = 0 AND max(gap(total, 1)) < 1e-12)
FROM far_ahead;

-- What is left of one group's excess risk, when the gaps are to be halved by 2016.
WITH closing AS (
  SELECT period, max(rate) FILTER (WHERE grp = 'L:D') / min(rate) - 1 AS excess
  FROM fit,
    project_rates(model, '{1996,2006,2016,2026}', 'closing_gaps', target_share => 0.5, target_period => 2016)
  WHERE age = 50
  GROUP BY period)
SELECT period, round((excess / first_value(excess) OVER (ORDER BY period))::numeric, 6)
FROM closing
ORDER BY period;

SELECT verify('naming age in the terms changes nothing',
  (trend_fit(period, age, deaths, exposure, finn, 'factor(age) + ' || :'terms')).log_rates
    = (SELECT (model).log_rates FROM fit))
FROM finn;

-- Known lines with yearly shocks, at uneven periods: 95% prediction limits should hold the next period's rate.
-- They also allow for a change of trend, which this world lacks.
WITH shock AS (
  SELECT run, period, 0.03 * normal(run * 100 + period, 1) AS to_all, normal(run * 100 + period, 2) AS to_gap
  FROM generate_series(1, 1000) AS run, unnest('{0,1,3,4,7,8,12}'::int[]) AS period),
world AS (
  SELECT run, period, g, age, 1e4 * exp(-4 - 0.02 * period + 0.3 * g + to_all + 0.02 * g * to_gap) AS deaths
  FROM shock, generate_series(0, 1) AS g, unnest('{0,85}'::int[]) AS age),
trial AS (
  SELECT trend_fit(period, age, deaths, 1e4, world, 'factor(g)') FILTER (WHERE period < 12) AS model,
    (sdr(age, deaths, 1e4, 'ESP2013') FILTER (WHERE period = 12)).value AS truth
  FROM world
  GROUP BY run)
SELECT verify('prediction limits cover', avg((truth BETWEEN lower AND upper)::int) BETWEEN 0.95 AND 0.995)
FROM trial, project_indicators(model, '{12}', 'ESP2013')
WHERE measure = 'sdr';

-- One period alone, and a group that is missing from one period.
WITH first_period AS (
  SELECT trend_fit(period, age, deaths, exposure, finn, 'education') AS model
  FROM finn
  WHERE period = 1971)
SELECT DISTINCT value, status FROM first_period, project_indicators(model, '{2000}');

SELECT (trend_fit(period, numrange(age, age + 5), deaths, exposure, finn, 'education + marital')).status
FROM finn
WHERE (period, education, marital) <> (1981, 'H', 'W');

SELECT error_of($$SELECT project_rates(model, '{2000}', 'frozen_both', 1990) FROM fit$$),
  error_of($$SELECT project_rates(model, '{2000}', 'closing_gaps') FROM fit$$);
