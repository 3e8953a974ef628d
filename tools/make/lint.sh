#!/usr/bin/env bash
# The formatter's check, the linters, and the compiler with warnings as errors.
. "$(dirname "$0")/../lib/server.sh"
. tools/lib/suite.sh

need_build_packages "${LINT_PACKAGES[@]}"

# With tabs, clang-format 14's --dry-run reports lines that it would not change.
is_formatted() {
	local file status=0
	for file in src/*/*/*.[ch] test/*/*.[ch]; do clang-format "$file" | diff -u "$file" - || status=1; done
	return "$status"
}

tidy() {
	find src test -name '*.c' -print0 | xargs -0 -P "$(nproc)" -I{} clang-tidy --quiet {} -- \
		-Isrc -Itest -isystem "$("$PG_CONFIG" --includedir-server)" -D_GNU_SOURCE
}

compile_strictly() {
	copy_sources "$WORK/strict"
	make -s -j"$(nproc)" -C "$WORK/strict" EXTRA_CFLAGS='-O1 -Werror -Wextra -Wshadow=local -Wno-unused-parameter -Wno-missing-field-initializers -Wno-sign-compare' \
		all build/unit build/law_sweep
}

keeps_server_out_of_core() {
	! grep -rE '#include "(pg/|postgres)' src/core
}

run_check clang-format is_formatted
run_check shellcheck find .ci/run tools test \( -name '*.sh' -o -name run \) -exec shellcheck -x {} +
run_check perlcritic find tools test -name '*.pl' -exec perlcritic --quiet --stern {} +
run_check lintr env LC_ALL=C.UTF-8 Rscript -e 'found <- lintr::lint_dir("test"); print(found); quit(status = length(found) > 0)'
run_check layers keeps_server_out_of_core
run_check compiler compile_strictly
run_check clang-tidy tidy
finish_suite
