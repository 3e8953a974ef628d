#!/usr/bin/env bash
# Starts Apache Superset on loopback, with the project's dashboard over the demo's data.
# With the argument "test", it tries the dashboard in headless Chromium, saves its picture, and ends.
. "$(dirname "$0")/../lib/server.sh"

SUPERSET=${MORTINEQ_SUPERSET:-${XDG_CACHE_HOME:-$HOME/.cache}/mortineq/superset}
BUNDLE=$WORK/bundle.zip

# This build of Superset starts only with these older libraries.
install_superset() {
	[ ! -x "$SUPERSET/bin/superset" ] || return 0
	if ! command -v micromamba >/dev/null; then
		echo 'make dashboard needs micromamba, to install Apache Superset from conda-forge.' >&2
		return 1
	fi
	quietly micromamba create --yes --prefix "$SUPERSET" --override-channels --channel conda-forge \
		superset=4.1.2 'flask-limiter<3.13' 'marshmallow<4' 'setuptools<81' 'wtforms<3' psycopg2
}

# Superset wants the files inside one folder.
zip_bundle() {
	(cd doc/dashboard && zip --quiet --recurse-paths "$BUNDLE" bundle)
}

superset() {
	quietly "$SUPERSET/bin/superset" "$@"
}

set_up_superset() {
	install -d -m 700 "$SUPERSET_HOME"
	superset db upgrade
	superset fab create-admin --username admin --firstname Demo --lastname Administrator --email admin@localhost \
		--password "$DASHBOARD_PASSWORD"
	superset init
	# The bundle names no host, so Superset connects to the throwaway server in PGHOST.
	superset import-dashboards --path "$BUNDLE" --username admin
}

start_superset() {
	local deadline=$((SECONDS + 120))
	"$SUPERSET/bin/gunicorn" --bind "$address" --threads 4 'superset.app:create_app()' >"$WORK/superset.log" 2>&1 &
	superset_process=$!
	trap 'kill "$superset_process" || true; clean_up' EXIT
	until curl --silent --fail --noproxy '*' "http://$address/health" >/dev/null; do
		if [ "$SECONDS" -gt "$deadline" ] || ! kill -0 "$superset_process"; then
			cat "$WORK/superset.log" >&2
			return 1
		fi
		sleep 1
	done
}

address=127.0.0.1:$(free_port)
SUPERSET_SECRET_KEY=$(random_password)
DASHBOARD_PASSWORD=$(random_password)
export SUPERSET_SECRET_KEY DASHBOARD_PASSWORD
export SUPERSET_HOME=$WORK/superset FLASK_APP=superset SCARF_ANALYTICS=false

echo '1/3 Installing Superset, which takes 1.5 GB the first time' >&2
need_build_packages zip curl
install_superset
echo '2/3 Building the extension, and simulating a register' >&2
start_with_extension
sql -f doc/demo/tables.sql -f doc/dashboard/setup.sql
echo '3/3 Starting Superset' >&2
zip_bundle
set_up_superset
start_superset

if [ "${1:-}" = test ]; then
	. tools/lib/suite.sh
	need_packages chromium chromium-driver python3-selenium python3-psycopg2
	run_tap /usr/bin/python3 test/dashboard.py "http://$address" build/dashboard.png
	finish_suite
else
	echo "Open http://$address/superset/dashboard/mortality/ and sign in as admin, with $DASHBOARD_PASSWORD"
	echo 'Ctrl-C ends Superset and removes the server.'
	wait "$superset_process"
fi
