-- An estimate with its limits and standard error. status is NULL unless there is something to say.
CREATE TYPE interval_estimate AS (value float8, lower float8, upper float8, se float8, status text);

-- Deaths and exposure by age, one element a band. A NULL end means that the next age ends the band.
CREATE TYPE mortality_schedule AS (ages float8[], age_ends float8[], deaths float8[], exposure float8[],
  kind text, loadings float8[], status text);

-- A schedule for each group, one element a cell.
CREATE TYPE group_schedules AS (groups text[], ages float8[], age_ends float8[], deaths float8[], exposure float8[],
  kind text, loadings float8[], shared_factors float8, status text);

-- Deaths and exposure by period and age, one element a cell. holders is set by best_practice_agg.
CREATE TYPE mortality_surface AS (periods float8[], ages float8[], age_ends float8[], deaths float8[],
  exposure float8[], holders text[]);

-- A surface for each group or cause of death, one element a cell.
CREATE TYPE group_surfaces AS (groups text[], periods float8[], ages float8[], age_ends float8[], deaths float8[],
  exposure float8[]);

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

-- Gathers deaths and exposure by period and age.
CREATE AGGREGATE surface_agg(period float8, age AGE_TYPE, deaths float8, exposure float8) RETURNS mortality_surface
  STATE 131072 GATHER 'surface_add' FINISH 'surface_final' COST 5000;

-- Adds up stored surfaces.
CREATE AGGREGATE surface_agg(surface mortality_surface) RETURNS mortality_surface
  STATE 131072 GATHER 'stored_surface_add' FINISH 'surface_final' COST 5000;

-- Gathers a surface for each group or cause of death.
CREATE AGGREGATE group_surfaces_agg(grp "any", period float8, age AGE_TYPE, deaths float8, exposure float8)
  RETURNS group_surfaces STATE 1048576 GATHER 'group_cell_add' FINISH 'surface_final' COST 5000;

-- Gathers stored surfaces by group or cause of death.
CREATE AGGREGATE group_surfaces_agg(grp "any", surface mortality_surface) RETURNS group_surfaces
  STATE 1048576 GATHER 'stored_group_add' FINISH 'surface_final' COST 5000;

-- Reads an age label such as 5-9, <1, 85+ or Y_GE85 as a range. Unknown ages give NULL.
CREATE FUNCTION age_band(label text) RETURNS numrange COST 100 IN_C 'age_band';

-- Reads a count such as 1,234 or 123 p. A suppressed one gives NULL, and an ambiguous one an error.
CREATE FUNCTION parse_count(figure text, decimal_mark text DEFAULT NULL) RETURNS float8 COST 100 IN_C 'parse_count';

-- Reads a sex such as F, Hommes or kobiety as male or female. Both sexes give NULL.
CREATE FUNCTION parse_sex(label text) RETURNS text COST 100 IN_C 'parse_sex';
