# shellcheck shell=bash
# Suppression in simulated tables of districts in regions, by 2 sexes and 20 causes, and once by 10 ages too.

sql <<'SQL'
CREATE TABLE tabulated AS
SELECT districts::text AS name, tabulate_agg(ARRAY[district / 30, district, sex, cause]::text[], deaths) AS tabulation
FROM unnest('{300,3000}'::int[]) AS districts, generate_series(0, districts - 1) AS district,
	generate_series(1, 2) AS sex, generate_series(1, 20) AS cause,
	poisson(100 * exp(0.7 * normal(district, 1)) / cause ^ 1.5, district * 100 + cause, sex) AS deaths
GROUP BY districts;

INSERT INTO tabulated
SELECT '300, by age', tabulate_agg(ARRAY[district / 30, district, sex, cause, age]::text[], deaths)
FROM generate_series(0, 299) AS district,
	generate_series(1, 2) AS sex, generate_series(1, 20) AS cause, generate_series(0, 9) AS age,
	poisson(50 * exp(0.7 * (normal(district, 1) - age)) / cause ^ 1.5, district * 100 + cause, 2 * age + sex) AS deaths;
SQL

echo '| Districts | Cells | Primary | Secondary | Seconds | Megabytes |'
echo '| --- | --- | --- | --- | --- | --- |'
for name in 300 3000 '300, by age'; do
	read -r seconds megabytes counts < <(best_of 1 "
		SELECT concat_ws('|', count(*), count(*) FILTER (WHERE reason = 'primary'),
			count(*) FILTER (WHERE reason ~ 'sec'))
		FROM suppress((SELECT tabulation FROM tabulated WHERE name = '$name'))")
	printf '| %s | %s | %.2f | %.0f |\n' "$name" "${counts//|/ | }" "$seconds" "$megabytes"
done
sql -c 'DROP TABLE tabulated'
