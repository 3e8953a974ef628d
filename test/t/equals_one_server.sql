-- Whether the table merged, gathered from several servers, has the cells and the model that one server gives.
WITH gathered AS (
  SELECT education, lexis_agg(born, entered, left_on, died) AS surface
  FROM register
  GROUP BY education),
one AS (
  SELECT education::text, cells.*
  FROM gathered, cells(surface, age_width => 5, period_width => 5, open_age => 90)),
compared AS (
  SELECT bool_and((one.deaths = merged.deaths AND abs(one.exposure / merged.exposure - 1) < 1e-12) IS TRUE) AS agree,
    poisson_fit(one.deaths, one.exposure, one, 'factor(age) + education') AS wanted,
    poisson_fit(merged.deaths, merged.exposure, merged, 'factor(age) + education') AS found
  FROM one
  FULL JOIN merged USING (education, period, age))
SELECT agree AND abs((wanted).deviance / (found).deviance - 1) < 1e-8
FROM compared
