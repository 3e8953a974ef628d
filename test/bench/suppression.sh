# shellcheck shell=bash
# Suppression in simulated tables of districts in regions, by 2 sexes and 20 causes.

sql <<'SQL'
CREATE TABLE tabulated AS
SELECT districts, tabulate_agg(ARRAY[district / 30, district, sex, cause]::text[], deaths) AS tabulation
FROM unnest('{300,3000}'::int[]) AS districts, generate_series(0, districts - 1) AS district,
	generate_series(1, 2) AS sex, generate_series(1, 20) AS cause,
	poisson(100 * exp(0.7 * normal(district, 1)) / cause ^ 1.5, district * 100 + cause, sex) AS deaths
GROUP BY districts;
SQL

echo '| Districts | Cells | Primary | Secondary | Seconds | Megabytes |'
echo '| --- | --- | --- | --- | --- | --- |'
for districts in 300 3000; do
	read -r seconds megabytes counts < <(best_of 1 "
		SELECT concat_ws('|', count(*), count(*) FILTER (WHERE reason = 'primary'),
			count(*) FILTER (WHERE reason ~ 'sec'))
		FROM suppress((SELECT tabulation FROM tabulated WHERE districts = $districts))")
	printf '| %s | %s | %.2f | %.0f |\n' "$districts" "${counts//|/ | }" "$seconds" "$megabytes"
done
sql -c 'DROP TABLE tabulated'
