#!/usr/bin/env bash
# Schemas, roles, dumps and standbys.
. "$(dirname "$0")/../../tools/lib/tap.sh"

stage_extension
start_server main
sql <<'SQL'
CREATE SCHEMA "Vital Statistics";
CREATE EXTENSION mortineq SCHEMA "Vital Statistics";
CREATE ROLE analyst LOGIN;
GRANT USAGE ON SCHEMA "Vital Statistics" TO analyst;
GRANT CREATE ON SCHEMA public TO analyst;
ALTER ROLE analyst SET search_path = public, "Vital Statistics";
-- A user's own objects, with common names, come first in the path.
CREATE TABLE cells (age int);
CREATE TABLE life_table (age int);
CREATE TABLE forecast (age int);
CREATE FUNCTION sdr(int) RETURNS int RETURN 0;
CREATE FUNCTION array_to_string(text[], text) RETURNS text RETURN 'not a kind of parameter';
CREATE FUNCTION mortineq_combine(int) RETURNS int RETURN 0;
SQL

export PGUSER=analyst
check 'an analyst with no special rights stores values' sql -f test/helpers.sql -f test/stored/values_0.1.0.sql
wanted=$(cat test/releases/0.1.0/results.txt)
same 'and gets their results' "$(sql -A -t -f test/stored/results_0.1.0.sql)" "$wanted"
sql -c 'CREATE MATERIALIZED VIEW kept AS SELECT * FROM stored_results'
results='SELECT name, round(value::numeric, 5) FROM public.stored_results'
same 'with an empty search_path too' "$(PGOPTIONS='-c search_path=' value "$results")" "$wanted"
PGOPTIONS='-c search_path=public,pg_catalog' holds 'functions written in SQL need no path either' "
	SELECT (\"Vital Statistics\".joint_law_fit(schedules, 'gompertz', ARRAY['level'])).converged AND exit_age = 70
	FROM stored, \"Vital Statistics\".age_window(30, 80, true, 40, 70)"

export PGUSER=postgres
sql -c 'CREATE SCHEMA moved' -c 'ALTER EXTENSION mortineq SET SCHEMA moved'
same 'it moves to another schema' "$(value "$results")" "$wanted"

createdb restored
pg_dump --format custom --file "$WORK/dump"
check 'a dump restores' pg_restore --exit-on-error --dbname restored "$WORK/dump"
for query in 'TABLE stored' 'TABLE stored_results' 'TABLE kept'; do
	same "$query is equal to the last digit" "$(PGDATABASE=restored value "$query")" "$(value "$query")"
done

server_folder standby
as_server "$BIN/pg_basebackup" --pgdata "$WORK/standby/data" --checkpoint fast --write-recovery-conf --no-sync
launch_server standby
same 'a standby gives the same results' "$(value "$results")" "$wanted"
holds 'and gathers and fits while read-only' "
	WITH spell AS (
		SELECT (entered - born) / 365.25 AS entry_age, (left_on - born) / 365.25 AS exit_age, died, sex
		FROM register)
	SELECT pg_is_in_recovery() AND (moved.gompertz_fit(entry_age, exit_age, died, spell, 'sex')).converged
	FROM spell"
