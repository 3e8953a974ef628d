-- Each period's deaths, crude_rate, sdr and life_expectancy, with confidence intervals.
CREATE FUNCTION mortality_indicators(surface mortality_surface, LATER_STANDARD,
    period_width float8 DEFAULT NULL, ranks text[] DEFAULT NULL, LIFE_TABLE_SEX, min_deaths float8 DEFAULT 0,
    from_age float8 DEFAULT NULL, to_age float8 DEFAULT NULL, open_age float8 DEFAULT NULL,
    first_period float8 DEFAULT NULL, per float8 DEFAULT 100000, level float8 DEFAULT 0.95, seed integer DEFAULT 1,
    simulations integer DEFAULT NULL SINCE_0_3_0 LIFE_TABLE_CLOSING)
  RETURNS TABLE (period float8, grp text, indicator text, measure text, value float8, lower float8, upper float8,
    status text) COST 5000 ROWS 80 IN_C 'surface_indicators';

-- The same for each group and for all together, and the inequality between the groups. ranks lists the groups in
-- order, for the slope and concentration indices.
CREATE FUNCTION mortality_indicators(surfaces group_surfaces, LATER_STANDARD,
    period_width float8 DEFAULT NULL, ranks text[] DEFAULT NULL, LIFE_TABLE_SEX, min_deaths float8 DEFAULT 0,
    from_age float8 DEFAULT NULL, to_age float8 DEFAULT NULL, open_age float8 DEFAULT NULL,
    first_period float8 DEFAULT NULL, per float8 DEFAULT 100000, level float8 DEFAULT 0.95, seed integer DEFAULT 1,
    simulations integer DEFAULT NULL SINCE_0_3_0 LIFE_TABLE_CLOSING)
  RETURNS TABLE (period float8, grp text, indicator text, measure text, value float8, lower float8, upper float8,
    status text) COST 5000 ROWS 100 IN_C 'group_indicators';

-- A figure of a bulletin. period_end is exclusive. grp is NULL for all groups together, and for the measures between
-- them. change is the difference from an earlier period.
CREATE TYPE bulletin_row AS (period float8, period_end float8, grp text, indicator text, measure text, value float8,
  lower float8, upper float8, se float8, deaths float8, change float8, change_lower float8, change_upper float8,
  severity text, status text);

-- The table that an office publishes for one population: each period's deaths, crude_rate, sdr and life_expectancy,
-- with confidence intervals and their changes. period_step gives rolling periods.
CREATE FUNCTION mortality_bulletin(surface SURFACE_TYPE, standard STANDARD_TYPE DEFAULT NULL, BULLETIN_OPTIONS)
  RETURNS SETOF bulletin_row COST 5000 ROWS 80 IN_C 'surface_indicators';

-- The same for each group and for all together, with each group against all, and the inequality between the groups.
-- ranks lists the groups from the worst-off to the best-off. indicators and measures choose the rows.
CREATE FUNCTION mortality_bulletin(surfaces GROUP_SURFACES_TYPE, standard STANDARD_TYPE DEFAULT NULL, BULLETIN_OPTIONS)
  RETURNS SETOF bulletin_row COST 5000 ROWS 100 IN_C 'group_indicators';

-- One measure of inequality between the groups, with its confidence interval and standard error. indicator is sdr,
-- life_expectancy or crude_rate. ranks lists the groups from the worst-off to the best-off.
CREATE FUNCTION inequality_estimate(schedules group_schedules, measure text, standard STANDARD_TYPE DEFAULT NULL,
    indicator text DEFAULT 'sdr', ranks anycompatiblearray DEFAULT NULL::text[], unranked text[] DEFAULT NULL,
    from_age float8 DEFAULT NULL, to_age float8 DEFAULT NULL, open_age float8 DEFAULT NULL, LIFE_TABLE_SEX,
    LIFE_TABLE_CLOSING, per float8 DEFAULT 100000, level float8 DEFAULT 0.95, seed integer DEFAULT 1,
    simulations integer DEFAULT NULL)
  RETURNS interval_estimate COST 5000 IN_C 'inequality_estimate';
