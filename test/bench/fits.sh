# shellcheck shell=bash
# Fits and simulations, on the real tables where they are at hand and on simulated ones of their shape otherwise.

if has_real_data; then
	sql -f test/real_data.sql
else
	echo 'The tables are simulated.'
	sql <<'SQL'
CREATE TABLE england AS
SELECT year, sex, decile, age,
  poisson(3e4 * typical_rate(age) / sqrt(decile), row_number() OVER (), 1) AS deaths,
  3e4::float8 AS population
FROM generate_series(2001, 2016) AS year,
  unnest('{female,male}'::text[]) AS sex,
  generate_series(1, 10) AS decile,
  generate_series(0, 74) AS age;

CREATE TABLE england_wales AS
WITH cell AS (
  SELECT year, age,
    (1990 - year + 2 * normal(year, 2)) * (130 - age) / 4000 AS period_term,
    0.05 * sin((year - age) / 5.0) AS cohort_term
  FROM generate_series(1961, 2011) AS year, generate_series(0, 100) AS age)
SELECT year, age, 2e5::float8 AS exposure,
  poisson(2e5 * typical_rate(age) * exp(period_term + cohort_term), year * 200 + age, 1) AS deaths
FROM cell;
SQL
fi

# Stored input, so that the time is that of the fit alone.
sql <<'SQL'
CREATE TABLE industries AS
SELECT array_agg(observed) AS observed, array_agg(expected) AS expected
FROM denmark;

CREATE TABLE surface AS
SELECT surface_agg(year, age, deaths, exposure) AS all_ages,
  surface_agg(year, age, deaths, exposure) FILTER (WHERE age BETWEEN 55 AND 89) AS old_ages
FROM england_wales;

CREATE TABLE years AS
SELECT schedule_agg(age, deaths, exposure) AS schedule
FROM england_wales
WHERE year <= 2005
GROUP BY year;

-- Each of the rest comes in two sizes.
CREATE TABLE districts AS
SELECT size, group_schedules_agg(g, age, deaths, 300) AS schedules
FROM unnest('{30,300}'::int[]) AS size, generate_series(1, size) AS g, generate_series(0, 99) AS age,
  poisson(300 * typical_rate(age) * (0.7 + 0.6 * uniform(g, 1)), g * 200 + age, 2) AS deaths
GROUP BY size;

CREATE TABLE many AS
SELECT size, array_agg(poisson(100 + 50 * uniform(g, 1), g, 2)) AS observed, array_agg(125) AS expected
FROM unnest('{1000,10000}'::int[]) AS size, generate_series(1, size) AS g
GROUP BY size;

CREATE TABLE long_surface AS
SELECT size, surface_agg(year, age, poisson(2e5 * typical_rate(age) * risk, year * 200 + age, 1), 2e5) AS surface
FROM unnest('{20,200}'::int[]) AS size, generate_series(1, size) AS year, generate_series(55, 89) AS age,
  exp(-3.0 * year / size * (130 - age) / 100 + 0.05 * sin((year - age) / 5.0)) AS risk
GROUP BY size;

ANALYZE;
SQL

# against_r JOB QUERY PEER R_JOB EXPORT TARGET: our deviance must be no worse.
against_r() {
	local job=$1 query=$2 peer=$3 r_job=$4 rows=$5 target=$6 ours theirs
	ours=$(in_sql "$query")
	export_csv "$rows"
	theirs=$(in_r "$r_job" "$WORK/export.csv")
	agree "$ours" "$theirs" 1e-7 no_worse
	versus "$job" "$ours" "$peer" "$theirs" faster "$target"
}

peer_heading

# Hannerz (2023) gives 0.26.
ours=$(in_sql 'SELECT value FROM industries, excess_fraction_mc(observed, expected) WHERE mc_error < 0.001')
agree "$ours" 0.26 0.02
export_csv 'SELECT observed, expected FROM denmark'
theirs=$(in_r excess_fraction "$WORK/export.csv")
versus "\`excess_fraction_mc\`, Danish industries" "$ours" \
	"the paper's grid in R (one point × 99)" "$theirs" faster 2000

terms='factor(age) + factor(year) + factor(decile) + sex'
against_r "\`poisson_fit\`, 24,000 cells, 100 coefficients" \
	"SELECT (poisson_fit(deaths, population, england, '$terms')).deviance FROM england" \
	"\`glm\`" glm 'SELECT * FROM england' 50

# After 2005, the real data would lead an unbounded accident hump to ages far past ours, such as 1e100.
each_year="SELECT sum((law_fit(schedule, 'heligman_pollard', to_age => 100)).deviance) FROM years"
early='SELECT * FROM england_wales WHERE age < 100 AND year <= 2005'
against_r 'Heligman–Pollard, 100 ages, for each of 45 years' "$each_year" \
	"\`nlminb\` from a good start, within our bounds" bounded_heligman_pollard "$early" 20
if has_real_data; then
	against_r 'The same' "$each_year" "\`nlminb\` with no bounds" heligman_pollard "$early" 20
fi

against_r 'Lee–Carter, 101 ages × 51 years' \
	'SELECT (surface_fit(all_ages)).deviance FROM surface' \
	"\`gnm\` with \`eliminate\`" lee_carter 'SELECT * FROM england_wales' 100

against_r 'Renshaw–Haberman, 35 ages × 51 years' \
	"SELECT (surface_fit(old_ages, 'renshaw_haberman')).deviance FROM surface" \
	"a run of \`gnm\` that converges" renshaw_haberman 'SELECT * FROM england_wales WHERE age BETWEEN 55 AND 89' 20

# by_size JOB SIZE QUERY times the query on the row of that size, and on the one ten times as large.
by_size() {
	local job=$1 size=$2 query=$3
	grown "$job" "$(in_sql "$query WHERE size = $size")" "$(in_sql "$query WHERE size = $((10 * size))")"
}

by_size "\`excess_fraction_mc\`, from 1,000 groups" 1000 \
	'SELECT value FROM many, excess_fraction_mc(observed, expected, 500)'
by_size "\`joint_law_fit\`, from 30 groups" 30 \
	"SELECT (joint_law_fit(schedules, 'hannerz6')).deviance FROM districts"
by_size 'Lee–Carter, from 20 years' 20 \
	'SELECT (surface_fit(surface)).deviance FROM long_surface'
by_size 'Renshaw–Haberman, from 20 years' 20 \
	"SELECT (surface_fit(surface, 'renshaw_haberman')).deviance FROM long_surface"
growth_table
