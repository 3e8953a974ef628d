\i test/plain.sql

-- Routes to the same figure agree, on simulated populations of many shapes.
CREATE TEMP TABLE cell AS
SELECT run, half, exposure,
  CASE
    WHEN run % 3 = 0 OR age = 0 THEN age
    WHEN run % 3 = 1 THEN greatest(1, age / 5 * 5)
    ELSE greatest(5, (age + 5) / 10 * 10 - 5)
  END AS age,
  poisson(exposure * typical_rate(exact_age) * (0.6 + uniform(run, 1)),
    run * 1000 + half * 200 + exact_age, 2) AS deaths
FROM generate_series(1, 24) AS run, generate_series(1, 2) AS half, generate_series(0, 105) AS exact_age,
  least(exact_age, 85 + run % 3 * 5) AS age,
  round(20000 * (1 + uniform(run * 1000 + half * 200 + exact_age, 3)) * exp(-power(exact_age / 85.0, 6))) AS exposure;

CREATE TEMP TABLE whole AS
SELECT run, method, schedule_agg(age, deaths, exposure) AS counts
FROM cell, unnest('{chiang,constant_hazard}'::text[]) AS method
GROUP BY run, method;

CREATE TEMP TABLE band AS SELECT run, method, life_table.* FROM whole, life_table(counts, method => method);

-- Probabilities do not hold the open band's rate, so they give the closed bands only.
CREATE TEMP TABLE route AS
SELECT run, method, 'counts' AS kind, counts AS schedule FROM whole
UNION ALL
SELECT run, method, 'rates', rate_schedule_agg(age, mx) FROM band GROUP BY run, method
UNION ALL
SELECT run, method, 'probabilities', probability_schedule_agg(age, qx) FROM band GROUP BY run, method;

SELECT verify(format('a table from its own %s', kind),
  max(gap(again.qx, band.qx) + miss(again.lx, band.lx)
    + CASE kind WHEN 'rates' THEN miss(again.ex, band.ex) ELSE 0 END),
  1e-9)
FROM route
CROSS JOIN life_table(schedule, method => method) AS again
JOIN band USING (run, method, age)
WHERE kind <> 'counts'
GROUP BY kind
ORDER BY kind;

SELECT verify(format('%s cut at an age', kind),
  max(miss((life_expectancy(schedule, age, method => method)).value, ex)
    + miss((SELECT cut.ex FROM life_table(schedule, method => method, from_age => uncut.age) AS cut LIMIT 1), ex)
    + miss(lifespan.value, ex)),
  1e-9)
FROM route,
  life_table(schedule, method => method) AS uncut,
  lifespan_estimate(schedule, 'life_expectancy', age, method => method, simulations => 0) AS lifespan
WHERE age::int % 10 = 0
GROUP BY kind
ORDER BY kind;

SELECT verify('partial life expectancies add up',
  max(miss(young.value + lx / 100000 * ex, (life_expectancy(counts, method => method)).value)), 1e-9)
FROM whole JOIN band USING (run, method), life_expectancy(counts, 0, 60, method => method) AS young
WHERE age = 60;

-- The halves open at different ages.
WITH stored AS (
  SELECT run, half,
    schedule_agg(least(age, 75 + 10 * half), deaths, exposure) AS schedule,
    surface_agg(2000, least(age, 75 + 10 * half), deaths, exposure) AS surface
  FROM cell
  GROUP BY run, half),
added AS (
  SELECT run, schedule_agg(schedule) AS of_schedules, period_schedule(surface_agg(surface)) AS of_surfaces
  FROM stored
  GROUP BY run)
SELECT verify('stored values add up as their rows do',
  max(miss((life_expectancy(of_schedules)).value, wanted.value)
    + miss((life_expectancy(of_surfaces)).value, wanted.value)),
  1e-12)
FROM added JOIN whole USING (run), life_expectancy(counts, open_age => 85) AS wanted;

WITH direct AS (
  SELECT run, sdr(age, deaths, exposure, standard_population('Segi', open_age => 80)) AS rate,
    surface_agg(2000, age, deaths, exposure) AS surface
  FROM cell
  WHERE run % 3 < 2
  GROUP BY run)
SELECT verify('a rate from rows, from a schedule and in the table of indicators',
  max(miss((standardize(counts, standard)).upper, (rate).upper) + miss(listed.upper, (rate).upper)), 1e-12)
FROM direct
JOIN whole USING (run)
CROSS JOIN (SELECT standard_population('Segi', open_age => 80) AS standard) AS world
CROSS JOIN mortality_indicators(surface, standard, simulations => 0) AS listed
WHERE indicator = 'sdr';

-- Lifespan variation, with its standard error, gives a slope index with limits.
WITH spread AS (
  SELECT group_indicator_agg(run, lifespan_estimate(counts, 'sd', simulations => 200), 1, run) AS indicator,
    12 * covar_pop((lifespan_estimate(counts, 'sd', simulations => 0)).value, (run - 0.5) / 24) / (1 - 1 / 24.0 ^ 2)
      AS slope
  FROM whole
  WHERE method = 'chiang')
SELECT verify('the slope index of lifespan variation',
  gap(abs(value), abs(slope)) < 1e-9 AND lower < value AND value < upper)
FROM spread, inequality(indicator)
WHERE measure = 'sii';
