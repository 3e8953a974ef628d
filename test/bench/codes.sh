# shellcheck shell=bash
# Classifying ten million simulated codes.

sql <<'SQL'
CREATE UNLOGGED TABLE coded AS
SELECT chr(70 + floor(13 * uniform(n, 1))::int) || to_char(floor(1000 * uniform(n, 2)), 'FM00"."0') AS code
FROM generate_series(1, 10000000) AS n;
CREATE TABLE code_range AS SELECT * FROM cause_lists() WHERE list = 'chapter';
VACUUM ANALYZE coded, code_range;
SQL

ours=$(in_sql "SELECT count(cause_of(code, 'chapter')) FROM coded")
peer_heading
versus "\`cause_of\`, 10 million codes" "$ours" 'a bare scan' "$(in_sql 'SELECT count(code) FROM coded')" slower 2
peer=$(best_of 1 'SELECT count(cause) FROM coded JOIN code_range ON code BETWEEN first_code AND last_code')
agree "$ours" "$peer" 0
versus 'The same' "$ours" 'a join on the ranges of the chapters' "$peer" faster 5
sql -c 'DROP TABLE coded, code_range'
