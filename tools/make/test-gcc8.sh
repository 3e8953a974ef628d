#!/usr/bin/env bash
# The regression tests on a build by gcc 8, the compiler of Red Hat Enterprise Linux 8, from conda-forge.
. "$(dirname "$0")/../lib/server.sh"

if ! command -v micromamba >/dev/null; then
	echo 'This goal gets its compiler with micromamba, which is not installed.' >&2
	exit 1
fi
need_build_packages
quietly micromamba create --yes --prefix "$WORK/gcc" --override-channels --channel conda-forge 'gcc_impl_linux-64=8'

# It gets this machine's headers, libraries and linker in place of conda's.
system=$(gcc -dumpmachine)
compiler="$(echo "$WORK"/gcc/bin/*-conda-linux-gnu-gcc) --sysroot=/ -B/usr/bin -B/usr/lib/$system"
export MORTINEQ_BUILD=$WORK/sources
copy_sources "$MORTINEQ_BUILD"
build -C "$MORTINEQ_BUILD" CC="$compiler -idirafter /usr/include/$system"
readelf --string-dump=.comment "$MORTINEQ_BUILD/src/core/base/simulation.o" | grep -E ' 8\.[0-9]'
tools/make/test.sh regress
