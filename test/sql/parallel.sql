\i test/plain.sql

CREATE TABLE whole AS SELECT person, person % 4 AS part, sex, education, 'a label too long for one word: ' || education AS label, born, entered, left_on, died,
  (entered - born) / 365.25::float8 AS age, (left_on - born) / 365.25::float8 AS exit, died::int::float8 AS deaths, (left_on - entered) / 365.25::float8 AS exposure,
  2000 + person % 3 AS period, 0.5 + uniform(person, 7) AS weight
FROM register WHERE person <= 12000;
CREATE TABLE stored AS SELECT person % 40 AS person, person % 4 AS part, schedule_agg(age, deaths, exposure) AS schedule, lexis_agg(born, entered, left_on, died) AS surface,
  sum(deaths) AS deaths, sum(exposure) / 50 AS expected, sdr(age, deaths, exposure, standard_population('Segi', 30, NULL, 30)) AS rate
FROM whole GROUP BY 1, 2;

CREATE TEMP TABLE calls (source text, tolerance float8, call text);
INSERT INTO calls SELECT 'whole', 1e-12, unnest(ARRAY['schedule_agg(age, deaths, exposure)', 'schedule_agg(numrange(age::int, age::int + 1), deaths, exposure)',
  'group_schedules_agg(label, age, deaths, exposure)', 'surface_agg(period, age, deaths, exposure)', 'group_surfaces_agg(education, period, age, deaths, exposure)',
  'lexis_agg(born, entered, left_on, died)', 'lexis_agg(1900 + 50 * weight, age, exit, died)', 'standard_agg(age, exposure)',
  'sdr(age, deaths, exposure, standard_population(''ESP2013'', 30, 90))', 'gini_agg(age, weight)', 'aid_agg(age, weight)', 'ptv_agg(label, floor(age / 30), weight)'])
UNION ALL SELECT 'whole', 1e-8, unnest(ARRAY['poisson_fit(deaths, exposure, t, ''sex * label + factor(period)'')', 'trend_fit(period, 30 * floor(age / 35), deaths, exposure, t, ''label'')',
  'gompertz_fit(age, exit, died, t, ''sex + label'', ''sex'')', 'gompertz_fit(age, exit, died, t, ''education'', '''', weight)'])
UNION ALL SELECT 'stored', 1e-12, unnest(ARRAY['schedule_agg(schedule)', 'surface_agg(surface)', 'group_schedules_agg(part, schedule)', 'best_practice_agg(person / 20, surface, 2)',
  'rate_schedule_agg(person, deaths / 1000)', 'probability_schedule_agg(person, deaths / 1000)', 'group_indicator_agg(person, rate, expected, part)', 'excess_fraction_mc(deaths, expected)']);
SELECT verify('every aggregate is tried', bool_and(EXISTS (SELECT FROM calls WHERE call LIKE proname || '(%'))) FROM extension_functions WHERE prokind = 'a';

CREATE FUNCTION pg_temp.result(call text, source text) RETURNS jsonb LANGUAGE plpgsql AS $$
DECLARE result jsonb;
BEGIN
  EXECUTE format('SELECT to_jsonb(%s) FROM %s AS t', call, source) INTO result;
  RETURN result;
END $$;
SET max_parallel_workers_per_gather = 0;
CREATE TEMP TABLE serial AS SELECT *, pg_temp.result(call, source) AS wanted FROM calls;
CREATE FUNCTION pg_temp.differing(source_form text, call_form text DEFAULT '%s') RETURNS text LANGUAGE sql AS $$
  SELECT coalesce('FAILED: ' || string_agg(call, '; '), 'all agree') FROM serial
  WHERE (distance(pg_temp.result(format(call_form, call), format(source_form, source)), wanted) <= tolerance) IS NOT TRUE $$;
SELECT verify('no result is a failure', bool_and(wanted <> 'null' AND coalesce(wanted ->> 'converged', 'true') = 'true')) FROM serial;

SELECT 'shuffled', pg_temp.differing('(SELECT * FROM %s ORDER BY uniform(person, 11))');

SELECT 'filtered', pg_temp.differing('(SELECT * FROM %s, generate_series(1, 2) AS copy)', '%s FILTER (WHERE copy = 2)');

-- A running window finishes one state many times, and must not change it.
CREATE FUNCTION pg_temp.last_of(query text, call text, source text) RETURNS jsonb LANGUAGE plpgsql AS $$
DECLARE result jsonb;
BEGIN
  EXECUTE format(query, call, source) INTO result;
  RETURN result;
END $$;
SELECT verify(name || ' agree', max(distance(pg_temp.last_of(query, call, source), wanted) / tolerance), 1) FROM serial, (VALUES
  ('windows', 'SELECT to_jsonb(v) FROM (SELECT part, %s OVER (ORDER BY part) AS v FROM %s AS t) AS w WHERE part = 3 LIMIT 1'),
  ('rollups', 'SELECT to_jsonb(%s) FROM %s AS t GROUP BY ROLLUP (part) HAVING part IS NULL')) AS q(name, query) GROUP BY name ORDER BY name;
SELECT verify('empty input gives NULL or a status', bool_and(r IS NULL OR r ->> 'status' IS NOT NULL))
FROM calls, pg_temp.result(call, format('(SELECT * FROM %s WHERE false)', source)) AS r;

CREATE TABLE whole_parts (LIKE whole) PARTITION BY LIST (part);
CREATE TABLE stored_parts (LIKE stored) PARTITION BY LIST (part);
SELECT format('CREATE TABLE %1$s_%2$s PARTITION OF %1$s_parts FOR VALUES IN (%2$s)', source, part) FROM unnest('{whole,stored}'::text[]) AS source, generate_series(0, 4) AS part \gexec
INSERT INTO whole_parts SELECT * FROM whole;
INSERT INTO stored_parts SELECT * FROM stored;
ANALYZE whole, stored, whole_parts, stored_parts;
SET enable_partitionwise_aggregate = on;
SELECT 'partitioned', pg_temp.differing('%s_parts');

SET max_parallel_workers_per_gather = 2;
SET parallel_setup_cost = 0;

SET min_parallel_table_scan_size = 0;
SET parallel_leader_participation = off;
-- Dear steps, so that even the small table is worth sharing out.
BEGIN;
SELECT format('ALTER FUNCTION %s COST 100000', oid::regprocedure) FROM extension_functions WHERE proname LIKE 'mortineq%add' \gexec
SELECT verify('workers really gather partial states', bool_and(plan ~ '"Partial Mode": "Partial"' AND plan ~ '"Workers Launched": [12]'))
FROM calls, plan_of(format('SELECT to_jsonb(%s) FROM %s AS t', call, source)) AS plan;
SELECT 'parallel', pg_temp.differing('%s');
SELECT 'parallel and partitioned', pg_temp.differing('%s_parts');
ROLLBACK;
DROP TABLE whole, stored, whole_parts, stored_parts;
