-- An excess fraction with its confidence interval, the naive one, Pearson's test, and the simulation's own standard
-- error.
CREATE TYPE excess_fraction_estimate AS (value float8, lower float8, upper float8, naive float8, chi2 float8,
  p_value float8, mc_error float8, status text);

-- Hannerz's Monte Carlo excess fraction, from one row a group.
CREATE AGGREGATE excess_fraction_mc(observed float8, expected float8) RETURNS excess_fraction_estimate
  STATE 4096 GATHER 'excess_add' FINISH 'excess_final' COST 5000;

-- Hannerz's Monte Carlo excess fraction. method, for the confidence interval, is published or inversion.
CREATE FUNCTION excess_fraction_mc(observed float8[], expected float8[], simulations integer DEFAULT 10000,
    level float8 DEFAULT 0.95, method text DEFAULT 'published', seed integer DEFAULT 1)
  RETURNS excess_fraction_estimate COST 5000 IN_C 'excess_fraction_mc';

-- What naive measures report on average for groups with these expected counts, beside their true values.
CREATE FUNCTION naive_bias(expected float8[], true_ratio float8 DEFAULT 1, seed integer DEFAULT 1,
    simulations integer DEFAULT 10000)
  RETURNS TABLE (measure text, true_value float8, naive_value float8, status text) COST 5000 ROWS 4 IN_C 'naive_bias';

-- The mean of Pearson's chi-square for groups with these expected counts, if the excess fraction is as given.
CREATE FUNCTION expected_chi2(expected float8[], excess_fraction float8, simulations integer DEFAULT 10000,
    seed integer DEFAULT 1) RETURNS float8 COST 5000 IN_C 'expected_chi2';
