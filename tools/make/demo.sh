#!/usr/bin/env bash
# Prints the main job's results, and draws them on one page.
. "$(dirname "$0")/../lib/server.sh"

# image_of FILE embeds a figure, with its title as the alternative text.
image_of() {
	local title
	title=$(sed -n 's/.*<title>\(.*\)<\/title>/\1/p;T;q' "$1")
	echo "<img alt=\"${title//_/ }\" src=\"data:image/svg+xml;base64,$(base64 -w 0 "$1")\">"
}

# Fills in the page's lines TABLE and FIGURE NAME.
filled_page() {
	local line
	while IFS= read -r line; do
		case $line in
		TABLE) sql -f "$ROOT/doc/demo/main_table.sql" ;;
		FIGURE*) echo "<figure>$(image_of "${line#FIGURE }.svg")" ;;
		*) echo "$line" ;;
		esac
	done <"$ROOT/doc/demo/page.html"
}

echo '1/4 Building the extension, and starting a throwaway server' >&2
need_build_packages gnuplot-nox
start_with_extension
echo '2/4 Simulating a register of 300,000 persons' >&2
sql -f doc/demo/tables.sql
echo '3/4 Computing' >&2
sql -f doc/demo/demo.sql
echo '4/4 Drawing' >&2
mkdir -p build/demo
cd build/demo
sql -f "$ROOT/doc/demo/figures.sql"
LC_ALL=C.UTF-8 gnuplot "$ROOT/doc/demo/figures.gp"
filled_page >index.html
echo 'The page is build/demo/index.html.'
