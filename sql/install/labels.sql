-- Reads an age label such as 5-9, <1, 85+ or Y_GE85 as a range. Unknown ages give NULL.
CREATE FUNCTION age_band(label text) RETURNS numrange COST 100 IN_C 'age_band';

-- Reads a count such as 1,234 or 123 p. A suppressed one gives NULL, and an ambiguous one an error.
CREATE FUNCTION parse_count(figure text, decimal_mark text DEFAULT NULL) RETURNS float8 COST 100 IN_C 'parse_count';

-- Reads a sex such as F, Hommes or kobiety as male or female. Both sexes give NULL.
CREATE FUNCTION parse_sex(label text) RETURNS text COST 100 IN_C 'parse_sex';

-- Reads a year, quarter, month, ISO week or date, such as 2020-W05 or March 2020, as a range. An unknown week gives
-- NULL.
CREATE FUNCTION parse_period(label text) RETURNS daterange COST 200 IN_C 'parse_period';
