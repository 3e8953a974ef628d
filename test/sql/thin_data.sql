\i test/plain.sql

-- Group 1 is sound, 2 has no deaths, and 3 has nobody at age 60.
CREATE TEMP TABLE cell AS SELECT g, period, age, (g <> 2)::int * size * typical_rate(age) * exp(0.01 * (2000 - period) + 0.05 * sin(period + age)) AS deaths, size AS exposure
FROM generate_series(1, 3) AS g, generate_series(2000, 2050, 10) AS period, generate_series(40, 90, 10) AS age, LATERAL (SELECT 1000.0::float8 * ((g, age) <> (3, 60))::int AS size) AS s;
CREATE FUNCTION pg_temp.groups(VARIADIC chosen int[]) RETURNS group_schedules LANGUAGE sql AS 'SELECT group_schedules_agg(g, age, deaths, exposure) FROM cell WHERE g = ANY (chosen)';
CREATE FUNCTION pg_temp.one(chosen int) RETURNS mortality_schedule LANGUAGE sql AS 'SELECT schedule_agg(age, deaths, exposure) FROM cell WHERE g = chosen';

SELECT value, status FROM attributable_risk(pg_temp.groups(1, 2), '2');
SELECT value, status FROM smr(pg_temp.one(1), pg_temp.one(3));
SELECT verify('an SMR skips the ages at which nobody is at risk', gap(value, 1), 1e-12) FROM smr(pg_temp.one(3), pg_temp.one(1));
SELECT contribution, status FROM unnest('{2,3}'::int[]) AS g, decompose(pg_temp.groups(1, g), pg_temp.groups(1, g), 'par', reference => g::text);
SELECT value, status FROM distribution_inequality(pg_temp.groups(1));
SELECT (attributable_risk(group_schedules_agg(copy, nullif(age, 40), deaths, exposure), '1')).status FROM cell, generate_series(1, 5) AS copy WHERE g = 1;
SELECT (life_expectancy(schedule_agg(age, 0, 0))).status, (life_expectancy(pg_temp.one(3), 40, 70)).status FROM cell;
SELECT (life_expectancy(pg_temp.one(2), closure => 'kannisto')).status;
SELECT verify('a band of no weight needs no exposure', gap((standardize(pg_temp.one(3), (SELECT standard_agg(age, (age = 50)::int) FROM cell))).value,
  1e5 * sum(deaths) / sum(exposure)), 1e-9) FROM cell WHERE (g, age) = (3, 50);
SELECT error_of('SELECT life_expectancy(pg_temp.one(1), 40, 70, 80)'), error_of($$SELECT decompose(pg_temp.groups(1), pg_temp.groups(1), 'ptv', to_age => 70)$$);

SELECT DISTINCT status FROM inequality((SELECT group_indicator_agg(g, smr(g, 1), 1, nullif(g, 2)) FROM generate_series(1, 3) AS g));
SELECT status FROM inequality((SELECT group_indicator_agg(g, smr(g, 1), 1, 1) FROM generate_series(1, 3) AS g)) WHERE measure = 'sii';
SELECT status FROM inequality((SELECT group_indicator_agg(g, g, g - 1) FROM generate_series(1, 3) AS g), '1');
SELECT verify('ptv_agg pools to the coarsest group, wherever it sorts', gap(ptv_agg(g, least(age, 110 - 10 * g), 1), 0), 1e-12) FROM generate_series(1, 2) AS g, generate_series(0, 100) AS age;

CREATE TEMP TABLE joint AS SELECT joint_law_fit(pg_temp.groups(1, 2, 3), 'gompertz') AS m;
SELECT (m).status, (fitted_schedule(m, '2')).status, (fitted_schedules(m)).status FROM joint;
SELECT (life_expectancy(law_fit(pg_temp.one(1), 'gompertz', to_age => 70), 40)).status;

-- A period in which a category has no deaths is left out of that category's line.
SELECT count(estimate), verify('the line rests on the others', gap(min(trend_slope), regr_slope(estimate, period)), 1e-12)
FROM coefficient_trends((SELECT trend_fit(period, age, deaths * (1 + (g = 3)::int * period / 100.0) * ((g, period) <> (3, 2020))::int, exposure, c, 'factor(g)') FROM cell AS c WHERE g <> 2)) WHERE term = 'g';
SELECT (years_lost(m, '{"g": 2}')).status, (contrast(m, '{"g": 1}', '{"g": 2}')).value
FROM (SELECT gompertz_fit(age, age + 9, deaths > 9, c, 'factor(g)', '', 2) AS m FROM cell AS c) AS f;
SELECT se, status FROM coefficients((SELECT poisson_fit(5, 5, c, '1') FROM cell AS c WHERE (g, period, age) = (1, 2000, 40)), quasi => true);

-- Periods with no deaths: the first, the last, all but two.
SELECT model, gone, count(rate), min(status) FROM unnest('{cbd,brass}'::text[]) AS model, (VALUES ('{2000}'::int[]), ('{2050}'), ('{2000,2010,2020,2030}')) AS v(gone),
  forecast(surface_fit((SELECT surface_agg(period, age, deaths * (period <> ALL (gone))::int, exposure) FROM cell WHERE g = 1), model), 1) GROUP BY 1, 2 ORDER BY 1, 2;
SELECT count(rate) FROM forecast((SELECT surface_fit(surface_agg(period, age, deaths * (period - age <> 1980)::int, exposure), 'age_cohort') FROM cell WHERE g = 1), 1);
SELECT status FROM forecast((SELECT surface_fit(surface_agg(period, age, deaths, exposure), 'age_cohort', 2) FROM cell WHERE g = 1 AND age < 60 AND period < 2040));
SELECT status FROM forecast_indicators((SELECT surface_fit(surface_agg(period, age, deaths, exposure)) FROM cell WHERE g = 1 AND age < 80));
SELECT qx, status FROM best_practice((SELECT best_practice_agg(1, s, 0) FROM (SELECT surface_agg(2000, 50, 1, 9) AS s) AS t));
SELECT error_of($$SELECT surface_fit(surface_agg(period + 5 * (period = 2050)::int, age, deaths, exposure), 'apc') FROM cell$$);
