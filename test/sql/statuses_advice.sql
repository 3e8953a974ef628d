\i test/plain.sql

-- Each flawed table goes to every function that takes its type. Every option that a status names is then followed.
\i test/sound_calls.sql
\i test/flawed_inputs.sql
SET client_min_messages = error;

-- A call's distinct notes, with their codes and the severity of the whole status.
CREATE FUNCTION notes_of(call text) RETURNS TABLE (words text, code text, severity text) LANGUAGE plpgsql AS $$
BEGIN
  RETURN QUERY EXECUTE format($query$
    SELECT DISTINCT part[1], part[2], status_severity(status)
    FROM (SELECT DISTINCT to_jsonb(r) ->> 'status' AS status FROM %s AS r) AS statuses,
      regexp_matches(status, '(.*?)\[([a-z_]+)\]', 'g') AS part$query$, call);
EXCEPTION WHEN data_exception THEN
  RETURN QUERY SELECT SQLERRM, 'refused', 'invalid';
END $$;

-- The flawed value stands in every argument of its type, but for a reference or standard.
-- The call lacks its closing bracket, so that options can follow.
CREATE TABLE flawed_call AS
WITH taker AS (
  SELECT oid, proname, (array_agg(type ORDER BY place) FILTER (WHERE is_composite))[1] AS flawed_type,
    array_agg(name) FILTER (WHERE by_default IS NOT NULL) AS options
  FROM argument
  WHERE prokind = 'f' AND proname NOT LIKE 'mortineq\_%' AND proname <> 'cells'
  GROUP BY oid, proname),
written AS (
  SELECT proname, options, flawed.name AS flaw, string_agg(
      CASE WHEN type = flawed_type AND argument.name NOT IN ('reference', 'standard')
          THEN format('(SELECT %s FROM flawed WHERE name = %L)',
            CASE WHEN proname ~ 'cause|gap_' AND type::text = 'group_schedules' THEN 'causes' ELSE type::text END,
            flawed.name)
        WHEN is_pseudo THEN expression
        ELSE format('(%s)::%s', expression, type)
      END, ', ' ORDER BY place) AS required
  FROM taker
  JOIN argument USING (oid, proname)
  CROSS JOIN flawed
  WHERE flawed_type::text IN ('mortality_schedule', 'group_schedules', 'mortality_surface', 'group_surfaces')
    AND by_default IS NULL
    -- One overload of each is enough: the others only have a standard, or options, that are required.
    AND NOT EXISTS (
      SELECT FROM argument AS other
      WHERE other.oid = taker.oid AND other.name = 'standard' AND other.by_default IS NULL
        AND other.type <> 'mortality_schedule'::regtype AND other.type <> 'mortality_surface'::regtype
        AND (proname <> 'standardize' OR other.type <> 'text'::regtype))
  GROUP BY oid, proname, options, flawed.name)
SELECT proname, flaw, coalesce(options, '{}') AS options, concat(proname, '(', required,
  CASE WHEN 'simulations' = ANY (options) THEN ', simulations => 0' END,
  CASE WHEN 'horizon' = ANY (options) THEN ', horizon => 1' END) AS call
FROM written;

CREATE TABLE raised AS
SELECT proname, flaw, options, call, words, code, severity FROM flawed_call, notes_of(call || ')');

-- The options that the advice of a status's gravest notes names. Those of standard_population belong to that function.
CREATE TABLE advice AS
SELECT DISTINCT ON (proname, flaw, code, option) proname, flaw, options, call, words, code, option
FROM raised
JOIN status_catalog() USING (code, severity),
  regexp_replace(words, 'standard_population\([^)]*\)|[^;]*(in|to|with) standard_population.*', '', 'g') AS own_words,
  unnest('{from_age,at_age,to_age,open_age,closure}'::text[]) AS option
WHERE own_words ~ ('; .*\m' || option || '\M')
  AND own_words !~ ('leave out ' || option)
  -- These tables lack exposure at the oldest ages, not at the youngest.
  AND (code, option) <> ('no_exposure', 'from_age')
  AND NOT (words LIKE '%those options belong to standard_population%');

SELECT verify('there is advice in over a hundred places', count(*) > 100) FROM advice;

SELECT format('FAILED: %s has no option %s: %s', proname, option, min(words))
FROM advice
WHERE option <> ALL (options) AND NOT (proname = 'potential_years_lost' AND option = 'to_age')
GROUP BY proname, option;

-- Whether some value of the option clears the code. Advice that gives a value must work with that one.
CREATE FUNCTION clears(call text, code text, option text, candidates text[]) RETURNS boolean LANGUAGE plpgsql AS $$
DECLARE
  candidate text;
BEGIN
  FOREACH candidate IN ARRAY candidates LOOP
    IF NOT EXISTS (
      SELECT FROM notes_of(format('%s, %s => %s)', call, option, candidate)) AS found
      WHERE found.code IN (clears.code, 'refused'))
    THEN
      RETURN true;
    END IF;
  END LOOP;
  RETURN false;
END $$;

SELECT format('FAILED: in %s of "%s", %s does not cure: %s', proname, flaw, option, words)
FROM advice, substring(words FROM option || ' => ([^ ,;)]+)') AS given
WHERE CASE WHEN option = ANY (options) THEN
  NOT clears(call, code, option, CASE WHEN given IS NULL THEN '{70,75,30,55,35,80}' ELSE ARRAY[given] END) END
ORDER BY 1;

-- Advice on the standard is followed in the same way.
SELECT format('FAILED: in %s of "%s", the standard does not cure: %s', proname, flaw, min(words))
FROM raised, substring(words FROM 'standard_population\([^)]*, ([a-z_]+ => \d+)\)') AS given
WHERE CASE WHEN words ~ 'standard_population' AND code <> 'refused' THEN
  NOT clears(replace(call, $$, ('Segi')::text$$, ''), code, 'standard', ARRAY(
    SELECT format('standard_population(%L, %s)', 'ESP2013', coalesce(given, ages))
    FROM unnest('{to_age => 75, open_age => 70, to_age => 35}'::text[]) AS ages)) END
GROUP BY proname, flaw
ORDER BY 1;

-- Every code of the catalogue is raised, by a flawed table or else by a call of its own.
\i test/provoking_calls.sql

SELECT format('FAILED: %s is not raised by its call', code)
FROM provoking
WHERE code NOT IN (SELECT found.code FROM notes_of(call) AS found);

SELECT format('FAILED: %s is not cured by %s', code, cure)
FROM provoking
WHERE CASE WHEN cure IS NOT NULL THEN EXISTS (
  SELECT FROM notes_of(regexp_replace(call, '\)$', ', ' || cure || ')')) AS found
  WHERE found.code IN (provoking.code, 'refused')) END;

SELECT format('FAILED: nothing raises %s', code)
FROM status_catalog()
WHERE code NOT IN (SELECT code FROM raised UNION SELECT code FROM provoking);

DROP SCHEMA fuzz CASCADE;
