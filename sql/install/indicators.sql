-- Each period's deaths, crude_rate, sdr and life_expectancy, with limits.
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
