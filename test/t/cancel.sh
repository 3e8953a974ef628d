#!/usr/bin/env bash
# Long work can be cancelled, and neither calls, errors nor cancels leave memory behind.
# make bench measures the delay.
. "$(dirname "$0")/../../tools/lib/tap.sh"

start_with_extension 'max_parallel_workers_per_gather = 0'
sql -f test/helpers.sql -f test/long_jobs.sql \
	-f test/stored/values_0.1.0.sql -f test/stored/results_0.1.0.sql >/dev/null

run_for_30_ms() {
	timeout 60 psql -X -c 'SET statement_timeout = 30' -c "$1"
}

while IFS='|' read -r name statement; do
	fails "$name is cancelled" 'statement timeout' run_for_30_ms "$statement"
done < <(value 'TABLE long_job')

sql <<'SQL'
CREATE FUNCTION private_kb() RETURNS int
RETURN substring(pg_read_file('/proc/self/status') FROM 'RssAnon:\s*(\d+)')::int;

CREATE VIEW two_labels AS SELECT md5(n::text) AS label FROM generate_series(1, 2) AS n;

-- Each round makes eight calls that succeed and two that fail.
CREATE PROCEDURE work(rounds int) LANGUAGE plpgsql AS $$
BEGIN
  FOR round IN 1..rounds LOOP
    PERFORM standardize(schedule, standard),
      life_expectancy(law),
      predict(poisson, '{"age": 60, "g": 2}'),
      age_band('5-9'),
      law_fit(schedule, 'gompertz'),
      (SELECT count(*) FROM life_table(schedule)),
      (SELECT sdr(age, 1, 1, 'Segi') FROM unnest((schedule).ages) AS age),
      (SELECT poisson_fit(1, 1, two_labels, 'label') FROM two_labels)
    FROM stored;
    BEGIN
      PERFORM inequality(indicator, 'nobody') FROM stored;
    EXCEPTION WHEN invalid_parameter_value THEN
    END;
    BEGIN
      PERFORM poisson_fit(1, 1, stored, 'nothing') FROM stored;
    EXCEPTION WHEN undefined_column THEN
    END;
    IF round % 100 = 0 THEN
      PERFORM FROM stored_results;
    END IF;
  END LOOP;
END $$;
SQL

# rounds N makes 10 N calls, a fifth of which fail, and N / 50 cancelled ones; then it prints the backend's memory.
rounds() {
	echo "CALL work($1); SET statement_timeout = 5;"
	for _ in $(seq $(($1 / 100))); do
		echo "SELECT excess_fraction_mc('{10,30,50}', '{30,30,30}', 100000) IS NULL;"
		echo 'SELECT count(*) > 0 FROM stored, forecast(apc, 200, simulations => 20000);'
	done
	# Twice, as on a busy machine the first may itself be cancelled.
	echo 'SET statement_timeout = 0; SET statement_timeout = 0; SELECT private_kb();'
}

# One backend's memory after warming up, and after ten times as much work.
memory_readings() {
	{ rounds 1000 && rounds 10000; } | psql -X -q -A -t 2>"$WORK/errors" | grep -E '^[0-9]+$'
}

count_errors() {
	grep -c "ERROR.*${1:-}" "$WORK/errors"
}

mapfile -t sizes < <(memory_readings)
same 'the only errors that escape are the cancels' "$(count_errors 'statement timeout')" "$(count_errors)"
check "memory stays flat over 100,000 calls: ${sizes[*]} kB" test $((sizes[1] - sizes[0])) -lt 1000
