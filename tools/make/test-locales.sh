#!/usr/bin/env bash
# The regression tests in a LATIN1 database, and under ICU's Turkish collation with a Turkish character type.
# Each run has one more test, from test/locales. ICU as a database's collation needs PostgreSQL 15.
. "$(dirname "$0")/../lib/server.sh"
. tools/lib/suite.sh

need_build_packages locales
stage_extension
# The real files have labels of many alphabets.
export MORTINEQ_DATA=$WORK/none

# copy_tests NAME goes to a copy of the tests that has the test of this name too.
copy_tests() {
	mkdir "$WORK/tests_$1"
	cp -r --parents test/*.{sql,pl} test/sql test/data expected doc/demo doc/data "$WORK/tests_$1"
	cd "$WORK/tests_$1"
	cp "$ROOT/test/locales/$1.sql" test/sql
	cp "$ROOT/test/locales/$1.out" expected
	rm test/sql/real_*.sql
}

# A dash or a Polish letter in the tests takes its nearest form in LATIN1.
in_latin1() (
	copy_tests latin1
	rm test/sql/unicode.sql
	for file in test/*.sql test/sql/*.sql expected/*.out; do
		LC_ALL=C.UTF-8 iconv --from-code UTF-8 --to-code LATIN1//TRANSLIT "$file" >"$WORK/converted"
		mv "$WORK/converted" "$file"
	done
	pg_regress
)

in_turkish() (
	copy_tests collations
	pg_regress
)

[ $# != 0 ] || set -- in_latin1 in_turkish
for run in "$@"; do
	CLUSTER_OPTIONS=(--encoding LATIN1 --no-locale)
	if [ "$run" = in_turkish ]; then
		export LOCPATH=$WORK
		localedef --inputfile tr_TR --charmap UTF-8 "$WORK/tr_TR.UTF-8"
		CLUSTER_OPTIONS=(--encoding UTF8 --locale C --lc-ctype tr_TR.UTF-8 --locale-provider icu --icu-locale tr)
	fi
	start_server "$run"
	run_tap "$run"
	stop_server "$run"
done
finish_suite
