\i test/plain.sql

CREATE TEMP TABLE sweden AS SELECT sex, schedule_agg(age, deaths, exposure) AS s FROM hmd WHERE (country, year) = ('Sweden', 1982) GROUP BY sex;
-- The lowest deviances from 20 random starts.
SELECT verify(format('%s reaches %s for %s', law, lowest, sex), deviance - lowest, 0.05)
FROM (VALUES ('female', 'hannerz5', 142.18), ('male', 'hannerz5', 251.25), ('female', 'hannerz8', 124.3), ('male', 'hannerz8', 130.5)) AS w(sex, law, lowest)
  JOIN sweden USING (sex), law_fit(s, w.law, to_age => 100) AS f(name);

WITH fits AS MATERIALIZED (SELECT country, sex, year, c.* FROM (SELECT country, sex, year, schedule_agg(age, deaths, exposure) AS s FROM hmd WHERE year % 20 = 0 GROUP BY 1, 2, 3) AS g,
  compare_laws(s, 0, 95) AS c)
SELECT verify(format('%s never fits worse than %s', larger, smaller), max(coalesce(l.deviance - s.deviance, 'Infinity')), 1e-6)
FROM (VALUES ('hannerz6', 'hannerz5'), ('hannerz8', 'hannerz5'), ('hannerz9', 'hannerz6'), ('hannerz9', 'hannerz8'), ('makeham', 'gompertz'), ('siler', 'makeham'), ('thiele', 'siler'),
    ('perks', 'makeham'), ('perks', 'beard'), ('beard', 'kannisto'), ('beard', 'gompertz'), ('gamma_gompertz', 'gompertz'), ('kostaki', 'heligman_pollard')) AS n(larger, smaller),
  fits AS l JOIN fits AS s USING (country, sex, year) WHERE (l.law, s.law) = (larger, smaller) GROUP BY larger, smaller ORDER BY larger, smaller;

-- For doc/laws.md: the observed standard error of q over the graduated one, as quartiles over the ages.
SELECT sex, law, percentile_cont('{0.25,0.5,0.75}'::float8[]) WITHIN GROUP (ORDER BY (1 - qx) * sqrt(mx / exposure) / qx_se)::numeric(3, 1)[]
FROM sweden, LATERAL (SELECT CASE sex WHEN 'female' THEN 'hannerz5' ELSE 'hannerz8' END AS law) AS l, graduate(law_fit(s, law, to_age => 100)) GROUP BY 1, 2 ORDER BY 1;
