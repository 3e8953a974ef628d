\pset footer off

-- An estimate with its confidence interval, as in "0.26 (0.21 to 0.31)".
CREATE FUNCTION pg_temp.shown(value float8, lower float8, upper float8, digits int) RETURNS text
RETURN format('%s (%s to %s)',
  round(value::numeric, digits), round(lower::numeric, digits), round(upper::numeric, digits));

\set subject 'inequality between twelve groups by education and marital status'
\echo 'Finland, ages 30 and over:' :subject '(Shkolnikov et al. 2009)'
\echo 'The AID is half the mean gap in the death rate between two persons, and the Gini that over the mean rate.'
SELECT sex, period,
  round(aid_agg(sdr, share)::numeric, 3) AS "AID per 1,000",
  round(gini_agg(sdr, share)::numeric, 3) AS "Gini"
FROM finland
WHERE period IN (1971, 1996)
GROUP BY sex, period
ORDER BY sex, period;

\echo 'Denmark: the share of heart disease that differences between industries account for (Hannerz 2023)'
WITH fractions (adjustment, fraction) AS (
  SELECT 'age', excess_fraction_mc(observed, expected) FROM denmark
  UNION ALL
  SELECT 'age and social group', excess_fraction_mc(observed, expected_ses) FROM denmark)
SELECT adjustment AS "adjusted for",
  pg_temp.shown((fraction).value, (fraction).lower, (fraction).upper, 2) AS "excess fraction",
  round((fraction).naive::numeric, 2) AS "naive estimate"
FROM fractions
ORDER BY adjustment;

\echo 'A simulated register of 300,000 persons, 2015-19'
WITH schedules AS (
  SELECT sex, education, schedule_agg(age, deaths, exposure) AS schedule
  FROM counts
  WHERE period = 2015
  GROUP BY sex, education)
SELECT sex, education,
  pg_temp.shown(rate.value, rate.lower, rate.upper, 0) AS "deaths per 100,000",
  pg_temp.shown(years.value, years.lower, years.upper, 1) AS "life expectancy at 30"
FROM schedules,
  standardize(schedule, standard_population('ESP2013', from_age => 30)) AS rate,
  life_expectancy(schedule) AS years
ORDER BY sex, education;

\echo 'Years lost between ages 40 and 70 (simulated)'
WITH from_40_to_70 AS (
  SELECT sex, education, inside.*
  FROM spells, age_window(spells.entry_age, spells.exit_age, spells.died, 40, 70) AS inside),
fit AS (
  SELECT gompertz_fit(entry_age, exit_age, died, spell, 'sex + education', 'sex + education') AS model
  FROM from_40_to_70 AS spell)
SELECT profile ->> 'sex' AS sex,
  profile ->> 'education' AS education,
  pg_temp.shown(years_lost, years_lost_lower, years_lost_upper, 2) AS "years lost"
FROM fit, profile_table(model);

\echo 'Men in 2030-34 under four scenarios (simulated)'
WITH fit AS (
  SELECT trend_fit(period, age, deaths, exposure, counts, 'education') AS model
  FROM counts
  WHERE sex = 'male')
SELECT scenario,
  round(max(value) FILTER (WHERE measure = 'sdr')) AS "deaths per 100,000",
  round(max(value) FILTER (WHERE measure = 'gini')::numeric, 3) AS "Gini"
FROM fit,
  unnest('{continued,frozen_inequality,frozen_composition,frozen_both}'::text[]) WITH ORDINALITY AS scenario,
  project_indicators(model, '{2030}', scenario => scenario)
GROUP BY scenario, ordinality
ORDER BY ordinality;
