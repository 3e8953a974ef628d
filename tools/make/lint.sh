#!/usr/bin/env bash
# The formatter's check, the linters, and the compiler with warnings as errors.
. "$(dirname "$0")/../lib/server.sh"
. tools/lib/suite.sh

need_build_packages "${LINT_PACKAGES[@]}"

# With tabs, clang-format 14's --dry-run reports lines that it would not change.
is_formatted() {
	local file status=0
	for file in src/*/*/*.[ch] test/*/*.[ch] doc/drivers/*.java; do
		clang-format "$file" | diff -u "$file" - || status=1
	done
	return "$status"
}

tidy() {
	find src test -name '*.c' -print0 | xargs -0 -P "$(nproc)" -I{} clang-tidy --quiet {} -- \
		-Isrc -Itest -isystem "$("$PG_CONFIG" --includedir-server)" \
		-isystem "$("$PG_CONFIG" --includedir)" -D_GNU_SOURCE
}

compile_strictly() {
	copy_sources "$WORK/strict"
	local warnings=(-Werror -Wextra -Wshadow=local -Wno-{unused-parameter,missing-field-initializers,sign-compare})
	make -s -j"$(nproc)" -C "$WORK/strict" EXTRA_CFLAGS="-O1 ${warnings[*]}" all build/{unit,law_sweep,audit_time}
}

keeps_layout() {
	! grep -r '#include "postgres' src/core &&
		tools/check-layout.pl "$WORK/strict/build/mortineq--$EXTENSION_VERSION.sql"
}

# A tab counts as four. Released scripts stay as they were.
# shellcheck disable=SC2016 # The variables are Perl's.
has_short_lines() {
	find Makefile .ci doc sql test tools -path test/releases -prune -o -type f \
		\( -regex '.*[.]\(sql\|sh\|pl\|R\)' -o -name Makefile -o -name run \) -print0 |
		xargs -0 perl -CSD -nlE 'say "$ARGV:$. is too long" if length s/\t/    /gr > 120; close ARGV if eof' |
		(! grep .)
}

lint_r() {
	LC_ALL=C.UTF-8 Rscript -e 'found <- lintr::lint_dir(); print(found); quit(status = length(found) > 0)'
}

lint_python() {
	local files=(doc/drivers/*.py test/*.py)
	black --quiet --line-length 120 --diff --check "${files[@]}" &&
		flake8 --max-line-length 120 "${files[@]}" &&
		mypy --strict --ignore-missing-imports --cache-dir "$WORK/mypy" doc/drivers/*.py
}

lint_java() {
	checkstyle -c tools/checkstyle.xml doc/drivers/*.java && javac -Xlint:all -Werror -d "$WORK" doc/drivers/*.java
}

run_check clang-format is_formatted
run_check shellcheck find .ci/run tools test \( -name '*.sh' -o -name run \) -exec shellcheck -x {} +
run_check perlcritic find tools test -name '*.pl' -exec perlcritic --quiet --stern {} +
run_check lintr lint_r
run_check python lint_python
run_check java lint_java
run_check shfmt shfmt --diff .ci/run tools test debian/tests
run_check line-length has_short_lines
run_check compiler compile_strictly
run_check layout keeps_layout
run_check clang-tidy tidy
finish_suite
