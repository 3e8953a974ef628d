-- Real data, and what other programs compute from it. MORTINEQ_DATA names the folder.
CREATE TABLE england (year int, sex text, decile int, age int, deaths float8, population float8);
\copy england FROM PROGRAM 'cat "$MORTINEQ_DATA/real/england_deprivation.csv"' CSV HEADER

CREATE TABLE us (
  year int, sex text, ethnicity text, age int, deaths float8, population float8,
  cvd float8, respiratory float8, infectious float8, despair float8,
  cancer float8, accidents float8, covid float8, rest float8);
\copy us FROM PROGRAM 'cat "$MORTINEQ_DATA/real/us_ethnicity_causes.csv"' CSV HEADER

CREATE VIEW us_causes AS
SELECT year, sex, ethnicity, age, cause, by_cause.deaths, population
FROM us, LATERAL (VALUES
  ('cvd', cvd),
  ('respiratory', respiratory),
  ('infectious', infectious),
  ('despair', despair),
  ('cancer', cancer),
  ('accidents', accidents),
  ('covid', covid),
  ('rest', rest)
) AS by_cause(cause, deaths);

CREATE TABLE hmd (country text, sex text, year int, age int, deaths float8, exposure float8);
\copy hmd FROM PROGRAM 'cat "$MORTINEQ_DATA/real/hmd_four_countries.csv"' CSV HEADER

CREATE TABLE england_wales (year int, age int, deaths float8, exposure float8);
\copy england_wales FROM PROGRAM 'cat "$MORTINEQ_DATA/real/england_wales_males.csv"' CSV HEADER

CREATE TABLE sundsvall (
  person bigint, birth_year float8, entry_age float8, exit_age float8, died boolean,
  sex text, marital text, class text, region text);
\copy sundsvall FROM PROGRAM 'cat "$MORTINEQ_DATA/real/sundsvall_spells.csv"' CSV HEADER

CREATE SCHEMA reference;

CREATE TABLE reference.sdr (
  sex text, decile int, deaths float8, exposure float8, sdr float8,
  dobson_lower float8, dobson_upper float8, gamma_lower float8, gamma_upper float8);
\copy reference.sdr FROM PROGRAM 'cat "$MORTINEQ_DATA/reference/england_sdr.csv"' CSV HEADER

CREATE TABLE reference.inequality (
  sex text, package text, measure text, estimate float8, lower float8, upper float8);
\copy reference.inequality FROM PROGRAM 'cat "$MORTINEQ_DATA/reference/england_inequality.csv"' CSV HEADER

CREATE TABLE reference.abridged (sex text, ethnicity text, age int, ex float8, lower float8, upper float8);
\copy reference.abridged FROM PROGRAM 'cat "$MORTINEQ_DATA/reference/us_life_expectancy_abridged.csv"' CSV HEADER

CREATE TABLE reference.published (
  year int, sex text, ethnicity text, e0 float8, lower float8, upper float8, sd0 float8);
\copy reference.published FROM PROGRAM 'cat "$MORTINEQ_DATA/reference/us_life_expectancy_published.csv"' CSV HEADER

CREATE TABLE reference.poisson (term text, estimate float8, se float8);
\copy reference.poisson FROM PROGRAM 'cat "$MORTINEQ_DATA/reference/england_poisson.csv"' CSV HEADER

CREATE TABLE reference.gompertz (LIKE reference.poisson);
\copy reference.gompertz FROM PROGRAM 'cat "$MORTINEQ_DATA/reference/sundsvall_gompertz.csv"' CSV HEADER

CREATE TABLE reference.surfaces (model text, deviance float8, converged boolean);
\copy reference.surfaces FROM PROGRAM 'cat "$MORTINEQ_DATA/reference/england_wales_surface_fits.csv"' CSV HEADER

ANALYZE;
