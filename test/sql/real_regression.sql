\i test/plain.sql

-- R's glm, with our terms under its names.
WITH fit AS (
  SELECT poisson_fit(deaths, population, england, 'factor(age) + factor(year) + factor(decile) + sex') AS model
  FROM england),
ours (term, estimate, se) AS (
  SELECT
    CASE term
      WHEN '(intercept)' THEN '(Intercept)'
      WHEN 'sex' THEN term || category
      ELSE format('factor(%s)%s', term, category)
    END,
    estimate, se
  FROM fit, coefficients(model)
  UNION ALL SELECT 'deviance', (model).deviance, NULL FROM fit
  UNION ALL SELECT 'aic', (model).aic, NULL FROM fit)
SELECT verify('poisson_fit matches glm', max(miss(ours.estimate, glm.estimate)), 1e-9),
  verify('and its errors', max(miss(ours.se, glm.se)) FILTER (WHERE glm.se IS NOT NULL), 1e-6)
FROM reference.poisson AS glm
LEFT JOIN ours USING (term);

-- R's eha, likewise.
WITH fit AS (
  SELECT gompertz_fit(entry_age, exit_age, died, sundsvall, 'sex + marital + region') AS model
  FROM sundsvall),
ours (term, estimate, se) AS (
  SELECT CASE term WHEN '(intercept)' THEN 'log(level)' WHEN 'slope' THEN 'rate' ELSE term || category END,
    estimate, se
  FROM fit, coefficients(model)
  UNION ALL SELECT 'log_likelihood', (model).log_likelihood, NULL FROM fit)
SELECT verify('gompertz_fit matches eha', max(miss(ours.estimate, eha.estimate)), 1e-6),
  verify('and its errors',
    max(miss(ours.se, eha.se)) FILTER (WHERE eha.se IS NOT NULL AND term NOT IN ('rate', 'log(level)')), 1e-5),
  -- eha's errors of these two are 0.1% below those of R's optimHess on the same likelihood.
  verify('and optimHess',
    gap(max(ours.se) FILTER (WHERE term = 'rate'), 0.002999071) + gap(max(ours.se), 0.22098006), 1e-7),
  verify('at a likelihood no lower',
    bool_and(ours.estimate >= eha.estimate - 1e-8) FILTER (WHERE term = 'log_likelihood'))
FROM reference.gompertz AS eha
LEFT JOIN ours USING (term);

-- The back-test in doc/projections.md: mean absolute percentage error, that of carrying 2010 forward, and coverage.
WITH fit AS (
  SELECT sex, jump_off, trend_fit(year, age / 5 * 5, deaths, population, england, 'factor(decile)') AS model
  FROM england, generate_series(2006, 2014, 2) AS jump_off
  WHERE year <= jump_off
  GROUP BY sex, jump_off),
projected AS (
  SELECT sex, jump_off, period AS year, measure, coalesce(grp, '') AS grp, value, lower, upper
  FROM fit,
    project_indicators(model, ARRAY(SELECT generate_series(jump_off + 1, 2016)),
      standard_population('ESP2013', to_age => 75))),
rates AS (
  SELECT sex, year, decile, sum(population) AS size,
    (sdr(age, deaths, population, standard_population('ESP2013', to_age => 75))).value
  FROM england
  GROUP BY sex, year, ROLLUP (decile)),
by_decile AS (
  SELECT * FROM rates WHERE decile IS NOT NULL),
seen (sex, year, measure, grp, value) AS (
  SELECT sex, year, 'sdr', '', value FROM rates WHERE decile IS NULL
  UNION ALL SELECT sex, year, 'group_sdr', decile::text, value FROM by_decile
  UNION ALL SELECT sex, year, 'gini', '', gini_agg(value, size) FROM by_decile GROUP BY sex, year
  UNION ALL SELECT sex, year, 'aid', '', aid_agg(value, size) FROM by_decile GROUP BY sex, year)
SELECT measure, count(*),
  round(100 * avg(miss(projected.value, outcome.value))::numeric, 1),
  round(100 * avg(miss(carried.value, outcome.value))::numeric, 1),
  round(100 * avg((outcome.value BETWEEN lower AND upper)::int))
FROM projected
JOIN seen AS outcome USING (sex, year, measure, grp)
JOIN seen AS carried USING (sex, measure, grp)
WHERE carried.year = jump_off
GROUP BY measure
ORDER BY measure;
