-- Runs the calls of aggregates.sql on the server in :north. Prints those that differ, and those that stay here.
CREATE EXTENSION postgres_fdw;
CREATE SERVER north FOREIGN DATA WRAPPER postgres_fdw
  OPTIONS (host :'north', dbname 'aggregates', extensions 'mortineq', use_remote_estimate 'true');
CREATE USER MAPPING FOR CURRENT_USER SERVER north;
CREATE SCHEMA north;
IMPORT FOREIGN SCHEMA public LIMIT TO (whole, stored) FROM SERVER north INTO north;

SELECT pg_temp.differing('north.%s');

WITH staying AS (
  SELECT call
  FROM calls, plan_of(format('SELECT %s FROM north.%s AS t', call, source)) AS plan
  WHERE plan !~ '"Relations": "Aggregate on')
SELECT string_agg(DISTINCT split_part(call, '(', 1), ' ')
FROM staying
WHERE call !~ '_agg[(]education|::text'; -- postgres_fdw sends neither a user's enum nor a cast to text.
