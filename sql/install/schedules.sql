-- Deaths and exposure by age, one element a band. A NULL end means that the next age ends the band. If kind is
-- weighted, loadings has the variance, the covariance and the squared exposure of each band.
CREATE TYPE mortality_schedule AS (ages float8[], age_ends float8[], deaths float8[], exposure float8[],
  kind text, loadings float8[], status text);

-- A schedule for each group, one element a cell.
CREATE TYPE group_schedules AS (groups text[], ages float8[], age_ends float8[], deaths float8[], exposure float8[],
  kind text, loadings float8[], shared_factors float8, status text);

-- Gathers deaths and exposure by age. Rows for the same age add up.
CREATE AGGREGATE schedule_agg(age AGE_TYPE, deaths float8, exposure float8) RETURNS mortality_schedule
  STATE 4096 GATHER 'schedule_add' FINISH 'schedule_final' COST 200;

-- Adds up stored schedules.
CREATE AGGREGATE schedule_agg(schedule mortality_schedule) RETURNS mortality_schedule
  STATE 4096 GATHER 'stored_schedule_add' FINISH 'schedule_final' COST 200;

-- Makes a schedule of given death rates, per person-year.
CREATE AGGREGATE rate_schedule_agg(age AGE_TYPE, rate float8) RETURNS mortality_schedule
  STATE 4096 GATHER 'rate_add' FINISH 'rate_final' COST 200;

-- Makes a schedule of given probabilities of dying within each band.
CREATE AGGREGATE probability_schedule_agg(age AGE_TYPE, probability float8) RETURNS mortality_schedule
  STATE 4096 GATHER 'rate_add' FINISH 'probability_final' COST 200;

-- Gathers a schedule for each group.
CREATE AGGREGATE group_schedules_agg(grp "any", age AGE_TYPE, deaths float8, exposure float8) RETURNS group_schedules
  STATE 32768 GATHER 'group_cell_add' FINISH 'schedule_final' COST 2000;

-- Gathers stored schedules by group.
CREATE AGGREGATE group_schedules_agg(grp "any", schedule mortality_schedule) RETURNS group_schedules
  STATE 32768 GATHER 'stored_group_add' FINISH 'schedule_final' COST 2000;

-- Gathers published death rates by group, with each group's population as its weight.
CREATE AGGREGATE group_schedules_agg(grp "any", rates mortality_schedule, population float8) RETURNS group_schedules
  STATE 32768 GATHER 'sized_rates_add' FINISH 'schedule_final' COST 2000;

-- Gathers weighted sums by age. variance is the sum of the deaths' squared weights.
CREATE AGGREGATE schedule_agg(age AGE_TYPE, deaths float8, exposure float8, variance float8)
  RETURNS mortality_schedule STATE 4096 GATHER 'weighted_schedule_add' FINISH 'schedule_final' COST 200;

-- Gathers weighted sums for each group.
CREATE AGGREGATE group_schedules_agg(grp "any", age AGE_TYPE, deaths float8, exposure float8, variance float8)
  RETURNS group_schedules STATE 32768 GATHER 'weighted_group_add' FINISH 'schedule_final' COST 2000;

-- Each group's or cause's own schedule, as rows.
CREATE FUNCTION each_schedule(schedules group_schedules)
  RETURNS TABLE (grp text, schedule mortality_schedule, status text) COST 2000 ROWS 10 IN_C 'each_schedule';
