-- Tables printed in the papers; doc/data/README.md gives the sources.
CREATE TABLE denmark (
  code text, industry text, persons int, observed float8,
  expected float8, smr float8, smr_lower float8, smr_upper float8,
  expected_ses float8, smr_ses float8, smr_ses_lower float8, smr_ses_upper float8);
\copy denmark FROM 'doc/data/hannerz_ihd_by_industry.csv' CSV HEADER

CREATE TABLE finland_sdr (kind text, sex text, grp text, period int, sdr float8);
\copy finland_sdr FROM 'doc/data/finland_sdr.csv' CSV HEADER

CREATE TABLE finland_composition (sex text, factor text, level text, period int, percent float8);
\copy finland_composition FROM 'doc/data/finland_composition.csv' CSV HEADER

CREATE TABLE finland_coefficients (
  sex text, factor text, level text, period int, beta float8, trend_intercept float8, trend_slope float8);
\copy finland_coefficients FROM 'doc/data/finland_coefficients.csv' CSV HEADER

-- The twelve groups' shares are not printed, so each is the product of its education and marital shares.
CREATE VIEW finland AS
SELECT sex, period, grp, sdr, education.percent * marital.percent / 10000 AS share
FROM finland_sdr
JOIN finland_composition AS education USING (sex, period)
JOIN finland_composition AS marital USING (sex, period)
WHERE kind = 'observed' AND grp <> 'Total'
  AND (education.factor, education.level) = ('education', left(grp, 1))
  AND (marital.factor, marital.level) = ('marital', right(grp, 1));

-- Nor are rates by age. These cells have the printed model's rates in one band of all ages.
CREATE VIEW finland_cells AS
SELECT sex, period, left(grp, 1) AS education, right(grp, 1) AS marital, age, 1e6 * share AS exposure,
  1000 * share * model.sdr AS deaths
FROM finland
JOIN finland_sdr AS model USING (sex, period, grp), (VALUES (numrange(30, NULL))) AS ages(age)
WHERE model.kind = 'model';
