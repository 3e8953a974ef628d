# shellcheck shell=bash
# The beginning of every script in test/t: servers, and checks that print TAP.
. "$(dirname "${BASH_SOURCE[0]}")/server.sh"

report() {
	if [ "$1" = 0 ]; then echo "ok - $2"; else printf 'not ok - %s\n%s\n' "$2" "$3"; fi
}

# check CLAIM COMMAND... passes if the command succeeds.
check() {
	local claim=$1 output status=0
	shift
	output=$("$@" 2>&1) || status=$?
	report "$status" "$claim" "$output"
}

# fails CLAIM PATTERN COMMAND... passes if the command fails, and says this.
fails() {
	local claim=$1 pattern=$2 output status=1
	shift 2
	output=$("$@" 2>&1) || ! grep -qE -- "$pattern" <<<"$output" || status=0
	report "$status" "$claim" "$output"
}

# same CLAIM FOUND WANTED; nothing is never what was wanted.
same() {
	local status=0
	[ -n "$3" ] && [ "$2" = "$3" ] || status=1
	report "$status" "$1" "found: $2"$'\n'"wanted: $3"
}

# holds CLAIM QUERY passes if the query returns true.
holds() {
	same "$1" "$(value "$2" 2>&1)" t
}

skip() {
	echo "ok - $1 # SKIP $2"
}

# wait_until QUERY gives up after 90 seconds.
wait_until() {
	local deadline=$((SECONDS + 90))
	until [ "$(value "$1")" = t ]; do
		[ "$SECONDS" -lt "$deadline" ] || return 1
		sleep 0.1
	done
}

# check_page PAGE [HEADING]: the examples must give the output that it shows. With MORTINEQ_REWRITE, they set it.
check_page() {
	check "the examples in $1" tools/examples.pl "$@"
}
