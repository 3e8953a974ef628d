#!/usr/bin/env bash
# The register of doc/scaling.md, on a coordinator and two workers. CITUS_ROOT may name the DESTDIR of a build.
. "$(dirname "$0")/../../tools/lib/tap.sh"

if [ ! -e "${CITUS_ROOT:-}$("$PG_CONFIG" --pkglibdir)/citus.so" ]; then
	skip 'Citus' 'it is not installed'
	exit
fi
stage_extension
[ -z "${CITUS_ROOT:-}" ] || cp -r "$CITUS_ROOT/." "$STAGE"
for name in north south main; do
	start_server "$name" \
		"shared_preload_libraries = 'citus'" \
		"citus.local_hostname = '$WORK/$name'" \
		'citus.enable_statistics_collection = off'
	sql -c 'CREATE EXTENSION citus'
done
sql >/dev/null <<SQL
SELECT citus_set_coordinator_host('$WORK/main', 5432),
  citus_add_node('$WORK/north', 5432),
  citus_add_node('$WORK/south', 5432);
CREATE EXTENSION mortineq;
\\i doc/demo/tables.sql
SQL
check_page doc/scaling.md 'With Citus'

holds 'the persons lie on both workers' \
	"SELECT count(DISTINCT nodename) = 2 FROM citus_shards WHERE table_name = 'residents'::regclass"
plan=$(value 'EXPLAIN VERBOSE TABLE regional_surfaces')
check 'the workers aggregate' grep -qE 'Query: SELECT .*lexis_agg.* GROUP BY' <<<"$plan"
holds 'the cells and the model equal those of one server' "$(cat test/t/equals_one_server.sql)"
