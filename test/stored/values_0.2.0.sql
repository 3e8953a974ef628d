-- Adds a value of every type that 0.2.0 brought to the row of values_0.1.0.sql.
ALTER TABLE stored
  ADD population mortality_counts,
  ADD prevalence prevalence_schedule,
  ADD areas small_area_model,
  ADD series indicator_series,
  ADD joinpoints joinpoint_model,
  ADD weeks mortality_series,
  ADD tabulation cross_tabulation;

UPDATE stored
SET population = (
    SELECT counts_agg(period, age, 9000 + age)
    FROM generate_series(2000, 2002) AS period, generate_series(50, 90, 10) AS age),
  prevalence = (SELECT prevalence_agg(age, age / 200.0, 80) FROM generate_series(50, 90, 10) AS age),
  areas = (
    WITH place AS (
      SELECT area,
        schedule_agg(age, poisson((900 + 20 * area) * typical_rate(age), area * 1000 + age, 2), 1000) AS schedule
      FROM generate_series(1, 30) AS area, generate_series(0, 90, 10) AS age
      GROUP BY area)
    SELECT small_area_fit(area, place.schedule) FROM place),
  series = (SELECT series_agg(2000 + n, 50 + abs(n - 8) + uniform(n, 3), 0.5) FROM generate_series(1, 16) AS n),
  weeks = (
    SELECT death_series_agg(age, date '2015-01-05' + 7 * n, 7, poisson(age, n, age), 1000)
    FROM generate_series(0, 230) AS n, generate_series(40, 80, 40) AS age),
  tabulation = (SELECT tabulate_agg(ARRAY[n / 3, n % 3]::text[], 2 * n + 1) FROM generate_series(0, 8) AS n);

UPDATE stored SET joinpoints = joinpoint_fit(series);
