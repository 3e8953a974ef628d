#!/usr/bin/env bash
# Each way of installing, into a private copy of PostgreSQL, runs the README's first query.
. "$(dirname "$0")/../../tools/lib/tap.sh"

# Four builds, and their speed is not what is tested.
export EXTRA_CFLAGS=-O0

first_query_runs() {
	start_server "$1"
	MORTINEQ_REWRITE='' check "installed from the $1, it runs the README's first query" \
		tools/examples.pl README.md
	stop_server "$1"
}

test_package() {
	local package major
	major=$(postgresql_major)
	package=$(tools/make/deb.sh "$WORK/out" | grep "postgresql-$major-")
	same 'the package has the name that PostgreSQL packages have' \
		"$(dpkg-deb --field "$package" Package)" "postgresql-$major-mortineq"
	check 'and depends on the server and on GSL' \
		grep -qE "postgresql-$major.*libgsl" <<<"$(dpkg-deb --field "$package" Depends)"
	stage_postgresql
	dpkg-deb --extract "$package" "$STAGE"
	first_query_runs package
}

# Prints the files that META.json names, and fails if it is not JSON.
files_in_metadata() {
	perl -MJSON::PP -0777 -nE 'say for @{ decode_json($_)->{provides}{mortineq} }{qw(file docfile)}' META.json
}

archive_has_named_files() {
	local files
	files=$(files_in_metadata) && cd "$WORK/mortineq-$EXTENSION_VERSION" && xargs ls <<<"$files"
}

if uses_debian_server; then test_package; else skip 'the Debian package' "the server is not Debian's"; fi

if [ ! -e .git ]; then
	skip 'the archive and the clone' 'this is no git checkout'
	exit
fi
unzip -q "$(tools/make/dist.sh "$WORK/out")" -d "$WORK"
check 'META.json is JSON, and names files that the archive has' archive_has_named_files
stage_postgresql
mkdir "$WORK/elsewhere"
build -C "$WORK/elsewhere" -f "$WORK/mortineq-$EXTENSION_VERSION/Makefile" install DESTDIR="$STAGE"
same 'a build out of tree writes nothing among the sources' \
	"$(find "$WORK/mortineq-$EXTENSION_VERSION" -name '*.o' -o -name build | wc -l)" 0
first_query_runs archive

package=$(tools/make/rpm.sh "$WORK/out")
check 'the RPM package needs the server and GSL' \
	grep -qzE "libgsl.*postgresql$(postgresql_major)-server" <<<"$(rpm --query --requires --package "$package")"
stage_postgresql
rpm2cpio "$package" | cpio --extract --make-directories --quiet --directory "$STAGE"
first_query_runs rpm

git clone -q "file://$ROOT" "$WORK/cloned"
MORTINEQ_BUILD=$WORK/cloned stage_extension
first_query_runs clone
