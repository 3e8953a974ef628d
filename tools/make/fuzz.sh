#!/usr/bin/env bash
# Runs libFuzzer on each parser, or on those named, for FUZZ_SECONDS.
. "$(dirname "$0")/../lib/server.sh"
. tools/lib/suite.sh

need_fuzz_packages
[ $# != 0 ] || set -- terms age_label count code file
flags=(-g -O1 '-fsanitize=address,undefined' -fno-sanitize-recover=all -D_GNU_SOURCE -I"$ROOT/src" -I"$ROOT/test")
parsers=(src/core/{labels,files}/*.c src/core/{regression/terms,causes/icd10,excess_deaths/strata_traits}.c)
parsers+=(src/core/base/{accumulator,arrays,checks,statuses}.c)

compile_parsers() {
	printf '%s\0' "${parsers[@]/#/$ROOT/}" "$ROOT"/test/{fuzz/driver,unit/runtime}.c |
		(cd "$WORK" && xargs -0 -n 4 -P "$(nproc)" clang -c "${flags[@]}" -fsanitize=fuzzer-no-link)
}

fuzz() {
	local corpus=build/fuzz/$1 seeds=()
	mkdir -p "$corpus"
	[ "$1" != file ] || seeds=(test/data)
	clang "${flags[@]}" -fsanitize=fuzzer "test/fuzz/$1.c" "$WORK"/*.o -lgsl -lm -o "$WORK/$1" &&
		"$WORK/$1" -max_total_time="${FUZZ_SECONDS:-120}" -timeout=10 -max_len=4100 -dict=test/fuzz/words.dict \
			-artifact_prefix=build/fuzz/ "$corpus" "${seeds[@]}"
}

quietly compile_parsers
for parser in "$@"; do run_check "fuzz $parser" fuzz "$parser"; done
finish_suite
