# shellcheck shell=bash
# A query past each limit. test/t/limits.sh checks the refusals, and make bench times them. Each defines
# refused WHAT LIMIT QUERY, where the query, after SELECT, has more of these things than the limit allows.
sql -f test/stored/values_0.1.0.sql

# Input that is too large. The rows of many are made as they are read, so only a refusal ends them soon.
sql <<'SQL'
CREATE VIEW many AS SELECT generate_series(1, 1000000000) AS n;
CREATE FUNCTION up_to(last int) RETURNS TABLE (n int) LANGUAGE sql AS 'SELECT generate_series(1, last)';
CREATE VIEW many_periods AS SELECT n FROM up_to(1001);
CREATE VIEW two_factors AS SELECT n, n AS m FROM up_to(50000);
CREATE VIEW eight_columns (a, b, c, d, e, f, g, h) AS VALUES (1, 1, 1, 1, 1, 1, 1, 1);

CREATE VIEW long_surface AS
SELECT surface_agg(n / 10, n % 10, 1, 1) AS surface
FROM generate_series(0, 9999) AS n;

CREATE VIEW many_cells AS
SELECT group_schedules_agg(n / 100, n % 100, 1, 9) AS schedules
FROM generate_series(0, 10099) AS n;

CREATE VIEW square_surface AS
SELECT surface_agg(n / 100, n % 100, 1000 * typical_rate(n % 100) * (1 + uniform(n, 1)), 1000) AS surface
FROM generate_series(0, 9999) AS n;

CREATE VIEW hundred_areas AS SELECT n, schedule FROM up_to(100), stored;

CREATE VIEW many_labels AS
SELECT string_agg('label' || n, ';') || E';deaths\n' || string_agg('a', ';') || E';1\n' AS file
FROM up_to(51);

CREATE VIEW many_tables AS
SELECT string_agg(format(E'age;deaths;label%s\n1;1;a\n\n', n), '') AS file
FROM up_to(1001);

CREATE VIEW five_dimensions AS
SELECT tabulate_agg(string_to_array(lpad(n::text, 5, '0'), NULL), floor(30 * uniform(n, 1))) AS tabulation
FROM generate_series(0, 99999) AS n;

CREATE VIEW wide_files AS
SELECT
  ';' || repeat('x', 100000) || repeat(';', 1999) || E'\narea' || repeat(';deaths', 2000) || E'\nA' || ones
    AS long_heading,
  'area' || headings || E';flag\nA' || ones || E';p\nB;1' || repeat(';', 2000) || repeat('x', 1000000) AS long_flag,
  'area' || headings || (SELECT string_agg(E'\n' || repeat('x', 990) || n || ones, '') FROM up_to(1100)) AS long_labels
FROM repeat(';1', 2000) AS ones,
  (SELECT string_agg(';deaths ' || translate(n::text, '0123456789', 'abcdeghijl') || 'q', '') FROM up_to(2000))
    AS named(headings);

CREATE TABLE packed (name text, file bytea);
\copy packed FROM PROGRAM 'test/workbook_files.pl large'

CREATE VIEW many_meanings AS SELECT jsonb_object_agg(n, 'total') AS meanings FROM up_to(201);

CREATE VIEW long_stratum AS
SELECT ROW(ARRAY[repeat('a ', 60000)], '{2020-01-06}', '{7}', '{{1}}', '{{1}}', NULL)::mortality_series AS series;

-- Compressed, as a table keeps it.
CREATE TABLE long_text AS SELECT repeat('x', 100000000) AS long;

CREATE VIEW many_surfaces AS
SELECT group_surfaces_agg(n / 200, n / 10 % 20, n % 10 * 10, 9 + n % 7, 1000) AS surfaces
FROM generate_series(0, 399999) AS n;

CREATE VIEW many_group_periods AS
SELECT group_surfaces_agg(n, n % 1000, 0, 1, 1) AS surfaces
FROM up_to(1300);

CREATE VIEW hundred_laws AS
SELECT joint_law_fit(group_schedules_agg(n / 2, 80 + 10 * (n % 2), 1 + n % 2, 9), 'gompertz') AS model
FROM generate_series(0, 199) AS n;
SQL

refused 'age bands' 1000 'schedule_agg(numrange(n / 100.0, (n + 1) / 100.0), 1, 1) FROM up_to(1001)'
refused 'bytes in a file' 64000000 "read_counts(repeat('x', 64000001))"
refused 'when it is unpacked' 64000000 "read_counts(file) FROM packed WHERE name = 'unpacks to too much'"
refused 'members of an archive' 5000 "read_counts(file) FROM packed WHERE name = 'too many members'"
refused 'sheets in a workbook' 1000 "read_cells(file) FROM packed WHERE name = 'too many sheets'"
refused 'meanings' 200 "read_counts('age;deaths', meanings => meanings) FROM many_meanings"
refused 'lines in a file' 2000000 "read_counts(repeat(E'a;1\n', 2000001))"
refused 'cells in a file' 20000000 "read_counts(repeat(repeat('1;', 99) || E'1\n', 200001))"
refused 'cells in a line' 10000 "read_counts(repeat('1;', 10001))"
refused 'columns of labels' 50 'read_counts(file) FROM many_labels'
refused 'headings in a file' 1000 'read_counts(file) FROM many_tables'
refused 'periods' 1000 'surface_fit(surface_agg(n, 1, 1, 1)) FROM many_periods'
refused 'periods' 1000 "trend_fit(n, 1, 1, 1, t, '1') FROM many_periods AS t"
refused 'groups' 100000 'group_indicator_agg(n, 1, 1) FROM many'
refused 'groups' 100000 'excess_fraction_mc(n, 1) FROM many'
refused 'categories' 100000 'group_schedules_agg(n, 1, 1, 1) FROM up_to(100001)'
refused 'observed' 100000 "excess_fraction_mc(array_fill(1, '{100001}'), array_fill(1, '{100001}'))"
refused 'cells in one aggregate' 2000000 'surface_agg(n, 1, 1, 1) FROM many'
refused 'cells in one aggregate' 2000000 "gompertz_fit(1, 2, true, m, 'n') FROM many AS m"
refused 'cells in one aggregate' 2000000 'lexis_agg(n % 9000, 0, n % 113, true), gini_agg(n, 1) FROM many'
refused 'patterns' 1000000 "poisson_fit(1, 1, m, 'n') FROM many AS m"
refused 'coefficients' 3000 "poisson_fit(1, 1, t, 'factor(n) * factor(m)') FROM two_factors AS t"
refused 'coefficients' 3000 "surface_fit(surface, 'plat') FROM long_surface"
refused 'small-area model' 60 "small_area_fit(n, schedule, t, 'factor(n)') FROM hundred_areas AS t"
refused 'terms' 4000 "poisson_fit(1, 1, m, repeat('n+', 2000) || 'n') FROM many AS m"
refused 'terms' 128 "poisson_fit(1, 1, t, 'a*b*c*d*e*f*g*h') FROM eight_columns AS t"
refused 'brackets' 20 "poisson_fit(1, 1, m, repeat('(', 3000)) FROM many AS m"
refused 'label' 1000 "ptv_agg(repeat('x', 1001), 1, 1)"
refused 'labels' 100000000 "ptv_agg(repeat('x', 900) || n, 1, 1) FROM many"
refused '' 100000 'inequality(indicator, simulations => 2000000000) FROM stored'
refused '' 200 'forecast(apc, 2000000000) FROM stored'
refused 'simulations times measures' 25000000 'forecast(apc, 200, simulations => 100000) FROM stored'
refused '' 1000 'bootstrap_forecast(apc, refits => 1001) FROM stored'
refused 'refits times cells' 25000000 'bootstrap_forecast(surface_fit(surface), 200, 1000) FROM square_surface'
refused 'decomposition' 10000 "decompose(schedules, schedules, 'par') FROM many_cells"
refused 'dimensions of a table' 5 "tabulate_agg('{a,b,c,d,e,f}', 1)"
refused 'with its totals' 500000 'suppress(tabulate_agg(ARRAY[n, n]::text[], 1)) FROM up_to(50000)'
refused 'links between the cells of a table' 60000000 'suppress(tabulation) FROM five_dimensions'
refused 'periods in a series' 300 'series_agg(n, 1) FROM many'
refused 'months in a series' 20000 "death_series_agg(1, date '2000-01-01' + n, 1, 1, 1) FROM up_to(20001)"
refused 'joint fit' 10000 "joint_law_fit(group_schedules_agg(n, 1, 1, 1), 'gompertz') FROM up_to(10001)"
refused 'times ages' 5000000 'leading_causes(group_surfaces_agg(n, n, n % 100, 1, 1)) FROM up_to(1000)'
refused 'result' 5000000 "graduate(model, array_fill(1, '{100000}')) FROM hundred_laws"
refused 'result' 5000000 'mortality_indicators(surfaces) FROM many_group_periods'
refused 'simulations times measures' 25000000 'forecast_inequality(surfaces) FROM many_surfaces'
refused 'simulations times measures' 25000000 'combined_forecast(surfaces) FROM many_surfaces'
refused 'simulations times measures' 25000000 'combined_rates(surfaces) FROM many_surfaces'
refused 'simulations times measures' 25000000 "backtest(surfaces, 'li_lee') FROM many_surfaces"
refused 'simulations times measures' 25000000 'bootstrap_forecast(surface_fit(surface), 9, 999, simulations => 99999)
	FROM square_surface'
refused 'label' 1000 "read_counts(long_heading, separator => ';') FROM wide_files"
refused 'label' 1000 "describe_file(long_flag, separator => ';') FROM wide_files"
refused 'flags in all rows' 2000000000 "read_counts(long_labels, separator => ';') FROM wide_files"
refused 'label' 1000 "excess_deaths(series, '2020-01-01', method => 'ons') FROM long_stratum"
refused 'label' 1000 'group_schedules_agg(1e100000, 1, 1, 1)'
refused 'label' 1000 'group_schedules_agg(long, 1, 1, 1) FROM long_text'
refused 'label' 1000 "mortality_indicators(surfaces, ranks => ARRAY[repeat('x', 1001)]) FROM stored"
refused 'label' 1000 "predict(poisson, jsonb_build_object('age', 1, 'g', repeat('x', 1001))) FROM stored"
refused 'JSON value' 20000000 "predict(poisson, jsonb_build_object('g', repeat('x', 20000000))) FROM stored"
refused 'text field' 100000 "estimate_ratio(ROW(1, 1, 1, 1, repeat('x', 100001)), estimate) FROM stored"
refused 'an array' 256000000 "naive_bias(array_fill(1::float8, '{32000001}'))"
refused 'an option' 100000 'sdr(1, 1, 1, long) FROM long_text'
refused 'an option' 100000 'forecast_indicators(apc, standard => long) FROM stored, long_text'
refused 'terms' 4000 'poisson_fit(1, 1, stored, long) FROM stored, long_text'
refused '' '4000 bytes' 'cause_of(long) FROM long_text'
refused 'one person' 100000 "history_agg(date '2000-01-01' + n, n) FROM generate_series(1, 100001) AS n"
refused 'histories' 1000 "follow_up('(,)', NULL, histories => array_fill(NULL::person_history, '{1001}'))"
refused 'causes times cells' 2000000 "cause_lexis_agg(1900 + n % 50, 0, 100, true, n) FROM generate_series(1, 500) AS n"
refused 'too dense' 1000000000 "spatial_fit(n, ARRAY[n * 7 % 20011, n * 61 % 20011, n * 997 % 20011], 1, 1)
	FROM generate_series(1, 20000) AS n"
refused 'one person' 100000 "stays_agg(date '2000-01-01' + 2 * n, date '2000-01-02' + 2 * n) FROM up_to(100001)"
refused 'groups times cells' 2000000 "redistribute(group_surfaces_agg(n, n, 0, 1, 1), '{1}') FROM up_to(1500)"
refused 'ranked' 10000 "mortality_bulletin(group_surfaces_agg(n, 2020, numrange(0, NULL), 9, 99), measures => '{rank}')
	FROM up_to(10001)"
refused 'rolling periods' 2000000 'mortality_bulletin(surface_agg(n * 9999, 0, 1, 1), period_step => 0.001)
	FROM up_to(2)'
