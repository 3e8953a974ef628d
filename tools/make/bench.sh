#!/usr/bin/env bash
# Times each job beside its peer, and prints Markdown tables. The parts are the scripts in test/bench.
. "$(dirname "$0")/../lib/server.sh"
. test/bench/measure.sh

need_build_packages r-base-core r-cran-survival r-cran-data.table r-cran-gnm r-cran-glmmtmb r-cran-mgcv \
	r-cran-readxl
start_with_extension 'max_parallel_workers_per_gather = 0' 'max_wal_size = 8GB'
sql -f test/helpers.sql
[ $# != 0 ] || set -- scans registers bulletins whole_job files codes fits small_areas maps time backtests \
	suppression cancel refusals growth law_sweep calibration register_calibration bulletin_calibration \
	area_calibration joinpoint_calibration excess_calibration map_calibration
echo "PostgreSQL $(value 'SHOW server_version'), $(R --version | head -n 1)"
echo "$(nproc) cores:$(grep -m 1 'model name' /proc/cpuinfo | cut -d: -f2)"
for part in "$@"; do
	printf '\n## %s\n\n' "$part"
	# shellcheck source=/dev/null
	. "test/bench/$part.sh"
done
