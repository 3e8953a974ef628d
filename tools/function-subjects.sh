#!/usr/bin/env bash
# Prints "subject,function" for each function and aggregate, in the order in which they are installed.
set -eu
cd "$(dirname "$0")/.."

while read -r subject; do
	[ -e "sql/install/$subject.sql" ] || continue
	sed -nE "s/^CREATE (FUNCTION|AGGREGATE) (\w+).*/$subject,\2/p" "sql/install/$subject.sql"
done <subjects.txt
