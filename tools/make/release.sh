#!/usr/bin/env bash
# Freezes this version in test/releases: its install script, its surface, and stored values with their results.
. "$(dirname "$0")/../lib/server.sh"
. tools/lib/stored.sh

need_build_packages
start_with_extension
folder=test/releases/$EXTENSION_VERSION
mkdir -p "$folder"
cp "build/mortineq--$EXTENSION_VERSION.sql" "$folder/install.sql"
sql -v whole=0 -f tools/surface.sql >"$folder/surface.txt"
sql -f test/helpers.sql
run_stored_scripts values "$EXTENSION_VERSION"
sql -c "\\copy stored TO '$folder/stored.txt'"
run_stored_scripts results "$EXTENSION_VERSION" >"$folder/results.txt"
