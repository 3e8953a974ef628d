\i test/plain.sql

CREATE TEMP TABLE made_up (name text, bytes bytea);
\copy made_up FROM PROGRAM 'test/workbook_files.pl'
CREATE FUNCTION pg_temp.file(wanted text) RETURNS bytea RETURN (SELECT bytes FROM made_up WHERE name = wanted);

SELECT verify(concat_ws(', sheet ', name, sheet), found = wanted)
FROM (VALUES
  ('one table', NULL, 30), ('one table', 'deaths', 30), ('one table', '2', 30), ('one table', 'Draft', 6000),
  ('two tables', 'Deaths', 30), ('two tables', '2', 6000),
  -- A name comes before a position.
  ('two tables', '1', 6000),
  ('gzip', NULL, 30), ('zip', NULL, 30), ('zip', 'deaths.csv', 30),
  ('two members', 'deaths.csv', 30), ('two members', 'book.xlsx/1', 6000)
) AS choice(name, sheet, wanted),
  LATERAL (SELECT sum(value) AS found FROM read_counts(pg_temp.file(name), sheet => sheet)) AS rows;

-- Day 43891 is 1 March 2020, or 1,462 days later in a workbook that counts from 1904.
SELECT verify('cells read as a spreadsheet shows them, but for rounding',
  cells = '{North & East,2020-03-01,0.12345678901234568,01001,2020-03,42,a,#N/A,"",1000}')
FROM read_cells(pg_temp.file('kinds of cell'));
SELECT verify('dates may count from 1904', cells[2]::date = date '2020-03-01' + 1462)
FROM read_cells(pg_temp.file('dates from 1904'));

SELECT verify('what looks like a cell in a comment or a text is none',
  cells = ARRAY['deaths', '2020-03-01', '', '', '<c r="F1"><v>9</v></c>', '-0.0015'])
FROM read_cells(pg_temp.file('plain cells'));

SELECT verify('merged cells label all their rows and columns',
  array_agg(concat_ws(' ', labels ->> 'area', period, sex, age) ORDER BY value) FILTER (WHERE value IN (2, 8))
    = '{"North 2019 female [0,65)","North 2020 female [65,)"}' AND count(*) = 8)
FROM read_counts(pg_temp.file('merged'));

SELECT verify('read_cells gives every sheet', array_agg(DISTINCT sheet ORDER BY sheet) = '{Deaths,Draft,Notes}')
FROM read_cells(pg_temp.file('one table'));
SELECT verify('read_cells splits a text, and keeps its line numbers',
  array_agg(line || cells::text) = ARRAY['1{a,b;c}', '3{01,""}'])
FROM read_cells(E'a;"b;c"\n\n01;', separator => ';');
SELECT verify('a formula with no stored value is reported', bool_or(status LIKE '%[lines_not_read]'))
FROM describe_file(pg_temp.file('never computed'));

SELECT error_of(format('SELECT * FROM read_counts(pg_temp.file(%L), sheet => %L)', name, sheet))
FROM (VALUES
  ('two tables', NULL), ('two tables', 'Births'), ('two members', NULL), ('gzip', 'Deaths'), ('entities', NULL),
  ('too deep', NULL), ('ods', NULL)
) AS refused(name, sheet);

CREATE FUNCTION pg_temp.sum_if_read(file bytea) RETURNS float8 LANGUAGE plpgsql AS $$
BEGIN
  RETURN (SELECT sum(value) FROM read_counts(file, sheet => 'Deaths'));
EXCEPTION WHEN data_exception OR program_limit_exceeded THEN
  RETURN NULL;
END $$;

SELECT verify('a workbook with any one byte changed is refused, or reads as before',
  bool_and(total = 30) AND count(total) < count(*))
FROM pg_temp.file('two tables') AS file, generate_series(0, length(file) - 1) AS place,
  pg_temp.sum_if_read(set_byte(file, place, get_byte(file, place) # 4)) AS total;

CREATE FUNCTION pg_temp.memory_in_use() RETURNS numeric
  RETURN (SELECT sum(used_bytes) FROM pg_backend_memory_contexts);
SELECT pg_temp.memory_in_use() AS before \gset
SELECT verify('a workbook that is cut short is refused', count(pg_temp.sum_if_read(substr(file, 1, kept))) = 0)
FROM pg_temp.file('two tables') AS file, generate_series(4, length(file) - 1) AS kept;
SELECT verify('so are entities, every time', bool_and(error_of(statement) LIKE '%document type%'))
FROM generate_series(1, 500) AS run,
  format('SELECT %s FROM read_cells(pg_temp.file(''entities''))', run) AS statement;
SELECT verify('those errors leave no memory in use', pg_temp.memory_in_use() - :before < 200000);
