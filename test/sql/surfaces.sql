\i test/plain.sql

-- Known terms that meet each model's constraints; the cohort terms are made free of a quadratic by least squares.
CREATE TEMP TABLE a AS SELECT age, ln(typical_rate(age)) AS a, (40 - (age - 60) + 3 * sin(age)) / sum(40 - (age - 60) + 3 * sin(age)) OVER () AS b,
  69.5 - age AS youth FROM generate_series(60, 79) AS age;
CREATE TEMP TABLE k AS SELECT period, k - avg(k) OVER () AS k, k2 - avg(k2) OVER () AS k2, k3 - avg(k3) OVER () AS k3
FROM (SELECT period, 0.02 * (2000 - period) + 0.05 * normal(period, 1) AS k, 0.002 * normal(period, 2) AS k2, 0.002 * normal(period, 3) AS k3
  FROM generate_series(1990, 2014) AS period) AS t;
CREATE TEMP TABLE g AS SELECT cohort, g - sum(g * x) OVER () / sum(x * x) OVER () * x - sum(g * xx) OVER () / sum(xx * xx) OVER () * xx - avg(g) OVER () AS g
FROM (SELECT cohort, 0.1 * sin(cohort / 2.0) AS g, cohort - 1932.5 AS x, (cohort - 1932.5) ^ 2 - avg((cohort - 1932.5) ^ 2) OVER () AS xx
  FROM generate_series(1911, 1954) AS cohort) AS t;
CREATE TEMP TABLE truth AS SELECT model, period, age, exp(log_rate) AS rate
FROM a, k, g, LATERAL (VALUES ('age_cohort', a + g), ('lee_carter', a + 20 * b * k), ('renshaw_haberman', a + 20 * b * k + g), ('apc', a + k + g),
  ('plat', a + k + k2 * youth + k3 * greatest(youth, 0) + g), ('cbd', k - 4 - (0.1 + k2) * youth)) AS m(model, log_rate)
WHERE cohort = period - age;
CREATE TEMP TABLE terms AS SELECT 'a' AS term, age::text AS category, a AS value FROM a UNION ALL SELECT 'b', age::text, b FROM a
  UNION ALL SELECT 'cohort', cohort::text, g FROM g
  UNION ALL SELECT term, period::text, value FROM k, LATERAL (VALUES ('k', k), ('k1', k), ('k2', k2), ('k3', k3)) AS v(term, value);
CREATE FUNCTION pg_temp.true_term(model text, term text, value float8) RETURNS float8 RETURN CASE
  WHEN model = 'cbd' THEN value + CASE term WHEN 'k1' THEN -4 ELSE 0.1 END
  WHEN term = 'k' AND model <> 'apc' THEN 20 * value ELSE value END;

-- With cells missing, and one without exposure.
CREATE TEMP TABLE exact AS SELECT model, surface_fit(surface_agg(period, age, 1e5 * rate, 1e5 * ((period, age) <> (2000, 70))::int), model) AS m
FROM truth WHERE (period * 7 + age) % 23 <> 0 GROUP BY model;
SELECT verify(model || ' recovers its terms and rates', max(gap(estimate, pg_temp.true_term(model, term, value)))
  + (SELECT max(miss(f.rate, 1e5 * t.rate)) FROM fitted(m) AS f JOIN truth AS t USING (period, age) WHERE t.model = e.model), 1e-6)
FROM exact AS e, coefficients(m) LEFT JOIN terms USING (term, category) GROUP BY model, m ORDER BY model;

SELECT verify(model || ': limits cover the true terms', gap(avg((pg_temp.true_term(model, term, value) BETWEEN lower AND upper)::int), 0.95), 0.025)
FROM (SELECT model, surface_fit(surface_agg(period, age, poisson(3e6 * rate, run * 10000 + (period - 1990) * 100 + age, 1), 3e6), model) AS m
  FROM truth, generate_series(1, 60) AS run GROUP BY model, run) AS f, coefficients(m) JOIN terms USING (term, category) GROUP BY model ORDER BY model;

CREATE TEMP TABLE cell AS SELECT period, age, period - age AS cohort, poisson(2000 * rate, period * 100 + age, 2) AS deaths, 2000.0::float8 AS exposure
FROM truth WHERE model = 'apc';
CREATE TEMP TABLE noisy AS SELECT surface_agg(period, age, deaths, exposure) AS s FROM cell;
SELECT verify('apc is a Poisson regression', miss(m.deviance, (p).deviance) + miss(m.aic, (p).aic) + gap(m.bic - m.aic, m.rank * (ln(500) - 2))
  + miss((SELECT sum(residual ^ 2) FROM fitted(m)), m.deviance), 1e-8)
FROM noisy, surface_fit(s, 'apc') AS m, (SELECT poisson_fit(deaths, exposure, c, 'factor(age) + factor(period) + factor(cohort)') AS p FROM cell AS c) AS r;
SELECT observations, status FROM noisy, surface_fit(s, 'apc', min_cohort_cells => 3);
SELECT (surface_fit(surface_agg(period, age, nullif(deaths * (age > 60)::int, 40), exposure))).status FROM cell;
SELECT (surface_fit(cut_surface(s, from_period => 2013))).status, (surface_fit(cut_surface(s, 60, 62), 'plat')).status, (surface_fit(NULL)).status FROM noisy;
SELECT error_of($$SELECT surface_fit(surface_agg(period, age / 5 * 5, deaths, exposure), 'apc') FROM cell$$), error_of($$SELECT surface_fit(s, 'lee') FROM noisy$$),
  error_of($$SELECT surface_ratio(s, (SELECT surface_agg(period, age / 5 * 5, deaths, exposure) FROM cell)) FROM noisy$$);

CREATE TEMP TABLE standard AS SELECT surface_agg(period, age, 1e5 * rate, 1e5) AS s FROM truth WHERE model = 'plat';
SELECT verify('relational_fit recovers k and r', max(gap(estimate, CASE term WHEN 'k' THEN 20 * value + 5 ELSE value END)), 1e-6)
FROM standard, coefficients(relational_fit((SELECT surface_agg(period, age, 1e5 * rate * exp((20 * k + 5) * b), 1e5)
  FROM truth JOIN a USING (age) JOIN k USING (period) WHERE model = 'plat'), s)) AS c
LEFT JOIN (SELECT translate(term, 'b', 'r') AS term, category, value FROM terms) AS t USING (term, category);
WITH trial AS (SELECT period, age, deaths AS d, deaths / (1 - exp(-deaths / exposure)) AS n, rate / 1e5 AS mu, 1 - exp(-rate / 1e5) AS q
  FROM noisy, standard, fitted(relational_fit(noisy.s, standard.s)))
SELECT verify('and maximises the binomial likelihood', max(abs(score)), 1e-4)
FROM (SELECT sum(mu * (d / q - n) * estimate) AS score FROM trial JOIN (SELECT c.* FROM noisy, standard, coefficients(relational_fit(noisy.s, standard.s)) AS c) AS c
  ON (term, category) = ('k', period::text) GROUP BY age) AS s;

-- Best practice: b is lower at even ages; the tiny population has no deaths, and holds the record only with no minimum.
CREATE TEMP TABLE three AS SELECT g, surface_agg(2000, numrange(age, age + 1), deaths, exposure) AS s FROM generate_series(0, 2) AS age,
  LATERAL (VALUES ('a', 20 - 8 * age, 1000), ('b', 16 + 20 * (age % 2) - 6 * age, 1000), ('tiny', 0, 10)) AS v(g, deaths, exposure) GROUP BY g;
SELECT age, holder, round(qx::numeric, 6), round(rate::numeric, 2), status FROM best_practice((SELECT best_practice_agg(g, s) FROM three));
SELECT (best_practice_agg(g, s, 0)).holders, (best_practice_agg(g, s, 1)).holders FROM three;
SELECT age, cause, deaths, round(share::numeric, 4) FROM leading_causes((SELECT group_surfaces_agg(g, s) FROM three));
SELECT age, cause, status FROM leading_causes((SELECT group_surfaces_agg(c, 2000, age, deaths, 1) FROM (VALUES ('a', 0, 0), ('a', 1, NULL), ('b', 1, 3), ('b', 2, 1)) AS v(c, age, deaths)));
-- Wilson's limits for 20 of 36 are 0.39581 and 0.70459.
SELECT verify('a ratio has Wilson''s limits', gap(value, 1.25) + gap(lower / (1 + lower), 0.39581) + gap(upper / (1 + upper), 0.70459), 2e-5)
FROM three AS a, three AS b, surface_ratio(a.s, b.s) WHERE (a.g, b.g, age) = ('a', 'b', 0);
SELECT DISTINCT b.g, value, lower, upper > 0, status FROM three AS a, three AS b, surface_ratio(a.s, b.s) WHERE a.g = 'tiny' AND b.g <> 'b' ORDER BY 1;
