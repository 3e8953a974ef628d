\i test/plain.sql

-- Random populations. A version splits each row in two, multiplies the counts by 16, or makes the groups equal.
CREATE TEMP TABLE cell AS
WITH population AS (
  SELECT run, g, period, age,
    ((run * 10 + g) * 10000 + period) * 100 + age AS n,
    typical_rate(age) * exp(0.01 * (2000 - period)) AS rate,
    1 + g * uniform(run, 1) AS risk,
    3000 * (1 + uniform(run * 100 + age, 3)) * (1 + uniform(run * 10 + g, 4)) AS size
  FROM generate_series(1, 6) AS run,
    generate_series(1, 3) AS g,
    generate_series(2000, 2040, 10) AS period,
    generate_series(30, 90, 10) AS age),
versions (version, scale) AS (VALUES ('plain', 1), ('split', 0.3), ('split', 0.7), ('scaled', 16), ('equal', 1))
SELECT run, version, g, period, age,
  scale * CASE version WHEN 'equal' THEN size * rate ELSE 1 + poisson(size * rate * risk, n, 2) END AS deaths,
  scale * size AS exposure
FROM population, versions;

CREATE TEMP TABLE gathered AS
WITH group_rate AS (
  SELECT run, version, g,
    sdr(age, deaths, exposure, standard_population('ESP2013', 30)) AS rate,
    sum(exposure) AS size
  FROM cell
  GROUP BY run, version, g),
from_rates AS (
  SELECT run, version, group_indicator_agg(g, rate, size, g) AS indicator
  FROM group_rate
  GROUP BY run, version),
from_cells AS (
  SELECT run, version,
    schedule_agg(age, deaths, exposure) AS total,
    schedule_agg(age, deaths, exposure) FILTER (WHERE g = 1) AS first,
    group_schedules_agg(g, age, deaths, exposure) AS groups,
    surface_agg(period, age, deaths, exposure) AS surface,
    surface_agg(period, age, deaths, exposure) FILTER (WHERE g = 1) AS first_surface,
    poisson_fit(deaths, exposure, cell, 'factor(age) + factor(g)') AS poisson,
    trend_fit(period, age, deaths, exposure, cell, 'factor(g)') AS trend
  FROM cell
  GROUP BY run, version)
SELECT * FROM from_cells JOIN from_rates USING (run, version);

-- noise says whether the limits come from the counts' noise alone; at_equality is the value for equal groups.
CREATE TEMP TABLE found AS
SELECT run, version, result.*
FROM gathered, LATERAL (
  SELECT 'standardize ' || method, value, lower, upper, true, NULL::float8
  FROM unnest('{gamma,tiwari,dobson,normal}'::text[]) AS method,
    standardize(total, standard_population('ESP2013', 30), method => method)
  UNION ALL
  SELECT 'smr ' || method, value, lower, upper, true, 1
  FROM unnest('{exact,byar,log}'::text[]) AS method, smr(first, total, method => method)
  UNION ALL
  SELECT 'life_table ' || age, ex, ex_lower, ex_upper, true, NULL
  FROM life_table(total, method => 'constant_hazard')
  UNION ALL
  SELECT 'inequality ' || measure, value, lower, upper, true, (measure IN ('ratio', 'rii_ratio'))::int
  FROM inequality(indicator, simulations => 200)
  UNION ALL
  SELECT 'distribution ' || measure, value, lower, upper, true,
    CASE WHEN measure = 'outsurvival' THEN 0.5 WHEN measure NOT IN ('idmi', 'life_expectancy') THEN 0 END
  FROM distribution_inequality(groups, method => 'constant_hazard', simulations => 100)
  WHERE measure <> 'ptv_chance'
  UNION ALL
  SELECT 'variation ' || measure, value, lower, upper, true, NULL
  FROM lifespan_variation(total, simulations => 100)
  UNION ALL
  SELECT 'split ' || measure, value, lower, upper, true, CASE WHEN measure LIKE '%between' THEN 0 END
  FROM lifespan_variation(groups, simulations => 100)
  UNION ALL
  SELECT 'attributable_risk', value, lower, upper, true, 0
  FROM attributable_risk(groups, '1')
  UNION ALL
  SELECT concat('poisson ', term, category), estimate, lower, upper, true, CASE term WHEN 'g' THEN 0 END
  FROM coefficients(poisson)
  UNION ALL
  SELECT 'law ' || term, estimate, lower, upper, true, NULL
  FROM coefficients(law_fit(total, 'gompertz'))
  UNION ALL
  SELECT concat('joint ', term, category), estimate, lower, upper, true, NULL
  FROM coefficients(joint_law_fit(groups, 'gompertz'))
  UNION ALL
  SELECT 'brass ' || term, estimate, lower, upper, true, (term = 'beta')::int
  FROM coefficients(brass_fit(first, total, to_age => 90))
  WHERE version <> 'equal'
  UNION ALL
  SELECT concat(model, ' ', term, category), estimate, lower, upper, true, NULL
  FROM unnest('{lee_carter,apc,cbd}'::text[]) AS model, coefficients(surface_fit(surface, model))
  UNION ALL
  SELECT concat('surface_ratio ', period, ' ', age), value, lower, upper, true, 1
  FROM surface_ratio(first_surface, surface)
  UNION ALL
  SELECT concat('projected ', measure, grp), value, lower, upper, false,
    CASE WHEN measure IN ('aid', 'gini', 'par', 'ptv') THEN 0 END
  FROM project_indicators(trend, '{2050}')
  UNION ALL
  SELECT 'forecast ' || measure, value, lower, upper, false, NULL
  FROM forecast_indicators(surface_fit(surface), 1, simulations => 100)
) AS result(name, value, lower, upper, noise, at_equality);

-- Each plain result beside those of the other versions.
CREATE TEMP VIEW compared AS
SELECT plain.*,
  other.version AS other, other.value AS other_value, other.lower AS other_lower, other.upper AS other_upper
FROM found AS plain
LEFT JOIN found AS other USING (run, name)
WHERE plain.version = 'plain';

WITH judged (claim, name, holds) AS (
  SELECT 'limits enclose the estimate', name, value BETWEEN lower AND upper
  FROM found
  UNION ALL
  SELECT 'splitting rows changes nothing', name,
    gap(other_value, value) + gap(other_lower, lower) + gap(other_upper, upper) < 1e-8 * (1 + abs(value))
  FROM compared
  WHERE other = 'split'
  UNION ALL
  SELECT 'scaling leaves estimates alone', name, gap(other_value, value) < 1e-6 * (1 + abs(value))
  FROM compared
  WHERE other = 'scaled'
  UNION ALL
  SELECT 'scaling narrows limits', name, other_upper - other_lower < upper - lower
  FROM compared
  WHERE other = 'scaled' AND noise
  UNION ALL
  SELECT 'equal groups show no inequality', name, gap(value, at_equality) < 1e-7
  FROM found
  WHERE version = 'equal' AND at_equality IS NOT NULL
  UNION ALL
  SELECT 'shares lie between 0 and 1', name, lower >= 0 AND upper <= 1
  FROM found
  WHERE name ~ '(gini|ptv|_tv|dissimilarity|paf|overlap|hellinger|outsurvival|excess_fraction)$')
SELECT claim, count(*) > 100,
  coalesce('FAILED: ' || string_agg(DISTINCT name, ', ') FILTER (WHERE holds IS NOT TRUE), 'holds')
FROM judged
GROUP BY claim
ORDER BY claim;
