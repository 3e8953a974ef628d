-- Long computations near the stated limits, on stored input so that their time is the extension's own.
-- The result is the table long_job, of names and one-line statements. Needs helpers.sql.
CREATE TABLE wide AS
SELECT n,
  n / 100 AS g,
  n % 100 AS age,
  n / 100 % 1000 AS period,
  n / 100000 AS part,
  uniform(n, 1) AS x,
  floor(1 + 1000 * typical_rate(n % 100) * (0.8 + 0.4 * uniform(n, 2))) AS deaths,
  1000::float8 AS exposure
FROM generate_series(0, 1899999) AS n;

-- Two factors of 1,500 levels each.
CREATE VIEW crossed AS
SELECT n % 1499 AS g, floor(1500 * x) AS x, deaths, exposure
FROM wide
WHERE n < 100000;

-- Age bands of a tenth of a year.
CREATE VIEW tenths AS
SELECT numrange(age + g / 10.0, nullif(age + (g + 1) / 10.0, 100)) AS band, deaths, exposure
FROM wide
WHERE g < 10;

CREATE TABLE long_file AS
SELECT E'area;age;deaths;population\n' || string_agg(concat_ws(';', 'A' || g, age, deaths, exposure), E'\n') AS file
FROM wide WHERE g < 10000;

CREATE TABLE packed (name text, file bytea);
\copy packed FROM PROGRAM 'test/workbook_files.pl large'

CREATE TABLE big AS SELECT
  (SELECT counts_agg(g, age, deaths) FROM wide) AS most_counts,
  (SELECT group_schedules_agg(g, age, deaths, exposure) FROM wide) AS most_schedules,
  (SELECT group_schedules_agg(g, age, deaths, exposure) FROM wide WHERE g < 5000) AS many_schedules,
  (SELECT group_schedules_agg(g, age, deaths, exposure) FROM wide WHERE g < 100) AS schedules,
  (SELECT group_schedules_agg(g - 100, age, deaths, exposure) FROM wide WHERE g / 100 = 1) AS later_schedules,
  (SELECT schedule_agg(band, deaths, exposure) FROM tenths) AS fine_schedule,
  (SELECT surface_agg(g, age, deaths, exposure) FROM wide) AS most_cells,
  (SELECT surface_agg(g, age, deaths, exposure) FROM wide WHERE g < 1000) AS long_surface,
  (SELECT surface_agg(g, age, deaths, exposure) FROM wide WHERE g < 650) AS surface,
  (SELECT group_surfaces_agg(part, period, age, deaths, exposure) FROM wide) AS surfaces,
  (SELECT group_indicator_agg(n, smr(deaths, 10), 1, x) FROM wide WHERE n < 100000) AS indicator,
  (SELECT array_agg(deaths) FROM wide WHERE n < 100000) AS counts,
  (SELECT trend_fit(period % 100, age, deaths, exposure, wide, 'factor(part)') FROM wide) AS trend,
  (SELECT poisson_fit(deaths, exposure, wide, 'factor(g)') FROM wide WHERE g < 3000) AS poisson,
  (SELECT surface_fit(surface_agg(g, age, deaths, exposure), 'plat') FROM wide WHERE g < 30) AS plat;
ALTER TABLE big ADD joint law_model;
UPDATE big SET joint = joint_law_fit(many_schedules, 'gompertz');

CREATE VIEW area_schedules AS
SELECT g, g % 7 AS score, schedule_agg(age, deaths, exposure) AS schedule FROM wide GROUP BY g;

ALTER TABLE big ADD areas small_area_model, ADD series indicator_series, ADD weeks mortality_series;
UPDATE big SET
  areas = (SELECT small_area_fit(g, schedule) FROM area_schedules),
  series = (SELECT series_agg(n, 1 + x) FROM wide WHERE n < 300),
  weeks = (SELECT death_series_agg(n % 3000, date '2000-01-03' + n / 3000 * 7, 7, deaths, exposure) FROM wide);
ALTER TABLE big ADD turns joinpoint_model;
UPDATE big SET turns = joinpoint_fit(series);

CREATE TABLE long_job (name text, statement text);

-- Aggregates, each with its rows.
INSERT INTO long_job
SELECT split_part(query, '(', 1), format('SELECT count(r) FROM (SELECT %s) AS j(r)', query)
FROM (VALUES
  ('group_schedules_agg(g::text, age, deaths, exposure) FROM wide'),
  ('gini_agg(x, 1) FROM wide'),
  ('ptv_agg(g, age, deaths) FROM wide'),
  ('lexis_agg(n % 9000 + x, 0, 1 + n % 97, true) FROM wide'),
  ('cause_lexis_agg(1900 + n % 20 + x, 0, 1 + n % 97, true, n % 500) FROM wide'),
  ('weighted_rank(x, deaths) OVER () FROM wide'),
  ($$poisson_fit(deaths, exposure, wide, 'x + factor(age)') FROM wide WHERE n < 1000000$$),
  ($$poisson_fit(deaths, exposure, crossed, 'factor(g) + factor(x)') FROM crossed$$),
  ($$gompertz_fit(age, age + x, deaths > 9, wide, 'x', 'x') FROM wide WHERE n < 900000$$),
  ($$trend_fit(part, age, deaths, exposure, wide, 'factor(period)') FROM wide WHERE part < 10$$),
  ($$poisson_fit(deaths, exposure, wide, 'factor(age) + absorb(g)') FROM wide WHERE n < 900000$$),
  ($$small_area_fit(g, schedule, a, 'factor(score)') FROM area_schedules AS a$$),
  ('spatial_fit(n, ARRAY[n - 1, n - 300, n - 301], deaths, 30) FROM wide WHERE n < 90000'),
  ('suppress(tabulate_agg(ARRAY[g / 2, g % 2, age]::text[], floor(30 * x))) FROM wide WHERE g < 600'),
  ($$read_counts(file) FROM long_file$$),
  ($$describe_file(file) FROM long_file$$),
  ($$read_cells(file) FROM long_file$$),
  ($$read_cells(file) FROM packed WHERE name = 'long'$$),
  ('counts_agg(g, age, deaths) FROM wide'),
  ($$death_series_agg(n % 3000, date '2000-01-03' + n / 3000 * 7, 7, deaths, exposure) FROM wide$$),
  ('best_practice_agg(n, long_surface) FROM big, generate_series(1, 19) AS n')
) AS job(query);

-- Functions of the columns of big.
INSERT INTO long_job
SELECT split_part(call, '(', 1), format('SELECT count(r) FROM big, %s AS r', call)
FROM (VALUES
  ('cells(most_cells)'),
  ('period_schedule(most_cells)'),
  ('attributable_risk(most_schedules)'),
  ('ptv_by_age(most_schedules)'),
  ($$inequality(indicator, fit => 'log_linear')$$),
  ('distribution_inequality(most_schedules)'),
  ('lifespan_variation(most_schedules)'),
  ('lifespan_variation(fine_schedule, simulations => 50000)'),
  ($$lifespan_estimate(fine_schedule, 'gini', simulations => 50000)$$),
  ($$decompose(schedules, later_schedules, 'ptv')$$),
  ($$excess_fraction_mc(counts, array_fill(50, '{100000}'))$$),
  ('naive_bias(counts)'),
  ('coefficients(poisson)'),
  ('project_indicators(trend, counts[:1000])'),
  ('project_rates(trend, counts[:1000])'),
  ('compare_laws(fine_schedule)'),
  ($$joint_law_fit(many_schedules, 'hannerz9', 'level, adult, old')$$),
  ('fitted_schedules(joint)'),
  ('graduate(joint)'),
  ($$surface_fit(long_surface, 'renshaw_haberman')$$),
  ($$surface_fit(surface, 'plat')$$),
  ($$surface_fit(long_surface, 'brass')$$),
  ('li_lee_fit(surfaces)'),
  ('mortality_indicators(surfaces)'),
  ('mortality_bulletin(surfaces, period_width => 3, period_step => 1)'),
  ($$inequality_estimate(most_schedules, 'theil')$$),
  ('gap_contributions(fine_schedule, fine_schedule)'),
  ($$redistribute(surfaces, '{1}')$$),
  ('calibrate(surfaces, long_surface)'),
  ($$pair_counts(most_counts, most_counts, 'year_end')$$),
  ('leading_causes(surfaces)'),
  ('smoothed_schedules(areas)'),
  ('area_inequality(areas)'),
  ('cause_elimination(many_schedules)'),
  ('expected_chi2(array_fill(10, ARRAY[50000]), 0.2)'),
  ('segments(turns, simulations => 100)'),
  ('average_change(turns, simulations => 100)'),
  ($$joinpoint_fit(series, selection => 'permutation')$$),
  ($$excess_deaths(weeks, '2011-01-01')$$),
  ($$expected_deaths(weeks, '2005-01-01', method => 'average')$$),
  ('combined_forecast(surfaces, 200, simulations => 100)'),
  ('combined_rates(surfaces, 20, simulations => 100)'),
  ('bootstrap_forecast(plat, refits => 500)'),
  ('bootstrap_indicators(plat, refits => 500)'),
  ($$without_periods(most_cells, '{1, 2}')$$),
  ('backtest(long_surface)'),
  ('forecast(plat, 200)'),
  ('forecast_indicators(plat, 200, simulations => 20000)')
) AS job(call);
