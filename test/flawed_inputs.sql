-- Tables with one flaw each, as values of the four types that hold counts. Simulated. Needs sound_calls.sql.
CREATE TABLE sound_row AS
SELECT g, period, age, age::float8 AS given_age, 5::numeric AS width, exposure,
  round(exposure * g * typical_rate(age + 2) * exp(-0.01 * (period - 2000) + 0.02 * uniform(period, age))) AS deaths
FROM generate_series(1, 2) AS g, generate_series(2000, 2015) AS period, generate_series(0, 95, 5) AS age,
  LATERAL (SELECT round((200001 + 1000 * g + 137 * (period - 2000)) * (1 - (age / 101.0) ^ 3) ^ 2)::float8)
    AS e(exposure);

-- A flaw is a query that takes sound_row to rows of g, period, age, deaths and exposure.
CREATE TABLE flaw (name text, query text);
INSERT INTO flaw VALUES
  ('twice', 'SELECT g, period, given_age, deaths, exposure FROM sound_row, generate_series(1, 2)'),
  ('with totals', $$
    SELECT g, period, given_age, deaths * share, exposure * share
    FROM sound_row, unnest('{0.3,0.7,1}'::float8[]) AS share$$),
  ('swapped', 'SELECT g, period, given_age, exposure, deaths FROM sound_row'),
  ('from 30', 'SELECT g, period, given_age, deaths, exposure FROM sound_row WHERE age >= 30'),
  ('one from 30', 'SELECT g, period, given_age, deaths, exposure FROM sound_row WHERE age >= 30 OR g = 1'),
  ('numbers to 70', 'SELECT g, period, given_age, deaths, exposure FROM sound_row WHERE age <= 70'),
  ('ranges to 75', 'SELECT g, period, numrange(age, age + width), deaths, exposure FROM sound_row WHERE age < 75'),
  ('one to 75', $$
    SELECT g, period, numrange(age, age + width), deaths, exposure FROM sound_row WHERE age < 90 - 15 * (g - 1)$$),
  ('single years to 89', $$
    SELECT g, period, single::float8, deaths / 5, (exposure - 300 * (single - age)) / 5
    FROM sound_row, generate_series(age, age + 4) AS single
    WHERE age < 90$$),
  ('open at 70', $$
    SELECT g, period, numrange(least(age, 70), CASE WHEN age < 70 THEN age + width END), sum(deaths), sum(exposure)
    FROM sound_row
    GROUP BY 1, 2, 3$$),
  ('a gap', $$
    SELECT g, period, numrange(age, nullif(age + width, 100)), deaths, exposure FROM sound_row WHERE age <> 40$$),
  ('a missing row', 'SELECT g, period, given_age, deaths, exposure FROM sound_row WHERE age <> 40'),
  ('NULL deaths', 'SELECT g, period, given_age, CASE WHEN age <> 40 THEN deaths END, exposure FROM sound_row'),
  ('NULL exposure', 'SELECT g, period, given_age, deaths, CASE WHEN age < 85 THEN exposure END FROM sound_row'),
  ('no old exposure', 'SELECT g, period, given_age, deaths, exposure * (age < 90)::int FROM sound_row'),
  ('no deaths', 'SELECT g, period, given_age, 0, exposure FROM sound_row'),
  ('no old deaths', 'SELECT g, period, given_age, deaths * (age < 75)::int, exposure FROM sound_row'),
  ('deaths in wider bands', $$
    SELECT g, period, given_age, 2 * deaths * (age % 10 = 0)::int, exposure FROM sound_row$$),
  ('tiny', 'SELECT g, period, given_age, floor(deaths / 9000 + uniform(age, period)), exposure / 9000 FROM sound_row'),
  ('deadly at 60', $$
    SELECT g, period, given_age, CASE age WHEN 60 THEN exposure / 2 ELSE deaths END, exposure FROM sound_row$$),
  ('no age', 'SELECT g, period, nullif(given_age, 95), deaths, exposure FROM sound_row');

CREATE TABLE flawed (
  name text, mortality_schedule mortality_schedule, group_schedules group_schedules,
  mortality_surface mortality_surface, group_surfaces group_surfaces, causes group_schedules);

SELECT format($$
    INSERT INTO flawed
    SELECT %L,
      schedule_agg(age, deaths, exposure) FILTER (WHERE g = 2 AND period = 2000),
      group_schedules_agg(g, age, deaths, exposure) FILTER (WHERE period = 2000),
      surface_agg(period, age, deaths, exposure) FILTER (WHERE g = 2),
      group_surfaces_agg(g, period, age, deaths, exposure)
    FROM (%s) AS flawed_row (g, period, age, deaths, exposure)$$, name, query)
FROM flaw \gexec

-- Two causes, each with half of the deaths and all of the exposure.
UPDATE flawed SET causes = (
  SELECT group_schedules_agg(cause, jsonb_populate_record(mortality_schedule, jsonb_build_object('deaths', halves)))
  FROM generate_series(1, 2) AS cause,
    LATERAL (SELECT ARRAY(SELECT deaths / 2 FROM unnest((mortality_schedule).deaths) AS deaths)) AS h(halves));
