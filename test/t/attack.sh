#!/usr/bin/env bash
# What suppress hides cannot be worked out by a linear program that knows the least that a hidden count can be.
. "$(dirname "$0")/../../tools/lib/tap.sh"

# pinned RELEASE [HIDDEN] prints how many small counts are pinned, where HIDDEN says which cells are hidden.
pinned() {
	sql -c "COPY (
		SELECT name, (NOT hide_zeros)::int AS floor, place, truth.count AS truth,
			(${2:-shown.count IS NULL})::text AS hidden,
			(shown.reason IS NOT DISTINCT FROM 'primary')::text AS small,
			categories[1], categories[2], categories[3], categories[4]
		FROM $1,
			suppress(tabulation, 5, hide_zeros) WITH ORDINALITY AS shown(categories, count, reason, place)
			JOIN suppress(tabulation, 1) AS truth USING (categories)
	) TO STDOUT CSV HEADER" | sed 's/true/TRUE/g; s/false/FALSE/g' >"$WORK/release.csv"
	Rscript test/t/attack.R "$WORK/release.csv" | awk '{ pinned += $1 } END { print NR ? pinned : "no tables" }'
}

start_with_extension
sql -f test/helpers.sql

# Tables of two to four dimensions, some nested, from sparse to full.
sql <<'SQL'
CREATE TABLE random_tables AS
SELECT run AS name, run % 2 = 0 AS hide_zeros, tabulate_agg(categories::text[], deaths) AS tabulation
FROM generate_series(1, 36) AS run, generate_series(0, 35) AS n,
  LATERAL (SELECT CASE run % 3
    WHEN 0 THEN ARRAY[n / 6, n % 6]
    WHEN 1 THEN ARRAY[n / 12, n / 4 % 3, n % 4]
    ELSE ARRAY[n / 18, n / 6, n / 2 % 3, n % 2]
  END) AS shape(categories),
  poisson(run / 3.0 * exp(normal(n, run)), n, run + 100) AS deaths
GROUP BY run;
SQL
same 'random tables' "$(pinned random_tables)" 0
check 'hiding the small counts alone is not enough' \
	test "$(pinned random_tables "shown.reason IS NOT DISTINCT FROM 'primary'")" -gt 50

if ! has_real_data; then
	skip "Argentina's deaths" 'no real data'
	exit
fi
sql -f test/argentina.sql -f - <<'SQL'
CREATE TABLE argentina AS
SELECT lower(age) AS name, false AS hide_zeros, tabulate_agg(ARRAY[province, cause_of(code)], deaths) AS tabulation
FROM death
WHERE lower(age) IN (15, 60)
GROUP BY lower(age);

CREATE TABLE gauss (province text, chapter text, deaths float8, is_primary boolean, suppressed boolean);
\copy gauss FROM PROGRAM 'cat "$MORTINEQ_DATA/reference/argentina_suppression.csv"' CSV HEADER
SQL
same "Argentina's deaths by province and chapter" "$(pinned argentina)" 0
holds 'no more are hidden than by GaussSuppression' "
	SELECT count(*) FILTER (WHERE reason = 'primary') = (SELECT count(*) FROM gauss WHERE is_primary)
		AND count(reason) <= (SELECT count(*) FROM gauss WHERE suppressed)
	FROM suppress((
		SELECT tabulate_agg(ARRAY[province, chapter], deaths) FROM gauss WHERE 'Total' NOT IN (province, chapter)))"
