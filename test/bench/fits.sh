# shellcheck shell=bash
# Fits and simulations, on the real tables where they are at hand and on simulated ones of their shape otherwise.

if has_real_data; then
	sql -f test/real_data.sql
else
	echo 'The tables are simulated.'
	sql <<'SQL'
CREATE TABLE england AS SELECT year, sex, decile, age, poisson(3e4 * typical_rate(age) / sqrt(decile), row_number() OVER (), 1) AS deaths, 3e4::float8 AS population
FROM generate_series(2001, 2016) AS year, unnest('{female,male}'::text[]) AS sex, generate_series(1, 10) AS decile, generate_series(0, 74) AS age;
CREATE TABLE england_wales AS SELECT year, age, 2e5::float8 AS exposure,
  poisson(2e5 * typical_rate(age) * exp((1990 - year + 2 * normal(year, 2)) * (130 - age) / 4000 + 0.05 * sin((year - age) / 5.0)), year * 200 + age, 1) AS deaths
FROM generate_series(1961, 2011) AS year, generate_series(0, 100) AS age;
SQL
fi
sql <<'SQL'
CREATE TABLE industries AS SELECT array_agg(observed) AS observed, array_agg(expected) AS expected FROM denmark;
CREATE TABLE surface AS SELECT surface_agg(year, age, deaths, exposure) AS s, surface_agg(year, age, deaths, exposure) FILTER (WHERE age BETWEEN 55 AND 89) AS old
FROM england_wales;
CREATE TABLE years AS SELECT schedule_agg(age, deaths, exposure) AS schedule FROM england_wales WHERE year <= 2005 GROUP BY year;
CREATE TABLE districts AS SELECT n, group_schedules_agg(g, age, poisson(300 * typical_rate(age) * (0.7 + 0.6 * uniform(g, 1)), g * 200 + age, 2), 300) AS s
FROM unnest('{30,300}'::int[]) AS n, generate_series(1, n) AS g, generate_series(0, 99) AS age GROUP BY n;
CREATE TABLE many AS SELECT n, array_agg(poisson(100 + 50 * uniform(g, 1), g, 2)) AS observed, array_agg(125) AS expected
FROM unnest('{1000,10000}'::int[]) AS n, generate_series(1, n) AS g GROUP BY n;
CREATE TABLE long_surface AS SELECT n, surface_agg(year, age, poisson(2e5 * typical_rate(age) * exp(-3.0 * year / n * (130 - age) / 100 + 0.05 * sin((year - age) / 5.0)), year * 200 + age, 1), 2e5) AS s
FROM unnest('{20,200}'::int[]) AS n, generate_series(1, n) AS year, generate_series(55, 89) AS age GROUP BY n;
ANALYZE;
SQL

# against_r JOB QUERY PEER R_JOB EXPORT TARGET: our deviance must be no worse.
against_r() {
	local ours peer
	ours=$(in_sql "$2")
	export_csv "$5"
	peer=$(in_r "$4" "$WORK/export.csv")
	agree "$ours" "$peer" 1e-7 no_worse
	versus "$1" "$ours" "$3" "$peer" faster "$6"
}

peer_heading
ours=$(in_sql 'SELECT value FROM industries, excess_fraction_mc(observed, expected) WHERE mc_error < 0.001')
agree "$ours" 0.26 0.02
export_csv 'SELECT observed, expected FROM denmark'
versus "\`excess_fraction_mc\`, Danish industries" "$ours" "the paper's grid in R (one point × 99)" "$(in_r excess_fraction "$WORK/export.csv")" faster 2000
against_r "\`poisson_fit\`, 24,000 cells, 100 coefficients" \
	"SELECT (poisson_fit(deaths, population, e, 'factor(age) + factor(year) + factor(decile) + sex')).deviance FROM england AS e" "\`glm\`" glm 'SELECT * FROM england' 50
# After 2005, the real data would lead an unbounded accident hump to ages far past ours, such as 1e100.
query="SELECT sum((law_fit(schedule, 'heligman_pollard', to_age => 100)).deviance) FROM years"
early='SELECT * FROM england_wales WHERE age < 100 AND year <= 2005'
against_r 'Heligman–Pollard, 100 ages, for each of 45 years' "$query" "\`nlminb\` from a good start, within our bounds" bounded_heligman_pollard "$early" 20
if has_real_data; then against_r 'The same' "$query" "\`nlminb\` with no bounds" heligman_pollard "$early" 20; fi
against_r 'Lee–Carter, 101 ages × 51 years' 'SELECT (surface_fit(s)).deviance FROM surface' "\`gnm\` with \`eliminate\`" lee_carter 'SELECT * FROM england_wales' 100
against_r 'Renshaw–Haberman, 35 ages × 51 years' "SELECT (surface_fit(old, 'renshaw_haberman')).deviance FROM surface" \
	"a run of \`gnm\` that converges" renshaw_haberman 'SELECT * FROM england_wales WHERE age BETWEEN 55 AND 89' 20

# by_size JOB QUERY N: the query ends on a condition that takes the size.
by_size() {
	grown "$1" "$(in_sql "$2 $3")" "$(in_sql "$2 ${3}0")"
}
by_size "\`excess_fraction_mc\`, from 1,000 groups" 'SELECT value FROM many, excess_fraction_mc(observed, expected, 500) WHERE n =' 1000
by_size "\`joint_law_fit\`, from 30 groups" "SELECT (joint_law_fit(s, 'hannerz6')).deviance FROM districts WHERE n =" 30
by_size 'Lee–Carter, from 20 years' 'SELECT (surface_fit(s)).deviance FROM long_surface WHERE n =' 20
by_size 'Renshaw–Haberman, from 20 years' "SELECT (surface_fit(s, 'renshaw_haberman')).deviance FROM long_surface WHERE n =" 20
growth_table
