\i test/plain.sql

CREATE TEMP TABLE scotland (area int, observed float8, expected float8, outdoor float8);
\copy scotland FROM PROGRAM 'cat "$MORTINEQ_DATA/real/scotland_lip.csv"' CSV HEADER
CREATE TEMP TABLE scottish_link (area int, neighbour int, by_sea int);
\copy scottish_link FROM PROGRAM 'cat "$MORTINEQ_DATA/real/scotland_neighbours.csv"' CSV HEADER
CREATE TEMP TABLE germany (area int, observed float8, expected float8);
\copy germany FROM PROGRAM 'cat "$MORTINEQ_DATA/real/germany_oral.csv"' CSV HEADER
CREATE TEMP TABLE german_link (area int, neighbour int);
\copy german_link FROM PROGRAM 'cat "$MORTINEQ_DATA/real/germany_neighbours.csv"' CSV HEADER

-- The other programs' files, each line with its file's name in front.
CREATE TEMP TABLE line (file text, fields text);
\copy line FROM PROGRAM 'cd "$MORTINEQ_DATA/reference" && grep . scotland_*.csv germany_*.csv' DELIMITER ':'

CREATE TEMP TABLE fit (map, model) AS
SELECT map, spatial_fit(area, neighbours, observed, expected, scotland, 'outdoor')
FROM scotland, unnest('{scotland,scotland_islands}'::text[]) AS map,
  LATERAL (
    SELECT array_agg(neighbour) AS neighbours
    FROM scottish_link AS link
    WHERE link.area = scotland.area AND (by_sea = 0 OR map = 'scotland')) AS links
GROUP BY map
UNION ALL
SELECT 'germany', spatial_fit(area, neighbours, observed, expected)
FROM germany
LEFT JOIN (SELECT area, array_agg(neighbour) AS neighbours FROM german_link GROUP BY area) AS links USING (area);

-- The files named bym2 are mgcv's, and those named mcmc are CARBayes's.
WITH theirs AS (
  SELECT file, split_part(fields, ',', 1) AS grp, split_part(fields, ',', 2)::float8 AS log_risk,
    split_part(fields, ',', 3)::float8 AS se
  FROM line
  WHERE file !~ 'summary' AND fields ~ '^\d')
SELECT file, count(*),
  verify('log risks', max(gap(ln(value), log_risk) / se), 0.25),
  verify('errors', max(miss(ln(upper / value) / 1.959964, se)), 0.1)
FROM fit
CROSS JOIN relative_risks(model) AS ours
JOIN theirs ON theirs.grp = ours.grp AND file IN (map || '_bym2.csv', map || '_mcmc.csv')
GROUP BY file
ORDER BY file;

WITH theirs AS (
  SELECT file, split_part(fields, ',', 1) AS quantity, split_part(fields, ',', 2)::float8 AS value
  FROM line
  WHERE file ~ 'summary' AND fields ~ '\d$')
SELECT map, verify(term, gap(estimate, value), CASE term WHEN 'moran_i' THEN 1e-6 ELSE 0.03 END)
FROM fit
CROSS JOIN coefficients(model)
JOIN theirs ON file = map || '_bym2_summary.csv' AND quantity = replace(term, 'moran_i', 'moran_eb')
ORDER BY map, term;
