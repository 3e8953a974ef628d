\i test/plain.sql

-- Characters that only a database in UTF8 can hold. The other tests also run in LATIN1.
SELECT verify('a letter that a wrong encoding has destroyed', age_band(U&'7-J\FFFDhrige') = '[7,8)');
SELECT verify('narrow and no-break spaces set off thousands', parse_count(U&'1\202F234\00A0567') = 1234567);

-- The encoding is found, and labels come back whole.
SELECT verify(encoding, labels ->> 'region' = region)
FROM (VALUES
  ('WIN1252', 'Côte-d’Or, Süd, cœur'), ('LATIN1', 'Logroño'), ('WIN1250', 'Śląskie, Łódź'), ('LATIN2', 'śląskie')
) AS named(encoding, region),
  read_counts(convert_to(format(E'region;age;deaths\n%s;0;1', region), encoding));

SELECT verify('UTF-16, with a character of two units', labels ->> 'r' = U&'\+01F600')
FROM read_counts('\xfeff0072003b006e000ad83dde00003b0031'::bytea);

SELECT error_of(format('SELECT * FROM read_counts(%L::bytea)', convert_to(E'r;n\nМосква;1', 'WIN1251')));
