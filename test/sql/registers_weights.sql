\i test/plain.sql

CREATE TEMP TABLE sample AS
SELECT *, (1 + person % 4)::float8 AS weight,
  CASE WHEN uniform(person, 7) > 0.1 THEN (ARRAY['cancer', 'heart', 'other'])[1 + person % 3] END AS cause
FROM register;

-- A whole weight is that many copies, and the variance is the sum of the deaths' squared weights.
WITH weighted AS (SELECT * FROM cells((SELECT lexis_agg(born, entered, left_on, died, weight) FROM sample))),
copied AS (
  SELECT * FROM cells((SELECT lexis_agg(born, entered, left_on, died) FROM sample, generate_series(1, weight::int)))),
squares AS (
  SELECT extract(year FROM left_on)::float8 AS period, extract(year FROM age(left_on, born))::float8 AS age,
    sum(weight ^ 2) AS variance
  FROM sample
  WHERE died
  GROUP BY 1, 2)
SELECT verify('weighted cells', max(miss(weighted.deaths, copied.deaths) + miss(weighted.exposure, copied.exposure)),
  1e-11),
  verify('their variance', max(gap(weighted.variance, coalesce(squares.variance, 0))), 0)
FROM weighted
FULL JOIN copied USING (period, age)
LEFT JOIN squares USING (period, age);

-- One weight for all, however large or small, changes no figure and no error of any estimator.
CREATE FUNCTION pg_temp.figures(a mortality_schedule, b mortality_schedule) RETURNS jsonb LANGUAGE sql AS $$
  SELECT jsonb_build_array(
    standardize(a, standard), standardize(a, standard, method => 'dobson'), smr(a, b),
    life_expectancy(a), life_expectancy(a, closure => 'kannisto'),
    potential_years_lost(a), years_of_life_lost(a, b, standard), lifespan_estimate(a, 'sd', simulations => 50),
    healthy_life_expectancy(a, (SELECT prevalence_agg(30, 0.2, 100))), attributable_risk(groups),
    (SELECT jsonb_agg(fit) FROM coefficients(law_fit(a, 'gompertz')) AS fit),
    (SELECT jsonb_agg(distance) FROM distribution_inequality(groups, simulations => 50) AS distance
     WHERE measure = 'ptv'))
  FROM standard_population('ESP2013', 30) AS standard,
    (SELECT group_schedules_agg(g, s) AS groups FROM (VALUES (1, a), (2, b)) AS pair(g, s)) AS gathered
$$;

WITH plain AS (
  SELECT pg_temp.figures(period_schedule(lexis_agg(born, entered, left_on, died) FILTER (WHERE sex = 'male')),
    period_schedule(lexis_agg(born, entered, left_on, died))) AS figures
  FROM sample),
weighted AS (
  SELECT constant, pg_temp.figures(
    period_schedule(lexis_agg(born, entered, left_on, died, constant) FILTER (WHERE sex = 'male')),
    period_schedule(lexis_agg(born, entered, left_on, died, constant))) AS figures
  FROM sample, unnest('{0.0009765625,1,32768}'::float8[]) AS constant
  GROUP BY constant)
SELECT verify('all weigh ' || constant, distance(weighted.figures, plain.figures), 1e-6)
FROM weighted, plain
ORDER BY constant;

-- The closed form, for two bands with the weights 0.6 and 0.4.
WITH rate AS (
  SELECT standardize(schedule_agg(numrange(age, upper), deaths, exposure, variance),
    standard_agg(numrange(age, upper), share), per => 1) AS estimate
  FROM (VALUES (0, 60, 300, 90000, 5000, 6), (60, NULL, 2000, 40000, 70000, 4))
    AS bands(age, upper, deaths, exposure, variance, share))
SELECT verify('the error of a weighted rate',
  miss((estimate).se, sqrt(0.36 * 5000 / 90000 ^ 2 + 0.16 * 70000 / 40000 ^ 2)), 1e-12)
FROM rate;

SELECT error_of('SELECT schedule_agg(0, 5, 100, NULL)');
SELECT error_of($$SELECT lexis_agg(born, entered, left_on, died, NULL::float8) FROM sample WHERE person = 1$$);
SELECT error_of('SELECT small_area_fit(1, schedule) FROM (SELECT schedule_agg(0, 5, 100, 9)) AS given(schedule)');
SELECT error_of($$SELECT joint_law_fit(group_schedules_agg(1, 0, 5, 100, 9), 'gompertz')$$);

-- Each cause has its own deaths, and all the exposure.
WITH by_cause AS (SELECT * FROM cells((SELECT cause_lexis_agg(born, entered, left_on, died, cause) FROM sample))),
one_by_one AS (
  SELECT grp, cells.*
  FROM unnest('{cancer,heart,other,unknown}'::text[]) AS grp,
    cells((SELECT lexis_agg(born, entered, left_on, died AND coalesce(cause, 'unknown') = grp) FROM sample)))
SELECT verify('causes in one scan',
  NOT EXISTS ((TABLE by_cause EXCEPT TABLE one_by_one) UNION ALL (TABLE one_by_one EXCEPT TABLE by_cause)));

WITH gathered AS (
  SELECT period_schedule(cause_lexis_agg(born, entered, left_on, died, cause, weight)) AS causes,
    period_schedule(lexis_agg(born, entered, left_on, died, weight)) AS all_causes
  FROM sample),
rates AS (
  SELECT (standardize(schedule, standard_population('ESP2013', 30))).* FROM gathered, each_schedule(causes))
SELECT verify('their rates add up', miss(sum(value), min((whole).value)), 1e-12),
  verify('and so do their variances', miss(sqrt(sum(se ^ 2)), min((whole).se)), 1e-12)
FROM rates, (SELECT standardize(all_causes, standard_population('ESP2013', 30)) AS whole FROM gathered) AS together;

-- A cause that one population lacks counts as none there.
WITH sexes AS (
  SELECT sex, period_schedule(cause_lexis_agg(born, entered, left_on, died, nullif(cause || sex, 'otherfemale')))
    AS causes,
    life_expectancy(period_schedule(lexis_agg(born, entered, left_on, died)), 30, open_age => 90) AS years
  FROM sample
  GROUP BY sex)
SELECT verify('the causes make up the gap', gap(sum(contribution), min((women.years).value - (men.years).value)), 1e-9)
FROM sexes AS men, sexes AS women, decompose_causes(men.causes, women.causes, from_age => 30, open_age => 90)
WHERE (men.sex, women.sex) = ('male', 'female');

-- GROUP BY cause leaves only those who die, whether or not their time is split into spells.
SELECT DISTINCT cause IS NOT NULL AS are_dead, is_split, status_codes((period_schedule(surface)).status)
FROM (
  SELECT CASE WHEN died THEN cause END AS cause, is_split,
    lexis_agg(born, part.entered, part.left_on, died AND part.left_on = sample.left_on) AS surface
  FROM sample, unnest('{false,true}'::boolean[]) AS is_split,
    LATERAL (SELECT CASE WHEN is_split THEN entered + (left_on - entered) / 2 ELSE entered END) AS m(middle),
    LATERAL (VALUES (entered, middle), (middle, left_on)) AS part(entered, left_on)
  WHERE is_split OR part.left_on = sample.left_on
  GROUP BY 1, 2) AS grouped
ORDER BY 1, 2;

-- A register needs no option, although nobody is 88 and its groups end at different ages.
WITH groups AS (
  SELECT education, lexis_agg(born, entered, left_on, died) AS surface
  FROM sample
  WHERE person <= 6000 AND NOT numrange(entered - born, left_on - born, '[]') && numrange(88 * 365.25 - 2,
    89 * 365.25 + 2)
  GROUP BY education),
gathered AS (SELECT group_surfaces_agg(education, surface) AS surfaces FROM groups),
figures (value, status) AS (
  SELECT value, status FROM groups, life_expectancy(period_schedule(surface))
  UNION ALL SELECT value, status FROM groups, standardize(period_schedule(surface), standard_population('ESP2013', 30))
  UNION ALL SELECT value, status FROM gathered, attributable_risk(period_schedule(surfaces))
  UNION ALL SELECT value, status FROM gathered, mortality_indicators(surfaces, period_width => 10, simulations => 0))
SELECT verify('every figure is there', bool_and(value IS NOT NULL AND status_severity(status) <> 'invalid'))
FROM figures;

-- Unlinked deaths leave people who never die. These counts are from a simulated register with 6% of them.
SELECT status_codes((life_expectancy(schedule_agg(age, deaths, exposure))).status)
FROM (VALUES (80, 690, 5800), (85, 519, 3294), (90, 227, 1332), (95, 52, 699)) AS old(age, deaths, exposure);
