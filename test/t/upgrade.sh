#!/usr/bin/env bash
# The two promises: released SQL keeps working, and stored values open whole.
. "$(dirname "$0")/../../tools/lib/tap.sh"
. tools/lib/stored.sh

start_with_extension
extensions=$STAGE$("$PG_CONFIG" --sharedir)/extension
install_script=$WORK/install.sql
cp "$extensions/mortineq--$EXTENSION_VERSION.sql" "$install_script"
sql -v whole=0 -f tools/surface.sql >"$WORK/surface"
sql -v whole=1 -f tools/surface.sql >"$WORK/fresh"

same 'META.json has this version' "$(grep -c "\"version\": \"$EXTENSION_VERSION\"" META.json)" 2
same 'and so has the Debian changelog' "$(head -n 1 debian/changelog | cut -d' ' -f2)" "($EXTENSION_VERSION)"

equals_fresh() {
	sql -v whole=1 -f tools/surface.sql | diff "$WORK/fresh" -
}

stored_results() {
	run_stored_scripts results "$version"
}

for release in test/releases/*; do
	version=${release##*/}
	check "the surface of $version is kept" tools/broken-promises.pl "$release/surface.txt" "$WORK/surface"
	cp "$release/install.sql" "$extensions/mortineq--$version.sql"
	createdb "from_$version"
	export PGDATABASE=from_$version
	sql -c "CREATE EXTENSION mortineq VERSION '$version'" -f test/helpers.sql
	run_stored_scripts values "$version"
	sql -c 'TRUNCATE stored' -c "\\copy stored FROM '$release/stored.txt'"
	same "the library serves $version before the update" "$(stored_results)" "$(cat "$release/results.txt")"
	sql -f test/t/released_calls.sql
	holds "thousands of calls resolve in $version" 'SELECT count(*) > 2000 FROM released_call'
	check "$version updates, under a view" sql -c 'ALTER EXTENSION mortineq UPDATE'
	check 'and then equals a fresh database' equals_fresh
	same 'and each of its calls still resolves' "$(value 'TABLE broken_calls')" 'none'
	same 'and its stored values give the same results' "$(stored_results)" "$(cat "$release/results.txt")"
done

# The checks themselves must be able to fail.
broken_by() {
	sed "$1" "$WORK/surface" >"$WORK/changed"
	tools/broken-promises.pl "$WORK/surface" "$WORK/changed"
}
fails 'a renamed argument is noticed' 'function standardize' broken_by 's/min_deaths/least_deaths/'
fails 'a new field is noticed' 'type interval_estimate' broken_by '/^type interval_estimate/s/)$/, n integer)/'
fails 'a new required argument is noticed' 'function age_band' \
	broken_by '/^function age_band/s/) ->/, n integer) ->/'
check 'a new option is no break' broken_by '/^function age_band/s/) ->/, n integer DEFAULT 1) ->/'

# upgrade_to EDIT prints the statements that lead to an install script edited in this way.
upgrade_to() {
	sed "$1" "$install_script" >"$WORK/edited.sql"
	tools/upgrade-script.pl "$install_script" "$WORK/edited.sql" /dev/null | grep -E '^(CREATE|COMMENT)'
}
same 'an upgrade script holds the difference and no more' \
	"$(upgrade_to '/^CREATE FUNCTION age_band/s/COST 100/COST 7/' | cut -d'(' -f1)" \
	'CREATE OR REPLACE FUNCTION age_band'
fails 'it cannot drop a function' 'must stay' upgrade_to '/FUNCTION age_band/d'
fails 'or change a type' 'cannot change' upgrade_to '/^CREATE TYPE interval_estimate/s/se float8/se real/'

ambiguous='CREATE FUNCTION avoidable_share(code text, age numrange, sex text) RETURNS int RETURN 1'
check 'an overload that makes a released call ambiguous is noticed' \
	grep -q 'avoidable_share(' <(sql -A -t -c BEGIN -c "$ambiguous" -c 'TABLE broken_calls' -c ROLLBACK)

echo 'ALTER FUNCTION age_band COST 1;' >"$extensions/mortineq--$EXTENSION_VERSION--stray.sql"
sql -c "ALTER EXTENSION mortineq UPDATE TO 'stray'"
fails 'an update that strays from a fresh database is noticed' 'age_band' equals_fresh
