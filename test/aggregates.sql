-- A call of every overload of every aggregate, generated from the catalogue, with its result in one plain serial pass.
-- An argument of type "any" gets a call for each type that it accepts. Needs helpers.sql.
-- A new aggregate needs at most a line in the table sound.
CREATE TYPE three AS ENUM ('one', 'two', 'three');
CREATE TYPE pair AS (number int, name text);
CREATE DOMAIN years AS numeric CHECK (VALUE >= 0);

-- No two rows agree in the arguments of any call, so that DISTINCT drops none.
CREATE TABLE whole AS
WITH numbered AS (
  SELECT n, n % 4 AS part, n % 3 AS g, 2000 + n / 3 % 4 AS period, 10 * (n / 12) AS age,
    30 + n % 40 AS entry_age, 31 + n % 40 + n / 40 * 7 AS exit_age,
    (uniform(n, 3) < 0.2 + n % 40 / 60.0)::int AS died,
    date '1930-01-01' + 97 * n AS born, 1000 + 100 * uniform(n, 1) AS exposure
  FROM generate_series(0, 119) AS n),
counted AS (
  SELECT *, poisson(exposure * typical_rate(age) * (1 + g / 2.0), n, 2) + (n + 1) / 1000::float8 AS deaths
  FROM numbered)
SELECT counted.*, numrange(age, nullif(age + 10, 100)) AS band, numrange(n, n + 1) AS own_band,
  'a label too long for one word: ' || g AS label, ARRAY['kind ' || g, period::text] AS categories,
  smr(1 + deaths, 10) AS estimate, own.*
FROM counted, LATERAL (
  SELECT schedule_agg(start, deaths + start, exposure) AS schedule,
    rate_schedule_agg(start, (deaths + start) / exposure) AS rates,
    surface_agg(period, start, deaths, exposure) AS surface,
    surface_agg(period, start, deaths, exposure, 2 * deaths) AS weighted
  FROM generate_series(0, 90, 30) AS start) AS own;

-- An argument takes the expression of its longest key: "aggregate name type", "aggregate name", "name type" or "name".
-- The rows are those of whole, as t. For a label it is a number, which the variants below turn into other types.
CREATE TEMP TABLE sound (key text, expression text);
INSERT INTO sound VALUES
  ('age double precision', 'age'),
  ('age numrange', 'band'),
  ('amount', 'exposure'),
  ('area', 'n % 12'),
  ('arrived', 'born'),
  ('birth', 'born'),
  ('birth_year', '1900 + n / 7.0'),
  ('categories', 'categories'),
  ('cause', 'g'),
  ('count', 'deaths'),
  ('days', '7'),
  ('deaths', 'deaths'),
  ('departed', 'born + 50 * g'),
  ('died boolean', 'died = 1'),
  ('dx', 'deaths'),
  ('entry', 'born + 365 * entry_age'),
  ('entry_age', 'entry_age'),
  ('estimate', 'estimate'),
  ('exit', 'born + 365 * exit_age'),
  ('exit_age', 'exit_age'),
  ('expected', 'exposure / 10'),
  ('exposure', 'exposure'),
  ('grp', 'g'),
  ('level_terms', $$'factor(label)'$$),
  ('min_deaths', '2'),
  ('neighbours', 'ARRAY[(n + 1) % 12]'),
  ('observed', 'floor(exposure / 10)'),
  ('period', 'period'),
  ('period daterange', $$daterange(date '2000-01-03' + n / 6 * 7, date '2000-01-10' + n / 6 * 7)$$),
  ('population', 'exposure'),
  ('probability', 'exposure / 2000'),
  ('rank', 'part'),
  ('rate', 'exposure / 2000'),
  ('rates', 'rates'),
  ('respondents', 'exposure'),
  ('schedule', 'schedule'),
  ('se', 'exposure / 1000'),
  ('share_ill', 'exposure / 2000'),
  ('since', 'born'),
  ('slope_terms', $$'g'$$),
  ('standard age_standard', $$standard_population('ESP2013', to_age => 90)$$),
  ('standard text', $$'Segi'$$),
  ('start', $$date '2000-01-03' + n / 6 * 7$$),
  ('stratum', 'g'),
  ('surface', 'surface'),
  ('surface weighted_surface', 'weighted'),
  ('terms', $$'factor(label)'$$),
  ('valid', 'daterange(born, born + 90)'),
  ('value "any"', 'g'),
  ('value double precision', 'deaths'),
  ('value interval_estimate', 'estimate'),
  ('variance', '2 * deaths'),
  ('weight', 'exposure'),
  -- These take one row for each group, age or period.
  ('group_indicator_agg grp', 'n'),
  ('probability_schedule_agg age double precision', 'n'),
  ('probability_schedule_agg age numrange', 'own_band'),
  ('rate_schedule_agg age double precision', 'n'),
  ('rate_schedule_agg age numrange', 'own_band'),
  ('series_agg period', 'n');

-- The types that an argument of type "any" accepts, as forms of its sound expression. The first is the usual one.
CREATE TEMP TABLE variant (rank serial, kind text, form text, has_equality boolean DEFAULT true);
INSERT INTO variant (kind, form)
SELECT kind, unnest(forms)
FROM (VALUES
  ('label', ARRAY['%s', '(%s)::int2', '(%s)::int8 - 1', '(%s)::float4', '(%s) / 3::float8', '(%s) / 4.0']),
  ('label', ARRAY['(%s)::text', $$'a label too long for one word: ' || %s$$, '(%s)::varchar(5)', '(%s)::char(9)']),
  ('label', ARRAY['(%s)::text::name', 'md5((%s)::text)::uuid', 'int4send(%s)', $$inet '10.0.0.0' + %s$$]),
  ('label', ARRAY[$$date '2000-01-01' + %s$$, 'to_timestamp(%s)', $$(%s) * interval '1 day'$$, 'to_jsonb(%s)']),
  ('label', ARRAY['numrange(%s, 200)', 'ARRAY[%s, 1]', 'ROW(%s, 1)', $$ROW(%s, 'x')::pair$$]),
  ('label', ARRAY['(%s)::years', '%s > 0', $$('{one,two,three}'::three[])[1 + (%s) %% 3]$$]),
  ('number', ARRAY['(%s)::numeric', '(%s)::int2', '(%s)::int4', '(%s)::int8', '(%s)::float4', '(%s)::float8']),
  ('number', ARRAY['(%s)::years']),
  ('died', ARRAY['died', 'died::int2', 'died::int8', 'died::float4', 'died::float8', 'died::numeric', 'died::years']),
  ('day', ARRAY['(%s)::timestamp', '%s', $$(%s)::timestamp AT TIME ZONE 'UTC'$$]),
  ('row', ARRAY['t', '(SELECT own FROM (SELECT label, g) AS own)'])
) AS listed(kind, forms);
INSERT INTO variant (kind, form, has_equality) VALUES ('label', 'point(%s, 1)', false), ('label', 'to_json(%s)', false);

CREATE TEMP TABLE argument AS
SELECT f.oid, proname, place, name, type,
  CASE
    WHEN type <> '"any"'::regtype THEN NULL
    WHEN name IN ('died', 'row') THEN name
    WHEN name IN ('birth', 'entry', 'exit') THEN 'day'
    WHEN name IN ('entry_age', 'exit_age') THEN 'number'
    ELSE 'label'
  END AS kind,
  (SELECT expression
   FROM sound
   WHERE key IN (name, name || ' ' || type, proname || ' ' || name, concat_ws(' ', proname, name, type))
   ORDER BY length(key) DESC
   LIMIT 1) AS expression
FROM extension_functions AS f,
  unnest(proargtypes::regtype[], proargnames) WITH ORDINALITY AS listed(type, name, place)
WHERE prokind = 'a';

-- The arguments of an aggregate in their usual forms, but for this form in one place.
CREATE FUNCTION pg_temp.arguments_with(id oid, changed bigint, change text) RETURNS text LANGUAGE sql AS $$
  SELECT string_agg(
    CASE
      WHEN place = changed THEN format(change, expression)
      WHEN type = 'anyarray'::regtype THEN expression
      WHEN kind IS NULL THEN format('(%s)::%s', expression, type)
      ELSE format((SELECT form FROM variant WHERE variant.kind = argument.kind ORDER BY rank LIMIT 1), expression)
    END, ', ' ORDER BY place)
  FROM argument
  WHERE oid = id
$$;

CREATE TEMP TABLE calls AS
WITH listed (oid, proname, arguments, has_equality, is_usual) AS (
  SELECT DISTINCT oid, proname, pg_temp.arguments_with(oid, 0, NULL), true, true
  FROM argument
  UNION ALL
  SELECT oid, proname, pg_temp.arguments_with(oid, place, form), has_equality, false
  FROM argument
  JOIN variant USING (kind)
  -- Two or three labels are too few for these.
  WHERE NOT (proname IN ('group_indicator_agg', 'small_area_fit', 'spatial_fit') AND form ~ '> 0|three')
  UNION ALL
  -- The other use of the same overload: a year of birth and two ages.
  SELECT oid, proname,
    concat_ws(', ', format(form, '1900 + n'), format(form, 'entry_age'), format(form, 'exit_age'), 'died',
      (SELECT string_agg(expression, ', ' ORDER BY place) FROM argument AS later WHERE later.oid = argument.oid
        AND place > 4)),
    true, false
  FROM argument, variant
  WHERE name = 'birth' AND argument.kind = 'day' AND variant.kind = 'number')
SELECT oid, proname, arguments, format('%s(%s)', proname, arguments) AS call,
  bool_and(has_equality) AS has_equality, bool_or(is_usual) AS is_usual,
  -- Fits iterate, so their tolerance is wider.
  CASE WHEN proname LIKE '%\_fit' THEN 1e-8 ELSE 1e-12 END::float8 AS tolerance
FROM listed
GROUP BY oid, proname, arguments;

-- The result of a call in a query that has a place for it, or the words in which it was refused.
CREATE FUNCTION pg_temp.result(call text, query text DEFAULT 'SELECT to_jsonb(%s) FROM whole AS t')
RETURNS jsonb LANGUAGE plpgsql AS $$
DECLARE
  result jsonb;
BEGIN
  EXECUTE format(query, call) INTO result;
  RETURN result;
EXCEPTION WHEN data_exception THEN
  -- Which of several wrong rows is named depends on their order.
  RETURN jsonb_build_object('error', regexp_replace(SQLERRM, '".*"', '"..."'));
END $$;

SET max_parallel_workers_per_gather = 0;
CREATE TEMP TABLE plain AS
SELECT *, pg_temp.result(call) AS wanted
FROM calls;

CREATE FUNCTION pg_temp.agree(given jsonb, wanted jsonb, tolerance float8) RETURNS boolean LANGUAGE plpgsql AS $$
BEGIN
  RETURN CASE WHEN given = wanted THEN true ELSE coalesce(distance(given, wanted) <= tolerance, false) END;
END $$;

-- Names the calls whose result is another in this query. The condition chooses among the rows of plain.
CREATE FUNCTION pg_temp.differing(query text, condition text DEFAULT 'true', call_form text DEFAULT '%s(%s)')
RETURNS text LANGUAGE plpgsql AS $$
DECLARE
  chosen plain[];
  wrong text;
BEGIN
  EXECUTE 'SELECT array_agg(plain) FROM plain WHERE ' || condition INTO chosen;
  SELECT string_agg(call, E'\n') INTO wrong
  FROM unnest(chosen)
  WHERE NOT pg_temp.agree(pg_temp.result(format(call_form, proname, arguments), query), wanted, tolerance);
  RETURN CASE WHEN chosen IS NULL THEN 'FAILED: no calls' ELSE coalesce('FAILED: ' || wrong, 'all agree') END;
END $$;
