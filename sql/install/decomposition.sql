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
