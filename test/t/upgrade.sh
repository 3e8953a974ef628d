#!/usr/bin/env bash
# The two promises: released SQL keeps working, and stored values open whole.
. "$(dirname "$0")/../../tools/lib/tap.sh"

start_with_extension
extensions=$STAGE$("$PG_CONFIG" --sharedir)/extension
sql -v whole=0 -f tools/surface.sql >"$WORK/surface"
sql -v whole=1 -f tools/surface.sql >"$WORK/fresh"
check "version $EXTENSION_VERSION is frozen in test/releases" test -d "test/releases/$EXTENSION_VERSION"
same 'META.json and the Debian changelog have this version' \
	"$(grep -c "\"version\": \"$EXTENSION_VERSION\"" META.json) $(head -n 1 debian/changelog | cut -d' ' -f2)" "2 ($EXTENSION_VERSION)"

equals_fresh() {
	sql -v whole=1 -f tools/surface.sql | diff "$WORK/fresh" -
}

for release in test/releases/*; do
	version=${release##*/}
	check "the surface of $version is kept" tools/broken-promises.pl "$release/surface.txt" "$WORK/surface"
	cp "$release/install.sql" "$extensions/mortineq--$version.sql"
	createdb "from_$version"
	export PGDATABASE=from_$version
	sql -c "CREATE EXTENSION mortineq VERSION '$version'" -f test/helpers.sql -f test/stored_values.sql \
		-c 'TRUNCATE stored' -c "\\copy stored FROM '$release/stored.txt'" -f test/stored_results.sql >/dev/null
	check "$version updates, under a view" sql -c 'ALTER EXTENSION mortineq UPDATE'
	check 'and then equals a fresh database' equals_fresh
	same 'and its stored values give the same results' "$(sql -A -t -f test/stored_results.sql)" "$(cat "$release/results.txt")"
done

# The checks themselves must be able to fail.
broken_by() {
	sed "$1" "$WORK/surface" >"$WORK/changed"
	tools/broken-promises.pl "$WORK/surface" "$WORK/changed"
}
fails 'a renamed argument is noticed' 'function standardize' broken_by 's/min_deaths/least_deaths/'
fails 'a new field is noticed' 'type interval_estimate' broken_by '/^type interval_estimate/s/)$/, n integer)/'
fails 'a new required argument is noticed' 'function age_band' broken_by '/^function age_band/s/) ->/, n integer) ->/'
check 'a new option is no break' broken_by '/^function age_band/s/) ->/, n integer DEFAULT 1) ->/'
echo 'ALTER FUNCTION age_band COST 1;' >"$extensions/mortineq--$EXTENSION_VERSION--stray.sql"
sql -c "ALTER EXTENSION mortineq UPDATE TO 'stray'"
fails 'an update that strays from a fresh database is noticed' 'age_band' equals_fresh
