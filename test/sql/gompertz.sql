\i test/plain.sql

-- The covariate x has no effect.
CREATE TEMP TABLE spell AS
SELECT person, sex, died,
  (entered - born) / 365.25::float8 AS entry,
  (left_on - born) / 365.25::float8 AS exit,
  0.2 + 3 * uniform(person, 9) AS weight,
  uniform(person, 8) AS x
FROM register
WHERE person <= 6000;

-- The likelihood, the Newton step and the errors, row by row, for the hazard exp(a + b age) at the fitted a and b.
-- With weights, the errors are the sandwich's.
CREATE FUNCTION pg_temp.by_rows(model gompertz_model, weighted boolean)
RETURNS TABLE (likelihood float8, newton float8, se_level float8, se_slope float8) LANGUAGE sql AS $$
  WITH line AS (
    SELECT model.parameters[1] AS a, model.parameters[2] AS b),
  -- A spell's cumulative hazard h, with its first and second derivatives by b.
  integrated AS (
    SELECT CASE WHEN weighted THEN weight / avg(weight) OVER () ELSE 1 END AS w, died::int AS d, exit, a, b,
      (at_exit - at_entry) / b AS h,
      (exit * at_exit - entry * at_entry) / b - (at_exit - at_entry) / b ^ 2 AS h1,
      (exit ^ 2 * at_exit - entry ^ 2 * at_entry) / b
        - 2 * (exit * at_exit - entry * at_entry) / b ^ 2
        + 2 * (at_exit - at_entry) / b ^ 3 AS h2
    FROM spell, line, exp(a + b * entry) AS at_entry, exp(a + b * exit) AS at_exit),
  information AS (
    SELECT sum(w * h) AS i_aa, sum(w * h1) AS i_ab, sum(w * h2) AS i_bb
    FROM integrated),
  inverse AS (
    SELECT i_bb / determinant AS v_aa, -i_ab / determinant AS v_ab, i_aa / determinant AS v_bb
    FROM information, LATERAL (SELECT i_aa * i_bb - i_ab ^ 2 AS determinant) AS matrix),
  influence AS (
    SELECT *,
      w * (v_aa * (d - h) + v_ab * (d * exit - h1)) AS on_level,
      w * (v_ab * (d - h) + v_bb * (d * exit - h1)) AS on_slope
    FROM integrated, inverse)
  SELECT sum(w * (d * (a + b * exit) - h)),
    abs(sum(on_level)) + abs(sum(on_slope)),
    sqrt(CASE WHEN weighted THEN sum(on_level ^ 2) ELSE min(v_aa) END),
    sqrt(CASE WHEN weighted THEN sum(on_slope ^ 2) ELSE min(v_bb) END)
  FROM influence
$$;

WITH fit (name, weighted, model) AS (
  SELECT 'unweighted', false, gompertz_fit(entry, exit, died) FROM spell
  UNION ALL
  SELECT 'weighted', true, gompertz_fit(entry, exit, died, spell, '', '', weight) FROM spell
  UNION ALL
  SELECT 'scaled weights', true, gompertz_fit(entry, exit, died, spell, '1', NULL, 1e6 * weight) FROM spell)
SELECT verify(name || ' equals the row-by-row likelihood',
  greatest(
    miss((model).log_likelihood, likelihood),
    newton,
    miss(sqrt((model).covariance[1][1]), se_level),
    miss(sqrt((model).covariance[2][2]), se_slope)),
  1e-9)
FROM fit, pg_temp.by_rows(model, weighted);

CREATE TEMP TABLE fit AS
SELECT gompertz_fit(entry, exit, died, spell, 'sex + x', 'sex') AS model
FROM spell;

SELECT term, category FROM fit, coefficients(model);

WITH coded AS (
  SELECT entry, exit, x, died::int AS d, (sex = 'male')::int AS male, (model).parameters AS p
  FROM fit, spell),
line AS (
  SELECT *, p[1] + p[2] * male + p[3] * x AS a, p[4] + p[5] * male AS b
  FROM coded),
integrated AS (
  SELECT *, (exp(a + b * exit) - exp(a + b * entry)) / b AS h
  FROM line),
by_rows AS (
  SELECT sum(d * (a + b * exit) - h) AS likelihood, sum(x * (d - h)) AS score
  FROM integrated)
SELECT verify('with a continuous covariate, the rows'' likelihood and score',
  miss(likelihood, (model).log_likelihood) + abs(score) / 1e3, 1e-10)
FROM fit, by_rows;

WITH split AS (
  SELECT gompertz_fit(start, stop, dead, spell, 'sex + x', 'sex') AS model
  FROM spell,
    LATERAL (SELECT entry + x * (exit - entry) AS cut) AS within,
    LATERAL (VALUES (entry, cut, false), (cut, exit, died)) AS piece(start, stop, dead))
SELECT verify('splitting spells changes nothing',
  max(miss(whole.estimate, pieces.estimate) + miss(whole.se, pieces.se)), 1e-8)
FROM fit, split, coefficients(fit.model) AS whole, coefficients(split.model) AS pieces
WHERE (whole.term, whole.category) IS NOT DISTINCT FROM (pieces.term, pieces.category);

-- lexis_agg counts the same spells in its own way.
WITH found AS (SELECT by_age.* FROM fit, fitted(model) AS by_age),
counted AS (SELECT * FROM cells((SELECT lexis_agg(0, entry, exit, died) FROM spell)))
SELECT verify('rates by age hold the observed figures, and expect as many deaths',
  max(gap(found.deaths, counted.deaths) + gap(found.exposure, counted.exposure))
    + gap(sum(expected), sum(found.deaths)),
  1e-7)
FROM found
FULL JOIN counted USING (age);

WITH windowed AS (
  SELECT gompertz_fit(entry_age, exit_age, inside.died) AS model
  FROM spell, age_window(entry, exit, spell.died, 40, 70) AS inside),
found AS (
  SELECT sum(exposure) AS exposure, sum(deaths) AS deaths
  FROM windowed, fitted(model)),
wanted AS (
  SELECT sum(greatest(0, least(exit, 70) - greatest(entry, 40))) AS exposure,
    count(*) FILTER (WHERE died AND exit >= 40 AND exit < 70) AS deaths
  FROM spell)
SELECT verify('a window keeps the time and deaths within it',
  gap(found.exposure, wanted.exposure) + gap(found.deaths, wanted.deaths), 1e-6)
FROM found, wanted;

WITH compared AS (
  SELECT gap(listed.years_lost, single.value)
    + gap(listed.years_lost_upper, single.upper)
    + gap(listed.years_lost, (years_lost(intercept, slope)).value)
    + gap(30 - single.value, (partial_life_expectancy(model, profile)).value)
    + gap(1 - listed.death_probability, (SELECT value FROM survival_curve(model, profile) WHERE age = 70))
    + miss((predict(model, profile, 60)).value, 1e5 * exp(intercept + 60 * slope)) AS error
  FROM fit, profile_table(model, '{"x": 0.5}') AS listed, years_lost(model, profile) AS single)
SELECT verify('the table, the curve and the single calls agree', count(*) = 2 AND max(error) < 1e-10)
FROM compared;

SELECT verify('a slope of zero has a closed form',
  gap((years_lost(ln(0.02), 0)).value, 30 - (1 - exp(-0.6)) / 0.02)
    + gap((partial_life_expectancy(ln(50), 0)).value, 0.02),
  1e-11);

-- Kohler et al. (2008): the printed figures lie between those of coefficients that are off by half a unit of the
-- last digit, or by one. The six rows that contradict themselves do not.
CREATE TEMP TABLE kohler (
  country text, sex text, marital text, education text,
  level float8, slope float8, lost float8, lower float8, upper float8, dying float8, consistent boolean);
\copy kohler FROM 'doc/data/gompertz_three_countries.csv' CSV HEADER

WITH bracketed AS (
  SELECT consistent, margin,
    lost BETWEEN least_lost.value - 0.01 AND most_lost.value + 0.01
      AND dying BETWEEN least_dying.value - 0.0005 AND most_dying.value + 0.0005 AS agrees
  FROM kohler,
    unnest('{0.0005,0.001}'::float8[]) AS margin,
    years_lost(level - margin, slope - margin) AS least_lost,
    years_lost(level + margin, slope + margin) AS most_lost,
    death_probability(level - margin, slope - margin) AS least_dying,
    death_probability(level + margin, slope + margin) AS most_dying)
SELECT consistent, margin, count(*), count(*) FILTER (WHERE agrees)
FROM bracketed
GROUP BY consistent, margin
ORDER BY consistent, margin;

-- Known truth, 1,000 times over: two groups of 500 persons, followed for 15 years.
-- OFFSET 0 keeps the planner from working out a column anew for each use.
CREATE TEMP TABLE runs AS
WITH person AS (
  SELECT n, n % 2 = 1 AS g, 40 + 40 * uniform(n, 1) AS entry,
    -9 + (n % 2)::float8 AS a,
    0.09 - 0.01 * (n % 2)::float8 AS b
  FROM generate_series(0, 999999) AS n
  OFFSET 0),
life AS (
  SELECT n / 1000 AS run, g, entry,
    ln(exp(b * entry) - b * ln(uniform(n, 2)) / exp(a)) / b AS death,
    1 + 3 * uniform(n, 3) AS weight
  FROM person
  OFFSET 0)
SELECT gompertz_fit(entry, exit, died, life, 'g', 'g') AS plain,
  gompertz_fit(entry, exit, died, life, 'g', 'g', weight) AS weighted
FROM life, LATERAL (SELECT least(death, entry + 15) AS exit, death < entry + 15 AS died) AS followed
GROUP BY run;

WITH fit AS (
  SELECT name, model
  FROM runs, LATERAL (VALUES ('unweighted', plain), ('weighted', weighted)) AS each_way(name, model)),
estimated (name, what, value, lower, upper, truth) AS (
  SELECT name, term, estimate, lower, upper, ('{-9,1,0.09,-0.01}'::float8[])[ordinality]
  FROM fit, coefficients(model) WITH ORDINALITY
  UNION ALL
  SELECT name, 'years lost', value, lower, upper, (years_lost(-9, 0.09)).value
  FROM fit, years_lost(model, '{"g": false}')
  UNION ALL
  SELECT name, 'difference', value, lower, upper, (years_lost(-8, 0.08)).value - (years_lost(-9, 0.09)).value
  FROM fit, contrast(model, '{"g": true}', '{"g": false}')
  UNION ALL
  SELECT name, 'ratio', value, lower, upper,
    (death_probability(-8, 0.08)).value / (death_probability(-9, 0.09)).value
  FROM fit, contrast(model, '{"g": true}', '{"g": false}', 'death_probability', 'ratio'))
SELECT verify(format('%s, %s: no bias, and 93 to 97%% coverage', name, what),
  abs(avg(value - truth)) < 0.15 * stddev(value)
    AND avg((truth BETWEEN lower AND upper)::int) BETWEEN 0.93 AND 0.97)
FROM estimated
GROUP BY name, what
ORDER BY name, what;

WITH early_deaths AS (
  SELECT gompertz_fit(0, 20 * x ^ 3, true) AS model
  FROM spell
  WHERE x < 0.7 OR person % 9 = 0)
SELECT verify('a falling hazard is a valid result', estimate < 0 AND status IS NULL)
FROM early_deaths, coefficients(model)
WHERE term = 'slope';

-- No deaths; none among men; one death, at the very end; and no time at risk.
SELECT (gompertz_fit(entry, exit, false)).status,
  (gompertz_fit(entry, exit, died AND sex = 'female', spell, 'sex', 'sex')).status,
  (gompertz_fit(60, 61, person = 1)).status,
  (gompertz_fit(60, 60, true)).status
FROM spell;

SELECT df, p_value < 0.001
FROM fit, likelihood_ratio_test(model, (SELECT gompertz_fit(entry, exit, died) FROM spell));

SELECT error_of('SELECT gompertz_fit(70, 60, true)'),
  error_of('SELECT gompertz_fit(14600, 20000, true)'),
  error_of($$SELECT gompertz_fit(60, 70, true, spell, '', '', -1) FROM spell$$),
  error_of('SELECT gompertz_fit(entry_age, exit_age, died) FROM age_window(50, NULL, false, 40, 70)');
