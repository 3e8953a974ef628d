# shellcheck shell=bash
# From a register's own tables to surfaces.

# make_histories PERSONS: each has a new income every other year, and one or two changes of marital status.
make_histories() {
	make_register "$1"
	sql <<SQL
CREATE UNLOGGED TABLE incomes_$1 AS
SELECT person, make_date(year, 1, 1) AS since, 1 + floor(5 * uniform(person, year))::int AS value
FROM persons_$1, generate_series(2000, 2022, 2) AS year;
CREATE UNLOGGED TABLE marriages_$1 AS
SELECT person, date '1995-01-01' + 4000 * change + (3000 * uniform(person, change))::int AS since,
  (ARRAY['married', 'divorced'])[1 + change] AS value
FROM persons_$1, generate_series(0, person % 2) AS change;
CREATE INDEX ON persons_$1 (person);
CREATE INDEX ON incomes_$1 (person, since);
CREATE INDEX ON marriages_$1 (person, since);
VACUUM ANALYZE persons_$1, incomes_$1, marriages_$1;
SQL
}

# with_follow_up PERSONS RUNS
with_follow_up() {
	best_of "$2" "
		WITH surfaces AS (
			SELECT lexis_agg(born, spell.entered, spell.left_on, spell.died) AS surface
			FROM persons_$1 AS persons
			LEFT JOIN (SELECT person, history_agg(since, value) AS a FROM incomes_$1 GROUP BY 1) AS i USING (person)
			LEFT JOIN (SELECT person, history_agg(since, value) AS b FROM marriages_$1 GROUP BY 1) AS m USING (person),
				follow_up(daterange(entered, left_on + died::int), CASE WHEN died THEN left_on END,
					histories => ARRAY[a, b]) AS spell
			GROUP BY states)
		SELECT sum(exposure) FROM surfaces, cells(surface)"
}

by_hand() {
	best_of 3 "
		WITH a AS (
			SELECT person, value, since, lead(since, 1, 'infinity') OVER (PARTITION BY person ORDER BY since) AS until
			FROM incomes_$1),
		known AS (
			SELECT person, value, since, lead(since, 1, 'infinity') OVER (PARTITION BY person ORDER BY since) AS until
			FROM marriages_$1),
		b AS (TABLE known UNION ALL SELECT person, NULL, '-infinity', min(since) FROM marriages_$1 GROUP BY person),
		spells AS (
			SELECT born, a.value AS income, b.value AS marital, greatest(entered, a.since, b.since) AS entered,
				least(left_on, a.until, b.until) AS left_on, died AND left_on <= least(a.until, b.until) AS died
			FROM persons_$1 JOIN a USING (person) JOIN b USING (person)),
		surfaces AS (
			SELECT lexis_agg(born, entered, left_on, died) AS surface
			FROM spells
			WHERE entered < left_on
			GROUP BY income, marital)
		SELECT sum(exposure) FROM surfaces, cells(surface)"
}

peer_heading
make_histories 200000
ours=$(with_follow_up 200000 3)
peer=$(by_hand 200000)
agree "$ours" "$peer" 1e-9
versus '200,000 persons with 2.7 million changes in two histories' "$ours" "SQL with \`lead\` and joins" "$peer" \
	slower 1.25
for table in persons incomes marriages; do sql -c "\\copy ${table}_200000 TO '$WORK/$table.csv' CSV HEADER"; done
peer=$(in_r tmerge "$WORK/persons.csv" "$WORK/incomes.csv" "$WORK/marriages.csv")
agree "$ours" "$peer" 1e-6
versus 'The same' "$ours" "\`tmerge\` and \`pyears\`" "$peer" faster 5
make_histories 2000000
grown "\`follow_up\`" "$ours" "$(with_follow_up 2000000 1)"

sql <<'SQL'
CREATE UNLOGGED TABLE sampled AS
SELECT *, 0.5 + uniform(person, 8) AS weight, CASE WHEN died THEN 'cause ' || person % 20 END AS cause
FROM persons_2000000;
DROP TABLE persons_200000, incomes_200000, marriages_200000, persons_2000000, incomes_2000000, marriages_2000000;
VACUUM ANALYZE sampled;
SQL
peer=$(in_sql 'SELECT cardinality((lexis_agg(born, entered, left_on, died)).ages) FROM sampled')
ours=$(in_sql 'SELECT cardinality((cause_lexis_agg(born, entered, left_on, died, cause)).ages) FROM sampled')
versus 'Twenty causes, 2 million persons' "$ours" "\`lexis_agg\`" "$peer" slower 1.5
ours=$(in_sql 'SELECT cardinality((lexis_agg(born, entered, left_on, died, weight)).ages) FROM sampled')
versus 'Weights, 2 million persons' "$ours" "\`lexis_agg\`" "$peer" slower 1.3
sql -c 'DROP TABLE sampled'

growth_table
