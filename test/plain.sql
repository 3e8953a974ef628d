\set ECHO none
\pset format unaligned
\pset tuples_only on
\pset null NULL
-- A parallel plan returns the rows of UNION ALL in any order.
SET max_parallel_workers_per_gather = 0;
