#!/usr/bin/env bash
# Builds an RPM package of the last commit for the server that PG_CONFIG names, in build/ or in the folder given.
. "$(dirname "$0")/../lib/server.sh"

need_build_packages rpm unzip
target=${1:-build}
options=(--define "_topdir $WORK/rpm" --define "pgmajorversion $(postgresql_major)"
--define "pginstdir $(dirname "$("$PG_CONFIG" --bindir)")")
# On Debian, RPM knows of no installed package.
! command -v dpkg-query >/dev/null || options+=(--nodeps)
quietly tools/make/dist.sh "$WORK/rpm/SOURCES"
quietly rpmbuild -bb "${options[@]}" rpm/mortineq.spec
mkdir -p "$target"
cp "$WORK"/rpm/RPMS/*/mortineq_*.rpm "$target"
ls "$target"/mortineq_*.rpm
