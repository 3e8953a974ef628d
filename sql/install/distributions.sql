-- Distances between groups' distributions of age at death, one a row.
CREATE FUNCTION distribution_inequality(schedules group_schedules, from_age float8 DEFAULT NULL,
    open_age float8 DEFAULT NULL, LIFE_TABLE_OPTIONS,
    level float8 DEFAULT 0.95, seed integer DEFAULT 1, simulations integer DEFAULT 500)
  RETURNS SETOF measure_estimate COST 5000 ROWS 11 IN_C 'distribution_inequality';

-- The same for two schedules. kl_divergence is that of a from b, and outsurvival the chance that a outlives b.
CREATE FUNCTION compare_distributions(a mortality_schedule, b mortality_schedule, from_age float8 DEFAULT NULL,
    open_age float8 DEFAULT NULL, LIFE_TABLE_OPTIONS,
    level float8 DEFAULT 0.95, seed integer DEFAULT 1, simulations integer DEFAULT 500)
  RETURNS SETOF measure_estimate COST 5000 ROWS 11 IN_C 'compare_distributions';

-- Each age's contribution to the population total variation.
CREATE FUNCTION ptv_by_age(schedules group_schedules, from_age float8 DEFAULT NULL, open_age float8 DEFAULT NULL,
    LIFE_TABLE_OPTIONS)
  RETURNS TABLE (age float8, width float8, contribution float8, status text) COST 2500 ROWS 30 IN_C 'ptv_by_age';

-- The spread of ages at death, one measure a row.
CREATE FUNCTION lifespan_variation(schedule mortality_schedule, from_age float8 DEFAULT NULL,
    open_age float8 DEFAULT NULL, LIFE_TABLE_OPTIONS,
    level float8 DEFAULT 0.95, seed integer DEFAULT 1, simulations integer DEFAULT 1000)
  RETURNS SETOF measure_estimate COST 5000 ROWS 10 IN_C 'lifespan_variation';

-- One measure of lifespan_variation with its standard error, fit to pass to group_indicator_agg.
CREATE FUNCTION lifespan_estimate(schedule mortality_schedule, measure text, from_age float8 DEFAULT NULL,
    open_age float8 DEFAULT NULL, LIFE_TABLE_OPTIONS,
    level float8 DEFAULT 0.95, seed integer DEFAULT 1, simulations integer DEFAULT 1000)
  RETURNS interval_estimate COST 5000 IN_C 'lifespan_estimate';

-- The variance, Theil index and mean log deviation of ages at death, split into between and within groups.
CREATE FUNCTION lifespan_variation(schedules group_schedules, from_age float8 DEFAULT NULL,
    open_age float8 DEFAULT NULL, LIFE_TABLE_OPTIONS,
    level float8 DEFAULT 0.95, seed integer DEFAULT 1, simulations integer DEFAULT 500)
  RETURNS SETOF measure_estimate COST 5000 ROWS 9 IN_C 'split_lifespan_variation';
