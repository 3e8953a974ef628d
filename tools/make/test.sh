#!/usr/bin/env bash
# Runs every test, or those named: regress, unit, or a script in test/t.
. "$(dirname "$0")/../lib/server.sh"
. tools/lib/suite.sh

case $* in
regress | unit | 'regress upgrade') need_build_packages ;;
*) need_test_packages ;;
esac
chosen=("$@")
if [ $# = 0 ]; then
	chosen=(regress unit)
	for script in test/t/*.sh; do chosen+=("$(basename "$script" .sh)"); done
fi
for name in "${chosen[@]}"; do
	case $name in
	regress)
		stage_extension
		start_server main
		run_tap pg_regress
		stop_server main
		;;
	unit)
		build build/unit
		run_tap build/unit
		;;
	*) run_tap "test/t/$name.sh" ;;
	esac
done
finish_suite
