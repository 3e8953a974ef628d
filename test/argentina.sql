-- Argentina's deaths of 2019 by province and code, and its population, from the files as they are published.
CREATE TEMP TABLE download (name text, bytes bytea);
\copy download FROM PROGRAM 'test/hex_files.pl real/argentina'

CREATE TEMP TABLE death AS
SELECT labels ->> 'provres' AS province, icd10(labels ->> 'causa') AS code, sex, age, value AS deaths
FROM download, read_counts(bytes, sex_codes => '{1,2}')
WHERE name = 'argentina_deaths_2019.csv';

CREATE TEMP TABLE people AS
SELECT labels ->> 'province' AS province, sum(value) AS size, counts_agg(2019, age, value) AS living
FROM download, read_counts(bytes, sex_codes => '{1,2}')
WHERE name = 'argentina_population_2019.csv'
GROUP BY province;

-- Each death counts for its chapter, for all causes, and by its share for the avoidable ones.
CREATE TEMP TABLE by_cause AS
WITH counted AS (
  SELECT province, cause, counts_agg(2019, age, deaths * share) AS died
  FROM death, LATERAL (
    VALUES (cause_of(code), 1), ('all', 1)
    UNION ALL
    SELECT kind, coalesce(avoidable_share(code, lower(age), sex, kind, short_codes => 'unspecified'), 0)
    FROM unnest('{avoidable,preventable,treatable}'::text[]) AS kind) AS weighed(cause, share)
  GROUP BY province, cause)
SELECT province, cause, size, period_schedule(pair_counts(died, living, counted => 'mean')) AS schedule
FROM counted JOIN people USING (province);
