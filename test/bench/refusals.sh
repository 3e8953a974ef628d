# shellcheck shell=bash
# How long each refusal takes, with the making and reading of its rows, in a server that cannot take more than 2 GB.

# refused WHAT LIMIT QUERY prints a row of the table.
refused() {
	local output
	output=$(psql -X -q -A -t -c '\timing on' -c "SELECT $3" 2>&1 </dev/null) || true
	grep -q 'the limit is' <<<"$output" || echo "not refused: $3" >&2
	echo "| \`${3%%(*}\` | $2 $1 | $(awk '/^Time:/ { print int($2) }' <<<"$output") |"
}

# In a shell of its own, so that the parts that follow keep the main server.
(
	SERVER_PREFIX='prlimit --as=2000000000' start_server capped 'max_parallel_workers_per_gather = 0'
	sql -c 'CREATE EXTENSION mortineq' -f test/helpers.sql
	echo '| Call | Limit | Time, ms |'
	echo '| --- | --- | --- |'
	. test/refusals.sh | sort -t '|' -k 4 -n -r
	stop_server capped
)
