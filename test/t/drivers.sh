#!/usr/bin/env bash
# Reads a bulletin through each driver of doc/reporting.md, with bound parameters.
. "$(dirname "$0")/../../tools/lib/tap.sh"

# JDBC cannot use a socket file, so this server listens on loopback too, where it asks for a password.
port=$(free_port)
password=$(random_password)
echo 'local all all trust
host all all 127.0.0.1/32 scram-sha-256' >"$WORK/pg_hba.conf"
stage_extension
start_server main "listen_addresses = '127.0.0.1'" "port = $port" "hba_file = '$WORK/pg_hba.conf'"
export PGPORT=$port
sql -c 'CREATE EXTENSION mortineq' -c "ALTER ROLE postgres PASSWORD '$password'" -f doc/demo/tables.sql
check_page doc/reporting.md

wanted=$(value "
	SELECT concat_ws(' ', period, round(value::numeric, 6), CASE WHEN change IS NULL THEN 'first' ELSE 'later' END,
		severity)
	FROM surfaces_by_sex, mortality_bulletin(surfaces, from_age => 40, ranks => '{low,middle,high}')
	WHERE sex = 'male' AND indicator = 'sdr' AND measure = 'slope_index'")
odbc="Driver={PostgreSQL Unicode};Server=127.0.0.1;Port=$port;Database=postgres;Uid=postgres;Pwd=$password"
jdbc="jdbc:postgresql://127.0.0.1:$port/postgres?user=postgres&password=$password"

same "R's DBI" "$(Rscript doc/drivers/bulletin.R 2>&1)" "$wanted"
same psycopg2 "$(/usr/bin/python3 doc/drivers/bulletin_psycopg2.py 2>&1)" "$wanted"
same ODBC "$(/usr/bin/python3 doc/drivers/bulletin_odbc.py "$odbc" 2>&1)" "$wanted"
same JDBC "$(java -cp /usr/share/java/postgresql.jar doc/drivers/Bulletin.java "$jdbc" 2>&1)" "$wanted"

# shellcheck disable=SC2016 # The backticks are Markdown's.
shown=$(sed -nE '/^```(r|python|java)$/,/^```$/{/^```/!p}' doc/reporting.md)
same "the page's lines are those of the programs" "$(grep -Fx -f <(cat doc/drivers/*) <<<"$shown")" "$shown"
