\i test/plain.sql
-- Finnish men, simulated from the printed coefficients and shares, with the vanguard's mortality falling by 2.5% a year.
CREATE TEMP TABLE finn AS
SELECT e.period, age, e.level AS education, m.level AS marital, exposure,
       poisson(exposure * typical_rate(age + 2) * exp(e.beta + m.beta - 0.025 * (e.period - 1971)), row_number() OVER (ORDER BY e.period, age, e.level, m.level), 1) AS deaths
FROM (SELECT * FROM finland_coefficients JOIN finland_composition USING (sex, factor, level, period) WHERE factor = 'education') AS e
JOIN (SELECT * FROM finland_coefficients JOIN finland_composition USING (sex, factor, level, period) WHERE factor = 'marital') AS m USING (sex, period),
     generate_series(30, 90, 5) AS age, LATERAL (SELECT 500 * e.percent * m.percent AS exposure) AS x WHERE sex = 'male';
CREATE TEMP TABLE fit AS SELECT trend_fit(period, age, deaths, exposure, f, $$factor(education, ref = 'H') + factor(marital, ref = 'M')$$) AS m FROM finn AS f;
SELECT (m).vanguard, (m).status FROM fit;
SELECT verify('coefficients come back', max(gap(estimate, beta) / se), 3.5), verify('with the printed trends', max(gap(t.trend_intercept, p.trend_intercept) + gap(t.trend_slope, p.trend_slope)), 0.005)
FROM finland_coefficients AS p LEFT JOIN (SELECT t.* FROM fit, coefficient_trends(m, unit => 5) AS t) AS t ON (t.term, t.category, t.period) = (p.factor, p.level, p.period) WHERE sex = 'male' AND beta > 0;
SELECT verify('shares come back', max(gap(share, percent / 100)), 0.002)
FROM finland_composition LEFT JOIN (SELECT period, left(grp, 1) AS level, sum(share) AS share FROM fit, project_rates(m, '{1971,1976,1981,1986,1991,1996}') WHERE age = 50 GROUP BY 1, 2) AS s USING (period, level)
WHERE sex = 'male' AND factor = 'education';
SELECT verify('a period''s coefficients are those of poisson_fit', max(gap(t.estimate, c.estimate) + gap(t.se, c.se)), 1e-9)
FROM coefficients((SELECT poisson_fit(deaths, exposure, f, $$factor(age) + education + factor(marital, ref = 'M')$$) FROM finn AS f WHERE period = 1981)) AS c
LEFT JOIN (SELECT t.* FROM fit, coefficient_trends(m) AS t WHERE period = 1981) AS t ON (t.term, t.category) IS NOT DISTINCT FROM (c.term, c.category);
SELECT verify('the slope of a coefficient is that of least squares', gap(min(c.estimate), regr_slope(t.estimate, t.period)), 1e-12)
FROM fit, coefficients(m) AS c JOIN coefficient_trends(m) AS t USING (term, category) WHERE category = 'L';

CREATE TEMP TABLE future AS
SELECT scenario, p.* FROM fit, unnest('{continued,frozen_inequality,frozen_composition,frozen_both}'::text[]) AS scenario, project_indicators(m, '{1996,2026}', scenario => scenario) AS p;
CREATE FUNCTION pg_temp.at(s text, m text, t int) RETURNS float8 LANGUAGE sql AS 'SELECT value FROM future WHERE (scenario, measure, period) = (s, m, t)';
SELECT verify('widening inequality holds back the fall', pg_temp.at('continued', 'sdr', 2026) BETWEEN 1.2 * pg_temp.at('frozen_inequality', 'sdr', 2026) AND pg_temp.at('continued', 'sdr', 1996));
SELECT verify('with both frozen, relative inequality stays', gap(pg_temp.at('frozen_both', 'gini', 2026), pg_temp.at('continued', 'gini', 1996)) + gap(pg_temp.at('frozen_both', 'par', 2026), pg_temp.at('continued', 'par', 1996)), 1e-12);
SELECT verify('every indicator has limits', count(DISTINCT measure) = 8 AND bool_and(coalesce(value BETWEEN lower AND upper AND status IS NULL, false))) FROM future;
SELECT verify('indicators follow from the projected rates', miss((sdr(age, share * rate / 1e5, share, standard_population('ESP2013', 30))).value, pg_temp.at('continued', 'sdr', 2026))
              + miss((life_expectancy(schedule_agg(age, share * rate / 1e5, share))).value, pg_temp.at('continued', 'life_expectancy', 2026)), 1e-12) FROM fit, project_rates(m, '{2026}');
SELECT verify('shares that reach zero stay there, and sum to one', min(least_share) = 0 AND max(gap(total, 1)) < 1e-12)
FROM (SELECT min(share) AS least_share, sum(share) AS total FROM fit, project_rates(m, '{2040,2080}') GROUP BY period, age) AS s;
SELECT period, round(((max(rate) FILTER (WHERE grp = 'L:D') / min(rate) - 1) / first_value(max(rate) FILTER (WHERE grp = 'L:D') / min(rate) - 1) OVER (ORDER BY period))::numeric, 6)
FROM fit, project_rates(m, '{1996,2006,2016,2026}', 'closing_gaps', target_share => 0.5, target_period => 2016) WHERE age = 50 GROUP BY period;
SELECT verify('naming age in the terms changes nothing', (trend_fit(period, age, deaths, exposure, f, $$factor(age) + factor(education, ref = 'H') + factor(marital, ref = 'M')$$)).log_rates = (SELECT (m).log_rates FROM fit)) FROM finn AS f;

-- Known lines with yearly shocks, at uneven periods: 95% prediction limits should hold the next period's rate.
WITH world AS (SELECT run, period, g, age, 1e4 * exp(-4 - 0.02 * period + 0.3 * g + 0.03 * normal(run * 100 + period, 1) + 0.02 * g * normal(run * 100 + period, 2)) AS deaths, 1e4 AS exposure
               FROM generate_series(1, 1000) AS run, unnest('{0,1,3,4,7,8,12}'::int[]) AS period, generate_series(0, 1) AS g, unnest('{0,85}'::int[]) AS age)
SELECT verify('prediction limits cover', gap(avg((truth BETWEEN lower AND upper)::int), 0.95), 0.02)
FROM (SELECT trend_fit(period, age, deaths, exposure, w, 'factor(g)') FILTER (WHERE period < 12) AS m, (sdr(age, deaths, exposure, 'ESP2013') FILTER (WHERE period = 12)).value AS truth FROM world AS w GROUP BY run) AS f,
     project_indicators(m, '{12}', 'ESP2013') WHERE measure = 'sdr';

SELECT value, status FROM project_indicators((SELECT trend_fit(period, age, deaths, exposure, f, 'education') FROM finn AS f WHERE period = 1971), '{2000}');
SELECT (trend_fit(period, numrange(age, age + 5), deaths, exposure, f, 'education + marital')).status FROM finn AS f WHERE (period, education, marital) <> (1981, 'H', 'W');
SELECT error_of($$SELECT project_rates(m, '{2000}', 'frozen_both', 1990) FROM fit$$), error_of($$SELECT project_rates(m, '{2000}', 'closing_gaps') FROM fit$$);
