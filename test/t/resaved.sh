#!/usr/bin/env bash
# Each sample, saved again with other separators, line ends, encodings, quotes and number formats, gives the same rows.
. "$(dirname "$0")/../../tools/lib/tap.sh"

if ! has_real_data; then
	skip 'the downloads, saved again' 'no real data'
	exit
fi
start_with_extension
sql <<'SQL'
CREATE TABLE download (name text, bytes bytea);
CREATE TABLE resaved (name text, way text, bytes bytea);
\copy download FROM PROGRAM 'test/hex_files.pl downloads/ downloads/small/ real/argentina'
\copy resaved FROM PROGRAM 'test/t/resaved.pl "$MORTINEQ_DATA"/downloads/*_*.* "$MORTINEQ_DATA"/downloads/small/*'

CREATE FUNCTION outcome(file bytea) RETURNS text LANGUAGE plpgsql AS $$
BEGIN
  RETURN (SELECT md5(string_agg((measure, period, sex, age, value, labels)::text, '')) FROM read_counts(file));
EXCEPTION WHEN invalid_text_representation THEN
  RETURN 'refused: ' || SQLERRM;
END $$;

CREATE TABLE compared AS
WITH first AS MATERIALIZED (SELECT name, outcome(bytes) AS wanted FROM download)
SELECT name, way, wanted, outcome(bytes) AS found FROM first JOIN resaved USING (name) WHERE wanted !~ '^refused';
SQL

holds 'nine ways for each of 32 files' 'SELECT count(*) = 9 * 32 FROM compared'
same 'none gives other rows' \
	"none$(value "SELECT name, way FROM compared WHERE found <> wanted AND found !~ '^refused'")" none
same 'the only refusal is of figures such as 5.000, with nothing else to go by' \
	"$(value "SELECT DISTINCT regexp_replace(found, '.*\" ', '') FROM compared WHERE found <> wanted")" \
	'may be a fraction or in thousands'
holds 'and it is rare' 'SELECT count(*) < 15 FROM compared WHERE found <> wanted'
