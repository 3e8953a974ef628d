#!/usr/bin/env bash
# Freezes this version in test/releases: its install script, its surface, and stored values with their results.
. "$(dirname "$0")/../lib/server.sh"

need_build_packages
start_with_extension
folder=test/releases/$EXTENSION_VERSION
mkdir -p "$folder"
cp "build/mortineq--$EXTENSION_VERSION.sql" "$folder/install.sql"
sql -v whole=0 -f tools/surface.sql >"$folder/surface.txt"
sql -f test/helpers.sql -f test/stored_values.sql
sql -c "\\copy stored TO '$folder/stored.txt'"
sql -A -t -f test/stored_results.sql >"$folder/results.txt"
