\i test/plain.sql

-- Rows add up by whole years of age. A row with no age comes last, and one with no figures adds nothing.
SELECT schedule_agg(age, deaths, exposure)
FROM (VALUES (5.9, 1, 10), (0, 2, 20), (5, 3, 30), (NULL, 4, 0), (0, NULL, NULL)) AS given(age, deaths, exposure);

-- Stored schedules add up on the bands that they share.
WITH stored AS (
  SELECT schedule_agg(numrange(age, age + width), 1, width) AS schedule
  FROM unnest('{5,10}'::int[]) AS width, generate_series(0, 19, width) AS age
  GROUP BY width)
SELECT schedule_agg(schedule) FROM stored;

-- Bands that overlap, and one that includes its end.
SELECT error_of($$SELECT schedule_agg(age_band(label), 1, 1) FROM unnest('{80-84,80+}'::text[]) AS label$$);
SELECT error_of($$SELECT schedule_agg('[5,9]'::numrange, 1, 1)$$);

-- Schedules put together in SQL: with too few deaths for their ages, and with their ages out of order.
CREATE FUNCTION pg_temp.assembled(ages float8[], deaths float8[]) RETURNS mortality_schedule
RETURN ROW(ages, NULL, deaths, '{1,1}', NULL, NULL, NULL)::mortality_schedule;

SELECT error_of($$SELECT standardize(pg_temp.assembled('{0,5}', '{1}'), 'Segi')$$);
SELECT error_of($$SELECT standardize(pg_temp.assembled('{5,0}', '{1,1}'), 'Segi')$$);
