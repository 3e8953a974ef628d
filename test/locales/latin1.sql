\i test/plain.sql

-- Files in UTF-8 with characters that this database lacks: an en dash, a euro sign, and Polish letters.
SELECT verify('the database is in LATIN1', getdatabaseencoding() = 'LATIN1');

-- age;deaths / 0 (en dash) 44;1 / 45+;3
SELECT finding FROM describe_file('\x6167653b6465617468730a30e2809334343b310a34352b3b330a'::bytea) WHERE topic = 'age';

-- The last figure is 3 (euro sign) x.
\set unreadable '\\x6167653b6465617468730a302d34343b310a34352b3b3320e282ac780a'
SELECT error_of(format('SELECT * FROM read_counts(%L::bytea)', :'unreadable'));
SELECT finding FROM describe_file(:'unreadable'::bytea) WHERE topic = 'error';

-- r;deaths / Lodz, with its three accents;1 / the same without the last;(ellipsis)
SELECT labels ->> 'r', value, flag
FROM read_counts('\x723b6465617468730ac581c3b364c5ba3b310ac581c3b3647a3be280a60a'::bytea);
