-- Recomputes only the years that changed, hides small counts, and publishes the rest. doc/refresh.md explains it.

-- The source is a table of counts, here from the simulated register. A trigger logs each year that changes.
CREATE SCHEMA office;
CREATE TABLE office.counts (
  year int NOT NULL, sex text, education text, age int, deaths float8, exposure float8);
CREATE TABLE office.changed (year int);
CREATE TABLE office.figures (
  year int, sex text, education text, indicator text, value float8, lower float8, upper float8, status text);
CREATE TABLE office.released (year int, categories text[], count float8, reason text);

CREATE FUNCTION office.log_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO office.changed VALUES (OLD.year), (NEW.year);
  INSERT INTO office.changed SELECT DISTINCT year FROM office.released WHERE TG_OP = 'TRUNCATE';
  RETURN NULL;
END $$;
CREATE TRIGGER rows AFTER INSERT OR UPDATE OR DELETE ON office.counts
  FOR EACH ROW EXECUTE FUNCTION office.log_change();
CREATE TRIGGER whole AFTER TRUNCATE ON office.counts EXECUTE FUNCTION office.log_change();

INSERT INTO office.counts
WITH surfaces AS (
  SELECT sex, education, lexis_agg(born, entered, left_on, died) AS surface
  FROM register
  WHERE person <= 12000
  GROUP BY sex, education)
SELECT period, sex, education, age, deaths, exposure
FROM surfaces, cells(surface, age_width => 10, open_age => 90);

-- The view leaves out status and reason, which tell of small counts.
CREATE SCHEMA published;
CREATE MATERIALIZED VIEW published.indicators AS
SELECT released.year, coalesce(categories[1], 'all') AS sex, coalesce(categories[2], 'all') AS education,
  count AS deaths, sdr.value AS rate, sdr.lower, sdr.upper, years.value AS life_expectancy
FROM office.released
LEFT JOIN (office.figures AS sdr JOIN office.figures AS years USING (year, sex, education))
  ON (sdr.year, ARRAY[sdr.sex, sdr.education]) = (released.year, categories) AND count IS NOT NULL
    AND (sdr.indicator, years.indicator) = ('sdr', 'life_expectancy');
CREATE UNIQUE INDEX ON published.indicators (year, sex, education);

CREATE ROLE reporter LOGIN;
GRANT USAGE ON SCHEMA published TO reporter;
GRANT SELECT ON published.indicators TO reporter;

-- One transaction. It holds back the figures whose status is invalid.
CREATE FUNCTION office.refresh() RETURNS int LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
DECLARE
  years int[];
BEGIN
  LOCK office.released IN EXCLUSIVE MODE;
  WITH taken AS (DELETE FROM office.changed RETURNING year)
  SELECT array_agg(DISTINCT year) INTO years FROM taken WHERE year IS NOT NULL;

  DELETE FROM office.figures WHERE year = ANY (years);
  INSERT INTO office.figures
  WITH gathered AS (
    SELECT year, sex, group_surfaces_agg(education, year, age, deaths, exposure) AS surfaces
    FROM office.counts
    WHERE year = ANY (years)
    GROUP BY year, sex)
  SELECT year, sex, grp, indicator, value, lower, upper, status
  FROM gathered, mortality_indicators(surfaces)
  WHERE grp IS NOT NULL;
  UPDATE office.figures SET value = NULL, lower = NULL, upper = NULL
  WHERE year = ANY (years) AND status_severity(status) = 'invalid';

  WITH earlier AS (DELETE FROM office.released WHERE year = ANY (years) RETURNING *),
  pattern AS (
    SELECT year, array_agg(categories) FILTER (WHERE count IS NULL) AS hidden,
      array_agg(categories) FILTER (WHERE count IS NOT NULL) AS shown
    FROM earlier
    GROUP BY year),
  tabulated AS (
    SELECT year, tabulate_agg(ARRAY[sex, education], deaths) AS tabulation
    FROM office.counts
    WHERE year = ANY (years)
    GROUP BY year)
  INSERT INTO office.released
  SELECT year, cell.*
  FROM tabulated LEFT JOIN pattern USING (year), suppress(tabulation, 10, false, hidden, shown) AS cell;

  REFRESH MATERIALIZED VIEW CONCURRENTLY published.indicators;
  RETURN coalesce(cardinality(years), 0);
END $$;
