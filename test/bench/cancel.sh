# shellcheck shell=bash
# How long after statement_timeout each long job ends, with the timeout at eight points of its first three seconds.

sql -f test/long_jobs.sql

# timed_run STATEMENT TIMEOUT prints its milliseconds.
timed_run() {
	{ psql -X -q -A -t -c "SET statement_timeout = $2" -c '\timing on' -c "$1" 2>/dev/null </dev/null || true; } | awk '/^Time:/ { print int($2) }'
}

echo '| Job | Longest delay, ms |'
echo '| --- | --- |'
while IFS='|' read -r name statement; do
	whole=$(timed_run "$statement" 3000)
	longest=0
	for point in $(seq 8); do
		timeout=$((1 + whole * point / 9))
		delay=$(($(timed_run "$statement" "$timeout") - timeout))
		[ "$delay" -le "$longest" ] || longest=$delay
	done
	echo "| \`$name\` | $longest |"
done < <(value 'TABLE long_job') | sort -t '|' -k 3 -n -r
