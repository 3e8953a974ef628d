# shellcheck shell=bash
# How often the search finds the true number of joinpoints, and how often the limits hold.

sql -f test/joinpoint_simulation.sql -f - <<'SQL'
SELECT * FROM pg_temp.joinpoint_study(1000, 'resampled');
SELECT * FROM pg_temp.joinpoint_study(1000, 'parametric');
SELECT * FROM pg_temp.shape_study(1000, '{10,15,23,40}');
SQL
