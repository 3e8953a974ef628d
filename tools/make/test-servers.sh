#!/usr/bin/env bash
# The regression and upgrade tests on each supported PostgreSQL, or on the versions named, from conda-forge.
. "$(dirname "$0")/../lib/server.sh"
. tools/lib/suite.sh

if ! command -v micromamba >/dev/null; then
	echo 'This goal gets its servers with micromamba, which is not installed.' >&2
	echo 'For a server that you have, run: make test PG_CONFIG=/path/to/pg_config' >&2
	exit 1
fi
[ $# != 0 ] || set -- 14 15 16 17 18

# One copy of the sources serves all versions, as only the glue is built again for each.
export MORTINEQ_BUILD=$WORK/sources
copy_sources "$MORTINEQ_BUILD"

test_server() {
	local prefix=$WORK/postgresql-$1
	micromamba create --yes --quiet --prefix "$prefix" --override-channels --channel conda-forge "postgresql=$1" &&
		chmod -R a+rX "$prefix" &&
		PG_CONFIG=$prefix/bin/pg_config tools/make/test.sh regress upgrade
}

for major in "$@"; do
	run_check "PostgreSQL $major" test_server "$major"
	rm -rf "$WORK/postgresql-$major"
done
finish_suite
