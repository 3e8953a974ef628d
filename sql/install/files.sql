-- Reads a table as its publisher serves it, one row a figure. What the file does not settle is an error that names
-- the option to give. dash is zero or missing. columns gives a heading its role: age, sex, period, label, figure, flag
-- or ignore. sex_codes are those for male, female and both. sheet names a workbook's sheet or an archive's member, and
-- meanings says what odd labels mean. It warns if the rows show signs of a misreading.
CREATE FUNCTION read_counts(file FILE_TYPE, encoding text DEFAULT NULL, separator text DEFAULT NULL,
    decimal_mark text DEFAULT NULL, dash text DEFAULT NULL, totals boolean DEFAULT false, columns jsonb DEFAULT NULL,
    sex_codes text[] DEFAULT NULL, open_age float8 DEFAULT NULL, to_age float8 DEFAULT NULL,
    all_labels boolean DEFAULT false SINCE_0_3_0 sheet text DEFAULT NULL, meanings jsonb DEFAULT NULL)
  RETURNS TABLE (measure text, period float8, sex text, age numrange, value float8, flag text, labels jsonb,
    line integer) COST 5000 ROWS 100 IN_C 'read_counts';

-- What read_counts recognises, leaves out and checks in a file. If it would refuse the file, the last row says why.
CREATE FUNCTION describe_file(file FILE_TYPE, encoding text DEFAULT NULL, separator text DEFAULT NULL,
    decimal_mark text DEFAULT NULL, dash text DEFAULT NULL, totals boolean DEFAULT false, columns jsonb DEFAULT NULL,
    sex_codes text[] DEFAULT NULL, open_age float8 DEFAULT NULL, to_age float8 DEFAULT NULL,
    all_labels boolean DEFAULT false SINCE_0_3_0 sheet text DEFAULT NULL, meanings jsonb DEFAULT NULL)
  RETURNS TABLE (topic text, finding text, line integer, status text) COST 5000 ROWS 20 IN_C 'describe_file';
