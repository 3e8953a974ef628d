\i test/plain.sql

-- Hannerz (2023), section 3.3.2: 0.26 (0.21 to 0.31), and 0.20 (0.16 to 0.24) adjusted for social group.
WITH danish (estimate) AS (
  SELECT excess_fraction_mc(observed, expected) FROM denmark
  UNION ALL
  SELECT excess_fraction_mc(observed, expected_ses) FROM denmark)
SELECT round(value::numeric, 2), round(lower::numeric, 2), round(upper::numeric, 2),
  round(chi2::numeric, 2), round(naive::numeric, 2), mc_error < 0.001, p_value < 1e-60
FROM danish, LATERAL (SELECT (estimate).*) AS fields;

CREATE TEMP TABLE lists AS
SELECT array_agg(observed ORDER BY industry) AS observed, array_agg(expected ORDER BY industry) AS expected
FROM denmark;

SELECT verify('the order of the groups changes nothing',
  (SELECT excess_fraction_mc(observed, expected) FROM lists)
    = (SELECT excess_fraction_mc(observed, expected) FROM denmark));

SELECT verify('inverting the test gives about 0.217 to 0.32', gap(lower, 0.217) + gap(upper, 0.32), 0.008)
FROM lists, excess_fraction_mc(observed, expected, method => 'inversion');

SELECT verify('the Monte Carlo error is the spread over seeds', miss(avg(mc_error), stddev(value)), 0.3)
FROM lists, generate_series(1, 60) AS seed, excess_fraction_mc(observed, expected, 200, seed => seed);

-- Table 3.2: stretch the Danish differences to each mean chi-square, and get its excess fraction back.
CREATE TEMP TABLE curve (fraction float8, chi2 float8);
\copy curve FROM 'doc/data/hannerz_expected_chi2.csv' CSV HEADER

WITH scaled AS (
  SELECT observed, expected * sum(observed) OVER () / sum(expected) OVER () AS mean
  FROM denmark),
stretched AS (
  SELECT fraction, (excess_fraction_mc(mean + (observed - mean) * sqrt(chi2 / 802.19), mean)).value
  FROM curve, scaled
  GROUP BY fraction)
SELECT verify('Table 3.2', max(gap(value, fraction)), 0.001)
FROM stretched;

SELECT verify('its expected chi-squares', max(miss(expected_chi2(means, fraction), chi2)), 0.01)
FROM curve, (
  SELECT array_agg(mean) AS means
  FROM (SELECT expected * sum(observed) OVER () / sum(expected) OVER () AS mean FROM denmark) AS scaled) AS all_means;
SELECT verify('with no excess, the mean is the degrees of freedom', gap(expected_chi2('{10,20,30}', 0), 2), 1e-12);

-- Table 3.1: the naive measures of 50 groups. Its rows for infinitely many cases give the true values.
CREATE TEMP TABLE bias (
  true_ratio float8, cases float8, ratio float8, excess_fraction float8, dissimilarity float8, gini float8);
\copy bias FROM 'doc/data/hannerz_naive_bias.csv' CSV HEADER
-- The table prints 0.225 here, but 40,000 draws with R's rpois give 0.217.
UPDATE bias SET excess_fraction = 0.217 WHERE true_ratio = 1 AND cases = 5000;

WITH compared AS (
  SELECT measure,
    CASE WHEN cases = 'Infinity' THEN true_value ELSE naive_value END AS found,
    (to_jsonb(bias) ->> measure)::float8 AS printed
  FROM bias, naive_bias(array_fill(least(cases, 5e6) / 50, '{50}'), true_ratio))
SELECT verify('Table 3.1: ' || measure,
  max(gap(found, printed) / greatest(1, printed)),
  CASE measure WHEN 'ratio' THEN 0.02 ELSE 0.003 END)
FROM compared
GROUP BY measure
ORDER BY measure;

-- Groups that differ by less than chance would have them.
SELECT method, value, lower, upper BETWEEN 0.05 AND 0.4
FROM unnest('{published,inversion}'::text[]) AS method,
  excess_fraction_mc('{101,99,100,100}', '{100,100,100,100}', method => method);

SELECT (excess_fraction_mc(ARRAY[5], ARRAY[4])).status,
  (excess_fraction_mc(ARRAY[0, 0], ARRAY[4, 4])).status,
  (excess_fraction_mc(ARRAY[1, NULL], ARRAY[4, 4])).status;

SELECT error_of('SELECT excess_fraction_mc(ARRAY[1, 2], ARRAY[1, 0])'),
  error_of('SELECT excess_fraction_mc(ARRAY[1, 2], ARRAY[1])'),
  error_of('SELECT excess_fraction_mc(1, -1)');
