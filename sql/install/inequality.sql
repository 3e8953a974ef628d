-- The Gini coefficient of weighted values. Rows with a NULL are skipped, with a warning.
CREATE AGGREGATE gini_agg(value float8, weight float8) RETURNS float8
  STATE 1024 GATHER 'weighted_value_add' FINISH 'gini_final' COST 100;

-- The average inter-group difference: half the mean absolute difference between two people's values.
CREATE AGGREGATE aid_agg(value float8, weight float8) RETURNS float8
  STATE 1024 GATHER 'weighted_value_add' FINISH 'aid_final' COST 100;

-- The population total variation between groups' life table deaths.
CREATE AGGREGATE ptv_agg(grp "any", age AGE_TYPE, dx float8) RETURNS float8
  STATE 32768 GATHER 'ptv_add' FINISH 'ptv_final' COST 2000;

-- A value, weight and perhaps a standard error and rank for each group.
CREATE TYPE group_indicator AS (groups text[], estimates float8[], se float8[], weights float8[], ranks float8[],
  status text);

-- A measure with its confidence interval. chance is its mean if the groups were truly equal.
CREATE TYPE measure_estimate AS (measure text, value float8, lower float8, upper float8, chance float8, status text);

-- Gathers one value for each group.
CREATE AGGREGATE group_indicator_agg(grp "any", value float8, weight float8) RETURNS group_indicator
  STATE 2048 GATHER 'indicator_number_add' FINISH 'indicator_final' COST 200;

-- Gathers one value for each ranked group.
CREATE AGGREGATE group_indicator_agg(grp "any", value float8, weight float8, rank float8) RETURNS group_indicator
  STATE 2048 GATHER 'indicator_number_add' FINISH 'indicator_final' COST 200;

-- Gathers one estimate for each group, so that measures get confidence intervals.
CREATE AGGREGATE group_indicator_agg(grp "any", value interval_estimate, weight float8) RETURNS group_indicator
  STATE 2048 GATHER 'indicator_estimate_add' FINISH 'indicator_final' COST 200;

-- Gathers one estimate for each ranked group.
CREATE AGGREGATE group_indicator_agg(grp "any", value interval_estimate, weight float8, rank float8)
  RETURNS group_indicator STATE 2048 GATHER 'indicator_estimate_add' FINISH 'indicator_final' COST 200;

-- Every summary measure of inequality, one a row, with the slope and relative indices (SII, RII) for ranked groups. The
-- reference is a group's name, or else the best group. fit is linear or log_linear.
CREATE FUNCTION inequality(indicator group_indicator, reference text DEFAULT NULL,
    higher_is_worse boolean DEFAULT true, level float8 DEFAULT 0.95, seed integer DEFAULT 1,
    simulations integer DEFAULT 2000, fit text DEFAULT 'linear')
  RETURNS SETOF measure_estimate COST 5000 ROWS 27 IN_C 'inequality';

-- Each ranked group's share of the population and its ridit score.
CREATE FUNCTION ridits(indicator group_indicator)
  RETURNS TABLE (grp text, rank float8, share float8, ridit float8, value float8, status text)
  COST 800 ROWS 10 IN_C 'ridits';

-- Cumulative shares of population and of the weighted value, from the lowest value up.
CREATE FUNCTION lorenz_curve(indicator group_indicator)
  RETURNS TABLE (grp text, population_share float8, value_share float8, status text)
  COST 800 ROWS 10 IN_C 'lorenz_curve';

-- Cumulative shares of population and of the weighted value, in order of rank.
CREATE FUNCTION concentration_curve(indicator group_indicator)
  RETURNS TABLE (grp text, population_share float8, value_share float8, status text)
  COST 800 ROWS 10 IN_C 'concentration_curve';

-- The population attributable fraction: the share of mortality that would go at the reference group's rates. weighting
-- is exposure, as in Shkolnikov et al. (2009), or deaths, for the share of deaths avoided.
CREATE FUNCTION attributable_risk(schedules group_schedules, reference text DEFAULT NULL, from_age float8 DEFAULT NULL,
    to_age float8 DEFAULT NULL, open_age float8 DEFAULT NULL, level float8 DEFAULT 0.95,
    weighting text DEFAULT 'exposure') RETURNS interval_estimate COST 2500 IN_C 'attributable_risk';

-- The number of deaths that would not occur at the reference group's rates.
CREATE FUNCTION avoidable_deaths(schedules group_schedules, reference text DEFAULT NULL, from_age float8 DEFAULT NULL,
    to_age float8 DEFAULT NULL, open_age float8 DEFAULT NULL, level float8 DEFAULT 0.95)
  RETURNS interval_estimate COST 2500 IN_C 'avoidable_deaths';
