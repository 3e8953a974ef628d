# shellcheck shell=bash
# The coverage of each group's 95% interval after weighting or sharing out, over 1,000 simulated samples.

echo '| Correction | Figure | 300 deaths a group | 1,000 | 10,000 |'
echo '| --- | --- | --- | --- | --- |'
sql -A -t -v runs=1000 -f test/register_calibration.sql -f - <<'SQL'
WITH cell AS (
  SELECT method, measure, size, string_agg(round(percent)::text, ', ' ORDER BY grp) AS figures
  FROM covered
  GROUP BY method, measure, size)
SELECT format('| `%s` | `%s` | %s |', method, measure, string_agg(figures, ' | ' ORDER BY size))
FROM cell
GROUP BY method, measure
ORDER BY method DESC, measure DESC;
SQL
