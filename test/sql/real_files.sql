\i test/plain.sql

CREATE TEMP TABLE download (name text, bytes bytea);
\copy download FROM PROGRAM 'test/hex_files.pl downloads/ downloads/small/ real/argentina'
CREATE FUNCTION pg_temp.file(wanted text) RETURNS bytea RETURN (SELECT bytes FROM download WHERE name = wanted);

-- The cells and sums that a separate reading in Python gave; the downloads' README has them.
SELECT verify(name || ' ' || wanted_measure,
  (count(*), count(*) - count(value), round(sum(value)::numeric, 2)) = (cells, missing, total))
FROM (VALUES
  ('hmd_Deaths_5x1.txt', 'value', 4368, 0, 14224995.80),
  ('hmd_BEL_Exposures.txt', 'value', 2442, 0, 123730008.28),
  ('hmd_BEL_Population.txt', 'value', 3108, 0, 156605336.59),
  ('hmd_mltper_1x1.txt', 'lx', 1332, 0, 91750806),
  ('hmd_mltper_1x1.txt', 'Lx', 1332, 0, 91148093),
  ('wonder_by_cause.txt', 'deaths', 1022, 0, 3382076),
  ('wonder_provisional_hispanic.txt', 'deaths', 115, 2, 1162397),
  ('wonder_provisional_hispanic.txt', 'population', 115, 25, 301770192),
  ('wonder_single_ages_new.csv', 'deaths', 102, 15, 10397),
  ('wonder_single_ages_new.csv', 'population', 102, 17, 1564381),
  ('eurostat_demo_pjan_1_Data.csv', 'value', 2828, 0, 231789364),
  ('eurostat_old_demo_mlexpec.tsv', 'value', 20296, 8940, 444001.1),
  ('destatis_12613-0003.csv', 'value', 13668, 0, 60526932),
  ('destatis_12411-0005.csv', 'value', 4558, 0, 3936677976),
  ('destatis_12411-0006.csv', 'value', 1032, 0, 494873149),
  ('scb_deaths.csv', 'value', 11312, 0, 5108607),
  ('scb_population.csv', 'value', 36408, 0, 1113598032),
  ('statsnz_deaths.csv', 'value', 88, 0, 73500),
  ('statsnz_population.csv', 'mean year ended', 384, 0, 10235820)
) AS wanted(name, wanted_measure, cells, missing, total)
LEFT JOIN read_counts(pg_temp.file(name)) ON measure = wanted_measure
GROUP BY name, wanted_measure, cells, missing, total ORDER BY name COLLATE "C", wanted_measure COLLATE "C";

SELECT verify('the population of WONDER''s causes, once an age', sum(value) = 329484123)
FROM (SELECT DISTINCT age, value FROM read_counts(pg_temp.file('wonder_by_cause.txt'))
      WHERE measure = 'population') AS ages;

SELECT verify('the sex in a title', bool_and(coalesce(sex, '') = 'male'))
FROM read_counts(pg_temp.file('hmd_mltper_1x1.txt'));

-- The right results of the small files, from the same README.
SELECT verify(name, found = wanted) || CASE WHEN found = wanted THEN '' ELSE E'\n' || found END
FROM (VALUES
  ('cp1252.csv', '[0,65) 10 Süd|[0,65) 5000 Süd|[65,) 50 Süd|[65,) 1000 Süd'),
  ('utf16.csv', '[0,65) 10|[0,65) 5000|[65,) 50|[65,) 1000'),
  ('mixed_line_ends.csv', '[0,65) 10|[0,65) 5000|[65,) 50|[65,) 1000'),
  ('quoted_empty_footer.csv', '[0,65) 10|[0,65) 5000|[65,) 50|[65,) 1000'),
  ('quoted_empty_cell.csv', '[0,65) 10 A|[0,65) 5000 A|[65,) A|[65,) 1000 A'),
  ('quoted_thousands.csv', '[65,) 1520|[65,) 30500'),
  ('thousands_commas.csv', '[0,65) 120|[0,65) 98000|[65,) 1520|[65,) 30500'),
  ('blocks.csv', 'male [65,) 70|male [65,) 800|female [65,) 50|female [65,) 1000'),
  ('repeated_headings.csv', 'male [0,65) 30|male [0,65) 5000|female [0,65) 10|female [0,65) 5000|'
                            'male [65,) 70|male [65,) 800|female [65,) 50|female [65,) 1000'),
  ('total_row_blank_age.csv', '[0,65) 10 A|[0,65) 5000 A|[65,) 50 A|[65,) 1000 A'),
  ('line_break_in_cell.csv', E'[0,65) 10 North\nEast|[0,65) 5000 North\nEast'),
  ('hmd_territorial_year.txt', '2010.999 female [0,1) 63256 -|2010.999 male [0,1) 66102 -|'
                               '2011 female [0,1) 63694 +|2011 male [0,1) 66518 +'),
  ('eurostat_flag_no_space.tsv', '2018 female [1,2) 82.9 e|2017 female [1,2) 82.8'),
  ('eurostat_flags.tsv', '2019 female 3 bep|2020 female @C|2019 female [0,1) 100|2020 female [0,1) c|'
                         '2019 female [1,) 900|2020 female [1,) 800'),
  ('eurostat_sdmx_made_up.csv', '2019 female [1,2) 15'),
  ('eurostat_missing_before_open.tsv', '2019 female [0,1) 100|2019 female [1,2) 10|2019 female [2,) 900')
) AS small(name, wanted),
  LATERAL (SELECT string_agg(concat_ws(' ', period, sex, age, value, flag, labels ->> 'region'), '|') AS found
           FROM read_counts(pg_temp.file(name))) AS rows;

SELECT error_of(format('SELECT * FROM read_counts(pg_temp.file(%L))', name))
FROM unnest('{point_three_decimals.csv,odd_separator_row.csv,eurostat_open_after_filter.tsv}'::text[]) AS name;

CREATE FUNCTION pg_temp.counts(name text) RETURNS TABLE (sex text, counts mortality_counts) LANGUAGE sql AS $$
  SELECT sex, counts_agg(period, age, value) FROM read_counts(pg_temp.file(name)) GROUP BY sex
$$;
SET client_min_messages = warning;

-- Life expectancy by Chiang's method, from the README. Sound ways to split a cohort's deaths differ by hundredths.
SELECT verify(concat_ws(' ', deaths, sex, age_at),
  gap(i.value, CASE sex WHEN 'male' THEN men ELSE women END), tolerance)
FROM (VALUES
  ('destatis_12613-0003.csv', 'destatis_12411-0006.csv', 'year_end', 'death', 2019, 78.9945, 83.6657, 5e-5),
  ('statsnz_deaths.csv', 'statsnz_population.csv', 'mean', 'death', 2022, 80.0578, 83.4648, 5e-5),
  ('scb_deaths.csv', 'scb_population.csv', 'year_end', 'death', 2017, 80.9091, 84.3304, 5e-5),
  ('scb_deaths.csv', 'scb_population.csv', 'year_end', 'year_end', 2017, 80.7203, 84.1144, 0.01)
) AS pair(deaths, population, counted, age_at, year, men, women, tolerance),
  pg_temp.counts(deaths) AS d JOIN pg_temp.counts(population) AS p USING (sex),
  mortality_indicators(pair_counts(d.counts, p.counts, counted, age_at), sex => sex) AS i
WHERE period = year AND indicator = 'life_expectancy'
ORDER BY deaths, age_at, sex;

-- The Human Mortality Database's own exposures, which also use months of birth. 2010 ends on the count "2011-".
SELECT verify('Belgium''s exposure from its counts on 1 January, across a change of territory',
  max(miss(paired, published)), 1e-3)
FROM (SELECT sex, period, sum(exposure) AS paired
      FROM pg_temp.counts('hmd_BEL_Population.txt'), cells(pair_counts(NULL, counts, 'year_start'))
      GROUP BY sex, period) AS ours
RIGHT JOIN (SELECT sex, period, sum(value) AS published
            FROM read_counts(pg_temp.file('hmd_BEL_Exposures.txt')) GROUP BY sex, period) AS theirs USING (sex, period);
