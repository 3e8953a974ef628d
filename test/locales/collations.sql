\i test/plain.sql
\i test/aggregates.sql

SELECT verify('the database sorts and folds as Turkish does', 'a' < 'B' AND lower('I') <> 'i');

SELECT verify('options are matched in any case',
  life_expectancy(typical_schedule(1), method => 'CHIANG') = life_expectancy(typical_schedule(1))
    AND (standard_population('SEGI')).name = 'Segi'
    AND parse_count('MISSING') IS NULL);

-- Every aggregate builds the same value from labels whose order differs between collations. What is computed from
-- that value, its random draws too, then cannot differ.
WITH form (bytes, turkish) AS (
  SELECT format(wrapping, name || ' COLLATE "C"'), format(wrapping, name)
  FROM CAST($$(('{b,A,C}'::text[])[1 + (%1$s) %% 3] || (%1$s) / 3)$$ AS text) AS name,
    unnest(ARRAY['(%s)', 'ARRAY[%s]', 'ROW(%s, 1)']) AS wrapping),
called AS (
  SELECT format('%s(%s)', proname, pg_temp.arguments_with(oid, place, bytes)) AS by_bytes,
    format('%s(%s)', proname, pg_temp.arguments_with(oid, place, turkish)) AS in_turkish
  FROM argument, form
  WHERE kind = 'label')
SELECT verify('no aggregate depends on the collation',
  count(*) > 40 AND bool_and(NOT found ? 'error' AND pg_temp.agree(found, pg_temp.result(by_bytes), 1e-12)))
FROM called, pg_temp.result(in_turkish) AS found;

-- A factor's reference is its first category in the column's order. The areas' figures do not depend on that.
CREATE TEMP TABLE place AS
SELECT area, ('{b,D,C}'::text[])[1 + area % 3] AS kind,
  schedule_agg(age, poisson(900 * (3 + area % 3 + uniform(area, 1)) * typical_rate(age), area, age), 3000) AS schedule
FROM generate_series(1, 60) AS area, generate_series(0, 90, 10) AS age
GROUP BY area;

WITH by_bytes AS (SELECT area, kind COLLATE "C" AS kind, schedule FROM place),
fits (model) AS (
  SELECT small_area_fit(area, schedule, place, 'kind') FROM place
  UNION ALL
  SELECT small_area_fit(area, schedule, by_bytes, 'kind') FROM by_bytes),
spread AS (
  SELECT max(value) / min(value) - 1 AS in_value, max(upper) / min(upper) - 1 AS in_limit
  FROM fits, area_inequality(model)
  GROUP BY indicator, measure)
SELECT verify('nor does the inequality between areas', max(greatest(abs(in_value), abs(in_limit))), 1e-6)
FROM spread;

CREATE COLLATION pg_temp.any_case (provider = icu, locale = 'und-u-ks-level2', deterministic = false);
CREATE TEMP TABLE spelling (first text, second text);
INSERT INTO spelling VALUES ($$('North ' || %s) COLLATE pg_temp.any_case$$, $$('north ' || %s)$$);
\i test/spellings.sql

DROP TABLE whole;
DROP TYPE three, pair, years;
