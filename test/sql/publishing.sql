\i test/plain.sql

CREATE TEMP TABLE cell (region, district, sex, deaths) AS
VALUES ('N', 'a', 'F', 2), ('N', 'a', 'M', 11), ('N', 'b', 'F', 30), ('N', 'b', 'M', 9),
  ('S', 'c', 'F', 40), ('S', '', 'F', 50), ('S', '', 'M', 60);
CREATE TEMP VIEW tabulated AS SELECT tabulate_agg(ARRAY[region, district, sex], deaths) AS tabulation FROM cell;

-- The small count needs the other three corners of its rectangle. An absent cell is a zero.
SELECT categories, count, reason FROM tabulated, suppress(tabulation);

WITH totals AS (
  SELECT ARRAY[region, district, sex] AS categories, sum(deaths) AS deaths
  FROM cell
  GROUP BY ROLLUP (region, district), ROLLUP (sex))
SELECT verify('the totals are those of ROLLUP', every(coalesce(deaths, 0) IS NOT DISTINCT FROM count))
FROM suppress((TABLE tabulated), min_count => 1) FULL JOIN totals USING (categories);

-- Two ones with a known sum would both be known, as zeros are never hidden.
SELECT categories, reason
FROM suppress((SELECT tabulate_agg(ARRAY[n::text], ('{1,1,8,20}'::int[])[n]) FROM generate_series(1, 4) AS n))
WHERE reason IS NOT NULL;

-- A reader may run suppress on every table that fits a release, and keep those that give its pattern.
WITH release AS MATERIALIZED (
  SELECT a, b, c, array_agg(count ORDER BY categories) AS shown
  FROM generate_series(1, 18) AS a, generate_series(1, 19 - a) AS b, generate_series(1, 20 - a - b) AS c,
    generate_series(1, 21 - a - b - c) AS d,
    suppress(ROW('{A,B,C,D,E}', ARRAY[a, b, c, d, 30])::cross_tabulation)
  GROUP BY a, b, c, d),
candidates AS (
  SELECT count(*) AS tables, min(a) = max(a) AS is_pinned, bool_or((a, b, c) = (4, 4, 4)) AS has_three_fours
  FROM release WHERE shown[1] IS NULL AND shown[5] IS NOT NULL GROUP BY shown HAVING min(a) < 5)
SELECT verify('replaying the method does not pin counts just below the threshold',
    NOT bool_or(is_pinned AND has_three_fours)),
  verify('and pins few others', sum(tables) FILTER (WHERE is_pinned) < 0.02 * sum(tables))
FROM candidates;

-- After a revision, the small count is large, but the earlier release stays as it was.
CREATE TEMP TABLE earlier AS
SELECT array_agg(categories) FILTER (WHERE count IS NULL) AS hidden,
  array_agg(categories) FILTER (WHERE count IS NOT NULL) AS shown
FROM tabulated, suppress(tabulation);
UPDATE cell SET deaths = 7 WHERE deaths = 2;
SELECT categories, reason FROM tabulated, earlier, suppress(tabulation, 5, false, hidden, shown) WHERE count IS NULL;

-- A count that was shown falls, and cannot be hidden without others that were.
UPDATE cell SET deaths = 3 WHERE deaths = 60;
SELECT reason, count(*) FROM tabulated, earlier, suppress(tabulation, 5, false, hidden, shown) GROUP BY 1 ORDER BY 1;

SELECT error_of($$SELECT tabulate_agg(ARRAY[region, NULL], deaths) FROM cell$$);
SELECT error_of($$SELECT tabulate_agg((ARRAY[region, sex])[:deaths % 2 + 1], deaths) FROM cell$$);
SELECT error_of($$SELECT suppress(tabulation, hidden_before => '{{N,a}}') FROM tabulated$$);

SELECT deaths, reliability(rate, deaths), reliability(rate, deaths, 'ons_crude'), reliability(rate, deaths, 'nchs')
FROM unnest('{2,3,9,10,19,20,NULL}'::int[]) AS deaths, smr(deaths, 10) AS rate;
SELECT reliability('(10,3,19.1,,)', 50, 'nchs'), reliability('(10,3,18.9,,)', 50, 'nchs');
