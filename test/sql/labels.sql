\i test/plain.sql
SELECT verify(format('%L is %s', label, coalesce(band, 'NULL')), age_band(label) IS NOT DISTINCT FROM band::numrange)
FROM (VALUES ('5-9', '[5,10)'), ('05–09', '[5,10)'), ('5 to 9 years', '[5,10)'), ('<1', '[0,1)'), ('< 1 year', '[0,1)'),
  ('Under 1', '[0,1)'), ('Under one year', '[0,1)'), ('80 +', '[80,)'), ('85 and over', '[85,)'), ('110+', '[110,)'), ('Y_LT1', '[0,1)'),
  ('Y30-34', '[30,35)'), ('y_ge85', '[85,)'), ('Y7', '[7,8)'), (U&' 10\00A0-\00A014 ', '[10,15)'), ('100+ years', '[100,)'),
  ('85 Years and Older', '[85,)'), ('≥90', '[90,)'), ('<=4', '[0,5)'), ('Aged 1 to 4', '[1,5)'), ('0', '[0,1)'),
  ('From 5 to 9 years', '[5,10)'), ('5 to under 10', '[5,10)'), ('TOTAL', '[0,)'), ('All ages', '[0,)'), ('Unknown', NULL),
  ('UNK', NULL), ('Not stated', NULL), ('', NULL), (NULL, NULL)) AS l(label, band);
SELECT error_of(format('SELECT age_band(%L)', label))
FROM unnest('{5-Sep,Oct-14,2024-05-09,45540,9-5,>85,200,5-9 months,Y_OPEN,1.5,5 9,-5,<0}'::text[]) AS label;

SELECT verify(format('%L counts %s', figure, coalesce(count::text, 'NULL')), parse_count(figure, mark) IS NOT DISTINCT FROM count)
FROM (VALUES ('1,234', NULL, 1234::float8), ('1 234', NULL, 1234), (U&'1\202F234\00A0567', NULL, 1234567), ('1''234', NULL, 1234),
  ('1.234.567', NULL, 1234567), ('1.234,5', NULL, 1234.5), ('1,234.5', NULL, 1234.5), ('12,5', NULL, 12.5), ('0.125', NULL, 0.125),
  ('1003.00', NULL, 1003), ('123 p', NULL, 123), ('12 (Unreliable)', NULL, 12), ('17 bep', NULL, 17), (' 0 ', NULL, 0), ('1.234', ',', 1234), ('1.234', '.', 1.234),
  ('1,234', ',', 1.234), ('Suppressed', NULL, NULL), (':', NULL, NULL), (': c', NULL, NULL), ('..', NULL, NULL), ('<5', NULL, NULL),
  ('Not Applicable', NULL, NULL), ('', NULL, NULL)) AS c(figure, mark, count);
SELECT error_of(format('SELECT parse_count(%L)', figure)) FROM unnest(ARRAY['1.234', '-', '-3', '12 34', '1,23,4', '1,234 567,8', '5 k', '1e3', '12abc']) AS figure;
SELECT error_of($$SELECT parse_count('12,5', '.')$$);
