-- Areas' departures from the pooled log rates, at the knots of a spline over age. effects is term by knot, and
-- covariates, departures and information have a row for each area.
CREATE TYPE small_area_model AS (areas text[], notes text[], ages float8[], age_ends float8[], log_rates float8[],
  knots float8[], terms text[], categories text[], effects float8[], effect_covariance float8[], spread float8[],
  spread_covariance float8[], covariates float8[], departures float8[], information float8[], deaths float8[],
  exposure float8[], p_value float8, converged boolean, status text);

-- Fits all areas together by empirical Bayes, so that each borrows strength from the others.
CREATE AGGREGATE small_area_fit(area "any", schedule mortality_schedule) RETURNS small_area_model
  STATE 1048576 GATHER 'small_area_add' FINISH 'small_area_final' COST 5000;

-- The same, where an area's expected mortality depends on columns of the row, such as a deprivation score.
CREATE AGGREGATE small_area_fit(area "any", schedule mortality_schedule, "row" "any", terms text)
  RETURNS small_area_model STATE 1048576 GATHER 'small_area_add' FINISH 'small_area_final' COST 5000;

-- Each area's schedule with its uncertainty, for life_expectancy, standardize and lifespan_variation.
CREATE FUNCTION smoothed_schedules(model small_area_model)
  RETURNS TABLE (grp text, schedule mortality_schedule, status text) COST 5000 ROWS 100 IN_C 'smoothed_schedules';

-- Each term's effect on the log rates at each knot, and the standard deviation between areas that the terms leave.
CREATE FUNCTION coefficients(model small_area_model, level float8 DEFAULT 0.95) RETURNS SETOF model_coefficient
  COST 5000 ROWS 20 IN_C 'small_area_coefficients';

-- The inequality between the areas' true standardised rates and life expectancies, weighted by population.
CREATE FUNCTION area_inequality(model small_area_model, standard STANDARD_TYPE DEFAULT NULL, LIFE_TABLE_SEX,
    from_age float8 DEFAULT NULL, to_age float8 DEFAULT NULL, per float8 DEFAULT 100000, level float8 DEFAULT 0.95,
    seed integer DEFAULT 1, simulations integer DEFAULT 500)
  RETURNS TABLE (indicator text, measure text, value float8, lower float8, upper float8, status text)
  COST 5000 ROWS 14 IN_C 'area_inequality';
