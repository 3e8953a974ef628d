\i test/plain.sql
\i test/helpers.sql

-- The array type that comes with each composite needs no comment of its own.
WITH member AS (
  SELECT obj_description(objid, classid::regclass::name) AS comment
  FROM pg_depend
  JOIN pg_extension AS extension ON extension.oid = refobjid
  LEFT JOIN pg_type AS type ON type.oid = objid
  WHERE extname = 'mortineq' AND deptype = 'e' AND coalesce(type.typelem, 0) = 0)
SELECT verify('every function, type and cast has a comment', count(*) > 50 AND bool_and(comment IS NOT NULL))
FROM member;

SELECT verify('every aggregate is parallel',
  bool_and(aggcombinefn <> 0 AND aggserialfn <> 0 AND aggtransspace > 0 AND proparallel = 's'))
FROM pg_aggregate
JOIN pg_proc ON pg_proc.oid = aggfnoid
WHERE pronamespace = 'public'::regnamespace;
