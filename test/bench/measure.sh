# shellcheck shell=bash
# A measurement is "seconds megabytes [result]".

# in_sql QUERY [SETTING]: the best of five runs, or of three seconds' worth, so that a busy moment does not decide.
in_sql() {
	local first runs
	first=$(best_of 5 "$@")
	runs=$(awk '{ print int(3 / $1) }' <<<"$first")
	if [ "$runs" -le 5 ]; then echo "$first"; else best_of "$runs" "$@"; fi
}

# best_of RUNS QUERY [SETTING], in a new backend, with the peak of that backend's private memory.
best_of() {
	{
		echo "${3:-}"
		printf '%s\n' "SELECT age_band('1');" '\timing on'
		for _ in $(seq "$1"); do echo "$2;"; done
		printf '%s\n' '\timing off' "SELECT pg_read_file('/proc/self/status');"
	} | sql -A -t | awk '
		/^Time:/ { if (best == "" || $2 < best) best = $2; result = previous }
		/^VmHWM:/ { kb += $2 }
		/^Rss(File|Shmem):/ { kb -= $2 }
		{ previous = $1 }
		END { print best / 1000, kb / 1024, result }'
}

# in_r JOB [ARGUMENT...]: a job of peers.R, with one thread.
in_r() {
	OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 Rscript test/bench/peers.R "$@"
}

export_csv() {
	sql -c "\\copy ($1) TO '$WORK/export.csv' CSV HEADER"
}

peer_heading() {
	echo '| Job | mortineq | Peer | Its time | Ratio | Target |'
	echo '| --- | --- | --- | --- | --- | --- |'
}

# versus JOB OURS PEER THEIRS (faster | slower) TARGET: at least so much faster, or at most so much slower.
versus() {
	awk -v job="$1" -v ours="$2" -v peer="$3" -v theirs="$4" -v kind="$5" -v target="$6" '
		function shown(m) { return sprintf(m[1] < 1 ? "%.3g ms" : "%.3g s", m[1] < 1 ? 1000 * m[1] : m[1]) sprintf(", %.0f MB", m[2]) }
		BEGIN {
			split(ours, a, " "); split(theirs, b, " ")
			ratio = kind == "faster" ? b[1] / a[1] : a[1] / b[1]
			met = kind == "faster" ? ratio >= target : ratio <= target
			printf "| %s | %s | %s | %s | " (ratio < 10 ? "%.2f" : "%.0f") " × %s | %s: %s |\n", job, shown(a), peer, shown(b),
				ratio, kind == "faster" ? "faster" : "the time", target, met ? "met" : "MISSED"
		}'
}

# agree OURS THEIRS TOLERANCE: a peer that computes something else is no peer. With "no_worse", ours may be lower.
agree() {
	awk -v a="${1##* }" -v b="${2##* }" -v tolerance="$3" -v side="${4:-}" 'BEGIN {
		if (a / b - 1 <= tolerance && (side != "" || 1 - a / b <= tolerance)) exit
		print "The results differ: " a " and " b > "/dev/stderr"; exit 1 }'
}

# grown JOB SMALL LARGE [WITH_TWO_PROCESSES] keeps a row for growth_table.
grown() {
	awk -v job="$1" -v small="$2" -v large="$3" -v two="${4:-}" 'BEGIN {
		split(small, a, " "); split(large, b, " "); split(two, c, " ")
		printf "| %s | %.1f × | %.0f MB to %.0f MB | %s |\n", job, b[1] / a[1], a[2], b[2], two == "" ? "" : sprintf("%.2f ×", b[1] / c[1])
	}' >>"$WORK/growth"
}

growth_table() {
	printf '\n%s\n%s\n' '| At ten times the size | Time | Memory | Gain from a second process |' '| --- | --- | --- | --- |'
	cat "$WORK/growth"
	rm "$WORK/growth"
}

with_two() {
	in_sql "$1" 'SET max_parallel_workers_per_gather = 1;'
}

# A simulated register of so many persons, as the table persons_N.
make_register() {
	sql -c "SET client_min_messages = warning; CREATE UNLOGGED TABLE IF NOT EXISTS persons_$1 AS SELECT * FROM simulated_register($1)" -c "VACUUM ANALYZE persons_$1"
}
