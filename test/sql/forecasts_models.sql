\i test/plain.sql

-- Known terms that meet each model's constraints: b sums to one, and each k to zero.
CREATE TEMP TABLE by_age AS
SELECT age, ln(typical_rate(age)) AS a, loading / sum(loading) OVER () AS b, 69.5 - age AS youth
FROM generate_series(60, 79) AS age, LATERAL (SELECT 40 - (age - 60) + 3 * sin(age) AS loading) AS raw;

CREATE TEMP TABLE by_period AS
WITH raw AS (
  SELECT period,
    0.02 * (2000 - period) + 0.05 * normal(period, 1) AS k,
    0.002 * normal(period, 2) AS k2,
    0.002 * normal(period, 3) AS k3
  FROM generate_series(1990, 2014) AS period)
SELECT period, k - avg(k) OVER () AS k, k2 - avg(k2) OVER () AS k2, k3 - avg(k3) OVER () AS k3
FROM raw;

-- The cohort terms are made free of a quadratic by least squares, on orthogonal polynomials.
CREATE TEMP TABLE by_cohort AS
WITH raw AS (
  SELECT cohort, 0.1 * sin(cohort / 2.0) AS wave,
    cohort - 1932.5 AS linear,
    (cohort - 1932.5) ^ 2 - avg((cohort - 1932.5) ^ 2) OVER () AS square
  FROM generate_series(1911, 1954) AS cohort),
quadratic AS (
  SELECT avg(wave) AS mean,
    sum(wave * linear) / sum(linear * linear) AS slope,
    sum(wave * square) / sum(square * square) AS bend
  FROM raw)
SELECT cohort, wave - slope * linear - bend * square - mean AS g
FROM raw, quadratic;

CREATE TEMP TABLE truth AS
SELECT model, period, age, exp(log_rate) AS rate
FROM by_age, by_period, by_cohort, LATERAL (VALUES
  ('age_cohort', a + g),
  ('lee_carter', a + 20 * b * k),
  ('renshaw_haberman', a + 20 * b * k + g),
  ('apc', a + k + g),
  ('plat', a + k + k2 * youth + k3 * greatest(youth, 0) + g),
  ('cbd', k - 4 - (0.1 + k2) * youth)
) AS formula(model, log_rate)
WHERE cohort = period - age;

-- The same terms, under the names that coefficients gives them.
CREATE TEMP TABLE terms (term, category, value) AS
SELECT 'a', age::text, a FROM by_age
UNION ALL SELECT 'b', age::text, b FROM by_age
UNION ALL SELECT 'cohort', cohort::text, g FROM by_cohort
UNION ALL SELECT 'k', period::text, k FROM by_period
UNION ALL SELECT 'k1', period::text, k FROM by_period
UNION ALL SELECT 'k2', period::text, k2 FROM by_period
UNION ALL SELECT 'k3', period::text, k3 FROM by_period;

-- Some of the formulas above shift or scale a term.
CREATE FUNCTION pg_temp.true_term(model text, term text, value float8) RETURNS float8 RETURN CASE
  WHEN model = 'cbd' THEN value + CASE term WHEN 'k1' THEN -4 ELSE 0.1 END
  WHEN term = 'k' AND model <> 'apc' THEN 20 * value
  ELSE value
END;

-- With cells missing, and one without exposure.
WITH holed AS (
  SELECT model, period, age, 1e5 * rate AS deaths, 1e5 * ((period, age) <> (2000, 70))::int AS exposure
  FROM truth
  WHERE (period * 7 + age) % 23 <> 0),
exact AS (
  SELECT model, surface_fit(surface_agg(period, age, deaths, exposure), model) AS fit
  FROM holed
  GROUP BY model),
in_terms AS (
  SELECT model, max(gap(estimate, pg_temp.true_term(model, term, value))) AS error
  FROM exact, coefficients(fit)
  LEFT JOIN terms USING (term, category)
  GROUP BY model),
in_rates AS (
  SELECT model, max(miss(fitted.rate, 1e5 * truth.rate)) AS error
  FROM exact
  CROSS JOIN fitted(fit)
  JOIN truth USING (model, period, age)
  GROUP BY model)
SELECT verify(model || ' recovers its terms and rates', in_terms.error + in_rates.error, 1e-6)
FROM in_terms
LEFT JOIN in_rates USING (model)
ORDER BY model;

-- Simulation: 60 noisy surfaces from each model.
WITH drawn AS (
  SELECT model, run, period, age, poisson(3e6 * rate, run * 10000 + (period - 1990) * 100 + age, 1) AS deaths
  FROM truth, generate_series(1, 60) AS run),
trial AS (
  SELECT model, surface_fit(surface_agg(period, age, deaths, 3e6), model) AS fit
  FROM drawn
  GROUP BY model, run)
SELECT verify(model || ': limits cover the true terms',
  gap(avg((pg_temp.true_term(model, term, value) BETWEEN lower AND upper)::int), 0.95), 0.025)
FROM trial, coefficients(fit)
JOIN terms USING (term, category)
GROUP BY model
ORDER BY model;

-- One small population, of 500 cells.
CREATE TEMP TABLE cell AS
SELECT period, age, period - age AS cohort,
  poisson(2000 * rate, period * 100 + age, 2) AS deaths,
  2000.0::float8 AS exposure
FROM truth
WHERE model = 'apc';

CREATE TEMP TABLE noisy AS
SELECT surface_agg(period, age, deaths, exposure) AS surface,
  surface_agg(period, age / 5 * 5, deaths, exposure) AS abridged
FROM cell;

WITH regression AS (
  SELECT poisson_fit(deaths, exposure, cell, 'factor(age) + factor(period) + factor(cohort)') AS wanted
  FROM cell)
SELECT verify('apc is a Poisson regression',
  miss(apc.deviance, (wanted).deviance)
    + miss(apc.aic, (wanted).aic)
    + gap(apc.bic - apc.aic, apc.rank * (ln(500) - 2))
    + miss((SELECT sum(residual ^ 2) FROM fitted(apc)), apc.deviance),
  1e-8)
FROM noisy, surface_fit(surface, 'apc') AS apc, regression;

-- Thin data is a status, and wrong input an error.
SELECT observations, status FROM noisy, surface_fit(surface, 'apc', min_cohort_cells => 3);
SELECT (surface_fit(surface_agg(period, age, nullif(deaths * (age > 60)::int, 40), exposure))).status FROM cell;

SELECT (surface_fit(cut_surface(surface, from_period => 2013))).status,
  (surface_fit(cut_surface(surface, 60, 62), 'plat')).status,
  (surface_fit(NULL)).status
FROM noisy;

SELECT error_of($$SELECT surface_fit(abridged, 'apc') FROM noisy$$),
  error_of($$SELECT surface_fit(surface, 'lee') FROM noisy$$),
  error_of($$SELECT surface_ratio(surface, abridged) FROM noisy$$);

-- A population whose log rates exceed a standard's by k r, with b for r.
CREATE TEMP TABLE standard AS
SELECT surface_agg(period, age, 1e5 * rate, 1e5) AS surface
FROM truth
WHERE model = 'plat';

WITH related AS (
  SELECT surface_agg(period, age, 1e5 * rate * exp((20 * k + 5) * b), 1e5) AS surface
  FROM truth
  JOIN by_age USING (age)
  JOIN by_period USING (period)
  WHERE model = 'plat'),
wanted (term, category, value) AS (
  SELECT 'k', period::text, 20 * k + 5 FROM by_period
  UNION ALL
  SELECT 'r', age::text, b FROM by_age)
SELECT verify('relational_fit recovers k and r', max(gap(estimate, value)), 1e-6)
FROM related, standard, coefficients(relational_fit(related.surface, standard.surface))
LEFT JOIN wanted USING (term, category);

-- At the maximum, the score of each age's r is zero.
WITH fit AS (
  SELECT relational_fit(noisy.surface, standard.surface) AS model
  FROM noisy, standard),
binomial AS (
  SELECT period, age, deaths,
    deaths / (1 - exp(-deaths / exposure)) AS trials,
    rate / 1e5 AS hazard,
    1 - exp(-rate / 1e5) AS q
  FROM fit, fitted(model)),
scores AS (
  SELECT sum(hazard * (deaths / q - trials) * estimate) AS score
  FROM fit, coefficients(model)
  JOIN binomial ON (term, category) = ('k', period::text)
  GROUP BY age)
SELECT verify('and maximises the binomial likelihood', max(abs(score)), 1e-4)
FROM scores;

-- A long series is fitted with its terms in another order.
WITH cell AS (
  SELECT period, age, period - age AS cohort, 1e4 AS exposure,
    poisson(1e4 * typical_rate(age) * exp(0.1 * sin(period - age) - period * (80 - age) / 900.0), period, age) AS deaths
  FROM generate_series(1, 30) AS period, generate_series(70, 75) AS age),
gathered AS (
  SELECT surface_agg(period, numrange(age, age + 1), deaths, exposure) AS surface,
    surface_agg(age, numrange(period, period + 1), deaths, exposure) AS transposed,
    poisson_fit(deaths, exposure, cell, 'factor(age) + factor(period) + factor(cohort)') AS regression
  FROM cell)
SELECT verify('apc of a long series is its regression', miss(apc.deviance, (regression).deviance), 1e-8),
  verify('and the same as of its transpose', miss(apc.deviance, (surface_fit(transposed, 'apc')).deviance), 1e-8),
  verify('renshaw_haberman fits better still', (surface_fit(surface, 'renshaw_haberman')).deviance < apc.deviance)
FROM gathered, surface_fit(surface, 'apc') AS apc;
