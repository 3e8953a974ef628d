\i test/plain.sql
-- The properties in Gomez-Ugarte et al. (2023), section 3.2, on bell-shaped distributions.
CREATE FUNCTION pg_temp.ptv(VARIADIC modes int[]) RETURNS float8 RETURN
  (SELECT ptv_agg(g, age, greatest(0, 100 - (age - mode) ^ 2)) FROM unnest(modes) WITH ORDINALITY AS m(mode, g), generate_series(0, 110) AS age);
SELECT verify('zero for equal groups', pg_temp.ptv(70, 70, 70) = 0), verify('one with no overlap', gap(pg_temp.ptv(20, 50, 80), 1), 1e-14),
       verify('symmetric', gap(pg_temp.ptv(60, 65, 72), pg_temp.ptv(72, 60, 65)), 1e-14), verify('unmoved by a shift', gap(pg_temp.ptv(60, 65, 72), pg_temp.ptv(70, 75, 82)), 1e-14),
       verify('lower if the middle group moves to either side', pg_temp.ptv(60, 67, 74) > greatest(pg_temp.ptv(60, 61, 74), pg_temp.ptv(60, 73, 74)));

CREATE TEMP TABLE pair AS SELECT a.age, a.dx AS p, b.dx AS q, a.lx, a.ex AS ea, b.ex AS eb
FROM life_table(typical_schedule(1), radix => 1) AS a JOIN life_table(typical_schedule(2), radix => 1) AS b USING (age);
WITH wanted AS (SELECT jsonb_build_object('ptv', sum(abs(p - q)) / 2, 'non_overlap', 1 - sum(least(p, q)) / sum(greatest(p, q)), 'kl_divergence', sum(p * ln(p / q)),
                       'hellinger', sqrt(1 - sum(sqrt(p * q))), 'life_expectancy_range', max(ea - eb) FILTER (WHERE age = 0)) AS all_of FROM pair)
SELECT verify('distances follow their formulas', max(miss(m.value, w.value::float8)), 1e-10)
FROM wanted, jsonb_each_text(all_of) AS w LEFT JOIN compare_distributions(typical_schedule(1), typical_schedule(2), simulations => 0) AS m ON m.measure = w.key;
SELECT verify('at twice the hazard, one is outlived two times in three', gap(value, 2 / 3.0), 5e-4)
FROM compare_distributions(typical_schedule(1), typical_schedule(2), simulations => 0) WHERE measure = 'outsurvival';

CREATE TEMP TABLE risks AS SELECT g, typical_schedule(g, 1000 * g) AS s FROM generate_series(1, 3) AS g;
CREATE TEMP TABLE gathered AS SELECT group_schedules_agg(g, s) AS s FROM risks;
CREATE TEMP TABLE measured AS SELECT m.* FROM gathered, distribution_inequality(s, from_age => 30) AS m;
WITH own AS (SELECT g, age, dx FROM risks, life_table(s, from_age => 30, radix => 1)), total AS (SELECT * FROM life_table((SELECT schedule_agg(s) FROM risks), from_age => 30, radix => 1))
SELECT verify('ptv, its ages, weighted_tv and idmi agree with life tables',
  miss((SELECT value FROM measured WHERE measure = 'ptv'), ptv_agg(g, age, own.dx)) + miss((SELECT sum(contribution) FROM gathered, ptv_by_age(s, 30)), ptv_agg(g, age, own.dx))
  + miss((SELECT value FROM measured WHERE measure = 'weighted_tv'), sum(g / 6.0 * abs(own.dx - total.dx) / 2))
  + miss((SELECT value FROM measured WHERE measure = 'idmi'), max(ex) * (1 - ptv_agg(g, age, own.dx))), 1e-11) FROM own JOIN total USING (age);
SELECT verify('limits enclose each measure', count(*) = 11 AND bool_and(coalesce(value BETWEEN lower AND upper AND lower < upper, false))) FROM measured;
WITH noise AS (SELECT ptv_agg(g, age, dx) AS ptv
  FROM (SELECT run, g, schedule_agg(age, poisson(5000 * typical_rate(age), run * 1000 + g * 200 + age, 9), 5000) AS s
        FROM generate_series(1, 150) AS run, generate_series(1, 2) AS g, generate_series(60, 100) AS age GROUP BY run, g) AS x, life_table(s) GROUP BY run)
SELECT verify('ptv_chance is the mean PTV of equal groups', miss(value, (SELECT avg(ptv) FROM noise)), 0.05)
FROM compare_distributions(typical_schedule(1, 5000), typical_schedule(1, 5000), 60) WHERE measure = 'ptv_chance';
SELECT verify('different bands are pooled to common ones', gap(value, 0), 1e-12)
FROM compare_distributions(typical_schedule(1), (SELECT schedule_agg(least(90, age / 10 * 10), 1e5 * typical_rate(age), 1e5) FROM generate_series(0, 100) AS age), simulations => 0) WHERE measure = 'ptv';
SELECT verify('ptv_agg pools tables that close at different ages', gap(ptv_agg(g, age, dx), 0), 1e-12)
FROM (SELECT g, least(age, 80 + 10 * g) AS age, dx FROM generate_series(1, 2) AS g, life_table(typical_schedule(1))) AS t;
WITH own AS (SELECT g, max(value) FILTER (WHERE measure = 'variance') AS variance, max(value) FILTER (WHERE measure = 'life_expectancy') AS e
             FROM risks, lifespan_variation(s, simulations => 0) GROUP BY g), split AS (SELECT m.* FROM gathered, lifespan_variation(s, simulations => 0) AS m)
SELECT verify('variance splits into between and within', miss((SELECT value FROM split WHERE measure = 'variance_within'), sum(g / 6.0 * variance))
              + miss((SELECT value FROM split WHERE measure = 'variance_between'), sum(g / 6.0 * e ^ 2) - sum(g / 6.0 * e) ^ 2), 1e-9) FROM own;
SELECT measure, status FROM compare_distributions(typical_schedule(1), (SELECT schedule_agg(age, 1, 10) FROM generate_series(30, 90) AS age));
