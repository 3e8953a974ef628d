# shellcheck shell=bash
# Every law on every schedule; every fourth fit is set against 100 random starts.

if has_real_data; then
	build build/law_sweep
	build/law_sweep "$MORTINEQ_DATA/real/hmd_four_countries.csv" 1 4
else
	echo "Skipped: no real data in $MORTINEQ_DATA."
fi
