# shellcheck shell=bash
# What the intervals of a bulletin cost, its memory for many areas, and a dashboard's metric.

# make_groups NAME GROUPS YEARS PERSONS_AT_EACH_AGE
make_groups() {
	sql <<SQL
CREATE UNLOGGED TABLE $1 AS
SELECT g, year, age, exposure,
  round(expected + sqrt(expected) * (uniform(g * 10000 + year * 100 + age, 1) - 0.5)) AS deaths
FROM generate_series(1, $2) AS g, generate_series(1, $3) AS year, generate_series(0, 90, 5) AS age,
  LATERAL (SELECT $4 * exp(-power(age / 85.0, 6))::float8) AS persons(exposure),
  LATERAL (SELECT exposure * typical_rate(age + 2) * (1.4 - 0.7 * g / $2)) AS e(expected);
CREATE TABLE ${1}_surfaces AS
SELECT group_surfaces_agg(g, year, age, deaths, exposure) AS surfaces, array_agg(DISTINCT g::text) AS ranks FROM $1;
VACUUM ANALYZE $1;
SQL
}

peer_heading
make_groups districts 300 20 10000
for function in mortality_bulletin mortality_indicators; do
	ours=$(in_sql "SELECT count(lower) FROM districts_surfaces, $function(surfaces, ranks => ranks)")
	peer=$(in_sql "SELECT count(lower) FROM districts_surfaces, $function(surfaces, ranks => ranks, simulations => 0)")
	versus "\`$function\`, 300 groups over 20 years" "$ours" 'Without simulation' "$peer" slower 10
done

make_groups deciles 10 1000 10000
gathered='group_schedules_agg(g, age, deaths, exposure)'
peer=$(in_sql "SELECT sum(cardinality(($gathered).ages)) OVER () FROM deciles GROUP BY year LIMIT 1")
for measure in slope_index gini; do
	estimate="inequality_estimate($gathered, '$measure', ranks => '{1,2,3,4,5,6,7,8,9,10}')"
	ours=$(in_sql "SELECT sum(($estimate).upper) OVER () FROM deciles GROUP BY year LIMIT 1")
	versus "\`inequality_estimate\` of \`$measure\`, 1,000 cells" "$ours" 'Its aggregate' "$peer" slower 3
done

make_groups small_areas 7000 10 500
echo
for function in mortality_bulletin mortality_indicators; do
	read -r seconds megabytes _ < <(best_of 1 "SELECT count(*) FROM small_areas_surfaces, $function(surfaces)")
	printf '%s, 7,000 areas over 10 years: %.1f s and %.0f MB (target: 500 MB).\n' "$function" "$seconds" "$megabytes"
done
sql -c 'DROP TABLE districts, districts_surfaces, deciles, deciles_surfaces, small_areas, small_areas_surfaces'
