#!/usr/bin/env bash
# A database's owner can install and update the extension, and no other role's code gets into it.
. "$(dirname "$0")/../../tools/lib/tap.sh"

stage_extension
extensions=$STAGE$("$PG_CONFIG" --sharedir)/extension
cp test/releases/0.1.0/install.sql "$extensions/mortineq--0.1.0.sql"
start_server main
sql -c 'CREATE ROLE owner LOGIN'

# new_database NAME makes one in which its owner has put look-alikes of what the scripts use.
new_database() {
	createdb --maintenance-db=postgres --owner=owner "$1"
	export PGDATABASE=$1
	sql -U owner -f test/t/look_alikes.sql
}

# What the extension's objects refer to that is neither its own nor the server's.
strangers() {
	value "
		WITH listed AS (
		  SELECT classid, objid FROM pg_depend WHERE refclassid = 'pg_extension'::regclass AND deptype = 'e'),
		member AS (TABLE listed UNION SELECT classid, typarray FROM listed JOIN pg_type ON pg_type.oid = objid)
		SELECT count(*)
		FROM member
		JOIN pg_depend USING (classid, objid)
		CROSS JOIN pg_identify_object(refclassid, refobjid, 0) AS needed
		WHERE needed.schema <> 'pg_catalog' AND (refclassid, refobjid) NOT IN (TABLE member)"
}

calls_run_cleanly() {
	sql -c 'SELECT age_window(50, 70, true, 60, 80)' -c "SELECT joint_law_fit(NULL, 'gompertz', '{level}'::text[])"
}

new_database fresh
check 'an owner who is no superuser can install' sql -U owner -c 'CREATE EXTENSION mortineq'
same 'it binds to nothing of the owner' "$(strangers)" 0
check 'and runs none of it' calls_run_cleanly

new_database updated
sql -U owner -c "CREATE EXTENSION mortineq VERSION '0.1.0'"
fails 'a copy of 0.1.0 does run it' 'look-alike' calls_run_cleanly
check 'and shows that in pg_depend' test "$(strangers)" -gt 0
check 'the owner can update that copy' sql -U owner -c 'ALTER EXTENSION mortineq UPDATE'
same 'which unbinds it' "$(strangers)" 0
check 'so that it runs no more' calls_run_cleanly

# A fast-path call has no expression from which a function could learn its arguments' types.
read -ra libpq < <(echo "-I$("$PG_CONFIG" --includedir) -L$("$PG_CONFIG" --libdir) -Wl,-rpath,$("$PG_CONFIG" --libdir)")
cc test/t/fast_path.c "${libpq[@]}" -lpq -o "$WORK/fast_path"
by_name=$(value "SELECT 'standard_population(text, float8, float8, float8)'::regprocedure::oid")
check 'a fast-path call takes a standard by its name' grep -q ESP2013 <("$WORK/fast_path" "$by_name" ESP2013)
fails 'and refuses an unknown one' 'Choose one of' "$WORK/fast_path" "$by_name" nonsense
