-- The rows behind figures.gp, as files in the current folder.
\pset format unaligned
\pset tuples_only on
\pset fieldsep ' '

-- Men's standardized death rates.
WITH schedules AS (
  SELECT period, education, schedule_agg(age, deaths, exposure) AS schedule
  FROM counts
  WHERE sex = 'male'
  GROUP BY period, education)
SELECT period, education, value, lower, upper
FROM schedules, standardize(schedule, standard_population('ESP2013', from_age => 30))
ORDER BY education, period
\g rates.dat

-- Their ages at death, smoothed by Gompertz's law, and the PTV between the two curves.
WITH schedules AS (
  SELECT education, period_schedule(lexis_agg(born, entered, left_on, died), open_age => 100) AS schedule
  FROM register
  WHERE sex = 'male' AND education <> 'middle'
  GROUP BY education),
deaths AS (
  SELECT education, age, dx
  FROM schedules, life_table(law_fit(schedule, 'gompertz'), radix => 100))
SELECT age + 0.5, high.dx, low.dx, (SELECT ptv_agg(education, age, dx) FROM deaths)
FROM deaths AS high
JOIN deaths AS low USING (age)
WHERE (high.education, low.education) = ('high', 'low') AND age < 110
ORDER BY age
\g deaths.dat

-- The scenarios share their past, so it is drawn once.
WITH fit AS (
  SELECT trend_fit(period, age, deaths, exposure, counts, 'education') AS model
  FROM counts
  WHERE sex = 'male')
SELECT period, scenario, value
FROM fit,
  unnest('{continued,frozen_inequality,frozen_composition,frozen_both}'::text[]) AS scenario,
  project_indicators(model, '{2000,2005,2010,2015,2020,2025,2030,2035,2040}', scenario => scenario)
WHERE measure = 'sdr' AND (period >= 2015 OR scenario = 'continued')
ORDER BY scenario, period
\g scenarios.dat

-- The Danish industries, and whether each lies outside the funnel.
SELECT expected, observed / expected, (observed / expected NOT BETWEEN lower AND upper)::int,
  format('"%s"', regexp_replace(industry, '(,| and fish).*', ''))
FROM denmark, funnel_limits(expected, level => 0.998)
\g industries.dat

-- The funnel, at sizes evenly spaced on a log scale.
SELECT size, usual.lower, usual.upper, wide.lower, wide.upper
FROM generate_series(0, 100) AS step,
  power(10, 1 + step * 0.028) AS size,
  funnel_limits(size) AS usual,
  funnel_limits(size, level => 0.998) AS wide
\g funnel.dat

-- Small areas' life expectancies, from their own deaths alone and smoothed.
WITH places AS (
  SELECT area, deprivation, schedule_agg(age, deaths, exposure) AS schedule FROM areas GROUP BY area, deprivation),
fit AS (SELECT small_area_fit(area, schedule, places, 'deprivation') AS model FROM places)
SELECT deprivation, (life_expectancy(places.schedule)).value, (life_expectancy(smoothed.schedule)).value
FROM fit, smoothed_schedules(model) AS smoothed
JOIN places ON area::text = grp
\g areas.dat

-- A simulated map of 30 by 30 areas with a band of high risk, raw and smoothed.
WITH squares AS (
  SELECT area, area % 30 AS x, area / 30 AS y,
    ARRAY[CASE WHEN area % 30 > 0 THEN area - 1 END, area - 30] AS neighbours,
    poisson(10 * exp(0.3 * sin(area % 30 / 6.0 + area / 30 / 9.0)), area, 17) AS observed
  FROM generate_series(0, 899) AS area),
fit AS (SELECT spatial_fit(area, neighbours, observed, 10) AS model FROM squares)
SELECT x, y, observed / 10, value
FROM fit, relative_risks(model)
JOIN squares ON area::text = grp
\g map.dat

-- A simulated fall of 2.5% a year that stalls in 2011.
WITH yearly AS (
  SELECT year,
    poisson(6000 * exp(-0.025 * least(year - 1995, 16) - 0.003 * greatest(year - 2011, 0)), year, 16) AS deaths
  FROM generate_series(1995, 2019) AS year),
fit AS (SELECT joinpoint_fit(series_agg(year, deaths / 5, sqrt(deaths) / 5)) AS model FROM yearly)
SELECT period, observed, value, is_joinpoint::int FROM fit, fitted(model)
\g joinpoints.dat

-- The weeks of 2019 among the least educated.
WITH gathered AS (
  SELECT death_series_agg(age, week, 7, deaths, population) AS series FROM weekly WHERE education = 'low')
SELECT extract(week FROM start), observed, expected, lower, upper
FROM gathered, expected_deaths(series, '2019-01-07')
WHERE grp IS NULL
\g excess.dat
