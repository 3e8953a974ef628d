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
CREATE FUNCTION smoothed_schedules(model small_area_model OR_UNTYPED)
  RETURNS TABLE (grp text, schedule mortality_schedule, status text) COST 5000 ROWS 100 IN_C 'smoothed_schedules';

-- Each term's effect on the log rates at each knot, and the standard deviation between areas that the terms leave.
CREATE FUNCTION coefficients(model small_area_model, level float8 DEFAULT 0.95) RETURNS SETOF model_coefficient
  COST 5000 ROWS 20 IN_C 'small_area_coefficients';

-- The inequality between the areas' true standardised rates and life expectancies, weighted by population.
CREATE FUNCTION area_inequality(model small_area_model OR_UNTYPED, standard STANDARD_TYPE DEFAULT NULL, LIFE_TABLE_SEX,
    from_age float8 DEFAULT NULL, to_age float8 DEFAULT NULL, per float8 DEFAULT 100000, level float8 DEFAULT 0.95,
    seed integer DEFAULT 1, simulations integer DEFAULT 500)
  RETURNS TABLE (indicator text, measure text, value float8, lower float8, upper float8, status text)
  COST 5000 ROWS 14 IN_C 'area_inequality';

-- Areas' log risks under the BYM2 model. links has the positions of two neighbours in each row. variances are those of
-- the field and of the areas' own parts, and deviations the posterior means of their roots. With schedules, by_age has
-- the age patterns, and observed and expected are the counts that say as much of an area's level as its schedule does.
CREATE TYPE spatial_model AS (areas text[], notes text[], terms text[], categories text[], effects float8[],
  effect_se float8[], covariates float8[], links float8[], observed float8[], expected float8[], log_risks float8[],
  se float8[], variances float8[], deviations float8[], deviation_covariance float8[], moran_i float8,
  moran_p_value float8, by_age small_area_model, extra jsonb, status text);

-- Fits the BYM2 model to observed and expected deaths, so that each area borrows strength from its neighbours.
CREATE AGGREGATE spatial_fit(area "any", neighbours anyarray, observed float8, expected float8) RETURNS spatial_model
  STATE 1048576 GATHER 'spatial_counts_add' FINISH 'spatial_final' COST 5000;

-- The same, where an area's expected risk depends on columns of the row.
CREATE AGGREGATE spatial_fit(area "any", neighbours anyarray, observed float8, expected float8, "row" "any", terms text)
  RETURNS spatial_model STATE 1048576 GATHER 'spatial_counts_add' FINISH 'spatial_final' COST 5000;

-- Fits the BYM2 model to the levels of the areas' schedules, for smoothed_schedules and area_inequality too.
CREATE AGGREGATE spatial_fit(area "any", neighbours anyarray, schedule mortality_schedule) RETURNS spatial_model
  STATE 1048576 GATHER 'spatial_schedule_add' FINISH 'spatial_final' COST 5000;

-- The same, where an area's expected mortality depends on columns of the row.
CREATE AGGREGATE spatial_fit(area "any", neighbours anyarray, schedule mortality_schedule, "row" "any", terms text)
  RETURNS spatial_model STATE 1048576 GATHER 'spatial_schedule_add' FINISH 'spatial_final' COST 5000;

-- Each area's smoothed relative risk, with its interval and the probability that it is above the threshold.
CREATE FUNCTION relative_risks(model spatial_model, threshold float8 DEFAULT 1, level float8 DEFAULT 0.95)
  RETURNS TABLE (grp text, value float8, lower float8, upper float8, p_above float8, status text)
  COST 5000 ROWS 100 IN_C 'relative_risks';

-- Each term's effect on the log risk; sigma, the standard deviation between areas; phi, the share of its variance that
-- neighbours have in common; and moran_i, the clustering of the raw ratios.
CREATE FUNCTION coefficients(model spatial_model, level float8 DEFAULT 0.95) RETURNS SETOF model_coefficient
  COST 5000 ROWS 5 IN_C 'spatial_coefficients';

-- Each area's schedule with its uncertainty, of a model with neighbours that was fitted to schedules.
CREATE FUNCTION smoothed_schedules(model spatial_model)
  RETURNS TABLE (grp text, schedule mortality_schedule, status text) COST 5000 ROWS 100 IN_C 'spatial_schedules';

-- The inequality between the areas' true values, which are drawn together with their neighbours'.
CREATE FUNCTION area_inequality(model spatial_model, standard STANDARD_TYPE DEFAULT NULL, LIFE_TABLE_SEX,
    from_age float8 DEFAULT NULL, to_age float8 DEFAULT NULL, per float8 DEFAULT 100000, level float8 DEFAULT 0.95,
    seed integer DEFAULT 1, simulations integer DEFAULT 500)
  RETURNS TABLE (indicator text, measure text, value float8, lower float8, upper float8, status text)
  COST 5000 ROWS 14 IN_C 'spatial_inequality';
