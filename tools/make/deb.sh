#!/usr/bin/env bash
# Builds a Debian package for each supported PostgreSQL that is installed, in build/ or in the folder given.
. "$(dirname "$0")/../lib/server.sh"

need_build_packages build-essential debhelper postgresql-server-dev-all
target=${1:-build}
for server in /usr/lib/postgresql/*/bin/postgres; do
	major=$(cut -d/ -f5 <<<"$server")
	[ "$major" -lt 14 ] || need_packages "postgresql-server-dev-$major"
done
export PG_SUPPORTED_VERSIONS=installed
copy_sources "$WORK/source"
(
	cd "$WORK/source"
	quietly pg_buildext updatecontrol
	quietly dpkg-buildpackage --build=binary --no-sign --jobs="$(nproc)"
)
mkdir -p "$target"
cp "$WORK"/postgresql-*-mortineq_*.deb "$target"
ls "$target"/postgresql-*-mortineq_*.deb
