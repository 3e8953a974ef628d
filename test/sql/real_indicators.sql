\i test/plain.sql
WITH rates AS (
  SELECT year, sex, decile, sum(population) AS exposure, sdr(age, deaths, population, standard_population('ESP2013', to_age => 75)) AS rate
  FROM england GROUP BY year, sex, decile),
result AS (SELECT *, gini_agg((rate).value, exposure) OVER w AS gini, aid_agg((rate).value, exposure) OVER w AS aid FROM rates WINDOW w AS (PARTITION BY year, sex))
SELECT verify('England: rates, limits, Gini and AID for each year and sex', count(*) = 320 AND bool_and(coalesce((rate).status IS NULL AND (rate).lower < (rate).value AND (rate).value < (rate).upper
  AND gini BETWEEN 0.1 AND 0.25 AND miss(aid, (SELECT sum(abs((a.rate).value - (b.rate).value) * a.exposure * b.exposure) / 2 / sum(a.exposure * b.exposure)
                                               FROM rates AS a JOIN rates AS b USING (year, sex) WHERE (year, sex) = (r.year, r.sex))) < 1e-12, false))) FROM result AS r;
SELECT verify('US: life expectancy by ethnicity, and the PTV', count(*) = 22 AND bool_and(coalesce(groups = 3 AND least_e0 > 65 AND ptv BETWEEN 0.05 AND 0.2, false)))
FROM (SELECT count(*) FILTER (WHERE age = 0) AS groups, min(ex) FILTER (WHERE age = 0) AS least_e0, ptv_agg(ethnicity, age, dx) AS ptv
      FROM (SELECT year, sex, ethnicity, schedule_agg(age, deaths, population) AS s FROM us GROUP BY 1, 2, 3) AS g, life_table(s, sex) GROUP BY year, sex) AS x;

CREATE TEMP TABLE deciles AS
SELECT sex, decile, standardize(s, standard_population('ESP2013', to_age => 75)) AS gamma, standardize(s, standard_population('ESP2013', to_age => 75), method => 'dobson') AS dobson, exposure
FROM (SELECT sex, decile, schedule_agg(age, deaths, population) AS s, sum(population) AS exposure FROM england WHERE year >= 2014 GROUP BY 1, 2) AS g;
SELECT verify('rates and limits match PHEindicatormethods and epitools', max(greatest(miss((gamma).value, sdr), miss((gamma).lower, gamma_lower), miss((gamma).upper, gamma_upper),
              miss((dobson).lower, dobson_lower), miss((dobson).upper, dobson_upper))), 1e-9) FROM reference.sdr LEFT JOIN deciles USING (sex, decile);
CREATE TEMP TABLE compared AS
SELECT r.*, m.value * scale AS value, m.lower AS our_lower, m.upper AS our_upper
FROM reference.inequality AS r
LEFT JOIN (VALUES ('covar', 'cov', 100), ('idisu', 'idisu', 100), ('idisw', 'idisw', 100), ('mld', 'mld', 1000), ('ti', 'theil', 1000), ('paf', 'paf', -100), ('parisk', 'par', -1), ('rii', 'rii_ratio', 1),
                  ('aci', 'aci', 1), ('rci', 'rci', 1), ('bgv', 'bgv', 1), ('bgsd', 'bgsd', 1), ('mdmu', 'mdmu', 1), ('mdmw', 'mdmw', 1), ('sii', 'sii', 1)) AS n(measure, ours, scale) USING (measure)
LEFT JOIN (SELECT sex, m.* FROM (SELECT sex, group_indicator_agg(decile, gamma, exposure, decile) AS i FROM deciles GROUP BY sex) AS g, inequality(i, simulations => 20000) AS m) AS m ON (m.sex, m.measure) = (r.sex, ours);
SELECT verify('measures match healthequal and PHEindicatormethods', max(miss(value, estimate)), 1e-8) FROM compared;
SELECT verify('and their simulated limits', max(greatest(gap(our_lower, lower), gap(our_upper, upper)) / (upper - lower)), 0.02) FROM compared WHERE lower IS NOT NULL;

SELECT verify('abridged life tables match PHEindicatormethods', max(greatest(miss(t.ex, r.ex), miss(ex_lower, lower), miss(ex_upper, upper))), 1e-9)
FROM reference.abridged AS r LEFT JOIN
     (SELECT sex, ethnicity, t.* FROM (SELECT sex, ethnicity, schedule_agg(CASE WHEN age < 5 THEN least(age, 1) ELSE least(90, age / 5 * 5) END, deaths, population) AS s
                                       FROM us WHERE year = 2019 GROUP BY 1, 2) AS g, life_table(s, a0 => 0.1) AS t) AS t USING (sex, ethnicity, age);
-- Their limits are percentiles of 500 draws, and their standard deviation puts all deaths at x + 0.5.
SELECT verify('life expectancy matches Aburto et al.', max(miss(e.value, e0)), 1e-9), verify('their limits', max(greatest(gap(e.lower, r.lower), gap(e.upper, r.upper)) / e.se), 0.5),
       verify('their standard deviation, by their formula', max(miss((SELECT sqrt(sum(dx * (age + 0.5 - e.value) ^ 2)) FROM life_table(s, method => 'constant_hazard', radix => 1)), sd0)), 1e-9)
FROM reference.published AS r LEFT JOIN (SELECT year, sex, ethnicity, schedule_agg(age, deaths, population) AS s FROM us GROUP BY 1, 2, 3) AS g USING (year, sex, ethnicity),
     life_expectancy(s, method => 'constant_hazard') AS e;

SELECT verify('every HMD table is sound: ' || method || ', ' || closure, count(DISTINCT (country, sex, year)) = 492 AND bool_and(coalesce(qx BETWEEN 0 AND 1 AND lx > 0 AND dx >= 0 AND ex BETWEEN 0 AND 90
              AND ex BETWEEN ex_lower AND ex_upper AND ex_upper < 'Infinity' AND (age > 0 OR ex > 55), false)))
FROM (SELECT country, sex, year, schedule_agg(age, deaths, exposure) AS s FROM hmd GROUP BY 1, 2, 3) AS g,
     (VALUES ('chiang', 'constant'), ('constant_hazard', 'constant'), ('chiang', 'kannisto')) AS o(method, closure), life_table(s, sex, method, closure => closure)
GROUP BY method, closure ORDER BY method, closure;

WITH side AS (SELECT year, sex, ethnicity, group_schedules_agg(cause, age, deaths, population) AS s, (life_expectancy(schedule_agg(age, deaths, population / 8))).value AS e0 FROM us_causes WHERE year >= 2019 GROUP BY 1, 2, 3)
SELECT verify('causes sum to the fall from 2019 to 2020', max(gap((SELECT sum(contribution) FROM decompose_causes(a.s, b.s)), b.e0 - a.e0)), 1e-10)
FROM side AS a JOIN side AS b USING (sex, ethnicity) WHERE a.year = 2019 AND b.year = 2020;
