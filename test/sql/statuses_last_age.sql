\i test/plain.sql

-- Whether the last age is open is decided once. The same simulated tables go down every route, which must agree.
CREATE TABLE stationary AS
WITH rates AS (SELECT age, typical_rate(age) AS rate FROM generate_series(0, 110) AS age)
SELECT age, rate, exp(rate / 2 - sum(rate) OVER (ORDER BY age)) AS alive FROM rates;

CREATE TABLE shape (name text, truth text, births float8, last_age int, width int, is_cut boolean, has_ranges boolean);
INSERT INTO shape VALUES
  ('single years, open at 90', 'open', 100000, 90, 1, false, false),
  ('single years, open at 85', 'open', 100000, 85, 1, false, false),
  ('single years, cut after 89', 'closed', 100000, 89, 1, true, false),
  ('single years, cut after 100', 'open', 100000, 100, 1, true, false),
  ('single years, open at 75', 'unknown', 100000, 75, 1, false, false),
  ('five years, open at 85', 'open', 100000, 85, 5, false, false),
  ('five years, open at 80', 'unknown', 100000, 80, 5, false, false),
  ('ranges, open at 80', 'open', 100000, 80, 5, false, true),
  ('ranges, cut after 89', 'closed', 100000, 89, 1, true, true),
  ('ranges up to the oldest survivor', 'open', 100, 99, 1, true, true);

CREATE TABLE cell AS
SELECT name, has_ranges, grp, year, start,
  numrange(start, CASE WHEN is_cut OR start < last_age THEN start + width END) AS band,
  sum(exposure * rate * (1 + grp / 10.0) * exp(-0.01 * year + 0.01 * uniform(year, start))) AS deaths,
  sum(exposure) AS exposure
FROM shape, stationary, generate_series(1, 5) AS grp, generate_series(1, 16) AS year,
  LATERAL (SELECT least(last_age, age / width * width), births * alive * (1 + grp / 90.0 + year / 70.0))
    AS c(start, exposure)
WHERE age <= last_age OR NOT is_cut
GROUP BY name, has_ranges, grp, year, start, band;

CREATE TABLE gathered (
  name text, schedule mortality_schedule, schedules group_schedules, surface mortality_surface,
  surfaces group_surfaces, trend trend_model, paired mortality_surface);

SELECT format($$
    INSERT INTO gathered
    SELECT name,
      schedule_agg(%1$s, deaths, exposure) FILTER (WHERE grp = 1 AND year = 16),
      group_schedules_agg(grp, %1$s, deaths, exposure) FILTER (WHERE year = 16),
      surface_agg(year, %1$s, deaths, exposure) FILTER (WHERE grp = 1),
      group_surfaces_agg(grp, year, %1$s, deaths, exposure),
      trend_fit(year, %1$s, deaths, exposure, cell, 'factor(grp)') FILTER (WHERE year > 13),
      pair_counts(counts_agg(year, %1$s, deaths) FILTER (WHERE grp = 1),
        counts_agg(year, %1$s, exposure) FILTER (WHERE grp = 1), 'mean')
    FROM cell
    WHERE has_ranges = %2$L
    GROUP BY name$$, age, has_ranges)
FROM (VALUES ('band', true), ('start', false)) AS given(age, has_ranges) \gexec

CREATE TABLE result AS
SELECT name, route, status_codes(status) AS codes
FROM gathered, LATERAL (
  SELECT 'life_expectancy', (life_expectancy(schedule)).status
  UNION ALL SELECT 'life_table', min(status) FROM life_table(schedule)
  UNION ALL SELECT 'lifespan_estimate', (lifespan_estimate(schedule, 'sd', simulations => 0)).status
  UNION ALL SELECT 'standardize', (standardize(schedule, 'ESP2013')).status
  UNION ALL SELECT 'period_schedule', (life_expectancy(period_schedule(surface, 16))).status
  UNION ALL SELECT 'pair_counts', (life_expectancy(period_schedule(paired, 16))).status
  UNION ALL SELECT 'gathered again', (life_expectancy(schedule_agg(again))).status FROM (SELECT schedule) AS s(again)
  UNION ALL SELECT 'ptv_by_age', min(status) FROM ptv_by_age(schedules)
  UNION ALL SELECT 'mortality_indicators', status FROM mortality_indicators(surface)
    WHERE indicator = 'life_expectancy' AND period = 16
  UNION ALL SELECT 'mortality_indicators of groups', status FROM mortality_indicators(surfaces, first_period => 16,
    simulations => 0) WHERE indicator = 'life_expectancy' AND measure = 'level'
  UNION ALL SELECT 'combined_forecast', status FROM combined_forecast(surface, 1, simulations => 0)
    WHERE measure = 'life_expectancy'
  UNION ALL SELECT 'forecast_indicators', status FROM forecast_indicators(surface_fit(surface), 1, simulations => 0)
    WHERE measure = 'life_expectancy'
  UNION ALL SELECT 'project_indicators', status FROM project_indicators(trend, '{17}')
    WHERE measure = 'life_expectancy') AS routes(route, status);

SELECT verify('every route was tried on every table', count(DISTINCT (name, route)) = 130) FROM result;

SELECT DISTINCT format('FAILED: %s takes "%s" as %s: %s', route, name, decision, codes)
FROM result
JOIN shape USING (name), LATERAL (
  SELECT CASE
    WHEN codes && '{last_age_unknown}' THEN 'unknown'
    WHEN codes && '{last_ages_missing,not_whole_life}' THEN 'closed'
    WHEN status_severity(format('[%s]', codes[1])) = 'invalid' THEN 'a failure'
    ELSE 'open'
  END) AS d(decision)
WHERE decision <> truth
ORDER BY 1;

-- A cut just above an open band leaves it open, and to_age cannot close a band that holds many years.
SELECT name, status_codes((life_expectancy(schedule, to_age => 86)).status),
  status_codes((life_expectancy(period_schedule(cut_surface(surface, to_age => 86), 16), to_age => 86)).status)
FROM gathered
WHERE name LIKE '%open at 85'
ORDER BY name;

-- Deaths above a population that was cut have no exposure, and are not set against its last age.
SELECT status_codes((life_expectancy(period_schedule(pair_counts(
  counts_agg(year, start, deaths) FILTER (WHERE name = 'single years, cut after 100'),
  counts_agg(year, start, exposure) FILTER (WHERE name = 'single years, cut after 89'), 'mean')))).status)
FROM cell
WHERE grp = 1 AND year = 1;

-- The oldest survivors close the table near the truth, which is the sum of those alive.
SELECT verify('life expectancy up to the oldest survivor',
  gap((life_expectancy(schedule_agg(numrange(age, age + 1), 100 * alive * rate, 100 * alive))).value,
    (SELECT sum(alive) FROM stationary)), 0.05)
FROM stationary
WHERE age < 100;
