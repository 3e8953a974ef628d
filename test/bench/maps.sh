# shellcheck shell=bash
# The model with neighbours, beside mgcv and beside the model without them.

peer_heading
if has_real_data; then
	sql <<'SQL'
CREATE TABLE german_counts (area int, observed float8, expected float8);
\copy german_counts FROM PROGRAM 'cat "$MORTINEQ_DATA/real/germany_oral.csv"' CSV HEADER
CREATE TABLE german_links (area int, neighbour int);
\copy german_links FROM PROGRAM 'cat "$MORTINEQ_DATA/real/germany_neighbours.csv"' CSV HEADER
SQL
	ours=$(in_sql '
		WITH links AS (SELECT area, array_agg(neighbour) AS neighbours FROM german_links GROUP BY area),
		fit AS (
			SELECT spatial_fit(area, neighbours, observed, expected) AS model
			FROM german_counts LEFT JOIN links USING (area))
		SELECT stddev(ln(value)) FROM fit, relative_risks(model)')
	peer=$(in_r bym "$MORTINEQ_DATA/real/germany_oral.csv" "$MORTINEQ_DATA/real/germany_neighbours.csv")
	agree "$ours" "$peer" 0.02
	versus "\`spatial_fit\` and every risk, 544 German districts" "$ours" "\`mgcv\`" "$peer" faster 100
	sql -c 'DROP TABLE german_counts, german_links'
fi

# With one diagonal, each area has six neighbours, as on a real map.
sql -f test/map_simulation.sql -f - <<'SQL'
CREATE UNLOGGED TABLE large_map AS
SELECT area, neighbours || CASE WHEN area % 182 > 0 AND area > 182 THEN area - 183 END AS neighbours, schedule
FROM pg_temp.simulated_map('two waves', 182, 5000, 1);
SQL
expectancies() {
	best_of 2 "
		WITH fit AS (SELECT $1 AS model FROM large_map)
		SELECT avg((life_expectancy(schedule)).lower) FROM fit, smoothed_schedules(model)"
}
versus "\`spatial_fit\` and every life expectancy, 33,000 areas" \
	"$(expectancies 'spatial_fit(area, neighbours, schedule)')" \
	"\`small_area_fit\`" "$(expectancies 'small_area_fit(area, schedule)')" slower 20
sql -c 'DROP TABLE large_map'
