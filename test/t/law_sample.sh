#!/usr/bin/env bash
# A sample of the sweep in make bench: every law converges, and reaches the best of 100 random starts.
. "$(dirname "$0")/../../tools/lib/tap.sh"

if has_real_data; then
	build build/law_sweep
	schedules=$MORTINEQ_DATA/real/hmd_four_countries.csv
	check 'the laws find their optimum on 21 schedules' build/law_sweep "$schedules" 24 1
else
	skip 'the sweep of the laws' 'no real data'
fi
