#!/usr/bin/env bash
# Runs the manual's examples, each page in a new copy of the demo's database, and the demo itself.
. "$(dirname "$0")/../../tools/lib/tap.sh"

start_with_extension
check 'the reference is up to date' diff doc/reference.md <(sql -f tools/reference.sql)
sql -f doc/demo/tables.sql
for page in README.md doc/*.md; do
	grep -q '^```sql' "$page" || continue
	createdb --maintenance-db template1 --template postgres page
	case $page in
	doc/papers.md | doc/refresh.md | doc/reporting.md | doc/scaling.md) ;; # These have tests of their own.
	doc/neighbours.md)
		if has_extension postgis; then
			PGDATABASE=page check_page "$page"
		else
			skip "$page" 'this server has no PostGIS'
		fi
		;;
	doc/decomposition.md)
		if has_real_data; then
			sql -d page -f test/real_data.sql
			PGDATABASE=page check_page "$page"
		else
			PGDATABASE=page check_page "$page" Decomposition
			skip "the real example in $page" 'no real data'
		fi
		;;
	*) PGDATABASE=page check_page "$page" ;;
	esac
	dropdb page
done

links_resolve() {
	local page link
	for page in README.md doc/*.md; do
		while read -r link; do
			[ -e "$(dirname "$page")/$link" ] || { echo "$page: $link" && return 1; }
		done < <(grep -oP '\]\(\K(?!http|#)[^)#]+' "$page")
	done
}
check 'links lead somewhere' links_resolve

check 'the site builds' tools/make/site.sh "$WORK/site"
check 'its search finds the usual terms' grep -q 'disclosure control' "$WORK/site/search/search_index.json"
same 'it loads nothing from a network' \
	"$(cat "$WORK"/site/{index,doc/rates}.html | grep -cE '<(script|link|img)[^>]*="(https?:)?//')" 0

check 'the demo gives the Danish result beside the naive one' \
	grep -qE '0.26 \(0.21 to 0.31\) +\| +0.43' <<<"$(make -s demo)"
same 'and a page of eight figures' "$(grep -c '<img alt="[A-Z]' build/demo/index.html)" 8
check 'make psql opens a prompt with the tables' grep -q 300000 <<<"$(make -s psql <<<'SELECT count(*) FROM register')"
