#!/usr/bin/env bash
# Runs libFuzzer on each target in test/fuzz, or on those named, for FUZZ_SECONDS.
. "$(dirname "$0")/../lib/server.sh"
. tools/lib/suite.sh

need_fuzz_packages
targets=("$@")
if [ $# = 0 ]; then
	mapfile -t targets < <(grep -l '^run_target(' test/fuzz/*.c | xargs basename -s .c)
fi
sanitizers=address,undefined,float-cast-overflow
flags=(-g -O1 "-fsanitize=$sanitizers" -fno-sanitize-recover=all -D_GNU_SOURCE -I"$ROOT/src" -I"$ROOT/test")
read -ra libraries < <(sed -n 's/^LIBRARIES = //p' Makefile)

compile_core() {
	printf '%s\0' "$ROOT"/src/core/*/*.c "$ROOT"/test/{fuzz/driver,fuzz/structured,unit/runtime}.c |
		(cd "$WORK" && xargs -0 -n 4 -P "$(nproc)" clang -c "${flags[@]}" -fsanitize=fuzzer-no-link)
	ar rc "$WORK/core.a" "$WORK"/*.o
}

# Each made-up workbook as it is, and as the parts that test/fuzz/workbook.c packs itself.
seed_workbooks() {
	local name hex
	test/workbook_files.pl | while IFS=$'\t' read -r name hex; do
		perl -e 'print pack "H*", shift' "${hex:3}" >"$1/$name"
		for part in sheet1 sharedStrings styles; do
			unzip -p "$1/$name" "xl/$part.xml" 2>/dev/null || true
			printf '\f'
		done >"$1/parts of $name"
	done
}

fuzz() {
	local corpus=build/fuzz/$1 seeds=()
	mkdir -p "$corpus"
	[ "$1" != file ] || seeds=(test/data)
	[ "$1" != workbook ] || seed_workbooks "$corpus"
	clang "${flags[@]}" -fsanitize=fuzzer "test/fuzz/$1.c" "$WORK"/{driver.o,core.a} "${libraries[@]}" -o "$WORK/$1" &&
		"$WORK/$1" -max_total_time="${FUZZ_SECONDS:-120}" -timeout=20 -max_len=4100 -len_control=10 \
			-dict=test/fuzz/words.dict -artifact_prefix="build/fuzz/$1-" "$corpus" "${seeds[@]}"
}

quietly compile_core
for target in "${targets[@]}"; do run_check "fuzz $target" fuzz "$target"; done
finish_suite
