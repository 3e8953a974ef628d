# shellcheck shell=bash
# The coverage of 95% limits, over 1,000 simulated samples for each column.

echo '| Function | Measure or method | 100, equal | 100, unequal | 10,000, equal | 10,000, unequal |'
echo '| --- | --- | --- | --- | --- | --- |'
sql -A -t -v runs=1000 -v draws=0 -f test/calibration.sql -f - <<'SQL'
SELECT format('| `%s` | %s | %s |', function, string_agg('`' || nullif(measure, '') || '`', ', ' ORDER BY measure), figures)
FROM (SELECT function, measure, string_agg(CASE WHEN defined < 500 THEN 'undefined' WHEN round(percent) BETWEEN 93 AND 97 THEN round(percent)::text
    ELSE format('**%s**', round(percent)) END, ' | ' ORDER BY size, unequal) AS figures FROM covered GROUP BY 1, 2) AS m
GROUP BY function, figures ORDER BY function, min(measure);
SQL
