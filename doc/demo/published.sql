-- Tables printed in the papers; doc/data/README.md gives the sources.
CREATE TABLE denmark (code text, industry text, persons int, observed float8, expected float8, smr float8,
  smr_lower float8, smr_upper float8, expected_ses float8, smr_ses float8, smr_ses_lower float8, smr_ses_upper float8);
\copy denmark FROM 'doc/data/hannerz_ihd_by_industry.csv' CSV HEADER
CREATE TABLE finland_sdr (kind text, sex text, grp text, period int, sdr float8);
\copy finland_sdr FROM 'doc/data/finland_sdr.csv' CSV HEADER
CREATE TABLE finland_composition (sex text, factor text, level text, period int, percent float8);
\copy finland_composition FROM 'doc/data/finland_composition.csv' CSV HEADER
CREATE TABLE finland_coefficients (sex text, factor text, level text, period int, beta float8,
  trend_intercept float8, trend_slope float8);
\copy finland_coefficients FROM 'doc/data/finland_coefficients.csv' CSV HEADER

-- The twelve groups' shares are not printed, so each is the product of its education and marital shares.
CREATE VIEW finland AS
SELECT r.sex, r.period, r.grp, r.sdr, e.percent * m.percent / 10000 AS share
FROM finland_sdr AS r
JOIN finland_composition AS e ON (e.sex, e.period, e.factor, e.level) = (r.sex, r.period, 'education', left(r.grp, 1))
JOIN finland_composition AS m ON (m.sex, m.period, m.factor, m.level) = (r.sex, r.period, 'marital', right(r.grp, 1))
WHERE r.kind = 'observed' AND r.grp <> 'Total';
