\i test/plain.sql
\i test/argentina.sql

SELECT verify('every death has a chapter', sum(deaths) FILTER (WHERE cause_of(code) IS NOT NULL) = 341728),
  verify('and chapter IX has its published total',
    sum(deaths) FILTER (WHERE cause_of(code) = 'Circulatory diseases') = 97264)
FROM death;

-- A chapter with no deaths at ages 1 to 9 is paired in finer bands than the others, so the sums are not exact.
WITH rate AS (SELECT province, cause, (standardize(schedule, 'WHO2000')).value FROM by_cause),
added AS (
  SELECT sum(value) FILTER (WHERE cause ~ '^[A-Z]') AS chapters, sum(value) FILTER (WHERE cause = 'all') AS whole,
    sum(value) FILTER (WHERE cause ~ 'preventable|treatable') AS parts,
    sum(value) FILTER (WHERE cause = 'avoidable') AS avoidable
  FROM rate
  GROUP BY province)
SELECT count(*), verify('the chapters'' rates add up in each province', max(miss(chapters, whole)), 1e-3),
  verify('and so do the preventable and the treatable', max(miss(parts, avoidable)), 1e-9)
FROM added;

WITH rates AS (
  SELECT group_indicator_agg(province, rate, size) AS avoidable
  FROM by_cause, standardize(schedule, standard_population('ESP2013', to_age => 75)) AS rate
  WHERE cause = 'avoidable')
SELECT measure, round(value::numeric, 2), chance < lower AND lower < value AND value < upper
FROM rates, inequality(avoidable)
WHERE measure IN ('ratio', 'gini');

-- Half a death has a quarter of the variance, and the limits give it a half.
SELECT kind, round(sqrt(sum(deaths * share) / sum(deaths * share ^ 2))::numeric, 2) AS too_wide_by
FROM death, unnest('{avoidable,preventable,treatable}'::text[]) AS kind,
  avoidable_share(code, lower(age), sex, kind, 'unspecified') AS share
GROUP BY kind
ORDER BY kind;

WITH lost AS (
  SELECT province, cause, (potential_years_lost(schedule)).value AS potential,
    (years_of_life_lost(schedule, typical_schedule(1))).value AS in_all
  FROM by_cause),
added AS (
  SELECT sum(potential) FILTER (WHERE cause ~ '^[A-Z]') / sum(potential) FILTER (WHERE cause = 'all') AS potential,
    sum(in_all) FILTER (WHERE cause ~ '^[A-Z]') / sum(in_all) FILTER (WHERE cause = 'all') AS in_all
  FROM lost
  GROUP BY province)
SELECT verify('years lost add up over the chapters', max(gap(potential, 1) + gap(in_all, 1)), 0.01) FROM added;

-- The lists against second copies of them, code by code.
CREATE TEMP TABLE nchs (id text, cause text, codes text);
CREATE TEMP TABLE european (id text, parent text, codes text, label text);
CREATE TEMP TABLE oecd (
  grp text, cause text, codes text, british text, preventable float8, treatable float8, note text);
\copy nchs FROM PROGRAM 'cat "$MORTINEQ_DATA/lists/nchs113.csv"' CSV HEADER
\copy european FROM PROGRAM 'cat "$MORTINEQ_DATA/lists/eurostat_shortlist_2012.csv"' CSV HEADER
\copy oecd FROM PROGRAM 'cat "$MORTINEQ_DATA/lists/avoidable_oecd_eurostat.csv"' CSV HEADER

CREATE TEMP TABLE every_code AS
SELECT format('%s%s.%s', chr(65 + n / 1000), to_char(n / 10 % 100, 'FM00'), n % 10) COLLATE "C" AS code
FROM generate_series(0, 25999) AS n
WHERE n / 10 NOT BETWEEN 491 AND 499;
CREATE INDEX ON every_code (code);

CREATE FUNCTION pg_temp.codes_in(ranges text) RETURNS SETOF text LANGUAGE sql AS $$
  SELECT code
  FROM regexp_matches(regexp_replace(ranges, '\(.*?\)', '', 'g'), '([A-Z][\d.]+)(?:-([A-Z][\d.]+))?', 'g') AS ends
  JOIN every_code ON code BETWEEN ends[1] AND coalesce(ends[2], ends[1]) || '~'
  WHERE strpos(ranges, 'excl. ' || code) = 0
$$;

WITH copy AS (
  SELECT 'nchs113' AS list, id, codes FROM nchs
  UNION ALL
  SELECT 'eurostat_top', id, codes FROM european WHERE parent IS NULL
  UNION ALL
  SELECT 'eurostat', id, codes FROM european WHERE id NOT IN (SELECT parent FROM european WHERE parent IS NOT NULL))
SELECT list, count(DISTINCT id),
  verify('each cause is one of ours, and no other''s',
    count(DISTINCT id) = count(DISTINCT cause_of(code, list))
      AND count(DISTINCT id) = count(DISTINCT (id, cause_of(code, list))))
FROM copy, pg_temp.codes_in(codes) AS code
GROUP BY list
ORDER BY list;

WITH copy AS (SELECT code, preventable, treatable FROM oecd, pg_temp.codes_in(codes) AS code),
compared AS (
  SELECT gap(avoidable_share(code, 50, 'female', 'preventable'), coalesce(preventable, 0)) AS of_preventable,
    gap(avoidable_share(code, 50, 'female', 'treatable'), coalesce(treatable, 0)) AS of_treatable
  FROM every_code
  LEFT JOIN copy USING (code))
SELECT verify('the avoidable shares', max(of_preventable + of_treatable), 0) FROM compared;

-- Preston et al. (2001), boxes 4.1 and 4.2. Their table gives the exposure: by a constant hazard, or by its own a.
CREATE TEMP TABLE preston (age float8, deaths float8, neoplasms float8, lx float8, ax float8);
\copy preston FROM PROGRAM 'cat "$MORTINEQ_DATA/reference/us_cause_deleted.csv"' CSV HEADER

WITH band AS (
  SELECT *, lead(age) OVER by_age - age AS width, lead(lx) OVER by_age / lx AS p
  FROM preston
  WINDOW by_age AS (ORDER BY age)),
causes AS (
  SELECT exposed, group_schedules_agg(cause, age, own, deaths / coalesce(rate, 1 / ax)) AS causes
  FROM band,
    LATERAL (VALUES
      ('by hazard', -ln(p) / width),
      ('by a', (1 - p) / (width * p + ax * (1 - p)))) AS rates(exposed, rate),
    LATERAL (VALUES ('neoplasms', neoplasms), ('other', deaths - neoplasms)) AS split(cause, own)
  GROUP BY exposed)
SELECT exposed, method, round(1e5 * lifetime_risk), round(life_expectancy_without::numeric, 2), round(gain::numeric, 2)
FROM causes, unnest('{chiang,constant_hazard}'::text[]) AS method,
  cause_elimination(causes, method => method, sex => 'female')
WHERE cause = 'neoplasms'
ORDER BY exposed, method;

WITH causes AS (
  SELECT group_schedules_agg(cause, schedule) AS causes FROM by_cause WHERE province = '94' AND cause ~ '^[A-Z]')
SELECT verify('chapters in different bands share out all deaths', gap(sum(lifetime_risk), 1), 1e-9)
FROM causes, cause_elimination(causes, open_age => 80);

-- Jagger et al. (2007), example 4.
CREATE TEMP TABLE belgium (
  age float8, population float8, deaths float8, prevalence float8, respondents float8,
  expectancy float8, healthy float8, se_survey float8, se float8);
\copy belgium FROM PROGRAM 'cat "$MORTINEQ_DATA/reference/belgium_sullivan.csv"' CSV HEADER

WITH given AS (
  SELECT schedule_agg(age, deaths, population) AS counts, rate_schedule_agg(age, deaths / population) AS rates,
    prevalence_agg(age, prevalence, respondents) AS survey
  FROM belgium)
SELECT verify('Sullivan''s guide from age 1', max(gap(found.value, healthy)) FILTER (WHERE age > 0), 1e-9),
  verify('at birth', max(gap(found.value, healthy)), 0.007),
  verify('the survey''s error', max(miss(of_survey.se, se_survey)), 2e-4),
  verify('the whole error', max(miss(found.se, belgium.se)) FILTER (WHERE age < 80), 0.005),
  round(max(found.se / belgium.se)::numeric, 3)
FROM belgium, given,
  healthy_life_expectancy(counts, survey, age, sex => 'female') AS found,
  healthy_life_expectancy(rates, survey, age, sex => 'female') AS of_survey;

-- Years lost from wide bands, against those from single ages.
CREATE TEMP TABLE banded AS
WITH scheme (name, cuts) AS (VALUES
  ('single', ARRAY(SELECT generate_series(0, 100))),
  ('usual', ARRAY[0, 1] || ARRAY(SELECT generate_series(5, 85, 5))),
  ('fives', ARRAY(SELECT generate_series(0, 90, 5))),
  ('open at 75', ARRAY[0, 1] || ARRAY(SELECT generate_series(5, 75, 5))),
  ('tens', ARRAY[0, 1] || ARRAY(SELECT generate_series(5, 85, 10))),
  ('wide', '{0,15,45,65,75}'),
  ('wide below 35', ARRAY[0, 15] || ARRAY(SELECT generate_series(35, 85, 5))))
SELECT name, sex, ethnicity, cause, schedule_agg(band, deaths, population) AS schedule
FROM scheme, us_causes, width_bucket(age, cuts) AS i, numrange(cuts[i], cuts[i + 1]) AS band
WHERE year = 2019 AND cause <> 'covid'
GROUP BY name, sex, ethnicity, cause;

WITH reference AS (SELECT schedule_agg(age, deaths / 2, population) AS lowest FROM us WHERE year = 2019),
lost AS (
  SELECT name, sex, ethnicity, cause, kind, (years).value,
    'wide_bands' = ANY (status_codes((years).status)) AS is_flagged
  FROM banded, reference,
    LATERAL (VALUES (1, potential_years_lost(schedule)), (2, years_of_life_lost(schedule, lowest))) AS v(kind, years))
SELECT verify('years lost are within 3%, or have a status',
    max(miss(lost.value, single.value)) FILTER (WHERE lost.is_flagged IS NOT TRUE), 0.03),
  verify('five-year bands have none',
    bool_and(lost.is_flagged IS NOT TRUE) FILTER (WHERE lost.name IN ('usual', 'fives')))
FROM lost JOIN lost AS single USING (sex, ethnicity, cause, kind)
WHERE single.name = 'single';

SELECT verify('some causes alone are not taken for all', bool_and('causes_missing' = ANY (status_codes(status))))
FROM cause_elimination((
  SELECT group_schedules_agg(cause, age, deaths, population) FROM us_causes
  WHERE (year, sex, ethnicity) = (2019, 'male', 'Black') AND cause IN ('cancer', 'cvd')));
