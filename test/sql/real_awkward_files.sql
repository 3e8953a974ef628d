\i test/plain.sql
SET client_min_messages = error;

CREATE TEMP TABLE download (name text, bytes bytea);
\copy download FROM PROGRAM 'test/hex_files.pl awkward/ awkward/small/'
CREATE FUNCTION pg_temp.file(wanted text) RETURNS bytea RETURN (SELECT bytes FROM download WHERE name = wanted);

-- The figures and sums that a separate reading in Python gave; the folder's README has them.
SELECT verify(concat_ws(', ', name, sheet), (count(value), round(sum(value))) = (figures, total))
FROM (VALUES
  ('age_999.csv', NULL, 6, 75),
  ('age_group_over_first_band.csv', NULL, 16, 100),
  ('age_inside_joined_heading.csv', NULL, 12, 1266),
  ('bfs_deaths_age.xlsx', NULL, 404, 143975),
  ('cbs_deaths_regions.csv', NULL, 8407, 2879164),
  ('cbs_provisional_part_week.csv', NULL, 4, 940),
  ('cbs_weekly.csv', NULL, 1384, 3693391),
  ('cbs_weekly_labels.csv', NULL, 8766, 3938584),
  ('datasus_fem2022.csv', NULL, 567, 698720),
  ('eurostat_mwk_05_nl.xlsx', 'sterfte_eurostats_NL', 54280, 3846291),
  ('eurostat_mwk_ts.tsv', NULL, 59850, 63354851),
  ('eurostat_mwk_ts_Data.csv', NULL, 7163, 9464527),
  ('first_year.csv', NULL, 6, 13),
  ('inegi_pop.csv', NULL, 608, 126014024),
  ('istat_posas.csv', NULL, 28280, 58997201),
  ('nomis_deaths.xlsx', NULL, 140, 1122713),
  ('nomis_pop.xlsx', NULL, 1638, 56550138),
  ('ons_deaths_2019.xlsx', 'Table 4', 6042, 15515873),
  ('ons_deaths_2019.xlsx', 'Table 5', 6042, 15963716),
  ('ons_pop_imd.xlsx', 'Table 1 - England', 1820, 56550138),
  ('ons_weekly_2020.xlsx', 'Weekly figures 2020', 2120, 614105),
  ('soft_hyphen.csv', NULL, 16, 6258),
  ('statbel_pop.xlsx', 'Data as Cross Table', 9696, 177211722),
  ('statbel_pop.xlsx', 'Data as Table', 9696, 177211722),
  ('total_column.csv', NULL, 9, 172),
  ('unknown_age_column.csv', NULL, 8, 153727),
  ('week_99.csv', NULL, 3, 248),
  ('week_numbers_as_ages.csv', NULL, 32, 8508),
  ('year_total_among_weeks.csv', NULL, 106, 2507)
) AS wanted(name, sheet, figures, total),
  read_counts(pg_temp.file(name), sheet => sheet)
GROUP BY name, sheet, figures, total ORDER BY name COLLATE "C", sheet;

SELECT verify(name || ', ' || part, (count(value), round(sum(value))) = (figures, total))
FROM (VALUES
  ('abs_weekly.csv', NULL, 'observed', 321, 884989),
  ('bfs_pop_age.xlsx', NULL, 'population on 31 december', 101, 8670300),
  ('nisra_causes.xlsx', '2003_all', 'ALL CAUSES', 38, 14462),
  ('stmf_out_aus.csv', NULL, 'value', 4910, 1586671),
  ('stmf_output.csv', NULL, 'value', 6, 183)
) AS wanted(name, sheet, part, figures, total),
  read_counts(pg_temp.file(name), sheet => sheet)
WHERE part IN (measure, labels ->> 'cause of death')
GROUP BY name, part, figures, total ORDER BY name COLLATE "C";

SELECT verify(name || ' has the right ages',
  (count(value), count(DISTINCT age)) = (figures, ages) AND bool_or(age = last))
FROM (VALUES
  ('age_after_words.csv', NULL::text[], 3, 3, '[10,)'::numrange),
  ('age_and_interval.csv', '{m,f,b}', 12, 3, '[80,)'),
  ('hcd_d0_as_days.csv', '{1,2,3}', 88, 22, '[100,)'),
  ('hcd_e0_as_single_years.csv', '{1,2,3}', 88, 22, '[100,)'),
  ('last_age_90.csv', NULL, 182, 91, '[90,)')
) AS wanted(name, sex_codes, figures, ages, last),
  read_counts(pg_temp.file(name), sex_codes => sex_codes)
GROUP BY name, figures, ages ORDER BY name COLLATE "C";

SELECT verify(name || ' has a period in each row', count(period) = count(*))
FROM unnest('{dates_as_labels.csv,nomis_date_line.csv,nomis_pop.xlsx,year_in_title.csv}'::text[]) AS name,
  read_counts(pg_temp.file(name))
GROUP BY name ORDER BY name COLLATE "C";

SELECT verify(name || ' is not read in silence', bool_or(status LIKE '%[' || code || ']'))
FROM (VALUES
  ('estat_c03.csv', 'counted_twice'), ('japanese.csv', 'counted_twice'), ('json_stat.json', 'file_refused'),
  ('no_heading_line.txt', 'file_refused'), ('who_numbered_ages.csv', 'file_refused')
) AS wanted(name, code), describe_file(pg_temp.file(name))
GROUP BY name ORDER BY name COLLATE "C";
SELECT verify('nor is WHO''s file once the hint is followed', bool_or(status IS NOT NULL))
FROM describe_file(pg_temp.file('who_numbered_ages.csv'), sex_codes => '{1,2}');

-- The recipe of doc/workbooks.md.
SELECT verify('WHO''s numbered columns hold 144 deaths', sum(parse_count(cells[9 + number])) = 144)
FROM read_cells(pg_temp.file('who_numbered_ages.csv')), generate_series(2, 26) AS number
WHERE line > 1 AND cells[6] <> 'AAA';
