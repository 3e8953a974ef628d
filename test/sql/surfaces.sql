\i test/plain.sql

-- Cuts small enough to check on paper.
CREATE TEMP TABLE small AS
SELECT surface_agg(period, age, period - 2000 + age, 100) AS surface
FROM generate_series(2000, 2002) AS period, generate_series(0, 2) AS age;

SELECT cut_surface(surface, 1, 3, 2001, 2002),
  period_schedule(surface, 2001, open_age => 1),
  cohort_schedule(surface, 2000),
  period_schedule(surface)
FROM small;

SELECT * FROM cells((SELECT surface_agg(2000, age, 1, 2) FROM unnest('{5,NULL}'::int[]) AS age));

SELECT error_of($$SELECT cells(surface_agg(2000, age, 1, 1), 10) FROM generate_series(5, 35, 10) AS age$$);

SELECT cut_surface(surface, to_period => 2001, open_age => 1) FROM small;

-- Best practice: b is lower at even ages. The tiny population has no deaths, and holds the record only with no
-- minimum.
CREATE TEMP TABLE three AS
SELECT g, surface_agg(2000, numrange(age, age + 1), deaths, exposure) AS surface
FROM generate_series(0, 2) AS age, LATERAL (VALUES
  ('a', 20 - 8 * age, 1000),
  ('b', 16 + 20 * (age % 2) - 6 * age, 1000),
  ('tiny', 0, 10)
) AS given(g, deaths, exposure)
GROUP BY g;

SELECT age, holder, round(qx::numeric, 6), round(rate::numeric, 2), status
FROM best_practice((SELECT best_practice_agg(g, surface) FROM three));

SELECT (best_practice_agg(g, surface, 0)).holders, (best_practice_agg(g, surface, 1)).holders FROM three;

SELECT age, cause, deaths, round(share::numeric, 4)
FROM leading_causes((SELECT group_surfaces_agg(g, surface) FROM three));

-- No deaths at age 0, and an unknown count at age 1.
WITH given (cause, age, deaths) AS (VALUES ('a', 0, 0), ('a', 1, NULL), ('b', 1, 3), ('b', 2, 1))
SELECT age, cause, status
FROM leading_causes((SELECT group_surfaces_agg(cause, 2000, age, deaths, 1) FROM given));

CREATE TEMP VIEW ratios AS
SELECT numerator.g AS numerator, denominator.g AS denominator, ratio.*
FROM three AS numerator, three AS denominator, surface_ratio(numerator.surface, denominator.surface) AS ratio;

-- Wilson's limits for 20 of 36 are 0.39581 and 0.70459.
SELECT verify('a ratio has Wilson''s limits',
  gap(value, 1.25) + gap(lower / (1 + lower), 0.39581) + gap(upper / (1 + upper), 0.70459), 2e-5)
FROM ratios
WHERE (numerator, denominator, age) = ('a', 'b', 0);

SELECT DISTINCT denominator, value, lower, upper > 0, status
FROM ratios
WHERE numerator = 'tiny' AND denominator <> 'b'
ORDER BY denominator;
