\i test/plain.sql
SET datestyle = iso;

-- Seeded persons, whose stays overlap, touch, repeat or have no length, and whose histories change on any day.
CREATE FUNCTION day_of(n bigint, stream int)
  RETURNS date RETURN date '2000-01-01' + floor(30 * uniform(n, stream))::int;

CREATE TABLE person AS
SELECT person, CASE WHEN uniform(person, 1) < 0.7 THEN day_of(person, 2) END AS died_on
FROM generate_series(1, 1500) AS person;

CREATE TABLE stay AS
SELECT person, CASE WHEN uniform(n, 4) > 0.1 THEN day END AS arrived,
  CASE WHEN uniform(n, 5) > 0.1 THEN day + floor(10 * uniform(n, 6) ^ 2)::int END AS departed
FROM person, generate_series(10 * person, 10 * person + person % 5 - 1) AS n, day_of(n, 3) AS day;

CREATE TABLE change AS
SELECT DISTINCT ON (person, since) person, since, nullif(floor(4 * uniform(n, 8))::int, 0) AS value
FROM person, generate_series(10 * person, 10 * person + person % 7 - 1) AS n, day_of(n, 7) AS since
ORDER BY person, since, n;

-- Ranges that overlap have the same value, which follows from the ten days that they lie in.
CREATE TABLE period AS
SELECT person, daterange(day, day + floor(6 * uniform(n, 10))::int) * daterange(third, third + 10) AS valid,
  (person + (third - date '2000-01-01') / 10) % 2 = 0 AS value
FROM person, generate_series(10 * person, 10 * person + person % 6 - 1) AS n, day_of(n, 9) AS day,
  LATERAL (SELECT day - (day - date '2000-01-01') % 10) AS t(third);

CREATE TABLE spell AS
SELECT person, spell.*
FROM person
LEFT JOIN (SELECT person, stays_agg(arrived, departed) AS resident FROM stay GROUP BY person) AS s USING (person)
LEFT JOIN (SELECT person, history_agg(since, value) AS a FROM change, generate_series(1, 2) GROUP BY person)
  AS c USING (person)
LEFT JOIN (SELECT person, history_agg(valid, value) AS b FROM period GROUP BY person) AS p USING (person),
  follow_up('[2000-01-05,2000-01-25)', died_on, resident, ARRAY[a, b]) AS spell;

CREATE INDEX ON stay (person);
CREATE INDEX ON change (person);
CREATE INDEX ON period (person);
ANALYZE person, stay, change, period, spell;

-- The same, counted day by day.
CREATE TABLE day AS
SELECT person, day,
  day < coalesce(died_on, 'infinity') AND EXISTS (
    SELECT FROM stay WHERE stay.person = person.person AND daterange(arrived, departed) @> day) AS is_observed,
  day = died_on AND EXISTS (
    SELECT FROM stay WHERE stay.person = person.person AND daterange(arrived, departed, '[]') @> day) AS dies,
  ARRAY[
    (SELECT value::text FROM change WHERE change.person = person.person AND since <= day ORDER BY since DESC LIMIT 1),
    (SELECT min(value::text) FROM period WHERE period.person = person.person AND valid @> day)] AS states
FROM person, generate_series(0, 19) AS n, LATERAL (SELECT date '2000-01-05' + n) AS d(day);

WITH found AS (SELECT person, entered + n, states FROM spell, generate_series(0, left_on - entered - 1) AS n),
wanted AS (SELECT person, day, states FROM day WHERE is_observed)
SELECT verify('each day is counted once, in its states',
  NOT EXISTS ((TABLE found EXCEPT ALL TABLE wanted) UNION ALL (TABLE wanted EXCEPT ALL TABLE found))
  AND (SELECT count(*) > 3000 FROM wanted));

WITH found AS (SELECT person, left_on, states FROM spell WHERE died),
wanted AS (
  SELECT today.person, today.day, CASE WHEN yesterday.is_observed THEN yesterday.states ELSE today.states END
  FROM day AS today
  LEFT JOIN day AS yesterday ON (yesterday.person, yesterday.day) = (today.person, today.day - 1)
  WHERE today.dies)
SELECT verify('and so is each death',
  NOT EXISTS ((TABLE found EXCEPT ALL TABLE wanted) UNION ALL (TABLE wanted EXCEPT ALL TABLE found))
  AND (SELECT count(*) > 100 FROM wanted));

SELECT verify('some die on the day that they enter', count(*) > 5) FROM spell WHERE entered = left_on AND died;
SELECT verify('no other spell is empty, and no two could be one', count(*) = 0)
FROM spell
LEFT JOIN spell AS next ON (next.person, next.entered, next.states) = (spell.person, spell.left_on, spell.states)
  AND spell.entered < spell.left_on
WHERE (spell.entered = spell.left_on AND NOT spell.died) OR next.person IS NOT NULL;

-- Left out, resident is always; NULL is never. The day after the study's last is outside it.
SELECT * FROM follow_up('[2000-01-01,2001-01-01)', '2001-01-01');
SELECT * FROM follow_up('[2000-01-01,)', NULL, histories => ARRAY[NULL::person_history]);
SELECT count(*) FROM follow_up('[2000-01-01,2001-01-01)', NULL, NULL);

-- Equal values are one, however they are spelt. A row that an outer join leaves is no change.
SELECT history_agg(since, value)
FROM (VALUES (date '2000-01-01', 65), ('2000-01-01', 65.0), ('2001-01-01', 65.00), (NULL, NULL)) AS given(since, value);

SELECT error_of($$SELECT history_agg('2000-01-01'::date, value) FROM unnest('{b,a}'::text[]) AS value$$);
SELECT error_of($$SELECT history_agg(daterange(date '2000-01-01' + n, '2000-02-01'), n)
FROM generate_series(1, 2) AS n$$);
SELECT error_of($$SELECT history_agg(NULL::date, 'low'::text)$$);
SELECT error_of($$SELECT stays_agg('2001-01-01', '2000-01-01')$$);
SELECT error_of($$SELECT history_agg(date '2000-01-01' + n, n) FROM generate_series(1, 100001) AS n$$);

-- Weighted ranks, against sums over a window.
CREATE TABLE income AS
SELECT n, n % 3 AS stratum, nullif(floor(20 * uniform(n, 1)), 7) AS income, floor(5 * uniform(n, 2)) AS weight
FROM generate_series(1, 600) AS n;

WITH ranked AS (
  SELECT *, weighted_rank(income, weight) OVER within_stratum AS rank,
    weighted_rank(to_char(income, '00'), weight) OVER within_stratum AS rank_of_text,
    weighted_ntile(4, income, weight) OVER (within_stratum ORDER BY n DESC) AS quartile,
    coalesce(sum(weight) OVER (within_stratum ORDER BY income GROUPS UNBOUNDED PRECEDING EXCLUDE GROUP), 0) AS below,
    sum(weight) OVER (PARTITION BY stratum, income) AS tied,
    sum(weight) FILTER (WHERE income IS NOT NULL) OVER within_stratum AS total
  FROM income
  WINDOW within_stratum AS (PARTITION BY stratum))
SELECT verify('ranks', max(gap(rank, (below + tied / 2) / total)) FILTER (WHERE income IS NOT NULL), 1e-14),
  verify('of any ordered type', bool_and(rank IS NOT DISTINCT FROM rank_of_text)),
  verify('groups', bool_and(quartile = least(4, 1 + floor(4 * below / total)))),
  verify('none for a NULL', bool_and((income IS NULL) = (rank IS NULL) AND (income IS NULL) = (quartile IS NULL)))
FROM ranked;

SELECT array_agg(tenth)
FROM (SELECT weighted_ntile(10, n, 0.1) OVER () AS tenth FROM generate_series(1, 10) AS n) AS ranked;
SELECT weighted_rank(1, 0) OVER ();
SELECT error_of('SELECT weighted_rank(1, -1) OVER ()');
SELECT error_of('SELECT weighted_rank(1, NULL) OVER ()');
SELECT error_of('SELECT weighted_ntile(0, 1, 1) OVER ()');

DROP TABLE person, stay, change, period, spell, day, income;
