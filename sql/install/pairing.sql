-- Deaths or population by period and age, one element a cell.
CREATE TYPE mortality_counts AS (periods float8[], ages float8[], age_ends float8[], amounts float8[]);

-- Gathers a table of deaths or of population. Rows for the same cell add up, and a NULL amount makes it NULL.
CREATE AGGREGATE counts_agg(period float8, age AGE_TYPE, amount float8) RETURNS mortality_counts
  STATE 131072 GATHER 'counts_add' FINISH 'counts_final' COST 5000;

-- Pools deaths and population to their common bands, and turns the population into exposure. counted is mean,
-- year_start or year_end; age_at, for the deaths, is death or year_end; unknown_ages is keep or spread.
CREATE FUNCTION pair_counts(deaths mortality_counts, population mortality_counts, counted text,
    age_at text DEFAULT 'death', unknown_ages text DEFAULT 'keep')
  RETURNS mortality_surface COST 5000 IN_C 'pair_counts';
