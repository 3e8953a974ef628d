# shellcheck shell=bash
# Jobs that read many rows.

# scan_job NAME SMALL_TABLE LARGE_TABLE QUERY sets small and large. The query has %s for the table.
scan_job() {
	local name=$1 on_small=${4//%s/$2} on_large=${4//%s/$3}
	small=$(in_sql "$on_small")
	large=$(in_sql "$on_large")
	grown "$name" "$small" "$large" "$(with_two "$on_large")"
}

# bare_scan TABLE COLUMN... counts each column that a job reads, which is the least that SQL can do with it.
bare_scan() {
	local counts
	printf -v counts ', count(%s)' "${@:2}"
	in_sql "SELECT ${counts#, } FROM $1"
}

peer_heading

# Rates and regression, on cells.
sql <<'SQL'
CREATE UNLOGGED TABLE cells_large AS
SELECT n % 300 AS grp,
  (n / 300 % 100)::float8 AS age,
  floor(3 * uniform(n, 1) ^ 2) AS deaths,
  100 + 50 * uniform(n, 2) AS exposure,
  n / 300 % 100 / 5 AS band,
  n % 10 AS decile,
  n % 300 / 20 AS year
FROM generate_series(1, 10000000) AS n;
CREATE UNLOGGED TABLE cells_small AS SELECT * FROM cells_large LIMIT 1000000;
VACUUM ANALYZE cells_large, cells_small;
SQL
scan_job "\`sdr\`" cells_small cells_large "
	WITH rates AS (SELECT sdr(age, deaths, exposure, 'ESP2013') AS rate FROM %s GROUP BY grp)
	SELECT count(rate) FROM rates"
peer=$(in_sql '
	WITH sums AS (
		SELECT sum(age) AS age, sum(deaths) AS deaths, sum(exposure) AS exposure FROM cells_large GROUP BY grp)
	SELECT sum(age + deaths + exposure) FROM sums')
versus "\`sdr\`, 10 million cells in 300 groups" "$large" "three \`sum\`s" "$peer" slower 1.15

scan_job "\`poisson_fit\`" cells_small cells_large "
	SELECT (poisson_fit(deaths, exposure, cell, 'factor(band) + factor(decile) + factor(year)')).deviance
	FROM %s AS cell"
peer=$(bare_scan cells_large deaths exposure band decile year)
versus "\`poisson_fit\`, 10 million rows, 3,000 patterns" "$large" 'a bare scan' "$peer" slower 3
sql -c 'DROP TABLE cells_large, cells_small'

# Person-years, from a register.
make_register 1000000
make_register 10000000
scan_job "\`lexis_agg\`" persons_1000000 persons_10000000 \
	'SELECT sum(exposure) FROM cells((SELECT lexis_agg(born, entered, left_on, died) FROM %s))'
peer=$(bare_scan persons_1000000 born entered left_on died)
versus "\`lexis_agg\`, 1 million persons over 20 years" "$small" 'a bare scan' "$peer" slower 2
export_csv 'SELECT * FROM persons_1000000'
peer=$(in_r pyears "$WORK/export.csv")
agree "$small" "$peer" 1e-6
versus 'The same' "$small" "\`survival::pyears\`" "$peer" faster 10

# Gompertz regression, on spells.
sql <<'SQL'
CREATE UNLOGGED TABLE spells_large AS
SELECT sex, education, (entered - born) / 365.25::float8 AS entry, (left_on - born) / 365.25::float8 AS exit, died
FROM persons_10000000
LIMIT 3300000;
CREATE UNLOGGED TABLE spells_small AS SELECT * FROM spells_large LIMIT 330000;
DROP TABLE persons_10000000, persons_1000000;
VACUUM ANALYZE spells_large, spells_small;
SQL
scan_job "\`gompertz_fit\`" spells_small spells_large "
	SELECT -(gompertz_fit(entry, exit, died, spell, 'sex + education', 'sex + education')).log_likelihood
	FROM %s AS spell"
peer=$(bare_scan spells_large entry exit died sex education)
versus "\`gompertz_fit\`, 3.3 million persons, two factors" "$large" 'a bare scan' "$peer" slower 3
export_csv 'SELECT * FROM spells_large'
for variant in '' _with_gradient; do
	peer=$(in_r "gompertz$variant" "$WORK/export.csv")
	agree "$large" "$peer" 1e-9 no_worse
	versus 'The same' "$large" "\`optim\`${variant//_/ }" "$peer" faster 100
done
sql -c 'DROP TABLE spells_large, spells_small'

# Many small life tables.
sql <<'SQL'
CREATE UNLOGGED TABLE bands_large AS
SELECT g, age::float8, poisson(3000 * typical_rate(age), g * 100 + age, 1) AS deaths, 3000::float8 AS exposure
FROM generate_series(1, 100000) AS g, unnest(ARRAY[0, 1] || ARRAY(SELECT generate_series(5, 90, 5))) AS age
ORDER BY g;
CREATE UNLOGGED TABLE bands_small AS SELECT * FROM bands_large WHERE g <= 10000;
VACUUM ANALYZE bands_large, bands_small;
SQL
schedules='WITH schedules AS (SELECT schedule_agg(age, deaths, exposure) AS schedule FROM %s GROUP BY g)'
scan_job "\`life_table\`" bands_small bands_large "$schedules SELECT sum(ex) FROM schedules, life_table(schedule)"
peer=$(in_sql "${schedules//%s/bands_small}
	SELECT sum(deaths)
	FROM schedules, unnest((schedule).ages, (schedule).deaths, (schedule).exposure) AS band(age, deaths, exposure)")
versus '10,000 abridged life tables' "$small" "their schedules, and \`unnest\`" "$peer" slower 2
sql -c 'DROP TABLE bands_large, bands_small'

growth_table
