\i test/plain.sql

-- The properties in Gomez-Ugarte et al. (2023), section 3.2, on bell-shaped distributions with these modes.
CREATE FUNCTION pg_temp.ptv(VARIADIC modes int[]) RETURNS float8 RETURN (
  SELECT ptv_agg(g, age, greatest(0, 100 - (age - mode) ^ 2))
  FROM unnest(modes) WITH ORDINALITY AS bell(mode, g), generate_series(0, 110) AS age);

SELECT verify('zero for equal groups', pg_temp.ptv(70, 70, 70) = 0),
  verify('one with no overlap', gap(pg_temp.ptv(20, 50, 80), 1), 1e-14),
  verify('symmetric', gap(pg_temp.ptv(60, 65, 72), pg_temp.ptv(72, 60, 65)), 1e-14),
  verify('unmoved by a shift', gap(pg_temp.ptv(60, 65, 72), pg_temp.ptv(70, 75, 82)), 1e-14),
  verify('lower if the middle group moves to either side',
    pg_temp.ptv(60, 67, 74) > greatest(pg_temp.ptv(60, 61, 74), pg_temp.ptv(60, 73, 74)));

-- Two populations, one with twice the other's hazard. Their distributions of age at death are p and q.
CREATE TEMP TABLE doubled AS
SELECT * FROM compare_distributions(typical_schedule(1), typical_schedule(2), simulations => 0);

WITH pair AS (
  SELECT age, low.dx AS p, high.dx AS q, low.ex - high.ex AS years_ahead
  FROM life_table(typical_schedule(1), radix => 1) AS low
  JOIN life_table(typical_schedule(2), radix => 1) AS high USING (age)),
formula AS (
  SELECT sum(abs(p - q)) / 2 AS ptv,
    1 - sum(least(p, q)) / sum(greatest(p, q)) AS non_overlap,
    sum(p * ln(p / q)) AS kl_divergence,
    sqrt(1 - sum(sqrt(p * q))) AS hellinger,
    max(years_ahead) FILTER (WHERE age = 0) AS life_expectancy_range
  FROM pair)
SELECT verify('distances follow their formulas', max(miss(value, wanted::float8)), 1e-10)
FROM formula, jsonb_each_text(to_jsonb(formula)) AS listed(measure, wanted)
LEFT JOIN doubled USING (measure);

SELECT verify('at twice the hazard, one is outlived two times in three', gap(value, 2 / 3.0), 5e-4)
FROM doubled
WHERE measure = 'outsurvival';

-- Three groups, with risks and sizes of 1, 2 and 3.
CREATE TEMP TABLE risks AS
SELECT g, g / 6.0 AS share, typical_schedule(g, 1000 * g) AS schedule
FROM generate_series(1, 3) AS g;

CREATE TEMP TABLE gathered AS
SELECT group_schedules_agg(g, schedule) AS groups, schedule_agg(schedule) AS everyone
FROM risks;

CREATE TEMP TABLE measured AS
SELECT found.*
FROM gathered, distribution_inequality(groups, from_age => 30) AS found;

WITH own AS (
  SELECT g, share, age, dx
  FROM risks, life_table(schedule, from_age => 30, radix => 1)),
total AS (
  SELECT age, dx, ex
  FROM gathered, life_table(everyone, from_age => 30, radix => 1)),
wanted AS (
  SELECT ptv_agg(g, age, own.dx) AS ptv,
    sum(share * abs(own.dx - total.dx) / 2) AS weighted_tv,
    max(ex) AS expectancy
  FROM own
  JOIN total USING (age))
SELECT verify('ptv, its ages, weighted_tv and idmi agree with life tables',
  miss((SELECT value FROM measured WHERE measure = 'ptv'), ptv)
    + miss((SELECT sum(contribution) FROM gathered, ptv_by_age(groups, 30)), ptv)
    + miss((SELECT value FROM measured WHERE measure = 'weighted_tv'), weighted_tv)
    + miss((SELECT value FROM measured WHERE measure = 'idmi'), expectancy * (1 - ptv)),
  1e-11)
FROM wanted;

SELECT verify('limits enclose each measure',
  count(*) = 11 AND bool_and(coalesce(value BETWEEN lower AND upper AND lower < upper, false)))
FROM measured;

-- Simulation: 150 pairs of groups that differ by noise alone.
WITH noisy AS (
  SELECT run, g,
    schedule_agg(age, poisson(5000 * typical_rate(age), run * 1000 + g * 200 + age, 9), 5000) AS schedule
  FROM generate_series(1, 150) AS run, generate_series(1, 2) AS g, generate_series(60, 100) AS age
  GROUP BY run, g),
simulated AS (
  SELECT ptv_agg(g, age, dx) AS ptv
  FROM noisy, life_table(schedule)
  GROUP BY run)
SELECT verify('ptv_chance is the mean PTV of equal groups', miss(value, (SELECT avg(ptv) FROM simulated)), 0.05)
FROM compare_distributions(typical_schedule(1, 5000), typical_schedule(1, 5000), 60)
WHERE measure = 'ptv_chance';

-- The same deaths in other bands are no inequality.
WITH coarse AS (
  SELECT schedule_agg(least(90, age / 10 * 10), 1e5 * typical_rate(age), 1e5) AS in_decades
  FROM generate_series(0, 100) AS age)
SELECT verify('different bands are pooled to common ones', gap(value, 0), 1e-12)
FROM coarse, compare_distributions(typical_schedule(1), in_decades, simulations => 0)
WHERE measure = 'ptv';

SELECT verify('ptv_agg pools tables that close at different ages',
  gap(ptv_agg(g, least(age, 80 + 10 * g), dx), 0), 1e-12)
FROM generate_series(1, 2) AS g, life_table(typical_schedule(1));

-- The law of total variance.
WITH own AS (
  SELECT share,
    max(value) FILTER (WHERE measure = 'variance') AS variance,
    max(value) FILTER (WHERE measure = 'life_expectancy') AS mean
  FROM risks, lifespan_variation(schedule, simulations => 0)
  GROUP BY g, share),
wanted AS (
  SELECT sum(share * variance) AS mean_of_variances,
    sum(share * mean ^ 2) - sum(share * mean) ^ 2 AS variance_of_means
  FROM own),
split AS (
  SELECT measure, value
  FROM gathered, lifespan_variation(groups, simulations => 0))
SELECT verify('variance splits into between and within',
  miss((SELECT value FROM split WHERE measure = 'variance_within'), mean_of_variances)
    + miss((SELECT value FROM split WHERE measure = 'variance_between'), variance_of_means),
  1e-9)
FROM wanted;

-- Tables that start at different ages.
WITH adults AS (SELECT schedule_agg(age, 1, 10) AS from_30 FROM generate_series(30, 90) AS age)
SELECT DISTINCT value, status
FROM adults, compare_distributions(typical_schedule(1), from_30);

-- Published rates with each group's population, against counts from the groups' stationary populations.
CREATE TEMP TABLE published AS
SELECT g, people, age, factor * typical_rate(age) AS rate
FROM (VALUES (1, 2, 9e5), (2, 1, 1e5)) AS made_up(g, factor, people), generate_series(30, 100) AS age;
WITH rates AS (SELECT g, people, rate_schedule_agg(age, rate) AS rates FROM published GROUP BY g, people),
years AS (
  SELECT *, exp(rate - sum(rate) OVER (PARTITION BY g ORDER BY age))
    * CASE age WHEN 100 THEN 1 ELSE 1 - exp(-rate) END / rate AS lived
  FROM published),
counted AS (SELECT g, age, rate, people * lived / sum(lived) OVER (PARTITION BY g) AS exposure FROM years)
SELECT verify('published rates take weights', max(miss(weighted.value, wanted.value)), 1e-9),
  verify('and say so where they have none',
    bool_and(('sizes_unknown' = ANY (status_codes(plain.status))) = (measure <> 'ptv')))
FROM distribution_inequality((SELECT group_schedules_agg(g, rates, people) FROM rates)) AS weighted
JOIN distribution_inequality((SELECT group_schedules_agg(g, rates) FROM rates)) AS plain USING (measure)
JOIN distribution_inequality((SELECT group_schedules_agg(g, age, rate * exposure, exposure) FROM counted),
  simulations => 0) AS wanted USING (measure)
WHERE measure IN ('ptv', 'weighted_tv', 'idmi', 'life_expectancy');
