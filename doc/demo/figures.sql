-- The rows behind figures.gp, as files in the current folder.
\pset format unaligned
\pset tuples_only on
\pset fieldsep ' '

SELECT period, education, r.value, r.lower, r.upper
FROM (SELECT period, education, schedule_agg(age, deaths, exposure) AS s FROM counts WHERE sex = 'male' GROUP BY 1, 2) AS g,
     standardize(s, standard_population('ESP2013', from_age => 30)) AS r ORDER BY education, period \g rates.dat

CREATE TEMP TABLE deaths AS SELECT education, age, dx
FROM (SELECT education, law_fit(period_schedule(lexis_agg(born, entered, left_on, died), open_age => 100), 'gompertz') AS law
      FROM register WHERE sex = 'male' AND education <> 'middle' GROUP BY 1) AS g, life_table(law, radix => 100);
SELECT age + 0.5, high.dx, low.dx, (SELECT ptv_agg(education, age, dx) FROM deaths)
FROM deaths AS high JOIN deaths AS low USING (age) WHERE (high.education, low.education) = ('high', 'low') AND age < 110 ORDER BY age \g deaths.dat

SELECT period, scenario, value FROM unnest('{continued,frozen_inequality,frozen_composition,frozen_both}'::text[]) AS scenario,
     project_indicators((SELECT trend_fit(period, age, deaths, exposure, c, 'education') FROM counts AS c WHERE sex = 'male'),
                        '{2000,2005,2010,2015,2020,2025,2030,2035,2040}', scenario => scenario)
WHERE measure = 'sdr' AND (period >= 2015 OR scenario = 'continued') ORDER BY scenario, period \g scenarios.dat

SELECT expected, observed / expected, (observed / expected NOT BETWEEN lower AND upper)::int FROM denmark, funnel_limits(expected, level => 0.998) \g industries.dat
SELECT size, usual.lower, usual.upper, wide.lower, wide.upper
FROM generate_series(0, 100) AS step, power(10, 1 + step * 0.028) AS size, funnel_limits(size) AS usual, funnel_limits(size, level => 0.998) AS wide \g funnel.dat

SELECT period + 0.5, age + 0.5, rate FROM fitted(surface_fit((SELECT cut_surface(lexis_agg(born, entered, left_on, died), 50, 95, 2000, 2020) FROM register))) \g lexis.dat
