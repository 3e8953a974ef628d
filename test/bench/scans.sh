# shellcheck shell=bash
# Jobs that read many rows. A bare scan counts each column that the job reads, which is the least that SQL can do with it.

# scan_job NAME QUERY SMALL_TABLE LARGE_TABLE sets small and large. The query has %s for the table.
scan_job() {
	small=$(in_sql "${2//%s/$3}")
	large=$(in_sql "${2//%s/$4}")
	grown "$1" "$small" "$large" "$(with_two "${2//%s/$4}")"
}

peer_heading
sql <<'SQL'
CREATE UNLOGGED TABLE cells_large AS
SELECT n % 300 AS grp, (n / 300 % 100)::float8 AS age, floor(3 * uniform(n, 1) ^ 2) AS deaths, 100 + 50 * uniform(n, 2) AS exposure,
  (n / 300 % 100 / 5) AS band, n % 10 AS decile, n % 300 / 20 AS year
FROM generate_series(1, 10000000) AS n;
CREATE UNLOGGED TABLE cells_small AS SELECT * FROM cells_large LIMIT 1000000;
VACUUM ANALYZE cells_large, cells_small;
SQL
scan_job "\`sdr\`" "SELECT count(r) FROM (SELECT sdr(age, deaths, exposure, 'ESP2013') AS r FROM %s GROUP BY grp) AS g" cells_small cells_large
versus "\`sdr\`, 10 million cells in 300 groups" "$large" "three \`sum\`s" \
	"$(in_sql 'SELECT sum(a + d + e) FROM (SELECT sum(age) AS a, sum(deaths) AS d, sum(exposure) AS e FROM cells_large GROUP BY grp) AS g')" slower 1.15
scan_job "\`poisson_fit\`" "SELECT (poisson_fit(deaths, exposure, c, 'factor(band) + factor(decile) + factor(year)')).deviance FROM %s AS c" cells_small cells_large
versus "\`poisson_fit\`, 10 million rows, 3,000 patterns" "$large" 'a bare scan' \
	"$(in_sql 'SELECT count(deaths), count(exposure), count(band), count(decile), count(year) FROM cells_large')" slower 3
sql -c 'DROP TABLE cells_large, cells_small'

make_register 1000000
make_register 10000000
scan_job "\`lexis_agg\`" 'SELECT sum(exposure) FROM cells((SELECT lexis_agg(born, entered, left_on, died) FROM %s))' persons_1000000 persons_10000000
versus "\`lexis_agg\`, 1 million persons over 20 years" "$small" 'a bare scan' \
	"$(in_sql 'SELECT count(born), count(entered), count(left_on), count(died) FROM persons_1000000')" slower 2
export_csv 'SELECT * FROM persons_1000000'
peer=$(in_r pyears "$WORK/export.csv")
agree "$small" "$peer" 1e-6
versus 'The same' "$small" "\`survival::pyears\`" "$peer" faster 10

sql <<'SQL'
CREATE UNLOGGED TABLE spells_large AS
SELECT sex, education, (entered - born) / 365.25::float8 AS entry, (left_on - born) / 365.25::float8 AS exit, died FROM persons_10000000 LIMIT 3300000;
CREATE UNLOGGED TABLE spells_small AS SELECT * FROM spells_large LIMIT 330000;
DROP TABLE persons_10000000, persons_1000000;
VACUUM ANALYZE spells_large, spells_small;
SQL
scan_job "\`gompertz_fit\`" "SELECT -(gompertz_fit(entry, exit, died, s, 'sex + education', 'sex + education')).log_likelihood FROM %s AS s" spells_small spells_large
versus "\`gompertz_fit\`, 3.3 million persons, two factors" "$large" 'a bare scan' \
	"$(in_sql 'SELECT count(entry), count(exit), count(died), count(sex), count(education) FROM spells_large')" slower 3
export_csv 'SELECT * FROM spells_large'
for job in gompertz gompertz_with_gradient; do
	peer=$(in_r "$job" "$WORK/export.csv")
	agree "$large" "$peer" 1e-9 no_worse
	versus 'The same' "$large" "\`optim\`$(tr _ ' ' <<<"${job#gompertz}")" "$peer" faster 100
done
sql -c 'DROP TABLE spells_large, spells_small'

sql <<'SQL'
CREATE UNLOGGED TABLE bands_large AS SELECT g, age::float8, poisson(3000 * typical_rate(age), g * 100 + age, 1) AS deaths, 3000::float8 AS exposure
FROM generate_series(1, 100000) AS g, unnest(ARRAY[0, 1] || ARRAY(SELECT generate_series(5, 90, 5))) AS age ORDER BY g;
CREATE UNLOGGED TABLE bands_small AS SELECT * FROM bands_large WHERE g <= 10000;
VACUUM ANALYZE bands_large, bands_small;
SQL
schedules='(SELECT schedule_agg(age, deaths, exposure) AS s FROM %s GROUP BY g) AS g'
scan_job "\`life_table\`" "SELECT sum(ex) FROM $schedules, life_table(s)" bands_small bands_large
versus '10,000 abridged life tables' "$small" "their schedules, and \`unnest\`" \
	"$(in_sql "SELECT sum(d) FROM ${schedules//%s/bands_small}, unnest((s).ages, (s).deaths, (s).exposure) AS u(a, d, e)")" slower 2
sql -c 'DROP TABLE bands_large, bands_small'
growth_table
