#!/usr/bin/env bash
# The register of doc/scaling.md, on two more servers.
. "$(dirname "$0")/../../tools/lib/tap.sh"

stage_extension
for name in north south; do
	start_server "$name"
	sql -c 'CREATE EXTENSION mortineq'
	sql -c 'CREATE TABLE residents (region int, education text, born date, entered date, left_on date, died boolean)'
done
start_server main
sql -c 'CREATE EXTENSION mortineq' -f doc/demo/tables.sql
NORTH_HOST=$WORK/north SOUTH_HOST=$WORK/south check_page doc/scaling.md 'With postgres_fdw'

PGHOST=$WORK/north holds 'the persons lie on the other servers' 'SELECT count(*) = 150000 FROM residents'

# explain OPTIONS QUERY, with aggregates free to move to the partitions.
explain() {
	PGOPTIONS='-c enable_partitionwise_aggregate=on' value "EXPLAIN ($1) $2"
}

plan=$(explain 'ANALYZE, VERBOSE, COSTS OFF, TIMING OFF' 'TABLE regional_surfaces')
same 'each of them aggregates' "$(grep -c 'Remote SQL: SELECT .*lexis_agg.* GROUP BY' <<<"$plan")" 2
same 'and sends three surfaces' "$(grep -c 'Foreign Scan (actual rows=3 ' <<<"$plan")" 2

plan=$(explain VERBOSE 'SELECT schedule_agg((left_on - born) / 365, died::int, 1) FROM residents GROUP BY region')
same 'schedules are gathered there too' "$(grep -c 'Remote SQL: SELECT .*schedule_agg' <<<"$plan")" 2

holds 'the cells and the model equal those of one server' "$(cat test/t/equals_one_server.sql)"

# Every aggregate, on tables that lie on another server.
createdb aggregates
PGHOST=$WORK/north createdb aggregates
export PGDATABASE=aggregates
for name in north main; do
	PGHOST=$WORK/$name sql -c 'CREATE EXTENSION mortineq' -f test/helpers.sql
done
PGHOST=$WORK/north sql -f test/aggregates.sql
mapfile -t answers < <(sql -A -t -v north="$WORK/north" -f test/aggregates.sql -f test/t/foreign_aggregates.sql)
same 'every aggregate gives the same on a foreign table' "${answers[0]}" 'all agree'
same 'and runs on the other server, unless it takes a whole row or a name as text' "${answers[1]}" \
	'gompertz_fit poisson_fit sdr small_area_fit spatial_fit trend_fit'
