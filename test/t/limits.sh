#!/usr/bin/env bash
# Past each limit comes a refusal that names it, in a server that cannot take more than 1 GB.
. "$(dirname "$0")/../../tools/lib/tap.sh"

export SERVER_PREFIX='prlimit --as=1000000000'
start_with_extension 'max_parallel_workers_per_gather = 0' 'shared_buffers = 16MB'
sql -f test/helpers.sql -f test/stored_values.sql -c 'CREATE VIEW many AS SELECT generate_series(1, 1000000000) AS n'
fails 'the cap holds' 'out of memory' value "SELECT repeat('x', 900000000), repeat('y', 900000000)"

while IFS='|' read -r limit query; do
	fails "$query" "54000: .*$limit" sql -v VERBOSITY=verbose -c "SELECT $query"
done <<'LIMITS'
age bands: the limit is 1000$|schedule_agg(numrange(n / 100.0, (n + 1) / 100.0), 1, 1) FROM generate_series(1, 1001) AS n
periods: the limit is 1000$|surface_fit(surface_agg(n, 1, 1, 1)) FROM generate_series(1, 1001) AS n
periods: the limit is 1000$|trend_fit(n, 1, 1, 1, t, '1') FROM (SELECT generate_series(1, 1001) AS n) AS t
groups: the limit is 100000$|group_indicator_agg(n, 1, 1) FROM many
groups: the limit is 100000$|excess_fraction_mc(n, 1) FROM many
categories: the limit is 100000$|group_schedules_agg(n, 1, 1, 1) FROM generate_series(1, 100001) AS n
observed: the limit is 100000$|excess_fraction_mc(array_fill(1, '{100001}'), array_fill(1, '{100001}'))
cells in one aggregate: the limit is 2000000$|surface_agg(n, 1, 1, 1) FROM many
cells in one aggregate: the limit is 2000000$|gompertz_fit(1, 2, true, m, 'n') FROM many AS m
cells in one aggregate: the limit is 2000000$|lexis_agg(n % 9000, 0, n % 113, true), gini_agg(n, 1) FROM many
patterns: the limit is 1000000$|poisson_fit(1, 1, m, 'n') FROM many AS m
coefficients: the limit is 3000$|poisson_fit(1, 1, t, 'factor(n) * factor(m)') FROM (SELECT n, n AS m FROM generate_series(1, 50000) AS n) AS t
coefficients: the limit is 3000$|surface_fit(surface_agg(n / 10, n % 10, 1, 1), 'plat') FROM generate_series(0, 9999) AS n
terms: the limit is 4000$|poisson_fit(1, 1, m, repeat('n+', 2000) || 'n') FROM many AS m
terms: the limit is 128$|poisson_fit(1, 1, t, 'a*b*c*d*e*f*g*h') FROM (VALUES (1, 1, 1, 1, 1, 1, 1, 1)) AS t(a, b, c, d, e, f, g, h)
brackets: the limit is 20$|poisson_fit(1, 1, m, repeat('(', 3000)) FROM many AS m
label: the limit is 1000$|ptv_agg(repeat('x', 1001), 1, 1)
labels: the limit is 100000000$|ptv_agg(repeat('x', 900) || n, 1, 1) FROM many
the limit is 100000$|inequality(indicator, simulations => 2000000000) FROM stored
the limit is 200$|forecast(apc, 2000000000) FROM stored
simulations times measures: the limit is 25000000$|forecast(apc, 200, simulations => 100000) FROM stored
decomposition: the limit is 10000$|decompose(s, s, 'par') FROM (SELECT group_schedules_agg(n / 100, n % 100, 1, 9) FROM generate_series(0, 10099) AS n) AS g(s)
joint fit: the limit is 10000$|joint_law_fit(group_schedules_agg(n, 1, 1, 1), 'gompertz') FROM generate_series(1, 10001) AS n
times ages: the limit is 5000000$|leading_causes(group_surfaces_agg(n, n, n % 100, 1, 1)) FROM generate_series(1, 1000) AS n
result: the limit is 5000000$|graduate(joint_law_fit(group_schedules_agg(n / 2, 80 + 10 * (n % 2), 1 + n % 2, 9), 'gompertz'), array_fill(1, '{100000}')) FROM generate_series(0, 199) AS n
LIMITS

plan=$(PGOPTIONS='-c enable_sort=off' value 'EXPLAIN ANALYZE SELECT schedule_agg(age, 1, 1) FROM generate_series(1, 1000000) AS n, generate_series(1, 2) AS age GROUP BY n')
check 'hash aggregation over a million groups spills to disk' grep -qE 'Batches: [0-9]+ +Memory Usage: [0-9]{1,5}kB +Disk Usage' <<<"$plan"
