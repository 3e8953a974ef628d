# shellcheck shell=bash
# Jobs that once grew much faster than their input, at one size and at ten times that size.

sql <<'SQL'
CREATE TABLE long_surfaces AS
SELECT periods, surface_agg(period, age, 1 + age, 1000 + period) AS surface
FROM unnest('{100,1000}'::int[]) AS periods, generate_series(1, periods) AS period, generate_series(0, 100) AS age
GROUP BY periods;

CREATE TABLE long_series AS
SELECT periods, shape, series_agg(n, 100 * exp(trend + 0.01 * normal(n, periods)), 1) AS series
FROM unnest('{30,300}'::int[]) AS periods, generate_series(1, periods) AS n, LATERAL (VALUES
  ('no turn', 0),
  ('two turns', 0.01 * abs(n - 0.3 * periods) - 0.012 * abs(n - 0.7 * periods)),
  ('a wave', 0.1 * sin(20.0 * n / periods))) AS shaped(shape, trend)
GROUP BY periods, shape;
SQL

# grows NAME SIZE QUERY, where SIZE in the query stands for the size.
grows() {
	local small large
	small=$(best_of 3 "${3//SIZE/$2}")
	large=$(best_of 3 "${3//SIZE/$((10 * $2))}")
	awk -v name="$1" -v size="$2" -v small="${small%% *}" -v large="${large%% *}" \
		'BEGIN {
			printf "| %s | %d | %.0f ms | %.0f ms | %.0f × |\n", name, size, 1000 * small, 1000 * large, large / small
		}'
}

echo '| Job | Size | Time | At ten times the size | Growth |'
echo '| --- | --- | --- | --- | --- |'
grows "\`period_schedule\` of each period of a stored surface" 100 \
	'SELECT count(period_schedule(surface, n)) FROM long_surfaces, generate_series(1, SIZE) AS n WHERE periods = SIZE'
for shape in 'no turn' 'two turns' 'a wave'; do
	grows "\`joinpoint_fit\` and \`segments\`, $shape" 30 \
		"SELECT count(*) FROM long_series, segments(joinpoint_fit(series)) WHERE periods = SIZE AND shape = '$shape'"
done
grows "\`suppress\`, areas in fives within larger ones" 15000 'SELECT count(*) FROM suppress(
	(SELECT tabulate_agg(ARRAY[n / 5, n]::text[], n % 7) FROM generate_series(1, SIZE) AS n))'
