#!/usr/bin/env bash
# Formats the C sources in place.
. "$(dirname "$0")/../lib/server.sh"

need_packages clang-format
find src test -name '*.[ch]' -exec clang-format -i {} +
