\i test/plain.sql

-- The Danish diabetes register, against tmerge in R's survival.
CREATE TEMP TABLE patient (person int, sex text, born date, entered date, left_on date, died int);
\copy patient FROM PROGRAM 'cat "$MORTINEQ_DATA/real/denmark_diabetes_persons.csv"' CSV HEADER
CREATE TEMP TABLE treatment (person int, history text, since date, value text);
\copy treatment FROM PROGRAM 'cat "$MORTINEQ_DATA/real/denmark_diabetes_changes.csv"' CSV HEADER
CREATE TEMP TABLE their_spell (person int, entered date, left_on date, died int, tablets int, insulin int);
\copy their_spell FROM PROGRAM 'cat "$MORTINEQ_DATA/reference/denmark_diabetes_spells.csv"' CSV HEADER
CREATE TEMP TABLE their_total (lag int, sex text, tablets int, insulin int, deaths bigint, days bigint);
\copy their_total FROM PROGRAM 'cat "$MORTINEQ_DATA/reference/denmark_diabetes_totals.csv"' CSV HEADER

CREATE TEMP TABLE our_spell AS
WITH gathered AS (
  SELECT lag, person, sex, min(left_on) FILTER (WHERE died = 1) AS died_on, stays_agg(entered, left_on) AS resident,
    history_agg(since + lag, value) FILTER (WHERE history = 'tablets') AS tablets,
    history_agg(since + lag, value) FILTER (WHERE history = 'insulin') AS insulin
  FROM unnest('{0,730}'::int[]) AS lag, patient
  LEFT JOIN treatment USING (person)
  GROUP BY lag, person, sex)
SELECT lag, person, sex, entered, left_on, died::int, num_nonnulls(states[1]) AS tablets,
  num_nonnulls(states[2]) AS insulin
FROM gathered, follow_up('(,)', died_on, resident, ARRAY[tablets, insulin]);

-- tmerge refuses those who die on the day of their entry.
SELECT count(*), sum(died) FROM our_spell WHERE lag = 0 AND entered = left_on;
DELETE FROM our_spell WHERE entered = left_on;

WITH ours AS (SELECT person, entered, left_on, died, tablets, insulin FROM our_spell WHERE lag = 0)
SELECT verify('tmerge''s spells',
  NOT EXISTS ((TABLE ours EXCEPT ALL TABLE their_spell) UNION ALL (TABLE their_spell EXCEPT ALL TABLE ours)));

WITH ours AS (SELECT lag, sex, tablets, insulin, sum(died), sum(left_on - entered) FROM our_spell GROUP BY 1, 2, 3, 4)
SELECT verify('its totals, with and without a lag',
  NOT EXISTS ((TABLE ours EXCEPT ALL TABLE their_total) UNION ALL (TABLE their_total EXCEPT ALL TABLE ours)));

-- NHANES, against Hmisc and survey in R.
CREATE TEMP TABLE nhanes (
  person int, stratum int, psu int, weight float8, sex text, education text, income_ratio numeric,
  entry_age float8, exit_age float8, died int);
\copy nhanes FROM PROGRAM 'cat "$MORTINEQ_DATA/real/nhanes_2003.csv"' CSV HEADER
CREATE TEMP TABLE their_rank (person int, sex text, age int, rank float8, quartile int);
\copy their_rank FROM PROGRAM 'cat "$MORTINEQ_DATA/reference/nhanes_2003_income_ranks.csv"' CSV HEADER
CREATE TEMP TABLE their_cell (
  education text, age int, count float8, years float8, deaths float8, exposure float8, variance float8);
\copy their_cell FROM PROGRAM 'cat "$MORTINEQ_DATA/reference/nhanes_2003_cells.csv"' CSV HEADER
CREATE TEMP TABLE their_figure (
  indicator text, grp text, value float8, se_poisson float8, se_persons float8, se_design float8,
  unweighted_value float8, unweighted_se float8);
\copy their_figure FROM PROGRAM 'cat "$MORTINEQ_DATA/reference/nhanes_2003_weighted.csv"' CSV HEADER

WITH ours AS (
  SELECT person, weighted_rank(income_ratio, weight) OVER peers AS rank,
    weighted_ntile(4, income_ratio, weight) OVER peers AS quartile
  FROM nhanes
  WINDOW peers AS (PARTITION BY sex, least(85, floor((entry_age - 5) / 10) * 10 + 5)))
SELECT verify('weighted ranks', max(gap(ours.rank, theirs.rank)), 1e-9),
  verify('weighted quartiles', bool_and(ours.quartile = theirs.quartile))
FROM ours
JOIN their_rank AS theirs USING (person);

CREATE TEMP TABLE our_cell AS
WITH surfaces AS (
  SELECT education, lexis_agg(2003.5 - entry_age, entry_age, exit_age, died, weight) AS surface
  FROM nhanes
  GROUP BY education)
SELECT education, least(85, floor((age - 5) / 10) * 10 + 5)::int AS age,
  sum(deaths) AS deaths, sum(exposure) AS exposure, sum(variance) AS variance
FROM surfaces, cells(surface)
GROUP BY 1, 2;

SELECT verify('weighted cells',
  max(miss(ours.deaths, theirs.deaths) + miss(ours.exposure, theirs.exposure) + miss(ours.variance, theirs.variance)),
    1e-8)
FROM their_cell AS theirs
LEFT JOIN our_cell AS ours USING (education, age);

WITH schedules AS (
  SELECT education AS grp, schedule_agg(age, deaths, exposure, variance) AS schedule FROM our_cell GROUP BY education),
ours (indicator, grp, estimate) AS (
  SELECT 'sdr', grp, standardize(schedule, standard_population('ESP2013', 25)) FROM schedules
  UNION ALL
  SELECT 'life_expectancy', grp, life_expectancy(schedule, method => 'constant_hazard') FROM schedules)
SELECT indicator, count(*), verify('figures', max(miss((estimate).value, value)), 1e-8),
  verify('errors', max(miss((estimate).se, se_poisson)), 1e-6)
FROM ours
JOIN their_figure USING (indicator, grp)
GROUP BY indicator
ORDER BY indicator;
