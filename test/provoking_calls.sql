-- A call that raises each status code that no flawed table does, and the option that its advice names, if any.
-- Needs flawed_inputs.sql. All data is simulated.
CREATE VIEW one_year AS SELECT g, age, deaths, exposure FROM sound_row WHERE period = 2000;
CREATE VIEW one_table AS SELECT age, deaths, exposure FROM one_year WHERE g = 1;
CREATE VIEW single_years AS
SELECT age, exposure * typical_rate(age) AS deaths, exposure
FROM generate_series(0, 100) AS age, LATERAL (SELECT 100000 * (1 - (age / 101.0) ^ 3) ^ 2) AS e(exposure);

CREATE VIEW place AS
SELECT area, age, poisson(3000 * typical_rate(age) * (0.8 + area / 50.0), area, age) AS deaths,
  3000.0::float8 AS exposure
FROM generate_series(1, 20) AS area, generate_series(0, 90, 10) AS age;

CREATE VIEW week AS
SELECT n, date '2015-01-05' + 7 * n AS start, poisson(500, n, 1) AS deaths FROM generate_series(0, 311) AS n;

CREATE VIEW years AS SELECT n, 100 - n + uniform(n, 1) AS value FROM generate_series(1, 12) AS n;

CREATE TABLE sound_value AS
SELECT
  (SELECT schedule_agg(age, deaths, exposure) FROM one_table) AS schedule,
  (SELECT surface_agg(period, age, deaths, exposure) FROM sound_row WHERE g = 1) AS surface,
  (SELECT prevalence_agg(age, age / 200.0, 100) FROM one_table) AS survey,
  (SELECT poisson_fit(deaths, exposure, c, 'age + factor(g)') FROM one_year AS c) AS by_age,
  (SELECT death_series_agg(1, start, 7, deaths, 1e6) FROM week) AS weeks;

CREATE TABLE provoking (code text, call text, cure text);

-- Estimates, and the rows behind them.
INSERT INTO provoking (code, call) VALUES
  ('not_defined', $$estimate_ratio((1e308, 0, 0, 1, NULL), (1e-308, 0, 0, 1, NULL))$$),
  ('uncoded', $$estimate_difference((1, 0, 2, 1, 'written by hand'), smr(5, 5))$$),
  ('no_expected_deaths', $$smr(5, 0)$$),
  ('no_limits', $$estimate_ratio(smr(0, 5), smr(5, 5))$$),
  ('other_limits', $$smr(0.0, 5.0, method => 'log')$$),
  ('ratio_not_positive', $$estimate_ratio(smr(5, 5), smr(0, 5))$$),
  ('suppressed', $$standardize((SELECT schedule FROM sound_value), 'ESP2013', min_deaths => 1e9)$$),
  ('few_left_out', $$life_expectancy((SELECT schedule_agg(nullif(age, 5), deaths, exposure) FROM one_table), 10)$$),
  ('rows_left_out', $$inequality((SELECT group_indicator_agg(nullif(n, 1), value, 1) FROM years))$$),
  ('total_group', $$attributable_risk((
    SELECT group_schedules_agg(coalesce(g, 0), age, deaths, exposure)
    FROM (SELECT g, age, sum(deaths) AS deaths, sum(exposure) AS exposure FROM one_year GROUP BY age, ROLLUP (g))
      AS t))$$),
  ('shared_exposure', $$mortality_indicators((
    SELECT group_surfaces_agg(cause, 2000, age, deaths / cause, exposure)
    FROM one_table, generate_series(2, 3) AS cause), simulations => 0)$$),
  ('rate_too_high', $$life_expectancy((SELECT rate_schedule_agg(age, 1000 * deaths / exposure) FROM one_table))$$),
  ('total_as_age', $$life_expectancy((
    SELECT schedule_agg(listed, deaths, exposure) FROM one_table, unnest(ARRAY[age, 99]) AS listed))$$),
  ('sparse_rows', $$life_expectancy((
    SELECT schedule_agg(age, deaths / 1e4, exposure / 1e4) FROM single_years WHERE age <> 40))$$),
  ('opened_single_year', $$life_expectancy((
    SELECT schedule_agg(age, deaths, exposure) FROM single_years WHERE age < 90), open_age => 89)$$),
  ('oldest_survivors', $$life_expectancy((
    SELECT schedule_agg(numrange(age, age + 1), deaths / 1000, exposure / 1000) FROM single_years WHERE age < 95))$$),
  ('bands_cross', $$standardize((
    SELECT schedule_agg(age / 7 * 7, deaths, exposure) FROM single_years), 'ESP2013')$$),
  ('different_ages', $$estimate_difference(life_expectancy((SELECT schedule FROM sound_value)),
    life_expectancy((SELECT mortality_schedule FROM flawed WHERE name = 'from 30')))$$),
  ('group_lacks_periods', $$mortality_indicators((
    SELECT group_surfaces_agg(g, period, age, deaths, exposure) FROM sound_row WHERE period < 2000 + g),
      simulations => 0)$$),
  ('group_missing', $$decompose((SELECT group_schedules_agg(g, age, deaths, exposure) FROM one_year),
    (SELECT group_schedules_agg(g + 1, age, deaths, exposure) FROM one_year), 'aid')$$),
  ('needs_counts', $$smr((SELECT rate_schedule_agg(age, deaths / exposure) FROM one_table),
    (SELECT schedule FROM sound_value))$$),
  ('open_rate_unknown', $$life_expectancy((SELECT probability_schedule_agg(85, 1)))$$),
  ('open_rate_extrapolated', $$life_expectancy((SELECT probability_schedule_agg(age, age / 95.0) FROM one_table))$$),
  ('empty_bands_pooled', $$life_expectancy((
    SELECT schedule_agg(age, deaths * (age <> 10)::int, exposure * (age <> 10)::int) FROM one_table))$$),
  ('kannisto_failed', $$life_expectancy((
    SELECT schedule_agg(age / 45 * 45, deaths, exposure) FROM one_table), closure => 'kannisto')$$);

-- Inequality, surfaces, causes and health.
INSERT INTO provoking (code, call) VALUES
  ('one_group', $$inequality((SELECT group_indicator_agg(1, 1, 1)))$$),
  ('no_weight', $$inequality((SELECT group_indicator_agg(n, value, n - 1) FROM years))$$),
  ('ranks_missing', $$ridits((SELECT group_indicator_agg(n, value, 1) FROM years))$$),
  ('negative_values', $$inequality((SELECT group_indicator_agg(n, value - 95, 1) FROM years))$$),
  ('sampled_pairs', $$distribution_inequality((
    SELECT group_schedules_agg(copy, age, deaths + copy, exposure)
    FROM one_table, generate_series(1, 501) AS copy), simulations => 0)$$),
  ('within_chance', $$cause_contribution((SELECT group_indicator_agg(n, smr(n, 10), 1) FROM years),
    (SELECT group_indicator_agg(n, smr(100 + n, 100), 1) FROM years))$$),
  ('beyond_geometric', $$excess_fraction_mc('{1000000,0,0}', '{0.001,1000,1000}', simulations => 100)$$),
  ('empty_simulations', $$naive_bias('{0.5,0.5,0.5}', 2, simulations => 100)$$),
  ('skipped_cells', $$best_practice((SELECT best_practice_agg(name, mortality_surface) FROM flawed
    WHERE name ~ 'NULL'))$$),
  ('skipped_rows', $$best_practice((SELECT best_practice_agg(name, mortality_surface) FROM flawed
    WHERE name = 'no age'))$$),
  ('no_record_holder', $$best_practice((SELECT best_practice_agg(1, surface, 1e9) FROM sound_value))$$),
  ('short_reference', $$years_of_life_lost((SELECT schedule FROM sound_value),
    (SELECT mortality_schedule FROM flawed WHERE name = 'from 30'))$$),
  ('different_exposure', $$cause_elimination((SELECT group_schedules_agg(g, age, deaths, exposure) FROM one_year))$$),
  ('needs_all_ages', $$mortality_indicators((
    SELECT group_surfaces_agg(g, 2000, age, deaths, exposure) FROM one_year), to_age => 75, simulations => 0)$$),
  ('no_prevalence', $$healthy_life_expectancy((SELECT schedule FROM sound_value), NULL)$$),
  ('narrow_limits', $$healthy_life_expectancy((SELECT schedule FROM sound_value),
    (SELECT prevalence_agg(age, 0.1) FROM one_table))$$);

-- Registers, weights, and deaths that are shared out.
INSERT INTO provoking (code, call) VALUES
  ('everyone_dies', $$period_schedule((SELECT lexis_agg(born, entered, left_on, died) FROM register WHERE died))$$),
  ('rates_fall_with_age', $$life_expectancy((
    SELECT schedule_agg(age, deaths, exposure * (1 + 9 * (age = 95)::int)) FROM one_table))$$),
  ('few_old_people', $$life_expectancy((
    SELECT schedule_agg(numrange(age, age + 5), deaths * (age < 80)::int, exposure * (age < 80)::int)
    FROM one_table))$$),
  ('unknown_weights', $$standardize((SELECT schedule_agg(age, 0, exposure, 0) FROM one_table), 'ESP2013')$$),
  ('wider_cell', $$redistribute((
    SELECT group_schedules_agg(g, age, deaths * (g = 2 OR age <> 10)::int, exposure) FROM one_year), '{2}')$$),
  ('nothing_to_share_by', $$redistribute((SELECT group_schedules_agg(g, age, deaths, exposure) FROM one_year),
    '{1,2}')$$),
  ('source_absent', $$redistribute((SELECT group_schedules_agg(g, age, deaths, exposure) FROM one_year), '{3}')$$),
  ('not_calibrated', $$calibrate((SELECT group_schedules_agg(g, age, deaths, exposure) FROM one_year),
    (SELECT mortality_schedule FROM flawed WHERE name = 'from 30'))$$);

-- Bulletins.
INSERT INTO provoking (code, call) VALUES
  ('causes_together', $$mortality_bulletin((
    SELECT cause_lexis_agg(born, entered, left_on, died, person % 2) FROM register), indicators => '{sdr}')$$),
  ('no_change', $$mortality_bulletin((
    SELECT surface_agg(period, age, deaths, exposure / CASE period WHEN 2000 THEN 1000 ELSE 1 END)
    FROM sound_row WHERE g = 1))$$),
  ('doubtful_change', $$mortality_bulletin((
    SELECT surface_agg(period, age, CASE period WHEN 2000 THEN 12 * (age = 0)::int ELSE deaths END, exposure)
    FROM sound_row WHERE g = 1), indicators => '{crude_rate}')$$);

-- Fitted models.
INSERT INTO provoking (code, call) VALUES
  ('no_estimates', $$coefficients(jsonb_populate_record(NULL::poisson_model, '{"converged": false}'))$$),
  ('unexposed_rows', $$coefficients((
    SELECT poisson_fit(deaths, exposure * (age > 0)::int, c, 'factor(g)') FROM one_year AS c))$$),
  ('collinear', $$coefficients((SELECT poisson_fit(deaths, exposure, c, 'factor(g) + g') FROM one_year AS c))$$),
  ('terms_dropped', $$coefficients((SELECT poisson_fit(deaths, exposure, c, 'factor(g) + g') FROM one_year AS c))$$),
  ('infinite_estimate', $$coefficients((
    SELECT poisson_fit(deaths * (2 - g), exposure, c, 'factor(g)') FROM one_year AS c))$$),
  ('empty_categories', $$coefficients((
    SELECT poisson_fit(deaths * (2 - g), exposure, c, 'factor(g)') FROM one_year AS c))$$),
  ('other_reference', $$coefficients((
    SELECT poisson_fit(deaths * (g - 1), exposure, c, 'factor(g)') FROM one_year AS c))$$),
  ('absorbed', $$predict((SELECT poisson_fit(deaths, exposure, c, 'g + absorb(age)') FROM one_year AS c),
    '{"g": 1}')$$),
  ('no_dispersion', $$coefficients((
    SELECT poisson_fit(deaths, exposure, c, 'factor(age)') FROM one_table AS c), quasi => true)$$),
  ('limits_lost', $$predict((
    SELECT poisson_fit(deaths, exposure, c, 'period + I(period^2) + I(period^3)') FROM sound_row AS c),
      '{"period": 2008}')$$),
  ('unknown_profile', $$predict((SELECT by_age FROM sound_value), '{"g": 3, "age": 50}')$$),
  ('not_comparable', $$likelihood_ratio_test((SELECT by_age FROM sound_value), (SELECT by_age FROM sound_value))$$),
  ('extrapolated', $$graduate(law_fit((SELECT schedule FROM sound_value), 'gompertz', 50), '{20}')$$),
  ('undetermined', $$coefficients(law_fit((
    SELECT schedule_agg(age, 1000 * exp(-9 + 0.08 * age), 1000) FROM one_table), 'siler'))$$),
  ('from_standard', $$coefficients(brass_fit((SELECT schedule FROM sound_value), typical_schedule(1), 4))$$),
  ('corner_cohorts', $$surface_fit((
    SELECT surface_agg(2000 + n, age, deaths + n, exposure) FROM single_years, years WHERE age > 80),
    'apc', min_cohort_cells => 3)$$),
  ('size_predicts_mortality', $$relative_risks((
    SELECT spatial_fit(n, ARRAY[n % 3 + 1], 100 * n ^ 0.7, 100 * n) FROM generate_series(1, 50) AS n))$$),
  ('skewed_areas', $$area_inequality((
    SELECT small_area_fit(area, schedule) FROM (
      SELECT area, schedule_agg(age, deaths * (1 + (area < 4)::int), exposure) AS schedule
      FROM one_table, generate_series(1, 60) AS area GROUP BY area) AS a), simulations => 50)$$),
  ('unknown_neighbours', $$relative_risks((SELECT spatial_fit(n, ARRAY[n + 1], value, 90) FROM years))$$),
  ('no_neighbours', $$relative_risks((SELECT spatial_fit(n, NULL::int[], value, 90) FROM years))$$),
  ('area_without_exposure', $$smoothed_schedules((
    SELECT small_area_fit(area, schedule) FROM (
      SELECT area, schedule_agg(age, deaths * sign(area - 1), exposure * sign(area - 1)) AS schedule
      FROM place GROUP BY area) AS a))$$),
  ('area_lacks_ages', $$smoothed_schedules((
    SELECT small_area_fit(area, schedule) FROM (
      SELECT area, schedule_agg(age, deaths, exposure) AS schedule
      FROM place WHERE (area, age) <> (1, 90) GROUP BY area) AS a))$$),
  ('area_fits_badly', $$smoothed_schedules((
    SELECT small_area_fit(area, schedule) FROM (
      SELECT area, schedule_agg(age, deaths + 300 * ((area, age) = (1, 50))::int, exposure) AS schedule
      FROM place GROUP BY area) AS a))$$);

-- Trends, forecasts, excess deaths and files.
INSERT INTO provoking (code, call) VALUES
  ('too_few_periods', $$combined_forecast(cut_surface((SELECT surface FROM sound_value), to_period => 2003))$$),
  ('unreliable_terms', $$surface_fit((
    SELECT surface_agg(period, age, deaths * (age <> 10 OR period < 2003)::int, exposure) FROM sound_row
    WHERE g = 1))$$),
  ('odd_last_periods', $$combined_forecast((
    SELECT surface_agg(period, age, deaths * (1 + 0.3 * (period = 2015)::int), exposure)
    FROM sound_row WHERE g = 1), 1, simulations => 0)$$),
  ('pace_changes', $$forecast(surface_fit((
    SELECT surface_agg(2000 + n, age, deaths * exp(-0.002 * (n - age + 80) ^ 2), exposure)
    FROM single_years, years WHERE age BETWEEN 70 AND 90), 'apc'), 1, simulations => 0)$$),
  ('doubtful_common_trend', $$combined_forecast((
    SELECT group_surfaces_agg(g, period, age, deaths, exposure)
    FROM sound_row, generate_series(1, g)), 1, simulations => 0)$$),
  ('absurd_limits', $$forecast_indicators(surface_fit((
    SELECT surface_agg(period, age, deaths * (1 + 0.5 * (period % 2)), exposure)
    FROM sound_row WHERE g = 1 AND period < 2005)), 40, simulations => 100)$$),
  ('unsuitable_method', $$forecast(relational_fit((SELECT surface FROM sound_value),
    (SELECT surface_agg(period, age, deaths, exposure) FROM sound_row WHERE g = 2)))$$),
  ('equal_weights', $$joinpoint_fit((SELECT series_agg(n, value, n - 1) FROM years))$$),
  ('weight_capped', $$joinpoint_fit((SELECT series_agg(n, value, CASE n WHEN 5 THEN 1e-9 ELSE 1 END) FROM years))$$),
  ('periods_not_in_series', $$joinpoint_fit((SELECT series_agg(n, value) FROM years), exclude => '{20}')$$),
  ('own_trend', $$combined_forecast((
    SELECT surface_agg(period, age, deaths / 20, exposure) FROM sound_row WHERE g = 1), 1, simulations => 0)$$),
  ('far_from_last_period', $$forecast(surface_fit((
    SELECT surface_agg(n, age, deaths * (1 + (n > 6)::int), exposure) FROM single_years, years WHERE age > 50),
    'age_cohort'), 1, simulations => 0, jump_off => 'fitted')$$),
  ('population_step', $$excess_deaths((
    SELECT death_series_agg(1, start, 7, deaths, 1e6 + 5e4 * (n > 200)::int) FROM week), '2020-01-06')$$),
  ('outside_series', $$average_change(joinpoint_fit((SELECT series_agg(n, value) FROM years)), 0, 5)$$),
  ('flat_baseline', $$excess_deaths((
    SELECT death_series_agg(1, start, 7, (n % 50 = 0)::int, 1e6) FROM week), '2020-01-06')$$),
  ('short_average', $$excess_deaths((SELECT weeks FROM sound_value), '2019-01-07', '2019-03-04', 'average')$$),
  ('absent_periods', $$excess_deaths((
    SELECT death_series_agg(stratum, start, 7, 1, 1e6)
    FROM week, generate_series(1, 2) AS stratum WHERE stratum = 1 OR n % 3 > 0), '2020-01-06')$$),
  ('days_not_covered', $$excess_deaths((SELECT weeks FROM sound_value), '2020-01-06', '2022-01-03')$$),
  ('file_refused', $$describe_file('no table here')$$);

-- These have advice that names an option.
INSERT INTO provoking (code, call, cure) VALUES
  ('open_band_within', $$life_expectancy((
    SELECT schedule_agg(least(age, top), deaths, exposure) FROM single_years, unnest('{75,100}'::int[]) AS top))$$,
    'open_age => 75'),
  ('short_period', $$mortality_indicators(cut_surface((SELECT surface FROM sound_value), from_period => 2001),
    period_width => 5)$$, 'first_period => 2001'),
  ('no_line', $$inequality((SELECT group_indicator_agg(n, exp(n), 1, n) FROM years))$$, $$fit => 'log_linear'$$),
  ('only_cause', $$cause_elimination((
    SELECT group_schedules_agg(cause, age, deaths / 2 * (cause = 1 OR age < 95)::int, exposure)
    FROM one_table, generate_series(1, 2) AS cause))$$, 'open_age => 90'),
  ('survey_ends_early', $$healthy_life_expectancy((SELECT schedule FROM sound_value),
    (SELECT prevalence_agg(numrange(age, age + 5), 0.1, 100) FROM one_table WHERE age < 75))$$, 'to_age => 75'),
  ('survey_starts_late', $$healthy_life_expectancy((SELECT schedule FROM sound_value),
    (SELECT prevalence_agg(age, 0.1, 100) FROM one_table WHERE age >= 15))$$, 'young_ratio => 0.3'),
  ('survey_starts_late', $$healthy_life_expectancy((SELECT schedule FROM sound_value),
    (SELECT prevalence_agg(age, 0.1, 100) FROM one_table WHERE age >= 15))$$, 'at_age => 15'),
  ('overdispersed', $$coefficients((SELECT by_age FROM sound_value))$$, 'quasi => true'),
  ('overdispersed', $$rate_ratios((SELECT by_age FROM sound_value))$$, 'quasi => true'),
  ('overdispersed', $$predict((SELECT by_age FROM sound_value), '{"g": 1, "age": 50}')$$, 'quasi => true'),
  ('overdispersed', $$contrast((SELECT by_age FROM sound_value), '{"g": 1, "age": 50}', '{"g": 2, "age": 50}')$$,
    'quasi => true'),
  ('no_logarithm', $$joinpoint_fit((SELECT series_agg(n, n - 1) FROM years))$$, $$scale => 'linear'$$),
  ('no_logarithm', $$parallel_test((SELECT series_agg(n, n - 1) FROM years),
    (SELECT series_agg(n, value) FROM years))$$,
    $$scale => 'linear'$$),
  ('step_in_series', $$joinpoint_fit((SELECT series_agg(n, value + 9 * (n > 6)::int) FROM years))$$,
    $$jumps => '{7}'$$),
  ('outlying_periods', $$joinpoint_fit((SELECT series_agg(n, value + 9 * (n > 10)::int) FROM years))$$,
    $$exclude => '{11,12}'$$),
  ('autocorrelated', $$joinpoint_fit((SELECT series_agg(n, value, 1) FROM years))$$, 'period_width => 3'),
  ('too_few_periods', $$backtest(cut_surface((SELECT surface FROM sound_value), to_period => 2010),
    'lee_carter', 1, simulations => 0)$$, $$jump_offs => '{2007}'$$),
  ('incomplete_period', $$excess_deaths((
    SELECT death_series_agg(1, start, 7, deaths / (1 + (n = 311)::int), 1e6) FROM week), '2020-01-06')$$,
    $$to_date => '2020-12-21'$$),
  ('shock_in_baseline', $$excess_deaths((
    SELECT death_series_agg(1, start, 7, deaths * (1 + (n = 100)::int), 1e6) FROM week), '2020-01-06')$$,
    $$exclude => '{"[2016-12-01,2016-12-31)"}'$$),
  ('unsuitable_method', $$excess_deaths((SELECT death_series_agg('north'::text, start, 7, deaths, 1e6) FROM week),
    '2020-01-06', method => 'ons')$$, $$strata => '{"north": {"age": "80-84"}}'$$),
  ('causes_missing', $$cause_elimination((
    SELECT group_schedules_agg(cause, age, age * cause + 1, 1e6)
    FROM generate_series(1, 2) AS cause, generate_series(0, 90, 5) AS age))$$, NULL),
  ('cause_exceeds_all', $$cause_elimination((
    SELECT group_schedules_agg(cause, age, length(cause), 100)
    FROM unnest('{all,cancer}'::text[]) AS cause, generate_series(0, 90, 5) AS age))$$, NULL),
  ('wide_bands', $$potential_years_lost((
    SELECT schedule_agg(age, 1e5 * typical_rate(age), 1e5) FROM generate_series(0, 90, 15) AS age))$$, NULL),
  ('sizes_unknown', $$distribution_inequality((
    SELECT group_schedules_agg(g, (
      SELECT rate_schedule_agg(age, g * typical_rate(age)) FROM generate_series(0, 90, 5) AS age))
    FROM generate_series(1, 2) AS g))$$, NULL),
  ('totals_disagree', $$describe_file(E'age;deaths\n0-64;10\n65+;20\nTotal;50')$$, NULL),
  ('counted_twice',
    $$describe_file(E'year;a;b;c\n2018;1210;3407;4617\n2019;1322;3511;4833\n2020;1475;3790;5265')$$, NULL),
  ('label_not_read', $$describe_file(E'group;deaths\nurban men;10\nurban women;25\nrural men;41')$$, NULL),
  ('lines_not_read',
    $$describe_file(E';2019;2020\nBirths;35;41\nBy age;;\n0-14;1;2\n15-44;3;4\n45-64;10;11\n65-74;25;30\n75+;45;50')$$,
    NULL),
  ('figure_as_heading', $$describe_file(E'area;1234.5\nNorth;10\nSouth;25')$$, NULL),
  ('ages_misread', $$describe_file(E'age;deaths\nd0;10\nd1;25\nd5;41')$$, NULL),
  ('repeated_rows', $$describe_file(E'age;deaths\n0-64;10\n65+;20\n65+;30')$$, NULL);
