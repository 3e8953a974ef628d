-- A period life table. method is chiang or constant_hazard; closure is constant or kannisto.
CREATE FUNCTION life_table(schedule mortality_schedule, LIFE_TABLE_OPTIONS,
    from_age float8 DEFAULT NULL, open_age float8 DEFAULT NULL,
    radix float8 DEFAULT 100000, level float8 DEFAULT 0.95, LIFE_TABLE_CLOSING)
  RETURNS TABLE (age float8, width float8, mx float8, qx float8, ax float8, lx float8, dx float8, nlx float8,
    tx float8, ex float8, ex_lower float8, ex_upper float8, status text) COST 2500 ROWS 30 IN_C 'life_table';

-- Life expectancy at an age, by default the first; with to_age, the years lived up to that age.
CREATE FUNCTION life_expectancy(schedule mortality_schedule, at_age float8 DEFAULT NULL, to_age float8 DEFAULT NULL,
    open_age float8 DEFAULT NULL, LIFE_TABLE_OPTIONS,
    level float8 DEFAULT 0.95, LIFE_TABLE_CLOSING)
  RETURNS interval_estimate COST 1000 IN_C 'life_expectancy';

-- The probability that someone alive at from_age dies before to_age, at the schedule's rates.
CREATE FUNCTION probability_of_dying(schedule mortality_schedule, from_age float8, to_age float8, LIFE_TABLE_OPTIONS,
    level float8 DEFAULT 0.95)
  RETURNS interval_estimate COST 1000 IN_C 'probability_of_dying';
