\i test/plain.sql
\i test/map_simulation.sql

-- Short runs of the simulations behind the tables in doc/small_areas.md.
SELECT verify(shape, least(risks_held, expectancies_held) > 92
  AND relative_error < CASE shape WHEN 'no pattern' THEN 1.03 ELSE 0.87 END)
FROM pg_temp.map_study(3);

SELECT verify('the spread of areas that are ' || shape,
    max(abs(over_truth - 1)) FILTER (WHERE measure ~ 'bgsd|gini'), 0.1),
  min(with_status) FILTER (WHERE measure = 'interdecile_range') > 0 AS has_status
FROM pg_temp.spread_study('{skewed,a cluster}', '{22}', 2, false)
GROUP BY shape
ORDER BY shape;

SELECT verify('the spread of areas that are drawn with their neighbours', max(abs(over_truth - 1)), 0.12)
FROM pg_temp.spread_study('{smooth}', '{20}', 3, true);

CREATE TEMP TABLE place AS SELECT * FROM pg_temp.simulated_map('smooth', 10, 5000, 1);
CREATE TEMP TABLE usual AS
SELECT * FROM relative_risks((SELECT spatial_fit(area, neighbours, observed, expected) FROM place));

WITH both_ways AS (
  SELECT area, ARRAY(SELECT other.area::text FROM place AS other WHERE place.area = ANY (other.neighbours))
    || neighbours::text[] || neighbours::text[] || area::text AS neighbours, observed / 2 AS observed,
    expected / 2 AS expected
  FROM place, generate_series(1, 2))
SELECT verify('links in both directions, twice, to itself and as text, and areas in two rows',
  max(miss(found.upper, usual.upper)), 1e-8)
FROM usual
LEFT JOIN relative_risks((SELECT spatial_fit(area, neighbours, observed, expected) FROM both_ways)) AS found
  USING (grp);

-- A join with the links repeats each area's deaths. Links in rows of their own, with no deaths, repeat nothing.
CREATE TEMP VIEW link AS SELECT area, unnest(neighbours) AS neighbour FROM place;

SELECT status_codes((spatial_fit(area, ARRAY[neighbour], observed, expected)).status),
  status_codes((spatial_fit(area, ARRAY[neighbour], schedule)).status)
FROM place
JOIN link USING (area);

WITH apart AS (
  SELECT area, NULL::int[] AS neighbours, observed, expected FROM place
  UNION ALL
  SELECT area, ARRAY[neighbour], 0, 0 FROM link)
SELECT verify('links in rows of their own', max(miss(found.upper, usual.upper)), 1e-8), count(found.status)
FROM usual
LEFT JOIN relative_risks((SELECT spatial_fit(area, neighbours, observed, expected) FROM apart)) AS found USING (grp);

-- Under a flat prior for the intercept, the fitted deaths add up to the observed ones.
SELECT verify('the risks give the observed deaths',
  miss(sum(expected * value * exp((ln(upper / value) / 1.96) ^ 2 / 2)), sum(observed)), 0.002)
FROM usual
JOIN place ON grp = area::text;

-- With no links it is the model without neighbours.
WITH fits AS (
  SELECT spatial_fit(area, NULL::int[], schedule) AS islands, small_area_fit(area, schedule) AS plain FROM place)
SELECT verify('islands alone', max(gap(found.value, wanted.value) / wanted.se), 0.1), min(status_codes(a.status))
FROM fits, smoothed_schedules(islands) AS a
JOIN LATERAL smoothed_schedules(plain) AS b USING (grp),
  life_expectancy(a.schedule) AS found, life_expectancy(b.schedule) AS wanted;

-- The upper half of the map is cut off. Nobody lives in area 12, nor in a component of two; area 13 has no count.
WITH region AS (
  SELECT area, neighbours, CASE area WHEN 12 THEN 0 WHEN 13 THEN NULL ELSE observed END AS observed,
    expected * (area <> 12)::int AS expected
  FROM place
  WHERE area BETWEEN 10 AND 59
  UNION ALL
  VALUES (200, '{201}'::int[], 0::float8, 0::float8), (201, NULL, 0, 0), (202, NULL, 50, 40))
SELECT grp, lower < value AND value < upper AND upper < 3, status_codes(status)
FROM relative_risks((SELECT spatial_fit(area, neighbours, observed, expected) FROM region))
WHERE grp IN ('11', '12', '13', '200', '202');

-- Equal areas: the intervals must not collapse, and there is no clustering.
WITH fit AS (
  SELECT run, spatial_fit(area, neighbours, poisson(20, area, run), 20) AS model
  FROM pg_temp.grid(10), generate_series(1, 60) AS run
  GROUP BY run)
SELECT verify('equal areas', avg((1 BETWEEN lower AND upper)::int) > 0.95 AND min(upper / lower) > 1.1),
  verify('Moran''s test has its size', avg(((model).moran_p_value < 0.05)::int) < 0.15)
FROM fit, relative_risks(model);

-- Small areas have higher mortality, until their size is a term.
CREATE TEMP TABLE sized AS
SELECT area, neighbours, ln(size) AS log_size,
  schedule_agg(age, poisson(size * typical_rate(age) * (size / 100) ^ -0.15, 100 * area + age, 3), size) AS schedule
FROM pg_temp.grid(15), CAST(100 * exp(normal(area, 1)) AS float8) AS size, generate_series(40, 90, 10) AS age
GROUP BY area, neighbours, size;

SELECT terms, status_codes((small_area_fit(area, schedule, sized, terms)).status),
  status_codes((spatial_fit(area, neighbours, schedule, sized, terms)).status)
FROM sized, unnest(ARRAY['', 'log_size']) AS terms
GROUP BY terms
ORDER BY terms;

SELECT verify('the effect of a term', gap(estimate, -0.15) / se, 3)
FROM coefficients((SELECT spatial_fit(area, neighbours, schedule, sized, 'log_size') FROM sized))
WHERE term = 'log_size';

-- What cannot be fitted or read keeps its rows.
SELECT count(*), count(value), min(status)
FROM relative_risks((SELECT spatial_fit(area, neighbours, observed, expected) FROM place WHERE area < 3));
SELECT count(*), count(value), min(status)
FROM area_inequality((SELECT spatial_fit(area, neighbours, observed, expected) FROM place));
