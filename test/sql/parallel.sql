\i test/plain.sql
\i test/aggregates.sql

-- However the server orders, splits or repeats an aggregate's work, the result is that of one plain serial pass.
CREATE FUNCTION pg_temp.calls_overload(call text, id oid) RETURNS boolean LANGUAGE plpgsql AS $$
BEGIN
  EXECUTE format('CREATE TEMP VIEW called AS SELECT %s IS NULL FROM whole AS t', call);
  PERFORM
  FROM pg_depend
  JOIN pg_rewrite ON (classid, objid) = (pg_rewrite.tableoid, pg_rewrite.oid)
  WHERE ev_class = to_regclass('called') AND refobjid = id;
  DROP VIEW called;
  RETURN FOUND;
END $$;

SELECT 'FAILED: another overload takes ' || call FROM calls WHERE NOT pg_temp.calls_overload(call, oid);

SELECT verify('every overload is tried', count(*) > 50 AND bool_and(oid IN (SELECT oid FROM calls)))
FROM extension_functions
WHERE prokind = 'a';

SELECT 'FAILED: no result from ' || call, wanted ->> 'error', wanted ->> 'status'
FROM plain
WHERE wanted IS NULL OR wanted ? 'error' OR wanted ->> 'converged' = 'false';

SELECT 'shuffled', pg_temp.differing('SELECT to_jsonb(%s) FROM (SELECT * FROM whole ORDER BY uniform(n, 11)) AS t');

SELECT 'filtered', pg_temp.differing(
  'SELECT to_jsonb(%s FILTER (WHERE copy = 2)) FROM whole AS t, generate_series(1, 2) AS copy', 'is_usual');

SELECT 'distinct', pg_temp.differing(
  'SELECT to_jsonb(%s) FROM whole AS t, generate_series(1, 2)', 'has_equality', '%s(DISTINCT %s)');

-- A running window finishes one state twice, and must not change it.
SELECT 'windows', pg_temp.differing('
  WITH running AS (SELECT part, %s OVER (ORDER BY part / 2) AS so_far FROM whole AS t)
  SELECT to_jsonb(so_far) FROM running WHERE part = 3 LIMIT 1');

-- PostgreSQL fills a row's arguments once for all grouping sets. The set that is compared is the last to see them.
SET enable_hashagg = off;
SELECT 'sorted grouping sets',
  pg_temp.differing('SELECT to_jsonb(%s) FROM whole AS t GROUP BY ROLLUP (part / 2) HAVING part / 2 IS NULL');
RESET enable_hashagg;

SET enable_sort = off;
SELECT 'hashed grouping sets',
  pg_temp.differing('SELECT to_jsonb(%s) FROM whole AS t GROUP BY GROUPING SETS (n / 999, ()) HAVING n / 999 = 0');

-- The first group's text fills the memory, so that the rows of the third go to disk.
SET work_mem = '64kB';
SET hash_mem_multiplier = 1;
SELECT $$
  SELECT to_jsonb(%s), string_agg(repeat('x', 99999), '') FILTER (WHERE n = 0)
  FROM (SELECT 1 AS copy, * FROM whole UNION ALL SELECT 2, * FROM whole UNION ALL SELECT 3, * FROM whole) AS t
  GROUP BY copy
  OFFSET 2$$ AS spilling \gset

SELECT verify('the third group really spills', bool_and(plan ~ '"Disk Usage": [1-9]'))
FROM calls, plan_of(format(:'spilling', call)) AS plan
WHERE is_usual;

SELECT 'spilled', pg_temp.differing(:'spilling');
RESET enable_sort;
RESET work_mem;

SELECT verify('empty input gives NULL or a status', bool_and(found IS NULL OR found ->> 'status' IS NOT NULL))
FROM calls, pg_temp.result(call, 'SELECT to_jsonb(%s) FROM whole AS t WHERE false') AS found;

-- The fifth partition stays empty.
CREATE TABLE parts (LIKE whole) PARTITION BY LIST (part);
SELECT format('CREATE TABLE part_%1$s PARTITION OF parts FOR VALUES IN (%1$s)', part)
FROM generate_series(0, 4) AS part \gexec
INSERT INTO parts SELECT * FROM whole;
ANALYZE whole, parts;

BEGIN;
-- Dear steps, so that even the small table is worth sharing out.
SELECT format('ALTER FUNCTION %s COST 1e9', oid::regprocedure)
FROM extension_functions
WHERE proname LIKE 'mortineq%add' \gexec

SET LOCAL jit = off;
SET LOCAL enable_partitionwise_aggregate = on;
SET LOCAL max_parallel_workers_per_gather = 2;
SET LOCAL parallel_setup_cost = 0;
SET LOCAL min_parallel_table_scan_size = 0;
SET LOCAL parallel_leader_participation = off;

SELECT verify('workers really gather partial states',
  bool_and(plan ~ '"Partial Mode": "Partial"' AND plan ~ '"Workers Launched": [12]'))
FROM calls, plan_of(format('SELECT to_jsonb(%s) FROM parts AS t', call)) AS plan
WHERE is_usual;

SELECT 'parallel', pg_temp.differing('SELECT to_jsonb(%s) FROM whole AS t', 'is_usual');
SELECT 'parallel and partitioned', pg_temp.differing('SELECT to_jsonb(%s) FROM parts AS t');
ROLLBACK;

-- Equal labels in two spellings, of which the first comes first by its bytes.
CREATE TEMP TABLE spelling (first text, second text);
INSERT INTO spelling VALUES
  ('(%s)::numeric', '(%s) + 0.00'),
  ('numrange(%s, 200)', 'numrange((%s) + 0.0, 200)'),
  ('ARRAY[(%s) + 0.0]', 'ARRAY[(%s)::numeric]'),
  ('to_jsonb(%s)', 'to_jsonb((%s) + 0.0)'),
  ($$interval '1 day' + (%s) * interval '1 hour'$$, $$interval '24 hours' + (%s) * interval '1 hour'$$);
\i test/spellings.sql

DROP TABLE whole, parts;
DROP TYPE three, pair, years;
