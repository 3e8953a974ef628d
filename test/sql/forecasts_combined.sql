\i test/plain.sql

-- Simulated years 1990 to 2019. Group 1 falls by 2% a year, and group 2 by 1%, so their gap widens.
CREATE TEMP TABLE cell AS
SELECT g, period, age, 2e5 AS exposure,
  poisson(2e5 * typical_rate(age + 2) * exp(0.01 * (g - 3) * (period - 1990)), period * 1000 + age, g) AS deaths
FROM generate_series(1, 2) AS g, generate_series(1990, 2019) AS period, generate_series(0, 95, 5) AS age;

CREATE TEMP TABLE gathered AS
SELECT group_surfaces_agg(g, period, age, deaths, exposure) AS surfaces,
  surface_agg(period, age, deaths, exposure) FILTER (WHERE g = 1) AS surface
FROM cell;

WITH from_rates AS (
  SELECT period, grp, rate_schedule_agg(age, rate / 1e5) AS schedule
  FROM gathered, combined_rates(surfaces, simulations => 0)
  GROUP BY period, grp),
wanted (period, grp, measure, value) AS (
  SELECT period, grp, 'group_sdr', (standardize(schedule, 'ESP2013')).value FROM from_rates
  UNION ALL
  SELECT period, grp, 'group_life_expectancy', (life_expectancy(schedule)).value FROM from_rates)
SELECT count(*), verify('rates and indicators agree', max(miss(found.value, wanted.value)), 1e-9)
FROM gathered
CROSS JOIN combined_forecast(surfaces, standard => 'ESP2013'::text, horizon => 20, simulations => 0) AS found
JOIN wanted USING (period, grp, measure);

SELECT verify('a widening gap goes on widening', regr_slope(value, period) > 0.001),
  verify('and its limits widen', regr_slope(upper - lower, period) > 0.001)
FROM gathered, combined_forecast(surfaces, 10)
WHERE measure = 'gini';

SELECT verify('the limits of rates hold the true trend',
  avg((1e5 * typical_rate(age + 2) * exp(-0.02 * (period - 1990)) BETWEEN lower AND upper)::int) > 0.95)
FROM gathered, combined_rates(surface, 10);

SELECT verify(format('ages %s to %s', from_age, to_age),
  every(lower < value AND value < upper AND (measure = 'sdr' OR upper < coalesce(to_age - from_age, 100))))
FROM gathered, (VALUES (0, 75), (65, NULL), (30, 40), (0, 5)) AS ages(from_age, to_age),
  combined_forecast(cut_surface(surface, from_age, to_age), 60, simulations => 200)
GROUP BY from_age, to_age
ORDER BY from_age, to_age;

SELECT DISTINCT value, status FROM gathered, combined_forecast(cut_surface(surface, from_period => 2011));

-- Every kind of forecast sees a last period that is off the trend.
CREATE TEMP VIEW shocked AS
SELECT g, period, age, exposure, factor, deaths * CASE WHEN period >= 2020 - years THEN factor ELSE 1 END AS deaths
FROM cell, (VALUES (1, 1), (0.85, 1), (1.15, 2)) AS shock(factor, years);

CREATE TEMP TABLE ended AS
SELECT factor, surface_agg(period, age, deaths, exposure) AS surface,
  group_surfaces_agg(g, period, age, deaths, exposure) AS surfaces,
  trend_fit(period, age, deaths, exposure, shocked, 'factor(g)') AS trend
FROM shocked
GROUP BY factor;

SELECT factor, substring(status, 'mortality from \d+ on'), substring(status, 'above|below'), count(DISTINCT kind)
FROM ended, LATERAL (
  SELECT 1, status FROM combined_forecast(surface, 1, simulations => 0)
  UNION ALL SELECT 2, status FROM combined_rates(surfaces, 1, simulations => 0)
  UNION ALL SELECT 3, status FROM forecast(surface_fit(surface), 1, simulations => 0)
  UNION ALL SELECT 4, status FROM forecast_indicators(surface_fit(surface), 1, simulations => 0)
  UNION ALL SELECT 5, status FROM forecast_inequality(surfaces, 1, simulations => 0)
  UNION ALL SELECT 6, status FROM project_indicators(trend, '{2025}')
  UNION ALL SELECT 7, status FROM project_rates(trend, '{2025}')) AS found(kind, status)
GROUP BY 1, 2, 3
ORDER BY 1, 2;

WITH combined AS (
  SELECT factor, period, measure, value
  FROM ended, combined_forecast(surface, 1, simulations => 0, exclude => '{2018,2019}')),
by_model AS (
  SELECT factor, period, measure, value
  FROM ended,
    surface_fit(without_periods(surface, '{2019,2018}')) AS fit,
    forecast_indicators(fit, 1, simulations => 0))
SELECT verify('periods that are left out have no effect', count(DISTINCT (combined.value, by_model.value)) = 1)
FROM combined
JOIN by_model USING (factor, period, measure)
WHERE measure = 'sdr';

WITH by_hand AS (
  SELECT (period - year)::int AS horizon, value - (life_expectancy(period_schedule(surface, period))).value AS error
  FROM gathered, unnest('{2004,2009}'::int[]) AS year,
    forecast_indicators(surface_fit(cut_surface(surface, to_period => year + 1)), 10, simulations => 0)
  WHERE measure = 'life_expectancy'),
wanted AS (SELECT horizon, avg(error) AS bias, avg(abs(error)) AS error FROM by_hand GROUP BY horizon)
SELECT verify('backtest is the forecast less the outcome',
  max(gap(mean_error, bias) + gap(mean_absolute_error, error) + gap(forecasts, 2)), 1e-9)
FROM wanted
CROSS JOIN gathered
LEFT JOIN backtest(surface, 'lee_carter', 10, '{2004,2009}') USING (horizon);

-- In a small population, much of a rate's uncertainty a year ahead is that of its own age's terms.
WITH small AS (
  SELECT surface_fit(surface_agg(period, age, poisson(deaths / 20, period, age), exposure / 20)) AS model
  FROM cell
  WHERE g = 1)
SELECT verify('refits keep the central forecast', max(miss(refitted.rate, plain.rate)), 0),
  verify('and widen its limits', avg(ln(refitted.upper / refitted.lower)) > 1.3 * avg(ln(plain.upper / plain.lower)))
FROM small, forecast(model, 1) AS plain JOIN bootstrap_forecast(model, 1) AS refitted USING (age);

-- M6 and M7 are generalised linear models.
CREATE TEMP TABLE old AS
SELECT period, age, period - age AS cohort, age - 70 AS x, 1e4 AS exposure,
  poisson(1e4 * typical_rate(age) * exp(0.1 * sin(period - age)), period, age) AS deaths
FROM generate_series(2000, 2011) AS period, generate_series(65, 75) AS age;

WITH form (name, terms) AS (VALUES ('m6', 'factor(period) * x'), ('m7', 'factor(period) * (x + I(x^2))')),
both_fits AS (
  SELECT name,
    surface_fit(surface_agg(period, numrange(age, age + 1), deaths, exposure), name) AS fit,
    poisson_fit(deaths, exposure, old, terms || ' + factor(cohort)') AS regression
  FROM form, old
  GROUP BY name)
SELECT verify(name || ' has the deviance of its regression', miss((fit).deviance, (regression).deviance), 1e-7),
  verify('and its rates are those of its terms', miss(residuals.squares, (fit).deviance), 1e-7)
FROM both_fits, LATERAL (SELECT sum(residual ^ 2) AS squares FROM fitted(fit)) AS residuals
ORDER BY name;
