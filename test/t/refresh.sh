#!/usr/bin/env bash
# The view and the pipeline of doc/refresh.md, under real pg_cron, and read through a real driver.
. "$(dirname "$0")/../../tools/lib/tap.sh"

# A checksum of all that the view shows.
published() {
	value 'SELECT md5(string_agg(line::text, chr(10) ORDER BY line::text)) FROM published.indicators AS line'
}

if ! has_extension pg_cron; then
	skip doc/refresh.md 'this server has no pg_cron'
	exit
fi
start_with_extension "shared_preload_libraries = 'pg_cron'" 'cron.use_background_workers = on'
sql -f doc/demo/tables.sql
check_page doc/refresh.md

# The short way.
bulletin() {
	value 'SELECT md5(string_agg(line::text, chr(10) ORDER BY line::text)) FROM bulletin AS line'
}

# refresh_is_stopped MISTAKE CHANGE
refresh_is_stopped() {
	sql -c "$2"
	fails "the guard stops $1" 'of 2015 is invalid' value 'REFRESH MATERIALIZED VIEW bulletin'
	same 'and the old figures stay' "$(bulletin)" "$before"
	sql -c 'TRUNCATE counts' -c 'INSERT INTO counts TABLE sound_counts'
}

before=$(bulletin)
sql -c 'CREATE TABLE sound_counts AS TABLE counts'
refresh_is_stopped 'a population in thousands' 'UPDATE counts SET exposure = exposure / 1000 WHERE period = 2015'
refresh_is_stopped 'a population that is not loaded yet' 'UPDATE counts SET exposure = NULL WHERE period = 2015'
refresh_is_stopped 'deaths that are not loaded yet' 'UPDATE counts SET deaths = NULL WHERE period = 2015'
sql -c "UPDATE counts SET deaths = deaths / 1000, exposure = exposure / 1000 WHERE education = 'high' AND period = 2015"
check 'a hidden group does not stop it' value 'REFRESH MATERIALIZED VIEW bulletin'
holds 'and has no figures' "SELECT count(*) > 0 AND count(value) = 0 FROM bulletin WHERE grp = 'high' AND period = 2015"
sql -c 'TRUNCATE counts' -c 'INSERT INTO counts TABLE sound_counts'

# The incremental pipeline.
before=$(published)
one_cell="(year, sex, education) = (2010, 'male', 'low')"

holds 'small counts are hidden, and only shown groups have rates' "
	WITH counted AS (
		SELECT year, coalesce(sex, 'all') AS sex, coalesce(education, 'all') AS education, sum(deaths) AS truth
		FROM office.counts
		GROUP BY year, CUBE (sex, education))
	SELECT bool_or(truth < 10) AND bool_and(CASE WHEN deaths IS NULL THEN true ELSE deaths = truth AND truth >= 10 END)
		AND bool_and((num_nonnulls(rate, lower, upper, life_expectancy) = 0)
			= (deaths IS NULL OR 'all' IN (sex, education)))
	FROM published.indicators
	JOIN counted USING (year, sex, education)"

holds 'no line of the table has one hidden count alone' '
	SELECT bool_and(hidden <> 1)
	FROM (
		SELECT count(*) - count(deaths) AS hidden
		FROM published.indicators
		GROUP BY year, GROUPING SETS (sex, education)) AS lines'

holds 'the view has plain columns' "
	SELECT bool_and(typtype = 'b' AND typelem = 0)
	FROM pg_attribute
	JOIN pg_type ON pg_type.oid = atttypid
	WHERE attrelid = 'published.indicators'::regclass AND attnum > 0"

for forbidden in 'TABLE office.counts' 'TABLE office.figures' 'SELECT office.refresh()'; do
	PGUSER=reporter fails "the reporting role cannot run $forbidden" 'permission denied' value "$forbidden"
done

rate=$(value "SELECT round(rate::numeric, 6) FROM published.indicators WHERE $one_cell")
same 'a driver reads the view and calls functions with bound parameters' "$(test/t/driver.pl)" "$rate"$'\n'"$rate"

# A refresh that has done its work, and sleeps before it commits.
sql -c 'UPDATE office.counts SET deaths = 2 * deaths WHERE year = 2010'
PGAPPNAME=held sql -c 'BEGIN' -c 'SELECT office.refresh()' -c 'SELECT pg_sleep(600)' >/dev/null 2>&1 &
held_client=$!
is_held="application_name = 'held' AND wait_event = 'PgSleep'"
wait_until "SELECT count(*) = 1 FROM pg_stat_activity WHERE $is_held"
same 'during a refresh, readers get the old figures at once' \
	"$(PGUSER=reporter PGOPTIONS='-c lock_timeout=1' published)" "$before"
value "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE $is_held" >/dev/null
wait "$held_client" || true
same 'a refresh that is killed leaves them' "$(published)" "$before"

sql -c "INSERT INTO office.counts VALUES (2011, 'male', 'low', 30, -1, 0)"
fails 'wrong input stops a refresh' 'deaths must be between' value 'SELECT office.refresh()'
same 'and leaves them too' "$(published)" "$before"
sql -c 'DELETE FROM office.counts WHERE deaths < 0'

# A row's xmin is the transaction that wrote it.
last_written=$(value 'SELECT max(xmin::text::bigint) FROM office.figures')
value "SELECT cron.alter_job(jobid, '* * * * *') FROM cron.job" >/dev/null
check 'pg_cron runs both jobs' \
	wait_until "SELECT count(DISTINCT jobid) = 2 FROM cron.job_run_details WHERE status = 'succeeded'"
holds 'the bulletin is whole again' 'SELECT count(*) = count(value) FROM bulletin'
rewritten=$(value "SELECT array_agg(DISTINCT year) FROM office.figures WHERE xmin::text::bigint > $last_written")
same 'which recomputes only the years that changed' "$rewritten" '{2010,2011}'

holds 'and publishes what a full computation gives' "
	WITH computed AS (
		SELECT (sdr(age, deaths, exposure, standard_population('ESP2013', 30))).value AS wanted
		FROM office.counts
		WHERE $one_cell)
	SELECT abs(rate / wanted - 1) < 1e-12
	FROM published.indicators, computed
	WHERE $one_cell"

sql -c 'TRUNCATE office.counts' -c 'SELECT office.refresh()' >/dev/null
holds 'years that are gone leave the view' 'SELECT count(*) = 0 FROM published.indicators'
