# shellcheck shell=bash
# How long after statement_timeout each long job ends.

sql -f test/long_jobs.sql

# timed_run STATEMENT TIMEOUT prints its milliseconds, whether it ends or is cancelled.
timed_run() {
	local output
	output=$(psql -X -q -A -t -c "SET statement_timeout = $2" -c '\timing on' -c "$1" 2>/dev/null </dev/null) || true
	awk '/^Time:/ { print int($2) }' <<<"$output"
}

# longest_delay STATEMENT, with the timeout at eight points of its first three seconds.
longest_delay() {
	local whole point timeout delay longest=0
	whole=$(timed_run "$1" 3000)
	for point in $(seq 8); do
		timeout=$((1 + whole * point / 9))
		delay=$(($(timed_run "$1" "$timeout") - timeout))
		[ "$delay" -le "$longest" ] || longest=$delay
	done
	echo "$longest"
}

echo '| Job | Longest delay, ms |'
echo '| --- | --- |'
while IFS='|' read -r name statement; do
	longest=$(longest_delay "$statement")
	echo "| \`$name\` | $longest |"
done < <(value 'TABLE long_job') | sort -t '|' -k 3 -n -r
