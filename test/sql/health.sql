\i test/plain.sql

-- Under a constant hazard of 0.02, the years lived between two ages have a closed form.
CREATE FUNCTION pg_temp.years(from_age float8, to_age float8) RETURNS float8
RETURN 50 * (exp(-0.02 * from_age) - exp(-0.02 * to_age));

CREATE TEMP TABLE given AS
SELECT (SELECT schedule_agg(age, 2e10, 1e12) FROM generate_series(0, 90, 10) AS age) AS schedule,
  prevalence_agg(age, share, respondents) AS survey,
  sum(share * lived) AS ill_years,
  sqrt(sum(lived ^ 2 * share * (1 - share) / respondents)) AS se
FROM (VALUES (16, 45, 0.1, 900), (45, 67, 0.3, 700), (67, 95, 0.5, 400), (95, 9999, 0.8, 50))
    AS band(age, next_age, share, respondents),
  pg_temp.years(age, next_age) AS lived;

SELECT verify('a survey in other bands, from age 16', miss(value, 50 - ill_years) + miss(found.se, given.se), 1e-6),
  status
FROM given, healthy_life_expectancy(schedule, survey, method => 'constant_hazard', young_ratio => 0) AS found;

SELECT verify('children have half of the first share', miss(value, 50 - ill_years - 0.05 * pg_temp.years(0, 16)), 1e-9),
  status
FROM given, healthy_life_expectancy(schedule, survey, method => 'constant_hazard');

SELECT verify('between two ages',
  miss(value, (0.9 * pg_temp.years(20, 45) + 0.7 * pg_temp.years(45, 60)) / exp(-0.4)), 1e-9), status
FROM given, healthy_life_expectancy(schedule, survey, 20, 60, method => 'constant_hazard');

WITH nobody_ill AS (SELECT typical_schedule(1) AS schedule, prevalence_agg(0, 0, 10) AS survey)
SELECT verify('with nobody ill, it is life expectancy',
  miss(healthy.value, whole.value) + miss(healthy.se, whole.se), 1e-5)
FROM nobody_ill,
  healthy_life_expectancy(schedule, survey, method => 'constant_hazard') AS healthy,
  life_expectancy(schedule, method => 'constant_hazard') AS whole;

SELECT verify('a row for each respondent gives the shares',
  prevalence_agg(n % 2 * 50, (n % 8 = 1)::int, 1)
    = ('{0,50}', '{NULL,NULL}', '{0,0.25}', '{40,40}', NULL)::prevalence_schedule)
FROM generate_series(1, 80) AS n;

-- A gap that comes from one side alone belongs to that side.
WITH surveys AS (
  SELECT prevalence_agg(age, age / 200.0, 300) AS well, prevalence_agg(age, age / 150.0, 300) AS ill
  FROM generate_series(0, 80, 20) AS age),
cases (name, risk, survey) AS (
  SELECT 'mortality', 1.5, well FROM surveys
  UNION ALL SELECT 'health', 1, ill FROM surveys
  UNION ALL SELECT 'total', 1.5, ill FROM surveys),
parts AS (
  SELECT name, component, part.value, after.value - before.value AS wanted
  FROM surveys, cases,
    decompose_health(typical_schedule(1), well, typical_schedule(risk), survey) AS part,
    healthy_life_expectancy(typical_schedule(1), well) AS before,
    healthy_life_expectancy(typical_schedule(risk), survey) AS after)
SELECT verify(name || ' has the gap',
  miss(sum(value) FILTER (WHERE component = name), max(wanted))
    + miss(sum(value) FILTER (WHERE component <> 'total'), max(wanted)), 1e-12)
FROM parts
GROUP BY name
ORDER BY name;

-- Surveys with no respondents, a gap, an unknown share, and an early end.
SELECT (healthy_life_expectancy(typical_schedule(1), survey)).status
FROM (VALUES
  ((SELECT prevalence_agg(0, 0.2))),
  ((SELECT prevalence_agg(ages, 0.2, 9) FROM unnest('{"[0,30)","[40,)"}'::numrange[]) AS ages)),
  ((SELECT prevalence_agg(age, nullif(age, 40) / 100.0, 9) FROM unnest('{0,40}'::int[]) AS age)),
  ((SELECT prevalence_agg('[0,75)'::numrange, 0.2, 9)))) AS surveys(survey);

SELECT error_of('SELECT prevalence_agg(50, 23.5)');
