\i test/plain.sql

-- One simulated cause over 15 years, which peaks in middle age or rises with age. Year 18 is forecast.
CREATE TEMP TABLE cause AS
SELECT shape, pace, is_open, run, year, age, 1e6 * rate AS expected,
  poisson(1e6 * rate, 100 * year + age, run) AS deaths
FROM unnest('{middle,old}'::text[]) AS shape, unnest('{-0.05,0,0.05}'::float8[]) AS pace,
  unnest('{true,false}'::boolean[]) AS is_open, generate_series(1, 5) AS run, generate_series(1, 18) AS year,
  generate_series(0, 90, 10) AS age,
  CAST(exp(pace * year)
    * CASE shape WHEN 'old' THEN typical_rate(age) / 20 ELSE 1e-3 * exp(-power(age - 45, 2) / 800) END
    AS float8) AS rate;

WITH gathered AS (
  SELECT pace, standard,
    surface_agg(year, band, deaths, 1e6) FILTER (WHERE year <= 15) AS surface,
    sdr(band, expected, 1e6, standard) FILTER (WHERE year = 18) AS truth
  FROM cause, numrange(age, CASE WHEN age < 90 OR NOT is_open THEN age + 10 END) AS band,
    standard_population('ESP2013', to_age => CASE WHEN NOT is_open THEN 90 END) AS standard
  WHERE is_open OR age < 90
  GROUP BY shape, pace, is_open, run, standard)
SELECT verify(format('a cause that moves by %s a year goes on so', pace), max(miss(value, (truth).value)), 0.05),
  bool_and((truth).value BETWEEN lower AND upper AND upper < 1.3 * value), max(status_severity(status))
FROM gathered, combined_forecast(surface, 3, standard, simulations => 200)
WHERE measure = 'sdr' AND period = 18
GROUP BY pace
ORDER BY pace;

-- Mortality rose fourfold four years before the end, which a model with no period term cannot follow.
WITH gathered AS (
  SELECT surface_agg(year, age, 1e5 * typical_rate(age) * (1 + 3 * (year > 26)::int), 1e5) AS surface
  FROM generate_series(1, 30) AS year, generate_series(50, 89) AS age)
SELECT DISTINCT status_codes(status)
FROM gathered, forecast(surface_fit(surface, 'age_cohort'), 1, simulations => 0, jump_off => 'fitted');
