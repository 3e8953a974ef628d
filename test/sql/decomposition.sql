\i test/plain.sql
CREATE TEMP TABLE data AS
SELECT period, g, age, size * typical_rate(age) * (0.7 + uniform(period * 1000 + g * 100 + age, 1)) AS deaths, size
FROM generate_series(1, 2) AS period, generate_series(1, 4) AS g, generate_series(0, 90, 10) AS age, LATERAL (SELECT 1e4 * (0.5 + uniform(period * 1000 + g * 100 + age, 2)) AS size) AS z;
CREATE TEMP TABLE side AS
SELECT period, group_schedules_agg(g, age, deaths, size) AS s, group_schedules_agg(chr(110 - g), age, deaths, size) AS renamed, schedule_agg(age, deaths, size) AS total FROM data GROUP BY period;
CREATE TEMP VIEW sides AS SELECT a.s AS before, b.s AS after, a.renamed AS before2, b.renamed AS after2, a.total AS total1, b.total AS total2 FROM side AS a, side AS b WHERE a.period = 1 AND b.period = 2;
CREATE TEMP TABLE change AS
SELECT measure, sum(value * (2 * period - 3)) AS change
FROM side, LATERAL (SELECT aid_agg(rate, size) AS aid, gini_agg(rate, size) AS gini
                    FROM (SELECT (sdr(age, deaths, size, 'ESP2013')).value AS rate, sum(size) AS size FROM data WHERE data.period = side.period GROUP BY g) AS r) AS m,
     LATERAL (VALUES ('aid', aid), ('gini', gini), ('sdr', (standardize(total, 'ESP2013')).value), ('par', (attributable_risk(s, '2')).value),
                     ('ptv', (SELECT sum(contribution) FROM ptv_by_age(s)))) AS v(measure, value) GROUP BY measure;
SELECT verify(measure || ' sums to its change, reverses, and ignores names',
              gap(sum(f.contribution), change) + max(gap(f.contribution, -b.contribution)) + max(gap(f.contribution, r.contribution)), 1e-10)
FROM change, sides, decompose(before, after, measure, reference => '2') AS f, decompose(after, before, measure, reference => '2') AS b, decompose(before2, after2, measure, 'ESP2013', 'l') AS r
WHERE (f.component, f.grp, f.age) = (b.component, b.grp, b.age) AND (f.component, chr(110 - f.grp::int), f.age) = (r.component, r.grp, r.age) GROUP BY measure, change ORDER BY measure;
WITH cell AS (SELECT period, g, age, deaths / size AS m, size / sum(size) OVER (PARTITION BY period, age) AS p FROM data),
kitagawa AS (SELECT a.g::text AS grp, a.age, 1e5 * (SELECT sum(share) FROM standard_weights('ESP2013') AS w WHERE least(90, floor(w.age / 10) * 10) = a.age) * (b.m - a.m) * (a.p + b.p) / 2 AS part
             FROM cell AS a JOIN cell AS b USING (g, age) WHERE a.period = 1 AND b.period = 2)
SELECT verify('the mortality part of the total rate is Kitagawa''s', max(gap(contribution, part)), 1e-9)
FROM kitagawa LEFT JOIN (SELECT d.* FROM sides, decompose(before, after, 'sdr') AS d WHERE component = 'mortality') AS d USING (grp, age);

WITH term AS (SELECT age, (a.lx + b.lx) / 2 * (b.ex - a.ex) AS t FROM life_table((SELECT total1 FROM sides), radix => 1) AS a JOIN life_table((SELECT total2 FROM sides), radix => 1) AS b USING (age))
SELECT verify('life expectancy splits by Andreev''s and Pressat''s formula', max(gap(contribution, part)), 1e-10)
FROM (SELECT age, t - lead(t, 1, 0) OVER (ORDER BY age) AS part FROM term) AS p FULL JOIN (SELECT d.* FROM sides, decompose(total1, total2) AS d) AS d USING (age);
SELECT verify('each measure of lifespan variation sums to its change', max(gap((SELECT sum(contribution) FROM decompose(total1, total2, a.measure)), b.value - a.value)), 1e-10)
FROM sides, lifespan_variation(total1, simulations => 0) AS a JOIN lifespan_variation(total2, simulations => 0) AS b USING (measure);

-- One cause rises by as much as the other falls, at age 50 alone.
CREATE TEMP TABLE causes AS
SELECT period, group_schedules_agg(cause, age, 1e4 * typical_rate(age) + period * (age = 50)::int * (2 * cause - 3), 1e4) AS s
FROM generate_series(0, 1) AS period, generate_series(1, 2) AS cause, generate_series(0, 90, 10) AS age GROUP BY period;
SELECT verify('causes that cancel still show', count(*) FILTER (WHERE abs(contribution) > 0.01) = 2 AND abs(sum(contribution)) < 1e-10 AND sum(contribution) FILTER (WHERE grp = '1') > 0)
FROM causes AS a, causes AS b, decompose(a.s, b.s, 'life_expectancy') WHERE a.period = 0 AND b.period = 1;
SELECT error_of('SELECT decompose_causes(before, after) FROM sides'), error_of('SELECT decompose(before, after, ''mode'') FROM sides');
SELECT contribution, status FROM sides, decompose(before, (SELECT group_schedules_agg(g, age, deaths, size) FROM data WHERE g < 4), 'aid');
