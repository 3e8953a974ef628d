\i test/plain.sql

CREATE FUNCTION pg_temp.codes(file text) RETURNS text
  RETURN (SELECT coalesce(string_agg(DISTINCT substring(status FROM '\[(\w+)\]$'), ' '), 'none')
          FROM describe_file(file) WHERE status IS NOT NULL);

-- Simulated counts of 12 areas in 6 years. Area names are made of letters, so that they mean nothing.
CREATE TEMP VIEW simulated AS
SELECT run, area, 'Q' || chr(97 + area) || 'x' AS name, year,
       poisson(10 ^ (1 + run % 4) * (0.2 + uniform(area, run)), 10000 * area + year, run) AS deaths
FROM generate_series(1, 200) AS run, generate_series(1, 12) AS area, generate_series(2015, 2020) AS year;

CREATE TEMP TABLE simulated_file AS
WITH line AS (
  SELECT run, area::float8, year, concat_ws(';', name, year, deaths) AS text, false AS is_subtotal FROM simulated
  UNION ALL
  SELECT run, 4.5, year, concat_ws(';', 'Qzx', year, sum(deaths)), true
  FROM simulated WHERE area BETWEEN 5 AND 8 GROUP BY run, year)
SELECT E'area;year;deaths\n' || string_agg(text, E'\n' ORDER BY year, area) FILTER (WHERE NOT is_subtotal) AS clean,
       E'area;year;deaths\n' || string_agg(text, E'\n' ORDER BY year, area) AS with_subtotal
FROM line GROUP BY run;

SELECT verify('at most 1% of clean tables get a warning', avg((pg_temp.codes(clean) <> 'none')::int) <= 0.01),
  verify('a subtotal with no telling name is found in 95%',
    avg((pg_temp.codes(with_subtotal) = 'counted_twice')::int) >= 0.95)
FROM simulated_file;

SELECT verify(claim, pg_temp.codes(file) = wanted)
FROM (VALUES
  ('a measure is the sum of others', 'counted_twice',
   E'year;qax;qbx;qcx\n2018;1210;3407;4617\n2019;1322;3511;4833\n2020;1475;3790;5265'),
  ('observed deaths stay beside the expected and the excess', 'counted_twice',
   E'year;total deaths;expected deaths;excess deaths\n2018;4617;3407;1210\n2019;4833;3511;1322\n2020;5265;3790;1475'),
  ('a total has other labels than its parts', 'counted_twice',
   E'sex,age,year,deaths\nMen,0-64,2019,21\nMen,0-64,2020,22\nTotal,,,86'),
  ('a sex stands in a label', 'label_not_read', E'group;deaths\nurban men;10\nurban women;25\nrural men;41'),
  ('dates have lost their format', 'label_not_read', E'week ending;deaths\n43833;120\n43840;131'),
  ('the same under another heading', 'label_not_read', E'date;age;qax\n43833;0-64;120\n43840;0-64;131'),
  ('figures stand among the labels', 'label_not_read',
   (SELECT E'year;qax;value\n' || string_agg(concat_ws(';', 2000 + n, 100 + n * 37 % 23, n * n + 11), E'\n')
    FROM generate_series(1, 20) AS n)),
  ('months are taken for ages', 'ages_misread',
   (SELECT 'year' || string_agg(to_char(n, 'FM";M"00'), '') || E'\n2020' || string_agg(';' || 900 + n * n * 7, '')
    FROM generate_series(1, 12) AS n)),
  ('the ages are the numbers of weeks', 'ages_misread',
   (SELECT E'age;deaths\n' || string_agg(n || ';' || 900 + n * 37 % 53, E'\n') FROM generate_series(1, 52) AS n)),
  ('a line of figures goes into no row', 'lines_not_read',
   E';2019;2020\nBirths;35;41\nBy age;;\n0-14;1;2\n15-44;3;4\n45-64;10;11\n65-74;25;30\n75+;45;50'),
  ('a heading is a figure', 'figure_as_heading', E'area;1234.5\nNorth;10\nSouth;25')
) AS example(claim, wanted, file);

-- The ways out.
SELECT verify('one label is given a meaning, and its column stays the age', sum(value) = 35 AND count(age) = 2)
FROM read_counts(E'age;deaths\n0-64;10\n65+;25\nxyz;35', meanings => '{"xyz": "total"}');
SELECT verify('a meaning may hold in one column only',
  array_agg(sex || (labels ->> 'area') ORDER BY value) = '{male1,female1}')
FROM read_counts(E'area;sex;deaths\n1;1;10\n1;2;25', meanings => '{"sex": {"1": "male", "2": "female"}}');
SELECT verify('columns are named by number', sum(value) = 35)
FROM read_counts(E'age;a;a;a\n0-64;10;1;2\n65+;25;3;4', columns => '{"columns 3-4": "ignore"}');
SELECT error_of($$SELECT * FROM read_counts(E'age;deaths\n0-64;10\n65+;25', meanings => '{"xyz": "total"}')$$);
