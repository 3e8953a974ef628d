-- The cells of a text file, a workbook or an archive as text, one row a line that is not empty. Unless sheet names
-- one, by its name or its position, it gives all sheets.
CREATE FUNCTION read_cells(file FILE_TYPE, sheet text DEFAULT NULL, encoding text DEFAULT NULL,
    separator text DEFAULT NULL)
  RETURNS TABLE (sheet text, line integer, cells text[]) COST 5000 ROWS 100 IN_C 'read_cells';
