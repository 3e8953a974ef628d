\i test/plain.sql

-- What the server's types, settings and planner may do to a call.
CREATE TEMP TABLE cell AS
SELECT year, age, 'g' || g AS g, 5000::float8 AS exposure,
  poisson(5000 * g * typical_rate(age) * exp(-((year - 2000) / 20.0) ^ 3), year * 1000 + age + g, 1) AS deaths
FROM generate_series(1990, 2020, 2) AS year, generate_series(40, 90, 10) AS age, generate_series(1, 2) AS g;

-- Columns whose lengths differ between the branches of a union.
CREATE TEMP TABLE narrow AS SELECT year, age, g::varchar(6), deaths, exposure FROM cell WHERE year < 2004;
CREATE TEMP TABLE wide AS SELECT year, age, g::varchar(10), deaths, exposure FROM cell WHERE year >= 2004;

WITH joined AS (SELECT * FROM narrow UNION ALL SELECT * FROM wide)
SELECT verify('a fit over a union',
    miss((poisson_fit(deaths, exposure, joined, 'age + g')).deviance,
      (SELECT (poisson_fit(deaths, exposure, cell, 'age + g')).deviance FROM cell)),
    1e-10),
  (trend_fit(year, age, deaths, exposure, joined, 'g')).vanguard,
  (gompertz_fit(age, age + 5, deaths > 50, joined, 'g')).converged
FROM joined;

-- Labels have one spelling, whatever the settings.
CREATE TEMP TABLE dated AS
SELECT deaths, exposure, date '2001-02-03' + age AS day,
  timestamptz '2001-02-03 23:00Z' + age * interval '1 hour' AS at,
  age / 3::float8 AS third
FROM cell;

CREATE TEMP VIEW labels AS
SELECT (group_schedules_agg(day, 0, deaths, exposure)).groups[1] AS day,
  (group_schedules_agg(at, 0, deaths, exposure)).groups[1] AS at,
  (group_schedules_agg(third, 0, deaths, exposure)).groups[1] AS third
FROM dated;

SET DateStyle = 'German';
SET TimeZone = 'Asia/Tokyo';
SET extra_float_digits = -5;
SELECT * FROM labels;

WITH fit AS (SELECT poisson_fit(deaths, exposure, dated, 'factor(at) + factor(day)') AS model FROM dated)
SELECT verify('a row''s own timestamp finds its category',
  miss(sum(exposure * (predict(model, to_jsonb(dated), 1)).value), sum(deaths)), 1e-8)
FROM fit, dated;

RESET DateStyle;
RESET TimeZone;
RESET extra_float_digits;
SELECT * FROM labels;

-- Equal standards, of which one is compressed.
CREATE TEMP TABLE packed (standard age_standard);
INSERT INTO packed SELECT standard_agg(quarter / 4.0, 1) FROM generate_series(0, 400) AS quarter;

WITH standards AS (
  SELECT standard FROM packed
  UNION ALL
  SELECT standard_agg(quarter / 4.0, 1) FROM generate_series(0, 400) AS quarter)
SELECT verify('a compressed standard is the same one', gap((sdr(quarter / 4.0, 1, 100, standard)).value, 1000), 1e-9),
  (SELECT pg_column_compression(standard) IS NOT NULL FROM packed) AS is_compressed
FROM standards, generate_series(0, 400) AS quarter;

-- No function costs so much that a few unanalysed rows start the compiler.
CREATE TEMP TABLE unanalysed AS
SELECT n % 2 AS g, 10.0 + n AS observed, 15.0 AS expected FROM generate_series(1, 10) AS n;

SELECT verify('a small plan stays below jit_above_cost',
  (plan_of('SELECT excess_fraction_mc(observed, expected) FROM unanalysed GROUP BY g')::json
    #>> '{0,Plan,Total Cost}')::float8 < 100000);

-- Timestamps, and 0 and 1 for died.
SELECT verify('spells take timestamps and numbers',
  lexis_agg(born::timestamp, (entered + time '12:00') AT TIME ZONE 'UTC', left_on::timestamp, died::int)
    = lexis_agg(born, entered, left_on, died)),
  verify('and so does a Gompertz fit',
    gompertz_fit(40, 41 + left_on - entered, died::int) = gompertz_fit(40, 41 + left_on - entered, died))
FROM (VALUES
  (date '1950-03-01', date '2000-01-01', date '2000-02-10', true),
  ('1940-07-09', '2001-05-05', '2001-05-30', false),
  ('1944-01-31', '2002-01-01', '2002-01-20', true)) AS spell(born, entered, left_on, died);

SELECT error_of($$SELECT lexis_agg(now(), now(), now(), 2)$$);

-- Powers give the fit of columns that hold them, even for calendar years.
WITH powered AS (
  SELECT *, age ^ 2 AS age2, year - 2000 AS t, (year - 2000) ^ 2 AS t2, (year - 2000) ^ 3 AS t3 FROM cell),
wanted AS (SELECT poisson_fit(deaths, exposure, powered, 'g + age + age2 + t + t2 + t3') AS model FROM powered),
found AS (
  SELECT terms, poisson_fit(deaths, exposure, cell, 'g + age + I(age^2) + year + ' || terms) AS fit
  FROM cell, unnest(ARRAY['year^2 + year^3', 'I((year - 2000)^2) + I((year - 2000)^3)']) AS terms
  GROUP BY terms)
SELECT verify(terms, miss((fit).deviance, (model).deviance) + gap((fit).residual_df, (model).residual_df), 1e-6)
FROM wanted, found
ORDER BY terms;
