\i test/plain.sql

-- Four groups in two periods, with random sizes and rates.
CREATE TEMP TABLE data AS
WITH cell AS (
  SELECT period, g, age, period * 1000 + g * 100 + age AS n
  FROM generate_series(1, 2) AS period, generate_series(1, 4) AS g, generate_series(0, 90, 10) AS age)
SELECT period, g, age, size * typical_rate(age) * (0.7 + uniform(n, 1)) AS deaths, size
FROM cell, LATERAL (SELECT 1e4 * (0.5 + uniform(n, 2)) AS size) AS sized;

-- Other names for the groups, which sort the other way round.
CREATE FUNCTION pg_temp.letter(g int) RETURNS text RETURN chr(110 - g);

CREATE TEMP TABLE side AS
SELECT period,
  group_schedules_agg(g, age, deaths, size) AS groups,
  group_schedules_agg(pg_temp.letter(g), age, deaths, size) AS renamed,
  schedule_agg(age, deaths, size) AS total
FROM data
GROUP BY period;

CREATE TEMP VIEW sides AS
SELECT early.groups AS before, late.groups AS after,
  early.renamed AS renamed_before, late.renamed AS renamed_after,
  early.total AS total_before, late.total AS total_after
FROM side AS early, side AS late
WHERE early.period = 1 AND late.period = 2;

-- The change in each measure, from the measure's own function.
CREATE TEMP TABLE change AS
WITH group_rate AS (
  SELECT period, (sdr(age, deaths, size, 'ESP2013')).value AS rate, sum(size) AS size
  FROM data
  GROUP BY period, g),
spread AS (
  SELECT period, aid_agg(rate, size) AS aid, gini_agg(rate, size) AS gini
  FROM group_rate
  GROUP BY period)
SELECT measure, sum(CASE period WHEN 2 THEN value ELSE -value END) AS change
FROM side JOIN spread USING (period), LATERAL (VALUES
  ('aid', aid),
  ('gini', gini),
  ('sdr', (standardize(total, 'ESP2013')).value),
  ('par', (attributable_risk(groups, '2')).value),
  ('ptv', (SELECT sum(contribution) FROM ptv_by_age(groups)))
) AS measured(measure, value)
GROUP BY measure;

SELECT verify(measure || ' sums to its change, reverses, and ignores names',
  gap(sum(forth.contribution), change)
    + max(gap(forth.contribution, -back.contribution))
    + max(gap(forth.contribution, renamed.contribution)),
  1e-10)
FROM change, sides,
  decompose(before, after, measure, reference => '2') AS forth,
  decompose(after, before, measure, reference => '2') AS back,
  decompose(renamed_before, renamed_after, measure, 'ESP2013', pg_temp.letter(2)) AS renamed
WHERE (forth.component, forth.grp, forth.age) = (back.component, back.grp, back.age)
  AND (forth.component, pg_temp.letter(forth.grp::int), forth.age) = (renamed.component, renamed.grp, renamed.age)
GROUP BY measure, change
ORDER BY measure;

-- Kitagawa's formula: the change in a group's rate, times its mean share of the age band.
WITH cell AS (
  SELECT period, g, age, deaths / size AS rate, size / sum(size) OVER (PARTITION BY period, age) AS share
  FROM data),
standard AS (
  SELECT least(90, floor(age / 10) * 10) AS age, sum(share) AS weight
  FROM standard_weights('ESP2013')
  GROUP BY 1),
kitagawa AS (
  SELECT g::text AS grp, age, 1e5 * weight * (late.rate - early.rate) * (early.share + late.share) / 2 AS wanted
  FROM cell AS early
  JOIN cell AS late USING (g, age)
  LEFT JOIN standard USING (age)
  WHERE early.period = 1 AND late.period = 2),
found AS (
  SELECT grp, age, contribution
  FROM sides, decompose(before, after, 'sdr')
  WHERE component = 'mortality')
SELECT verify('the mortality part of the total rate is Kitagawa''s', max(gap(contribution, wanted)), 1e-9)
FROM kitagawa
LEFT JOIN found USING (grp, age);

-- The ages from x on contribute the mean survival to x, times the change in life expectancy at x.
WITH onward AS (
  SELECT age, (early.lx + late.lx) / 2 * (late.ex - early.ex) AS years
  FROM sides, life_table(total_before, radix => 1) AS early
  JOIN life_table(total_after, radix => 1) AS late USING (age)),
formula AS (
  SELECT age, years - lead(years, 1, 0) OVER (ORDER BY age) AS wanted
  FROM onward),
found AS (
  SELECT age, contribution
  FROM sides, decompose(total_before, total_after))
SELECT verify('life expectancy splits by Andreev''s and Pressat''s formula', max(gap(contribution, wanted)), 1e-10)
FROM formula
FULL JOIN found USING (age);

WITH variation AS (
  SELECT late.value - early.value AS change,
    (SELECT sum(contribution) FROM decompose(total_before, total_after, measure)) AS contributions
  FROM sides, lifespan_variation(total_before, simulations => 0) AS early
  JOIN lifespan_variation(total_after, simulations => 0) AS late USING (measure))
SELECT verify('each measure of lifespan variation sums to its change', max(gap(contributions, change)), 1e-10)
FROM variation;

-- One cause rises by as much as the other falls, at age 50 alone.
WITH cell AS (
  SELECT period, cause, age, 1e4 * typical_rate(age) + period * (age = 50)::int * (2 * cause - 3) AS deaths
  FROM generate_series(0, 1) AS period, generate_series(1, 2) AS cause, generate_series(0, 90, 10) AS age),
causes AS (
  SELECT group_schedules_agg(cause, age, deaths, 1e4) FILTER (WHERE period = 0) AS before,
    group_schedules_agg(cause, age, deaths, 1e4) FILTER (WHERE period = 1) AS after
  FROM cell)
SELECT verify('causes that cancel still show',
  count(*) FILTER (WHERE abs(contribution) > 0.01) = 2
    AND abs(sum(contribution)) < 1e-10
    AND sum(contribution) FILTER (WHERE grp = '1') > 0)
FROM causes, decompose(before, after, 'life_expectancy');

SELECT error_of('SELECT decompose_causes(before, after) FROM sides'),
  error_of($$SELECT decompose(before, after, 'mode') FROM sides$$);

-- A group is gone in the second period.
WITH fewer AS (SELECT group_schedules_agg(g, age, deaths, size) AS three_groups FROM data WHERE g < 4)
SELECT contribution, status
FROM sides, fewer, decompose(before, three_groups, 'aid');
