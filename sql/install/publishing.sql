-- Counts by up to five categories. categories has those of the first count, then those of the second, and so on.
CREATE TYPE cross_tabulation AS (categories text[], counts float8[]);

-- Gathers a table's inner cells. Rows with the same categories add up.
CREATE AGGREGATE tabulate_agg(categories text[], count float8) RETURNS cross_tabulation
  STATE 262144 GATHER 'tabulate_add' FINISH 'tabulate_final' COST 5000;

-- Statistical disclosure control by cell suppression. Gives the table with all its totals, which have a NULL category.
-- Counts below min_count are NULL, and so are those from which one could be worked out. Do not publish reason.
CREATE FUNCTION suppress(tabulation cross_tabulation, min_count float8 DEFAULT 5, hide_zeros boolean DEFAULT false,
    hidden_before text[] DEFAULT NULL, shown_before text[] DEFAULT NULL)
  RETURNS TABLE (categories text[], count float8, reason text) COST 5000 ROWS 100 IN_C 'suppress';

-- ok, unreliable or suppress, for a rate with its 95% confidence interval. rule is ons, ons_crude or nchs.
CREATE FUNCTION reliability(estimate interval_estimate, deaths float8, rule text DEFAULT 'ons')
  RETURNS text COST 10 IN_C 'reliability';

-- The same, where accept lists the status codes that the caller has ruled out.
CREATE FUNCTION reliability(estimate interval_estimate, deaths float8, rule text, accept text[])
  RETURNS text COST 10 IN_C 'reliability';

-- The same, by the rule ons.
CREATE FUNCTION reliability(estimate interval_estimate, deaths float8, accept text[])
  RETURNS text COST 10 IN_C 'reliability';
