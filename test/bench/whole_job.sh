# shellcheck shell=bash
# From a register to rates, life expectancy and inequality by year, sex and education.

job="WITH indicators AS (
  SELECT sex, year, sum(exposure) AS size, schedule_agg(age, deaths, exposure) AS s
  FROM (SELECT sex, education, lexis_agg(born, entered, left_on, died) AS surface FROM %s GROUP BY sex, education) AS g,
    cells(surface, age_width => 5, open_age => 90) AS c(year)
  WHERE year < 2020 GROUP BY sex, education, year)
SELECT sum(gini + expectancy / 100) FROM (
  SELECT gini_agg(r.value, size) AS gini, avg(e.value) AS expectancy
  FROM indicators, standardize(s, standard_population('ESP2013', 30)) AS r, life_expectancy(s, 30) AS e GROUP BY sex, year) AS y"

make_register 500000
make_register 5000000
ours=$(in_sql "${job//%s/persons_5000000}")
start=$EPOCHREALTIME
export_csv 'SELECT sex, education, born, entered, left_on, died FROM persons_5000000'
peer=$(in_r whole_job "$WORK/export.csv" "$(awk "BEGIN { print $EPOCHREALTIME - $start }")")
# R's years have 365.25 days, so a few deaths fall into a neighbouring cell.
agree "$ours" "$peer" 1e-3
peer_heading
versus 'The whole job, 5 million persons' "$ours" "an export, \`data.table\` and \`survival\`" "$peer" faster 20
parallel=$(with_two "${job//%s/persons_5000000}")
versus 'The same with a parallel worker' "$parallel" 'the same' "$peer" faster 20
versus 'The floor for one process: a bare scan, in its groups' \
	"$(in_sql 'SELECT count(born), count(entered), count(left_on), count(died) FROM persons_5000000 GROUP BY sex, education')" 'the same' "$peer" faster 20
grown 'The whole job' "$(in_sql "${job//%s/persons_500000}")" "$ours" "$parallel"
growth_table
sql -c 'DROP TABLE persons_500000, persons_5000000'
