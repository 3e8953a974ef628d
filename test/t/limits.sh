#!/usr/bin/env bash
# Past each limit comes a refusal that names it, in a server that cannot take more than 1 GB.
. "$(dirname "$0")/../../tools/lib/tap.sh"

export SERVER_PREFIX='prlimit --as=1000000000'
start_with_extension 'max_parallel_workers_per_gather = 0' 'shared_buffers = 16MB'
sql -f test/helpers.sql
fails 'the cap holds' 'out of memory' value "SELECT repeat('x', 900000000), repeat('y', 900000000)"

refused() {
	fails "$3" "54000: .*${1:+$1: }the limit is $2\$" sql -v VERBOSITY=verbose -c "SELECT $3"
}

. test/refusals.sh

plan=$(PGOPTIONS='-c enable_sort=off' value '
	EXPLAIN ANALYZE
	SELECT schedule_agg(age, 1, 1)
	FROM generate_series(1, 1000000) AS n, generate_series(1, 2) AS age
	GROUP BY n')
spilled_under_100_mb='Batches: [0-9]+ +Memory Usage: [0-9]{1,5}kB +Disk Usage'
check 'hash aggregation over a million groups spills to disk' grep -qE "$spilled_under_100_mb" <<<"$plan"
