#!/usr/bin/env bash
# The manual's register study recovers the truth of the simulation behind it.
. "$(dirname "$0")/../../tools/lib/tap.sh"

start_with_extension
sql -f doc/demo/register.sql -f doc/demo/linked.sql
check_page doc/register_study.md

# The survivors in each tenth of a year, on a grid of education and standing. Income fifths are those of the survivors.
sql <<'SQL'
CREATE TABLE truth AS
WITH grid AS (
  SELECT age, step, standing, true_hazard(age, step, standing) AS hazard,
    exp((true_hazard(0, step, standing) - true_hazard(age, step, standing)) / 0.095) AS alive
  FROM generate_series(30.05, 110, 0.1) AS age, generate_series(0, 2) AS step,
    generate_series(0.0025, 1, 0.005) AS standing),
placed AS (
  SELECT *, sum(alive) OVER (PARTITION BY age ORDER BY standing) / sum(alive) OVER (PARTITION BY age) AS share_up_to
  FROM grid),
rates AS (
  SELECT grp, age, sum(alive * hazard) / sum(alive) AS rate
  FROM placed,
    unnest(ARRAY[(enum_range(NULL::education))[1 + step]::text, least(5, ceil(5 * share_up_to))::text]) AS grp
  GROUP BY grp, age),
survival AS (
  SELECT grp, exp(0.1 * (rate / 2 - sum(rate) OVER (PARTITION BY grp ORDER BY age))) AS alive FROM rates)
SELECT grp, 0.1 * sum(alive) AS years
FROM survival
GROUP BY grp;
SQL
value "SELECT '# ' || grp || ' ' || round(years::numeric, 2) FROM truth ORDER BY grp"

holds 'each of the eight life expectancies is within three standard errors of the truth' "
	SELECT count(*) = 8 AND bool_and(abs(value - years) < 1.5 * (upper - value) AND severity <> 'invalid')
	FROM expectancy JOIN truth USING (grp)"
holds 'together they are off by less than 0.2 years' \
	'SELECT abs(avg(value - years)) < 0.2 FROM expectancy JOIN truth USING (grp)'
holds 'heart disease makes the whole gap' "
	WITH gap AS (SELECT max(years) - min(years) AS years FROM truth WHERE grp IN ('low', 'high'))
	SELECT bool_and(abs(part.years - CASE cause WHEN cause_of('I21', 'chapter') THEN gap.years ELSE 0 END) < 0.6)
	FROM gap_by_cause AS part, gap"
