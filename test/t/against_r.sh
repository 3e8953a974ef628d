#!/usr/bin/env bash
# Results against those of R, computed now.
. "$(dirname "$0")/../../tools/lib/tap.sh"

start_with_extension
sql -f test/helpers.sql

# Fractional deaths, overdispersion, an empty cell of the interaction, and several rows a pattern.
sql <<SQL
CREATE TABLE cell AS SELECT a, b, x, exposure, poisson(exposure * exp(-4 + 0.3 * x + 0.2 * ascii(a) * (b = 'v')::int / 50 + 0.2 * normal(n, 4)), n, 5) / 1.5 AS deaths
FROM generate_series(1, 400) AS n, chr(97 + n % 3) AS a, chr(117 + n / 3 % 3) AS b, floor(4 * uniform(n, 1)) AS x, LATERAL (SELECT 100 + 900 * uniform(n, 2) AS exposure) AS e
WHERE (a, b) <> ('c', 'w');
\\copy cell TO '$WORK/cells.csv' CSV HEADER
CREATE TABLE r (terms text, place int, estimate float8, se float8, quasi_se float8, quasi_p float8, deviance float8, null_deviance float8, dispersion float8);
SQL
Rscript test/t/against_r.R glm "$WORK/cells.csv" | sql -c '\copy r FROM pstdin CSV HEADER'
holds 'glm: interactions, an empty cell, fractional deaths and quasi-Poisson errors' "
	SELECT count(DISTINCT terms) = 4 AND count(*) > count(r.estimate) AND bool_and(CASE WHEN r.estimate IS NULL THEN c.estimate IS NULL ELSE
		greatest(gap(c.estimate, r.estimate), miss(c.se, r.se), miss(q.se, quasi_se), gap(q.p_value, quasi_p), miss((m).deviance, r.deviance),
			miss((m).null_deviance, r.null_deviance), miss((m).dispersion, r.dispersion)) < 1e-6 END)
	FROM r, LATERAL (SELECT poisson_fit(deaths, exposure, t, terms) AS m FROM cell AS t) AS f,
		LATERAL (SELECT * FROM coefficients(m) OFFSET place - 1 LIMIT 1) AS c, LATERAL (SELECT * FROM coefficients(m, quasi => true) OFFSET place - 1 LIMIT 1) AS q"

if ! has_real_data; then
	skip 'pyears on the Sundsvall spells' 'no real data'
	exit
fi
sql -f test/real_data.sql -c 'CREATE TABLE pyears (age float8, period float8, exposure float8, deaths float8)'
Rscript test/t/against_r.R pyears "$MORTINEQ_DATA/real/sundsvall_spells.csv" | sql -c '\copy pyears FROM pstdin CSV HEADER'
# pyears puts a death on an edge into the cell before it, and we into the one after; so deaths are moved off the edges.
holds 'pyears on the Sundsvall spells' "
	SELECT max(gap(coalesce(c.exposure, 0), p.exposure)) < 1e-4 AND max(gap(coalesce(c.deaths, 0), p.deaths)) = 0 AND sum(c.deaths) > 1900
	FROM pyears AS p FULL JOIN cells((SELECT lexis_agg(birth_year, entry_age, exit_age - 1e-9 * died::int, died) FROM sundsvall)) AS c USING (period, age)"
