-- Computes the table indicator from the table figure, and writes indicators.csv.
\set SHOW_CONTEXT never
\o /dev/null

CREATE TABLE job AS
SELECT given('COUNTED') AS counted, coalesce(given('AGE_AT'), 'death') AS age_at,
       string_to_array(given('RANKS'), ',') AS ranks, given('PERIOD_WIDTH')::float8 AS period_width,
       given('TO_AGE')::float8 AS to_age, by
FROM reading;

-- Each sex apart, and both together where a file has both or makes no difference between them.
CREATE TABLE stratified AS
WITH sexes AS (SELECT kind, count(DISTINCT sex) AS sexes FROM figure GROUP BY kind)
SELECT kind, sex, grp, period, age, value FROM figure, job WHERE sex IS NOT NULL AND by IS DISTINCT FROM 'sex'
UNION ALL
SELECT kind, 'both', grp, period, age, value FROM figure JOIN sexes USING (kind) WHERE sexes <> 1 OR sex IS NULL;

CREATE TABLE surface AS
WITH counts AS (
  SELECT sex, grp,
         counts_agg(period, age, value) FILTER (WHERE kind = 'deaths') AS deaths,
         counts_agg(period, age, value) FILTER (WHERE kind = 'population') AS population
  FROM stratified
  WHERE sex IN (SELECT sex FROM stratified GROUP BY sex HAVING count(DISTINCT kind) = 2)
  GROUP BY sex, grp)
SELECT sex, grp, pair_counts(deaths, population, counted, age_at) AS surface FROM counts, job;

CREATE TABLE indicator AS
WITH by_sex AS (SELECT sex, group_surfaces_agg(grp, surface) AS surfaces FROM surface GROUP BY sex)
SELECT sex, i.*
FROM surface, job, mortality_indicators(surface, period_width => period_width, sex => sex, to_age => to_age)
  WITH ORDINALITY AS i
WHERE by IS NULL
UNION ALL
SELECT sex, i.*
FROM by_sex, job,
     mortality_indicators(surfaces, period_width => period_width, sex => sex, to_age => to_age, ranks => ranks)
  WITH ORDINALITY AS i
WHERE by IS NOT NULL;

SELECT refuse(CASE WHEN count(value) FILTER (WHERE indicator <> 'deaths') = 0 THEN
  'The files give no rates: ' || coalesce(min(status), 'they have no sex or year in common.') END)
FROM indicator;

-- A spreadsheet takes text that starts with one of these signs for a formula, unless an apostrophe comes first.
-- One that splits at semicolons or tabs ignores the quotes, so a cell may also start after those.
CREATE FUNCTION as_text(cell text) RETURNS text
  RETURN regexp_replace(cell, '(^|[;\t\r\n])(?=[\s"]*[=+@-])', '\1''', 'g');

CREATE VIEW written AS
SELECT sex, period, as_text(grp) AS grp, indicator, measure, value, lower, upper, as_text(status) AS status
FROM indicator ORDER BY sex, ordinality;
\copy (TABLE written) TO 'indicators.csv' (FORMAT csv, HEADER, FORCE_QUOTE (grp, status))
