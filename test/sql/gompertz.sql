\i test/plain.sql
CREATE TEMP TABLE spell AS
SELECT person, sex, (entered - born) / 365.25::float8 AS entry, (left_on - born) / 365.25::float8 AS exit, died, 0.2 + 3 * uniform(person, 9) AS w, uniform(person, 8) AS x FROM register WHERE person <= 6000;

-- The likelihood, score and sandwich, row by row, at the fitted level and slope.
CREATE FUNCTION pg_temp.by_rows(m gompertz_model, weighted boolean) RETURNS TABLE (likelihood float8, newton float8, se_level float8, se_slope float8) LANGUAGE sql AS $$
  WITH line AS (SELECT m.parameters[1] AS a, m.parameters[2] AS b),
  r AS (SELECT CASE WHEN weighted THEN w / avg(w) OVER () ELSE 1 END AS w, died::int AS d, exit, a, b, (e1 - e0) / b AS h, (exit * e1 - entry * e0) / b - (e1 - e0) / b ^ 2 AS h1,
               (exit ^ 2 * e1 - entry ^ 2 * e0) / b - 2 * (exit * e1 - entry * e0) / b ^ 2 + 2 * (e1 - e0) / b ^ 3 AS h2
        FROM spell, line, LATERAL (SELECT exp(a + b * entry) AS e0, exp(a + b * exit) AS e1) AS e),
  i AS (SELECT sum(w * h2) / (sum(w * h) * sum(w * h2) - sum(w * h1) ^ 2) AS v00, -sum(w * h1) / (sum(w * h) * sum(w * h2) - sum(w * h1) ^ 2) AS v01,
               sum(w * h) / (sum(w * h) * sum(w * h2) - sum(w * h1) ^ 2) AS v11 FROM r),
  u AS (SELECT *, w * (v00 * (d - h) + v01 * (d * exit - h1)) AS u0, w * (v01 * (d - h) + v11 * (d * exit - h1)) AS u1 FROM r, i)
  SELECT sum(w * (d * (a + b * exit) - h)), abs(sum(u0)) + abs(sum(u1)), sqrt(CASE WHEN weighted THEN sum(u0 ^ 2) ELSE min(v00) END), sqrt(CASE WHEN weighted THEN sum(u1 ^ 2) ELSE min(v11) END) FROM u
$$;
SELECT verify(name || ' equals the row-by-row likelihood', greatest(miss((m).log_likelihood, likelihood), newton, miss(sqrt((m).covariance[1][1]), se_level), miss(sqrt((m).covariance[2][2]), se_slope)), 1e-9)
FROM (SELECT gompertz_fit(entry, exit, died) AS plain, gompertz_fit(entry, exit, died, s, '', '', w) AS weighted, gompertz_fit(entry, exit, died, s, '1', NULL, 1e6 * w) AS scaled FROM spell AS s) AS f,
     LATERAL (VALUES ('unweighted', plain, false), ('weighted', weighted, true), ('scaled weights', scaled, true)) AS v(name, m, has_weights), pg_temp.by_rows(m, has_weights);

CREATE TEMP TABLE fit AS SELECT gompertz_fit(entry, exit, died, s, 'sex + x', 'sex') AS m FROM spell AS s;
SELECT term, category FROM fit, coefficients(m);
SELECT verify('with a continuous covariate, the rows'' likelihood and score', miss(sum(died::int * (a + b * exit) - h), min((m).log_likelihood)) + abs(sum(x * (died::int - h))) / 1e3, 1e-10)
FROM fit, spell, LATERAL (SELECT (m).parameters AS p, (sex = 'male')::int AS male) AS q, LATERAL (SELECT p[1] + p[2] * male + p[3] * x AS a, p[4] + p[5] * male AS b) AS l, LATERAL (SELECT (exp(a + b * exit) - exp(a + b * entry)) / b AS h) AS c;
SELECT verify('splitting spells changes nothing', max(miss(a.estimate, b.estimate) + miss(a.se, b.se)), 1e-8)
FROM (SELECT c.* FROM fit, coefficients(m) AS c) AS a JOIN coefficients((SELECT gompertz_fit(start, stop, dead, s, 'sex + x', 'sex')
  FROM spell AS s, LATERAL (VALUES (entry, entry + x * (exit - entry), false), (entry + x * (exit - entry), exit, died)) AS p(start, stop, dead))) AS b ON (a.term, a.category) IS NOT DISTINCT FROM (b.term, b.category);
SELECT verify('rates by age hold the observed figures, and expect as many deaths', max(gap(f.deaths, c.deaths) + gap(f.exposure, c.exposure)) + gap(sum(expected), sum(f.deaths)), 1e-7)
FROM (SELECT f.* FROM fit, fitted(m) AS f) AS f FULL JOIN cells((SELECT lexis_agg(0, entry, exit, died) FROM spell)) AS c USING (age);
SELECT verify('a window keeps the time and deaths within it', gap(sum(exposure), (SELECT sum(greatest(0, least(exit, 70) - greatest(entry, 40))) FROM spell)) + gap(sum(deaths), (SELECT count(*) FROM spell WHERE died AND exit >= 40 AND exit < 70)), 1e-6)
FROM fitted((SELECT gompertz_fit(v.entry_age, v.exit_age, v.died) FROM spell AS s, age_window(entry, exit, s.died, 40, 70) AS v));
SELECT verify('the table, the curve and the single calls agree', count(*) = 2 AND max(gap(t.years_lost, y.value) + gap(years_lost_upper, y.upper) + gap(t.years_lost, (years_lost(intercept, slope)).value)
              + gap(30 - y.value, (partial_life_expectancy(m, profile)).value) + gap(1 - t.death_probability, (SELECT value FROM survival_curve(m, profile) WHERE age = 70))
              + miss((predict(m, profile, 60)).value, 1e5 * exp(intercept + 60 * slope))) < 1e-10)
FROM fit, profile_table(m, '{"x": 0.5}') AS t, years_lost(m, profile) AS y;
SELECT verify('a slope of zero has a closed form', gap((years_lost(ln(0.02), 0)).value, 30 - (1 - exp(-0.6)) / 0.02) + gap((partial_life_expectancy(ln(50), 0)).value, 0.02), 1e-11);

-- Kohler et al. (2008): the printed figures lie between those of coefficients that are off by half a unit of the last
-- digit, or by one. The six rows that contradict themselves do not.
CREATE TEMP TABLE kohler (country text, sex text, marital text, education text, level float8, slope float8, lost float8, lower float8, upper float8, dying float8, consistent boolean);
\copy kohler FROM 'doc/data/gompertz_three_countries.csv' CSV HEADER
SELECT consistent, margin, count(*), count(*) FILTER (WHERE lost BETWEEN (years_lost(level - margin, slope - margin)).value - 0.01 AND (years_lost(level + margin, slope + margin)).value + 0.01
       AND dying BETWEEN (death_probability(level - margin, slope - margin)).value - 0.0005 AND (death_probability(level + margin, slope + margin)).value + 0.0005)
FROM kohler, unnest('{0.0005,0.001}'::float8[]) AS margin GROUP BY 1, 2 ORDER BY 1, 2;

-- Known truth, 1,000 times over.
CREATE TEMP TABLE runs AS
SELECT gompertz_fit(entry, least(death, entry + 15), death < entry + 15, s, 'g', 'g') AS plain, gompertz_fit(entry, least(death, entry + 15), death < entry + 15, s, 'g', 'g', w) AS weighted
FROM (SELECT n / 1000 AS run, g, entry, ln(exp(b * entry) - b * ln(uniform(n, 2)) / exp(a)) / b AS death, 1 + 3 * uniform(n, 3) AS w
      FROM generate_series(0, 999999) AS n, LATERAL (SELECT n % 2 = 1 AS g, 40 + 40 * uniform(n, 1) AS entry, -9 + (n % 2)::float8 AS a, 0.09 - 0.01 * (n % 2)::float8 AS b OFFSET 0) AS p OFFSET 0) AS s GROUP BY run;
SELECT verify(format('%s, %s: no bias, and 93 to 97%% coverage', name, what), abs(avg(value - truth)) < 0.15 * stddev(value) AND avg((truth BETWEEN lower AND upper)::int) BETWEEN 0.93 AND 0.97)
FROM runs, LATERAL (VALUES ('unweighted', plain), ('weighted', weighted)) AS v(name, m),
     LATERAL (SELECT term, estimate, lower, upper, ('{-9,1,0.09,-0.01}'::float8[])[ordinality] FROM coefficients(m) WITH ORDINALITY
              UNION ALL SELECT 'years lost', value, lower, upper, (years_lost(-9, 0.09)).value FROM years_lost(m, '{"g": false}')
              UNION ALL SELECT 'difference', value, lower, upper, (years_lost(-8, 0.08)).value - (years_lost(-9, 0.09)).value FROM contrast(m, '{"g": true}', '{"g": false}')
              UNION ALL SELECT 'ratio', value, lower, upper, (death_probability(-8, 0.08)).value / (death_probability(-9, 0.09)).value FROM contrast(m, '{"g": true}', '{"g": false}', 'death_probability', 'ratio')
             ) AS e(what, value, lower, upper, truth) GROUP BY name, what ORDER BY name, what;

SELECT verify('a falling hazard is a valid result', estimate < 0 AND status IS NULL) FROM coefficients((SELECT gompertz_fit(0, 20 * x ^ 3, true) FROM spell WHERE x < 0.7 OR person % 9 = 0)) WHERE term = 'slope';
SELECT (gompertz_fit(entry, exit, false)).status, (gompertz_fit(entry, exit, died AND sex = 'female', s, 'sex', 'sex')).status, (gompertz_fit(60, 61, person = 1)).status, (gompertz_fit(60, 60, true)).status FROM spell AS s;
SELECT df, p_value < 0.001 FROM fit, likelihood_ratio_test(m, (SELECT gompertz_fit(entry, exit, died) FROM spell));
SELECT error_of('SELECT gompertz_fit(70, 60, true)'), error_of('SELECT gompertz_fit(14600, 20000, true)'), error_of($$SELECT gompertz_fit(60, 70, true, s, '', '', -1) FROM spell AS s$$),
       error_of('SELECT gompertz_fit(entry_age, exit_age, died) FROM age_window(50, NULL, false, 40, 70)');
