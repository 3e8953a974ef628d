#!/usr/bin/env bash
# Formats C, Java, Python and shell in place.
. "$(dirname "$0")/../lib/server.sh"

need_packages clang-format shfmt black
find src test -name '*.[ch]' -exec clang-format -i {} +
clang-format -i doc/drivers/*.java
black --quiet --line-length 120 doc/drivers/*.py test/*.py
shfmt --write .ci/run tools test debian/tests
