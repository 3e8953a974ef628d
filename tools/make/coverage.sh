#!/usr/bin/env bash
# The share of the lines in src/ that the regression suite reaches. build/unreached.txt lists the rest.
. "$(dirname "$0")/../lib/server.sh"
. tools/lib/suite.sh

need_build_packages
export MORTINEQ_BUILD=$WORK/counted
copy_sources "$MORTINEQ_BUILD"
build -C "$MORTINEQ_BUILD" EXTRA_CFLAGS='-O0 --coverage'
chmod -R a+rwX "$MORTINEQ_BUILD"
stage_extension
start_server main
run_tap pg_regress

# gcov prints "count:line number:text", with # as the count of a line never reached and - where there is no code.
mkdir -p build
(cd "$MORTINEQ_BUILD" && gcov --stdout src/*/*/*.c) | awk -F: '
	$3 == "Source" { file = $4; next }
	file !~ /^src.*\.c$/ || $1 !~ /[0-9#]/ || $2 !~ /[0-9]/ { next }
	{ lines++ }
	$1 ~ /#/ { missed++; $1 = file; print > "build/unreached.txt" }
	END { printf "%d of %d lines reached: %.1f%%\n", lines - missed, lines, 100 * (1 - missed / lines) }'
finish_suite
