\i test/plain.sql

-- One factor has a closed form: log rate ratios, with variances of 1 / deaths.
CREATE TEMP TABLE two ("Group Name" text, deaths float8, exposure float8, flag boolean);
INSERT INTO two VALUES
  ('a', 10, 1000, true),
  ('a', 15, 1500, false),
  ('it''s long enough for the dictionary', 60, 2000, true),
  (NULL, 5, 5, true);
CREATE TEMP TABLE fit AS SELECT poisson_fit(deaths, exposure, two, '"Group Name"') AS model FROM two;

SELECT verify('one factor', gap(estimate, ln(3)) + gap(se, sqrt(1 / 25.0 + 1 / 60.0)), 1e-12), status
FROM fit, coefficients(model)
WHERE category IS NOT NULL;

SELECT verify('ratios, rates and contrasts',
  gap(ratio.estimate, 3)
    + gap(rate.value, 1000) + gap(rate.se, 200)
    + gap(inverse.value, 1 / 3.0) + gap(inverse.lower, 1 / ratio.upper),
  1e-9)
FROM fit,
  rate_ratios(model) AS ratio,
  predict(model, '{"Group Name": "a"}') AS rate,
  contrast(model, '{"Group Name": "a"}', jsonb_build_object('Group Name', ratio.category)) AS inverse
WHERE ratio.category IS NOT NULL;

-- Terms quote and fold names as SQL does.
WITH quoted AS (
  SELECT poisson_fit(deaths, exposure, two,
    $$factor("Group Name", ref = 'it''s long enough for the dictionary') + FLAG$$) AS model
  FROM two)
SELECT term, category FROM quoted, coefficients(model);

SELECT (predict(model, '{"Group Name": "z"}')).status FROM fit;

-- Nobody dies where a is 3, and region follows from a.
CREATE TEMP TABLE cell AS
SELECT a, b, a / 2 AS region, 2000 + x AS year, 500.0::float8 AS exposure,
  CASE WHEN a = 3 THEN 0 ELSE poisson(5 * exp(0.2 * a - 0.3 * b + 0.05 * x), a * 100 + b * 10 + x, 1) END AS deaths
FROM generate_series(0, 4) AS a, generate_series(0, 2) AS b, generate_series(0, 5) AS x;

CREATE FUNCTION pg_temp.fit_cells(terms text) RETURNS poisson_model LANGUAGE sql AS $$
  SELECT poisson_fit(deaths, exposure, cell, terms) FROM cell
$$;

WITH without_it AS (
  SELECT poisson_fit(deaths, exposure, cell, 'factor(a) + factor(b) + year') AS model
  FROM cell
  WHERE a <> 3)
SELECT verify('a category with no deaths leaves the others as without it',
  max(gap(found.estimate, wanted.estimate) + gap(found.se, wanted.se)), 1e-9)
FROM without_it, coefficients(model) AS wanted
LEFT JOIN coefficients(pg_temp.fit_cells('factor(a) + factor(b) + year')) AS found
  ON (found.term, found.category) IS NOT DISTINCT FROM (wanted.term, wanted.category);

-- The coefficients that cannot be estimated. For the interaction, one more combination loses its deaths.
WITH tried (terms, is_interaction) AS (VALUES
  ('factor(a)', false),
  ('factor(a, ref = 3)', false),
  ('factor(region) + factor(a)', false),
  ('factor(a) + region', false),
  ('factor(a) * factor(b)', true)),
fits AS (
  SELECT terms,
    poisson_fit(CASE WHEN is_interaction AND (a, b) = (1, 0) THEN 0 ELSE deaths END, exposure, cell, terms) AS model
  FROM cell, tried
  GROUP BY terms)
SELECT terms, (model).status,
  (SELECT string_agg(concat_ws(' ', term, category), ', ') FROM coefficients(model) WHERE estimate IS NULL)
FROM fits
ORDER BY terms COLLATE "C";

SELECT (predict(pg_temp.fit_cells('factor(a)'), '{"a": 3}')).status,
  (predict(pg_temp.fit_cells('factor(a)'), '{"a": 2.0}')).status;

-- A number that separates the deaths has no finite coefficient either.
WITH dose AS (SELECT x, 5 * (x = 0)::int AS deaths FROM generate_series(0, 3) AS x)
SELECT term, round(estimate::numeric, 6), status
FROM coefficients((SELECT poisson_fit(deaths, 5, dose, 'x') FROM dose));

-- The likelihood ratio is the difference in deviance.
WITH nested AS (
  SELECT pg_temp.fit_cells('factor(a)') AS small, pg_temp.fit_cells('factor(a) + factor(b)') AS large)
SELECT round(chi2::numeric, 9) = round(((small).deviance - (large).deviance)::numeric, 9), df, p_value < 0.001
FROM nested, likelihood_ratio_test(large, small);

-- The row with no group is in one of these models only.
SELECT status
FROM fit, likelihood_ratio_test(model, (SELECT poisson_fit(deaths, exposure, two, '1') FROM two));

WITH country AS (
  SELECT district, age, 1000 * typical_rate(age) * exp(district / 1000.0) AS deaths
  FROM generate_series(1, 1000) AS district, generate_series(0, 90, 5) AS age)
SELECT verify('1,000 districts come back',
  count(*) = 999 AND max(gap(estimate, (category::int - 1) / 1000.0)) < 1e-9)
FROM coefficients((SELECT poisson_fit(deaths, 1000, country, 'factor(age) + factor(district)') FROM country))
WHERE term = 'district';

-- No deaths, unknown deaths, and no rows.
SELECT (poisson_fit(0, exposure, cell, 'a')).status,
  (poisson_fit(nullif(deaths, 0), exposure, cell, 'a')).status,
  (poisson_fit(deaths, exposure, cell, 'a') FILTER (WHERE false)).status
FROM cell;

SELECT error_of(format('SELECT poisson_fit(deaths, exposure, cell, %L) FROM cell', terms))
FROM unnest(ARRAY['a + yaer + b', 'a +', 'a; DROP TABLE cell', 'factor(a, base = 1)', '"a']) AS terms;

SELECT error_of($$SELECT poisson_fit(deaths, exposure, a, 'a') FROM cell$$),
  error_of($$SELECT predict(model, '{}') FROM fit$$);

WITH retyped AS (SELECT a::int2, b::float4, year::numeric, deaths, exposure FROM cell)
SELECT verify('any type of number gives the same fit, and brackets expand as in R',
  miss((poisson_fit(deaths, exposure, retyped, '(a + b) * year')).deviance,
    (pg_temp.fit_cells('a + b + year + a:year + b:year')).deviance),
  1e-10)
FROM retyped;

SELECT (poisson_fit(1, 1, padded, 'code')).categories FROM (VALUES ('a'::char(3)), ('b')) AS padded(code);

-- Among this many long labels, some share a hash.
WITH hashed AS (
  SELECT label, count(*) OVER (PARTITION BY hashtext(label)) AS sharing
  FROM generate_series(1, 300000) AS n, md5(n::text) AS label)
SELECT verify('labels with one hash stay apart',
  cardinality((group_indicator_agg(label, 1, 1)).groups) = count(*) AND count(*) > 2)
FROM hashed
WHERE sharing > 1;

SELECT error_of($$SELECT poisson_fit(1, 1, cell, 'factor(a, ref = 1) + factor(a, ref = 2)') FROM cell$$),
  error_of($$SELECT poisson_fit(1, 1, cell, '(a + b') FROM cell$$),
  error_of($$SELECT poisson_fit(1, 1, given, 'x') FROM (VALUES ('NaN'::float8)) AS given(x)$$),
  error_of($$SELECT poisson_fit(1, 1, CASE a WHEN 1 THEN ROW(a) ELSE ROW(a::text) END, 'f1') FROM cell$$);
