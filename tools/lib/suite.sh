# shellcheck shell=bash
# Runs tests and counts them. Needs tools/lib/server.sh.
passed=0 failed=0 skipped=0

# run_tap COMMAND... shows a TAP program's failures and skips. Exiting badly, or testing nothing, is a failure too.
run_tap() {
	local status=0 good bad skips
	"$@" >"$WORK/tap" 2>&1 </dev/null || status=$?
	skips=$(grep -c '^ok.*# SKIP' "$WORK/tap") || true
	good=$(($(grep -c '^ok' "$WORK/tap" || true) - skips))
	bad=$(grep -c '^not ok' "$WORK/tap") || true
	if [ "$bad" = 0 ] && { [ "$status" != 0 ] || [ $((good + skips)) = 0 ]; }; then bad=1; fi
	printf '%-28s %s ok, %s not ok\n' "${1##*/}" "$good" "$bad"
	if [ "$bad" = 0 ]; then grep '# SKIP' "$WORK/tap" || true; else grep -a -v '^ok' "$WORK/tap" | tail -n 60; fi
	passed=$((passed + good)) failed=$((failed + bad)) skipped=$((skipped + skips))
}

# run_check NAME COMMAND... is one test, which passes if the command does.
run_check() {
	local name=$1
	shift
	if "$@" >"$WORK/check" 2>&1; then
		printf '%-28s ok\n' "$name"
		passed=$((passed + 1))
	else
		printf '%-28s not ok\n' "$name"
		grep -a -v 'warnings\? generated' "$WORK/check" | tail -n 150
		failed=$((failed + 1))
	fi
}

# pg_regress, as TAP, in the server's own encoding and locale.
# A check that prints FAILED fails even if the expected file says so too.
pg_regress() {
	local file name program names=() results=${MORTINEQ_BUILD:-.}/results
	for file in test/sql/*.sql; do
		name=$(basename "$file" .sql)
		if [[ $name == real_* ]] && ! has_real_data; then
			echo "ok - $name # SKIP no real data in $MORTINEQ_DATA"
		else
			names+=("$name")
		fi
	done
	rm -rf "$results" # Or old results would pass for a run that never started.
	program=$(dirname "$("$PG_CONFIG" --pgxs)")/../test/regress/pg_regress
	"$program" --bindir="$BIN" --inputdir=test --outputdir="${results%/*}" --load-extension=mortineq \
		"${names[@]}" >"$WORK/regress" 2>&1 || true
	for name in "${names[@]}"; do
		if diff "expected/$name.out" "$results/$name.out" && ! grep -E 'FAILED|^ERROR' "$results/$name.out"; then
			echo "ok - $name"
		else
			echo "not ok - $name"
			tail -n 1 "$WORK/regress"
		fi
	done
}

finish_suite() {
	echo "$passed passed, $failed failed$([ "$skipped" = 0 ] || echo ", $skipped skipped")"
	[ "$failed" = 0 ]
}
