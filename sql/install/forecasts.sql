-- A model over age and time. loadings is index by age, indices is index by period, and offsets, deaths and exposure
-- are period by age.
CREATE TYPE surface_model AS (model text, periods float8[], ages float8[], age_ends float8[], cohorts float8[],
  age_terms float8[], loadings float8[], indices float8[], cohort_terms float8[],
  age_se float8[], loading_se float8[], index_se float8[], cohort_se float8[],
  standard_ages float8[], standard_hazards float8[], offsets float8[], deaths float8[], exposure float8[],
  observations float8, rank float8, log_likelihood float8, aic float8, bic float8, deviance float8,
  converged boolean, status text);

-- Fits lee_carter, renshaw_haberman, plat, apc, age_cohort, cbd, m6, m7 or brass by Poisson likelihood. Cohorts with
-- fewer cells than min_cohort_cells are left out.
CREATE FUNCTION surface_fit(surface mortality_surface, model text DEFAULT 'lee_carter',
    min_cohort_cells integer DEFAULT 1)
RETURNS surface_model COST 5000 IN_C 'surface_fit';

-- Fits Brass's relation, with 1 or 2 parameters, to each period.
CREATE FUNCTION brass_fit(surface mortality_surface, standard mortality_schedule, parameters integer DEFAULT 2)
RETURNS surface_model COST 5000 IN_C 'brass_surface_fit';

-- Fits Barbi's relation to a standard surface, rate = standard's rate * exp(k(period) * r(age)).
CREATE FUNCTION relational_fit(surface mortality_surface, standard mortality_surface)
RETURNS surface_model COST 5000 IN_C 'relational_fit';

-- Li and Lee's model for each group: a common trend, and the group's own deviation, which fades in a forecast.
CREATE FUNCTION li_lee_fit(surfaces group_surfaces)
RETURNS TABLE (grp text, model surface_model, status text) COST 5000 ROWS 5 IN_C 'li_lee_fit';

-- The age, period and cohort terms. The category is the age, the period, or the period less the age.
CREATE FUNCTION coefficients(model surface_model, level float8 DEFAULT 0.95)
RETURNS SETOF model_coefficient COST 5000 ROWS 100 IN_C 'surface_coefficients';

-- Fitted and observed rates, with deviance residuals.
CREATE FUNCTION fitted(model surface_model, per float8 DEFAULT 100000)
RETURNS TABLE (period float8, age float8, rate float8, observed_rate float8, deaths float8, exposure float8,
  expected float8, residual float8, status text) COST 5000 ROWS 100 IN_C 'surface_fitted';

-- Rates for so many periods ahead, with prediction intervals. jump_off is fitted or observed.
CREATE FUNCTION forecast(model surface_model, horizon integer DEFAULT 20, level float8 DEFAULT 0.95,
    seed integer DEFAULT 1,
  simulations integer DEFAULT 1000, jump_off text DEFAULT 'fitted', per float8 DEFAULT 100000)
RETURNS TABLE (period float8, age float8, rate float8, lower float8, upper float8, status text)
COST 5000 ROWS 100 IN_C 'forecast';

-- Forecast sdr, life_expectancy and cohort_life_expectancy, the last two at the model's first age.
CREATE FUNCTION forecast_indicators(model surface_model, horizon integer DEFAULT 20,
    LATER_STANDARD,
  LIFE_TABLE_SEX, level float8 DEFAULT 0.95, seed integer DEFAULT 1, simulations integer DEFAULT 1000,
  jump_off text DEFAULT 'fitted', per float8 DEFAULT 100000)
RETURNS TABLE (period float8, measure text, value float8, lower float8, upper float8, status text)
COST 5000 ROWS 60 IN_C 'forecast_indicators';

-- Li and Lee's coherent forecast of sdr, life_expectancy, aid, gini, ptv, group_sdr and group_life_expectancy.
CREATE FUNCTION forecast_inequality(surfaces group_surfaces, horizon integer DEFAULT 20,
    LATER_STANDARD,
  LIFE_TABLE_SEX, level float8 DEFAULT 0.95, seed integer DEFAULT 1, simulations integer DEFAULT 1000,
  jump_off text DEFAULT 'fitted', per float8 DEFAULT 100000)
RETURNS TABLE (period float8, measure text, grp text, value float8, lower float8, upper float8, status text)
COST 5000 ROWS 100 IN_C 'forecast_inequality';

-- The same as forecast, with prediction intervals that also allow for the error in the model's terms, by so many
-- bootstrap refits.
CREATE FUNCTION bootstrap_forecast(model surface_model, horizon integer DEFAULT 20, refits integer DEFAULT 100,
    level float8 DEFAULT 0.95, seed integer DEFAULT 1, simulations integer DEFAULT 1000,
    jump_off text DEFAULT 'fitted', per float8 DEFAULT 100000)
RETURNS TABLE (period float8, age float8, rate float8, lower float8, upper float8, status text)
COST 5000 ROWS 100 IN_C 'bootstrap_forecast';

-- The same as forecast_indicators, with prediction intervals that also allow for the error in the model's terms, by so
-- many bootstrap refits.
CREATE FUNCTION bootstrap_indicators(model surface_model, horizon integer DEFAULT 20,
    LATER_STANDARD, LIFE_TABLE_SEX, refits integer DEFAULT 100,
    level float8 DEFAULT 0.95, seed integer DEFAULT 1, simulations integer DEFAULT 1000,
    jump_off text DEFAULT 'fitted', per float8 DEFAULT 100000)
RETURNS TABLE (period float8, measure text, value float8, lower float8, upper float8, status text)
COST 5000 ROWS 60 IN_C 'bootstrap_indicators';

-- The forecast of sdr and life_expectancy to use with no view on models. exclude names periods to leave out.
CREATE FUNCTION combined_forecast(surface mortality_surface, horizon integer DEFAULT 20,
    LATER_STANDARD, LIFE_TABLE_SEX,
    level float8 DEFAULT 0.95, seed integer DEFAULT 1, simulations integer DEFAULT 1000,
    per float8 DEFAULT 100000, exclude float8[] DEFAULT NULL)
RETURNS TABLE (period float8, measure text, grp text, value float8, lower float8, upper float8, status text)
COST 5000 ROWS 100 IN_C 'combined_forecast';

-- The rates by age behind combined_forecast.
CREATE FUNCTION combined_rates(surface mortality_surface, horizon integer DEFAULT 20, LIFE_TABLE_SEX,
    level float8 DEFAULT 0.95, seed integer DEFAULT 1, simulations integer DEFAULT 1000,
    per float8 DEFAULT 100000, exclude float8[] DEFAULT NULL)
RETURNS TABLE (period float8, grp text, age float8, rate float8, lower float8, upper float8, status text)
COST 5000 ROWS 100 IN_C 'combined_rates';

-- The same for groups, with the measures of forecast_inequality. Gaps are not assumed to close.
CREATE FUNCTION combined_forecast(surfaces group_surfaces, horizon integer DEFAULT 20,
    LATER_STANDARD, LIFE_TABLE_SEX,
    level float8 DEFAULT 0.95, seed integer DEFAULT 1, simulations integer DEFAULT 1000,
    per float8 DEFAULT 100000, exclude float8[] DEFAULT NULL)
RETURNS TABLE (period float8, measure text, grp text, value float8, lower float8, upper float8, status text)
COST 5000 ROWS 100 IN_C 'combined_group_forecast';

-- The rates by group and age behind combined_forecast.
CREATE FUNCTION combined_rates(surfaces group_surfaces, horizon integer DEFAULT 20, LIFE_TABLE_SEX,
    level float8 DEFAULT 0.95, seed integer DEFAULT 1, simulations integer DEFAULT 1000,
    per float8 DEFAULT 100000, exclude float8[] DEFAULT NULL)
RETURNS TABLE (period float8, grp text, age float8, rate float8, lower float8, upper float8, status text)
COST 5000 ROWS 100 IN_C 'combined_group_rates';

-- How forecasts from earlier periods fared, by horizon. model is combined, or one of surface_fit.
CREATE FUNCTION backtest(surface mortality_surface, model text DEFAULT 'combined', horizon integer DEFAULT 20,
    jump_offs float8[] DEFAULT NULL, measure text DEFAULT 'life_expectancy', LATER_STANDARD,
    LIFE_TABLE_SEX, level float8 DEFAULT 0.95, seed integer DEFAULT 1, simulations integer DEFAULT 1000,
    per float8 DEFAULT 100000, min_cohort_cells integer DEFAULT 3)
RETURNS TABLE (horizon integer, forecasts integer, mean_error float8, mean_absolute_error float8, coverage float8,
  mean_width float8, status text) COST 5000 ROWS 20 IN_C 'backtest';

-- The same for each group's figure, where the groups are forecast together. model is combined or li_lee.
CREATE FUNCTION backtest(surfaces group_surfaces, model text DEFAULT 'combined', horizon integer DEFAULT 20,
    jump_offs float8[] DEFAULT NULL, measure text DEFAULT 'life_expectancy', LATER_STANDARD,
    LIFE_TABLE_SEX, level float8 DEFAULT 0.95, seed integer DEFAULT 1, simulations integer DEFAULT 1000,
    per float8 DEFAULT 100000)
RETURNS TABLE (horizon integer, forecasts integer, mean_error float8, mean_absolute_error float8, coverage float8,
  mean_width float8, status text) COST 5000 ROWS 20 IN_C 'group_backtest';
