-- The public SQL surface, one line an object. With -v whole=1, also what an upgrade must get right besides.
\pset format unaligned
\pset tuples_only on

WITH member AS (
  SELECT classid, objid, obj_description(objid, classid::regclass::name) AS comment
  FROM pg_depend
  WHERE deptype = 'e' AND refobjid = (SELECT oid FROM pg_extension WHERE extname = 'mortineq')),

functions AS (
  SELECT
    format('%s %s(%s) -> %s',
      CASE prokind WHEN 'a' THEN 'aggregate' ELSE 'function' END,
      proname, pg_get_function_arguments(oid), pg_get_function_result(oid)) AS line,
    CASE prokind
      WHEN 'a' THEN concat_ws(' ',
        aggtransfn, aggfinalfn, aggcombinefn, aggserialfn, aggdeserialfn, aggtransspace, proparallel)
      ELSE pg_get_functiondef(oid)
    END AS detail,
    comment
  FROM pg_proc
  JOIN member ON (pg_proc.tableoid, oid) = (classid, objid)
  LEFT JOIN pg_aggregate ON aggfnoid = objid
  WHERE :whole = 1 OR proname NOT LIKE 'mortineq\_%'),

types AS (
  SELECT
    format('type %s(%s)',
      typname, string_agg(attname || ' ' || format_type(atttypid, atttypmod), ', ' ORDER BY attnum)) AS line,
    '' AS detail,
    comment
  FROM pg_type
  JOIN member ON (pg_type.tableoid, oid) = (classid, objid)
  JOIN pg_attribute ON attrelid = typrelid
  GROUP BY objid, typname, comment),

casts AS (
  SELECT format('cast %s -> %s, %s', castsource::regtype, casttarget::regtype, castcontext) AS line,
    castfunc::regprocedure::text AS detail,
    comment
  FROM pg_cast
  JOIN member ON (pg_cast.tableoid, oid) = (classid, objid))

SELECT line || CASE WHEN :whole = 1 THEN ' :: ' || translate(concat(detail, comment), E'\n', ' ') ELSE '' END
FROM (TABLE functions UNION ALL TABLE types UNION ALL TABLE casts) AS object
ORDER BY line COLLATE "C";
