-- Writes doc/reference.md from the catalogue.
\pset format unaligned
\pset tuples_only on
CREATE FUNCTION pg_temp.short(text) RETURNS text RETURN regexp_replace(replace(replace($1, 'double precision', 'float8'), ' DEFAULT ', ' = '), '::\w+(\[\])?', '', 'g');
CREATE TEMP VIEW member AS SELECT objid, obj_description(objid, classid::regclass::name) AS comment FROM pg_depend
WHERE deptype = 'e' AND refobjid = (SELECT oid FROM pg_extension WHERE extname = 'mortineq');

SELECT E'# Reference\n\nEvery function and type, as `make docs` lists them from the catalogue; `\\df+` and `\\dT+` show the same.\n'
  'Options are given by name, as in `level => 0.9`. The [pages on each subject](../README.md#manual) have examples and formulas.\n\n'
  '## Functions\n\n| Call | Returns | What it does |\n| --- | --- | --- |';
SELECT format('| %s | `%s`%s | %s |', string_agg(format('**`%s`**`(%s)`', proname, pg_temp.short(pg_get_function_arguments(oid))), '<br>' ORDER BY oid),
  pg_temp.short(pg_get_function_result(min(oid))), CASE prokind WHEN 'a' THEN ' (aggregate)' END, comment)
FROM pg_proc JOIN member ON objid = oid WHERE proname NOT LIKE 'mortineq\_%'
GROUP BY proname, prokind, comment, pg_get_function_result(oid) ORDER BY proname COLLATE "C", min(oid);
SELECT E'\n## Types\n\n| Type | Fields | What it holds |\n| --- | --- | --- |';
SELECT format('| **`%s`** | `%s` | %s |', typname, pg_temp.short(string_agg(attname || ' ' || atttypid::regtype, ', ' ORDER BY attnum)), comment)
FROM pg_type JOIN member ON objid = oid JOIN pg_attribute ON attrelid = typrelid GROUP BY typname, comment ORDER BY typname COLLATE "C";
