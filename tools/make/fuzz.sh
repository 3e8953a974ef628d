#!/usr/bin/env bash
# Runs libFuzzer on each parser, for FUZZ_SECONDS.
. "$(dirname "$0")/../lib/server.sh"
. tools/lib/suite.sh

need_fuzz_packages
mkdir -p build/fuzz

fuzz() {
	mkdir -p "build/fuzz/$1"
	clang -g -O1 -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all -D_GNU_SOURCE -Isrc -Itest \
		"test/fuzz/$1.c" test/fuzz/driver.c test/unit/runtime.c src/core/text/*.c src/core/base/support.c -lgsl -lm -o "$WORK/$1" &&
		"$WORK/$1" -max_total_time="${FUZZ_SECONDS:-120}" -timeout=10 -max_len=4100 -dict=test/fuzz/words.dict -artifact_prefix=build/fuzz/ "build/fuzz/$1"
}

for parser in terms age_label count; do run_check "fuzz $parser" fuzz "$parser"; done
finish_suite
