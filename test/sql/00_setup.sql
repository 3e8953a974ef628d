\i test/plain.sql
\i test/helpers.sql
SELECT verify('every function, type and cast has a comment', count(*) > 50 AND bool_and(obj_description(objid, classid::regclass::name) IS NOT NULL))
FROM pg_depend LEFT JOIN pg_type AS t ON t.oid = objid
WHERE refobjid = (SELECT oid FROM pg_extension WHERE extname = 'mortineq') AND deptype = 'e' AND coalesce(t.typelem, 0) = 0;
SELECT verify('every aggregate is parallel', bool_and(aggcombinefn <> 0 AND aggserialfn <> 0 AND aggtransspace > 0 AND proparallel = 's'))
FROM pg_aggregate JOIN pg_proc AS p ON p.oid = aggfnoid WHERE pronamespace = 'public'::regnamespace;
