\pset footer off

\echo 'Finland, ages 30 and over: inequality between twelve groups by education and marital status (Shkolnikov et al. 2009)'
SELECT sex, period, round(aid_agg(sdr, share)::numeric, 3) AS "AID per 1,000", round(gini_agg(sdr, share)::numeric, 3) AS "Gini"
FROM finland WHERE period IN (1971, 1996) GROUP BY sex, period ORDER BY sex, period;

CREATE FUNCTION pg_temp.shown(value float8, lower float8, upper float8, digits int) RETURNS text
RETURN format('%s (%s to %s)', round(value::numeric, digits), round(lower::numeric, digits), round(upper::numeric, digits));

\echo 'Denmark: the share of heart disease that differences between industries account for (Hannerz 2023)'
SELECT adjusted AS "adjusted for", pg_temp.shown((e).value, (e).lower, (e).upper, 2) AS "excess fraction", round((e).naive::numeric, 2) AS "naive estimate"
FROM (SELECT 'age' AS adjusted, excess_fraction_mc(observed, expected) AS e FROM denmark
      UNION ALL SELECT 'age and social group', excess_fraction_mc(observed, expected_ses) FROM denmark) AS fractions ORDER BY 1;

\echo 'A simulated register of 300,000 persons, 2015-19'
SELECT sex, education, pg_temp.shown(r.value, r.lower, r.upper, 0) AS "deaths per 100,000", pg_temp.shown(e.value, e.lower, e.upper, 1) AS "life expectancy at 30"
FROM (SELECT sex, education, schedule_agg(age, deaths, exposure) AS s FROM counts WHERE period = 2015 GROUP BY sex, education) AS g,
     standardize(s, standard_population('ESP2013', from_age => 30)) AS r, life_expectancy(s) AS e
ORDER BY sex, education;

\echo 'Years lost between ages 40 and 70 (simulated)'
SELECT profile ->> 'sex' AS sex, profile ->> 'education' AS education, pg_temp.shown(years_lost, years_lost_lower, years_lost_upper, 2) AS "years lost"
FROM profile_table((SELECT gompertz_fit(w.entry_age, w.exit_age, w.died, s, 'sex + education', 'sex + education')
                    FROM spells AS s, age_window(s.entry_age, s.exit_age, s.died, 40, 70) AS w));

\echo 'Men in 2030-34 under four scenarios (simulated)'
SELECT scenario, round(max(value) FILTER (WHERE measure = 'sdr')) AS "deaths per 100,000", round(max(value) FILTER (WHERE measure = 'gini')::numeric, 3) AS "Gini"
FROM unnest('{continued,frozen_inequality,frozen_composition,frozen_both}'::text[]) WITH ORDINALITY AS scenario,
     project_indicators((SELECT trend_fit(period, age, deaths, exposure, c, 'education') FROM counts AS c WHERE sex = 'male'), '{2030}', scenario => scenario)
GROUP BY scenario, ordinality ORDER BY ordinality;
