-- Runs the calls of aggregates.sql on the server in :north. Prints those that differ, and those that stay here.
CREATE EXTENSION postgres_fdw;
CREATE SERVER north FOREIGN DATA WRAPPER postgres_fdw
  OPTIONS (host :'north', dbname 'aggregates', extensions 'mortineq', use_remote_estimate 'true');
CREATE USER MAPPING FOR CURRENT_USER SERVER north;
CREATE SCHEMA north;
IMPORT FOREIGN SCHEMA public LIMIT TO (whole) FROM SERVER north INTO north;

SELECT pg_temp.differing('SELECT to_jsonb(%s) FROM north.whole AS t', 'is_usual');

WITH staying AS (
  SELECT proname
  FROM calls, plan_of(format('SELECT %s FROM north.whole AS t', call)) AS plan
  -- The form that takes a surface as text only serves untyped literals.
  WHERE is_usual AND arguments !~ '^[^,]*, [(]surface[)]::text' AND plan !~ '"Relations": "Aggregate on')
SELECT string_agg(DISTINCT proname, ' ')
FROM staying;
