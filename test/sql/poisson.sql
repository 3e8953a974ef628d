\i test/plain.sql
-- One factor has a closed form: log rate ratios, with variances of 1 / deaths.
CREATE TEMP TABLE two ("Group Name" text, deaths float8, exposure float8, flag boolean);
INSERT INTO two VALUES ('a', 10, 1000, true), ('a', 15, 1500, false), ('it''s long enough for the dictionary', 60, 2000, true), (NULL, 5, 5, true);
CREATE TEMP TABLE fit AS SELECT poisson_fit(deaths, exposure, t, '"Group Name"') AS m FROM two AS t;
SELECT verify('one factor', gap(estimate, ln(3)) + gap(se, sqrt(1 / 25.0 + 1 / 60.0)), 1e-12), status FROM fit, coefficients(m) WHERE category IS NOT NULL;
SELECT verify('ratios, rates and contrasts', gap(r.estimate, 3) + gap(p.value, 1000) + gap(p.se, 200) + gap(c.value, 1 / 3.0) + gap(c.lower, 1 / r.upper), 1e-9)
FROM fit, rate_ratios(m) AS r, predict(m, '{"Group Name": "a"}') AS p, contrast(m, '{"Group Name": "a"}', jsonb_build_object('Group Name', r.category)) AS c WHERE r.category IS NOT NULL;
SELECT term, category FROM coefficients((SELECT poisson_fit(deaths, exposure, t, $$factor("Group Name", ref = 'it''s long enough for the dictionary') + FLAG$$) FROM two AS t));
SELECT (predict(m, '{"Group Name": "z"}')).status FROM fit;

CREATE TEMP TABLE cell AS
SELECT a, b, a / 2 AS region, 2000 + x AS year, 500.0::float8 AS exposure, CASE WHEN a = 3 THEN 0 ELSE poisson(5 * exp(0.2 * a - 0.3 * b + 0.05 * x), a * 100 + b * 10 + x, 1) END AS deaths
FROM generate_series(0, 4) AS a, generate_series(0, 2) AS b, generate_series(0, 5) AS x;
SELECT verify('a category with no deaths leaves the others as without it', max(gap(w.estimate, o.estimate) + gap(w.se, o.se)), 1e-9)
FROM coefficients((SELECT poisson_fit(deaths, exposure, c, 'factor(a) + factor(b) + year') FROM cell AS c WHERE a <> 3)) AS o
LEFT JOIN coefficients((SELECT poisson_fit(deaths, exposure, c, 'factor(a) + factor(b) + year') FROM cell AS c)) AS w ON (w.term, w.category) IS NOT DISTINCT FROM (o.term, o.category);
SELECT terms, (m).status, (SELECT string_agg(concat_ws(' ', term, category), ', ') FROM coefficients(m) WHERE estimate IS NULL)
FROM (SELECT terms, poisson_fit(deaths * (NOT (terms LIKE '%*%' AND a = 1 AND b = 0))::int, exposure, c, terms) AS m
      FROM cell AS c, unnest(ARRAY['factor(a)', 'factor(a, ref = 3)', 'factor(region) + factor(a)', 'factor(a) + region', 'factor(a) * factor(b)']) AS terms GROUP BY terms) AS f ORDER BY terms;
SELECT (predict(m, '{"a": 3}')).status, (predict(m, '{"a": 2.0}')).status FROM (SELECT poisson_fit(deaths, exposure, c, 'factor(a)') AS m FROM cell AS c) AS f;
-- A number that separates the deaths has no finite coefficient either.
SELECT term, round(estimate::numeric, 6), status FROM coefficients((SELECT poisson_fit(5 * (x = 0)::int, 5, t, 'x') FROM (SELECT generate_series(0, 3) AS x) AS t));
SELECT round(chi2::numeric, 9) = round(((small).deviance - (large).deviance)::numeric, 9), df, p_value < 0.001
FROM (SELECT poisson_fit(deaths, exposure, c, 'factor(a)') AS small, poisson_fit(deaths, exposure, c, 'factor(a) + factor(b)') AS large FROM cell AS c) AS f, likelihood_ratio_test(large, small);
SELECT status FROM likelihood_ratio_test((SELECT m FROM fit), (SELECT poisson_fit(deaths, exposure, t, '1') FROM two AS t));
SELECT verify('1,000 districts come back', count(*) = 999 AND max(gap(estimate, (category::int - 1) / 1000.0)) < 1e-9)
FROM coefficients((SELECT poisson_fit(1000 * typical_rate(age) * exp(district / 1000.0), 1000, c, 'factor(age) + factor(district)')
                   FROM (SELECT district, age FROM generate_series(1, 1000) AS district, generate_series(0, 90, 5) AS age) AS c)) WHERE term = 'district';
SELECT (poisson_fit(0, exposure, c, 'a')).status, (poisson_fit(nullif(deaths, 0), exposure, c, 'a')).status, (poisson_fit(deaths, exposure, c, 'a') FILTER (WHERE false)).status FROM cell AS c;
SELECT error_of(format('SELECT poisson_fit(deaths, exposure, c, %L) FROM cell AS c', terms))
FROM unnest(ARRAY['a + yaer + b', 'a +', 'a; DROP TABLE cell', 'factor(a, base = 1)', '"a']) AS terms;
SELECT error_of($$SELECT poisson_fit(deaths, exposure, a, 'a') FROM cell$$), error_of($$SELECT predict(m, '{}') FROM fit$$);

SELECT verify('any type of number gives the same fit, and brackets expand as in R', max(miss((m).deviance, (SELECT (poisson_fit(deaths, exposure, c, 'a + b + year + a:year + b:year')).deviance FROM cell AS c))), 1e-10)
FROM (SELECT poisson_fit(deaths, exposure, t, '(a + b) * year') AS m FROM (SELECT a::int2, b::float4, year::numeric, deaths, exposure FROM cell) AS t) AS f;
SELECT (poisson_fit(1, 1, t, 'code')).categories FROM (VALUES ('a'::char(3)), ('b')) AS t(code);
-- Among this many long labels, some share a hash.
SELECT verify('labels with one hash stay apart', cardinality((group_indicator_agg(label, 1, 1)).groups) = count(*) AND count(*) > 2)
FROM (SELECT label, count(*) OVER (PARTITION BY hashtext(label)) AS sharing FROM generate_series(1, 300000) AS n, md5(n::text) AS label) AS l WHERE sharing > 1;
SELECT error_of($$SELECT poisson_fit(1, 1, c, 'factor(a, ref = 1) + factor(a, ref = 2)') FROM cell AS c$$), error_of($$SELECT poisson_fit(1, 1, c, '(a + b') FROM cell AS c$$),
  error_of($$SELECT poisson_fit(1, 1, t, 'x') FROM (VALUES ('NaN'::float8)) AS t(x)$$),
  error_of($$SELECT poisson_fit(1, 1, CASE a WHEN 1 THEN ROW(a) ELSE ROW(a, b) END, 'f1') FROM cell$$);
