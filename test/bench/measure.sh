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
		function shown(measurement,    part) {
			split(measurement, part, " ")
			memory = part[2] == "" ? "" : sprintf(", %.0f MB", part[2])
			if (part[1] < 1) return sprintf("%.3g ms%s", 1000 * part[1], memory)
			return sprintf("%.3g s%s", part[1], memory)
		}
		BEGIN {
			split(ours, our, " ")
			split(theirs, their, " ")
			if (kind == "faster") {
				ratio = their[1] / our[1]
				met = ratio >= target
			} else {
				ratio = our[1] / their[1]
				met = ratio <= target
			}
			figure = sprintf(ratio < 10 ? "%.2f" : "%.0f", ratio)
			compared = figure " × " (kind == "faster" ? "faster" : "the time")
			verdict = target ": " (met ? "met" : "MISSED")
			printf "| %s | %s | %s | %s | %s | %s |\n", job, shown(ours), peer, shown(theirs), compared, verdict
		}'
}

# agree OURS THEIRS TOLERANCE [no_worse]: a peer that computes something else is no peer.
# With no_worse, ours may be lower.
agree() {
	awk -v ours="${1##* }" -v theirs="${2##* }" -v tolerance="$3" -v no_worse="${4:-}" 'BEGIN {
		excess = ours / theirs - 1
		if (excess <= tolerance && (no_worse != "" || -excess <= tolerance)) exit
		print "The results differ: " ours " and " theirs > "/dev/stderr"
		exit 1
	}'
}

# grown JOB SMALL LARGE [WITH_TWO_PROCESSES] keeps a row for growth_table.
grown() {
	awk -v job="$1" -v small="$2" -v large="$3" -v two="${4:-}" 'BEGIN {
		split(small, before, " ")
		split(large, after, " ")
		split(two, shared, " ")
		gain = two == "" ? "" : sprintf("%.2f ×", after[1] / shared[1])
		printf "| %s | %.1f × | %.0f MB to %.0f MB | %s |\n", job, after[1] / before[1], before[2], after[2], gain
	}' >>"$WORK/growth"
}

growth_table() {
	echo
	echo '| At ten times the size | Time | Memory | Gain from a second process |'
	echo '| --- | --- | --- | --- |'
	cat "$WORK/growth"
	rm "$WORK/growth"
}

with_two() {
	in_sql "$1" 'SET max_parallel_workers_per_gather = 1;'
}

# A simulated register of so many persons, as the table persons_N.
make_register() {
	sql <<SQL
SET client_min_messages = warning;
CREATE UNLOGGED TABLE IF NOT EXISTS persons_$1 AS SELECT * FROM simulated_register($1);
VACUUM ANALYZE persons_$1;
SQL
}
