# shellcheck shell=bash
# Throwaway servers. Each runs from a private copy of the PostgreSQL installation, made of links,
# and listens on a private socket only, so no existing server or extension folder is touched.
set -euo pipefail

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
PG_CONFIG=${PG_CONFIG:-pg_config}
export MORTINEQ_DATA=${MORTINEQ_DATA:-$ROOT/../shared/data}
cd "$ROOT"
# shellcheck source=tools/lib/packages.sh
. tools/lib/packages.sh

# Under /tmp because a socket's path must be short, and the server's user may not read the checkout.
WORK=$(mktemp -d /tmp/mortineq.XXXXXX)
chmod 755 "$WORK"
STAGE=$WORK/stage
EXTENSION_VERSION=$(sed -n "s/^default_version = '\(.*\)'/\1/p" mortineq.control)
export EXTENSION_VERSION
unset PGHOSTADDR PGSERVICE PGOPTIONS PGDATA

# PostgreSQL refuses to run as root.
as_server() {
	if [ "$(id -u)" = 0 ]; then (cd / && runuser -u nobody -- "$@"); else "$@"; fi
}

stop_server() {
	as_server "$BIN/pg_ctl" -D "$WORK/$1/data" -m immediate stop >/dev/null
}

clean_up() {
	local pid_file
	for pid_file in "$WORK"/*/data/postmaster.pid; do
		[ ! -e "$pid_file" ] || stop_server "$(basename "${pid_file%/data/*}")" || true
	done
	rm -rf "$WORK"
}
trap clean_up EXIT
trap 'exit 130' HUP INT TERM

quietly() {
	"$@" >"$WORK/output" 2>&1 || {
		cat "$WORK/output" >&2
		return 1
	}
}

# The sources without what was built from them, for a build with other flags.
copy_sources() {
	mkdir -p "$1"
	printf '%s\n' '*.o' '*.d' '*.so' ./build ./results ./.git './regression.*' >"$WORK/built"
	tar -c --exclude-from "$WORK/built" . | tar -x -C "$1"
}

build() {
	quietly make -s -j"$(nproc)" PG_CONFIG="$PG_CONFIG" "$@"
}

# The server finds its folders relative to its own binary, so the programs are copied and the rest linked.
stage_postgresql() {
	local folder
	BIN=$STAGE$("$PG_CONFIG" --bindir)
	rm -rf "$STAGE"
	for folder in "$("$PG_CONFIG" --pkglibdir)" "$("$PG_CONFIG" --sharedir)" "$("$PG_CONFIG" --bindir)"; do
		mkdir -p "$STAGE$folder"
		cp -rsn "$folder/." "$STAGE$folder"
	done
	find "$STAGE" -name 'mortineq*' -type l -delete
	cp --remove-destination "$("$PG_CONFIG" --bindir)"/{postgres,initdb,pg_ctl} "$BIN"
	relocate_server
	PATH=$BIN:$PATH
}

# A server from conda cannot do that: its installer wrote the folders into the binary, each with room to spare.
# So they are written again in the copy, in the same way.
relocate_server() {
	local folder
	cp "$("$PG_CONFIG" --bindir)/pg_config" "$BIN/moved_pg_config"
	[[ $("$BIN/moved_pg_config" --sharedir) != "$STAGE"* ]] || return 0
	for folder in "$("$PG_CONFIG" --pkglibdir)" "$("$PG_CONFIG" --sharedir)"; do
		FROM=$folder TO=$STAGE perl -0777 -pi -e \
			'my $room = length $ENV{TO}; s/\0\Q$ENV{FROM}\E\0{$room}\0/\0$ENV{TO}$ENV{FROM}\0/g' "$BIN/postgres"
	done
}

stage_extension() {
	stage_postgresql
	build -C "${MORTINEQ_BUILD:-$ROOT}" install DESTDIR="$STAGE"
}

use_server() {
	export PGHOST=$WORK/$1 PGPORT=5432 PGUSER=postgres PGDATABASE=postgres
}

server_folder() {
	chmod -R a+rX "$STAGE"
	install -d -m 700 "$WORK/$1"
	[ "$(id -u)" != 0 ] || chown nobody "$WORK/$1"
}

# launch_server NAME [SETTING...] starts an existing data folder.
launch_server() {
	local name=$1
	shift
	printf '%s\n' "listen_addresses = ''" "unix_socket_directories = '$WORK/$name'" 'port = 5432' \
		'fsync = off' 'jit = off' "$@" >>"$WORK/$name/data/postgresql.conf"
	# shellcheck disable=SC2086 # SERVER_PREFIX is a command with its arguments.
	quietly as_server ${SERVER_PREFIX:-} "$BIN/pg_ctl" -D "$WORK/$name/data" -l "$WORK/$name/log" -w start
	use_server "$name"
}

# start_server NAME [SETTING...], with the encoding and locale that CLUSTER_OPTIONS give to initdb.
CLUSTER_OPTIONS=(--encoding UTF8 --no-locale)
start_server() {
	server_folder "$1"
	quietly as_server "$BIN/initdb" -D "$WORK/$1/data" -U postgres -A trust -N "${CLUSTER_OPTIONS[@]}"
	launch_server "$@"
}

# For the programs that cannot use a socket file.
free_port() {
	perl -MIO::Socket::INET -E 'say IO::Socket::INET->new(LocalAddr => "127.0.0.1", Listen => 1)->sockport'
}

random_password() {
	head -c 18 /dev/urandom | basenc --base16
}

sql() {
	psql -X -q -v ON_ERROR_STOP=1 "$@"
}

value() {
	sql -A -t -c "$1"
}

# The usual beginning: one server, with the extension created.
start_with_extension() {
	stage_extension
	start_server main "$@"
	sql -c 'CREATE EXTENSION mortineq'
}

has_extension() {
	[ -e "$("$PG_CONFIG" --sharedir)/extension/$1.control" ]
}

has_real_data() {
	[ -d "$MORTINEQ_DATA/real" ]
}
