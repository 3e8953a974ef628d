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

-- Each function's subject is the file that declares it.
CREATE TEMP TABLE declared (place serial, subject text, proname name);
\copy declared (subject, proname) FROM PROGRAM 'tools/function-subjects.sh' CSV

\! cat tools/reference_opening.md

-- Overloads with one result and one comment share a row.
WITH overload AS (
  SELECT oid, proname, comment,
    format('**`%s`**`(%s)`', proname, pg_temp.short(pg_get_function_arguments(oid))) AS call,
    pg_get_function_result(oid) AS result,
    CASE prokind WHEN 'a' THEN ' (aggregate)' END AS kind
  FROM pg_proc
  JOIN member ON objid = oid
  WHERE comment NOT LIKE 'Internal:%'),
line AS (
  SELECT proname, min(oid) AS oid,
    format('| %s | `%s`%s | %s |', string_agg(call, '<br>' ORDER BY oid), pg_temp.short(result), kind, comment) AS text
  FROM overload
  GROUP BY proname, kind, comment, result),
first_declared AS (SELECT DISTINCT ON (proname) * FROM declared ORDER BY proname, place)
SELECT concat_ws(E'\n', '',
  CASE subject
    WHEN 'base' THEN '## Estimates'
    ELSE format('## [%s](%s.md)', upper(left(subject, 1)) || replace(substr(subject, 2), '_', ' '), subject)
  END,
  '', '| Call | Returns | What it does |', '| --- | --- | --- |', string_agg(text, E'\n' ORDER BY place, oid))
FROM line
LEFT JOIN first_declared USING (proname)
GROUP BY subject
ORDER BY min(place);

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

SELECT '
## Standard populations

| Name | Open from | Source |
| --- | --- | --- |';

SELECT format('| `%s` | %s | %s |', name, max(age), source)
FROM standard_populations()
GROUP BY name, source
ORDER BY name COLLATE "C";

SELECT '
## Mortality laws

F is the probability of having died by age x, l that of being alive, q that of dying within a year, and mu the hazard.

| Law | Ages | Formula |
| --- | --- | --- |';

SELECT format('| `%s` | %s to %s | `%s` |', law, from_age, to_age, formula) FROM mortality_laws();

SELECT '
## Status codes

A code may have other words in some functions. `status_catalog()` also has its cure.

| Code | Severity | Meaning |
| --- | --- | --- |';

SELECT format('| `%s` | %s | %s |', code, severity, replace(meaning, '<', '&lt;'))
FROM status_catalog()
ORDER BY code COLLATE "C";
