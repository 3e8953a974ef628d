\i test/plain.sql

-- England's deciles, each thinned at random into 40 populations of about 15,000 person-years, by single years of age.
CREATE TEMP TABLE decile AS
SELECT decile, age, deaths, population FROM england WHERE (year, sex) = (2015, 'male');

CREATE TEMP TABLE place AS
WITH thinned AS (
  SELECT decile * 100 + copy AS area, decile, age, 0.006 * population AS exposure,
    poisson(0.006 * deaths, (decile * 100 + copy) * 100 + age, 1) AS deaths
  FROM decile, generate_series(1, 40) AS copy)
SELECT area, decile, schedule_agg(numrange(age, age + 1), deaths, exposure) AS schedule
FROM thinned
GROUP BY area, decile;

CREATE TEMP TABLE known AS
SELECT decile, standard, sum(population) AS weight, (sdr(age, deaths, population, standard)).value AS truth
FROM decile, (SELECT standard_population('ESP2013', to_age => 75) AS standard) AS european
GROUP BY decile, standard;

CREATE TEMP TABLE fit AS
SELECT terms, small_area_fit(area, schedule, place, terms) AS model
FROM place, unnest(ARRAY['', 'decile + decile^2']) AS terms
GROUP BY terms;

SELECT terms,
  round(sqrt(avg((raw.value - truth) ^ 2))) AS raw_error,
  round(sqrt(avg((shrunk.value - truth) ^ 2))) AS error,
  verify('limits cover the deciles'' rates', avg((truth BETWEEN shrunk.lower AND shrunk.upper)::int) > 0.9)
FROM fit
CROSS JOIN smoothed_schedules(model) AS smoothed
JOIN place ON area = grp::int
JOIN known USING (decile)
CROSS JOIN standardize(place.schedule, standard) AS raw
CROSS JOIN standardize(smoothed.schedule, standard) AS shrunk
GROUP BY terms
ORDER BY terms;

SELECT verify('the Gini is that of the deciles', miss(value, (SELECT gini_agg(truth, weight) FROM known)), 0.08)
FROM fit, area_inequality(model)
WHERE (indicator, measure) = ('sdr', 'gini');
