\i test/plain.sql

-- Sixty groups, with ties in their values and their ranks.
CREATE TEMP TABLE groups AS
SELECT g, round(100 + 50 * uniform(g, 1)) AS value, 1000 * uniform(g, 2) AS weight, g / 3 AS rank
FROM generate_series(1, 60) AS g;

WITH pairwise AS (
  SELECT sum(abs(a.value - b.value) * a.weight * b.weight) / (2 * sum(a.weight * b.weight)) AS half_difference
  FROM groups AS a, groups AS b),
found AS (
  SELECT aid_agg(value, weight) AS aid, gini_agg(value, weight) AS gini, sum(value * weight) / sum(weight) AS mean
  FROM groups)
SELECT verify('AID and Gini equal the pairwise formula',
  miss(aid, half_difference) + miss(gini, half_difference / mean), 1e-12)
FROM found, pairwise;

-- From the printed Finnish rates and shares: 0.898 and 1.166 for women, 2.092 and 2.743 for men.
SELECT sex, period, round(aid_agg(sdr, share)::numeric, 3)
FROM finland
WHERE period IN (1971, 1996)
GROUP BY sex, period
ORDER BY sex, period;

-- Missing values, no rows, and negative numbers.
SELECT gini_agg(value, 1), aid_agg(value, 1) FROM unnest('{1,3,NULL,NULL}'::int[]) AS value;
SELECT gini_agg(1, 1), aid_agg(1, 0), ptv_agg(1, 1, 1) WHERE false;
SELECT error_of('SELECT gini_agg(-1, 1)'), error_of('SELECT gini_agg(1, -1)');

-- Each measure again in SQL. A group's ridit is the share of people ranked below it, and half of those tied with it.
WITH placed AS (
  SELECT *,
    weight / sum(weight) OVER () AS share,
    sum(weight * value) OVER () / sum(weight) OVER () AS mean,
    min(value) OVER () AS best,
    (SELECT value FROM groups WHERE g = 7) AS named,
    (sum(weight) OVER (ORDER BY rank) - sum(weight) OVER (PARTITION BY rank) / 2) / sum(weight) OVER () AS ridit
  FROM groups),
line AS (
  SELECT sum(share * (ridit - 0.5) * value) / sum(share * (ridit - 0.5) ^ 2) AS slope
  FROM placed),
formula AS (
  SELECT max(value - named) AS difference,
    max(value / named) AS ratio,
    max(value / named - 1) AS relative_difference,
    mean - named AS par,
    1 - named / mean AS paf,
    sum(share * abs(value / mean - 1)) / 2 AS dissimilarity,
    avg(value - best) AS mdbu,
    sum(share * (value - best)) AS mdbw,
    avg(abs(value - named)) AS mdru,
    sum(share * abs(value - named)) AS mdrw,
    slope AS sii,
    slope / mean AS rii_mean,
    (mean + slope / 2) / (mean - slope / 2) AS rii_ratio,
    abs(slope) / 2 / mean AS excess_fraction,
    2 * sum(share * ridit * value / mean) - 1 AS rci,
    aid_agg(value, weight) AS aid,
    gini_agg(value, weight) AS gini
  FROM placed, line
  GROUP BY mean, named, slope),
found AS (
  SELECT measure, value
  FROM inequality((SELECT group_indicator_agg(g, value, weight, rank) FROM groups), reference => '7'))
SELECT verify('measures follow their formulas, with tied ranks and a named reference',
  max(miss(value, wanted::float8)), 1e-10)
FROM formula, jsonb_each_text(to_jsonb(formula)) AS listed(measure, wanted)
LEFT JOIN found USING (measure);

WITH exponential AS (
  SELECT group_indicator_agg(g, 50 * exp(0.7 * (g - 0.5) / 5), 1, g) AS indicator
  FROM generate_series(1, 5) AS g)
SELECT verify('a log-linear fit recovers an exact exponential', gap(value, exp(0.7)), 1e-10)
FROM exponential, inequality(indicator, fit => 'log_linear')
WHERE measure = 'rii_ratio';

-- For life expectancy, the best group is the highest.
WITH expectancies AS (
  SELECT group_indicator_agg(g, years, 1) AS indicator
  FROM (VALUES ('a', 64), ('b', 80)) AS given(g, years))
SELECT measure, value
FROM expectancies, inequality(indicator, higher_is_worse => false)
WHERE measure IN ('difference', 'ratio', 'relative_difference', 'par');

-- Standard errors of 3 and 4 give the difference one of 5.
WITH far_apart AS (
  SELECT group_indicator_agg(g, estimate::interval_estimate, 1) AS indicator
  FROM (VALUES ('a', '(600,,,3,)'), ('b', '(1000,,,4,)')) AS given(g, estimate))
SELECT verify('the limits of a clear difference are the usual ones',
  gap(lower, 400 - 1.96 * 5) + gap(upper, 400 + 1.96 * 5), 0.4)
FROM far_apart, inequality(indicator, simulations => 20000)
WHERE measure = 'difference';

WITH alike AS (
  SELECT group_indicator_agg(g, '(600,,,3,)'::interval_estimate, 1) AS indicator
  FROM generate_series(1, 2) AS g)
SELECT verify('equal groups: no difference, a lower limit of zero, and chance is the mean of |N|',
  value = 0 AND lower = 0 AND upper > 0 AND gap(chance, sqrt(2) * 3 * sqrt(2 / pi())) < 0.1)
FROM alike, inequality(indicator, simulations => 20000)
WHERE measure = 'difference';

-- Curves small enough to check on paper.
CREATE TEMP TABLE three AS
SELECT group_indicator_agg(g, value, weight, rank) AS indicator
FROM (VALUES ('a', 6, 1, 1), ('b', 2, 1, 2), ('c', 5, 2, 2)) AS given(g, value, weight, rank);

SELECT ridits.* FROM three, ridits(indicator);
SELECT lorenz_curve.* FROM three, lorenz_curve(indicator);
SELECT grp, population_share, round(value_share::numeric, 4) FROM three, concentration_curve(indicator);

-- A missing value, one group alone, and a value of zero.
SELECT DISTINCT value, status
FROM inequality((SELECT group_indicator_agg(g, nullif(g, 2), 1) FROM generate_series(1, 3) AS g));

SELECT DISTINCT value, status
FROM inequality((SELECT group_indicator_agg('only'::text, 1, 1)));

SELECT measure, status
FROM inequality((SELECT group_indicator_agg(g, g, 1) FROM generate_series(0, 2) AS g))
WHERE value IS NULL;

SELECT error_of($$SELECT inequality(indicator, 'd') FROM three$$),
  error_of('SELECT group_indicator_agg(1, 1, 1) FROM groups');

-- Risks of 1, 1.5 and 3 in groups of size 1, 2 and 1: the mean SMR is 1.75.
WITH risks AS (
  SELECT group_schedules_agg(g, typical_schedule(risk, size)) AS schedules
  FROM (VALUES ('a', 1, 1e3), ('b', 1.5, 2e3), ('c', 3, 1e3)) AS given(g, risk, size)),
wanted AS (
  SELECT 1 - 1 / 1.75 AS share, sum(3000 * typical_rate(age)) AS deaths
  FROM generate_series(0, 100) AS age)
SELECT verify('attributable risk and avoidable deaths',
  gap((attributable_risk(schedules, 'a')).value, share)
    + gap((attributable_risk(schedules, weighting => 'deaths')).value, share)
    + miss((avoidable_deaths(schedules, 'a')).value, deaths),
  1e-12)
FROM risks, wanted;

-- Simulation: 1,000 samples of three groups with different age structures.
WITH cell AS (
  SELECT run, g, age, size, poisson(g * size * 0.01 * (1 + age / 20), run * 100 + g * 10 + age / 20, 5) AS deaths
  FROM generate_series(1, 1000) AS run, generate_series(1, 3) AS g, generate_series(0, 100, 20) AS age,
    LATERAL (SELECT 2000 + 20.0 * age * g AS size) AS sized),
simulated AS (
  SELECT group_schedules_agg(g, age, deaths, size) AS schedules
  FROM cell
  GROUP BY run)
SELECT verify('the standard error of ' || name || ' is its spread',
  miss(avg((estimate).se), stddev((estimate).value)), 0.07)
FROM simulated, LATERAL (VALUES
  ('the share', attributable_risk(schedules, '1')),
  ('the share of deaths', attributable_risk(schedules, '1', weighting => 'deaths')),
  ('avoidable deaths', avoidable_deaths(schedules, '1'))
) AS estimated(name, estimate)
GROUP BY name
ORDER BY name;
