# shellcheck shell=bash
# Jobs on 33,000 simulated areas in 20 bands, beside plain sums by area.

sql -f test/area_simulation.sql -f - <<'SQL'
CREATE UNLOGGED TABLE areas_large AS
SELECT area, score, age, deaths, exposure, score * age AS slope
FROM pg_temp.simulated_areas(33000, 5000, 1, 0.25, 1)
ORDER BY area, age;
CREATE UNLOGGED TABLE areas_small AS SELECT * FROM areas_large WHERE area <= 3300;
VACUUM ANALYZE areas_large, areas_small;
SQL

by_area() {
	echo "SELECT count(figure) FROM (SELECT $1 AS figure FROM %s GROUP BY area) AS areas"
}

sums=$(by_area 'sum(deaths) + sum(exposure)')
sums_large=$(in_sql "${sums//%s/areas_large}")

# area_job NAME TARGET QUERY sets small and large. The query has %s for the table.
area_job() {
	small=$(best_of 3 "${3//%s/areas_small}")
	large=$(best_of 3 "${3//%s/areas_large}")
	grown "$1" "$small" "$large"
	versus "$1, 33,000 areas" "$large" 'sums by area' "$sums_large" slower "$2"
}

peer_heading
area_job "The floor: \`array_agg\` by area" 1.5 "$(by_area 'array_agg(age + deaths + exposure)')"
area_job "\`sdr\` by area" 1.5 "$(by_area "sdr(age, deaths, exposure, 'ESP2013')")"
area_job "\`life_expectancy\` by area" 1.5 "$(by_area 'life_expectancy(schedule_agg(age, deaths, exposure))')"
area_job "\`inequality\` with intervals" 10 "
	WITH rates AS (
		SELECT area, score, sum(exposure) AS weight, sdr(age, deaths, exposure, 'ESP2013') AS rate
		FROM %s GROUP BY area, score)
	SELECT count(lower) FROM inequality((SELECT group_indicator_agg(area, rate, weight, score) FROM rates))"

fitted='
	WITH areas AS (SELECT area, schedule_agg(age, deaths, exposure) AS schedule FROM %s GROUP BY area),
	fit AS (SELECT small_area_fit(area, schedule) AS model FROM areas)'
expectancies="$fitted SELECT avg((life_expectancy(schedule)).lower) FROM fit, smoothed_schedules(model)"
area_job "\`small_area_fit\` and every life expectancy" 20 "$expectancies"
area_job "\`small_area_fit\` and \`area_inequality\`" 40 "$fitted SELECT count(lower) FROM fit, area_inequality(model)"

absorbed="
	SELECT estimate
	FROM coefficients((SELECT poisson_fit(deaths, exposure, c, 'factor(age) + slope + absorb(area)') FROM %s AS c))
	WHERE term = 'slope'"
area_job "\`poisson_fit\` with \`absorb\`" 10 "$absorbed"
export_csv 'TABLE areas_small'
peer=$(in_r eliminated "$WORK/export.csv")
agree "$small" "$peer" 1e-6
versus 'The same, 3,300 areas' "$small" "\`gnm\` with \`eliminate\`" "$peer" faster 1

area_job "\`decompose\` of the Gini" 60 "
	WITH periods AS (
		SELECT group_schedules_agg(area, age, deaths, exposure) AS before,
			group_schedules_agg(area, age, deaths + exposure / 1e4, exposure + 1) AS after
		FROM %s)
	SELECT sum(contribution) FROM periods, decompose(before, after, 'gini')"

versus "\`distribution_inequality\` with intervals, 3,300 areas" "$(in_sql '
	SELECT count(lower)
	FROM distribution_inequality((SELECT group_schedules_agg(area, age, deaths, exposure) FROM areas_small))')" \
	'sums by area' "$(in_sql "${sums//%s/areas_small}")" slower 30

# With one band the model is a random intercept, whose standard deviation both must find.
sql -c 'CREATE TABLE areas_few AS SELECT * FROM areas_small WHERE area <= 1000'
export_csv 'TABLE areas_few'
agree "$(in_sql "
	WITH areas AS (SELECT area, schedule_agg(0, deaths, exposure) AS schedule FROM areas_few GROUP BY area)
	SELECT estimate FROM coefficients((SELECT small_area_fit(area, schedule) FROM areas)) WHERE term ~ 'sd'")" \
	"$(in_r random_intercept "$WORK/export.csv")" 0.005
versus "\`small_area_fit\` and every life expectancy, 1,000 areas" "$(in_sql "${expectancies//%s/areas_few}")" \
	"\`glmmTMB\` with a level and a slope" "$(in_r random_slopes "$WORK/export.csv")" faster 50
growth_table
sql -c 'DROP TABLE areas_large, areas_small, areas_few'
