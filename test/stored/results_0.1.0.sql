-- A result from each value of values_0.1.0.sql, as a view and as rounded rows.
CREATE OR REPLACE VIEW stored_results AS
SELECT result.*
FROM stored, LATERAL (VALUES
  ('schedule', (standardize(schedule, standard)).upper),
  ('schedules', (attributable_risk(schedules)).value),
  ('surface', (SELECT sum(exposure) FROM cells(surface))),
  ('surfaces', (SELECT sum(share) FROM leading_causes(surfaces))),
  ('poisson', (predict(poisson, '{"age": 60, "g": 2}')).upper),
  ('trend', (SELECT sum(rate) FROM project_rates(trend, '{2040}'))),
  ('gompertz', (years_lost(gompertz, '{"g": 2}')).upper),
  ('law', (life_expectancy(law)).upper),
  ('apc', (SELECT sum(rate) FROM forecast(apc, 2))),
  ('estimate', (estimate_ratio(estimate, estimate)).upper),
  ('indicator', (SELECT value FROM inequality(indicator) WHERE measure = 'sii'))
) AS result(name, value);

SELECT name, round(value::numeric, 5) FROM stored_results;
