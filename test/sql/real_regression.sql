\i test/plain.sql
WITH fit AS (SELECT poisson_fit(deaths, population, e, 'factor(age) + factor(year) + factor(decile) + sex') AS m FROM england AS e),
ours AS (SELECT CASE term WHEN '(intercept)' THEN '(Intercept)' WHEN 'sex' THEN term || category ELSE format('factor(%s)%s', term, category) END AS term, estimate, se FROM fit, coefficients(m)
         UNION ALL SELECT 'deviance', (m).deviance, NULL FROM fit UNION ALL SELECT 'aic', (m).aic, NULL FROM fit)
SELECT verify('poisson_fit matches glm', max(miss(o.estimate, r.estimate)), 1e-9), verify('and its errors', max(miss(o.se, r.se)) FILTER (WHERE r.se IS NOT NULL), 1e-6)
FROM reference.poisson AS r LEFT JOIN ours AS o USING (term);

WITH fit AS (SELECT gompertz_fit(entry_age, exit_age, died, s, 'sex + marital + region') AS m FROM sundsvall AS s),
ours AS (SELECT CASE term WHEN '(intercept)' THEN 'log(level)' WHEN 'slope' THEN 'rate' ELSE term || category END AS term, estimate, se FROM fit, coefficients(m)
         UNION ALL SELECT 'log_likelihood', (m).log_likelihood, NULL FROM fit)
SELECT verify('gompertz_fit matches eha', max(miss(o.estimate, r.estimate)), 1e-6), verify('and its errors', max(miss(o.se, r.se)) FILTER (WHERE r.se IS NOT NULL AND term NOT IN ('rate', 'log(level)')), 1e-5),
       -- eha's errors of these two are 0.1% below those of R's optimHess on the same likelihood.
       verify('and optimHess', gap(max(o.se) FILTER (WHERE term = 'rate'), 0.002999071) + gap(max(o.se), 0.22098006), 1e-7),
       verify('at a likelihood no lower', bool_and(o.estimate >= r.estimate - 1e-8) FILTER (WHERE term = 'log_likelihood'))
FROM reference.gompertz AS r LEFT JOIN ours AS o USING (term);

-- The back-test in doc/projections.md: mean absolute percentage error, that of carrying 2010 forward, and coverage.
WITH fit AS (SELECT sex, trend_fit(year, age / 5 * 5, deaths, population, e, 'factor(decile)') AS m FROM england AS e WHERE year <= 2010 GROUP BY sex),
rates AS (SELECT sex, year, decile::text AS grp, sum(population) AS size, (sdr(age, deaths, population, standard_population('ESP2013', to_age => 75))).value FROM england GROUP BY sex, year, ROLLUP (decile)),
seen AS (SELECT sex, year, CASE WHEN grp IS NULL THEN 'sdr' ELSE 'group_sdr' END AS measure, coalesce(grp, '') AS grp, value FROM rates
         UNION ALL SELECT sex, year, 'gini', '', gini_agg(value, size) FROM rates WHERE grp IS NOT NULL GROUP BY 1, 2
         UNION ALL SELECT sex, year, 'aid', '', aid_agg(value, size) FROM rates WHERE grp IS NOT NULL GROUP BY 1, 2)
SELECT p.measure, count(*), round(100 * avg(miss(p.value, now.value))::numeric, 1), round(100 * avg(miss(base.value, now.value))::numeric, 1), round(100 * avg((now.value BETWEEN lower AND upper)::int))
FROM fit, project_indicators(m, '{2011,2012,2013,2014,2015,2016}', standard_population('ESP2013', to_age => 75)) AS p, seen AS now, seen AS base
WHERE (now.sex, now.year, now.measure, now.grp) = (fit.sex, period, p.measure, coalesce(p.grp, '')) AND (base.sex, base.year, base.measure, base.grp) = (now.sex, 2010, now.measure, now.grp) GROUP BY 1 ORDER BY 1;
