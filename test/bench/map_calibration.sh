# shellcheck shell=bash
# The model with neighbours on simulated maps, and the spread between areas whose levels have other shapes.

sql -P format=aligned -f test/map_simulation.sql -f - <<'SQL'
SELECT * FROM pg_temp.map_study(60);
SELECT * FROM pg_temp.spread_study('{no pattern,skewed,heavy tails,a cluster}', '{18,24,31}', 90, false);
SELECT * FROM pg_temp.spread_study('{smooth,patches,no pattern,a cluster}', '{18,24,31}', 60, true);
SQL
