\i test/plain.sql
\i test/aggregates.sql

-- However the server orders, splits or repeats an aggregate's work, the result is that of one plain serial pass.
SELECT verify('every aggregate is tried', bool_and(EXISTS (SELECT FROM calls WHERE call LIKE proname || '(%')))
FROM extension_functions
WHERE prokind = 'a';

SELECT verify('no result is a failure',
  bool_and(wanted <> 'null' AND coalesce(wanted ->> 'converged', 'true') = 'true'))
FROM serial;

SELECT 'shuffled', pg_temp.differing('(SELECT * FROM %s ORDER BY uniform(person, 11))');

SELECT 'filtered',
  pg_temp.differing('(SELECT * FROM %s, generate_series(1, 2) AS copy)', '%s FILTER (WHERE copy = 2)');

-- A running window finishes one state many times, and must not change it.
WITH way (name, query) AS (VALUES
  ('windows', 'WITH running AS (SELECT part, %s OVER (ORDER BY part) AS so_far FROM %s AS t)
    SELECT to_jsonb(so_far) FROM running WHERE part = 3 LIMIT 1'),
  ('rollups', 'SELECT to_jsonb(%s) FROM %s AS t GROUP BY ROLLUP (part) HAVING part IS NULL'))
SELECT verify(name || ' agree', max(distance(found, wanted) / tolerance), 1)
FROM serial, way, pg_temp.result(call, source, query) AS found
GROUP BY name
ORDER BY name;

SELECT verify('empty input gives NULL or a status', bool_and(found IS NULL OR found ->> 'status' IS NOT NULL))
FROM calls, pg_temp.result(call, format('(SELECT * FROM %s WHERE false)', source)) AS found;

-- The fifth partition stays empty.
CREATE TABLE whole_parts (LIKE whole) PARTITION BY LIST (part);
CREATE TABLE stored_parts (LIKE stored) PARTITION BY LIST (part);
SELECT format('CREATE TABLE %1$s_%2$s PARTITION OF %1$s_parts FOR VALUES IN (%2$s)', source, part)
FROM unnest('{whole,stored}'::text[]) AS source, generate_series(0, 4) AS part \gexec
INSERT INTO whole_parts SELECT * FROM whole;
INSERT INTO stored_parts SELECT * FROM stored;
ANALYZE whole, stored, whole_parts, stored_parts;
SET enable_partitionwise_aggregate = on;
SELECT 'partitioned', pg_temp.differing('%s_parts');

SET max_parallel_workers_per_gather = 2;
SET parallel_setup_cost = 0;
SET min_parallel_table_scan_size = 0;
SET parallel_leader_participation = off;

BEGIN;
-- Dear steps, so that even the small table is worth sharing out.
SELECT format('ALTER FUNCTION %s COST 100000', oid::regprocedure)
FROM extension_functions
WHERE proname LIKE 'mortineq%add' \gexec

SELECT verify('workers really gather partial states',
  bool_and(plan ~ '"Partial Mode": "Partial"' AND plan ~ '"Workers Launched": [12]'))
FROM calls, plan_of(format('SELECT to_jsonb(%s) FROM %s AS t', call, source)) AS plan;

SELECT 'parallel', pg_temp.differing('%s');
SELECT 'parallel and partitioned', pg_temp.differing('%s_parts');
ROLLBACK;

DROP TABLE whole, stored, whole_parts, stored_parts;
