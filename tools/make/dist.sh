#!/usr/bin/env bash
# Packs the last commit as a PGXN archive, in build/ or in the folder given.
. "$(dirname "$0")/../lib/server.sh"

need_packages git
archive=${1:-build}/mortineq-$EXTENSION_VERSION.zip
mkdir -p "${archive%/*}"
git archive --format zip --prefix "mortineq-$EXTENSION_VERSION/" --output "$archive" HEAD
echo "$archive"
