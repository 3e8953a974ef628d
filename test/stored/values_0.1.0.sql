-- One row with a value of every type that 0.1.0 brought, from simulated cells. Needs helpers.sql.
-- Each release keeps a copy of this row, so the columns keep their order.
CREATE TABLE stored AS
WITH cell AS (
  SELECT g, period, age,
    poisson(9000 * g * typical_rate(age) * exp(0.01 * (2000 - period)), period * 1000 + age + g, 1) AS deaths,
    9000.0::float8 AS exposure
  FROM generate_series(1, 2) AS g, generate_series(2000, 2030, 10) AS period, generate_series(50, 90, 10) AS age),
gathered AS (
  SELECT schedule_agg(age, deaths, exposure) AS schedule,
    group_schedules_agg(g, age, deaths, exposure) AS schedules,
    surface_agg(period, age, deaths, exposure) AS surface,
    group_surfaces_agg(g, period, age, deaths, exposure) AS surfaces,
    poisson_fit(deaths, exposure, cell, 'age + factor(g)') AS poisson,
    trend_fit(period, age, deaths, exposure, cell, 'factor(g)') AS trend,
    gompertz_fit(age, age + 9, deaths > 100, cell, 'factor(g)') AS gompertz
  FROM cell)
SELECT gathered.*,
  law_fit(schedule, 'gompertz') AS law,
  surface_fit(surface, 'apc') AS apc,
  smr(10, 5) AS estimate,
  standard_population('Segi', 50) AS standard,
  (SELECT group_indicator_agg(g, smr(10 * g, 5), 1, g) FROM generate_series(1, 3) AS g) AS indicator
FROM gathered;
