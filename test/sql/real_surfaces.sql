\i test/plain.sql

CREATE TEMP TABLE ew AS SELECT surface_agg(year, age, deaths, exposure) AS s FROM england_wales;
SELECT verify(r.model || ' matches gnm or glm', miss(f.deviance, r.deviance), 1e-9) FROM reference.surfaces AS r, ew, surface_fit(cut_surface(s, 55, 90), r.model) AS f;
SELECT verify('and at ages 0 to 100', gap((surface_fit(s)).deviance, 28750.308), 0.0005) FROM ew;

CREATE TEMP TABLE country AS SELECT country, sex, cut_surface(surface_agg(year, age, deaths, exposure), 50, 100) AS s FROM hmd GROUP BY 1, 2;
SELECT verify('both models converge everywhere, and the larger fits better', count(*) = 8 AND bool_and(lc.converged AND rh.converged AND rh.deviance < lc.deviance))
FROM country, surface_fit(s) AS lc, surface_fit(s, 'renshaw_haberman') AS rh;

-- The back-test in doc/surfaces.md: the mean absolute error and the bias of the years lived from 50 to 100, and coverage.
SELECT model, count(*), round(avg(abs(value - seen))::numeric, 2), round(avg(value - seen)::numeric, 2), round(100 * avg((seen BETWEEN lower AND upper)::int))
FROM country, unnest('{lee_carter,renshaw_haberman}'::text[]) AS model,
  forecast_indicators(surface_fit(cut_surface(s, to_period => 1991), model, 3), 21),
  LATERAL (SELECT (life_expectancy(period_schedule(s, period), 50, 100)).value AS seen) AS o
WHERE measure = 'life_expectancy' AND seen IS NOT NULL GROUP BY model ORDER BY model;

-- Barbi (2008): Danish women move away from best practice, most of all in their fifties and sixties; Japanese women close in.
WITH women AS (SELECT country, cut_surface(s, from_period => 1960, to_period => 2000) AS s FROM country WHERE sex = 'female')
SELECT country, sign(regr_slope(estimate, category::float8) FILTER (WHERE term = 'k')),
  avg(estimate) FILTER (WHERE term = 'r' AND category < '70') > avg(estimate) FILTER (WHERE term = 'r' AND category >= '70')
FROM women, coefficients(relational_fit(s, (SELECT best_practice_agg(country, s) FROM women))) WHERE country IN ('Denmark', 'Japan') GROUP BY 1 ORDER BY 1;

WITH summed AS (SELECT year, age, cause, sum(deaths) AS deaths FROM us_causes GROUP BY 1, 2, 3),
plain AS (SELECT DISTINCT ON (year, age) year::float8 AS period, age::float8, cause, deaths / sum(deaths) OVER (PARTITION BY year, age) AS share
  FROM summed ORDER BY year, age, deaths DESC, cause)
SELECT verify('leading causes agree with plain SQL', max(gap(l.share, p.share) + (l.cause <> p.cause)::int), 1e-12)
FROM plain AS p FULL JOIN leading_causes((SELECT group_surfaces_agg(cause, year, age, deaths, population) FROM us_causes)) AS l USING (period, age);

-- Fitted to all ages, Renshaw-Haberman would have Japanese women live to 101 by 2019; and Swiss men have nobody at 110.
CREATE TEMP TABLE whole AS SELECT country, sex, surface_agg(year, age, deaths, exposure) AS s FROM hmd GROUP BY 1, 2;
SELECT country, value > 95, status ~ 'check it against lee_carter' FROM whole, forecast_indicators(surface_fit(cut_surface(s, open_age => 100), 'renshaw_haberman', 4), 10, simulations => 0)
WHERE sex = 'female' AND country < 'K' AND (period, measure) = (2019, 'life_expectancy') ORDER BY 1;
SELECT status FROM whole, forecast_indicators(surface_fit(s)) WHERE (country, sex) = ('Switzerland', 'male');
SELECT DISTINCT status FROM li_lee_fit((SELECT group_surfaces_agg(country, s) FROM country WHERE sex = 'male'));
