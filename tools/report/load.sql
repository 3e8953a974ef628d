-- Reads the files deaths and population into the table figure, with the group that BY names.
\set SHOW_CONTEXT never
\o /dev/null

CREATE FUNCTION given(wanted text) RETURNS text RETURN (SELECT setting FROM variable WHERE name = wanted);
-- A variable for one file, such as DEATHS_DASH, comes before the one for both.
CREATE FUNCTION given(kind text, wanted text) RETURNS text
  RETURN coalesce(given(upper(kind) || '_' || wanted), given(wanted));

CREATE FUNCTION refuse(problem text) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  IF problem IS NOT NULL THEN
    RAISE '%', problem;
  END IF;
END $$;

CREATE TABLE reading AS SELECT lower(given('BY')) AS by;

CREATE TABLE upload (kind text, bytes bytea, measure_pattern text);
\lo_import deaths
INSERT INTO upload
VALUES ('deaths', lo_get(:LASTOID), 'death|gestorben|d.c.s|defunci|.bitos|morti|overleden|d.d[ae]|kuolleet|zgony');
\lo_import population
INSERT INTO upload VALUES ('population', lo_get(:LASTOID), 'pop|exposure|bev.lk|poblaci|befolk|folk|v.est|ludno');

CREATE TABLE file AS
SELECT upload.*,
       regexp_replace(given(upper(kind)), '.*/', '') AS name,
       given(kind, 'MEASURE') AS given_measure,
       given(kind, 'ENCODING') AS encoding,
       given(kind, 'SEPARATOR') AS separator,
       given(kind, 'DECIMAL_MARK') AS decimal_mark,
       given(kind, 'DASH') AS dash,
       given(kind, 'COLUMNS')::jsonb AS roles,
       string_to_array(given(kind, 'SEX_CODES'), ',') AS sex_codes,
       given(kind, 'OPEN_AGE')::float8 AS open_age,
       given(upper(kind) || '_TO_AGE')::float8 AS last_age,
       given(kind, 'SHEET') AS sheet,
       given(kind, 'MEANINGS')::jsonb AS meanings
FROM upload;

CREATE TABLE finding AS
SELECT kind, name, place, topic, finding, line, status
FROM file,
     describe_file(bytes, encoding, separator, decimal_mark, dash, false, roles, sex_codes, open_age, last_age,
                   sheet => sheet, meanings => meanings) WITH ORDINALITY AS d(topic, finding, line, status, place);
SELECT refuse(string_agg(
  format(E'%s: %s\n%s\nGive options as variables, as in %s_DASH=zero.', name, finding, status, upper(kind)), E'\n'))
FROM finding WHERE topic = 'error';

-- The report adds rows up, so it stops where the reader's audit finds that sums would be wrong.
SELECT refuse(string_agg(
  format(E'%s: %s\n%s\nTo go on all the same, give ACCEPT=%s.', name, finding, status, codes[1]), E'\n'))
FROM finding, status_codes(status) AS codes
WHERE topic = 'audit' AND status_severity(status, string_to_array(given('ACCEPT'), ',')) = 'invalid';

CREATE TABLE all_figures AS
SELECT kind, r.*
FROM file,
     read_counts(bytes, encoding, separator, decimal_mark, dash, false, roles, sex_codes, open_age, last_age,
                 sheet => sheet, meanings => meanings) AS r;

-- Of several measures in a file, the one that is named, or else the only one that sounds right.
CREATE TABLE chosen AS
WITH measures AS (SELECT kind, measure, count(*) OVER (PARTITION BY kind) AS choices FROM all_figures GROUP BY 1, 2)
SELECT kind, name, string_agg(measure, ', ' ORDER BY measure) AS measures,
       array_agg(measure) FILTER (WHERE CASE
         WHEN given_measure IS NOT NULL THEN lower(measure) = lower(given_measure)
         ELSE choices = 1 OR (measure ~ measure_pattern AND measure !~ 'rate|percent') END) AS matches
FROM measures JOIN file USING (kind) GROUP BY kind, name;
SELECT refuse(min(format('%s has the measures %s. Name one with %s_MEASURE.', name, measures, upper(kind))))
FROM chosen WHERE cardinality(matches) IS DISTINCT FROM 1;

CREATE TABLE figure AS
SELECT kind, period, sex, age, value, labels - coalesce(by, '') AS others,
       CASE by WHEN 'sex' THEN sex ELSE labels ->> by END AS grp
FROM all_figures JOIN chosen USING (kind), reading WHERE measure = matches[1];

SELECT refuse(min(format('%s has no label "%s". It has: %s.', name, by, coalesce(known, 'none'))))
FROM file, reading,
     LATERAL (SELECT string_agg(DISTINCT key, ', ') AS known
              FROM figure, jsonb_object_keys(others) AS key WHERE figure.kind = file.kind) AS k
WHERE by IS NOT NULL AND NOT EXISTS (SELECT FROM figure WHERE figure.kind = file.kind AND grp IS NOT NULL);

SELECT refuse(min(format('%s has no ages.', name)))
FROM file WHERE NOT EXISTS (SELECT FROM figure WHERE figure.kind = file.kind AND age IS NOT NULL);

-- Labels that the table is not split by are added up, which is right only if both files cover the same ones.
CREATE TABLE added_up AS
SELECT kind, key AS label, array_agg(DISTINCT text ORDER BY text) AS texts
FROM figure, jsonb_each_text(others) AS l(key, text) GROUP BY kind, key;
SELECT refuse(min(format('The files differ in "%s". Download the same ones for both, or give BY=%1$s.', label)))
FROM added_up AS d JOIN added_up AS p USING (label)
WHERE d.kind = 'deaths' AND p.kind = 'population' AND d.texts <> p.texts
  AND cardinality(d.texts || p.texts) > 2;

-- A table by cause repeats the population in each row, and it must count once.
CREATE VIEW population_cell AS
SELECT period, sex, age, grp, count(*) AS repeats, min(value) AS least, max(value) AS most
FROM figure WHERE kind = 'population' GROUP BY period, sex, age, grp;
SELECT coalesce(bool_and(least = most) AND max(repeats) > 1, false) AS is_repeated FROM population_cell \gset
\if :is_repeated
  CREATE TABLE once AS TABLE population_cell;
  DELETE FROM figure WHERE kind = 'population';
  INSERT INTO figure SELECT 'population', period, sex, age, most, '{}', grp FROM once;
  DELETE FROM added_up WHERE kind = 'population';
\endif

WITH across_groups AS (
  SELECT count(*) AS groups, min(most) = max(most) AS is_same FROM population_cell GROUP BY period, sex, age)
SELECT refuse(CASE WHEN bool_and(is_same) AND max(groups) > 1 THEN
  'Each group has the same population, as causes of death have. BY must name parts of the population.' END)
FROM across_groups;
