-- An indicator by period, with its standard errors or NULLs.
CREATE TYPE indicator_series AS (periods float8[], "values" float8[], se float8[], status text);

-- Lines that join at the periods in joinpoints. sse is the weighted sum of squares on the model's scale. scale also
-- holds the options of the fit, as in 'log; jumps 2011; exclude 2020 2021; period_width 3'.
CREATE TYPE joinpoint_model AS (series indicator_series, scale text, joinpoints float8[], min_joinpoints float8,
  max_joinpoints float8, sse float8, status text);

-- Gathers one value for each period.
CREATE AGGREGATE series_agg(period float8, value float8) RETURNS indicator_series
  STATE 4096 GATHER 'series_number_add' FINISH 'series_final' COST 200;

-- Gathers one value for each period, with its standard error.
CREATE AGGREGATE series_agg(period float8, value float8, se float8) RETURNS indicator_series
  STATE 4096 GATHER 'series_number_add' FINISH 'series_final' COST 200;

-- Gathers one estimate for each period.
CREATE AGGREGATE series_agg(period float8, value interval_estimate) RETURNS indicator_series
  STATE 4096 GATHER 'series_estimate_add' FINISH 'series_final' COST 200;

-- Fits a joinpoint regression, with so many joinpoints or with the number that selection finds: wbic, bic or
-- permutation. jumps are the first periods after a change of coding, exclude leaves periods out, and period_width is
-- the length of a rolling period.
CREATE FUNCTION joinpoint_fit(series indicator_series, joinpoints integer DEFAULT NULL,
    max_joinpoints integer DEFAULT NULL, selection text DEFAULT 'wbic', scale text DEFAULT 'log',
    level float8 DEFAULT 0.95, seed integer DEFAULT 1, simulations integer DEFAULT 4499 SINCE_0_3_0
    jumps float8[] DEFAULT NULL, exclude float8[] DEFAULT NULL, period_width float8 DEFAULT NULL)
  RETURNS joinpoint_model COST 5000 IN_C 'joinpoint_fit';

-- The annual per cent change (APC) in each segment, or the change in the series' units on the linear scale. With
-- periods, the average change from each of them to the next.
CREATE FUNCTION segments(model joinpoint_model, level float8 DEFAULT 0.95, limits text DEFAULT 'resampled',
    seed integer DEFAULT 1, simulations integer DEFAULT 500 SINCE_0_3_0 periods float8[] DEFAULT NULL)
  RETURNS TABLE (from_period float8, to_period float8, annual_change float8, lower float8, upper float8,
    p_value float8, status text) COST 5000 ROWS 3 IN_C 'segments';

-- The average annual per cent change (AAPC) between two periods, which are by default the first and the last.
CREATE FUNCTION average_change(model joinpoint_model, from_period float8 DEFAULT NULL, to_period float8 DEFAULT NULL,
    level float8 DEFAULT 0.95, limits text DEFAULT 'resampled', seed integer DEFAULT 1, simulations integer DEFAULT 500)
  RETURNS interval_estimate COST 5000 IN_C 'average_change';

-- The series beside the lines.
CREATE FUNCTION fitted(model joinpoint_model)
  RETURNS TABLE (period float8, observed float8, value float8, is_joinpoint boolean, status text)
  COST 500 ROWS 30 IN_C 'joinpoint_fitted';

-- Tests whether two groups' trends are parallel: on the log scale, whether their ratio is constant.
CREATE FUNCTION parallel_test(a indicator_series, b indicator_series, scale text DEFAULT 'log' SINCE_0_3_0
    period_width float8 DEFAULT NULL)
  RETURNS TABLE (f float8, df float8, residual_df float8, p_value float8, status text)
  COST 5000 ROWS 1 IN_C 'parallel_test';
