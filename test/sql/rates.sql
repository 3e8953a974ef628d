\i test/plain.sql

-- Each standard's published total.
SELECT name, count(*), max(age), sum(weight) FROM standard_populations() GROUP BY name ORDER BY name;
SELECT * FROM standard_weights(standard_population('esp2013', from_age => 70, open_age => 80));

-- Single years of age, which are also given as ranges.
CREATE TEMP TABLE data AS
SELECT age, numrange(age, nullif(age + 1, 101)) AS band,
  round(2000 * typical_rate(age)) AS deaths,
  2000.0 - 10 * age AS exposure
FROM generate_series(0, 100) AS age;

-- The definition, in plain SQL.
CREATE TEMP TABLE wanted AS
WITH banded AS (
  SELECT share, sum(deaths) AS deaths, sum(exposure) AS exposure
  FROM data
  JOIN standard_weights('ESP2013') AS standard ON data.age >= standard.age AND data.age < standard.age + width
  GROUP BY standard.age, share)
SELECT 1e5 * sum(share * deaths / exposure) AS rate, 1e5 * sqrt(sum(share ^ 2 * deaths / exposure ^ 2)) AS se
FROM banded;

WITH found AS (SELECT sdr(age, deaths, exposure, 'ESP2013') AS estimate FROM data)
SELECT verify('sdr is the weighted sum of rates', miss((estimate).value, rate) + miss((estimate).se, se), 1e-13)
FROM found, wanted;

WITH found AS (
  SELECT (sdr(band, deaths, exposure, 'ESP2013')).value AS from_ranges,
    (sdr(age + 0.37, deaths, exposure, standard_population('ESP2013'))).value AS from_exact_ages
  FROM data)
SELECT verify('ranges, and exact ages, give the same rate',
  miss(from_ranges, rate) + miss(from_exact_ages, rate), 1e-13)
FROM found, wanted;

SELECT verify('coarser data pools the standard: 61% is under 50',
  gap((sdr(band, deaths, 1000, 'ESP2013')).value, 100 * (0.61 * 2 + 0.39 * 30)), 1e-9)
FROM (VALUES (numrange(0, 50), 2), (numrange(50, NULL), 30)) AS coarse(band, deaths);

WITH own AS (SELECT standard_agg(age, exposure) AS standard FROM data)
SELECT verify('a population as its own standard gives the crude rate',
  miss((sdr(age, deaths, exposure, standard)).value, 1e5 * sum(deaths) / sum(exposure)), 1e-13)
FROM data, own;

-- With one band, gamma limits are Garwood's: 4.795 to 18.390 for 10 deaths, 0 to 3.689 for none.
-- Byar's are 4.787 to 18.391.
CREATE FUNCTION pg_temp.one_band(deaths float8) RETURNS mortality_schedule
RETURN (SELECT schedule_agg(numrange(0, NULL), deaths, 1));

SELECT deaths, method, round(lower::numeric, 3), round(upper::numeric, 3), status
FROM (VALUES (10), (3), (0)) AS counted(deaths),
  unnest('{gamma,tiwari,dobson,normal}'::text[]) AS method,
  standardize(pg_temp.one_band(deaths), 'Segi', per => 1, method => method);

WITH gathered AS (SELECT schedule_agg(age, deaths, exposure) AS schedule FROM data)
SELECT verify('Tiwari''s upper limit adds the mean weight where gamma adds the largest',
  tiwari.lower = gamma.lower AND tiwari.upper < gamma.upper AND tiwari.upper > tiwari.value + 1.96 * tiwari.se)
FROM gathered,
  standardize(schedule, 'ESP2013') AS gamma,
  standardize(schedule, 'ESP2013', method => 'tiwari') AS tiwari;

SELECT standardize(pg_temp.one_band(9), 'Segi', min_deaths => 10);

SELECT verify('log limits of the SMR are those of Hannerz, Table 3.3',
  max(gap(found.lower, smr_lower) + gap(found.upper, smr_upper)), 0.0125)
FROM denmark, smr(observed, expected, method => 'log') AS found
WHERE industry <> 'Garage';

-- Garwood's and Byar's limits for 10 deaths again, over 5.
SELECT method, round(value::numeric, 4), round(lower::numeric, 4), round(upper::numeric, 4)
FROM unnest('{exact,byar}'::text[]) AS method, smr(10, 5, method => method);

SELECT verify('the SMR of doubled rates is two', gap(value, 2), 1e-13)
FROM smr(typical_schedule(2, 100), typical_schedule(1));

SELECT smr(3, 0);

-- 20 and 10, with standard errors of 3 and 4.
WITH given (a, b, z) AS (
  VALUES ('(20,,,3,)'::interval_estimate, '(10,,,4,)'::interval_estimate, 1.959963984540))
SELECT verify('ratio and difference follow the delta method',
  gap(ratio.value, 2)
    + gap(ratio.upper, 2 * exp(z * sqrt(0.15 ^ 2 + 0.4 ^ 2)))
    + gap(difference.lower, 10 - z * 5),
  1e-10)
FROM given, estimate_ratio(a, b) AS ratio, estimate_difference(a, b) AS difference;

-- Poisson with mean 10: F(3) = 0.010336, F(4) = 0.029253, F(16) = 0.972958, F(17) = 0.985722.
SELECT verify('funnel limits interpolate the Poisson quantiles',
  gap(10 * of_smr.lower, 4 - 0.004253 / 0.018917)
    + gap(10 * of_smr.upper, 17 - 0.010722 / 0.012764)
    + gap(of_rate.upper, 500 * of_smr.upper),
  1e-3)
FROM funnel_limits(10) AS of_smr, funnel_limits(2000, 500, 100000) AS of_rate;

-- Thin or ambiguous data is a status. First, ages that are left out.
SELECT (sdr(age, deaths, exposure, 'ESP2013')).status FROM data WHERE age >= 30;
SELECT (sdr(age, deaths, exposure, 'ESP2013')).status FROM data WHERE age < 75;
SELECT (sdr(age, deaths, exposure, standard_population('ESP2013', to_age => 75))).status FROM data WHERE age < 75;
SELECT (sdr(age, deaths, exposure, standard_population('ESP2013', to_age => 75))).status FROM data WHERE age < 72;
SELECT (sdr(least(age, 80), deaths, exposure, standard_population('ESP2013', open_age => 80))).status FROM data;
SELECT (sdr(age / 5 * 5, deaths, exposure, 'ESP2013')).status FROM data WHERE age NOT BETWEEN 40 AND 49;
SELECT (sdr(band, deaths, exposure, 'ESP2013')).status FROM data WHERE age <> 40;

-- Unknown deaths, exposure and ages.
SELECT (sdr(age, nullif(deaths, 1), exposure, 'ESP2013')).status FROM data;
SELECT (sdr(age, deaths, CASE WHEN age < 85 THEN exposure END, standard_population('ESP2013', to_age => 85))).status
FROM data;
SELECT (sdr(nullif(age, 100), deaths, exposure, 'ESP2013')).status FROM data;

-- No exposure in the last band, or in a part of it; and no rows.
SELECT (sdr(age, deaths, exposure * (age < 95)::int, 'ESP2013')).status FROM data;
SELECT (sdr(age, deaths, exposure * (age < 97)::int, 'ESP2013')).status FROM data;
SELECT sdr(age, deaths, exposure, 'ESP2013'), schedule_agg(age, deaths, exposure) FROM data WHERE false;

-- Wrong input is an error.
SELECT error_of($$SELECT sdr(1, -1, 1, 'ESP2013')$$);
SELECT error_of($$SELECT sdr(1, 1, 'NaN', 'ESP2013')$$);
SELECT error_of($$SELECT sdr(999, 1, 1, 'ESP2013')$$);
SELECT error_of($$SELECT sdr(1, 1, 1, 'ESP2031')$$);
SELECT error_of($$SELECT sdr(1, 1, 1, standard) FROM unnest('{Segi,WHO2000}'::text[]) AS standard$$);
SELECT error_of($$SELECT standard_population('ESP2013', from_age => 32)$$);
SELECT error_of($$SELECT standardize(typical_schedule(1), 'Segi', level => 95)$$);
