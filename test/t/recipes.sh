#!/usr/bin/env bash
# The recipes of doc/files.md, on made-up files in each source's layout, and on a real CDC WONDER export.
. "$(dirname "$0")/../../tools/lib/tap.sh"

start_with_extension

# loaded RECIPE COLUMNS [OPTION...] loads standard input into a new table, and prints it on one line.
loaded() {
	sql -c 'SET client_min_messages = warning' -c "DROP TABLE IF EXISTS $1" &&
		sql -v kind=deaths "${@:3}" -f "doc/recipes/$1.sql" &&
		value "SELECT $2 FROM $1 ORDER BY $2" | paste -sd ' '
}

same 'CDC WONDER: totals and notes are left out, and a suppressed count is NULL' \
	"$(loaded cdc_wonder 'year, age, deaths, population' <test/data/wonder.txt)" \
	'2019|[0,1)|1204|200000 2019|[1,5)||800000 2019|[85,)|9000| 2019||12|'
holds 'and fields has the cells by their headings' "SELECT fields @> jsonb_build_object(
	'year code', '2019', 'five-year age groups', '1-4 years', 'deaths', 'Suppressed')
	FROM cdc_wonder WHERE age = '[1,5)'"
same 'HMD' "$(loaded hmd 'sex, age, amount' <test/data/hmd.txt)" \
	'female|[0,1)|101.5 female|[1,5)|20.125 female|[110,)|0 male|[0,1)|130 male|[1,5)|25 male|[110,)|'
same 'Eurostat: flags, gaps and the open band' "$(loaded eurostat 'year, age, amount' <test/data/eurostat.tsv)" \
	'2019|[0,1)|40 2019|[1,2)|5 2019|[2,)|900 2019||0 2020|[0,1)|38 2020|[1,2)| 2020|[2,3)|3 2020|[3,)|950 2020||'
holds 'with its own codes' "SELECT bool_and((geo, sex, fields ->> 'unit') = ('XX', 'F', 'NR')) FROM eurostat"

sheet=test/data/spreadsheet.csv
wanted='[0,5)|12|1234.5|Süd; Ost [5,10)||1300|Süd; Ost [85,)|1020|8000|Nord'
load_sheet() {
	loaded spreadsheet "age, deaths, population, fields ->> 'region'"
}
same 'a spreadsheet with a title, quotes and decimal commas' "$(load_sheet <$sheet)" "$wanted"
same 'with a byte-order mark before its heading' \
	"$({ printf '\xef\xbb\xbf' && tail -n +3 $sheet; } | load_sheet)" "$wanted"
same 'as Windows saves it' "$(sed 's/$/\r/' $sheet | iconv -f UTF-8 -t CP1252 | load_sheet)" "$wanted"

others=(-v 'separator=,' -v decimal_mark=. -v age=alter -v deaths=tote -v population=leute)
same 'with other headings and marks' \
	"$(printf 'Alter,Tote,Leute\n0-4,"1,200",2.5\n' | loaded spreadsheet 'age, deaths, population' "${others[@]}")" \
	'[0,5)|1200|2.5'

edited() {
	sed "$1" $sheet | load_sheet
}
fails 'an age that became a date is refused' 'turned into a date' edited 's/5–9/5-Sep/'
fails 'so is a short line' 'line 5: it has 3 cell' edited '5s/;1.300//'
fails 'a missing column' 'no column "deaths"' edited 's/Deaths/Died/'
fails 'a heading alone' 'has no rows' edited '3q'
fails 'and another separator' 'give the right separator' edited 's/;/|/g'
holds 'and nothing is loaded then' "SELECT to_regclass('spreadsheet') IS NULL"
holds 'nor is a file left behind' 'SELECT count(*) = 0 FROM pg_largeobject_metadata'

if ! has_real_data; then
	skip 'a real CDC WONDER export' 'no real data'
	exit
fi
export_file=$MORTINEQ_DATA/real/cdc_wonder_export.txt
loaded cdc_wonder 1 <"$export_file" >/dev/null
same 'a real export keeps its rows and deaths' "$(value 'SELECT count(*), sum(deaths) FROM cdc_wonder')" \
	"$(awk -F '\t' 'NR > 1 && NF > 5 { rows++; deaths += $8 } END { print rows "|" deaths }' "$export_file")"
holds 'and gives rates under 85' "
	WITH rates AS (
		SELECT sdr(age, deaths, population, standard_population('US2000', to_age => 85)) AS rate
		FROM cdc_wonder GROUP BY year, sex)
	SELECT bool_and(coalesce((rate).value BETWEEN 400 AND 900, false)) FROM rates"
