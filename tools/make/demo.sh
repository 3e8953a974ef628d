#!/usr/bin/env bash
# Prints the main job's results, and draws them on one page.
. "$(dirname "$0")/../lib/server.sh"

# image_of FILE embeds a figure, with its title as the alternative text.
image_of() {
	local title
	title=$(sed -n 's/.*<title>\(.*\)<\/title>/\1/p;T;q' "$1")
	echo "<img alt=\"${title//_/ }\" src=\"data:image/svg+xml;base64,$(base64 -w 0 "$1")\">"
}

need_build_packages gnuplot-nox
start_with_extension
sql -f doc/demo/tables.sql -f doc/demo/demo.sql
mkdir -p build/demo
cd build/demo
sql -f "$ROOT/doc/demo/figures.sql"
LC_ALL=C.UTF-8 gnuplot "$ROOT/doc/demo/figures.gp"
{
	echo '<!doctype html><html lang="en"><meta charset="utf-8"><title>mortineq</title>'
	echo '<body style="font-family: sans-serif; max-width: 820px; margin: auto"><h1>mortineq</h1>'
	echo '<p>The Danish figures are from Hannerz (2023). All others are from a simulated register.</p>'
	for figure in rates deaths scenarios funnel lexis; do
		echo "<p>$(image_of "$figure.svg")</p>"
	done
} >index.html
echo 'The figures are in build/demo/index.html.'
