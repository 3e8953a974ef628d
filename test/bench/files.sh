# shellcheck shell=bash
# Reading a simulated file in Eurostat's layout: 60 years across, three sexes, 102 ages, flags and gaps.

sql <<'SQL'
CREATE FUNCTION eurostat_file(countries int) RETURNS bytea LANGUAGE sql AS $$
WITH age AS (
  SELECT n, CASE n WHEN 0 THEN 'Y_LT1' WHEN 100 THEN 'Y_OPEN' ELSE 'Y' || n END AS code
  FROM generate_series(0, 100) AS n),
part AS (
  SELECT geo, sex, code, year, floor(9000 * uniform(((geo * 200 + n) * 100 + year) * 2 + (sex = 'F')::int, 1)) AS count
  FROM generate_series(1, countries) AS geo, unnest('{F,M}'::text[]) AS sex, age, generate_series(0, 59) AS year),
figure AS (
  SELECT geo, coalesce(sex, 'T') AS sex, coalesce(code, 'TOTAL') AS code, year,
         CASE WHEN year < geo % 20 THEN ': ' WHEN year = 59 THEN sum(count) || ' p' ELSE sum(count) || ' ' END AS cell
  FROM part GROUP BY geo, year, CUBE (sex, code)),
line AS (
  SELECT format(E'A,NR,%s,%s,G%s\t%s', sex, code, geo, string_agg(cell, E'\t' ORDER BY year)) AS text
  FROM figure GROUP BY sex, code, geo ORDER BY sex, code, geo)
SELECT convert_to(format(E'freq,unit,sex,age,geo\\TIME_PERIOD\t%s\n%s\n',
  (SELECT string_agg(year || ' ', E'\t') FROM generate_series(1964, 2023) AS year), string_agg(text, E'\n')), 'UTF8')
FROM line
$$;
CREATE UNLOGGED TABLE downloads AS SELECT size, eurostat_file(size) AS bytes FROM unnest('{49,490}'::int[]) AS size;
CREATE UNLOGGED TABLE tidy AS SELECT r.* FROM downloads, read_counts(bytes) AS r WHERE size = 49;
SQL
export_csv 'TABLE tidy'
chmod a+r "$WORK/export.csv"

# loading SIZE is the whole job: the rows go into a table, as COPY's do.
loading() {
	in_sql "TRUNCATE tidy \\; INSERT INTO tidy SELECT r.* FROM downloads, read_counts(bytes) AS r WHERE size = $1"
}

megabytes=$(value 'SELECT round(length(bytes) / 1e6, 1) FROM downloads WHERE size = 49')
rows=$(value 'SELECT count(*) FROM tidy')
small=$(loading 49)
peer_heading
versus "\`read_counts\`, $megabytes MB into $rows rows" "$small" "\`COPY\` of those rows" \
	"$(in_sql "TRUNCATE tidy \\; COPY tidy FROM '$WORK/export.csv' CSV HEADER")" slower 3
build build/audit_time
value "SELECT convert_from(bytes, 'UTF8') FROM downloads WHERE size = 49" >"$WORK/eurostat.tsv"
read -r unaudited audited < <(build/audit_time <"$WORK/eurostat.tsv")
versus "Reading that file with the audit, and making no rows" "$audited" "without it" "$unaudited" slower 1.33
if has_real_data; then
	workbook=$MORTINEQ_DATA/awkward/eurostat_mwk_05_nl.xlsx
	install -m 644 "$workbook" "$WORK/book.xlsx"
	peer=$(in_r readxl "$workbook" sterfte_eurostats_NL)
	arguments="pg_read_binary_file('$WORK/book.xlsx'), sheet => 'sterfte_eurostats_NL'"
	ours=$(in_sql "SELECT count(*) - 1 FROM read_cells($arguments)")
	agree "$ours" "$peer" 0
	versus "\`read_cells\`, a workbook of 3.6 MB" "$ours" "\`readxl\`" "$peer" faster 1
	versus "\`read_counts\` of the same" "$(in_sql "SELECT sum(value) FROM read_counts($arguments)")" \
		"\`readxl\`" "$peer" faster 1
fi
grown "\`read_counts\`" "$small" "$(loading 490)"
growth_table
sql -c 'DROP TABLE downloads, tidy'
