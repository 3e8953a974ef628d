\i test/plain.sql

-- Each law again in SQL, from its source: as a hazard, a probability of dying within a year, or the share dead.
CREATE FUNCTION pg_temp.logistic(x float8) RETURNS float8 RETURN 1 / (1 + exp(least(-x, 700)));

CREATE FUNCTION pg_temp.formula(law text, p float8[], x float8) RETURNS float8 RETURN CASE law
  WHEN 'gompertz' THEN p[1] * p[2] ^ x
  WHEN 'makeham' THEN p[1] + p[2] * p[3] ^ x
  WHEN 'siler' THEN p[1] * exp(-p[2] * x) + p[3] + p[4] * exp(p[5] * x)
  WHEN 'thiele' THEN p[1] * exp(-p[2] * x) + p[3] * exp(-p[4] * (x - p[5]) ^ 2 / 2) + p[6] * exp(p[7] * x)
  WHEN 'perks' THEN (p[1] + p[2] * p[3] ^ x) / (p[5] * p[3] ^ (-x) + 1 + p[4] * p[3] ^ x)
  WHEN 'boulougari' THEN p[1] / (x * exp(-p[2] * x)) + p[3] * (x * exp(-p[4] * x)) ^ p[5]
  WHEN 'kannisto' THEN p[1] * p[2] ^ x / (1 + p[1] * p[2] ^ x)
  WHEN 'beard' THEN p[1] * p[2] ^ x / (1 + p[3] * p[2] ^ x)
  WHEN 'gamma_gompertz' THEN p[1] * p[2] ^ x / (1 + p[3] * p[1] * (p[2] ^ x - 1) / ln(p[2]))
  WHEN 'weibull' THEN p[1] * x ^ p[2]
  WHEN 'wittstein' THEN p[1] ^ (-((p[2] * x) ^ p[3])) / p[2] + p[1] ^ (-((p[4] - x) ^ p[3]))
  WHEN 'heligman_pollard' THEN pg_temp.logistic(ln(
    p[1] ^ ((x + p[2]) ^ p[3]) + p[4] * exp(-p[5] * ln(x / p[6]) ^ 2) + p[7] * p[8] ^ x))
  WHEN 'kostaki' THEN pg_temp.logistic(ln(
    p[1] ^ ((x + p[2]) ^ p[3]) + p[4] * exp(-p[5 + (x > p[7])::int] * ln(x / p[7]) ^ 2) + p[8] * p[9] ^ x))
  WHEN 'de_moivre' THEN x / p[1]
  WHEN 'petrioli' THEN pg_temp.logistic(ln(p[1] * x ^ p[2] * (p[4] - x) ^ p[3]) + p[5] * x + p[6] * x ^ 2)
  WHEN 'hannerz5' THEN pg_temp.logistic(p[1] - p[2] / x + p[3] * x ^ 2 / 2 + p[4] * exp(p[5] * x) / p[5])
  WHEN 'hannerz6' THEN
    pg_temp.logistic(p[1] - p[2] / x + p[3] * ln(x) + p[4] * x ^ 2 / 2 + p[5] * exp(p[6] * x) / p[6])
  WHEN 'hannerz8' THEN
    p[8] * pg_temp.logistic(p[1] - p[2] / x + p[3] * x ^ 2 / 2 + p[4] * exp(p[5] * x) / p[5])
    + (1 - p[8]) * pg_temp.logistic(p[6] - p[7] / x + p[3] * x ^ 2 / 2 + p[4] * exp(p[5] * x) / p[5])
  WHEN 'hannerz9' THEN
    p[9] * pg_temp.logistic(p[1] - p[2] / x + p[3] * ln(x) + p[4] * x ^ 2 / 2 + p[5] * exp(p[6] * x) / p[6])
    + (1 - p[9]) * pg_temp.logistic(p[7] - p[8] / x + p[4] * x ^ 2 / 2 + p[5] * exp(p[6] * x) / p[6])
END;

-- What each formula gives, and parameters to try it with. A law that is missing here fails.
CREATE TEMP TABLE known AS
SELECT law, form, truth::float8[], from_age, to_age
FROM mortality_laws()
LEFT JOIN (VALUES
  ('gompertz', 'hazard', '{2e-5,1.1}'),
  ('makeham', 'hazard', '{5e-4,2e-5,1.1}'),
  ('siler', 'hazard', '{0.02,1.5,4e-4,2e-5,0.1}'),
  ('thiele', 'hazard', '{0.02,1.5,6e-4,0.03,23,4e-5,0.09}'),
  ('perks', 'hazard', '{2e-3,2e-5,1.11,2e-5,40}'),
  ('boulougari', 'hazard', '{6e-4,0.11,1e-13,0.045,10}'),
  ('kannisto', 'hazard', '{1e-5,1.12}'),
  ('beard', 'hazard', '{1e-5,1.12,1.5e-5}'),
  ('gamma_gompertz', 'hazard', '{1e-5,1.12,0.15}'),
  ('weibull', 'hazard', '{1e-17,8.3}'),
  ('wittstein', 'q', '{1.3,60,0.8,105}'),
  ('heligman_pollard', 'q', '{6e-4,0.02,0.11,7e-4,12,21,3e-5,1.1}'),
  ('kostaki', 'q', '{6e-4,0.02,0.11,7e-4,25,3,20.5,3e-5,1.1}'),
  ('de_moivre', 'dead', '{110}'),
  ('petrioli', 'dead', '{150,0.2,-2,115,0.005,0.0005}'),
  ('hannerz5', 'dead', '{-4.6,0.3,0.0012,1e-5,0.1}'),
  ('hannerz6', 'dead', '{-4.8,0.1,0.1,0.0012,1e-5,0.1}'),
  ('hannerz8', 'dead', '{-4.6,0.3,0.0012,1e-5,0.1,6,150,0.99}'),
  ('hannerz9', 'dead', '{-4.8,0.1,0.1,0.0012,1e-5,0.1,6,150,0.99}')
) AS listed(law, form, truth) USING (law);

CREATE FUNCTION pg_temp.known_law(name text) RETURNS law_model LANGUAGE sql AS $$
  SELECT mortality_law(law, truth) FROM known WHERE law = name
$$;

WITH compared AS (
  SELECT CASE form WHEN 'hazard' THEN hazard WHEN 'q' THEN qx ELSE 1 - survival END AS found,
    pg_temp.formula(law, truth, age) AS wanted
  FROM known, graduate(mortality_law(law, truth), '{1,7,19,24,60,88}'))
SELECT verify('each law follows its formula', max(miss(found, wanted)), 1e-9)
FROM compared;

SELECT verify('a hazard is integrated exactly', miss(-ln(survival), 2e-5 * (1.1 ^ 80.25 - 1) / ln(1.1)), 1e-9)
FROM graduate(mortality_law('gompertz', '{2e-5,1.1}'), '{80.25}');

-- Each law's death rates, at the ages that it is meant for.
CREATE TEMP TABLE rate AS
SELECT law, age, numrange(age::int, age::int + 1) AS band, mx
FROM known, graduate(mortality_law(law, truth), ARRAY(SELECT generate_series(from_age::int, to_age::int - 1)));

WITH fit AS (
  SELECT law,
    law_fit(schedule_agg(band, 1e7 * mx, 1e7), law) AS exact,
    law_fit(schedule_agg(band, poisson(1e8 * mx, age::int, 1), 1e8), law) AS noisy
  FROM rate
  GROUP BY law)
SELECT
  verify(law || ' recovers its parameters', max(miss((exact).parameters[1][ordinality], truth[ordinality])), 2e-3),
  verify('and from noisy counts', max(gap(estimate, truth[ordinality]) / se), 4)
FROM fit JOIN known USING (law), coefficients(noisy) WITH ORDINALITY
GROUP BY law
ORDER BY law;

-- Parts of the first year, wide bands and an open one. A cohort that follows the law, in steps of a fiftieth of a
-- year, gives their deaths and person-years.
WITH step AS (
  SELECT age::numeric, survival, lead(survival, 1, 0) OVER (ORDER BY age) AS next
  FROM graduate(pg_temp.known_law('siler'), ARRAY(SELECT generate_series(0, 6500) / 50.0))),
bands AS (
  SELECT numrange(edge, lead(edge) OVER (ORDER BY edge)) AS band
  FROM unnest('{0,0.1,0.5,1,2,5,15,30,45,60,70,80,90}'::numeric[]) AS edge),
cohort AS (
  SELECT schedule_agg(band, 1e6 * (survival - next), 1e6 * (survival + next) / 100) AS schedule
  FROM step
  JOIN bands ON band @> age)
SELECT verify('any bands serve', max(miss(estimate, truth[ordinality])), 0.01)
FROM known, cohort, coefficients(law_fit(schedule, 'siler')) WITH ORDINALITY
WHERE law = 'siler';

-- Simulation: 600 towns that follow Makeham's law.
CREATE TEMP TABLE towns AS
WITH cell AS (
  SELECT run, age, poisson(2000 * mx, run * 200 + age::int, 2) AS deaths
  FROM rate, generate_series(1, 600) AS run
  WHERE law = 'makeham')
SELECT run, law_fit(schedule_agg(age, deaths, 2000), 'makeham', to_age => 95) AS model
FROM cell
GROUP BY run;

SELECT verify('the limits of a law''s life expectancy cover',
  gap(avg((truth.value BETWEEN town.lower AND town.upper)::int), 0.95), 0.02)
FROM life_expectancy(pg_temp.known_law('makeham'), 25) AS truth, towns, life_expectancy(model) AS town;

SELECT verify('the error of q is its spread', miss(avg(qx_se), stddev(qx)), 0.08)
FROM towns, graduate(model, '{50}');

SELECT verify('residuals square to the deviance', miss(sum(residual ^ 2), min((model).deviance)), 1e-9)
FROM towns, graduate(model)
WHERE run = 1;

SELECT verify('laws feed the measures', count(*) = 11 AND bool_and(coalesce(value BETWEEN lower AND upper, false)))
FROM towns AS one, towns AS other, compare_distributions(one.model, other.model, simulations => 50)
WHERE (one.run, other.run) = (1, 2);

WITH given AS (SELECT rate_schedule_agg(age, mx) AS schedule FROM rate WHERE law = 'gompertz')
SELECT verify('given rates fit too', miss(parameters[1][2], 1.1), 1e-6)
FROM given, law_fit(schedule, 'gompertz', to_age => 95);

WITH closed_at_92 AS (
  SELECT schedule_agg(least(age, 92), nlx * mx, nlx) AS schedule
  FROM life_table(pg_temp.known_law('kannisto'), method => 'constant_hazard', from_age => 80))
SELECT verify('a Kannisto closure continues a Kannisto table', miss(closed.value, truth.value), 1e-4)
FROM closed_at_92,
  life_expectancy(schedule, closure => 'kannisto') AS closed,
  life_expectancy(pg_temp.known_law('kannisto'), 80) AS truth;

-- Too few old ages for that closure.
SELECT (life_expectancy(schedule_agg(ages, deaths, 1e4), closure => 'kannisto')).status
FROM (VALUES (numrange(0, 40), 10), (numrange(40, 85), 200), (numrange(85, NULL), 1500)) AS band(ages, deaths);

-- Relations to a standard, from their formulas. At age x, y is the logit of the standard's share dead.
WITH relation (n, truth) AS (VALUES
  (1, '{0.3}'::float8[]),
  (2, '{0.3,1.2}'),
  (4, '{0.3,0.1,0.0001,2e-6,0.1}')),
standard_logit AS (
  SELECT band, age + 1 AS x, ln(exp(sum(mx) OVER (ORDER BY age)) - 1) AS y
  FROM rate
  WHERE law = 'hannerz5'),
related_logit AS (
  SELECT n, band,
    0.3 + CASE n
      WHEN 1 THEN y
      WHEN 2 THEN 1.2 * y
      ELSE y - 0.1 / x + 0.0001 * x ^ 2 / 2 + 2e-6 * exp(0.1 * x) / 0.1
    END AS logit
  FROM relation, standard_logit),
related_rate AS (
  SELECT n, band, hazard - lag(hazard, 1, 0) OVER (PARTITION BY n ORDER BY band) AS mx
  FROM related_logit, ln(1 + exp(logit)) AS hazard),
related AS (SELECT n, schedule_agg(band, 1e7 * mx, 1e7) AS schedule FROM related_rate GROUP BY n),
standard AS (SELECT schedule_agg(band, 1e7 * mx, 1e7) AS schedule FROM rate WHERE law = 'hannerz5')
SELECT verify(format('a relation with %s parameters recovers them', n), max(miss(estimate, truth[ordinality])), 1e-4)
FROM relation JOIN related USING (n),
  standard,
  coefficients(brass_fit(related.schedule, standard.schedule, n)) WITH ORDINALITY
GROUP BY n
ORDER BY n;

-- Simulated districts of some 8,000 person-years that differ in level.
CREATE TEMP TABLE districts AS
WITH district AS (
  SELECT g, level, mortality_law('hannerz5', ARRAY[level, 0.3, 0.0012, 1e-5, 0.1]) AS law
  FROM generate_series(1, 300) AS g, LATERAL (SELECT -4.6 + 0.2 * normal(g, 4) AS level) AS drawn)
SELECT g, level, law, schedule_agg(age, poisson(nlx * mx, g * 200 + age::int, 5), nlx) AS schedule
FROM district, life_table(law, radix => 100)
WHERE nlx > 0
GROUP BY g, level, law;

CREATE TEMP TABLE twenty AS SELECT group_schedules_agg(g, schedule) AS schedules FROM districts WHERE g <= 20;
SELECT rank, status FROM twenty, joint_law_fit(schedules, 'hannerz6');
SELECT rank FROM twenty, joint_law_fit(schedules, 'hannerz5', ARRAY['level', 'adult', 'old']);

CREATE TEMP TABLE joint AS
SELECT joint_law_fit(group_schedules_agg(g, schedule), 'hannerz5') AS model
FROM districts;

SELECT verify('the limits of 300 levels cover', gap(avg((level BETWEEN lower AND upper)::int), 0.95), 0.03)
FROM joint, coefficients(model)
JOIN districts ON category = g::text;

-- For doc/laws.md: the root mean square error of life expectancy, district by district and jointly, and the joint
-- limits' coverage.
SELECT round(sqrt(avg((own.value - truth.value) ^ 2))::numeric, 2),
  round(sqrt(avg((shared.value - truth.value) ^ 2))::numeric, 2),
  round(100 * avg((truth.value BETWEEN shared.lower AND shared.upper)::int))
FROM joint, districts,
  life_expectancy(law) AS truth,
  life_expectancy(schedule) AS own,
  life_expectancy(fitted_schedule(model, g::text)) AS shared;

SELECT verify('a joint fit feeds the measures of groups',
  value BETWEEN lower AND upper AND lower < upper AND chance > 0)
FROM twenty, distribution_inequality(fitted_schedules(joint_law_fit(schedules, 'hannerz5')), simulations => 50)
WHERE measure = 'ptv';

-- Makeham's constant would have to be negative.
WITH lowered AS (SELECT schedule_agg(age, 1e6 * (mx - 5e-4), 1e6) AS schedule FROM rate WHERE law = 'gompertz')
SELECT term, estimate, se, status
FROM lowered, coefficients(law_fit(schedule, 'makeham', to_age => 95))
WHERE term = 'a';

WITH seven_bands AS (SELECT schedule_agg(age, 5, 100) AS schedule FROM generate_series(0, 90, 15) AS age)
SELECT (law_fit(schedule, 'hannerz9')).status,
  (law_fit(schedule, 'boulougari')).status,
  (law_fit(NULL, 'gompertz')).status
FROM seven_bands;

SELECT error_of($$SELECT law_fit(typical_schedule(1), 'gomperz')$$),
  error_of($$SELECT mortality_law('gompertz', '{1}')$$),
  error_of($$SELECT joint_law_fit(group_schedules_agg(g, schedule), 'gompertz', 'infant') FROM districts$$),
  error_of('SELECT life_expectancy(model) FROM joint');

-- Subsets of the parameters of Hannerz's relation, on a schedule that departs from its standard by θ0 and θ2 alone.
CREATE TEMP TABLE related AS
WITH standard AS (
  SELECT age, typical_rate(age) AS rate, 1 - exp(-sum(typical_rate(age)) OVER (ORDER BY age)) AS dead
  FROM generate_series(0, 95) AS age),
own AS (SELECT age, rate, ln(1 + dead / (1 - dead) * exp(0.3 - 5e-5 * (age + 1) ^ 2)) AS hazard_so_far FROM standard),
by_age AS (SELECT age, rate, hazard_so_far - lag(hazard_so_far, 1, 0) OVER (ORDER BY age) AS own_rate FROM own)
SELECT schedule_agg(numrange(age, age + 1), 1e6 * own_rate, 1e6) AS schedule,
  schedule_agg(numrange(age, age + 1), 1e6 * rate, 1e6) AS standard
FROM by_age;

SELECT verify('level and adult alone come back', max(gap(estimate, wanted) / scale), 0.02)
FROM related, coefficients(brass_fit(schedule, standard, vary => 'level, adult'))
JOIN (VALUES ('theta0', 0.3, 0.3), ('theta1', 0, 1e-9), ('theta2', -1e-4, 1e-4), ('theta3', 0, 1e-9))
  AS truth(term, wanted, scale) USING (term);
SELECT verify('the level alone is Brass''s one parameter', miss(own.aic, brass.aic), 1e-9),
  verify('the level can be held too', adult.parameters[1][1] = 0 AND adult.rank = 1 AND adult.converged)
FROM related, brass_fit(schedule, standard, vary => 'level') AS own, brass_fit(schedule, standard, 1) AS brass,
  brass_fit(schedule, standard, vary => 'adult') AS adult;
