-- How the baselines hold on real weeks of many countries. It needs the table weekly_deaths, with the columns
-- country, age, start, deaths and population. Countries are dealt alternately into two halves by their names.
CREATE TEMP TABLE country AS
SELECT country,
  CASE row_number() OVER (ORDER BY country COLLATE "C") % 2 WHEN 1 THEN 'chosen on' ELSE 'held out' END AS half,
  min(start) AS first_day, max(start) + 7 AS last_day, death_series_agg(age, start, 7, deaths, population) AS series
FROM weekly_deaths
GROUP BY country;

-- Calendar years before the pandemic, with six years of data before them.
CREATE TEMP VIEW span AS
SELECT country.*, years, make_date(year, 1, 1) AS from_date, make_date(year + years, 1, 1) AS to_date
FROM country, unnest('{1,3}'::int[]) AS years, generate_series(2000, 2020 - years) AS year
WHERE make_date(year - 6, 1, 15) > first_day;

SELECT half, method, years, count(DISTINCT country) AS countries, count(*) AS spans,
  round(100 * avg((0 BETWEEN lower AND upper)::int), 1) AS held_zero,
  round(avg(50 * (upper - lower) / expected)::numeric, 1) AS margin_in_per_cent,
  round(100 * avg(('shock_in_baseline' = ANY (status_codes(status)))::int), 1) AS shock,
  round(100 * avg(('population_step' = ANY (status_codes(status)))::int), 1) AS population_step
FROM span, unnest('{harmonic,ons,average}'::text[]) AS method, excess_deaths(series, from_date, to_date, method)
WHERE grp IS NULL AND (method <> 'ons' OR extract(year FROM from_date) % 3 = 0)
GROUP BY half, method, years
ORDER BY half, method, years;

WITH week AS (
  SELECT half, extract(quarter FROM start) AS quarter, observed BETWEEN lower AND upper AS is_held
  FROM span, expected_deaths(series, from_date, to_date)
  WHERE years = 1 AND grp IS NULL AND observed IS NOT NULL)
SELECT half, quarter, count(*) AS weeks, round(100 * avg(is_held::int), 1) AS held
FROM week
GROUP BY half, quarter
ORDER BY half, quarter;

SELECT half, count(*) AS with_over_9_per_cent_in_2020,
  count(*) FILTER (WHERE 'shock_in_baseline' = ANY (status_codes(later.status))) AS with_a_status_in_2021
FROM country, excess_deaths(series, '2020-01-01', '2021-01-01') AS pandemic,
  excess_deaths(series, '2021-01-01') AS later
WHERE pandemic.grp IS NULL AND later.grp IS NULL AND pandemic.p_score > 9 AND last_day > '2021-01-15'
GROUP BY half
ORDER BY half;

-- Each series is cut off at weeks that are complete, and then loses 10% and 25% of its last two.
WITH cut AS (
  SELECT half, last_week, is_late, death_series_agg(age, start, 7,
    deaths * CASE WHEN is_late THEN least(1, 0.75 + 0.15 * (last_week - start) / 7) ELSE 1 END, population) AS series
  FROM country
  JOIN weekly_deaths USING (country),
    generate_series(0, 12) AS n, CAST(date '2020-01-06' + 28 * n AS date) AS last_week,
    unnest('{false,true}'::boolean[]) AS is_late
  WHERE start BETWEEN '2015-01-01' AND last_week AND last_week < last_day
  GROUP BY half, country, last_week, is_late)
SELECT half, is_late, count(*) AS ends_in_2020,
  round(100 * avg(('incomplete_period' = ANY (status_codes(status)))::int), 1) AS look_incomplete
FROM cut, excess_deaths(series, '2020-01-06')
WHERE grp IS NULL
GROUP BY half, is_late
ORDER BY half, is_late;
