-- Each row comes twice, the second time with its label spelt in another way. In either order of the rows, the result
-- and its status must be those of one spelling. Needs aggregates.sql, and a table spelling (first, second) of forms.
WITH mixed AS (
  SELECT first, format('CASE copy WHEN 1 THEN %s ELSE %s END', first, replace(second, '%s', '%1$s')) AS both_ways
  FROM spelling),
placed (oid, proname, place, form, first, both_ways) AS (
  SELECT oid, proname, place,
    CASE kind
      WHEN 'label' THEN '%s'
      WHEN 'row' THEN '(SELECT own FROM (SELECT %s AS label, g) AS own)'
      ELSE 'ARRAY[%s]'
    END,
    -- A row or a list of categories has no sound expression to spell, so it takes the group.
    CASE kind WHEN 'label' THEN first ELSE format(first, 'g') END,
    CASE kind WHEN 'label' THEN both_ways ELSE format(both_ways, 'g') END
  FROM argument, mixed
  WHERE kind IN ('label', 'row') OR name = 'categories' AND first ~ 'COLLATE'),
called AS (
  SELECT format('%s(%s)', proname, pg_temp.arguments_with(oid, place, format(form, first))) AS alike,
    format('%s(%s)', proname, pg_temp.arguments_with(oid, place, format(form, both_ways))) AS respelt
  FROM placed),
ordering (query) AS (
  SELECT format(
    'SELECT to_jsonb(%%s) FROM (SELECT * FROM whole, generate_series(1, 2) AS copy ORDER BY copy %s) AS t', way)
  FROM unnest('{ASC,DESC}'::text[]) AS way),
found AS (
  SELECT respelt, pg_temp.agree(pg_temp.result(respelt, query), pg_temp.result(alike, query), 1e-8) AS agrees
  FROM called, ordering)
SELECT 'spellings', coalesce('FAILED: ' || string_agg(DISTINCT respelt, E'\n') FILTER (WHERE NOT agrees), 'all agree'),
  verify('many were tried', count(*) > 40)
FROM found;
