# shellcheck shell=bash
# From a register to rates, life expectancy and inequality by year, sex and education.

# job_on TABLE prints the query. It ends in one figure, to compare with R's.
job_on() {
	cat <<SQL
WITH surfaces AS (
  SELECT sex, education, lexis_agg(born, entered, left_on, died) AS surface
  FROM $1
  GROUP BY sex, education),
schedules AS (
  SELECT sex, period, sum(exposure) AS size, schedule_agg(age, deaths, exposure) AS schedule
  FROM surfaces, cells(surface, age_width => 5, open_age => 90)
  WHERE period < 2020
  GROUP BY sex, education, period),
yearly AS (
  SELECT gini_agg(rate.value, size) AS gini, avg(at_30.value) AS expectancy
  FROM schedules,
    standardize(schedule, standard_population('ESP2013', 30)) AS rate,
    life_expectancy(schedule, 30) AS at_30
  GROUP BY sex, period)
SELECT sum(gini + expectancy / 100) FROM yearly
SQL
}

make_register 500000
make_register 5000000
ours=$(in_sql "$(job_on persons_5000000)")

# R's time includes the export that it needs.
start=$EPOCHREALTIME
export_csv 'SELECT sex, education, born, entered, left_on, died FROM persons_5000000'
export_seconds=$(awk "BEGIN { print $EPOCHREALTIME - $start }")
peer=$(in_r whole_job "$WORK/export.csv" "$export_seconds")
# R's years have 365.25 days, so a few deaths fall into a neighbouring cell.
agree "$ours" "$peer" 1e-3

peer_heading
versus 'The whole job, 5 million persons' "$ours" "an export, \`data.table\` and \`survival\`" "$peer" faster 20

parallel=$(with_two "$(job_on persons_5000000)")
versus 'The same with a parallel worker' "$parallel" 'the same' "$peer" faster 20

floor=$(in_sql '
	SELECT count(born), count(entered), count(left_on), count(died)
	FROM persons_5000000
	GROUP BY sex, education')
versus 'The floor for one process: a bare scan, in its groups' "$floor" 'the same' "$peer" faster 20

grown 'The whole job' "$(in_sql "$(job_on persons_500000)")" "$ours" "$parallel"
growth_table
sql -c 'DROP TABLE persons_500000, persons_5000000'
