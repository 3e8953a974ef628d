-- Follows a recipe's INSERT. A file that gave no rows has most likely been misread.
SELECT CASE WHEN :ROW_COUNT = 0 THEN pg_temp.refuse('the file has no rows in this recipe''s layout') END AS unused \gset
COMMIT;
