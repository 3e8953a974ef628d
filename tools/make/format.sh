#!/usr/bin/env bash
# Formats C and shell in place.
. "$(dirname "$0")/../lib/server.sh"

need_packages clang-format shfmt
find src test -name '*.[ch]' -exec clang-format -i {} +
shfmt --write .ci/run tools test debian/tests
