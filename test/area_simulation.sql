-- Simulated small areas with known truth. Each area's log rates depart from a national pattern by a level, of which a
-- deprivation score explains half, by a tilt over age, and by a little that is not smooth. In odd runs the level's
-- effect narrows with age.
CREATE TEMP TABLE area_band AS
SELECT age::float8, lead(age::float8) OVER (ORDER BY age) - age AS width
FROM unnest(ARRAY[0, 1] || ARRAY(SELECT generate_series(5, 90, 5))) AS age;

-- Patterns 1 to 3 are low mortality in an old population, a middle one, and high mortality in a young one.
CREATE FUNCTION pg_temp.simulated_areas(areas int, size float8, pattern int, spread float8, run int)
  RETURNS TABLE (area int, score float8, age float8, rate float8, deaths float8, exposure float8) LANGUAGE sql AS $$
  WITH band AS (
    SELECT age, middle,
      (pattern - 1) * (0.03 * exp(-2 * age) + 0.001) + pattern * 0.8 * typical_rate(middle) AS national,
      people / sum(people) OVER () AS share
    FROM area_band,
      coalesce(age + width / 2, age + 4) AS middle,
      LATERAL (
        SELECT coalesce(width, 6) * exp(-power(middle / 85, 8) - 0.01 * (pattern - 1) * middle)) AS alive(people)),
  place AS (
    SELECT area, normal(area, 10 * run + 1) AS score, normal(area, 10 * run + 2) AS own,
      normal(area, 10 * run + 3) AS tilt,
      size * (0.6 + 0.8 * uniform(area, 10 * run + 4)) AS people
    FROM generate_series(1, areas) AS area),
  cell AS (
    SELECT area, score, age, people * share AS exposure, area * 100 + age::int AS n,
      national,
      0.7 * (score + own) * (1 + run % 2 * (0.2 - 0.7 * (middle / 90) ^ 2))
        + 0.3 * tilt * (middle - 60) / 40 AS departure
    FROM place, band)
  SELECT area, score, age, rate, poisson(rate * exposure, n, 10 * run + 6), exposure
  FROM cell, LATERAL (SELECT national * exp(spread * (departure + 0.1 * normal(n, 10 * run + 5)))) AS truth(rate)
$$;

CREATE TEMP TABLE area_result (
  size float8, pattern int, spread float8, run int, terms text, area int, score float8, weight float8,
  truth float8, chiang float8, smoothed interval_estimate, true_rate float8, rate interval_estimate);

CREATE TEMP TABLE spread_result (
  size float8, pattern int, spread float8, run int, terms text, indicator text, measure text,
  truth float8, value float8, lower float8, upper float8);

-- Fits one set of areas with and without the score, and adds to the two tables.
CREATE PROCEDURE pg_temp.try_areas(areas int, size float8, pattern int, spread float8, run int) LANGUAGE sql AS $$
  WITH place AS (
    SELECT area, score, sum(exposure) AS weight, schedule_agg(age, deaths, exposure) AS counts,
      (life_expectancy(rate_schedule_agg(age, rate))).value AS expectancy,
      (standardize(rate_schedule_agg(age, rate), 'ESP2013')).value AS sdr
    FROM pg_temp.simulated_areas(areas, size, pattern, spread, run)
    GROUP BY area, score),
  fit AS (
    SELECT terms, small_area_fit(area, counts, place, terms) AS model
    FROM place, unnest(ARRAY['', 'score']) AS terms
    GROUP BY terms),
  by_area AS (
    INSERT INTO area_result
    SELECT size, pattern, spread, run, terms, area, score, weight, expectancy, (life_expectancy(counts)).value,
      life_expectancy(schedule), sdr, standardize(schedule, 'ESP2013')
    FROM fit CROSS JOIN smoothed_schedules(model) JOIN place ON area = grp::int),
  truth AS (
    SELECT indicator, gini_agg(value, weight) AS gini,
      sqrt(abs(sum(weight * value ^ 2) / sum(weight) - (sum(weight * value) / sum(weight)) ^ 2)) AS bgsd
    FROM place, LATERAL (VALUES ('sdr', sdr), ('life_expectancy', expectancy)) AS figure(indicator, value)
    GROUP BY indicator)
  INSERT INTO spread_result
  SELECT size, pattern, spread, run, terms, indicator, measure, CASE measure WHEN 'gini' THEN gini ELSE bgsd END,
    value, lower, upper
  FROM fit CROSS JOIN area_inequality(model, seed => run, simulations => 200) JOIN truth USING (indicator)
  WHERE measure IN ('gini', 'bgsd')
$$;

CREATE TEMP VIEW area_summary AS
SELECT size, terms,
  sqrt(avg((chiang - truth) ^ 2)) AS chiang_error,
  sqrt(avg(gap((smoothed).value, truth) ^ 2)) AS error,
  100 * avg((truth BETWEEN (smoothed).lower AND (smoothed).upper)::int) AS coverage,
  100 * avg((truth BETWEEN (smoothed).lower AND (smoothed).upper)::int) FILTER (WHERE score > 1.2816) AS worst_tenth,
  100 * avg((true_rate BETWEEN (rate).lower AND (rate).upper)::int) AS rate_coverage
FROM area_result
WHERE spread > 0
GROUP BY size, terms;
