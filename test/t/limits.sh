#!/usr/bin/env bash
# Past each limit comes a refusal that names it, in a server that cannot take more than 1 GB.
. "$(dirname "$0")/../../tools/lib/tap.sh"

export SERVER_PREFIX='prlimit --as=1000000000'
start_with_extension 'max_parallel_workers_per_gather = 0' 'shared_buffers = 16MB'
sql -f test/helpers.sql -f test/stored/values_0.1.0.sql
fails 'the cap holds' 'out of memory' value "SELECT repeat('x', 900000000), repeat('y', 900000000)"

# Input that is too large. The rows of many are made as they are read, so only a refusal ends them soon.
sql <<'SQL'
CREATE VIEW many AS SELECT generate_series(1, 1000000000) AS n;
CREATE FUNCTION up_to(last int) RETURNS TABLE (n int) LANGUAGE sql AS 'SELECT generate_series(1, last)';
CREATE VIEW many_periods AS SELECT n FROM up_to(1001);
CREATE VIEW two_factors AS SELECT n, n AS m FROM up_to(50000);
CREATE VIEW eight_columns (a, b, c, d, e, f, g, h) AS VALUES (1, 1, 1, 1, 1, 1, 1, 1);

CREATE VIEW long_surface AS
SELECT surface_agg(n / 10, n % 10, 1, 1) AS surface
FROM generate_series(0, 9999) AS n;

CREATE VIEW many_cells AS
SELECT group_schedules_agg(n / 100, n % 100, 1, 9) AS schedules
FROM generate_series(0, 10099) AS n;

CREATE VIEW square_surface AS
SELECT surface_agg(n / 100, n % 100, 1000 * typical_rate(n % 100) * (1 + uniform(n, 1)), 1000) AS surface
FROM generate_series(0, 9999) AS n;

CREATE VIEW hundred_areas AS SELECT n, schedule FROM up_to(100), stored;

CREATE VIEW many_labels AS
SELECT string_agg('label' || n, ';') || E';deaths\n' || string_agg('a', ';') || E';1\n' AS file
FROM up_to(51);

CREATE VIEW many_tables AS
SELECT string_agg(format(E'age;deaths;label%s\n1;1;a\n\n', n), '') AS file
FROM up_to(1001);

CREATE VIEW five_dimensions AS
SELECT tabulate_agg(string_to_array(lpad(n::text, 5, '0'), NULL), floor(30 * uniform(n, 1))) AS tabulation
FROM generate_series(0, 99999) AS n;

CREATE VIEW hundred_laws AS
SELECT joint_law_fit(group_schedules_agg(n / 2, 80 + 10 * (n % 2), 1 + n % 2, 9), 'gompertz') AS model
FROM generate_series(0, 199) AS n;
SQL

# refused WHAT LIMIT QUERY passes if the query, after SELECT, exceeds this limit on the number of these things.
refused() {
	fails "$3" "54000: .*${1:+$1: }the limit is $2\$" sql -v VERBOSITY=verbose -c "SELECT $3"
}

refused 'age bands' 1000 'schedule_agg(numrange(n / 100.0, (n + 1) / 100.0), 1, 1) FROM up_to(1001)'
refused 'bytes in a file' 64000000 "read_counts(repeat('x', 64000001))"
refused 'lines in a file' 2000000 "read_counts(repeat(E'a;1\n', 2000001))"
refused 'cells in a file' 20000000 "read_counts(repeat(repeat('1;', 99) || E'1\n', 200001))"
refused 'cells in a line' 10000 "read_counts(repeat('1;', 10001))"
refused 'columns of labels' 50 'read_counts(file) FROM many_labels'
refused 'headings in a file' 1000 'read_counts(file) FROM many_tables'
refused 'periods' 1000 'surface_fit(surface_agg(n, 1, 1, 1)) FROM many_periods'
refused 'periods' 1000 "trend_fit(n, 1, 1, 1, t, '1') FROM many_periods AS t"
refused 'groups' 100000 'group_indicator_agg(n, 1, 1) FROM many'
refused 'groups' 100000 'excess_fraction_mc(n, 1) FROM many'
refused 'categories' 100000 'group_schedules_agg(n, 1, 1, 1) FROM up_to(100001)'
refused 'observed' 100000 "excess_fraction_mc(array_fill(1, '{100001}'), array_fill(1, '{100001}'))"
refused 'cells in one aggregate' 2000000 'surface_agg(n, 1, 1, 1) FROM many'
refused 'cells in one aggregate' 2000000 "gompertz_fit(1, 2, true, m, 'n') FROM many AS m"
refused 'cells in one aggregate' 2000000 'lexis_agg(n % 9000, 0, n % 113, true), gini_agg(n, 1) FROM many'
refused 'patterns' 1000000 "poisson_fit(1, 1, m, 'n') FROM many AS m"
refused 'coefficients' 3000 "poisson_fit(1, 1, t, 'factor(n) * factor(m)') FROM two_factors AS t"
refused 'coefficients' 3000 "surface_fit(surface, 'plat') FROM long_surface"
refused 'small-area model' 60 "small_area_fit(n, schedule, t, 'factor(n)') FROM hundred_areas AS t"
refused 'terms' 4000 "poisson_fit(1, 1, m, repeat('n+', 2000) || 'n') FROM many AS m"
refused 'terms' 128 "poisson_fit(1, 1, t, 'a*b*c*d*e*f*g*h') FROM eight_columns AS t"
refused 'brackets' 20 "poisson_fit(1, 1, m, repeat('(', 3000)) FROM many AS m"
refused 'label' 1000 "ptv_agg(repeat('x', 1001), 1, 1)"
refused 'labels' 100000000 "ptv_agg(repeat('x', 900) || n, 1, 1) FROM many"
refused '' 100000 'inequality(indicator, simulations => 2000000000) FROM stored'
refused '' 200 'forecast(apc, 2000000000) FROM stored'
refused 'simulations times measures' 25000000 'forecast(apc, 200, simulations => 100000) FROM stored'
refused '' 1000 'bootstrap_forecast(apc, refits => 1001) FROM stored'
refused 'refits times cells' 25000000 'bootstrap_forecast(surface_fit(surface), 200, 1000) FROM square_surface'
refused 'decomposition' 10000 "decompose(schedules, schedules, 'par') FROM many_cells"
refused 'dimensions of a table' 5 "tabulate_agg('{a,b,c,d,e,f}', 1)"
refused 'with its totals' 500000 'suppress(tabulate_agg(ARRAY[n, n]::text[], 1)) FROM up_to(50000)'
refused 'links between the cells of a table' 60000000 'suppress(tabulation) FROM five_dimensions'
refused 'periods in a series' 300 'series_agg(n, 1) FROM many'
refused 'months in a series' 20000 "death_series_agg(1, date '2000-01-01' + n, 1, 1, 1) FROM up_to(20001)"
refused 'joint fit' 10000 "joint_law_fit(group_schedules_agg(n, 1, 1, 1), 'gompertz') FROM up_to(10001)"
refused 'times ages' 5000000 'leading_causes(group_surfaces_agg(n, n, n % 100, 1, 1)) FROM up_to(1000)'
refused 'result' 5000000 "graduate(model, array_fill(1, '{100000}')) FROM hundred_laws"

plan=$(PGOPTIONS='-c enable_sort=off' value '
	EXPLAIN ANALYZE
	SELECT schedule_agg(age, 1, 1)
	FROM generate_series(1, 1000000) AS n, generate_series(1, 2) AS age
	GROUP BY n')
spilled_under_100_mb='Batches: [0-9]+ +Memory Usage: [0-9]{1,5}kB +Disk Usage'
check 'hash aggregation over a million groups spills to disk' grep -qE "$spilled_under_100_mb" <<<"$plan"
