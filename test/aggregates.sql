-- A call of every aggregate, with its result in one plain serial pass. Needs helpers.sql.
CREATE TABLE whole AS
SELECT person, person % 4 AS part, sex, education,
  'a label too long for one word: ' || education AS label,
  born, entered, left_on, died,
  (entered - born) / 365.25::float8 AS age,
  (left_on - born) / 365.25::float8 AS exit,
  died::int::float8 AS deaths,
  (left_on - entered) / 365.25::float8 AS exposure,
  2000 + person % 3 AS period,
  0.5 + uniform(person, 7) AS weight
FROM register
WHERE person <= 12000;

-- For the aggregates that roll up summaries.
CREATE TABLE stored AS
SELECT person % 40 AS person, person % 4 AS part,
  schedule_agg(age, deaths, exposure) AS schedule,
  lexis_agg(born, entered, left_on, died) AS surface,
  sum(deaths) AS deaths,
  sum(exposure) / 50 AS expected,
  sdr(age, deaths, exposure, standard_population('Segi', 30, NULL, 30)) AS rate
FROM whole
GROUP BY 1, 2;

-- A line for each aggregate, which sees its source as t. Fits iterate, so their tolerance is wider.
CREATE TEMP TABLE calls (source text, tolerance float8, call text);
INSERT INTO calls VALUES
  ('whole', 1e-12, 'schedule_agg(age, deaths, exposure)'),
  ('whole', 1e-12, 'schedule_agg(numrange(age::int, age::int + 1), deaths, exposure)'),
  ('whole', 1e-12, 'group_schedules_agg(label, age, deaths, exposure)'),
  ('whole', 1e-12, 'surface_agg(period, age, deaths, exposure)'),
  ('whole', 1e-12, 'group_surfaces_agg(education, period, age, deaths, exposure)'),
  ('whole', 1e-12, 'group_surfaces_agg(label, period, age, deaths, exposure)'),
  ('whole', 1e-12, 'counts_agg(period, age, exposure)'),
  ('whole', 1e-12, 'lexis_agg(born, entered, left_on, died)'),
  ('whole', 1e-12, 'lexis_agg(1900 + 50 * weight, age, exit, died)'),
  ('whole', 1e-12, 'prevalence_agg(age, deaths, weight)'),
  ('whole', 1e-12, $$death_series_agg(label, date '2000-01-03' + person % 50 * 7, 7, deaths, weight)$$),
  ('stored', 1e-12, 'series_agg(person, deaths)'),
  ('stored', 1e-12, 'series_agg(person, deaths, expected)'),
  ('stored', 1e-12, 'series_agg(person, rate)'),
  ('whole', 1e-12, 'tabulate_agg(ARRAY[sex, label], weight)'),
  ('whole', 1e-12, 'tabulate_agg(ARRAY[sex, label, period::text], weight)'),
  ('whole', 1e-12, 'standard_agg(age, exposure)'),
  ('whole', 1e-12, $$sdr(age, deaths, exposure, standard_population('ESP2013', 30, 90))$$),
  ('whole', 1e-12, 'gini_agg(age, weight)'),
  ('whole', 1e-12, 'aid_agg(age, weight)'),
  ('whole', 1e-12, 'ptv_agg(label, floor(age / 30), weight)'),
  ('whole', 1e-8, $$poisson_fit(deaths, exposure, t, 'sex * label + factor(period)')$$),
  ('whole', 1e-8, $$trend_fit(period, 30 * floor(age / 35), deaths, exposure, t, 'label')$$),
  ('whole', 1e-8, $$gompertz_fit(age, exit, died, t, 'sex + label', 'sex')$$),
  ('whole', 1e-8, $$gompertz_fit(age, exit, died, t, 'education', '', weight)$$),
  ('stored', 1e-12, 'schedule_agg(schedule)'),
  ('stored', 1e-12, 'surface_agg(surface)'),
  ('stored', 1e-12, 'group_schedules_agg(part, schedule)'),
  ('stored', 1e-12, 'best_practice_agg(person / 20, surface, 2)'),
  ('stored', 1e-12, 'rate_schedule_agg(person, deaths / 1000)'),
  ('stored', 1e-12, 'probability_schedule_agg(person, deaths / 1000)'),
  ('stored', 1e-12, 'group_indicator_agg(person, rate, expected, part)'),
  ('stored', 1e-8, $$small_area_fit('area number ' || person, schedule, t, 'factor(part)')$$),
  ('stored', 1e-12, 'excess_fraction_mc(deaths, expected)');

-- The result of a call on a source, which fill the two places in the query.
CREATE FUNCTION pg_temp.result(call text, source text, query text DEFAULT 'SELECT to_jsonb(%s) FROM %s AS t')
RETURNS jsonb LANGUAGE plpgsql AS $$
DECLARE
  result jsonb;
BEGIN
  EXECUTE format(query, call, source) INTO result;
  RETURN result;
END $$;

SET max_parallel_workers_per_gather = 0;
CREATE TEMP TABLE serial AS
SELECT *, pg_temp.result(call, source) AS wanted
FROM calls;

-- Names the calls whose result changes when their source, and perhaps they themselves, are put into these forms.
CREATE FUNCTION pg_temp.differing(source_form text, call_form text DEFAULT '%s') RETURNS text LANGUAGE sql AS $$
  SELECT coalesce('FAILED: ' || string_agg(call, '; '), 'all agree')
  FROM serial, pg_temp.result(format(call_form, call), format(source_form, source)) AS found
  WHERE (distance(found, wanted) <= tolerance) IS NOT TRUE
$$;
