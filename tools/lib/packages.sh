# shellcheck shell=bash
# Installs the Debian packages that a command needs and the machine lacks.

as_root() {
	if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

is_installed() {
	dpkg-query -W -f '${Status}' "$1" 2>/dev/null | grep -q 'ok installed'
}

# apt-get, with no service started or restarted and no cluster created.
install_packages() {
	local log status=0 added=()
	log=$(mktemp)
	if [ ! -e /usr/sbin/policy-rc.d ]; then
		added+=(/usr/sbin/policy-rc.d)
		printf '#!/bin/sh\nexit 101\n' | as_root install -m 755 /dev/stdin "${added[-1]}"
	fi
	added+=(/etc/postgresql-common/createcluster.d/mortineq-setup.conf)
	echo 'create_main_cluster = false' | as_root install -D -m 644 /dev/stdin "${added[-1]}"
	{
		as_root apt-get update
		as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends --no-upgrade "$@"
	} >"$log" 2>&1 || status=$?
	as_root rm -f "${added[@]}"
	[ "$status" = 0 ] || tail -n 20 "$log" >&2
	rm -f "$log"
	return "$status"
}

need_packages() {
	local package missing=()
	command -v dpkg-query >/dev/null || return 0 # Other systems: the build names what is missing.
	for package in "$@"; do
		is_installed "$package" || missing+=("$package")
	done
	[ "${#missing[@]}" != 0 ] || return 0
	echo "Installing missing packages: ${missing[*]}" >&2
	install_packages "${missing[@]}"
}

# The major version that PG_CONFIG names, or else the one that Debian offers.
postgresql_major() {
	local version
	version=$("$PG_CONFIG" --version 2>/dev/null | sed -n 's/^PostgreSQL \([0-9]*\).*/\1/p') || true
	if [ -z "$version" ]; then
		need_packages postgresql-client-common
		version=$(/usr/share/postgresql-common/supported-versions 2>/dev/null | tail -n 1)
	fi
	echo "$version"
}

# True too if there is no server yet, as Debian's is then installed.
uses_debian_server() {
	local folder
	folder=$("$PG_CONFIG" --bindir 2>/dev/null) || return 0
	[[ $folder == /usr/lib/postgresql/* ]]
}

LIBRARY_PACKAGES=(libgsl-dev libsuitesparse-dev libexpat1-dev zlib1g-dev)

need_build_packages() {
	local major server=()
	if uses_debian_server; then
		major=$(postgresql_major)
		server=("postgresql-$major" "postgresql-server-dev-$major")
	fi
	need_packages gcc libc6-dev make perl "${LIBRARY_PACKAGES[@]}" "${server[@]}" "$@"
}

# shellcheck disable=SC2034 # Read by the scripts that source this one.
LINT_PACKAGES=(clang-format clang-tidy shellcheck shfmt libperl-critic-perl r-cran-lintr black flake8 mypy checkstyle
	default-jdk-headless)

need_test_packages() {
	local debian_only=()
	if uses_debian_server; then
		debian_only=("postgresql-$(postgresql_major)"-{cron,postgis-3} build-essential debhelper
		postgresql-server-dev-all)
	fi
	need_build_packages r-base-core r-cran-survival r-cran-lpsolve libdbd-pg-perl gnuplot-nox git unzip zip rpm cpio \
		mkdocs mkdocs-material r-cran-rpostgresql python3-psycopg2 python3-pyodbc odbc-postgresql \
		libpostgresql-jdbc-java default-jdk-headless "${debian_only[@]}" "$@"
}

need_fuzz_packages() {
	need_packages clang libclang-rt-dev unzip "${LIBRARY_PACKAGES[@]}"
}
