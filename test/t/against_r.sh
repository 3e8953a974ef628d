#!/usr/bin/env bash
# Results against those of R, computed now.
. "$(dirname "$0")/../../tools/lib/tap.sh"

# load_from_r JOB FILE fills the table of the job's name with what against_r.R makes of the file.
load_from_r() {
	Rscript test/t/against_r.R "$1" "$2" | sql -c "\\copy $1 FROM pstdin CSV HEADER"
}

start_with_extension
sql -f test/helpers.sql

# Fractional deaths, overdispersion, an empty cell of the interaction, and several rows a pattern.
sql <<'SQL'
CREATE TABLE cell AS
WITH drawn AS (
  SELECT n, chr(97 + n % 3) AS a, chr(117 + n / 3 % 3) AS b,
    floor(4 * uniform(n, 1)) AS x,
    100 + 900 * uniform(n, 2) AS exposure
  FROM generate_series(1, 400) AS n)
SELECT a, b, x, exposure, poisson(exposure * rate, n, 5) / 1.5 AS deaths
FROM drawn, exp(-4 + 0.3 * x + 0.2 * ascii(a) * (b = 'v')::int / 50 + 0.2 * normal(n, 4)) AS rate
WHERE (a, b) <> ('c', 'w');

CREATE TABLE glm (
  terms text, place int, estimate float8, se float8, quasi_se float8, quasi_p float8,
  deviance float8, null_deviance float8, dispersion float8);
SQL
sql -c "\\copy cell TO '$WORK/cells.csv' CSV HEADER"
load_from_r glm "$WORK/cells.csv"

# Coefficients are matched by their place. Where R has none, we must have none.
holds 'glm: interactions, an empty cell, fractional deaths and quasi-Poisson errors' "
	WITH fit AS (
		SELECT terms, poisson_fit(deaths, exposure, cell, terms) AS model
		FROM cell, (SELECT DISTINCT terms FROM glm) AS tried
		GROUP BY terms),
	compared AS (
		SELECT terms, glm.estimate AS theirs, plain.estimate AS ours,
			greatest(
				gap(plain.estimate, glm.estimate),
				miss(plain.se, glm.se),
				miss(quasi.se, glm.quasi_se),
				gap(quasi.p_value, glm.quasi_p),
				miss((model).deviance, glm.deviance),
				miss((model).null_deviance, glm.null_deviance),
				miss((model).dispersion, glm.dispersion)) AS error
		FROM glm JOIN fit USING (terms),
			coefficients(model) WITH ORDINALITY AS plain,
			coefficients(model, quasi => true) WITH ORDINALITY AS quasi
		WHERE plain.ordinality = place AND quasi.ordinality = place)
	SELECT count(DISTINCT terms) = 4
		AND count(*) > count(theirs)
		AND bool_and(CASE WHEN theirs IS NULL THEN ours IS NULL ELSE error < 1e-6 END)
	FROM compared"

# Weeks around a week 53, and months, with the pandemic's peaks among their years.
sql <<'SQL'
CREATE TABLE periods AS
WITH period (unit, start, days, trend, year, number, is_target) AS (
	SELECT 'week', start, 7, n, extract(isoyear FROM start), extract(week FROM start), n BETWEEN 414 AND 418
	FROM generate_series(0, 418) AS n, CAST(date '2019-01-07' + 7 * n AS date) AS start
	UNION ALL
	SELECT 'month', start, (start + interval '1 month')::date - start, n, extract(year FROM start),
		extract(month FROM start), n > 90
	FROM generate_series(0, 95) AS n, CAST(date '2017-01-01' + n * interval '1 month' AS date) AS start)
SELECT period.*, region, sex, age, concat_ws(' ', region, sex, age) AS stratum, 1e5 + trend AS population,
	poisson(300 * days * typical_rate(age) * exp(0.1 * cos(trend / 8.3)) * length(region), 1000 * trend + age,
		length(region || sex) + 10 * length(sex)) AS deaths
FROM period, unnest('{east,north}'::text[]) AS region, unnest('{female,male}'::text[]) AS sex,
	unnest('{40,60,90}'::int[]) AS age;
CREATE TABLE ons (unit text, stratum text, start date, expected float8);
SQL
sql -c "\\copy periods TO '$WORK/periods.csv' CSV HEADER"
load_from_r ons "$WORK/periods.csv"
holds 'the ons baseline, as by glm for each week and month' "
	WITH gathered AS (
		SELECT unit, death_series_agg(stratum, start, days, deaths, population) AS series,
			jsonb_object_agg(stratum, jsonb_build_object('age', age, 'sex', sex, 'region', region)) AS strata,
			min(start) FILTER (WHERE is_target) AS first_day
		FROM periods
		GROUP BY unit),
	ours AS (
		SELECT unit, grp AS stratum, start, expected
		FROM gathered, expected_deaths(series, first_day, method => 'ons', strata => strata))
	SELECT count(*) = 120 AND max(miss(ours.expected, ons.expected)) < 1e-6
	FROM ons LEFT JOIN ours USING (unit, stratum, start)"

sql <<'SQL'
CREATE TABLE years AS
SELECT g, period, age, 1e5 AS exposure,
	poisson(1e5 * typical_rate(age) * exp(-period * (0.02 + 0.01 * g * age / 80)), period * 100 + age, g) AS deaths
FROM generate_series(1, 2) AS g, generate_series(1, 20) AS period, generate_series(40, 90, 10) AS age;
CREATE TABLE li_lee (g text, age float8, period float8, rate float8);
SQL
sql -c "\\copy years TO '$WORK/years.csv' CSV HEADER"
load_from_r li_lee "$WORK/years.csv"
holds 'Li and Lee, as by alternating steps' "
	SELECT count(*) = 240 AND max(miss(ours.rate / 1e5, li_lee.rate)) < 1e-6
	FROM li_lee_fit((SELECT group_surfaces_agg(g, period, age, deaths, exposure) FROM years))
	CROSS JOIN fitted(model) AS ours
	JOIN li_lee ON (g, li_lee.age, li_lee.period) = (grp, ours.age, ours.period)"

if ! has_real_data; then
	skip 'pyears on the Sundsvall spells' 'no real data'
	exit
fi
sql -f test/real_data.sql -c 'CREATE TABLE pyears (age float8, period float8, exposure float8, deaths float8)'
load_from_r pyears "$MORTINEQ_DATA/real/sundsvall_spells.csv"

# pyears puts a death on an edge into the cell before it, and we into the one after; so deaths are moved off the
# edges.
holds 'pyears on the Sundsvall spells' "
	WITH gathered AS (
		SELECT lexis_agg(birth_year, entry_age, exit_age - 1e-9 * died::int, died) AS surface
		FROM sundsvall)
	SELECT max(gap(coalesce(ours.exposure, 0), pyears.exposure)) < 1e-4
		AND max(gap(coalesce(ours.deaths, 0), pyears.deaths)) = 0
		AND sum(ours.deaths) > 1900
	FROM pyears
	FULL JOIN cells((SELECT surface FROM gathered)) AS ours USING (period, age)"

sql -c 'CREATE TABLE chapters (province text, code text, counted float8)'
load_from_r chapters "$MORTINEQ_DATA/real/argentina_deaths_2019.csv"

# Two of the codes for a province stand for abroad and for unknown, and have no population.
same "Argentina's deaths by province and chapter" "$(sql -A -t -f test/argentina.sql -c "
	SELECT count(*) > 400 AND bool_and(counted = (SELECT sum(deaths) FROM unnest((schedule).deaths) AS deaths)) IS TRUE
		AND count(schedule) = count(*)
	FROM chapters
	LEFT JOIN by_cause ON (by_cause.province, cause) = (chapters.province, cause_of(code))
	WHERE chapters.province < '98'")" t
