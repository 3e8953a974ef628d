WITH one AS (SELECT education::text, c.* FROM (SELECT education, lexis_agg(born, entered, left_on, died) AS s FROM register GROUP BY 1) AS g, cells(s, 5, 5, 90) AS c)
SELECT bool_and(coalesce(one.deaths = m.deaths AND abs(one.exposure / m.exposure - 1) < 1e-12, false))
  AND abs((poisson_fit(one.deaths, one.exposure, one, 'factor(age) + education')).deviance
    / (poisson_fit(m.deaths, m.exposure, m, 'factor(age) + education')).deviance - 1) < 1e-8
FROM one FULL JOIN merged AS m USING (education, period, age)
