#!/usr/bin/env bash
# Builds the Debian package for this machine's PostgreSQL, in build/ or in the folder given.
. "$(dirname "$0")/../lib/server.sh"

need_build_packages build-essential debhelper postgresql-server-dev-all
target=${1:-build}
PG_SUPPORTED_VERSIONS=$(postgresql_major)
export PG_SUPPORTED_VERSIONS
copy_sources "$WORK/source"
(cd "$WORK/source" && quietly pg_buildext updatecontrol && quietly dpkg-buildpackage --build=binary --no-sign --jobs="$(nproc)")
mkdir -p "$target"
cp "$WORK"/postgresql-*-mortineq_*.deb "$target"
ls "$target"/postgresql-*-mortineq_*.deb
