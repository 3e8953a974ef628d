\i test/plain.sql

-- Deaths under 75 in England, by decile of deprivation. The first decile is the most deprived.
CREATE TEMP TABLE gathered AS
SELECT sex, group_surfaces_agg(decile, year, age / 5 * 5, deaths, population) AS surfaces,
  array_agg(DISTINCT decile) AS ranks
FROM england
GROUP BY sex;

CREATE TEMP TABLE bulletin AS
SELECT sex, bulletin.*
FROM gathered, mortality_bulletin(surfaces, to_age => 75, period_width => 3, period_step => 1, ranks => ranks,
  indicators => '{sdr}', change_from => 2001,
  measures => ARRAY['level', 'absolute_range', 'relative_range', 'slope_index', 'adjusted_slope_index',
    'adjusted_relative_index']) AS bulletin;

SELECT verify('the rates are those of PHEindicatormethods', max(miss(value, sdr)), 1e-9)
FROM reference.sdr
LEFT JOIN bulletin ON (bulletin.sex, grp, period, measure) = (sdr.sex, decile::text, 2014, 'level');

CREATE TEMP TABLE from_r (sex text, period text, measure text, value float8, se float8);
\copy from_r FROM PROGRAM 'cat "$MORTINEQ_DATA/reference/england_rii.csv"' CSV HEADER

WITH ours (sex, period, measure, value, se) AS (
  SELECT sex, period, 'log_rii', ln(value), se / value FROM bulletin WHERE measure = 'adjusted_relative_index'
  UNION ALL
  SELECT sex, period, 'sii_least_squares', value, se FROM bulletin WHERE measure = 'adjusted_slope_index')
SELECT verify(format('%s in %s is that of R', from_r.measure, from_r.period),
  greatest(miss(ours.value, from_r.value), miss(ours.se, from_r.se)), 1e-7)
FROM from_r
LEFT JOIN ours ON (ours.sex, ours.period, ours.measure) = (from_r.sex, left(from_r.period, 4)::int, from_r.measure)
WHERE from_r.measure IN ('log_rii', 'sii_least_squares')
ORDER BY 1;

-- What d() and r() of healthequal 1.0.1 give for the rates of 2014 to 2016, as an adverse indicator of ordered groups.
SELECT verify('the ranges and their intervals are those of healthequal',
  max(greatest(miss(ours.value, theirs.value), miss(ours.lower, theirs.lower), miss(ours.upper, theirs.upper))), 1e-9)
FROM (VALUES
  (2014, 'female', 'absolute_range', 299.56339314, 293.11315876, 306.01362752),
  (2014, 'female', 'relative_range', 2.788873364, 2.7305425799, 2.8484502302),
  (2014, 'male', 'absolute_range', 491.65052497, 483.44749044, 499.8535595),
  (2014, 'male', 'relative_range', 2.9845090601, 2.932288324, 3.0376597883))
  AS theirs(period, sex, measure, value, lower, upper)
LEFT JOIN bulletin AS ours USING (period, sex, measure);

-- Its slope runs from the most deprived to the least, and so has the other sign.
SELECT verify('the slope index is that of PHEindicatormethods', max(miss(ours.value, -theirs.estimate)), 1e-8)
FROM reference.inequality AS theirs
LEFT JOIN bulletin AS ours ON (ours.sex, period, ours.measure) = (theirs.sex, 2014, 'slope_index')
WHERE theirs.measure = 'sii';

SELECT verify('for men the absolute gap narrowed, and the relative gap widened',
  bool_and(CASE WHEN measure ~ 'relative' THEN change_lower > 0 ELSE change_upper < 0 END) AND count(*) = 5)
FROM bulletin
WHERE sex = 'male' AND period = 2014 AND measure <> 'level';

SELECT verify('no figure has a caution', bool_and(severity IN ('ok', 'note')) AND count(DISTINCT period) = 14)
FROM bulletin;
