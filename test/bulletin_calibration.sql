-- How often the 95% intervals of a bulletin and of gap_contributions hold the truth. Set the variable runs.
-- The result is the table covered. Five groups of unequal size are followed for six years, while their gap widens.
-- size is about the deaths of a middling group in three years. Run 0 has no noise, and gives the truth.
CREATE TEMP TABLE true_cell AS
WITH shaped AS (
  SELECT size, g, year, age, (ARRAY[2.2, 1, 0.8, 0.5, 0.5])[g] * exp(-power(age / 85.0, 6)) AS share,
    typical_rate(age + 2) * exp((5 - g) * (0.1 + year / 200.0) * (1.5 - age / 100.0) - year / 50.0) AS rate
  FROM unnest('{300,3000,30000}'::int[]) AS size, generate_series(1, 5) AS g, generate_series(1, 6) AS year,
    generate_series(30, 85, 5) AS age)
SELECT size, g, year, age, rate, 10 * size * share / sum(share * rate) OVER (PARTITION BY size) AS exposure
FROM shaped;

-- The first of two causes has more of the deaths in the worse-off groups.
CREATE TEMP TABLE drawn AS
SELECT size, run, g, year, age, cause, exposure,
  CASE run WHEN 0 THEN expected ELSE poisson(expected, ((run * 5 + g) * 6 + year) * 100 + age, size + cause) END
    AS deaths
FROM true_cell, generate_series(0, :runs) AS run, generate_series(1, 2) AS cause,
  LATERAL (SELECT rate * exposure * CASE cause WHEN 1 THEN 0.5 - g / 20.0 ELSE 0.5 + g / 20.0 END) AS e(expected);

CREATE TEMP TABLE gathered AS
SELECT size, run, group_surfaces_agg(g, year, age, deaths, exposure / 2) AS surfaces,
  group_schedules_agg(cause, age, deaths, exposure) FILTER (WHERE g = 5 AND year > 3) AS best_off,
  group_schedules_agg(cause, age, deaths, exposure) FILTER (WHERE g = 1 AND year > 3) AS worst_off
FROM drawn
GROUP BY size, run;

-- The last period against the first, and against the one that shares two of its three years.
CREATE TEMP TABLE bulletins AS
SELECT size, run, base, bulletin.*
FROM gathered, unnest('{1,3}'::int[]) AS base,
  mortality_bulletin(surfaces, standard_population('ESP2013', 30, open_age => 85), period_width => 3, period_step => 1,
    ranks => '{1,2,3,4,5}', change_from => base, seed => run, simulations => 400,
    measures => ARRAY['level', 'difference_from_all', 'ratio_to_all', 'rank', 'gini', 'aid', 'absolute_range',
      'relative_range', 'slope_index', 'relative_index', 'adjusted_slope_index', 'adjusted_relative_index']) AS bulletin
WHERE period = 4 AND indicator IN ('sdr', 'life_expectancy');

CREATE TEMP TABLE intervals (figure, indicator, measure, part, size, run, value, lower, upper) AS
SELECT 'figure', indicator, measure, coalesce(grp, 'all'), size, run, value, lower, upper
FROM bulletins
WHERE base = 1
UNION ALL
SELECT CASE base WHEN 1 THEN 'change' ELSE 'overlapping change' END, indicator, measure, coalesce(grp, 'all'),
  size, run, change, change_lower, change_upper
FROM bulletins
WHERE measure <> 'rank'
UNION ALL
SELECT 'figure', 'gap_contributions', split, concat(cause, age), size, run, value, lower, upper
FROM gathered, unnest('{age,cause,both}'::text[]) AS split, gap_contributions(best_off, worst_off, split);

-- A part is a group, an age or a cause.
CREATE TEMP TABLE covered AS
SELECT figure, indicator, measure, part, size,
  100 * avg((truth.value BETWEEN found.lower AND found.upper IS TRUE)::int) AS percent
FROM intervals AS found
JOIN intervals AS truth USING (figure, indicator, measure, part, size)
WHERE truth.run = 0 AND found.run > 0
GROUP BY figure, indicator, measure, part, size;
