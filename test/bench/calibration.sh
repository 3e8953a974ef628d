# shellcheck shell=bash
# The coverage of 95% confidence intervals, over 1,000 simulated samples for each column.

echo '| Function | Measure or method | 100, equal | 100, unequal | 10,000, equal | 10,000, unequal |'
echo '| --- | --- | --- | --- | --- | --- |'
sql -A -t -v runs=1000 -v draws=0 -f test/calibration.sql -f - <<'SQL'
WITH cell AS (
  SELECT function, measure, size, unequal,
    CASE
      WHEN defined < 500 THEN 'undefined'
      WHEN round(percent) BETWEEN 93 AND 97 THEN round(percent)::text
      ELSE format('**%s**', round(percent))
    END AS figure
  FROM covered),
line AS (
  SELECT function, measure, string_agg(figure, ' | ' ORDER BY size, unequal) AS figures
  FROM cell
  GROUP BY function, measure)
-- Measures with the same figures share a row.
SELECT format('| `%s` | %s | %s |',
  function, string_agg('`' || nullif(measure, '') || '`', ', ' ORDER BY measure), figures)
FROM line
GROUP BY function, figures
ORDER BY function, min(measure);
SQL
