# shellcheck shell=bash
# Joinpoints and excess deaths, on simulated series.

sql <<'SQL'
CREATE TABLE trends AS
SELECT run, year, value, 0.02 * value AS se
FROM generate_series(1, 10000) AS run, generate_series(1, 70) AS year,
	exp(0.01 * abs(year - 20) + 0.02 * normal(year, run)) AS value
WHERE year <= 35 OR run = 1;
CREATE TABLE one_trend AS SELECT * FROM trends WHERE run = 1;
CREATE TABLE weeks AS
SELECT stratum, date '2010-01-04' + 7 * n AS start, n, 1e5::float8 AS population,
	poisson(stratum * exp(0.1 * cos(n / 8.3)), n, stratum) AS deaths
FROM generate_series(1, 200) AS stratum, generate_series(0, 520) AS n;
VACUUM ANALYZE trends, one_trend, weeks;
SQL

peer_heading
export_csv 'SELECT * FROM one_trend WHERE year <= 35'
peer=$(in_r every_placement "$WORK/export.csv")
ours=$(in_sql 'SELECT (joinpoint_fit(series_agg(year, value, se), 3)).sse FROM one_trend WHERE year <= 35')
agree "$ours" "$peer" 1e-8
versus 'Three joinpoints in 35 periods' "$ours" "every placement, by \`lm.wfit\`" "$peer" faster 100
ours=$(in_sql 'SELECT (joinpoint_fit(series_agg(year, value, se), 7)).sse FROM one_trend')
versus 'Seven joinpoints in 70 periods' "$ours" 'the same three in 35' "$peer" faster 1

by_run() {
	echo "SELECT count(figure) FROM (SELECT $1 AS figure FROM trends WHERE year <= 35 GROUP BY run) AS runs"
}
versus "\`joinpoint_fit\` of 10,000 series of 35 periods" \
	"$(best_of 2 "$(by_run 'joinpoint_fit(series_agg(year, value, se))')")" \
	'their series alone' "$(in_sql "$(by_run 'series_agg(year, value, se)')")" slower 100

export_csv 'TABLE weeks'
peer=$(in_r glm_by_stratum "$WORK/export.csv")
ours=$(in_sql "
	WITH gathered AS (SELECT death_series_agg(stratum, start, 7, deaths, population) AS series FROM weeks)
	SELECT expected FROM gathered, excess_deaths(series, date '2010-01-04' + 7 * 469, baseline_from => '2010-01-04')
	WHERE grp IS NULL")
agree "$ours" "$peer" 1e-6
versus "\`excess_deaths\`, 200 strata over ten years of weeks" "$ours" "\`glm\` by stratum" "$peer" faster 30
harmonic=$ours
ours=$(best_of 2 "
	WITH gathered AS (
		SELECT death_series_agg(stratum, start, 7, deaths, population) AS series,
			jsonb_object_agg(stratum, jsonb_build_object('age', stratum % 20 * 5, 'region', stratum / 20)) AS strata
		FROM weeks)
	SELECT expected FROM gathered, excess_deaths(series, date '2010-01-04' + 7 * 469, method => 'ons', strata => strata)
	WHERE grp IS NULL")
versus "The same by \`ons\`, fitted anew for each of 52 weeks" "$ours" 'the default' "$harmonic" slower 100
sql -c 'DROP TABLE trends, one_trend, weeks'
