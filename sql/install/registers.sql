-- Splits spells, from entry up to but not including exit, into deaths and person-years by age and calendar year.
CREATE AGGREGATE lexis_agg(birth date, entry date, exit date, died boolean) RETURNS mortality_surface
  STATE 262144 GATHER 'lexis_dates_add' FINISH 'lexis_final' COST 5000;

-- Splits spells given as a fractional year of birth and exact ages.
CREATE AGGREGATE lexis_agg(birth_year float8, entry_age float8, exit_age float8, died boolean)
  RETURNS mortality_surface STATE 262144 GATHER 'lexis_ages_add' FINISH 'lexis_final' COST 5000;

-- Either of these with timestamps, which count by their date (in UTC if they have a zone), or with died as 0 and 1.
CREATE AGGREGATE lexis_agg(birth "any", entry "any", exit "any", died "any") RETURNS mortality_surface
  STATE 262144 GATHER 'lexis_any_add' FINISH 'lexis_final' COST 5000;

-- Splits spells that have weights, as those of a sample or a survey do.
CREATE AGGREGATE lexis_agg(birth date, entry date, exit date, died boolean, weight float8) RETURNS weighted_surface
  STATE 524288 GATHER 'weighted_lexis_dates_add' FINISH 'lexis_final' COST 5000;

-- The same for a fractional year of birth and exact ages, for timestamps, or with died as 0 and 1.
CREATE AGGREGATE lexis_agg(birth "any", entry "any", exit "any", died "any", weight float8) RETURNS weighted_surface
  STATE 524288 GATHER 'lexis_any_add' FINISH 'lexis_final' COST 5000;

-- Splits spells into a surface for each cause of death, each with all the exposure. A death with no cause has the
-- cause unknown.
CREATE AGGREGATE cause_lexis_agg(birth date, entry date, exit date, died boolean, cause "any") RETURNS group_surfaces
  STATE 2097152 GATHER 'cause_lexis_dates_add' FINISH 'cause_lexis_final' COST 5000;

-- The same for a fractional year of birth and exact ages, for timestamps, or with died as 0 and 1.
CREATE AGGREGATE cause_lexis_agg(birth "any", entry "any", exit "any", died "any", cause "any") RETURNS group_surfaces
  STATE 2097152 GATHER 'cause_lexis_any_add' FINISH 'cause_lexis_final' COST 5000;

-- Either of these with weights.
CREATE AGGREGATE cause_lexis_agg(birth "any", entry "any", exit "any", died "any", cause "any", weight float8)
  RETURNS weighted_group_surfaces STATE 4194304 GATHER 'cause_lexis_any_add' FINISH 'cause_lexis_final' COST 5000;

-- Internal: joins the partial lists of two workers.
CREATE FUNCTION mortineq_list_combine(internal, internal) RETURNS internal COST 5 IN_C 'list_combine';

-- Internal: packs a worker's partial list.
CREATE FUNCTION mortineq_list_serialize(internal) RETURNS bytea STRICT COST 5 IN_C 'list_serialize';

-- Internal: unpacks a worker's partial list.
CREATE FUNCTION mortineq_list_deserialize(bytea, internal) RETURNS internal STRICT COST 5 IN_C 'list_deserialize';

-- One person's stays, each from its arrival up to its departure. An open end is an infinite date.
CREATE TYPE person_stays AS (arrived date[], departed date[], extra jsonb, status text);

-- Gathers a person's stays, and joins those that overlap. A NULL is an open end.
CREATE AGGREGATE stays_agg(arrived date, departed date) RETURNS person_stays
  LIST 96 GATHER 'stays_add' FINISH 'stays_final' COST 50;

-- One person's values of one attribute, each from its date until the next. A NULL is unknown.
CREATE TYPE person_history AS (since date[], states text[], extra jsonb, status text);

-- Gathers a person's changes of one attribute. Each value holds until the next change.
CREATE AGGREGATE history_agg(since date, value "any") RETURNS person_history
  LIST 256 GATHER 'history_add' FINISH 'history_final' COST 100;

-- Gathers a person's values of one attribute, each with the days on which it holds. Between them it is unknown.
CREATE AGGREGATE history_agg(valid daterange, value "any") RETURNS person_history
  LIST 256 GATHER 'history_range_add' FINISH 'history_final' COST 100;

-- One person's spells within a study, on each of which states has one value for each history. Left out, resident is
-- always; NULL is never.
CREATE FUNCTION follow_up(during daterange, died_on date,
    resident person_stays DEFAULT '({-infinity},{infinity},,)', histories person_history[] DEFAULT NULL)
  RETURNS TABLE (entered date, left_on date, died boolean, states text[]) COST 200 ROWS 5 IN_C 'follow_up';

-- A value's weighted rank within its partition, from 0 to 1: the share of the weight below it, and half of that tied
-- with it.
CREATE FUNCTION weighted_rank(value anyelement, weight float8) RETURNS float8 WINDOW COST 20 IN_C 'weighted_rank';

-- A value's quantile group by weight within its partition, from 1 for the lowest. Ties stay together.
CREATE FUNCTION weighted_ntile(groups integer, value anyelement, weight float8) RETURNS integer
  WINDOW COST 20 IN_C 'weighted_ntile';

-- Shares out the deaths of the sources among the other groups, in proportion to theirs within each cell. kind is
-- groups, which share the exposure too, or causes. A NULL source stands for the rows with no group.
CREATE FUNCTION redistribute(groups group_surfaces, sources text[], kind text DEFAULT 'groups')
  RETURNS weighted_group_surfaces COST 5000 IN_C 'redistribute';

-- The same for weighted surfaces.
CREATE FUNCTION redistribute(groups weighted_group_surfaces, sources text[], kind text DEFAULT 'groups')
  RETURNS weighted_group_surfaces COST 5000 IN_C 'redistribute';

-- The same for schedules.
CREATE FUNCTION redistribute(groups group_schedules, sources text[], kind text DEFAULT 'groups')
  RETURNS group_schedules COST 5000 IN_C 'redistribute';

-- Scales the groups' deaths in each cell, so that together they have the reference's rate.
CREATE FUNCTION calibrate(groups group_surfaces, reference mortality_surface)
  RETURNS weighted_group_surfaces COST 5000 IN_C 'calibrate';

-- The same for weighted surfaces.
CREATE FUNCTION calibrate(groups weighted_group_surfaces, reference mortality_surface)
  RETURNS weighted_group_surfaces COST 5000 IN_C 'calibrate';

-- The same for schedules.
CREATE FUNCTION calibrate(groups group_schedules, reference mortality_schedule)
  RETURNS group_schedules COST 5000 IN_C 'calibrate';
