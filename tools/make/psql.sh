#!/usr/bin/env bash
# Opens a prompt on a throwaway server that has the extension and the demo's tables.
. "$(dirname "$0")/../lib/server.sh"

need_build_packages
start_with_extension
sql -f doc/demo/tables.sql
echo 'Tables: register, spells and counts (simulated); finland and denmark (published).'
echo 'Load your own with \copy. The server and all in it are removed when you leave.'
# Ctrl-C cancels a query; it must not end the server.
trap : INT
psql
