#!/usr/bin/env bash
# Rewrites what the manual takes from the product: the reference, the examples' output and the README's figure.
. "$(dirname "$0")/../lib/server.sh"

need_build_packages
start_with_extension
sql -f tools/reference.sql >doc/reference.md
tools/make/demo.sh >/dev/null
cp build/demo/deaths.svg doc/deaths.svg
MORTINEQ_REWRITE=1 tools/make/test.sh manual papers refresh drivers fdw citus
