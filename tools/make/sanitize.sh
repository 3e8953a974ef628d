#!/usr/bin/env bash
# The regression suite and the unit tests under AddressSanitizer and UndefinedBehaviorSanitizer.
. "$(dirname "$0")/../lib/server.sh"
. tools/lib/suite.sh

need_build_packages
export MORTINEQ_BUILD=$WORK/sanitized MORTINEQ_FUZZ_ROUNDS=${MORTINEQ_FUZZ_ROUNDS:-30}
copy_sources "$MORTINEQ_BUILD"
sanitizers='-fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all'
allocator="-Isrc -I$("$PG_CONFIG" --includedir-server) test/sanitize/allocator.c"
build -C "$MORTINEQ_BUILD" all build/unit \
	EXTRA_CFLAGS="-O1 $sanitizers" \
	EXTRA_LINK="-Wl,--wrap=core_alloc,--wrap=core_resize $allocator"
run_tap "$MORTINEQ_BUILD/build/unit"

gcc -shared -fPIC -Wl,-z,initfirst test/sanitize/start_early.c -o "$WORK/start_early.so"
chmod a+rx "$WORK/start_early.so"
preloaded=$(gcc -print-file-name=libasan.so):$WORK/start_early.so
# The server keeps its memory until it exits, which is no leak.
SERVER_PREFIX="env LD_PRELOAD=$preloaded ASAN_OPTIONS=detect_leaks=0 UBSAN_OPTIONS=print_stacktrace=1"
stage_extension
start_server main
run_tap pg_regress
grep -E -A 14 'runtime error|AddressSanitizer' "$WORK/main/log" | head -n 60 || true
finish_suite
