\i test/plain.sql
\i test/real_data.sql

SELECT
  (SELECT count(*) FROM england),
  (SELECT count(*) FROM us),
  (SELECT count(*) FROM hmd),
  (SELECT count(*) FROM sundsvall);
