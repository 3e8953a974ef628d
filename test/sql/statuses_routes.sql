\i test/plain.sql

-- A doubt travels. It is planted in each argument of each function, and must arrive in every row of the result.
\i test/sound_calls.sql
SET client_min_messages = error;

-- A surface holds a code as a last cell with a negative end; shared_exposure has the number 7.
CREATE FUNCTION with_doubt_cell(surface jsonb) RETURNS jsonb RETURN (
  SELECT jsonb_object_agg(key, CASE
      WHEN key = 'age_ends' THEN
        coalesce(nullif(value, 'null'), (SELECT jsonb_agg(NULL::int) FROM jsonb_array_elements(surface -> 'ages')))
          || '-107'
      WHEN value = 'null' THEN value
      WHEN key IN ('periods', 'ages', 'groups', 'holders') THEN value || 'null'
      ELSE value || '0'
    END)
  FROM jsonb_each(surface));

CREATE FUNCTION doubtful(value anyelement) RETURNS anyelement LANGUAGE sql AS $$
  SELECT jsonb_populate_record(value, CASE
    WHEN to_jsonb(value) ? 'status' THEN '{"status": "planted [shared_exposure]"}'
    ELSE with_doubt_cell(to_jsonb(value))
  END)
$$;

-- Whether a row of a result, or a value, has the code in its status or in such a cell. An area has its own note.
CREATE FUNCTION has_doubt(result jsonb) RETURNS boolean
RETURN CASE
  WHEN result ?| '{departures,log_risks}' THEN result -> 'notes' ->> 0 LIKE '%[shared_exposure]'
  ELSE 'shared_exposure' = ANY (status_codes(result ->> 'status')) OR result -> 'age_ends' @> '-107'
END;

CREATE FUNCTION doubt_arrives(id oid, call text) RETURNS boolean LANGUAGE plpgsql AS $$
DECLARE
  source text := CASE (SELECT prokind FROM pg_proc WHERE oid = id)
    WHEN 'a' THEN format('(SELECT (%s).* FROM cell AS c WHERE n <= 12)', call)
    ELSE call
  END;
  arrives boolean;
BEGIN
  EXECUTE format('SELECT bool_and(coalesce(has_doubt(to_jsonb(r)), false)) FROM %s AS r', source) INTO arrives;
  RETURN arrives;
END $$;

-- Standards, tabulations and spells have no status. cells and reliability are tried below.
CREATE TABLE route AS
SELECT proname, name, type,
  doubt_arrives(oid, call_text(oid, place, format('doubtful(%s)', expression))) AS arrives,
  doubt_arrives(oid, call_text(oid, 0, NULL)) AS is_there_anyway
FROM argument
WHERE is_composite
  AND type::text NOT IN ('age_standard', 'cross_tabulation', 'person_stays')
  AND proname NOT IN ('cells', 'reliability')
  AND proname NOT LIKE 'mortineq\_%';

SELECT verify('over a hundred routes were tried', count(*) > 100) FROM route;

SELECT format('FAILED: %s loses the doubt of %s %s', proname, name, type)
FROM route
WHERE arrives IS NOT TRUE OR is_there_anyway
GROUP BY proname, name, type
ORDER BY 1;

SELECT verify('reliability suppresses a doubtful figure',
  reliability(smr(100, 100), 100) = 'ok' AND reliability(doubtful(smr(100, 100)), 100) = 'suppress');

-- cells has no column for a status, and so warns.
SET client_min_messages = warning;
SELECT count(*) FROM base, cells(doubtful(surface));
SET client_min_messages = error;

DROP SCHEMA fuzz CASCADE;
