\i test/plain.sql

-- Worlds in which k is a random walk with drift: 12 periods are seen, and the 17th is forecast.
CREATE TEMP TABLE world AS
WITH walk AS (
  SELECT run, period, sum(0.03 * normal(run * 100 + period, 1) - 0.02) OVER (PARTITION BY run ORDER BY period) AS k
  FROM generate_series(1, 1000) AS run, generate_series(1, 17) AS period)
SELECT run, period, age, 1e9 * exp(-4 + age / 40.0 + (1.5 - age / 100.0) * k) AS deaths, 1e9::float8 AS exposure
FROM walk, unnest('{0,40,85}'::int[]) AS age;

CREATE TEMP TABLE history AS
SELECT run,
  surface_agg(period, age, deaths, exposure) FILTER (WHERE period <= 12) AS seen,
  schedule_agg(age, deaths, exposure) FILTER (WHERE period = 17) AS future
FROM world
GROUP BY run;

WITH trial AS (
  SELECT model, 1e5 * (future).deaths[2] / 1e9 AS truth, lower, upper
  FROM history,
    unnest('{lee_carter,cbd}'::text[]) AS model,
    forecast(surface_fit(seen, model), 5, seed => run, simulations => 400)
  WHERE (period, age) = (17, 40))
SELECT verify('limits of rates cover, with the drift''s uncertainty: ' || model,
  gap(avg((truth BETWEEN lower AND upper)::int), 0.95), 0.02)
FROM trial
GROUP BY model
ORDER BY model;

WITH trial AS (
  SELECT measure, lower, upper,
    CASE measure
      WHEN 'sdr' THEN (standardize(future, 'ESP2013')).value
      ELSE (life_expectancy(future)).value
    END AS truth
  FROM history, forecast_indicators(surface_fit(seen), 5, seed => run, simulations => 200)
  WHERE period = 17 AND measure IN ('sdr', 'life_expectancy'))
SELECT verify('limits of ' || measure || ' cover', gap(avg((truth BETWEEN lower AND upper)::int), 0.95), 0.02)
FROM trial
GROUP BY measure
ORDER BY measure;

-- One walk has a closed form: Student's t with 10 degrees of freedom is 2.228139.
WITH step AS (
  SELECT period, deaths, ln(deaths) - lag(ln(deaths)) OVER (ORDER BY period) AS change
  FROM world
  WHERE (run, age) = (1, 40) AND period <= 12),
closed_form AS (
  SELECT max(deaths) FILTER (WHERE period = 12) / 1e4 * exp(5 * avg(change)) AS centre,
    2.228139 * stddev(change) * sqrt(5 + 25 / 11.0) AS margin
  FROM step)
SELECT verify('the centre follows the drift', miss(rate, centre), 1e-8),
  verify('and the limits are Student''s', miss(ln(upper / rate), margin) + miss(ln(rate / lower), margin), 0.03)
FROM closed_form, history, forecast(surface_fit(seen), 5, simulations => 100000)
WHERE (run, period, age) = (1, 17, 40);

-- A steady fall of 2% a year is a period trend, a cohort trend or both. Every model must carry it on.
CREATE TEMP TABLE steady AS
SELECT period, age, 1e6 * exp(-10 + 0.1 * age - 0.02 * (period - 2000)) AS deaths, 1e6::float8 AS exposure
FROM generate_series(2000, 2060) AS period, generate_series(60, 90) AS age;

CREATE TEMP TABLE past AS
SELECT surface_agg(period, age, deaths, exposure) AS seen
FROM steady
WHERE period < 2015 AND period <> 2007;

SELECT verify(model || ' carries a steady fall on', max(miss(rate, deaths / 10)), 1e-6)
FROM past,
  unnest('{age_cohort,apc,cbd,lee_carter,plat}'::text[]) AS model,
  forecast(surface_fit(seen, model, 2), 10, simulations => 0)
LEFT JOIN steady USING (period, age)
GROUP BY model
ORDER BY model;

WITH true_rates AS (
  SELECT schedule_agg(age, deaths, exposure) FILTER (WHERE period = 2020) AS in_2020,
    schedule_agg(age, deaths, exposure) FILTER (WHERE period - age = 1960) AS born_in_1960
  FROM steady),
compared AS (
  SELECT measure, value, status,
    CASE
      WHEN measure = 'sdr' THEN standardize(in_2020, standard_population('ESP2013', 60))
      WHEN measure LIKE 'cohort%' THEN life_expectancy(born_in_1960)
      ELSE life_expectancy(in_2020)
    END AS truth
  FROM true_rates, past, forecast_indicators(surface_fit(seen), 6)
  WHERE period = 2020)
SELECT verify(measure || ' is that of the true rates', miss(value, (truth).value), 1e-7), status
FROM compared;

-- Ages that neither start nor end where the standard's bands do.
SELECT measure, status
FROM past, forecast_indicators(surface_fit(cut_surface(seen, 62, 83)), 1);

-- One cell of the last period has a fifth more deaths.
WITH shocked AS (
  SELECT period, age, deaths * (1 + 0.2 * ((period, age) = (2014, 70))::int) AS deaths, exposure
  FROM steady
  WHERE period < 2015),
fit AS (
  SELECT surface_fit(surface_agg(period, age, deaths, exposure), 'apc') AS model
  FROM shocked)
SELECT verify('an observed jump-off keeps the last residuals',
  max(miss(from_observed.rate / from_fitted.rate, latest.observed_rate / latest.rate)), 1e-10)
FROM fit, forecast(model, 3) AS from_fitted
JOIN forecast(model, 3, jump_off => 'observed') AS from_observed USING (period, age)
JOIN fitted(model) AS latest ON (latest.period, latest.age) = (2014, from_fitted.age);

WITH worse AS (SELECT surface_agg(period, age, 2 * deaths, exposure) AS doubled FROM steady WHERE period < 2005)
SELECT DISTINCT status
FROM past, worse, forecast(relational_fit(doubled, seen));

-- Brass's alpha falls by 0.03 a period, and beta is 1.1. This gives the cumulative hazard from the standard's.
CREATE FUNCTION pg_temp.related(hazard float8, period int) RETURNS float8
RETURN CASE WHEN hazard > 0 THEN ln(1 + exp(-0.03 * period + 1.1 * ln(exp(hazard) - 1))) ELSE 0 END;

WITH standard AS (
  SELECT age, rate, sum(rate) OVER (ORDER BY age) - rate AS hazard
  FROM generate_series(0, 79) AS age, typical_rate(age) AS rate),
truth AS (
  SELECT period, age, 1e6 * (pg_temp.related(hazard + rate, period) - pg_temp.related(hazard, period)) AS deaths
  FROM standard, generate_series(1, 10) AS period),
first_half AS (
  SELECT surface_agg(period, numrange(age, age + 1), deaths, 1e6) AS seen
  FROM truth
  WHERE period <= 5)
SELECT verify('Brass''s parameters are extrapolated', max(miss(rate, deaths / 10)), 1e-6)
FROM first_half, forecast(brass_fit(seen, typical_schedule(1)), 5)
LEFT JOIN truth USING (period, age);

-- One group's mortality has fallen faster than the other's.
CREATE TEMP TABLE two AS
SELECT g, surface_agg(period, age, 1e6 * typical_rate(age) * risk, 1e6) AS surface
FROM generate_series(0, 1) AS g, generate_series(1, 20) AS period, generate_series(30, 90, 5) AS age,
  exp(0.3 * g - (0.03 - 0.015 * g) * period + 0.01 * normal(period * 2 + g, 3)) AS risk
GROUP BY g;

CREATE TEMP VIEW together AS SELECT group_surfaces_agg(g, surface) AS surfaces FROM two;

WITH fit (kind, model) AS (
  SELECT 'separate', surface_fit(surface) FROM two
  UNION ALL
  SELECT 'coherent', model FROM together, li_lee_fit(surfaces)),
far_ahead AS (
  SELECT kind, ln(max(rate) / min(rate)) AS log_ratio
  FROM fit, forecast(model, 200, simulations => 0)
  WHERE (period, age) = (220, 60)
  GROUP BY kind)
SELECT verify('separate forecasts drift apart', log_ratio > 3)
FROM far_ahead
WHERE kind = 'separate'
UNION ALL
SELECT verify('coherent ones return to the mean gap', gap(log_ratio, 0.3 + 0.015 * 10.5), 0.01)
FROM far_ahead
WHERE kind = 'coherent';

CREATE TEMP TABLE outlook AS
SELECT found.*
FROM together, forecast_inequality(surfaces, 10) AS found
WHERE period = 30;

WITH group_rate AS (
  SELECT grp, (sdr(age, rate, 1e5, standard_population('ESP2013', 30))).value
  FROM together, li_lee_fit(surfaces), forecast(model, 10)
  WHERE period = 30
  GROUP BY grp)
SELECT verify('forecast inequality is that of the groups'' forecasts',
  miss(gini_agg(value, 1), (SELECT value FROM outlook WHERE measure = 'gini'))
    + miss(max(value), (SELECT value FROM outlook WHERE (measure, grp) = ('group_sdr', '1'))),
  1e-10)
FROM group_rate;

SELECT measure, grp, lower < value AND value < upper FROM outlook;
SELECT DISTINCT status FROM forecast_inequality((SELECT group_surfaces_agg(g, surface) FROM two WHERE g = 0));
