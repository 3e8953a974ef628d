\i test/plain.sql

-- One made-up table, written in many layouts. Each must give back its rows.
CREATE TEMP TABLE truth (period float8, sex text, age numrange, value float8);
INSERT INTO truth VALUES
  (2019, 'male', '[0,65)', 120), (2019, 'male', '[65,)', 1520),
  (2019, 'female', '[0,65)', 70), (2019, 'female', '[65,)', 1610),
  (2020, 'male', '[0,65)', 130), (2020, 'male', '[65,)', 1755),
  (2020, 'female', '[0,65)', 81), (2020, 'female', '[65,)', 1802);

CREATE TEMP TABLE layout (name text, file text);
INSERT INTO layout VALUES
('years across, with titles, totals and notes', 'Deaths by sex and age
Source: nobody

Sex,Age,2019,2020
Men,0-64,120,130
Men,65+,"1,520","1,755"
Men,Total,"1,640","1,885"
Women,0-64,70,81
Women,65+,"1,610","1,802"
Women,Total,"1,680","1,883"

Last changed on May 4, 2021'),
('sexes under years, with merged headings', ';2019;;;2020;;
;Hommes;Femmes;Ensemble;Hommes;Femmes;Ensemble
Moins de 65 ans;120;70;190;130;81;211
65 ans ou plus;1 520;1 610;3 130;1 755;1 802;3 557'),
('ages across', E'Jahr\tGeschlecht\tunter 65\t65 und mehr\tInsgesamt
2019\tm\t120\t1.520\t1.640
2019\tw\t70\t1.610\t1.680
2020\tm\t130\t1.755\t1.885
2020\tw\t81\t1.802\t1.883'),
('joined headings', 'ålder;Döda 2019 män;Döda 2019 kvinnor;Döda 2020 män;Döda 2020 kvinnor
0-64 år;120;70;130;81
65+ år;1520;1610;1755;1802'),
('names of variables', 'year,deaths_male_0_64,deaths_male_65plus,deaths_female_0_64,deaths_female_65plus
2019,120,1520,70,1610
2020,130,1755,81,1802'),
('labels written once', 'Ano|Sexo|Idade|Óbitos
2019|H|0-64|120
||65+|1520
|M|0-64|70
||65+|1610
2020|H|0-64|130
||65+|1755
|M|0-64|81
||65+|1802'),
('labels on lines of their own', '" "," ","2019","2020"
"Mænd"
" ","0-64 år",120,130
" ","65 år og derover",1520,1755
"Kvinder"
" ","0-64 år",70,81
" ","65 år og derover",1610,1802'),
('sections in the column of ages', 'Wiek;2019;2020
Mężczyźni;;
0-64;120;130
65 i więcej;1520;1755
Kobiety;;
0-64;70;81
65 i więcej;1610;1802'),
('blocks under settings', '"Sex :","Male"

"Age","2019","2020"
"Aged 0 to 64",120,130
"Aged 65 and over",1520,1755

"Sex :","Female"

"Age","2019","2020"
"Aged 0 to 64",70,81
"Aged 65 and over",1610,1802'),
('a block for each year, whose columns differ', '2019
age;men;women
0-64;120;70
65+;1520;1610

2020
age;women;men
0-64;81;130
65+;1802;1755'),
('codes beside labels, numbered rows and flags', 'ID,TIME,SEXCODE,Sesso,ETA,Età,UNIT_ID,Value,Flags,DECIMALS
v1,2019,1,maschi,Y_UN64,fino a 64 anni,223,120,,0
v2,2019,1,maschi,Y_GE65,65 anni e più,223,1520,,0
v3,2019,2,femmine,Y_UN64,fino a 64 anni,223,70,,0
v4,2019,2,femmine,Y_GE65,65 anni e più,223,1610,,0
v5,2019,9,totale,Y_GE65,65 anni e più,223,3130,,0
v6,2020,1,maschi,Y_UN64,fino a 64 anni,223,130,p,0
v7,2020,1,maschi,Y_GE65,65 anni e più,223,1755,p,0
v8,2020,2,femmine,Y_UN64,fino a 64 anni,223,81,p,0
v9,2020,2,femmine,Y_GE65,65 anni e più,223,1802,p,0'),
('aligned with spaces', 'Deaths

Year  Age group        Males  Females
2019  under 65           120       70
2019  65 and over      1 520    1 610
2020  under 65           130       81
2020  65 and over      1 755    1 802'),
('dates, and bands that end where the next starts', 'sep=;
Leeftijd;Perioden;Mannen;Vrouwen
0-65;31 december 2019;120;70
65 of ouder;31 december 2019;1520;1610
0-65;31 december 2020*;130;81
65 of ouder;31 december 2020*;1755;1802');

CREATE FUNCTION pg_temp.gives_truth(file bytea) RETURNS boolean LANGUAGE sql AS $$
  SELECT count(*) = 8 AND count(truth.value) = 8 AND count(found.value) = 8
  FROM truth FULL JOIN read_counts(file) AS found USING (period, sex, age, value)
$$;

SELECT verify(name, pg_temp.gives_truth(convert_to(file, 'UTF8'))) FROM layout;

CREATE FUNCTION pg_temp.shown(file text, options text DEFAULT '') RETURNS text LANGUAGE plpgsql AS $$
DECLARE
  query text := format($q$SELECT string_agg(concat_ws(' ', nullif(measure, 'deaths'), period, sex, age,
    coalesce(value::text, 'NULL'), flag, nullif(labels, '{}')), ' | ') FROM read_counts(%L::text %s)$q$,
    replace(file, '/', E'\n'), options);
  result text;
BEGIN
  EXECUTE query INTO result;
  RETURN result;
END $$;

-- Below, a slash stands for the end of a line.
SELECT verify(claim, found = wanted) || CASE WHEN found = wanted THEN '' ELSE E'\n' || found END
FROM (VALUES
  ('bands that touch', 'age;deaths/0-1;1/1-5;2/5-10;3', '', '[0,1) 1 | [1,5) 2 | [5,10) 3'),
  ('only the first touches', 'age;deaths/0-1;1/1-4;2/5-9;3', '', '[0,1) 1 | [1,5) 2 | [5,10) 3'),
  ('over 84, after 80-84', 'age;deaths/80-84;1/over 84;2', '', '[80,85) 1 | [85,) 2'),
  ('over 85, after 80-84', 'age;deaths/80-84;1/over 85;2', '', '[80,85) 1 | [85,) 2'),
  ('numbers that start bands', 'age;deaths/75;1/80;2/85;3', '', '[75,80) 1 | [80,85) 2 | [85,) 3'),
  ('and end as the caller says', 'age;deaths/60;1/65;2/70;3', ', to_age => 75', '[60,65) 1 | [65,70) 2 | [70,75) 3'),
  ('28 days meet a month', 'age;deaths/0-27 days;1/1-11 months;2', '', '[0,0.083333) 1 | [0.083333,1) 2'),
  ('rows with no figures', 'age;deaths/0;/1;2/2;', '', '[0,1) NULL | [1,2) 2 | [2,3) NULL'),
  ('a count that looks like a year', 'r;deaths/Region A;1/Region B;2019/Region C;3', '',
   '1 {"r": "Region A"} | 2019 {"r": "Region B"} | 3 {"r": "Region C"}'),
  ('a sum of bands is left out', 'age;deaths/0-4;3/0;1/1-4;2/5+;4', '', '[0,1) 1 | [1,5) 2 | [5,) 4'),
  ('but not if its parts are missing', 'age;deaths/75+;3/75-79;:/80+;:', '', '[75,) 3'),
  ('a total with no parts stays', 'sex;age;deaths/Total;Total;3', '', '[0,) 3'),
  ('so does one of one sex', 'sex;deaths/Total;3/Men;1', '', '3 | male 1'),
  ('totals on request', 'age;deaths/0-4;1/5+;2/Total;3', ', totals => true', '[0,5) 1 | [5,) 2 | [0,) 3'),
  ('a grand total', 'r;age;deaths/A;0;1/A;1+;2/B;0;3/Total;;6', '',
   '[0,1) 1 {"r": "A"} | [1,) 2 {"r": "A"} | [0,1) 3 {"r": "B"}'),
  ('a total shows a dash to be zero', 'age;deaths/0-4;-/5+;2/Total;2', '', '[0,5) 0 | [5,) 2'),
  ('or withheld', 'age;deaths/0-4;-/5+;20/Total;21', '', '[0,5) NULL - | [5,) 20'),
  ('or the caller does', 'age;deaths/0-4;-', ', dash => ''zero''', '[0,5) 0'),
  ('a total shows thousands', 'age;deaths/0-4;12/5+;1.234/Total;1.246', '', '[0,5) 12 | [5,) 1234'),
  ('or a fraction', 'age;deaths/0-4;12/5+;1.234/Total;13.234', '', '[0,5) 12 | [5,) 1.234'),
  ('unknown ages and sexes stay', 'sex;age;deaths/M;unknown;1/unknown;5;2', '', 'male 1 | [5,6) 2 {"sex": "unknown"}'),
  ('codes of sex on request', 'sex;deaths/1;5/2;6/9;1', ', sex_codes => ''{1,2}''',
   'male 5 | female 6 | 1 {"sex": "9"}'),
  ('numbers that tell rows apart', 'age;imd;deaths/0;1;5/0;2;6', '', '[0,1) 5 {"imd": "1"} | [0,1) 6 {"imd": "2"}'),
  ('a role on request', 'x;deaths/7;5', ', columns => ''{"X": "age"}''', '[7,8) 5'),
  ('headings that differ in case', 'age;lx;Lx;Tx/0;1;2;3', '', 'lx [0,1) 1 | Lx [0,1) 2 | tx [0,1) 3'),
  ('two counts in a year stay apart', 'date;deaths/2020-01-01;1/2020-07-01;2', '',
   '2020 1 {"date": "2020-01-01"} | 2020.5 2 {"date": "2020-07-01"}'),
  ('R''s exponents and NA', 'age,deaths/0,1e+05/1,NA', '', '[0,1) 100000 | [1,2) NULL NA')
) AS example(claim, file, options, wanted), pg_temp.shown(file, options) AS found;

-- A total is known by its sums, whatever its label.
SELECT verify('an unnamed total is left out', array_agg(DISTINCT labels ->> 'area') = '{North,South}')
FROM read_counts(E'area;2017;2018;2019;2020\nThe realm;30;41;52;63\nNorth;10;11;12;13\nSouth;20;30;40;50');

-- Warnings, and their absence where rounding or suppression explains the difference.
SELECT count(*) FROM read_counts(E'age;deaths\n0-4;10\n5+;50\nTotal;75');
SELECT count(*) FROM read_counts(E'age;deaths\n0-4;10\n5+;x\nTotal;5');
SELECT count(*) FROM read_counts(E'age;deaths\n0-4;10\n0-4;50');
SELECT count(*) FROM read_counts(E'age;deaths\n0-4;10\n5+;x\nTotal;75');
SELECT count(*) FROM read_counts(E'age;deaths\n0-4;10.1\n5+;50.1\nTotal;60.3');
SELECT count(*) FROM read_counts(E'age;men;women;total\n0;79.1;83.5;81.3');

-- What the file does not settle.
SELECT error_of(format('SELECT pg_temp.shown(%L)', file))
FROM unnest(ARRAY[
  'age;deaths/65+;620.109', 'age;deaths/0;1,5/1;2.5', 'age;deaths/0;-', 'sex;deaths/1;5', 'age;deaths/60;1/65;2/70;3',
  'age group;deaths/1;1/2;1/3;1/4;1', 'age;deaths/0-4;1/5-Sep;2', 'age;deaths/Y65;3/Y_OPEN;9', 'age;deaths/0;12abc/1;2',
  'age;deaths;population/0;1;2/1;3/2;4;5', 'age;deaths;population/0;1;2/1,3,4', 'age;deaths;deaths/0;1;2',
  'r;age;deaths/A;0;1/"B;1;2', 'r;age;deaths/A;0;1/"B;1;2/C;2;3/D";3;4', '0-4;1;7/5-9;3;9', 'age;deaths', 'deaths.csv'
]) AS file;
SELECT error_of(format('SELECT * FROM read_counts(%L::bytea)', file))
FROM unnest(ARRAY['\x504b030414', '\xd0cf11e0a1', '\x723b6e0ac3bcfc3b31']) AS file;

SELECT * FROM describe_file((SELECT file FROM layout WHERE name LIKE 'years across%'));
SELECT * FROM describe_file(E'age;deaths\n0;-') WHERE status IS NOT NULL;
