\i test/plain.sql

-- Reading a status.
SELECT status, status_severity(status), status_codes(status)
FROM (VALUES
  (NULL),
  (''),
  ('at age 30, where the data starts [starts_late]'),
  ('thin [few_deaths]; at age 30 [starts_late]'),
  ('wrong [total_rows]; thin [few_deaths] [starts_late] [few_deaths]'),
  ('no such code [made_up]')) AS given(status);

SELECT status_severity('wrong [total_rows]; thin [few_deaths]', accept => '{total_rows}'),
  status_severity('wrong [total_rows]; thin [few_deaths]', accept => '{few_deaths,total_rows}');
SELECT error_of($$SELECT status_severity(NULL, '{total_row}')$$);

SELECT verify('each code is listed once, with a meaning and a cure, and reads back with its severity',
  count(*) = count(DISTINCT code)
  AND bool_and(meaning <> '' AND cure <> '' AND status_severity(format('[%s]', code)) = severity))
FROM status_catalog();

-- What 0.1.0 and 0.2.0 stored has no codes. Their doubts about the input stay invalid.
SELECT status_severity(status), status_codes(status)
FROM (VALUES
  ('with fewer than 200 deaths the limits are too narrow; pool periods or groups'),
  ('low: rows repeat the same exposure, as rows by cause do, so add up their deaths and count the exposure once'),
  ('All is the sum of the other groups, so everyone counts twice; leave it out'),
  ('rows may be missing within ages [40,48), as an inner join leaves them; add them, or give the ages as ranges'),
  ('[starts_late]: no exposure at age 60, which is pooled with a neighbouring band')) AS stored(status);

-- A surface of 0.2.0 has its doubts as bits in one last cell.
SELECT status_codes((period_schedule(('{2000,2000,NULL}', '{0,85,NULL}', '{NULL,NULL,-3}', '{1,2,0}', '{9,8,0}', NULL)))
  .status);

CREATE TABLE counts AS
SELECT age, exposure, round(exposure * exp(-10 + 0.09 * age)) AS deaths
FROM generate_series(0, 95, 5) AS age, LATERAL (SELECT 100000.0::float8 - 700 * age) AS e(exposure);

-- A label cannot forge a code, nor hide one.
SELECT DISTINCT status_codes(status)
FROM unnest(ARRAY['[total_rows]', 'x [total_rows]; y', '[and_ffff]', 'rows repeat the same exposure', '[', 'a]'])
  AS label,
  inequality((
    SELECT group_indicator_agg(name, smr(90 + weight, 100), weight)
    FROM (VALUES (label, 0), ('b', 1), ('c', 2)) AS groups(name, weight)), simulations => 0)
WHERE measure = 'gini';

-- However many codes and however long their words, all of them fit into 500 bytes, the gravest first.
WITH passed AS (
  SELECT size, codes, (estimate_difference((1, 0, 2, 1, status), smr(5, 5))).status
  FROM unnest('{1,2,5,12,20,30,200}'::int[]) AS size, unnest('{0,50,3000}'::int[]) AS length,
    LATERAL (
      SELECT array_agg(code) AS codes, string_agg(format('%s [%s]', repeat('é', length / size), code), '; ') AS status
      FROM (SELECT code FROM status_catalog() ORDER BY md5(code) LIMIT size) AS chosen) AS given)
SELECT verify('no code is dropped', bool_and(status_codes(status) @> codes)),
  verify('none is longer than 500 bytes', max(octet_length(status)) <= 500),
  verify('the gravest is first',
    bool_and(status_severity(format('[%s]', (status_codes(status))[1])) = status_severity(status)))
FROM passed;

-- reliability passes no invalid figure. Here each row by cause repeats the population, which halves the rate.
WITH by_cause AS (
  SELECT sdr(age, deaths * share, exposure, 'ESP2013') AS rate, sum(deaths * share) AS deaths
  FROM counts, unnest('{0.3,0.7}'::float8[]) AS share)
SELECT reliability(rate, deaths), reliability(rate, deaths, 'nchs'),
  reliability(rate, deaths, accept => '{repeated_exposure}'), reliability(rate, deaths, 'nchs', '{repeated_exposure}')
FROM by_cause;

-- Two years' deaths on one year's population look the same, and are right. The advice says so.
SELECT status, status_severity(status, accept => '{repeated_exposure}')
FROM (SELECT (sdr(age, deaths + year, exposure, 'ESP2013')).status FROM counts, generate_series(1, 2) AS year)
  AS pooled;

-- Deaths that are left out are graver the more they are.
SELECT unknown, status_codes((sdr(age, deaths, exposure, 'ESP2013')).status)
FROM unnest('{1,3000,30000}'::float8[]) AS unknown,
  LATERAL (SELECT age, deaths, exposure FROM counts UNION ALL SELECT NULL, unknown, 0) AS given
GROUP BY unknown
ORDER BY unknown;

-- A period's status counts the deaths that are left out of that period.
SELECT period, status
FROM mortality_indicators((
  SELECT group_surfaces_agg(grp, year, age_band(age), deaths, exposure)
  FROM (VALUES
    ('low', 2019, '0-64', 100, 50000), ('low', 2019, '65+', 900, 15000), (NULL, 2019, '65+', 500, 7000),
    ('low', 2020, '0-64', 110, 51000), ('low', 2020, '65+', 950, 16000)) AS given(grp, year, age, deaths, exposure)))
WHERE indicator = 'deaths' AND grp = 'low';

-- A group's note stands on its own rows. The rows about all groups name a few, and count the rest.
CREATE TABLE by_area AS
SELECT area, year, age, deaths + year AS deaths, exposure + area + year AS exposure
FROM counts, generate_series(1, 40) AS area, generate_series(1, 3) AS year;

CREATE FUNCTION indicators_of(rows_wanted text, options text DEFAULT '')
RETURNS TABLE (period float8, grp text, indicator text, measure text, value float8, status text) LANGUAGE plpgsql AS $$
BEGIN
  RETURN QUERY EXECUTE format($query$
    SELECT period, grp, indicator, measure, value, status
    FROM mortality_indicators((
      SELECT group_surfaces_agg(area, year, numrange(age, nullif(age + 5, 100)), deaths, exposure) FROM %s),
      simulations => 0 %s)
    WHERE measure IN ('level', 'gini')$query$, rows_wanted, options);
END $$;

SELECT grp::int > 20 AS is_doubled, measure, status
FROM indicators_of('by_area, generate_series(1, 1 + (area > 20)::int)')
WHERE indicator = 'sdr'
GROUP BY 1, 2, 3
ORDER BY 1, 2;

-- A group that starts late has no life expectancy to compare with the others'.
SELECT grp, measure, value IS NULL, status_codes(status)
FROM indicators_of('by_area WHERE area <= 2 AND (area = 2 OR age >= 30)', ', to_age => 75')
WHERE period = 1 AND indicator = 'partial_life_expectancy';

-- All groups together say so where a group lacks a period, a part of one, or some ages.
SELECT lacking, grp, status
FROM (VALUES
    ('a year', 'year = 3', ', first_period => 3'),
    ('two of three years', 'year > 1', ', first_period => 1, period_width => 3'),
    ('the old', 'year = 3 AND age >= 60', ', first_period => 3'),
    ('middle ages', 'year = 3 AND age = 40', ', first_period => 3')) AS flaw(lacking, condition, options),
  indicators_of(format('by_area WHERE area <= 2 AND NOT (area = 1 AND %s)', condition), options)
WHERE indicator = 'deaths';

-- The advice to close a table by Kannisto's law works in mortality_indicators as in life_expectancy.
WITH open_at_70 AS (
  SELECT numrange(least(age, 70), CASE WHEN age < 70 THEN age + 5 END) AS band, sum(deaths) AS deaths,
    sum(exposure) AS exposure
  FROM counts
  GROUP BY 1),
gathered AS (
  SELECT surface_agg(2020, band, deaths, exposure) AS surface, schedule_agg(band, deaths, exposure) AS schedule
  FROM open_at_70)
SELECT closure, status_codes(status),
  verify('as life_expectancy has it', gap(value, (life_expectancy(schedule, closure => closure)).value), 1e-9)
FROM gathered, unnest('{constant,kannisto}'::text[]) AS closure, mortality_indicators(surface, closure => closure)
WHERE indicator = 'life_expectancy';

-- Stored values hold these numbers, so a line may be added here, but none may change.
SELECT number, (status_codes(format('[and_%s%s]', repeat('0', number / 4), 1 << number % 4)))[1] AS code
FROM generate_series(1, (SELECT count(*)::int FROM status_catalog())) AS number;
