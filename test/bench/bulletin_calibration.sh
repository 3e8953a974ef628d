# shellcheck shell=bash
# The coverage of a bulletin's 95% intervals over 1,000 simulated samples, averaged over the groups, ages or causes.

echo '| Indicator | Measure | The figure | Its change | Its change, with overlap |'
echo '| --- | --- | --- | --- | --- |'
sql -A -t -v runs=1000 -f test/bulletin_calibration.sql -f - <<'SQL'
WITH averaged AS (
  SELECT indicator, measure, figure, size, round(avg(percent)) AS percent
  FROM covered
  GROUP BY indicator, measure, figure, size),
cell AS (
  SELECT indicator, measure, figure,
    string_agg(format(CASE WHEN percent BETWEEN 93 AND 97 THEN '%s' ELSE '**%s**' END, percent), ', ' ORDER BY size)
      AS figures
  FROM averaged
  GROUP BY indicator, measure, figure)
SELECT format('| `%s` | `%s` | %s | %s | %s |', indicator, measure,
  min(figures) FILTER (WHERE figure = 'figure'),
  min(figures) FILTER (WHERE figure = 'change'),
  min(figures) FILTER (WHERE figure = 'overlapping change'))
FROM cell
GROUP BY indicator, measure
ORDER BY indicator DESC, measure;
SELECT format(E'\nSingle groups, ages and causes: %s%% to %s%%.', round(min(percent)), round(max(percent)))
FROM covered
WHERE measure <> 'rank';
SQL
