-- Writes doc/reference.md from the catalogue.
\pset format unaligned
\pset tuples_only on

-- A declaration in few letters: short type names, = for DEFAULT, and no casts.
CREATE FUNCTION pg_temp.short(declaration text) RETURNS text
RETURN regexp_replace(
  replace(replace(declaration, 'double precision', 'float8'), ' DEFAULT ', ' = '),
  '::\w+(\[\])?', '', 'g');

CREATE TEMP VIEW member AS
SELECT objid, obj_description(objid, classid::regclass::name) AS comment
FROM pg_depend
WHERE deptype = 'e' AND refobjid = (SELECT oid FROM pg_extension WHERE extname = 'mortineq');

SELECT '# Reference

Every function and type, as `make docs` lists them from the catalogue; `\df+` and `\dT+` show the same.
Options are given by name, as in `level => 0.9`. '
'The [pages on each subject](../README.md#manual) have examples and formulas.

## Functions

| Call | Returns | What it does |
| --- | --- | --- |';

-- Overloads with one result and one comment share a row.
WITH overload AS (
  SELECT oid, proname, comment,
    format('**`%s`**`(%s)`', proname, pg_temp.short(pg_get_function_arguments(oid))) AS call,
    pg_get_function_result(oid) AS result,
    CASE prokind WHEN 'a' THEN ' (aggregate)' END AS kind
  FROM pg_proc
  JOIN member ON objid = oid
  WHERE proname NOT LIKE 'mortineq\_%')
SELECT format('| %s | `%s`%s | %s |', string_agg(call, '<br>' ORDER BY oid), pg_temp.short(result), kind, comment)
FROM overload
GROUP BY proname, kind, comment, result
ORDER BY proname COLLATE "C", min(oid);

SELECT '
## Types

| Type | Fields | What it holds |
| --- | --- | --- |';

WITH composite AS (
  SELECT typname, comment, string_agg(attname || ' ' || atttypid::regtype, ', ' ORDER BY attnum) AS fields
  FROM pg_type
  JOIN member ON objid = oid
  JOIN pg_attribute ON attrelid = typrelid
  GROUP BY typname, comment)
SELECT format('| **`%s`** | `%s` | %s |', typname, pg_temp.short(fields), comment)
FROM composite
ORDER BY typname COLLATE "C";
