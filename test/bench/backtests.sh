# shellcheck shell=bash
# How each model's forecasts fared on real data, and what the combined forecast costs.

if ! has_real_data; then
	echo 'There is no real data.'
	return
fi
createdb backtests
sql -d backtests -c 'CREATE EXTENSION mortineq' -f test/real_data.sql -f test/backtests.sql -f - <<'SQL'
TABLE combined_scores;

SELECT from_age, model, sum(forecasts) AS forecasts,
	pg_temp.mean(sum(forecasts * mean_absolute_error), sum(forecasts)) AS error,
	pg_temp.mean(100 * sum(forecasts * coverage), sum(forecasts), 0) AS coverage,
	pg_temp.mean(sum(forecasts * mean_width), sum(forecasts)) AS width
FROM unnest('{combined,lee_carter,renshaw_haberman,age_cohort,apc,plat,cbd,m6,m7,brass}'::text[]) AS model,
	(VALUES (55, 90)) AS ages(from_age, to_age), population, jump_off,
	backtest(cut_surface(surface, from_age, to_age), model, 20, years, simulations => 200, min_cohort_cells => 4)
GROUP BY from_age, model
ORDER BY error;

SELECT 'lee_carter from birth' AS model, sum(forecasts) AS forecasts,
	pg_temp.mean(sum(forecasts * mean_absolute_error), sum(forecasts)) AS error,
	pg_temp.mean(100 * sum(forecasts * coverage), sum(forecasts), 0) AS coverage,
	pg_temp.mean(sum(forecasts * mean_width), sum(forecasts)) AS width
FROM population, jump_off, backtest(surface, 'lee_carter', 20, years, sex => sex, simulations => 400);

CREATE TABLE men AS SELECT surface_agg(year, age, deaths, exposure) AS surface FROM england_wales;
SQL

peer_heading
versus "\`combined_forecast\`, 101 ages and 51 years" \
	"$(PGDATABASE=backtests in_sql 'SELECT count(lower) FROM men, combined_forecast(surface)')" \
	'a Lee–Carter fit and its forecast of rates' \
	"$(PGDATABASE=backtests in_sql 'SELECT count(lower) FROM men, forecast(surface_fit(surface))')" slower 3
dropdb backtests
