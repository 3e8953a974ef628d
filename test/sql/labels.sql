\i test/plain.sql

-- Each label means what a reader of its language takes it to mean.
CREATE TEMP TABLE labelled (band numrange, labels text[]);
INSERT INTO labelled VALUES
  ('[5,10)', ARRAY['5-9', '05–09', '5 to 9 years', 'From 5 to 9 years', '5 to under 10', 'Aged 5 to 9', '5-<10']),
  ('[5,10)', ARRAY['5 bis unter 10', '5 bis unter 10 Jahre', '5 bis 9 Jahre', '5 - u. 10', '5-9-Jährige']),
  ('[5,10)', ARRAY['5 à 9', 'De 5 à 9 ans', '5 à moins de 10 ans', 'De 5 a 9 años', 'entre 5 y 9', '5 a 9 anos']),
  ('[5,10)', ARRAY['5-9 anni', 'da 5 a 9 anni', '5 tot 10 jaar', 'Van 5 tot 9 jaar', '5 t/m 9', '5 tot en met 9']),
  ('[5,10)', ARRAY['5-9 år', '5 till 9 år', '5–9 vuotta', '5-9 lat', 'od 5 do 9 lat', '03_5 a 9', 'A59: 5-9']),
  ('[5,10)', ARRAY['[5,10)', '[5,9]', '[5-9]', 'Y5T9', 'Y5-9', 'YEARS05-09', 'AGE5-9', 'Age05_09']),
  ('[5,10)', ARRAY['Age at time of death, 5 to 9 years', '5-9 years (1)']),
  ('[0,1)', ARRAY['0', '<1', '< 1 year', 'Under 1', 'Under one year', 'Y_LT1', 'AGELT1', 'Infant', 'unter 1 Jahr']),
  ('[0,1)', ARRAY['Moins d''un an', 'Menores de 1 año', 'Menos de 1 ano', 'meno di 1 anno', 'jonger dan 1 jaar']),
  ('[0,1)', ARRAY['under 1 år', 'alle 1 vuotta', 'poniżej 1 roku', '0-11 months', '0-364 days', '[0]']),
  ('[0,5)', ARRAY['<=4', 'fino a 4 anni', 'até 4 anos', '4 and under', 'Y_LE4', 'bis unter 5']),
  ('[7,8)', ARRAY['7', 'Y7', '7 years', '7-Jährige', '7 ans', '7 años', '7 jaar', '7 år', '7 lat']),
  ('[10,15)', ARRAY[U&' 10\00A0-\00A014 ']),
  ('[85,)', ARRAY['85+', '85 +', '85 and over', '85 Years and Older', 'y_ge85', '≥85', '85+ years', '85 and up']),
  ('[85,)', ARRAY['85 Jahre und mehr', '85 und älter', 'ab 85', '85 ans ou plus', '85 et plus', '85 y más años']),
  ('[85,)', ARRAY['85 anos ou mais', '85 anni e oltre', '85 e più', '85 jaar of ouder', '85 år och äldre', '85 -']),
  ('[85,)', ARRAY['85 år og derover', '85 år eller eldre', '85 lat i więcej', 'YEARS85PLUS', 'Age85_over']),
  ('[85,)', ARRAY['[85,Inf)', '[85,)', '[85+]']),
  ('[110,)', ARRAY['110+']),
  ('[0,)', ARRAY['TOTAL', 'All ages', 'Insgesamt', 'Tous âges', 'Todas las edades', 'Alder i alt', 'Ogółem', '_T']),
  (NULL, ARRAY['Unknown', 'UNK', 'Not stated', 'Alter unbekannt', 'Âge inconnu', 'No consta', 'okänd', '', NULL]),
  -- A month is a twelfth of a year, which has 365.25 days.
  ('[0.416667,0.833333)', ARRAY['5-9 months', '5 bis unter 10 Monate', 'M5T9', 'MONTHS5-9']),
  ('[0,0.07666)', ARRAY['0-27 days', 'under 28 days', 'D0T27', 'D_LT28', 'moins de 4 semaines']),
  ('[0.07666,1)', ARRAY['28-364 days', '28 days to under 1 year', '28 días a 11 meses']);

SELECT verify(format('%s labels are %s', count(*), coalesce(band::text, 'NULL')),
  bool_and(age_band(label) IS NOT DISTINCT FROM band))
  || coalesce(': not ' || string_agg(label, ' | ') FILTER (WHERE age_band(label) IS DISTINCT FROM band), '')
FROM labelled, unnest(labels) AS label
GROUP BY band ORDER BY band;

SELECT error_of(format('SELECT age_band(%L)', label))
FROM unnest('{5-Sep,Oct-14,2024-05-09,45540,9-5,200,Y_OPEN,1.5,5 9,-5,<0,A59,0004,In 2nd year}'::text[]) AS label;

-- These mean different ages in different offices.
SELECT error_of(format('SELECT age_band(%L)', label))
FROM unnest(ARRAY['>85', 'over 85', 'más de 85', '(0,5]', '15 tot 18 jaar', 'bis 5']) AS label;

CREATE TEMP TABLE sexes (sex text, labels text[]);
INSERT INTO sexes VALUES
  ('male', '{M,Men,boys,männlich,Hommes,Hombres,Masculino,maschi,Mannen,män,Mænd,Menn,Miehet,mężczyźni,MLE,1: Males}'),
  ('female', '{F,W,K,Women,weiblich,Femmes,Mujeres,Mulheres,femmine,Vrouwen,kvinnor,Kvinder,Naiset,kobiety,SEX_FMLE}'),
  (NULL, '{T,_T,BTSX,Both sexes,Persons,Insgesamt,Ensemble,Ambos sexos,Totaal mannen en vrouwen,I alt,Yhteensä}');
SELECT verify(format('%s labels are %s', count(*), coalesce(sex, 'both sexes')),
  bool_and(parse_sex(label) IS NOT DISTINCT FROM sex))
FROM sexes, unnest(labels) AS label
GROUP BY sex ORDER BY sex;

SELECT verify('the option sex reads them too',
  life_expectancy(typical_schedule(1), sex => 'Männer') = life_expectancy(typical_schedule(1), sex => 'male'));
SELECT error_of(format('SELECT parse_sex(%L)', label)) FROM unnest('{1,2,H,V}'::text[]) AS label;

SELECT verify(format('%L counts %s', figure, coalesce(count::text, 'NULL')),
  parse_count(figure, mark) IS NOT DISTINCT FROM count)
FROM (VALUES
  ('1,234', NULL, 1234::float8), ('1 234', NULL, 1234), ('1''234', NULL, 1234),
  ('1.234.567', NULL, 1234567), ('1.234,5', NULL, 1234.5), ('1,234.5', NULL, 1234.5),
  ('12,5', NULL, 12.5), ('0.125', NULL, 0.125), ('1003.00', NULL, 1003), ('1e+05', NULL, 100000),
  ('123 p', NULL, 123), ('12 (Unreliable)', NULL, 12), ('17 bep', NULL, 17), ('83.0e', NULL, 83), (' 0 ', NULL, 0),
  ('1.234', ',', 1234), ('1.234', '.', 1.234), ('1,234', ',', 1.234),
  ('Suppressed', NULL, NULL), (':', NULL, NULL), (': c', NULL, NULL), ('..', NULL, NULL), ('<5', NULL, NULL),
  ('x', NULL, NULL), ('Not Applicable', NULL, NULL), ('', NULL, NULL)
) AS written(figure, mark, count);

SELECT error_of(format('SELECT parse_count(%L)', figure))
FROM unnest(ARRAY['1.234', '-', '-3', '12 34', '1,23,4', '1,234 567,8', '5 k', '12abc']) AS figure;
SELECT error_of($$SELECT parse_count('12,5', '.')$$);
