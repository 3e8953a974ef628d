# shellcheck shell=bash
# The scripts of test/stored, which make a value of each stored type and read it. Needs tools/lib/server.sh.

# run_stored_scripts KIND VERSION runs the scripts of this kind, values or results, of every release up to VERSION.
run_stored_scripts() {
	local script
	for script in $(printf '%s\n' "test/stored/$1"_*.sql | sort -V); do
		sql -A -t -f "$script"
		[ "$script" != "test/stored/$1_$2.sql" ] || break
	done
}
