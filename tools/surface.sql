-- The public SQL surface, one line an object. With -v whole=1, also what an upgrade must get right besides.
\pset format unaligned
\pset tuples_only on
WITH member AS (SELECT classid, objid FROM pg_depend WHERE deptype = 'e' AND refobjid = (SELECT oid FROM pg_extension WHERE extname = 'mortineq'))
SELECT line || CASE WHEN :whole = 1 THEN ' :: ' || translate(concat(detail, obj_description(objid, classid::regclass::name)), E'\n', ' ') ELSE '' END
FROM member, LATERAL (
  SELECT format('%s %s(%s) -> %s', CASE prokind WHEN 'a' THEN 'aggregate' ELSE 'function' END, proname, pg_get_function_arguments(oid), pg_get_function_result(oid)),
    CASE prokind WHEN 'a' THEN (SELECT concat_ws(' ', aggtransfn, aggfinalfn, aggcombinefn, aggserialfn, aggdeserialfn, aggtransspace, proparallel) FROM pg_aggregate WHERE aggfnoid = objid)
      ELSE pg_get_functiondef(oid) END
  FROM pg_proc WHERE (tableoid, oid) = (classid, objid) AND (:whole = 1 OR proname NOT LIKE 'mortineq\_%')
  UNION ALL
  SELECT format('type %s(%s)', typname, string_agg(attname || ' ' || format_type(atttypid, atttypmod), ', ' ORDER BY attnum)), ''
  FROM pg_type AS t JOIN pg_attribute ON attrelid = typrelid WHERE (t.tableoid, t.oid) = (classid, objid) GROUP BY typname
  UNION ALL
  SELECT format('cast %s -> %s, %s', castsource::regtype, casttarget::regtype, castcontext), castfunc::regprocedure::text FROM pg_cast WHERE (tableoid, oid) = (classid, objid)
) AS object(line, detail)
ORDER BY line COLLATE "C";
