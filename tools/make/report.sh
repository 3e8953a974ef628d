#!/usr/bin/env bash
# From a file of deaths and one of population to a table of indicators and a page. doc/indicators.md has the options,
# which the Makefile passes as REPORT_DEATHS and so on.
. "$(dirname "$0")/../lib/server.sh"

usage() {
	echo "$1" >&2
	echo 'Usage: make report DEATHS=a.csv POPULATION=b.csv COUNTED=mean|year_start|year_end [BY=label]' >&2
	exit 2
}

for file in "${REPORT_DEATHS:-}" "${REPORT_POPULATION:-}"; do
	[ -n "$file" ] || usage 'Name a file of deaths and one of population.'
	[ -f "$file" ] || usage "There is no file $file."
done
[ -n "${REPORT_COUNTED:-}" ] || usage 'Say when the population was counted.'

need_build_packages
start_with_extension
export PGCLIENTENCODING=UTF8
sql -c 'CREATE TABLE variable (name text, setting text)'
for variable in "${!REPORT_@}"; do
	sql -v name="${variable#REPORT_}" -v setting="${!variable}" \
		<<<"INSERT INTO variable VALUES (:'name', nullif(:'setting', ''))"
done
mkdir "$WORK/report"
cat <"$REPORT_DEATHS" >"$WORK/report/deaths"
cat <"$REPORT_POPULATION" >"$WORK/report/population"
(
	cd "$WORK/report"
	for step in load indicators markup page; do sql <"$ROOT/tools/report/$step.sql"; done
)
mkdir -p build/report
cp "$WORK/report/indicators.csv" "$WORK/report/index.html" build/report
echo 'The table is in build/report/indicators.csv, and the page in build/report/index.html.'
