#!/usr/bin/env bash
# The register of doc/scaling.md, on two more servers.
. "$(dirname "$0")/../../tools/lib/tap.sh"

stage_extension
for name in north south main; do
	start_server "$name"
	sql -c 'CREATE EXTENSION mortineq' -c 'CREATE TABLE persons (region int, education text, born date, entered date, left_on date, died boolean)'
done
sql -c 'DROP TABLE persons' -f doc/demo/tables.sql
NORTH_HOST=$WORK/north SOUTH_HOST=$WORK/south check_page doc/scaling.md

PGHOST=$WORK/north holds 'the persons lie on the other servers' 'SELECT count(*) = 150000 FROM persons'
plan=$(PGOPTIONS='-c enable_partitionwise_aggregate=on' value 'EXPLAIN (ANALYZE, VERBOSE, COSTS OFF, TIMING OFF) TABLE regional_surfaces')
same 'each of them aggregates' "$(grep -c 'Remote SQL: SELECT .*lexis_agg.* GROUP BY' <<<"$plan")" 2
same 'and sends three surfaces' "$(grep -c 'Foreign Scan (actual rows=3 ' <<<"$plan")" 2
same 'schedules are gathered there too' "$(PGOPTIONS='-c enable_partitionwise_aggregate=on' value 'EXPLAIN VERBOSE
	SELECT schedule_agg((left_on - born) / 365, died::int, 1) FROM persons GROUP BY region' | grep -c 'Remote SQL: SELECT .*schedule_agg')" 2
holds 'the cells and the model equal those of one server' "$(cat test/t/equals_one_server.sql)"
