-- Each period's Poisson model. log_rates and exposure are period by cell; a cell is a group's band.
CREATE TYPE trend_model AS (periods float8[], ages float8[], age_ends float8[], groups text[], vanguard text,
  log_rates float8[], exposure float8[], terms text[], categories text[], parameters float8[], se float8[],
  log_likelihood float8, aic float8, deviance float8, converged boolean, status text);

-- Fits each period on age and the terms, for projection.
CREATE AGGREGATE trend_fit(period float8, age float8, deaths float8, exposure float8, "row" "any", terms text)
  RETURNS trend_model STATE 262144 GATHER 'trend_add' FINISH 'trend_final' COST 5000;

-- Fits each period on age and the terms, for projection.
CREATE AGGREGATE trend_fit(period float8, age numrange, deaths float8, exposure float8, "row" "any", terms text)
  RETURNS trend_model STATE 262144 GATHER 'trend_range_add' FINISH 'trend_final' COST 5000;

-- Each coefficient's change per unit of period.
CREATE FUNCTION coefficients(model trend_model, level float8 DEFAULT 0.95)
  RETURNS SETOF model_coefficient COST 5000 ROWS 30 IN_C 'trend_coefficients';

-- The coefficients by period beside their lines, whose intercept is at origin (by default the last period) and
-- whose slope is per unit.
CREATE FUNCTION coefficient_trends(model trend_model, origin float8 DEFAULT NULL, unit float8 DEFAULT 1)
  RETURNS TABLE (term text, category text, period float8, estimate float8, se float8, trend float8,
    trend_intercept float8, trend_slope float8, status text) COST 5000 ROWS 100 IN_C 'coefficient_trends';

-- Each group's share and rate at each age. scenario is continued, frozen_inequality, frozen_composition,
-- frozen_both or closing_gaps.
CREATE FUNCTION project_rates(model trend_model, periods float8[], scenario text DEFAULT 'continued',
    frozen_at float8 DEFAULT NULL, target_share float8 DEFAULT NULL, target_period float8 DEFAULT NULL,
    smooth boolean DEFAULT false, per float8 DEFAULT 100000)
  RETURNS TABLE (period float8, age float8, grp text, share float8, rate float8, status text)
  COST 5000 ROWS 100 IN_C 'project_rates';

-- Projected sdr, vanguard_sdr, group_sdr, par, aid, gini, life_expectancy and ptv, with prediction intervals. Here par
-- is a share, not a rate.
CREATE FUNCTION project_indicators(model trend_model, periods float8[], standard STANDARD_TYPE DEFAULT NULL,
    scenario text DEFAULT 'continued', frozen_at float8 DEFAULT NULL, target_share float8 DEFAULT NULL,
    target_period float8 DEFAULT NULL, smooth boolean DEFAULT false, per float8 DEFAULT 100000,
    level float8 DEFAULT 0.95, LIFE_TABLE_SEX)
  RETURNS TABLE (period float8, measure text, grp text, value float8, lower float8, upper float8, status text)
  COST 5000 ROWS 100 IN_C 'project_indicators';
