#!/usr/bin/env bash
# The recipes in doc/papers.md, against the papers' tables, other routes and R.
. "$(dirname "$0")/../../tools/lib/tap.sh"

start_with_extension
sql -f doc/demo/tables.sql
check_page doc/papers.md
sql <<'SQL'
CREATE FUNCTION miss(found float8, wanted float8) RETURNS float8 RETURN abs(found / wanted - 1);
CREATE TABLE table_1 (
  sex text, grouping text, period int, mean_sdr float8, ratio float8, difference float8, gini float8, aid float8,
  paf float8);
\copy table_1 FROM 'doc/data/finland_inequality_measures.csv' CSV HEADER
CREATE TABLE table_3 (
  sex text, period int, observed float8, model float8, frozen_composition float8, frozen_inequality float8,
  frozen_both float8);
\copy table_3 FROM 'doc/data/finland_counterfactuals.csv' CSV HEADER

CREATE VIEW our_table_1 AS
WITH groups AS (
  SELECT sex, period, kind, group_indicator_agg(grp, printed.sdr, share) AS rates
  FROM finland JOIN finland_sdr AS printed USING (sex, period, grp)
  GROUP BY sex, period, kind)
SELECT sex, period, kind, measure, value, (to_jsonb(table_1) ->> measure)::float8 AS printed
FROM groups JOIN table_1 USING (sex, period), inequality(rates)
WHERE grouping LIKE 'education and%';

CREATE VIEW our_table_3 AS
WITH fit AS (
  SELECT sex, trend_fit(period, age, deaths, exposure, f,
    $$factor(education, ref = 'H') + factor(marital, ref = 'M')$$) AS model
  FROM finland_cells AS f
  GROUP BY sex)
SELECT sex, period,
  sum(share * rate) FILTER (WHERE scenario = 'frozen_inequality')
    / sum(share * rate) FILTER (WHERE scenario = 'continued') AS frozen_share
FROM fit, unnest('{continued,frozen_inequality}'::text[]) AS scenario,
  project_rates(model, '{1971,1976,1981,1986,1991,1996}', scenario, frozen_at => 1971)
GROUP BY sex, period;
SQL

holds "Shkolnikov's Table 1: the ratios, from the observed rates" "
	SELECT count(*) = 4 AND max(abs(value - printed)) < 0.03
	FROM our_table_1 WHERE measure = 'ratio' AND kind = 'observed'"
holds "the men's differences, from the model's rates" "
	SELECT count(*) = 2 AND max(abs(value - printed)) < 0.1
	FROM our_table_1 WHERE measure = 'difference' AND kind = 'model' AND sex = 'male'"
holds 'the AID and the Gini, as far as the shares allow' "
	SELECT count(*) = 8 AND max(miss(value, printed)) < 0.07
	FROM our_table_1 WHERE measure IN ('aid', 'gini') AND kind = 'observed'"
holds 'Table 3: what frozen inequality saves' "
	SELECT count(*) = 12 AND max(abs(frozen_share - frozen_inequality / model)) < 0.04
	FROM our_table_3 JOIN table_3 USING (sex, period)"
holds 'Table 4: the attributable risks' "
	SELECT count(*) = 2 AND max(abs(risk - CASE scenario WHEN 'continued' THEN 0.408 ELSE 0.324 END)) < 0.02
	FROM table_4"
holds "Equation 7a: with education frozen, the ratios are those of Table 2's lines" "
	WITH ratio AS (
		SELECT grp, ln(own.rate / best.rate) AS beta
		FROM education_frozen AS own, LATERAL (
			SELECT rate FROM education_frozen WHERE grp = 'H:M' AND period = 2026) AS best
		WHERE period = 2026)
	SELECT count(*) = 2 AND max(abs(beta - printed)) < 0.01
	FROM ratio JOIN (VALUES ('L:M', 0.495), ('L:N', 0.495 + 0.637 + 6 * 0.058)) AS line(grp, printed) USING (grp)"
holds "Hannerz's 2.5 is a Poisson model with the standard as its offset" "
	WITH standard AS (SELECT age, sum(deaths) / sum(exposure) AS rate FROM counts WHERE period = 2000 GROUP BY age),
	cell AS (SELECT period - age AS cohort, deaths, exposure * rate AS expected FROM counts JOIN standard USING (age)),
	fit AS (SELECT poisson_fit(deaths, expected, cell, 'factor(cohort)') AS model FROM cell)
	SELECT max(miss((ratio).value, (predict(model, jsonb_build_object('cohort', cohort), per => 1)).value)) < 1e-6
	FROM cohort_effect, fit"
holds "his 3.6 keeps its sign where the best-off fare worse" "
	WITH line AS (SELECT group_indicator_agg(n, 8 - n, 1, n) AS rates FROM generate_series(1, 4) AS n)
	SELECT miss(value / 2, (5.5 - 7.5) / 5.5) < 1e-12 FROM line, inequality(rates) WHERE measure = 'rii_mean'"
holds 'the range between the end groups is not that between the extremes' "
	SELECT expectancy_range BETWEEN 0.7 * value AND 0.9 * value
	FROM end_groups, distribution_inequality((SELECT group_schedules_agg(education, rates) FROM published))
	WHERE measure = 'life_expectancy_range'"
holds 'a surface gives its probabilities back' "
	WITH best AS (SELECT best_practice_agg(1, surface) AS record FROM from_probabilities)
	SELECT array_agg(round(qx::numeric, 10) ORDER BY age) = '{0.02,0.03}' FROM best, best_practice(record)"
holds 'where few die, the ratio of probabilities by cause is that of the rates' "
	WITH rate AS (
		SELECT education, (SELECT count(*) FROM coded_deaths AS d
			WHERE d.education = c.education AND d.age / 5 = 10 AND code = 'I21.9') / sum(exposure) AS value
		FROM counts AS c WHERE age = 50 GROUP BY education)
	SELECT miss(ratio, low.value / high.value) < 0.01 FROM probability_ratio, rate AS low, rate AS high
	WHERE age = 50 AND low.education = 'low' AND high.education = 'high'"

if ! has_real_data; then
	skip "a survey's standard error" 'no real data'
	exit
fi
sql <<'SQL'
CREATE TABLE nhanes (
  person int, stratum int, psu int, weight float8, sex text, education text, income_ratio numeric,
  entry_age float8, exit_age float8, died boolean);
\copy nhanes FROM PROGRAM 'cat "$MORTINEQ_DATA/real/nhanes_2003.csv"' CSV HEADER
TRUNCATE survey;
INSERT INTO survey
SELECT stratum, psu, weight, education, entry_age, exit_age, died FROM nhanes WHERE education IS NOT NULL;
SQL
sandwich=$(Rscript test/t/against_r.R survey "$MORTINEQ_DATA/real/nhanes_2003.csv" | tail -n 1)
value "SELECT '# the jackknife gives ' || se || ', and the sandwich $sandwich' FROM design_error"
holds "the standard error with NHANES's strata and clusters is that of a sandwich in R" \
	"SELECT miss(se, $sandwich) < 0.03 FROM design_error"
