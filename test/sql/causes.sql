\i test/plain.sql

SELECT written, icd10(written)
FROM unnest(ARRAY[
  'i219', ' I 21.9 ', 'I21,9', 'I10X', 'I10.X', 'I10.-', 'A17.0†', 'G01*', '*U01.4', 'A170+', 'I21.09',
  'S72.001A', 'E88.0', '', '  ']) AS written;

SELECT split_part(error_of(format('SELECT icd10(%L)', written)), E'\n', 1)
FROM unnest(ARRAY[
  '410.9', '4109', 'E812.0', 'E950', 'BA41.Z', 'I20-I25', 'I21 E11', 'I21 Acute infarction', 'unknown', 'I2'
]) AS written;

-- Every code, long or short, has one cause in each list, and that is the one whose range holds it.
CREATE TEMP TABLE every_code AS
SELECT (chr(65 + n / 100) || to_char(n % 100, 'FM00') || coalesce('.' || digit, '')) COLLATE "C" AS code, digit
FROM generate_series(0, 2599) AS n, unnest('{0,1,2,3,4,5,6,7,8,9,NULL}'::int[]) AS digit
WHERE n NOT BETWEEN 491 AND 499;
CREATE INDEX ON every_code (code);

WITH short AS (
  SELECT list, every(cause_of(code, list) IS NOT NULL) AS all_have_one
  FROM (SELECT DISTINCT list FROM cause_lists()) AS lists, every_code
  GROUP BY list),
long AS (SELECT count(digit) AS codes FROM every_code)
SELECT list, count(DISTINCT cause),
  verify('its ranges hold every code once', count(*) = max(long.codes) AND every(cause = cause_of(code, list))),
  verify('and short codes have a cause', every(short.all_have_one))
FROM cause_lists()
JOIN every_code ON code BETWEEN first_code AND last_code AND digit IS NOT NULL
JOIN short USING (list)
CROSS JOIN long
GROUP BY list
ORDER BY list;

SELECT code, cause_of(code), cause_of(code, 'eurostat'), cause_of(code, 'nchs113')
FROM unnest('{C34.1,I25,I25.0,U07.1,X70,S06.9}'::text[]) AS code;

SELECT code, age, sex, avoidable_share(code, age, sex), avoidable_share(code, age, sex, 'preventable'),
  avoidable_share(code, age, sex, 'treatable')
FROM (VALUES
  ('I21', 74.9, 'M'), ('I21', 75, 'M'), ('I21', NULL, 'M'), ('C34', 60, NULL), ('C25', 60, 'F'),
  ('C50', 60, 'F'), ('C50', 60, 'M'), ('C50', 60, NULL), ('A41.3', 5, 'F'), ('A41.9', 5, 'F')) AS death(code, age, sex);

SELECT error_of($$SELECT avoidable_share('K74', 50, 'M')$$);
SELECT code, avoidable_share(code, 50, 'M', short_codes => 'unspecified') FROM unnest('{K74,C91,U07}'::text[]) AS code;

-- Three groups, and three causes whose shares change with age and group.
CREATE TEMP TABLE cell AS
SELECT g, cause, age, exposure,
  poisson(exposure * typical_rate(age + 2) * share, g * 1000 + age, length(cause)) AS deaths
FROM generate_series(1, 3) AS g, generate_series(0, 90, 5) AS age,
  round(2e5 * (5 - g) * exp(-power(age / 80.0, 6))) AS exposure,
  LATERAL (VALUES ('cancer', 0.3), ('heart', g * age / 300.0), ('rest', 0.4)) AS causes(cause, share);

CREATE TEMP VIEW all_causes AS
SELECT g, age, exposure, sum(deaths) AS deaths FROM cell GROUP BY g, age, exposure;

WITH weighed AS (
  SELECT deaths, 1e5 * share * (72.5 - age) / exposure AS weight
  FROM all_causes JOIN standard_weights(standard_population('ESP2013', to_age => 75)) AS standard USING (age)
  WHERE g = 1),
found AS (SELECT potential_years_lost(schedule_agg(age, deaths, exposure)) AS lost FROM all_causes WHERE g = 1)
SELECT verify('potential years lost follow their formula',
  miss((lost).value, sum(weight * deaths)) + miss((lost).se, sqrt(sum(weight ^ 2 * deaths))), 1e-12)
FROM weighed, found
GROUP BY lost;

-- Under a constant hazard of 0.02, everyone who dies loses 50 years.
WITH reference AS (SELECT rate_schedule_agg(age, 0.02) AS flat FROM generate_series(0, 100) AS age),
given AS (
  SELECT schedule_agg(age, deaths, exposure) AS schedule, sum(deaths) AS deaths
  FROM all_causes
  WHERE g = 1)
SELECT verify('years of life lost, in all and as a rate',
  miss(in_all.value, 50 * deaths) + miss(as_rate.value, 50 * rate.value), 1e-9)
FROM reference, given,
  years_of_life_lost(schedule, flat, method => 'constant_hazard') AS in_all,
  years_of_life_lost(schedule, flat, 'Segi', method => 'constant_hazard') AS as_rate,
  standardize(schedule, 'Segi') AS rate;

-- Under a constant hazard in each band, removing a cause is leaving out its deaths.
WITH causes AS (
  SELECT group_schedules_agg(cause, age, deaths, exposure) AS causes FROM cell WHERE g = 2 AND deaths > 0),
others AS (
  SELECT removed, schedule_agg(age, deaths * (cause <> removed)::int, exposure * (cause = 'rest')::int) AS schedule
  FROM cell, unnest('{cancer,heart,rest}'::text[]) AS removed
  WHERE g = 2
  GROUP BY removed)
SELECT verify('life expectancy without a cause', max(miss(life_expectancy_without, wanted.value)), 1e-12),
  verify('lifetime risks add up to one', gap(sum(lifetime_risk), 1), 1e-12)
FROM causes
CROSS JOIN cause_elimination(causes, method => 'constant_hazard')
JOIN others ON removed = cause
CROSS JOIN life_expectancy(schedule, method => 'constant_hazard') AS wanted;

CREATE TEMP VIEW with_total AS
SELECT cause, age, deaths, exposure FROM cell WHERE g = 2
UNION ALL
SELECT name, age, sum(deaths), min(exposure)
FROM cell, unnest('{All causes,A00-Z99}'::text[]) AS name WHERE g = 2 GROUP BY name, age;
CREATE FUNCTION pg_temp.without_cancer(VARIADIC causes text[]) RETURNS interval_estimate RETURN (
  SELECT gain_estimate
  FROM cause_elimination((
    SELECT group_schedules_agg(cause, age, deaths, exposure) FROM with_total WHERE cause = ANY (causes)))
  WHERE cause = 'cancer');

SELECT verify('a row of all deaths stands for the causes that are not given',
  max(miss(found.value, wanted.value) + miss(found.se, wanted.se)), 1e-6)
FROM pg_temp.without_cancer('cancer', 'heart', 'rest') AS wanted,
  (VALUES ('{cancer,All causes}'::text[]), ('{cancer,heart,All causes}'), ('{cancer,heart,rest,A00-Z99}')) AS v(causes),
  pg_temp.without_cancer(VARIADIC causes) AS found;

SELECT cause, gain, status
FROM cause_elimination((SELECT group_schedules_agg(g, age, deaths, exposure) FROM all_causes));

SELECT lifetime_risk, gain, status
FROM cause_elimination((SELECT group_schedules_agg(1, age, deaths, exposure) FROM all_causes WHERE g = 1));

WITH group_rate AS (
  SELECT g, sdr(age, deaths, exposure, 'ESP2013') AS rate, sum(exposure) AS size
  FROM all_causes
  GROUP BY g),
cause_rate AS (
  SELECT cause, g, sdr(age, deaths, exposure, 'ESP2013') AS rate
  FROM cell
  GROUP BY cause, g),
whole AS (SELECT group_indicator_agg(g, rate, size, g) AS rates FROM group_rate),
part AS (SELECT cause, group_indicator_agg(g, rate, 1) AS cause_rates FROM cause_rate GROUP BY cause)
SELECT verify('the causes add up to the ' || measure, miss(sum(found.value), wanted.value) + gap(sum(share), 1), 1e-12)
FROM whole
CROSS JOIN part
CROSS JOIN cause_contribution(cause_rates, rates) AS found
JOIN inequality(rates, simulations => 0) AS wanted USING (measure)
GROUP BY measure, wanted.value
ORDER BY measure;

SELECT verify('vaping-related disorder is a chemical effect',
  cause_of('U07.0', 'nchs113') = cause_of('J68', 'nchs113'));
SELECT verify('ICD-9''s external causes are refused where ICD-10 has no such code',
  bool_and(error_of(format('SELECT cause_of(%L)', code)) LIKE '%an ICD-9 code%'))
FROM unnest('{E8120,E812,E8211,E9000,E900,E9554}'::text[]) AS code;
