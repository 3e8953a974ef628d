-- Real series, and what other programs compute from them. MORTINEQ_DATA names the folder.
CREATE TEMP TABLE cancer (sex text, year int, rate float8, se float8);
\copy cancer FROM PROGRAM 'cat "$MORTINEQ_DATA/real/us_cancer_rates.csv"' CSV HEADER

CREATE TEMP TABLE every_placement (
  sex text, joinpoints int, from_period int, to_period int, annual_change float8, average_change float8, sse float8);
\copy every_placement FROM PROGRAM 'cat "$MORTINEQ_DATA/reference/us_cancer_joinpoints.csv"' CSV HEADER

CREATE TEMP TABLE program (sex text, from_period int, to_period int, annual_change float8, significant boolean);
\copy program FROM PROGRAM 'cat "$MORTINEQ_DATA/reference/us_cancer_joinpoint_program.csv"' CSV HEADER

CREATE TEMP TABLE puerto_rico (month text, sex text, age text, deaths float8, population float8, days int);
\copy puerto_rico FROM PROGRAM 'cat "$MORTINEQ_DATA/real/puerto_rico_monthly.csv"' CSV HEADER

CREATE TEMP TABLE by_glm (sex text, age text, observed float8, expected float8, expected_se float8, dispersion float8);
\copy by_glm FROM PROGRAM 'cat "$MORTINEQ_DATA/reference/puerto_rico_excess.csv"' CSV HEADER

CREATE TEMP TABLE denmark (week date, age text, deaths float8, population float8);
\copy denmark FROM PROGRAM 'cat "$MORTINEQ_DATA/real/denmark_weekly.csv"' CSV HEADER

CREATE TEMP TABLE euromomo (age text, year int, week int, deaths float8, expected float8, z float8);
\copy euromomo FROM PROGRAM 'cat "$MORTINEQ_DATA/reference/denmark_euromomo.csv"' CSV HEADER

CREATE TEMP TABLE death_series AS
SELECT 'Denmark' AS place, death_series_agg(age, week, 7, deaths, population) AS series FROM denmark
UNION ALL
SELECT 'Puerto Rico', death_series_agg(sex || ' ' || age, to_date(month, 'YYYY-MM'), days, deaths, population)
FROM puerto_rico;

-- The calendar years and half years with four years of data before them, and none of the hurricane in them.
CREATE TEMP VIEW ordinary_excess AS
SELECT place, method, span, first_day, excess.*
FROM death_series,
  unnest('{harmonic,ons,euromomo,average}'::text[]) AS method,
  (VALUES ('year', 1, 12), ('winter', 10, 6), ('summer', 4, 6)) AS part(span, month, months),
  generate_series(extract(year FROM (series).starts[1])::int + 4, 2017) AS year,
  make_date(year, month, 1) AS first_day,
  CAST(first_day + months * interval '1 month' AS date) AS next_day,
  excess_deaths(series, first_day, next_day, method) AS excess
WHERE next_day <= CASE place WHEN 'Denmark' THEN date '2009-01-01' ELSE '2017-09-01' END AND excess IS NOT NULL;
