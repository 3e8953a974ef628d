\i test/plain.sql

-- Worlds in which k is a random walk with drift: 12 periods are seen, and the 17th is forecast.
CREATE TEMP TABLE world AS SELECT run, period, age, 1e9 * exp(-4 + age / 40.0 + (1.5 - age / 100.0) * k) AS deaths, 1e9::float8 AS exposure
FROM (SELECT run, period, sum(0.03 * normal(run * 100 + period, 1) - 0.02) OVER (PARTITION BY run ORDER BY period) AS k
  FROM generate_series(1, 1000) AS run, generate_series(1, 17) AS period) AS w, unnest('{0,40,85}'::int[]) AS age;
CREATE TEMP TABLE fit AS SELECT run, surface_agg(period, age, deaths, exposure) FILTER (WHERE period <= 12) AS s,
  schedule_agg(age, deaths, exposure) FILTER (WHERE period = 17) AS future FROM world GROUP BY run;
SELECT verify('limits of rates cover, with the drift''s uncertainty: ' || model,
  gap(avg((1e5 * (future).deaths[2] / 1e9 BETWEEN lower AND upper)::int), 0.95), 0.02)
FROM fit, unnest('{lee_carter,cbd}'::text[]) AS model, forecast(surface_fit(s, model), 5, seed => run, simulations => 400) WHERE (period, age) = (17, 40) GROUP BY model ORDER BY model;
SELECT verify('limits of ' || measure || ' cover', gap(avg((CASE measure WHEN 'sdr' THEN (standardize(future, 'ESP2013')).value
  ELSE (life_expectancy(future)).value END BETWEEN lower AND upper)::int), 0.95), 0.02)
FROM fit, forecast_indicators(surface_fit(s), 5, seed => run, simulations => 200) WHERE period = 17 AND measure IN ('sdr', 'life_expectancy') GROUP BY measure ORDER BY measure;

-- One walk has a closed form: Student's t with 10 degrees of freedom is 2.228139.
WITH step AS (SELECT ln(deaths) - lag(ln(deaths)) OVER (ORDER BY period) AS change, period, deaths FROM world WHERE (run, age) = (1, 40) AND period <= 12),
walk AS (SELECT max(deaths) FILTER (WHERE period = 12) / 1e4 * exp(5 * avg(change)) AS centre, 2.228139 * stddev(change) * sqrt(5 + 25 / 11.0) AS margin FROM step)
SELECT verify('the centre follows the drift', miss(rate, centre), 1e-8), verify('and the limits are Student''s', miss(ln(upper / rate), margin) + miss(ln(rate / lower), margin), 0.03)
FROM walk, fit, forecast(surface_fit(s), 5, simulations => 100000) WHERE (run, period, age) = (1, 17, 40);

-- A steady fall of 2% a year is a period trend, a cohort trend or both. Every model must carry it on.
CREATE TEMP TABLE steady AS SELECT period, age, 1e6 * exp(-10 + 0.1 * age - 0.02 * (period - 2000)) AS deaths, 1e6::float8 AS exposure
FROM generate_series(2000, 2060) AS period, generate_series(60, 90) AS age;
CREATE TEMP TABLE past AS SELECT surface_agg(period, age, deaths, exposure) AS s FROM steady WHERE period < 2015 AND period <> 2007;
SELECT verify(model || ' carries a steady fall on', max(miss(rate, deaths / 10)), 1e-6)
FROM past, unnest('{age_cohort,apc,cbd,lee_carter,plat}'::text[]) AS model, forecast(surface_fit(s, model, 2), 10, simulations => 0) LEFT JOIN steady USING (period, age)
GROUP BY model ORDER BY model;
SELECT verify(measure || ' is that of the true rates', miss(value, CASE measure
    WHEN 'sdr' THEN (SELECT (sdr(age, deaths, exposure, standard_population('ESP2013', 60))).value FROM steady WHERE period = 2020)
    ELSE (SELECT (life_expectancy(schedule_agg(age, deaths, exposure))).value FROM steady WHERE period = 2020 + (age - 60) * (measure LIKE 'cohort%')::int) END), 1e-7), status
FROM past, forecast_indicators(surface_fit(s), 6) WHERE period = 2020;
SELECT measure, status FROM past, forecast_indicators(surface_fit(cut_surface(s, 62, 83)), 1);

CREATE TEMP TABLE shocked AS SELECT surface_fit(surface_agg(period, age, deaths * (1 + 0.2 * ((period, age) = (2014, 70))::int), exposure), 'apc') AS m FROM steady WHERE period < 2015;
SELECT verify('an observed jump-off keeps the last residuals', max(miss(o.rate / f.rate, l.observed_rate / l.rate)), 1e-10)
FROM shocked, forecast(m, 3) AS f JOIN forecast(m, 3, jump_off => 'observed') AS o USING (period, age) JOIN fitted(m) AS l ON (l.period, l.age) = (2014, f.age);
SELECT status FROM past, forecast(relational_fit((SELECT surface_agg(period, age, 2 * deaths, exposure) FROM steady WHERE period < 2005), s));

-- Brass's alpha falls by 0.03 a period, and beta is 1.1.
CREATE TEMP TABLE brass AS SELECT period, age, 1e6 * (ln(1 + exp(alpha + 1.1 * ln(exp(h + rate) - 1))) - CASE WHEN age > 0 THEN ln(1 + exp(alpha + 1.1 * ln(exp(h) - 1))) ELSE 0 END) AS deaths
FROM (SELECT age, typical_rate(age) AS rate, sum(typical_rate(age)) OVER (ORDER BY age) - typical_rate(age) AS h FROM generate_series(0, 79) AS age) AS s,
  generate_series(1, 10) AS period, LATERAL (SELECT -0.03 * period AS alpha) AS a;
SELECT verify('Brass''s parameters are extrapolated', max(miss(rate, deaths / 10)), 1e-6)
FROM forecast(brass_fit((SELECT surface_agg(period, numrange(age, age + 1), deaths, 1e6) FROM brass WHERE period <= 5), typical_schedule(1)), 5) LEFT JOIN brass USING (period, age);

-- One group's mortality has fallen faster than the other's.
CREATE TEMP TABLE two AS SELECT g, surface_agg(period, age, 1e6 * typical_rate(age) * exp(0.3 * g - (0.03 - 0.015 * g) * period + 0.01 * normal(period * 2 + g, 3)), 1e6) AS s
FROM generate_series(0, 1) AS g, generate_series(1, 20) AS period, generate_series(30, 90, 5) AS age GROUP BY g;
WITH gaps AS (SELECT kind, period, ln(max(rate) / min(rate)) AS gap FROM (
    SELECT 'separate' AS kind, surface_fit(s) AS model FROM two UNION ALL SELECT 'coherent', model FROM li_lee_fit((SELECT group_surfaces_agg(g, s) FROM two))) AS m,
  forecast(model, 200, simulations => 0) WHERE age = 60 GROUP BY kind, period)
SELECT verify('separate forecasts drift apart', gap > 3) FROM gaps WHERE (kind, period) = ('separate', 220)
UNION ALL SELECT verify('coherent ones return to the mean gap', gap(gap, 0.3 + 0.015 * 10.5), 0.01) FROM gaps WHERE (kind, period) = ('coherent', 220);
CREATE TEMP TABLE outlook AS SELECT * FROM forecast_inequality((SELECT group_surfaces_agg(g, s) FROM two), 10) WHERE period = 30;
WITH rates AS (SELECT grp, (sdr(age, rate, 1e5, standard_population('ESP2013', 30))).value
  FROM li_lee_fit((SELECT group_surfaces_agg(g, s) FROM two)), forecast(model, 10) WHERE period = 30 GROUP BY grp)
SELECT verify('forecast inequality is that of the groups'' forecasts', miss(gini_agg(value, 1), (SELECT value FROM outlook WHERE measure = 'gini'))
  + miss(max(value), (SELECT value FROM outlook WHERE (measure, grp) = ('group_sdr', '1'))), 1e-10) FROM rates;
SELECT measure, grp, lower < value AND value < upper FROM outlook;
SELECT status FROM forecast_inequality((SELECT group_surfaces_agg(g, s) FROM two WHERE g = 0));
