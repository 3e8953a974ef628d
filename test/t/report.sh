#!/usr/bin/env bash
# make report, from files to a table and a page.
. "$(dirname "$0")/../../tools/lib/tap.sh"

table=build/report/indicators.csv
page=build/report/index.html

# Made-up files. Their names and labels would do harm if make, the shell, a browser or a spreadsheet ran them.
# shellcheck disable=SC2016 # The name is meant to stay as it is.
deaths=$WORK/'a $(error make ran this) `false` ".csv'
population=$WORK/population.csv
cat >"$deaths" <<'CSV'
area;age;2020
<script>x</script>;0-64;100
<script>x</script>;65+;1000
"=1+1';=2;";0-64;200
"=1+1';=2;";65+;1500
CSV
cat >"$population" <<'CSV'
area;age;31.12.2019;31.12.2020
<script>x</script>;0-64;79000;81000
<script>x</script>;65+;20000;20000
"=1+1';=2;";0-64;80000;80000
"=1+1';=2;";65+;19000;21000
CSV

run_report() {
	make -s report DEATHS="$deaths" POPULATION="$population" "$@"
}

check 'it runs on files with any name' run_report COUNTED=year_end BY=Area
same 'a crude rate is the deaths over the mean of two counts' \
	"$(grep -F '=1+1' "$table" | grep ,crude_rate, | cut -d, -f6)" 1700
check 'the groups are compared' grep -q ',sdr,gini,0\.[0-9]' "$table"
same 'no cell starts a formula' "$(grep -cE '(^|[,;])"?=' "$table")" 0
same 'no label is markup' "$(grep -c '<script' "$page")" 0
check 'but it is there, beside plots' grep -qE '<svg.*&lt;script&gt;' "$page"

fails 'the date of counting has no default' 'when the population was counted' run_report
fails 'an unknown label names the known ones' 'no label "district". It has: area' run_report COUNTED=mean BY=district
echo 'North;0-64;5' >>"$deaths"
fails 'areas in one file only are not added up' 'The files differ in "area"' run_report COUNTED=mean
echo 'North;65+;-' >>"$deaths"
fails 'what a file does not settle names it and the line' '".csv: line 7: a dash' run_report COUNTED=mean

deaths=$WORK/book.xlsx
population=$deaths
test/workbook_files.pl | perl -nE 'print pack "H*", $1 if /^two tables\t\\\\x(\w+)/' >"$deaths"
run_report COUNTED=mean DEATHS_SHEET=Deaths POPULATION_SHEET=2 >/dev/null
same 'two sheets of a workbook give 30 deaths in 6,000 years' \
	"$(awk -F, '/,crude_rate,/ { printf "%.3f", $6 }' "$table")" 500.000

deaths=$WORK/nested.csv
printf '%s\n' 'area;age;2020' 'A;0-64;1210' 'A;65+;11322' 'B;0-64;3407' 'B;65+;13511' 'C;0-64;4617' 'C;65+;24833' \
	'D;0-64;77' 'D;65+;913' >"$deaths"
fails 'an area that holds two others is not added to them' 'ACCEPT=counted_twice' \
	run_report COUNTED=mean POPULATION_SHEET=2

if ! has_real_data; then
	skip 'the report on real downloads' 'no real data'
	exit
fi
deaths=$MORTINEQ_DATA/downloads/destatis_12613-0003.csv
population=$MORTINEQ_DATA/downloads/destatis_12411-0006.csv
run_report COUNTED=year_end >/dev/null 2>&1
check 'German men lived 78.994 years in 2019' grep -q '^male,2019,,life_expectancy,level,78\.994' "$table"
deaths=$MORTINEQ_DATA/downloads/wonder_by_cause.txt
population=$deaths
run_report COUNTED=mean >/dev/null
check 'a population that repeats for each cause counts once' grep -q ',crude_rate,level,1026\.47' "$table"
