\i test/plain.sql
CREATE TEMP TABLE groups AS SELECT g, round(100 + 50 * uniform(g, 1)) AS value, 1000 * uniform(g, 2) AS weight, g / 3 AS rank FROM generate_series(1, 60) AS g;
SELECT verify('AID and Gini equal the pairwise formula', miss(aid_agg(value, weight), aid) + miss(gini_agg(value, weight), aid * sum(weight) / sum(value * weight)), 1e-12)
FROM groups, (SELECT sum(abs(a.value - b.value) * a.weight * b.weight) / (2 * sum(a.weight * b.weight)) AS aid FROM groups AS a, groups AS b) AS p GROUP BY aid;
-- From the printed Finnish rates and shares: 0.898 and 1.166 for women, 2.092 and 2.743 for men.
SELECT sex, period, round(aid_agg(sdr, share)::numeric, 3) FROM finland WHERE period IN (1971, 1996) GROUP BY 1, 2 ORDER BY 1, 2;
SELECT gini_agg(v, 1), aid_agg(v, 1) FROM (VALUES (1), (3), (NULL), (NULL)) AS x(v);
SELECT gini_agg(1, 1), aid_agg(1, 0), ptv_agg(1, 1, 1) WHERE false;
SELECT error_of('SELECT gini_agg(-1, 1)'), error_of('SELECT gini_agg(1, -1)');

CREATE TEMP TABLE measured AS SELECT i.* FROM inequality((SELECT group_indicator_agg(g, value, weight, rank) FROM groups), reference => '7') AS i;
WITH share AS (SELECT *, weight / sum(weight) OVER () AS p, sum(weight * value) OVER () / sum(weight) OVER () AS mean, min(value) OVER () AS best,
                      (SELECT value FROM groups WHERE g = 7) AS named,
                      (sum(weight) OVER (ORDER BY rank) - sum(weight) OVER (PARTITION BY rank) / 2) / sum(weight) OVER () AS x FROM groups),
line AS (SELECT sum(p * (x - 0.5) * value) / sum(p * (x - 0.5) ^ 2) AS slope, min(mean) AS m FROM share),
wanted AS (SELECT jsonb_build_object('difference', max(value - named), 'ratio', max(value / named), 'relative_difference', max(value / named - 1),
  'par', min(mean - named), 'paf', min(1 - named / mean), 'dissimilarity', sum(p * abs(value / mean - 1)) / 2, 'mdbu', avg(value - best),
  'mdbw', sum(p * (value - best)), 'mdru', avg(abs(value - named)), 'mdrw', sum(p * abs(value - named)), 'sii', min(slope), 'rii_mean', min(slope / m),
  'rii_ratio', min((m + slope / 2) / (m - slope / 2)), 'excess_fraction', min(abs(slope) / 2 / m), 'rci', 2 * sum(p * x * value / mean) - 1,
  'aid', aid_agg(value, weight), 'gini', gini_agg(value, weight)) AS all_of FROM share, line)
SELECT verify('measures follow their formulas, with tied ranks and a named reference', max(miss(m.value, w.value::float8)), 1e-10)
FROM wanted, jsonb_each_text(all_of) AS w LEFT JOIN measured AS m ON m.measure = w.key;
SELECT verify('a log-linear fit recovers an exact exponential', gap(value, exp(0.7)), 1e-10)
FROM inequality((SELECT group_indicator_agg(g, 50 * exp(0.7 * (g - 0.5) / 5), 1, g) FROM generate_series(1, 5) AS g), fit => 'log_linear') WHERE measure = 'rii_ratio';
SELECT measure, value FROM inequality((SELECT group_indicator_agg(g, e, 1) FROM (VALUES ('a', 64), ('b', 80)) AS x(g, e)), higher_is_worse => false)
WHERE measure IN ('difference', 'ratio', 'relative_difference', 'par');
SELECT verify('the limits of a clear difference are the usual ones', gap(lower, 400 - 1.96 * 5) + gap(upper, 400 + 1.96 * 5), 0.4)
FROM inequality((SELECT group_indicator_agg(g, e::interval_estimate, 1) FROM (VALUES ('a', '(600,,,3,)'), ('b', '(1000,,,4,)')) AS x(g, e)), simulations => 20000) WHERE measure = 'difference';
SELECT verify('equal groups: no difference, a lower limit of zero, and chance is the mean of |N|', value = 0 AND lower = 0 AND upper > 0 AND gap(chance, sqrt(2) * 3 * sqrt(2 / pi())) < 0.1)
FROM inequality((SELECT group_indicator_agg(g, '(600,,,3,)'::interval_estimate, 1) FROM generate_series(1, 2) AS g), simulations => 20000) WHERE measure = 'difference';
CREATE TEMP TABLE three AS SELECT group_indicator_agg(g, v, w, r) AS i FROM (VALUES ('a', 6, 1, 1), ('b', 2, 1, 2), ('c', 4, 2, 2)) AS x(g, v, w, r);
SELECT r.* FROM three, ridits(i) AS r;
SELECT c.* FROM three, lorenz_curve(i) AS c;
SELECT grp, population_share, round(value_share::numeric, 4) FROM three, concentration_curve(i);
SELECT measure, status FROM inequality((SELECT group_indicator_agg(g, nullif(g, 2), 1) FROM generate_series(1, 3) AS g));
SELECT measure, status FROM inequality((SELECT group_indicator_agg('only'::text, 1, 1)));
SELECT measure, status FROM inequality((SELECT group_indicator_agg(g, g, 1) FROM generate_series(0, 2) AS g)) WHERE value IS NULL;
SELECT error_of('SELECT inequality(i, ''d'') FROM three'), error_of('SELECT group_indicator_agg(1, 1, 1) FROM groups');

-- Risks of 1, 1.5 and 3 in groups of size 1, 2 and 1: the mean SMR is 1.75.
CREATE TEMP TABLE risks AS SELECT group_schedules_agg(g, typical_schedule(risk, size)) AS s FROM (VALUES ('a', 1, 1e3), ('b', 1.5, 2e3), ('c', 3, 1e3)) AS x(g, risk, size);
SELECT verify('attributable risk and avoidable deaths', gap((attributable_risk(s, 'a')).value, 1 - 1 / 1.75) + gap((attributable_risk(s, weighting => 'deaths')).value, 1 - 1 / 1.75)
              + miss((avoidable_deaths(s, 'a')).value, (SELECT sum(3000 * typical_rate(age)) FROM generate_series(0, 100) AS age)), 1e-12) FROM risks;
WITH simulated AS (
  SELECT group_schedules_agg(g, age, poisson(g * size * 0.01 * (1 + age / 20), run * 100 + g * 10 + age / 20, 5), size) AS s
  FROM generate_series(1, 1000) AS run, generate_series(1, 3) AS g, generate_series(0, 100, 20) AS age, LATERAL (SELECT 2000 + 20.0 * age * g AS size) AS z GROUP BY run)
SELECT verify('the standard error of ' || name || ' is its spread', miss(avg((e).se), stddev((e).value)), 0.07)
FROM simulated, LATERAL (VALUES ('the share', attributable_risk(s, '1')), ('the share of deaths', attributable_risk(s, '1', weighting => 'deaths')), ('avoidable deaths', avoidable_deaths(s, '1'))) AS x(name, e)
GROUP BY name ORDER BY name;
