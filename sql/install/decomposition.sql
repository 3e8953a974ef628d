-- One part of a change. The parts sum to the measure after less the measure before.
CREATE TYPE change_contribution AS (component text, grp text, age float8, contribution float8, status text);

-- Splits a change in life_expectancy, or in a measure of lifespan_variation, by age.
CREATE FUNCTION decompose(before mortality_schedule, after mortality_schedule, measure text DEFAULT 'life_expectancy',
    from_age float8 DEFAULT NULL, to_age float8 DEFAULT NULL, open_age float8 DEFAULT NULL, LIFE_TABLE_OPTIONS)
  RETURNS SETOF change_contribution COST 5000 ROWS 30 IN_C 'decompose_schedules';

-- Splits a change in aid, gini, sdr, par or ptv into mortality and composition, by group and age. Any other
-- measure takes the groups as causes of death, as decompose_causes does. Here par is a share, not a rate.
CREATE FUNCTION decompose(before group_schedules, after group_schedules, measure text,
    standard STANDARD_TYPE DEFAULT NULL, reference text DEFAULT NULL, from_age float8 DEFAULT NULL,
    to_age float8 DEFAULT NULL, open_age float8 DEFAULT NULL, LIFE_TABLE_OPTIONS)
  RETURNS SETOF change_contribution COST 5000 ROWS 100 IN_C 'decompose_groups';

-- Splits a change in life_expectancy, or in a measure of lifespan_variation, by age and cause of death.
CREATE FUNCTION decompose_causes(before group_schedules, after group_schedules,
    measure text DEFAULT 'life_expectancy', from_age float8 DEFAULT NULL, to_age float8 DEFAULT NULL,
    open_age float8 DEFAULT NULL, LIFE_TABLE_OPTIONS)
  RETURNS SETOF change_contribution COST 5000 ROWS 100 IN_C 'decompose_causes';

-- What each age adds to the life expectancy of a less that of b, with confidence intervals.
CREATE FUNCTION gap_contributions(a mortality_schedule, b mortality_schedule, split text DEFAULT 'age',
    from_age float8 DEFAULT NULL, to_age float8 DEFAULT NULL, open_age float8 DEFAULT NULL, LIFE_TABLE_OPTIONS,
    level float8 DEFAULT 0.95)
  RETURNS TABLE (cause text, age float8, value float8, lower float8, upper float8, se float8, status text)
  COST 5000 ROWS 20 IN_C 'gap_by_age';

-- The same from schedules by cause of death. split is cause, age or both.
CREATE FUNCTION gap_contributions(a group_schedules, b group_schedules, split text DEFAULT 'cause',
    from_age float8 DEFAULT NULL, to_age float8 DEFAULT NULL, open_age float8 DEFAULT NULL, LIFE_TABLE_OPTIONS,
    level float8 DEFAULT 0.95)
  RETURNS TABLE (cause text, age float8, value float8, lower float8, upper float8, se float8, status text)
  COST 5000 ROWS 20 IN_C 'gap_by_cause';
