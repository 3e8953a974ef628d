\echo Use "CREATE EXTENSION mortineq" to load this file. \quit

CREATE FUNCTION mortineq_combine(internal, internal) RETURNS internal COST 50 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_combine';
COMMENT ON FUNCTION mortineq_combine(internal, internal) IS 'Internal: adds up the partial states of two workers.';

CREATE FUNCTION mortineq_serialize(internal) RETURNS bytea STRICT COST 20 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_serialize';
COMMENT ON FUNCTION mortineq_serialize(internal) IS 'Internal: packs a worker''s partial state.';

CREATE FUNCTION mortineq_deserialize(bytea, internal) RETURNS internal STRICT COST 20 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_deserialize';
COMMENT ON FUNCTION mortineq_deserialize(bytea, internal) IS 'Internal: unpacks a worker''s partial state.';

CREATE TYPE interval_estimate AS (value float8, lower float8, upper float8, se float8, status text);
COMMENT ON TYPE interval_estimate IS 'An estimate with its limits and standard error. status is NULL unless there is something to say.';

CREATE FUNCTION estimate_ratio(a interval_estimate, b interval_estimate, level float8 DEFAULT 0.95)
  RETURNS interval_estimate COST 300 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_estimate_ratio';
COMMENT ON FUNCTION estimate_ratio(a interval_estimate, b interval_estimate, level float8) IS 'The ratio a / b of two independent estimates.';

CREATE FUNCTION estimate_difference(a interval_estimate, b interval_estimate, level float8 DEFAULT 0.95)
  RETURNS interval_estimate COST 300 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_estimate_difference';
COMMENT ON FUNCTION estimate_difference(a interval_estimate, b interval_estimate, level float8) IS 'The difference a - b of two independent estimates.';

CREATE FUNCTION age_band(label text) RETURNS numrange COST 100 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_age_band';
COMMENT ON FUNCTION age_band(label text) IS 'Reads an age label such as 5-9, <1, 85+ or Y_GE85 as a range. Unknown ages give NULL.';

CREATE FUNCTION parse_count(figure text, decimal_mark text DEFAULT NULL) RETURNS float8 COST 100 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_parse_count';
COMMENT ON FUNCTION parse_count(figure text, decimal_mark text) IS 'Reads a count such as 1,234 or 123 p. A suppressed one gives NULL, and an ambiguous one an error.';

CREATE FUNCTION parse_sex(label text) RETURNS text COST 100 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_parse_sex';
COMMENT ON FUNCTION parse_sex(label text) IS 'Reads a sex such as F, Hommes or kobiety as male or female. Both sexes give NULL.';

CREATE TYPE mortality_schedule AS (ages float8[], age_ends float8[], deaths float8[], exposure float8[],
  kind text, loadings float8[], status text);
COMMENT ON TYPE mortality_schedule IS 'Deaths and exposure by age, one element a band. A NULL end means that the next age ends the band.';

CREATE TYPE group_schedules AS (groups text[], ages float8[], age_ends float8[], deaths float8[], exposure float8[],
  kind text, loadings float8[], shared_factors float8, status text);
COMMENT ON TYPE group_schedules IS 'A schedule for each group, one element a cell.';

CREATE FUNCTION mortineq_schedule_add(internal, float8, float8, float8) RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_schedule_add';
COMMENT ON FUNCTION mortineq_schedule_add(internal, float8, float8, float8) IS 'Internal: a step of an aggregate.';
CREATE FUNCTION mortineq_schedule_agg_final(internal) RETURNS mortality_schedule IMMUTABLE COST 200 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_schedule_final';
COMMENT ON FUNCTION mortineq_schedule_agg_final(internal) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE schedule_agg(age float8, deaths float8, exposure float8) (SFUNC = mortineq_schedule_add, STYPE = internal, SSPACE = 4096,
  FINALFUNC = mortineq_schedule_agg_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE schedule_agg(age float8, deaths float8, exposure float8) IS 'Gathers deaths and exposure by age. Rows for the same age add up.';
CREATE FUNCTION mortineq_schedule_add(internal, numrange, float8, float8) RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_schedule_add';
COMMENT ON FUNCTION mortineq_schedule_add(internal, numrange, float8, float8) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE schedule_agg(age numrange, deaths float8, exposure float8) (SFUNC = mortineq_schedule_add, STYPE = internal, SSPACE = 4096,
  FINALFUNC = mortineq_schedule_agg_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE schedule_agg(age numrange, deaths float8, exposure float8) IS 'Gathers deaths and exposure by age. Rows for the same age add up.';

CREATE FUNCTION mortineq_stored_schedule_add(internal, mortality_schedule) RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_stored_schedule_add';
COMMENT ON FUNCTION mortineq_stored_schedule_add(internal, mortality_schedule) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE schedule_agg(schedule mortality_schedule) (SFUNC = mortineq_stored_schedule_add, STYPE = internal, SSPACE = 4096,
  FINALFUNC = mortineq_schedule_agg_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE schedule_agg(schedule mortality_schedule) IS 'Adds up stored schedules.';

CREATE FUNCTION mortineq_rate_add(internal, float8, float8) RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_rate_add';
COMMENT ON FUNCTION mortineq_rate_add(internal, float8, float8) IS 'Internal: a step of an aggregate.';
CREATE FUNCTION mortineq_rate_schedule_agg_final(internal) RETURNS mortality_schedule IMMUTABLE COST 200 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_rate_final';
COMMENT ON FUNCTION mortineq_rate_schedule_agg_final(internal) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE rate_schedule_agg(age float8, rate float8) (SFUNC = mortineq_rate_add, STYPE = internal, SSPACE = 4096,
  FINALFUNC = mortineq_rate_schedule_agg_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE rate_schedule_agg(age float8, rate float8) IS 'Makes a schedule of given death rates, per person-year.';
CREATE FUNCTION mortineq_rate_add(internal, numrange, float8) RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_rate_add';
COMMENT ON FUNCTION mortineq_rate_add(internal, numrange, float8) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE rate_schedule_agg(age numrange, rate float8) (SFUNC = mortineq_rate_add, STYPE = internal, SSPACE = 4096,
  FINALFUNC = mortineq_rate_schedule_agg_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE rate_schedule_agg(age numrange, rate float8) IS 'Makes a schedule of given death rates, per person-year.';

CREATE FUNCTION mortineq_probability_schedule_agg_final(internal) RETURNS mortality_schedule IMMUTABLE COST 200 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_probability_final';
COMMENT ON FUNCTION mortineq_probability_schedule_agg_final(internal) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE probability_schedule_agg(age float8, probability float8) (SFUNC = mortineq_rate_add, STYPE = internal, SSPACE = 4096,
  FINALFUNC = mortineq_probability_schedule_agg_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE probability_schedule_agg(age float8, probability float8) IS 'Makes a schedule of given probabilities of dying within each band.';
CREATE AGGREGATE probability_schedule_agg(age numrange, probability float8) (SFUNC = mortineq_rate_add, STYPE = internal, SSPACE = 4096,
  FINALFUNC = mortineq_probability_schedule_agg_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE probability_schedule_agg(age numrange, probability float8) IS 'Makes a schedule of given probabilities of dying within each band.';

CREATE FUNCTION mortineq_group_cell_add(internal, "any", float8, float8, float8) RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_group_cell_add';
COMMENT ON FUNCTION mortineq_group_cell_add(internal, "any", float8, float8, float8) IS 'Internal: a step of an aggregate.';
CREATE FUNCTION mortineq_group_schedules_agg_final(internal) RETURNS group_schedules IMMUTABLE COST 2000 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_schedule_final';
COMMENT ON FUNCTION mortineq_group_schedules_agg_final(internal) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE group_schedules_agg(grp "any", age float8, deaths float8, exposure float8) (SFUNC = mortineq_group_cell_add, STYPE = internal, SSPACE = 32768,
  FINALFUNC = mortineq_group_schedules_agg_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE group_schedules_agg(grp "any", age float8, deaths float8, exposure float8) IS 'Gathers a schedule for each group.';
CREATE FUNCTION mortineq_group_cell_add(internal, "any", numrange, float8, float8) RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_group_cell_add';
COMMENT ON FUNCTION mortineq_group_cell_add(internal, "any", numrange, float8, float8) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE group_schedules_agg(grp "any", age numrange, deaths float8, exposure float8) (SFUNC = mortineq_group_cell_add, STYPE = internal, SSPACE = 32768,
  FINALFUNC = mortineq_group_schedules_agg_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE group_schedules_agg(grp "any", age numrange, deaths float8, exposure float8) IS 'Gathers a schedule for each group.';

CREATE FUNCTION mortineq_stored_group_add(internal, "any", mortality_schedule) RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_stored_group_add';
COMMENT ON FUNCTION mortineq_stored_group_add(internal, "any", mortality_schedule) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE group_schedules_agg(grp "any", schedule mortality_schedule) (SFUNC = mortineq_stored_group_add, STYPE = internal, SSPACE = 32768,
  FINALFUNC = mortineq_group_schedules_agg_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE group_schedules_agg(grp "any", schedule mortality_schedule) IS 'Gathers stored schedules by group.';

CREATE FUNCTION read_counts(file bytea, encoding text DEFAULT NULL, separator text DEFAULT NULL,
    decimal_mark text DEFAULT NULL, dash text DEFAULT NULL, totals boolean DEFAULT false, columns jsonb DEFAULT NULL,
    sex_codes text[] DEFAULT NULL, open_age float8 DEFAULT NULL, to_age float8 DEFAULT NULL,
    all_labels boolean DEFAULT false)
  RETURNS TABLE (measure text, period float8, sex text, age numrange, value float8, flag text, labels jsonb,
    line integer) COST 5000 ROWS 10000 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_read_counts';
COMMENT ON FUNCTION read_counts(file bytea, encoding text, separator text, decimal_mark text, dash text, totals boolean, columns jsonb, sex_codes text[], open_age float8, to_age float8, all_labels boolean) IS 'Reads a table as its publisher serves it, one row a figure. What the file does not settle is an error that names the option to give. dash is zero or missing. columns gives a heading its role: age, sex, period, label, figure, flag or ignore. sex_codes are those for male, female and both.';
CREATE FUNCTION read_counts(file text, encoding text DEFAULT NULL, separator text DEFAULT NULL,
    decimal_mark text DEFAULT NULL, dash text DEFAULT NULL, totals boolean DEFAULT false, columns jsonb DEFAULT NULL,
    sex_codes text[] DEFAULT NULL, open_age float8 DEFAULT NULL, to_age float8 DEFAULT NULL,
    all_labels boolean DEFAULT false)
  RETURNS TABLE (measure text, period float8, sex text, age numrange, value float8, flag text, labels jsonb,
    line integer) COST 5000 ROWS 10000 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_read_counts';
COMMENT ON FUNCTION read_counts(file text, encoding text, separator text, decimal_mark text, dash text, totals boolean, columns jsonb, sex_codes text[], open_age float8, to_age float8, all_labels boolean) IS 'Reads a table as its publisher serves it, one row a figure. What the file does not settle is an error that names the option to give. dash is zero or missing. columns gives a heading its role: age, sex, period, label, figure, flag or ignore. sex_codes are those for male, female and both.';

CREATE FUNCTION describe_file(file bytea, encoding text DEFAULT NULL, separator text DEFAULT NULL,
    decimal_mark text DEFAULT NULL, dash text DEFAULT NULL, totals boolean DEFAULT false, columns jsonb DEFAULT NULL,
    sex_codes text[] DEFAULT NULL, open_age float8 DEFAULT NULL, to_age float8 DEFAULT NULL,
    all_labels boolean DEFAULT false)
  RETURNS TABLE (topic text, finding text, line integer, status text) COST 5000 ROWS 20 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_describe_file';
COMMENT ON FUNCTION describe_file(file bytea, encoding text, separator text, decimal_mark text, dash text, totals boolean, columns jsonb, sex_codes text[], open_age float8, to_age float8, all_labels boolean) IS 'What read_counts recognises, leaves out and checks in a file. If it would refuse the file, the last row says why.';
CREATE FUNCTION describe_file(file text, encoding text DEFAULT NULL, separator text DEFAULT NULL,
    decimal_mark text DEFAULT NULL, dash text DEFAULT NULL, totals boolean DEFAULT false, columns jsonb DEFAULT NULL,
    sex_codes text[] DEFAULT NULL, open_age float8 DEFAULT NULL, to_age float8 DEFAULT NULL,
    all_labels boolean DEFAULT false)
  RETURNS TABLE (topic text, finding text, line integer, status text) COST 5000 ROWS 20 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_describe_file';
COMMENT ON FUNCTION describe_file(file text, encoding text, separator text, decimal_mark text, dash text, totals boolean, columns jsonb, sex_codes text[], open_age float8, to_age float8, all_labels boolean) IS 'What read_counts recognises, leaves out and checks in a file. If it would refuse the file, the last row says why.';

CREATE TYPE mortality_surface AS (periods float8[], ages float8[], age_ends float8[], deaths float8[],
  exposure float8[], holders text[]);
COMMENT ON TYPE mortality_surface IS 'Deaths and exposure by period and age, one element a cell. holders is set by best_practice_agg.';

CREATE TYPE group_surfaces AS (groups text[], periods float8[], ages float8[], age_ends float8[], deaths float8[],
  exposure float8[]);
COMMENT ON TYPE group_surfaces IS 'A surface for each group or cause of death, one element a cell.';

CREATE FUNCTION mortineq_surface_add(internal, float8, float8, float8, float8) RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_surface_add';
COMMENT ON FUNCTION mortineq_surface_add(internal, float8, float8, float8, float8) IS 'Internal: a step of an aggregate.';
CREATE FUNCTION mortineq_surface_agg_final(internal) RETURNS mortality_surface IMMUTABLE COST 5000 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_surface_final';
COMMENT ON FUNCTION mortineq_surface_agg_final(internal) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE surface_agg(period float8, age float8, deaths float8, exposure float8) (SFUNC = mortineq_surface_add, STYPE = internal, SSPACE = 131072,
  FINALFUNC = mortineq_surface_agg_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE surface_agg(period float8, age float8, deaths float8, exposure float8) IS 'Gathers deaths and exposure by period and age.';
CREATE FUNCTION mortineq_surface_add(internal, float8, numrange, float8, float8) RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_surface_add';
COMMENT ON FUNCTION mortineq_surface_add(internal, float8, numrange, float8, float8) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE surface_agg(period float8, age numrange, deaths float8, exposure float8) (SFUNC = mortineq_surface_add, STYPE = internal, SSPACE = 131072,
  FINALFUNC = mortineq_surface_agg_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE surface_agg(period float8, age numrange, deaths float8, exposure float8) IS 'Gathers deaths and exposure by period and age.';

CREATE FUNCTION mortineq_stored_surface_add(internal, mortality_surface) RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_stored_surface_add';
COMMENT ON FUNCTION mortineq_stored_surface_add(internal, mortality_surface) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE surface_agg(surface mortality_surface) (SFUNC = mortineq_stored_surface_add, STYPE = internal, SSPACE = 131072,
  FINALFUNC = mortineq_surface_agg_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE surface_agg(surface mortality_surface) IS 'Adds up stored surfaces.';

CREATE FUNCTION mortineq_group_cell_add(internal, "any", float8, float8, float8, float8) RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_group_cell_add';
COMMENT ON FUNCTION mortineq_group_cell_add(internal, "any", float8, float8, float8, float8) IS 'Internal: a step of an aggregate.';
CREATE FUNCTION mortineq_group_surfaces_agg_final(internal) RETURNS group_surfaces IMMUTABLE COST 5000 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_surface_final';
COMMENT ON FUNCTION mortineq_group_surfaces_agg_final(internal) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE group_surfaces_agg(grp "any", period float8, age float8, deaths float8, exposure float8) (SFUNC = mortineq_group_cell_add, STYPE = internal, SSPACE = 1048576,
  FINALFUNC = mortineq_group_surfaces_agg_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE group_surfaces_agg(grp "any", period float8, age float8, deaths float8, exposure float8) IS 'Gathers a surface for each group or cause of death.';
CREATE FUNCTION mortineq_group_cell_add(internal, "any", float8, numrange, float8, float8) RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_group_cell_add';
COMMENT ON FUNCTION mortineq_group_cell_add(internal, "any", float8, numrange, float8, float8) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE group_surfaces_agg(grp "any", period float8, age numrange, deaths float8, exposure float8) (SFUNC = mortineq_group_cell_add, STYPE = internal, SSPACE = 1048576,
  FINALFUNC = mortineq_group_surfaces_agg_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE group_surfaces_agg(grp "any", period float8, age numrange, deaths float8, exposure float8) IS 'Gathers a surface for each group or cause of death.';

CREATE FUNCTION mortineq_stored_group_add(internal, "any", mortality_surface) RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_stored_group_add';
COMMENT ON FUNCTION mortineq_stored_group_add(internal, "any", mortality_surface) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE group_surfaces_agg(grp "any", surface mortality_surface) (SFUNC = mortineq_stored_group_add, STYPE = internal, SSPACE = 1048576,
  FINALFUNC = mortineq_group_surfaces_agg_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE group_surfaces_agg(grp "any", surface mortality_surface) IS 'Gathers stored surfaces by group or cause of death.';

CREATE FUNCTION cells(surface mortality_surface, age_width float8 DEFAULT NULL, period_width float8 DEFAULT NULL,
    open_age float8 DEFAULT NULL, first_period float8 DEFAULT NULL)
  RETURNS TABLE (period float8, age float8, deaths float8, exposure float8) COST 5000 ROWS 500 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_cells';
COMMENT ON FUNCTION cells(surface mortality_surface, age_width float8, period_width float8, open_age float8, first_period float8) IS 'A surface as rows, pooled into wider ages and periods. Periods before first_period are left out.';

CREATE FUNCTION cut_surface(surface mortality_surface, from_age float8 DEFAULT NULL, to_age float8 DEFAULT NULL,
    from_period float8 DEFAULT NULL, to_period float8 DEFAULT NULL, open_age float8 DEFAULT NULL)
  RETURNS mortality_surface COST 5000 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_cut_surface';
COMMENT ON FUNCTION cut_surface(surface mortality_surface, from_age float8, to_age float8, from_period float8, to_period float8, open_age float8) IS 'The part of a surface within a range of ages and periods. to_age and to_period are exclusive; open_age pools the ages from there on.';

CREATE FUNCTION without_periods(surface mortality_surface, periods float8[])
  RETURNS mortality_surface COST 5000 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_without_periods';
COMMENT ON FUNCTION without_periods(surface mortality_surface, periods float8[]) IS 'A surface without some of its periods, such as those of a pandemic.';

CREATE FUNCTION period_schedule(surface mortality_surface, period float8 DEFAULT NULL, open_age float8 DEFAULT NULL)
  RETURNS mortality_schedule COST 5000 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_period_schedule';
COMMENT ON FUNCTION period_schedule(surface mortality_surface, period float8, open_age float8) IS 'One period''s schedule, or that of all periods together.';

CREATE FUNCTION cohort_schedule(surface mortality_surface, cohort float8, open_age float8 DEFAULT NULL)
  RETURNS mortality_schedule COST 5000 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_cohort_schedule';
COMMENT ON FUNCTION cohort_schedule(surface mortality_surface, cohort float8, open_age float8) IS 'The schedule along a diagonal: the cells whose period less age equals cohort.';

CREATE FUNCTION mortineq_best_practice_add(internal, "any", mortality_surface) RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_best_practice_add';
COMMENT ON FUNCTION mortineq_best_practice_add(internal, "any", mortality_surface) IS 'Internal: a step of an aggregate.';
CREATE FUNCTION mortineq_best_practice_agg_final(internal) RETURNS mortality_surface IMMUTABLE COST 5000 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_best_practice_final';
COMMENT ON FUNCTION mortineq_best_practice_agg_final(internal) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE best_practice_agg(grp "any", surface mortality_surface) (SFUNC = mortineq_best_practice_add, STYPE = internal, SSPACE = 1048576,
  FINALFUNC = mortineq_best_practice_agg_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE best_practice_agg(grp "any", surface mortality_surface) IS 'The surface of the lowest rates among populations, from cells with 10 deaths or more.';

CREATE FUNCTION mortineq_best_practice_add(internal, "any", mortality_surface, float8) RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_best_practice_add';
COMMENT ON FUNCTION mortineq_best_practice_add(internal, "any", mortality_surface, float8) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE best_practice_agg(grp "any", surface mortality_surface, min_deaths float8) (SFUNC = mortineq_best_practice_add, STYPE = internal, SSPACE = 1048576,
  FINALFUNC = mortineq_best_practice_agg_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE best_practice_agg(grp "any", surface mortality_surface, min_deaths float8) IS 'The same, from cells with min_deaths or more.';

CREATE FUNCTION best_practice(surface mortality_surface, per float8 DEFAULT 100000)
RETURNS TABLE (period float8, age float8, holder text, qx float8, rate float8, deaths float8, exposure float8,
    status text)
COST 5000 ROWS 2500 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_best_practice';
COMMENT ON FUNCTION best_practice(surface mortality_surface, per float8) IS 'A best-practice surface as rows, with the population that holds each record.';

CREATE FUNCTION leading_causes(causes group_surfaces)
RETURNS TABLE (period float8, age float8, cause text, deaths float8, share float8, status text)
COST 5000 ROWS 2500 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_leading_causes';
COMMENT ON FUNCTION leading_causes(causes group_surfaces) IS 'The cause with the most deaths in each cell, and its share. Of tied causes, the one that sorts first leads.';

CREATE FUNCTION surface_ratio(a mortality_surface, b mortality_surface, level float8 DEFAULT 0.95)
RETURNS TABLE (period float8, age float8, value float8, lower float8, upper float8, status text)
COST 5000 ROWS 2500 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_surface_ratio';
COMMENT ON FUNCTION surface_ratio(a mortality_surface, b mortality_surface, level float8) IS 'The rate of a over that of b in each cell.';

CREATE FUNCTION mortineq_lexis_dates_add(internal, date, date, date, boolean) RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_lexis_dates_add';
COMMENT ON FUNCTION mortineq_lexis_dates_add(internal, date, date, date, boolean) IS 'Internal: a step of an aggregate.';
CREATE FUNCTION mortineq_lexis_agg_final(internal) RETURNS mortality_surface IMMUTABLE COST 5000 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_lexis_final';
COMMENT ON FUNCTION mortineq_lexis_agg_final(internal) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE lexis_agg(birth date, entry date, exit date, died boolean) (SFUNC = mortineq_lexis_dates_add, STYPE = internal, SSPACE = 262144,
  FINALFUNC = mortineq_lexis_agg_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE lexis_agg(birth date, entry date, exit date, died boolean) IS 'Splits spells, from entry up to but not including exit, into deaths and person-years by age and calendar year.';

CREATE FUNCTION mortineq_lexis_ages_add(internal, float8, float8, float8, boolean) RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_lexis_ages_add';
COMMENT ON FUNCTION mortineq_lexis_ages_add(internal, float8, float8, float8, boolean) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE lexis_agg(birth_year float8, entry_age float8, exit_age float8, died boolean) (SFUNC = mortineq_lexis_ages_add, STYPE = internal, SSPACE = 262144,
  FINALFUNC = mortineq_lexis_agg_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE lexis_agg(birth_year float8, entry_age float8, exit_age float8, died boolean) IS 'Splits spells given as a fractional year of birth and exact ages.';

CREATE FUNCTION mortineq_lexis_any_add(internal, "any", "any", "any", "any") RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_lexis_any_add';
COMMENT ON FUNCTION mortineq_lexis_any_add(internal, "any", "any", "any", "any") IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE lexis_agg(birth "any", entry "any", exit "any", died "any") (SFUNC = mortineq_lexis_any_add, STYPE = internal, SSPACE = 262144,
  FINALFUNC = mortineq_lexis_agg_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE lexis_agg(birth "any", entry "any", exit "any", died "any") IS 'Either of these with timestamps, which count by their date (in UTC if they have a zone), or with died as 0 and 1.';

CREATE TYPE mortality_counts AS (periods float8[], ages float8[], age_ends float8[], amounts float8[]);
COMMENT ON TYPE mortality_counts IS 'Deaths or population by period and age, one element a cell.';

CREATE FUNCTION mortineq_counts_add(internal, float8, float8, float8) RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_counts_add';
COMMENT ON FUNCTION mortineq_counts_add(internal, float8, float8, float8) IS 'Internal: a step of an aggregate.';
CREATE FUNCTION mortineq_counts_agg_final(internal) RETURNS mortality_counts IMMUTABLE COST 5000 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_counts_final';
COMMENT ON FUNCTION mortineq_counts_agg_final(internal) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE counts_agg(period float8, age float8, amount float8) (SFUNC = mortineq_counts_add, STYPE = internal, SSPACE = 131072,
  FINALFUNC = mortineq_counts_agg_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE counts_agg(period float8, age float8, amount float8) IS 'Gathers a table of deaths or of population. Rows for the same cell add up, and a NULL amount makes it NULL.';
CREATE FUNCTION mortineq_counts_add(internal, float8, numrange, float8) RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_counts_add';
COMMENT ON FUNCTION mortineq_counts_add(internal, float8, numrange, float8) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE counts_agg(period float8, age numrange, amount float8) (SFUNC = mortineq_counts_add, STYPE = internal, SSPACE = 131072,
  FINALFUNC = mortineq_counts_agg_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE counts_agg(period float8, age numrange, amount float8) IS 'Gathers a table of deaths or of population. Rows for the same cell add up, and a NULL amount makes it NULL.';

CREATE FUNCTION pair_counts(deaths mortality_counts, population mortality_counts, counted text,
    age_at text DEFAULT 'death', unknown_ages text DEFAULT 'keep')
  RETURNS mortality_surface COST 5000 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_pair_counts';
COMMENT ON FUNCTION pair_counts(deaths mortality_counts, population mortality_counts, counted text, age_at text, unknown_ages text) IS 'Pools deaths and population to their common bands, and turns the population into exposure. counted is mean, year_start or year_end; age_at, for the deaths, is death or year_end; unknown_ages is keep or spread.';

CREATE TYPE age_standard AS (name text, ages float8[], weights float8[], end_age float8);
COMMENT ON TYPE age_standard IS 'A standard population. end_age ends its last band, and is Infinity if that is open.';

CREATE FUNCTION standard_population(name age_standard, from_age float8 DEFAULT NULL, to_age float8 DEFAULT NULL,
    open_age float8 DEFAULT NULL) RETURNS age_standard COST 300 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_standard_population';
COMMENT ON FUNCTION standard_population(name age_standard, from_age float8, to_age float8, open_age float8) IS 'A standard by name, cut to a range of ages. to_age is exclusive; open_age pools the ages from there on.';
CREATE FUNCTION standard_population(name text, from_age float8 DEFAULT NULL, to_age float8 DEFAULT NULL,
    open_age float8 DEFAULT NULL) RETURNS age_standard COST 300 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_standard_population';
COMMENT ON FUNCTION standard_population(name text, from_age float8, to_age float8, open_age float8) IS 'A standard by name, cut to a range of ages. to_age is exclusive; open_age pools the ages from there on.';

CREATE FUNCTION mortineq_standard_weight_add(internal, float8, float8) RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_standard_weight_add';
COMMENT ON FUNCTION mortineq_standard_weight_add(internal, float8, float8) IS 'Internal: a step of an aggregate.';
CREATE FUNCTION mortineq_standard_agg_final(internal) RETURNS age_standard IMMUTABLE COST 200 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_standard_final';
COMMENT ON FUNCTION mortineq_standard_agg_final(internal) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE standard_agg(age float8, weight float8) (SFUNC = mortineq_standard_weight_add, STYPE = internal, SSPACE = 4096,
  FINALFUNC = mortineq_standard_agg_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE standard_agg(age float8, weight float8) IS 'Makes a standard of one''s own weights.';
CREATE FUNCTION mortineq_standard_weight_add(internal, numrange, float8) RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_standard_weight_add';
COMMENT ON FUNCTION mortineq_standard_weight_add(internal, numrange, float8) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE standard_agg(age numrange, weight float8) (SFUNC = mortineq_standard_weight_add, STYPE = internal, SSPACE = 4096,
  FINALFUNC = mortineq_standard_agg_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE standard_agg(age numrange, weight float8) IS 'Makes a standard of one''s own weights.';

CREATE FUNCTION standard_populations()
  RETURNS TABLE (name text, age float8, width float8, weight float8, share float8, source text)
  COST 4000 ROWS 154 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_standard_populations';
COMMENT ON FUNCTION standard_populations() IS 'The bands, weights and sources of the built-in standards.';

CREATE FUNCTION standard_weights(standard age_standard)
  RETURNS TABLE (name text, age float8, width float8, weight float8, share float8)
  COST 1000 ROWS 20 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_standard_weights';
COMMENT ON FUNCTION standard_weights(standard age_standard) IS 'The bands and weights of one standard.';
CREATE FUNCTION standard_weights(standard text)
  RETURNS TABLE (name text, age float8, width float8, weight float8, share float8)
  COST 1000 ROWS 20 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_standard_weights';
COMMENT ON FUNCTION standard_weights(standard text) IS 'The bands and weights of one standard.';

CREATE FUNCTION mortineq_sdr_add(internal, float8, float8, float8, age_standard) RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_sdr_add';
COMMENT ON FUNCTION mortineq_sdr_add(internal, float8, float8, float8, age_standard) IS 'Internal: a step of an aggregate.';
CREATE FUNCTION mortineq_sdr_final(internal) RETURNS interval_estimate IMMUTABLE COST 1000 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_sdr_final';
COMMENT ON FUNCTION mortineq_sdr_final(internal) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE sdr(age float8, deaths float8, exposure float8, standard age_standard) (SFUNC = mortineq_sdr_add, STYPE = internal, SSPACE = 4096,
  FINALFUNC = mortineq_sdr_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE sdr(age float8, deaths float8, exposure float8, standard age_standard) IS 'The directly standardised death rate per 100,000, with 95% gamma limits.';
CREATE FUNCTION mortineq_sdr_add(internal, float8, float8, float8, text) RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_sdr_add';
COMMENT ON FUNCTION mortineq_sdr_add(internal, float8, float8, float8, text) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE sdr(age float8, deaths float8, exposure float8, standard text) (SFUNC = mortineq_sdr_add, STYPE = internal, SSPACE = 4096,
  FINALFUNC = mortineq_sdr_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE sdr(age float8, deaths float8, exposure float8, standard text) IS 'The directly standardised death rate per 100,000, with 95% gamma limits.';
CREATE FUNCTION mortineq_sdr_add(internal, numrange, float8, float8, age_standard) RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_sdr_add';
COMMENT ON FUNCTION mortineq_sdr_add(internal, numrange, float8, float8, age_standard) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE sdr(age numrange, deaths float8, exposure float8, standard age_standard) (SFUNC = mortineq_sdr_add, STYPE = internal, SSPACE = 4096,
  FINALFUNC = mortineq_sdr_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE sdr(age numrange, deaths float8, exposure float8, standard age_standard) IS 'The directly standardised death rate per 100,000, with 95% gamma limits.';
CREATE FUNCTION mortineq_sdr_add(internal, numrange, float8, float8, text) RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_sdr_add';
COMMENT ON FUNCTION mortineq_sdr_add(internal, numrange, float8, float8, text) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE sdr(age numrange, deaths float8, exposure float8, standard text) (SFUNC = mortineq_sdr_add, STYPE = internal, SSPACE = 4096,
  FINALFUNC = mortineq_sdr_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE sdr(age numrange, deaths float8, exposure float8, standard text) IS 'The directly standardised death rate per 100,000, with 95% gamma limits.';

CREATE FUNCTION standardize(schedule mortality_schedule, standard age_standard, per float8 DEFAULT 100000,
    level float8 DEFAULT 0.95, method text DEFAULT 'gamma', min_deaths float8 DEFAULT 0)
  RETURNS interval_estimate COST 1000 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_standardize';
COMMENT ON FUNCTION standardize(schedule mortality_schedule, standard age_standard, per float8, level float8, method text, min_deaths float8) IS 'The directly standardised rate. method is gamma, tiwari, dobson or normal. Below min_deaths it is suppressed.';
CREATE FUNCTION standardize(schedule mortality_schedule, standard text, per float8 DEFAULT 100000,
    level float8 DEFAULT 0.95, method text DEFAULT 'gamma', min_deaths float8 DEFAULT 0)
  RETURNS interval_estimate COST 1000 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_standardize';
COMMENT ON FUNCTION standardize(schedule mortality_schedule, standard text, per float8, level float8, method text, min_deaths float8) IS 'The directly standardised rate. method is gamma, tiwari, dobson or normal. Below min_deaths it is suppressed.';

CREATE FUNCTION smr(observed float8, expected float8, level float8 DEFAULT 0.95, method text DEFAULT 'exact')
  RETURNS interval_estimate COST 200 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_smr';
COMMENT ON FUNCTION smr(observed float8, expected float8, level float8, method text) IS 'The standardised mortality ratio. method is exact, byar or log.';

CREATE FUNCTION smr(schedule mortality_schedule, reference mortality_schedule, level float8 DEFAULT 0.95,
    method text DEFAULT 'exact', from_age float8 DEFAULT NULL, to_age float8 DEFAULT NULL,
    open_age float8 DEFAULT NULL) RETURNS interval_estimate COST 1000 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_schedule_smr';
COMMENT ON FUNCTION smr(schedule mortality_schedule, reference mortality_schedule, level float8, method text, from_age float8, to_age float8, open_age float8) IS 'The ratio of a schedule''s deaths to those expected at the reference''s rates.';

CREATE FUNCTION funnel_limits(size float8, target float8 DEFAULT 1, per float8 DEFAULT 1, level float8 DEFAULT 0.95)
  RETURNS interval_estimate COST 300 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_funnel_limits';
COMMENT ON FUNCTION funnel_limits(size float8, target float8, per float8, level float8) IS 'Control limits of a funnel plot. For an SMR, size is the expected deaths; for a rate, it is the exposure, with the target rate and its per.';

CREATE FUNCTION life_table(schedule mortality_schedule, sex text DEFAULT NULL, method text DEFAULT 'chiang',
    a0 float8 DEFAULT NULL, from_age float8 DEFAULT NULL, open_age float8 DEFAULT NULL,
    radix float8 DEFAULT 100000, level float8 DEFAULT 0.95, closure text DEFAULT 'constant')
  RETURNS TABLE (age float8, width float8, mx float8, qx float8, ax float8, lx float8, dx float8, nlx float8,
    tx float8, ex float8, ex_lower float8, ex_upper float8, status text) COST 2500 ROWS 30 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_life_table';
COMMENT ON FUNCTION life_table(schedule mortality_schedule, sex text, method text, a0 float8, from_age float8, open_age float8, radix float8, level float8, closure text) IS 'A period life table. method is chiang or constant_hazard; closure is constant or kannisto.';

CREATE FUNCTION life_expectancy(schedule mortality_schedule, at_age float8 DEFAULT NULL, to_age float8 DEFAULT NULL,
    open_age float8 DEFAULT NULL, sex text DEFAULT NULL, method text DEFAULT 'chiang', a0 float8 DEFAULT NULL,
    level float8 DEFAULT 0.95, closure text DEFAULT 'constant')
  RETURNS interval_estimate COST 1000 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_life_expectancy';
COMMENT ON FUNCTION life_expectancy(schedule mortality_schedule, at_age float8, to_age float8, open_age float8, sex text, method text, a0 float8, level float8, closure text) IS 'Life expectancy at an age, by default the first; with to_age, the years lived up to that age.';

CREATE FUNCTION mortineq_weighted_value_add(internal, float8, float8) RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_weighted_value_add';
COMMENT ON FUNCTION mortineq_weighted_value_add(internal, float8, float8) IS 'Internal: a step of an aggregate.';
CREATE FUNCTION mortineq_gini_agg_final(internal) RETURNS float8 IMMUTABLE COST 100 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_gini_final';
COMMENT ON FUNCTION mortineq_gini_agg_final(internal) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE gini_agg(value float8, weight float8) (SFUNC = mortineq_weighted_value_add, STYPE = internal, SSPACE = 1024,
  FINALFUNC = mortineq_gini_agg_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE gini_agg(value float8, weight float8) IS 'The Gini coefficient of weighted values. Rows with a NULL are skipped, with a warning.';

CREATE FUNCTION mortineq_aid_agg_final(internal) RETURNS float8 IMMUTABLE COST 100 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_aid_final';
COMMENT ON FUNCTION mortineq_aid_agg_final(internal) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE aid_agg(value float8, weight float8) (SFUNC = mortineq_weighted_value_add, STYPE = internal, SSPACE = 1024,
  FINALFUNC = mortineq_aid_agg_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE aid_agg(value float8, weight float8) IS 'The average inter-group difference: half the mean absolute difference between two people''s values.';

CREATE FUNCTION mortineq_ptv_add(internal, "any", float8, float8) RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_ptv_add';
COMMENT ON FUNCTION mortineq_ptv_add(internal, "any", float8, float8) IS 'Internal: a step of an aggregate.';
CREATE FUNCTION mortineq_ptv_agg_final(internal) RETURNS float8 IMMUTABLE COST 2000 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_ptv_final';
COMMENT ON FUNCTION mortineq_ptv_agg_final(internal) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE ptv_agg(grp "any", age float8, dx float8) (SFUNC = mortineq_ptv_add, STYPE = internal, SSPACE = 32768,
  FINALFUNC = mortineq_ptv_agg_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE ptv_agg(grp "any", age float8, dx float8) IS 'The population total variation between groups'' life table deaths.';
CREATE FUNCTION mortineq_ptv_add(internal, "any", numrange, float8) RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_ptv_add';
COMMENT ON FUNCTION mortineq_ptv_add(internal, "any", numrange, float8) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE ptv_agg(grp "any", age numrange, dx float8) (SFUNC = mortineq_ptv_add, STYPE = internal, SSPACE = 32768,
  FINALFUNC = mortineq_ptv_agg_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE ptv_agg(grp "any", age numrange, dx float8) IS 'The population total variation between groups'' life table deaths.';

CREATE TYPE group_indicator AS (groups text[], estimates float8[], se float8[], weights float8[], ranks float8[],
  status text);
COMMENT ON TYPE group_indicator IS 'A value, weight and perhaps a standard error and rank for each group.';

CREATE TYPE measure_estimate AS (measure text, value float8, lower float8, upper float8, chance float8, status text);
COMMENT ON TYPE measure_estimate IS 'A measure with its limits. chance is its mean if the groups were truly equal.';

CREATE FUNCTION mortineq_indicator_number_add(internal, "any", float8, float8) RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_indicator_number_add';
COMMENT ON FUNCTION mortineq_indicator_number_add(internal, "any", float8, float8) IS 'Internal: a step of an aggregate.';
CREATE FUNCTION mortineq_group_indicator_agg_final(internal) RETURNS group_indicator IMMUTABLE COST 200 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_indicator_final';
COMMENT ON FUNCTION mortineq_group_indicator_agg_final(internal) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE group_indicator_agg(grp "any", value float8, weight float8) (SFUNC = mortineq_indicator_number_add, STYPE = internal, SSPACE = 2048,
  FINALFUNC = mortineq_group_indicator_agg_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE group_indicator_agg(grp "any", value float8, weight float8) IS 'Gathers one value for each group.';

CREATE FUNCTION mortineq_indicator_number_add(internal, "any", float8, float8, float8) RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_indicator_number_add';
COMMENT ON FUNCTION mortineq_indicator_number_add(internal, "any", float8, float8, float8) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE group_indicator_agg(grp "any", value float8, weight float8, rank float8) (SFUNC = mortineq_indicator_number_add, STYPE = internal, SSPACE = 2048,
  FINALFUNC = mortineq_group_indicator_agg_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE group_indicator_agg(grp "any", value float8, weight float8, rank float8) IS 'Gathers one value for each ranked group.';

CREATE FUNCTION mortineq_indicator_estimate_add(internal, "any", interval_estimate, float8) RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_indicator_estimate_add';
COMMENT ON FUNCTION mortineq_indicator_estimate_add(internal, "any", interval_estimate, float8) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE group_indicator_agg(grp "any", value interval_estimate, weight float8) (SFUNC = mortineq_indicator_estimate_add, STYPE = internal, SSPACE = 2048,
  FINALFUNC = mortineq_group_indicator_agg_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE group_indicator_agg(grp "any", value interval_estimate, weight float8) IS 'Gathers one estimate for each group, so that measures get limits.';

CREATE FUNCTION mortineq_indicator_estimate_add(internal, "any", interval_estimate, float8, float8) RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_indicator_estimate_add';
COMMENT ON FUNCTION mortineq_indicator_estimate_add(internal, "any", interval_estimate, float8, float8) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE group_indicator_agg(grp "any", value interval_estimate, weight float8, rank float8) (SFUNC = mortineq_indicator_estimate_add, STYPE = internal, SSPACE = 2048,
  FINALFUNC = mortineq_group_indicator_agg_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE group_indicator_agg(grp "any", value interval_estimate, weight float8, rank float8) IS 'Gathers one estimate for each ranked group.';

CREATE FUNCTION inequality(indicator group_indicator, reference text DEFAULT NULL,
    higher_is_worse boolean DEFAULT true, level float8 DEFAULT 0.95, seed integer DEFAULT 1,
    simulations integer DEFAULT 2000, fit text DEFAULT 'linear')
  RETURNS SETOF measure_estimate COST 5000 ROWS 27 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_inequality';
COMMENT ON FUNCTION inequality(indicator group_indicator, reference text, higher_is_worse boolean, level float8, seed integer, simulations integer, fit text) IS 'Every summary measure of inequality, one a row. The reference is a group''s name, or else the best group. fit is linear or log_linear.';

CREATE FUNCTION ridits(indicator group_indicator)
  RETURNS TABLE (grp text, rank float8, share float8, ridit float8, value float8, status text)
  COST 800 ROWS 10 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_ridits';
COMMENT ON FUNCTION ridits(indicator group_indicator) IS 'Each ranked group''s share of the population and its ridit score.';

CREATE FUNCTION lorenz_curve(indicator group_indicator)
  RETURNS TABLE (grp text, population_share float8, value_share float8, status text)
  COST 800 ROWS 10 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_lorenz_curve';
COMMENT ON FUNCTION lorenz_curve(indicator group_indicator) IS 'Cumulative shares of population and of the weighted value, from the lowest value up.';

CREATE FUNCTION concentration_curve(indicator group_indicator)
  RETURNS TABLE (grp text, population_share float8, value_share float8, status text)
  COST 800 ROWS 10 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_concentration_curve';
COMMENT ON FUNCTION concentration_curve(indicator group_indicator) IS 'Cumulative shares of population and of the weighted value, in order of rank.';

CREATE FUNCTION attributable_risk(schedules group_schedules, reference text DEFAULT NULL, from_age float8 DEFAULT NULL,
    to_age float8 DEFAULT NULL, open_age float8 DEFAULT NULL, level float8 DEFAULT 0.95,
    weighting text DEFAULT 'exposure') RETURNS interval_estimate COST 2500 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_attributable_risk';
COMMENT ON FUNCTION attributable_risk(schedules group_schedules, reference text, from_age float8, to_age float8, open_age float8, level float8, weighting text) IS 'The share of mortality that would go at the reference group''s rates. weighting is exposure, as in Shkolnikov et al. (2009), or deaths, for the share of deaths avoided.';

CREATE FUNCTION avoidable_deaths(schedules group_schedules, reference text DEFAULT NULL, from_age float8 DEFAULT NULL,
    to_age float8 DEFAULT NULL, open_age float8 DEFAULT NULL, level float8 DEFAULT 0.95)
  RETURNS interval_estimate COST 2500 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_avoidable_deaths';
COMMENT ON FUNCTION avoidable_deaths(schedules group_schedules, reference text, from_age float8, to_age float8, open_age float8, level float8) IS 'The number of deaths that would not occur at the reference group''s rates.';

CREATE FUNCTION distribution_inequality(schedules group_schedules, from_age float8 DEFAULT NULL,
    open_age float8 DEFAULT NULL, sex text DEFAULT NULL, method text DEFAULT 'chiang', a0 float8 DEFAULT NULL,
    level float8 DEFAULT 0.95, seed integer DEFAULT 1, simulations integer DEFAULT 500)
  RETURNS SETOF measure_estimate COST 5000 ROWS 11 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_distribution_inequality';
COMMENT ON FUNCTION distribution_inequality(schedules group_schedules, from_age float8, open_age float8, sex text, method text, a0 float8, level float8, seed integer, simulations integer) IS 'Distances between groups'' distributions of age at death, one a row.';

CREATE FUNCTION compare_distributions(a mortality_schedule, b mortality_schedule, from_age float8 DEFAULT NULL,
    open_age float8 DEFAULT NULL, sex text DEFAULT NULL, method text DEFAULT 'chiang', a0 float8 DEFAULT NULL,
    level float8 DEFAULT 0.95, seed integer DEFAULT 1, simulations integer DEFAULT 500)
  RETURNS SETOF measure_estimate COST 5000 ROWS 11 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_compare_distributions';
COMMENT ON FUNCTION compare_distributions(a mortality_schedule, b mortality_schedule, from_age float8, open_age float8, sex text, method text, a0 float8, level float8, seed integer, simulations integer) IS 'The same for two schedules. kl_divergence is that of a from b, and outsurvival the chance that a outlives b.';

CREATE FUNCTION ptv_by_age(schedules group_schedules, from_age float8 DEFAULT NULL, open_age float8 DEFAULT NULL,
    sex text DEFAULT NULL, method text DEFAULT 'chiang', a0 float8 DEFAULT NULL)
  RETURNS TABLE (age float8, width float8, contribution float8, status text) COST 2500 ROWS 30 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_ptv_by_age';
COMMENT ON FUNCTION ptv_by_age(schedules group_schedules, from_age float8, open_age float8, sex text, method text, a0 float8) IS 'Each age''s contribution to the population total variation.';

CREATE FUNCTION lifespan_variation(schedule mortality_schedule, from_age float8 DEFAULT NULL,
    open_age float8 DEFAULT NULL, sex text DEFAULT NULL, method text DEFAULT 'chiang', a0 float8 DEFAULT NULL,
    level float8 DEFAULT 0.95, seed integer DEFAULT 1, simulations integer DEFAULT 1000)
  RETURNS SETOF measure_estimate COST 5000 ROWS 10 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_lifespan_variation';
COMMENT ON FUNCTION lifespan_variation(schedule mortality_schedule, from_age float8, open_age float8, sex text, method text, a0 float8, level float8, seed integer, simulations integer) IS 'The spread of ages at death, one measure a row.';

CREATE FUNCTION lifespan_estimate(schedule mortality_schedule, measure text, from_age float8 DEFAULT NULL,
    open_age float8 DEFAULT NULL, sex text DEFAULT NULL, method text DEFAULT 'chiang', a0 float8 DEFAULT NULL,
    level float8 DEFAULT 0.95, seed integer DEFAULT 1, simulations integer DEFAULT 1000)
  RETURNS interval_estimate COST 5000 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_lifespan_estimate';
COMMENT ON FUNCTION lifespan_estimate(schedule mortality_schedule, measure text, from_age float8, open_age float8, sex text, method text, a0 float8, level float8, seed integer, simulations integer) IS 'One measure of lifespan_variation with its standard error, fit to pass to group_indicator_agg.';

CREATE FUNCTION lifespan_variation(schedules group_schedules, from_age float8 DEFAULT NULL,
    open_age float8 DEFAULT NULL, sex text DEFAULT NULL, method text DEFAULT 'chiang', a0 float8 DEFAULT NULL,
    level float8 DEFAULT 0.95, seed integer DEFAULT 1, simulations integer DEFAULT 500)
  RETURNS SETOF measure_estimate COST 5000 ROWS 9 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_split_lifespan_variation';
COMMENT ON FUNCTION lifespan_variation(schedules group_schedules, from_age float8, open_age float8, sex text, method text, a0 float8, level float8, seed integer, simulations integer) IS 'The variance, Theil index and mean log deviation of ages at death, split into between and within groups.';

CREATE TYPE excess_fraction_estimate AS (value float8, lower float8, upper float8, naive float8, chi2 float8,
  p_value float8, mc_error float8, status text);
COMMENT ON TYPE excess_fraction_estimate IS 'An excess fraction with limits, the naive one, Pearson''s test, and the simulation''s own standard error.';

CREATE FUNCTION mortineq_excess_add(internal, float8, float8) RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_excess_add';
COMMENT ON FUNCTION mortineq_excess_add(internal, float8, float8) IS 'Internal: a step of an aggregate.';
CREATE FUNCTION mortineq_excess_fraction_mc_final(internal) RETURNS excess_fraction_estimate IMMUTABLE COST 5000 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_excess_final';
COMMENT ON FUNCTION mortineq_excess_fraction_mc_final(internal) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE excess_fraction_mc(observed float8, expected float8) (SFUNC = mortineq_excess_add, STYPE = internal, SSPACE = 4096,
  FINALFUNC = mortineq_excess_fraction_mc_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE excess_fraction_mc(observed float8, expected float8) IS 'Hannerz''s Monte Carlo excess fraction, from one row a group.';

CREATE FUNCTION excess_fraction_mc(observed float8[], expected float8[], simulations integer DEFAULT 10000,
    level float8 DEFAULT 0.95, method text DEFAULT 'published', seed integer DEFAULT 1)
  RETURNS excess_fraction_estimate COST 5000 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_excess_fraction_mc';
COMMENT ON FUNCTION excess_fraction_mc(observed float8[], expected float8[], simulations integer, level float8, method text, seed integer) IS 'Hannerz''s Monte Carlo excess fraction. method, for the limits, is published or inversion.';

CREATE FUNCTION naive_bias(expected float8[], true_ratio float8 DEFAULT 1, seed integer DEFAULT 1,
    simulations integer DEFAULT 10000)
  RETURNS TABLE (measure text, true_value float8, naive_value float8, status text) COST 5000 ROWS 4 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_naive_bias';
COMMENT ON FUNCTION naive_bias(expected float8[], true_ratio float8, seed integer, simulations integer) IS 'What naive measures report on average for groups with these expected counts, beside their true values.';

CREATE FUNCTION mortality_indicators(surface mortality_surface, standard age_standard DEFAULT NULL,
    period_width float8 DEFAULT NULL, ranks text[] DEFAULT NULL, sex text DEFAULT NULL, min_deaths float8 DEFAULT 0,
    from_age float8 DEFAULT NULL, to_age float8 DEFAULT NULL, open_age float8 DEFAULT NULL,
    first_period float8 DEFAULT NULL, per float8 DEFAULT 100000, level float8 DEFAULT 0.95, seed integer DEFAULT 1,
    simulations integer DEFAULT NULL)
  RETURNS TABLE (period float8, grp text, indicator text, measure text, value float8, lower float8, upper float8,
    status text) COST 5000 ROWS 80 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_surface_indicators';
COMMENT ON FUNCTION mortality_indicators(surface mortality_surface, standard age_standard, period_width float8, ranks text[], sex text, min_deaths float8, from_age float8, to_age float8, open_age float8, first_period float8, per float8, level float8, seed integer, simulations integer) IS 'Each period''s deaths, crude_rate, sdr and life_expectancy, with limits.';
CREATE FUNCTION mortality_indicators(surface mortality_surface, standard text,
    period_width float8 DEFAULT NULL, ranks text[] DEFAULT NULL, sex text DEFAULT NULL, min_deaths float8 DEFAULT 0,
    from_age float8 DEFAULT NULL, to_age float8 DEFAULT NULL, open_age float8 DEFAULT NULL,
    first_period float8 DEFAULT NULL, per float8 DEFAULT 100000, level float8 DEFAULT 0.95, seed integer DEFAULT 1,
    simulations integer DEFAULT NULL)
  RETURNS TABLE (period float8, grp text, indicator text, measure text, value float8, lower float8, upper float8,
    status text) COST 5000 ROWS 80 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_surface_indicators';
COMMENT ON FUNCTION mortality_indicators(surface mortality_surface, standard text, period_width float8, ranks text[], sex text, min_deaths float8, from_age float8, to_age float8, open_age float8, first_period float8, per float8, level float8, seed integer, simulations integer) IS 'Each period''s deaths, crude_rate, sdr and life_expectancy, with limits.';

CREATE FUNCTION mortality_indicators(surfaces group_surfaces, standard age_standard DEFAULT NULL,
    period_width float8 DEFAULT NULL, ranks text[] DEFAULT NULL, sex text DEFAULT NULL, min_deaths float8 DEFAULT 0,
    from_age float8 DEFAULT NULL, to_age float8 DEFAULT NULL, open_age float8 DEFAULT NULL,
    first_period float8 DEFAULT NULL, per float8 DEFAULT 100000, level float8 DEFAULT 0.95, seed integer DEFAULT 1,
    simulations integer DEFAULT NULL)
  RETURNS TABLE (period float8, grp text, indicator text, measure text, value float8, lower float8, upper float8,
    status text) COST 5000 ROWS 700 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_group_indicators';
COMMENT ON FUNCTION mortality_indicators(surfaces group_surfaces, standard age_standard, period_width float8, ranks text[], sex text, min_deaths float8, from_age float8, to_age float8, open_age float8, first_period float8, per float8, level float8, seed integer, simulations integer) IS 'The same for each group and for all together, and the inequality between the groups. ranks lists the groups in order, for the slope and concentration indices.';
CREATE FUNCTION mortality_indicators(surfaces group_surfaces, standard text,
    period_width float8 DEFAULT NULL, ranks text[] DEFAULT NULL, sex text DEFAULT NULL, min_deaths float8 DEFAULT 0,
    from_age float8 DEFAULT NULL, to_age float8 DEFAULT NULL, open_age float8 DEFAULT NULL,
    first_period float8 DEFAULT NULL, per float8 DEFAULT 100000, level float8 DEFAULT 0.95, seed integer DEFAULT 1,
    simulations integer DEFAULT NULL)
  RETURNS TABLE (period float8, grp text, indicator text, measure text, value float8, lower float8, upper float8,
    status text) COST 5000 ROWS 700 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_group_indicators';
COMMENT ON FUNCTION mortality_indicators(surfaces group_surfaces, standard text, period_width float8, ranks text[], sex text, min_deaths float8, from_age float8, to_age float8, open_age float8, first_period float8, per float8, level float8, seed integer, simulations integer) IS 'The same for each group and for all together, and the inequality between the groups. ranks lists the groups in order, for the slope and concentration indices.';

CREATE TYPE change_contribution AS (component text, grp text, age float8, contribution float8, status text);
COMMENT ON TYPE change_contribution IS 'One part of a change. The parts sum to the measure after less the measure before.';

CREATE FUNCTION decompose(before mortality_schedule, after mortality_schedule, measure text DEFAULT 'life_expectancy',
    from_age float8 DEFAULT NULL, to_age float8 DEFAULT NULL, open_age float8 DEFAULT NULL, sex text DEFAULT NULL,
    method text DEFAULT 'chiang', a0 float8 DEFAULT NULL)
  RETURNS SETOF change_contribution COST 5000 ROWS 30 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_decompose_schedules';
COMMENT ON FUNCTION decompose(before mortality_schedule, after mortality_schedule, measure text, from_age float8, to_age float8, open_age float8, sex text, method text, a0 float8) IS 'Splits a change in life_expectancy, or in a measure of lifespan_variation, by age.';

CREATE FUNCTION decompose(before group_schedules, after group_schedules, measure text,
    standard age_standard DEFAULT NULL, reference text DEFAULT NULL, from_age float8 DEFAULT NULL,
    to_age float8 DEFAULT NULL, open_age float8 DEFAULT NULL, sex text DEFAULT NULL, method text DEFAULT 'chiang',
    a0 float8 DEFAULT NULL) RETURNS SETOF change_contribution COST 5000 ROWS 400 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_decompose_groups';
COMMENT ON FUNCTION decompose(before group_schedules, after group_schedules, measure text, standard age_standard, reference text, from_age float8, to_age float8, open_age float8, sex text, method text, a0 float8) IS 'Splits a change in aid, gini, sdr, par or ptv into mortality and composition, by group and age. Any other measure takes the groups as causes of death, as decompose_causes does. Here par is a share, not a rate.';
CREATE FUNCTION decompose(before group_schedules, after group_schedules, measure text,
    standard text, reference text DEFAULT NULL, from_age float8 DEFAULT NULL,
    to_age float8 DEFAULT NULL, open_age float8 DEFAULT NULL, sex text DEFAULT NULL, method text DEFAULT 'chiang',
    a0 float8 DEFAULT NULL) RETURNS SETOF change_contribution COST 5000 ROWS 400 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_decompose_groups';
COMMENT ON FUNCTION decompose(before group_schedules, after group_schedules, measure text, standard text, reference text, from_age float8, to_age float8, open_age float8, sex text, method text, a0 float8) IS 'Splits a change in aid, gini, sdr, par or ptv into mortality and composition, by group and age. Any other measure takes the groups as causes of death, as decompose_causes does. Here par is a share, not a rate.';

CREATE FUNCTION decompose_causes(before group_schedules, after group_schedules,
    measure text DEFAULT 'life_expectancy', from_age float8 DEFAULT NULL, to_age float8 DEFAULT NULL,
    open_age float8 DEFAULT NULL, sex text DEFAULT NULL, method text DEFAULT 'chiang', a0 float8 DEFAULT NULL)
  RETURNS SETOF change_contribution COST 5000 ROWS 400 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_decompose_causes';
COMMENT ON FUNCTION decompose_causes(before group_schedules, after group_schedules, measure text, from_age float8, to_age float8, open_age float8, sex text, method text, a0 float8) IS 'Splits a change in life_expectancy, or in a measure of lifespan_variation, by age and cause of death.';

CREATE FUNCTION icd10(code text) RETURNS text COST 5 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_icd10';
COMMENT ON FUNCTION icd10(code text) IS 'An ICD-10 code in its usual form, such as I21.9, from any way that registers write it. An empty code is NULL.';

CREATE FUNCTION cause_of(code text, list text DEFAULT 'chapter') RETURNS text COST 2 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_cause_of';
COMMENT ON FUNCTION cause_of(code text, list text) IS 'A code''s cause in a list: chapter, eurostat_top, eurostat, nchs113 or avoidable.';

CREATE FUNCTION cause_lists()
  RETURNS TABLE (list text, cause text, first_code text, last_code text, source text, edition text)
  COST 5000 ROWS 600 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_cause_lists';
COMMENT ON FUNCTION cause_lists() IS 'The lists of causes, as ranges of codes that do not overlap.';

CREATE FUNCTION avoidable_share(code text, age float8, sex text, kind text DEFAULT 'avoidable',
    short_codes text DEFAULT 'error') RETURNS float8 COST 10 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_avoidable_share';
COMMENT ON FUNCTION avoidable_share(code text, age float8, sex text, kind text, short_codes text) IS 'How much of a death counts as avoidable, preventable or treatable in the list of the OECD and Eurostat: 0, 0.5 or 1.';

CREATE FUNCTION potential_years_lost(schedule mortality_schedule, to_age float8 DEFAULT 75,
    standard age_standard DEFAULT NULL, per float8 DEFAULT 100000, level float8 DEFAULT 0.95)
  RETURNS interval_estimate COST 500 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_potential_years_lost';
COMMENT ON FUNCTION potential_years_lost(schedule mortality_schedule, to_age float8, standard age_standard, per float8, level float8) IS 'The years that deaths fall short of to_age, as a rate that is standardised within the ages below it.';
CREATE FUNCTION potential_years_lost(schedule mortality_schedule, to_age float8,
    standard text, per float8 DEFAULT 100000, level float8 DEFAULT 0.95)
  RETURNS interval_estimate COST 500 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_potential_years_lost';
COMMENT ON FUNCTION potential_years_lost(schedule mortality_schedule, to_age float8, standard text, per float8, level float8) IS 'The years that deaths fall short of to_age, as a rate that is standardised within the ages below it.';

CREATE FUNCTION years_of_life_lost(schedule mortality_schedule, reference mortality_schedule,
    standard age_standard DEFAULT NULL, per float8 DEFAULT 100000, level float8 DEFAULT 0.95, sex text DEFAULT NULL,
    method text DEFAULT 'chiang', a0 float8 DEFAULT NULL) RETURNS interval_estimate COST 1000 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_years_of_life_lost';
COMMENT ON FUNCTION years_of_life_lost(schedule mortality_schedule, reference mortality_schedule, standard age_standard, per float8, level float8, sex text, method text, a0 float8) IS 'The years that the dead would have lived by a reference life table: in all, or as a rate if a standard is given.';
CREATE FUNCTION years_of_life_lost(schedule mortality_schedule, reference mortality_schedule,
    standard text, per float8 DEFAULT 100000, level float8 DEFAULT 0.95, sex text DEFAULT NULL,
    method text DEFAULT 'chiang', a0 float8 DEFAULT NULL) RETURNS interval_estimate COST 1000 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_years_of_life_lost';
COMMENT ON FUNCTION years_of_life_lost(schedule mortality_schedule, reference mortality_schedule, standard text, per float8, level float8, sex text, method text, a0 float8) IS 'The years that the dead would have lived by a reference life table: in all, or as a rate if a standard is given.';

CREATE FUNCTION cause_elimination(causes group_schedules, at_age float8 DEFAULT NULL, to_age float8 DEFAULT NULL,
    open_age float8 DEFAULT NULL, sex text DEFAULT NULL, method text DEFAULT 'chiang', a0 float8 DEFAULT NULL,
    level float8 DEFAULT 0.95)
  RETURNS TABLE (cause text, lifetime_risk float8, life_expectancy_without float8, gain float8, lower float8,
    upper float8, risk_estimate interval_estimate, gain_estimate interval_estimate, status text)
  COST 5000 ROWS 20 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_cause_elimination';
COMMENT ON FUNCTION cause_elimination(causes group_schedules, at_age float8, to_age float8, open_age float8, sex text, method text, a0 float8, level float8) IS 'Each cause''s lifetime risk, and life expectancy without it. lower and upper are those of the gain.';

CREATE FUNCTION cause_contribution(cause group_indicator, all_causes group_indicator, reference text DEFAULT NULL,
    level float8 DEFAULT 0.95)
  RETURNS TABLE (measure text, share float8, value float8, lower float8, upper float8, status text)
  COST 500 ROWS 2 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_cause_contribution';
COMMENT ON FUNCTION cause_contribution(cause group_indicator, all_causes group_indicator, reference text, level float8) IS 'One cause''s part in the difference and the slope index of all causes'' rates.';

CREATE TYPE prevalence_schedule AS (ages float8[], age_ends float8[], share_ill float8[], respondents float8[],
  status text);
COMMENT ON TYPE prevalence_schedule IS 'The share who are ill, by age. A NULL end means that the next age ends the band.';

CREATE FUNCTION mortineq_prevalence_add(internal, float8, float8) RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_prevalence_add';
COMMENT ON FUNCTION mortineq_prevalence_add(internal, float8, float8) IS 'Internal: a step of an aggregate.';
CREATE FUNCTION mortineq_prevalence_agg_final(internal) RETURNS prevalence_schedule IMMUTABLE COST 200 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_prevalence_final';
COMMENT ON FUNCTION mortineq_prevalence_agg_final(internal) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE prevalence_agg(age float8, share_ill float8) (SFUNC = mortineq_prevalence_add, STYPE = internal, SSPACE = 4096,
  FINALFUNC = mortineq_prevalence_agg_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE prevalence_agg(age float8, share_ill float8) IS 'Gathers shares that count as exact. Rows for the same age are averaged.';
CREATE FUNCTION mortineq_prevalence_add(internal, numrange, float8) RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_prevalence_add';
COMMENT ON FUNCTION mortineq_prevalence_add(internal, numrange, float8) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE prevalence_agg(age numrange, share_ill float8) (SFUNC = mortineq_prevalence_add, STYPE = internal, SSPACE = 4096,
  FINALFUNC = mortineq_prevalence_agg_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE prevalence_agg(age numrange, share_ill float8) IS 'Gathers shares that count as exact. Rows for the same age are averaged.';

CREATE FUNCTION mortineq_prevalence_add(internal, float8, float8, float8) RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_prevalence_add';
COMMENT ON FUNCTION mortineq_prevalence_add(internal, float8, float8, float8) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE prevalence_agg(age float8, share_ill float8, respondents float8) (SFUNC = mortineq_prevalence_add, STYPE = internal, SSPACE = 4096,
  FINALFUNC = mortineq_prevalence_agg_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE prevalence_agg(age float8, share_ill float8, respondents float8) IS 'Gathers a survey''s shares, with the number of respondents behind each. Rows for the same age are pooled.';
CREATE FUNCTION mortineq_prevalence_add(internal, numrange, float8, float8) RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_prevalence_add';
COMMENT ON FUNCTION mortineq_prevalence_add(internal, numrange, float8, float8) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE prevalence_agg(age numrange, share_ill float8, respondents float8) (SFUNC = mortineq_prevalence_add, STYPE = internal, SSPACE = 4096,
  FINALFUNC = mortineq_prevalence_agg_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE prevalence_agg(age numrange, share_ill float8, respondents float8) IS 'Gathers a survey''s shares, with the number of respondents behind each. Rows for the same age are pooled.';

CREATE FUNCTION healthy_life_expectancy(schedule mortality_schedule, prevalence prevalence_schedule,
    at_age float8 DEFAULT NULL, to_age float8 DEFAULT NULL, open_age float8 DEFAULT NULL, sex text DEFAULT NULL,
    method text DEFAULT 'chiang', a0 float8 DEFAULT NULL, level float8 DEFAULT 0.95, young_ratio float8 DEFAULT NULL)
  RETURNS interval_estimate COST 2000 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_healthy_life_expectancy';
COMMENT ON FUNCTION healthy_life_expectancy(schedule mortality_schedule, prevalence prevalence_schedule, at_age float8, to_age float8, open_age float8, sex text, method text, a0 float8, level float8, young_ratio float8) IS 'The years that are lived in good health, by Sullivan''s method.';

CREATE FUNCTION decompose_health(before mortality_schedule, before_prevalence prevalence_schedule,
    after mortality_schedule, after_prevalence prevalence_schedule, at_age float8 DEFAULT NULL,
    to_age float8 DEFAULT NULL, open_age float8 DEFAULT NULL, sex text DEFAULT NULL, method text DEFAULT 'chiang',
    a0 float8 DEFAULT NULL, level float8 DEFAULT 0.95, young_ratio float8 DEFAULT NULL)
  RETURNS TABLE (component text, value float8, lower float8, upper float8, status text)
  COST 5000 ROWS 3 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_decompose_health';
COMMENT ON FUNCTION decompose_health(before mortality_schedule, before_prevalence prevalence_schedule, after mortality_schedule, after_prevalence prevalence_schedule, at_age float8, to_age float8, open_age float8, sex text, method text, a0 float8, level float8, young_ratio float8) IS 'Splits a gap in healthy life expectancy, after less before, into mortality and health.';

CREATE TYPE model_coefficient AS (term text, category text, estimate float8, se float8, lower float8, upper float8,
  p_value float8, status text);
COMMENT ON TYPE model_coefficient IS 'One parameter of a model, with Wald limits.';

CREATE TYPE poisson_model AS (terms text, numeric_columns text[], category_columns text[], categories text[],
  parameters float8[], notes text[], covariance float8[], null_space float8[], rank float8, log_likelihood float8,
  aic float8, deviance float8, null_deviance float8, pearson_chi2 float8, pseudo_r2 float8, dispersion float8,
  observations float8, residual_df float8, deaths float8, converged boolean, status text);
COMMENT ON TYPE poisson_model IS 'A Poisson regression. Read its parameters through coefficients, which names them and applies their notes.';

CREATE FUNCTION mortineq_poisson_add(internal, float8, float8, "any", text) RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_poisson_add';
COMMENT ON FUNCTION mortineq_poisson_add(internal, float8, float8, "any", text) IS 'Internal: a step of an aggregate.';
CREATE FUNCTION mortineq_poisson_fit_final(internal) RETURNS poisson_model IMMUTABLE COST 5000 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_poisson_final';
COMMENT ON FUNCTION mortineq_poisson_fit_final(internal) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE poisson_fit(deaths float8, exposure float8, "row" "any", terms text) (SFUNC = mortineq_poisson_add, STYPE = internal, SSPACE = 262144,
  FINALFUNC = mortineq_poisson_fit_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE poisson_fit(deaths float8, exposure float8, "row" "any", terms text) IS 'Fits log(deaths / exposure) on terms that name columns of the row.';

CREATE FUNCTION coefficients(model poisson_model, level float8 DEFAULT 0.95, quasi boolean DEFAULT false)
  RETURNS SETOF model_coefficient COST 5000 ROWS 30 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_poisson_coefficients';
COMMENT ON FUNCTION coefficients(model poisson_model, level float8, quasi boolean) IS 'Log rate ratios. With quasi, errors allow for overdispersion.';

CREATE FUNCTION rate_ratios(model poisson_model, level float8 DEFAULT 0.95, quasi boolean DEFAULT false)
  RETURNS SETOF model_coefficient COST 5000 ROWS 30 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_rate_ratios';
COMMENT ON FUNCTION rate_ratios(model poisson_model, level float8, quasi boolean) IS 'The coefficients as rate ratios. The intercept becomes the reference''s rate per person-year.';

CREATE FUNCTION predict(model poisson_model, profile jsonb, per float8 DEFAULT 100000, level float8 DEFAULT 0.95,
    quasi boolean DEFAULT false) RETURNS interval_estimate COST 3000 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_poisson_predict';
COMMENT ON FUNCTION predict(model poisson_model, profile jsonb, per float8, level float8, quasi boolean) IS 'The rate of a profile.';

CREATE FUNCTION contrast(model poisson_model, a jsonb, b jsonb, level float8 DEFAULT 0.95, quasi boolean DEFAULT false)
  RETURNS interval_estimate COST 3000 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_poisson_contrast';
COMMENT ON FUNCTION contrast(model poisson_model, a jsonb, b jsonb, level float8, quasi boolean) IS 'The rate of profile a over that of profile b.';

CREATE FUNCTION likelihood_ratio_test(a poisson_model, b poisson_model)
  RETURNS TABLE (chi2 float8, df float8, p_value float8, status text) COST 5000 ROWS 1 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_poisson_likelihood_ratio';
COMMENT ON FUNCTION likelihood_ratio_test(a poisson_model, b poisson_model) IS 'Tests a model against one that contains it, fitted to the same rows. Their order does not matter.';

CREATE TYPE gompertz_model AS (level_terms text, slope_terms text, numeric_columns text[], category_columns text[],
  categories text[], parameters float8[], notes text[], covariance float8[], null_space float8[], rank float8,
  log_likelihood float8, aic float8, observations float8, ages float8[], deaths float8[], exposure float8[],
  expected float8[], converged boolean, status text);
COMMENT ON TYPE gompertz_model IS 'A Gompertz regression, with observed and expected deaths by year of age.';

CREATE FUNCTION mortineq_gompertz_add(internal, float8, float8, boolean) RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_gompertz_add';
COMMENT ON FUNCTION mortineq_gompertz_add(internal, float8, float8, boolean) IS 'Internal: a step of an aggregate.';
CREATE FUNCTION mortineq_gompertz_fit_final(internal) RETURNS gompertz_model IMMUTABLE COST 5000 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_gompertz_final';
COMMENT ON FUNCTION mortineq_gompertz_fit_final(internal) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE gompertz_fit(entry_age float8, exit_age float8, died boolean) (SFUNC = mortineq_gompertz_add, STYPE = internal, SSPACE = 16384,
  FINALFUNC = mortineq_gompertz_fit_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE gompertz_fit(entry_age float8, exit_age float8, died boolean) IS 'Fits the hazard exp(level + slope * age) to spells. died is a boolean, or 0 and 1.';
CREATE FUNCTION mortineq_gompertz_any_add(internal, "any", "any", "any") RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_gompertz_any_add';
COMMENT ON FUNCTION mortineq_gompertz_any_add(internal, "any", "any", "any") IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE gompertz_fit(entry_age "any", exit_age "any", died "any") (SFUNC = mortineq_gompertz_any_add, STYPE = internal, SSPACE = 16384,
  FINALFUNC = mortineq_gompertz_fit_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE gompertz_fit(entry_age "any", exit_age "any", died "any") IS 'Fits the hazard exp(level + slope * age) to spells. died is a boolean, or 0 and 1.';

CREATE FUNCTION mortineq_gompertz_add(internal, float8, float8, boolean, "any", text) RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_gompertz_add';
COMMENT ON FUNCTION mortineq_gompertz_add(internal, float8, float8, boolean, "any", text) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE gompertz_fit(entry_age float8, exit_age float8, died boolean, "row" "any", level_terms text) (SFUNC = mortineq_gompertz_add, STYPE = internal, SSPACE = 262144,
  FINALFUNC = mortineq_gompertz_fit_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE gompertz_fit(entry_age float8, exit_age float8, died boolean, "row" "any", level_terms text) IS 'With terms on the level.';
CREATE FUNCTION mortineq_gompertz_any_add(internal, "any", "any", "any", "any", text) RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_gompertz_any_add';
COMMENT ON FUNCTION mortineq_gompertz_any_add(internal, "any", "any", "any", "any", text) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE gompertz_fit(entry_age "any", exit_age "any", died "any", "row" "any", level_terms text) (SFUNC = mortineq_gompertz_any_add, STYPE = internal, SSPACE = 262144,
  FINALFUNC = mortineq_gompertz_fit_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE gompertz_fit(entry_age "any", exit_age "any", died "any", "row" "any", level_terms text) IS 'With terms on the level.';

CREATE FUNCTION mortineq_gompertz_add(internal, float8, float8, boolean, "any", text, text) RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_gompertz_add';
COMMENT ON FUNCTION mortineq_gompertz_add(internal, float8, float8, boolean, "any", text, text) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE gompertz_fit(entry_age float8, exit_age float8, died boolean, "row" "any", level_terms text,
    slope_terms text) (SFUNC = mortineq_gompertz_add, STYPE = internal, SSPACE = 262144,
  FINALFUNC = mortineq_gompertz_fit_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE gompertz_fit(entry_age float8, exit_age float8, died boolean, "row" "any", level_terms text, slope_terms text) IS 'With terms on the level and on the slope.';
CREATE FUNCTION mortineq_gompertz_any_add(internal, "any", "any", "any", "any", text, text) RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_gompertz_any_add';
COMMENT ON FUNCTION mortineq_gompertz_any_add(internal, "any", "any", "any", "any", text, text) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE gompertz_fit(entry_age "any", exit_age "any", died "any", "row" "any", level_terms text,
    slope_terms text) (SFUNC = mortineq_gompertz_any_add, STYPE = internal, SSPACE = 262144,
  FINALFUNC = mortineq_gompertz_fit_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE gompertz_fit(entry_age "any", exit_age "any", died "any", "row" "any", level_terms text, slope_terms text) IS 'With terms on the level and on the slope.';

CREATE FUNCTION mortineq_gompertz_add(internal, float8, float8, boolean, "any", text, text, float8) RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_gompertz_add';
COMMENT ON FUNCTION mortineq_gompertz_add(internal, float8, float8, boolean, "any", text, text, float8) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE gompertz_fit(entry_age float8, exit_age float8, died boolean, "row" "any", level_terms text,
    slope_terms text, weight float8) (SFUNC = mortineq_gompertz_add, STYPE = internal, SSPACE = 1048576,
  FINALFUNC = mortineq_gompertz_fit_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE gompertz_fit(entry_age float8, exit_age float8, died boolean, "row" "any", level_terms text, slope_terms text, weight float8) IS 'With survey weights, and sandwich errors.';
CREATE FUNCTION mortineq_gompertz_any_add(internal, "any", "any", "any", "any", text, text, float8) RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_gompertz_any_add';
COMMENT ON FUNCTION mortineq_gompertz_any_add(internal, "any", "any", "any", "any", text, text, float8) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE gompertz_fit(entry_age "any", exit_age "any", died "any", "row" "any", level_terms text,
    slope_terms text, weight float8) (SFUNC = mortineq_gompertz_any_add, STYPE = internal, SSPACE = 1048576,
  FINALFUNC = mortineq_gompertz_fit_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE gompertz_fit(entry_age "any", exit_age "any", died "any", "row" "any", level_terms text, slope_terms text, weight float8) IS 'With survey weights, and sandwich errors.';

CREATE FUNCTION age_window(entry float8, exit float8, dead boolean, from_age float8, to_age float8)
  RETURNS TABLE (entry_age float8, exit_age float8, died boolean) LANGUAGE sql IMMUTABLE PARALLEL SAFE COST 1 ROWS 1
BEGIN ATOMIC
  SELECT CASE WHEN sound THEN greatest(entry, from_age) ELSE entry END,
         CASE WHEN sound THEN least(exit, to_age) ELSE exit END,
         CASE WHEN sound AND exit OPERATOR(pg_catalog.>=) to_age THEN false ELSE dead END
  FROM (SELECT (entry OPERATOR(pg_catalog.>=) 0::float8 AND exit OPERATOR(pg_catalog.>=) entry
                AND exit OPERATOR(pg_catalog.<=) 130::float8 AND dead IS NOT NULL) IS TRUE AS sound) AS spell
  WHERE NOT sound OR (exit OPERATOR(pg_catalog.<) from_age OR entry OPERATOR(pg_catalog.>=) to_age) IS NOT TRUE;
END;
COMMENT ON FUNCTION age_window(entry float8, exit float8, dead boolean, from_age float8, to_age float8) IS 'The part of a spell within two ages, or no row. A faulty spell passes unchanged, for the fit to refuse.';

CREATE FUNCTION coefficients(model gompertz_model, level float8 DEFAULT 0.95)
  RETURNS SETOF model_coefficient COST 1000 ROWS 10 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_gompertz_coefficients';
COMMENT ON FUNCTION coefficients(model gompertz_model, level float8) IS 'The level''s coefficients, then the slope''s, whose terms begin with slope.';

CREATE FUNCTION likelihood_ratio_test(a gompertz_model, b gompertz_model)
  RETURNS TABLE (chi2 float8, df float8, p_value float8, status text) COST 1500 ROWS 1 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_gompertz_likelihood_ratio';
COMMENT ON FUNCTION likelihood_ratio_test(a gompertz_model, b gompertz_model) IS 'Tests a model against one that contains it, fitted to the same unweighted spells.';

CREATE FUNCTION fitted(model gompertz_model, per float8 DEFAULT 100000)
  RETURNS TABLE (age float8, deaths float8, exposure float8, expected float8, observed_rate float8, rate float8,
    status text) COST 3000 ROWS 60 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_gompertz_fitted';
COMMENT ON FUNCTION fitted(model gompertz_model, per float8) IS 'Observed and fitted rates by year of age.';

CREATE FUNCTION predict(model gompertz_model, profile jsonb, age float8, per float8 DEFAULT 100000,
    level float8 DEFAULT 0.95) RETURNS interval_estimate COST 1000 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_gompertz_predict';
COMMENT ON FUNCTION predict(model gompertz_model, profile jsonb, age float8, per float8, level float8) IS 'A profile''s hazard at an age.';

CREATE FUNCTION years_lost(model gompertz_model, profile jsonb DEFAULT '{}', from_age float8 DEFAULT 40,
    to_age float8 DEFAULT 70, level float8 DEFAULT 0.95) RETURNS interval_estimate COST 1000 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_years_lost';
COMMENT ON FUNCTION years_lost(model gompertz_model, profile jsonb, from_age float8, to_age float8, level float8) IS 'The years that those alive at from_age lose before to_age.';

CREATE FUNCTION years_lost(level float8, slope float8, from_age float8 DEFAULT 40, to_age float8 DEFAULT 70)
  RETURNS interval_estimate COST 300 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_years_lost';
COMMENT ON FUNCTION years_lost(level float8, slope float8, from_age float8, to_age float8) IS 'The same from a published level and slope.';

CREATE FUNCTION death_probability(model gompertz_model, profile jsonb DEFAULT '{}', from_age float8 DEFAULT 40,
    to_age float8 DEFAULT 70, level float8 DEFAULT 0.95) RETURNS interval_estimate COST 1000 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_death_probability';
COMMENT ON FUNCTION death_probability(model gompertz_model, profile jsonb, from_age float8, to_age float8, level float8) IS 'The probability that one alive at from_age dies before to_age.';

CREATE FUNCTION death_probability(level float8, slope float8, from_age float8 DEFAULT 40, to_age float8 DEFAULT 70)
  RETURNS interval_estimate COST 300 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_death_probability';
COMMENT ON FUNCTION death_probability(level float8, slope float8, from_age float8, to_age float8) IS 'The same from a published level and slope.';

CREATE FUNCTION partial_life_expectancy(model gompertz_model, profile jsonb DEFAULT '{}', from_age float8 DEFAULT 40,
    to_age float8 DEFAULT 70, level float8 DEFAULT 0.95)
  RETURNS interval_estimate COST 1000 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_partial_life_expectancy';
COMMENT ON FUNCTION partial_life_expectancy(model gompertz_model, profile jsonb, from_age float8, to_age float8, level float8) IS 'The years that those alive at from_age live before to_age.';

CREATE FUNCTION partial_life_expectancy(level float8, slope float8, from_age float8 DEFAULT 40,
    to_age float8 DEFAULT 70) RETURNS interval_estimate COST 300 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_partial_life_expectancy';
COMMENT ON FUNCTION partial_life_expectancy(level float8, slope float8, from_age float8, to_age float8) IS 'The same from a published level and slope.';

CREATE FUNCTION survival_curve(model gompertz_model, profile jsonb DEFAULT '{}', from_age float8 DEFAULT 40,
    to_age float8 DEFAULT 70, step float8 DEFAULT 1, level float8 DEFAULT 0.95)
  RETURNS TABLE (age float8, value float8, lower float8, upper float8, status text)
  COST 5000 ROWS 31 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_survival_curve';
COMMENT ON FUNCTION survival_curve(model gompertz_model, profile jsonb, from_age float8, to_age float8, step float8, level float8) IS 'The share of those alive at from_age who reach each age.';

CREATE FUNCTION survival_curve(level float8, slope float8, from_age float8 DEFAULT 40, to_age float8 DEFAULT 70,
    step float8 DEFAULT 1) RETURNS TABLE (age float8, value float8, lower float8, upper float8, status text)
  COST 1500 ROWS 31 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_survival_curve';
COMMENT ON FUNCTION survival_curve(level float8, slope float8, from_age float8, to_age float8, step float8) IS 'The same from a published level and slope.';

CREATE FUNCTION contrast(model gompertz_model, a jsonb, b jsonb, measure text DEFAULT 'years_lost',
    kind text DEFAULT 'difference', from_age float8 DEFAULT 40, to_age float8 DEFAULT 70, level float8 DEFAULT 0.95)
  RETURNS interval_estimate COST 3000 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_gompertz_contrast';
COMMENT ON FUNCTION contrast(model gompertz_model, a jsonb, b jsonb, measure text, kind text, from_age float8, to_age float8, level float8) IS 'Profile a against profile b. measure is years_lost, death_probability, partial_life_expectancy, survival or hazard (at from_age); kind is difference or ratio.';

CREATE FUNCTION profile_table(model gompertz_model, fixed jsonb DEFAULT '{}', from_age float8 DEFAULT 40,
    to_age float8 DEFAULT 70, level float8 DEFAULT 0.95)
  RETURNS TABLE (profile jsonb, intercept float8, slope float8, years_lost float8, years_lost_lower float8,
    years_lost_upper float8, death_probability float8, death_probability_lower float8,
    death_probability_upper float8, status text) COST 5000 ROWS 12 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_profile_table';
COMMENT ON FUNCTION profile_table(model gompertz_model, fixed jsonb, from_age float8, to_age float8, level float8) IS 'One row for each combination of the factors. fixed gives the numeric covariates, and may fix factors.';

CREATE TYPE trend_model AS (periods float8[], ages float8[], age_ends float8[], groups text[], vanguard text,
  log_rates float8[], exposure float8[], terms text[], categories text[], parameters float8[], se float8[],
  log_likelihood float8, aic float8, deviance float8, converged boolean, status text);
COMMENT ON TYPE trend_model IS 'Each period''s Poisson model. log_rates and exposure are period by cell; a cell is a group''s band.';

CREATE FUNCTION mortineq_trend_add(internal, float8, float8, float8, float8, "any", text) RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_trend_add';
COMMENT ON FUNCTION mortineq_trend_add(internal, float8, float8, float8, float8, "any", text) IS 'Internal: a step of an aggregate.';
CREATE FUNCTION mortineq_trend_fit_final(internal) RETURNS trend_model IMMUTABLE COST 5000 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_trend_final';
COMMENT ON FUNCTION mortineq_trend_fit_final(internal) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE trend_fit(period float8, age float8, deaths float8, exposure float8, "row" "any", terms text) (SFUNC = mortineq_trend_add, STYPE = internal, SSPACE = 262144,
  FINALFUNC = mortineq_trend_fit_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE trend_fit(period float8, age float8, deaths float8, exposure float8, "row" "any", terms text) IS 'Fits each period on age and the terms, for projection.';

CREATE FUNCTION mortineq_trend_range_add(internal, float8, numrange, float8, float8, "any", text) RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_trend_range_add';
COMMENT ON FUNCTION mortineq_trend_range_add(internal, float8, numrange, float8, float8, "any", text) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE trend_fit(period float8, age numrange, deaths float8, exposure float8, "row" "any", terms text) (SFUNC = mortineq_trend_range_add, STYPE = internal, SSPACE = 262144,
  FINALFUNC = mortineq_trend_fit_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE trend_fit(period float8, age numrange, deaths float8, exposure float8, "row" "any", terms text) IS 'Fits each period on age and the terms, for projection.';

CREATE FUNCTION coefficients(model trend_model, level float8 DEFAULT 0.95)
  RETURNS SETOF model_coefficient COST 5000 ROWS 30 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_trend_coefficients';
COMMENT ON FUNCTION coefficients(model trend_model, level float8) IS 'Each coefficient''s change per unit of period.';

CREATE FUNCTION coefficient_trends(model trend_model, origin float8 DEFAULT NULL, unit float8 DEFAULT 1)
  RETURNS TABLE (term text, category text, period float8, estimate float8, se float8, trend float8,
    trend_intercept float8, trend_slope float8, status text) COST 5000 ROWS 200 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_coefficient_trends';
COMMENT ON FUNCTION coefficient_trends(model trend_model, origin float8, unit float8) IS 'The coefficients by period beside their lines, whose intercept is at origin (by default the last period) and whose slope is per unit.';

CREATE FUNCTION project_rates(model trend_model, periods float8[], scenario text DEFAULT 'continued',
    frozen_at float8 DEFAULT NULL, target_share float8 DEFAULT NULL, target_period float8 DEFAULT NULL,
    smooth boolean DEFAULT false, per float8 DEFAULT 100000)
  RETURNS TABLE (period float8, age float8, grp text, share float8, rate float8, status text)
  COST 5000 ROWS 1000 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_project_rates';
COMMENT ON FUNCTION project_rates(model trend_model, periods float8[], scenario text, frozen_at float8, target_share float8, target_period float8, smooth boolean, per float8) IS 'Each group''s share and rate at each age. scenario is continued, frozen_inequality, frozen_composition, frozen_both or closing_gaps.';

CREATE FUNCTION project_indicators(model trend_model, periods float8[], standard age_standard DEFAULT NULL,
    scenario text DEFAULT 'continued', frozen_at float8 DEFAULT NULL, target_share float8 DEFAULT NULL,
    target_period float8 DEFAULT NULL, smooth boolean DEFAULT false, per float8 DEFAULT 100000,
    level float8 DEFAULT 0.95, sex text DEFAULT NULL)
  RETURNS TABLE (period float8, measure text, grp text, value float8, lower float8, upper float8, status text)
  COST 5000 ROWS 100 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_project_indicators';
COMMENT ON FUNCTION project_indicators(model trend_model, periods float8[], standard age_standard, scenario text, frozen_at float8, target_share float8, target_period float8, smooth boolean, per float8, level float8, sex text) IS 'Projected sdr, vanguard_sdr, group_sdr, par, aid, gini, life_expectancy and ptv, with prediction limits. Here par is a share, not a rate.';
CREATE FUNCTION project_indicators(model trend_model, periods float8[], standard text,
    scenario text DEFAULT 'continued', frozen_at float8 DEFAULT NULL, target_share float8 DEFAULT NULL,
    target_period float8 DEFAULT NULL, smooth boolean DEFAULT false, per float8 DEFAULT 100000,
    level float8 DEFAULT 0.95, sex text DEFAULT NULL)
  RETURNS TABLE (period float8, measure text, grp text, value float8, lower float8, upper float8, status text)
  COST 5000 ROWS 100 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_project_indicators';
COMMENT ON FUNCTION project_indicators(model trend_model, periods float8[], standard text, scenario text, frozen_at float8, target_share float8, target_period float8, smooth boolean, per float8, level float8, sex text) IS 'Projected sdr, vanguard_sdr, group_sdr, par, aid, gini, life_expectancy and ptv, with prediction limits. Here par is a share, not a rate.';

CREATE TYPE law_model AS (law text, parameters float8[], groups text[], notes text[], covariance float8[],
  loadings float8[], standard_ages float8[], standard_hazards float8[], observed group_schedules, rank float8,
  log_likelihood float8, aic float8, deviance float8, converged boolean, status text);
COMMENT ON TYPE law_model IS 'A mortality law or relational model. parameters is group by parameter; covariance and loadings have a row for each of those.';

CREATE FUNCTION mortality_laws()
  RETURNS TABLE (law text, formula text, parameters text[], lower_bounds float8[], upper_bounds float8[],
    from_age float8, to_age float8, source text) COST 2000 ROWS 19 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_mortality_laws';
COMMENT ON FUNCTION mortality_laws() IS 'The laws, with their parameters, bounds and usable ages.';

CREATE FUNCTION law_fit(schedule mortality_schedule, law text, from_age float8 DEFAULT NULL,
    to_age float8 DEFAULT NULL, open_age float8 DEFAULT NULL) RETURNS law_model COST 5000 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_law_fit';
COMMENT ON FUNCTION law_fit(schedule mortality_schedule, law text, from_age float8, to_age float8, open_age float8) IS 'Fits a law by Poisson likelihood. It needs no starting values.';

CREATE FUNCTION mortality_law(law text, parameters float8[]) RETURNS law_model COST 300 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_mortality_law';
COMMENT ON FUNCTION mortality_law(law text, parameters float8[]) IS 'A law with given parameters, in the order that mortality_laws lists them.';

CREATE FUNCTION compare_laws(schedule mortality_schedule, from_age float8 DEFAULT NULL, to_age float8 DEFAULT NULL,
    open_age float8 DEFAULT NULL)
  RETURNS TABLE (law text, parameters float8, deviance float8, log_likelihood float8, aic float8, delta_aic float8,
    converged boolean, status text) COST 5000 ROWS 19 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_compare_laws';
COMMENT ON FUNCTION compare_laws(schedule mortality_schedule, from_age float8, to_age float8, open_age float8) IS 'Fits every law to the same bands, and lists them from the lowest AIC.';

CREATE FUNCTION brass_fit(schedule mortality_schedule, standard mortality_schedule, parameters integer DEFAULT 2,
    from_age float8 DEFAULT NULL, to_age float8 DEFAULT NULL, open_age float8 DEFAULT NULL)
  RETURNS law_model COST 5000 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_brass_fit';
COMMENT ON FUNCTION brass_fit(schedule mortality_schedule, standard mortality_schedule, parameters integer, from_age float8, to_age float8, open_age float8) IS 'Relates a schedule to a standard one: Brass''s logit model with 1 or 2 parameters, or Hannerz''s with 4.';

CREATE FUNCTION joint_law_fit(schedules group_schedules, law text, vary text DEFAULT 'level',
    from_age float8 DEFAULT NULL, to_age float8 DEFAULT NULL, open_age float8 DEFAULT NULL)
  RETURNS law_model COST 5000 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_joint_law_fit';
COMMENT ON FUNCTION joint_law_fit(schedules group_schedules, law text, vary text, from_age float8, to_age float8, open_age float8) IS 'Fits one law to many groups. vary lists what differs between them: level, infant, adult, old.';

CREATE FUNCTION joint_law_fit(schedules group_schedules, law text, vary text[], from_age float8 DEFAULT NULL,
    to_age float8 DEFAULT NULL, open_age float8 DEFAULT NULL)
  RETURNS law_model COST 5000 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_joint_law_fit';
COMMENT ON FUNCTION joint_law_fit(schedules group_schedules, law text, vary text[], from_age float8, to_age float8, open_age float8) IS 'The same, with vary as an array.';

CREATE FUNCTION coefficients(model law_model, level float8 DEFAULT 0.95)
  RETURNS SETOF model_coefficient COST 1000 ROWS 8 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_law_coefficients';
COMMENT ON FUNCTION coefficients(model law_model, level float8) IS 'A law''s parameters. Those that differ between groups have the group as their category.';

CREATE FUNCTION graduate(model law_model, ages float8[] DEFAULT NULL)
  RETURNS TABLE (grp text, age float8, width float8, hazard float8, hazard_se float8, qx float8, qx_se float8,
    survival float8, survival_se float8, mx float8, observed_mx float8, deaths float8, exposure float8,
    residual float8, status text) COST 5000 ROWS 100 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_graduate';
COMMENT ON FUNCTION graduate(model law_model, ages float8[]) IS 'Hazard, probability of dying and survival at any ages, by default the observed ones. Rates are per person-year.';

CREATE FUNCTION fitted_schedule(model law_model) RETURNS mortality_schedule COST 5000 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_fitted_schedule';
COMMENT ON FUNCTION fitted_schedule(model law_model) IS 'The law''s rates by single years, with the fit''s uncertainty, for any function that takes a schedule.';

CREATE FUNCTION fitted_schedule(model law_model, grp text) RETURNS mortality_schedule COST 5000 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_fitted_schedule';
COMMENT ON FUNCTION fitted_schedule(model law_model, grp text) IS 'The same for one group of a joint fit.';

CREATE FUNCTION fitted_schedules(model law_model) RETURNS group_schedules COST 5000 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_fitted_schedules';
COMMENT ON FUNCTION fitted_schedules(model law_model) IS 'The same for all groups of a joint fit, whose errors stay correlated.';

CREATE CAST (law_model AS mortality_schedule) WITH FUNCTION fitted_schedule(law_model) AS IMPLICIT;
COMMENT ON CAST (law_model AS mortality_schedule) IS 'A law serves wherever a schedule is wanted.';

CREATE TYPE small_area_model AS (areas text[], notes text[], ages float8[], age_ends float8[], log_rates float8[],
  knots float8[], terms text[], categories text[], effects float8[], effect_covariance float8[], spread float8[],
  spread_covariance float8[], covariates float8[], departures float8[], information float8[], deaths float8[],
  exposure float8[], p_value float8, converged boolean, status text);
COMMENT ON TYPE small_area_model IS 'Areas'' departures from the pooled log rates, at the knots of a spline over age. effects is term by knot, and covariates, departures and information have a row for each area.';

CREATE FUNCTION mortineq_small_area_add(internal, "any", mortality_schedule) RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_small_area_add';
COMMENT ON FUNCTION mortineq_small_area_add(internal, "any", mortality_schedule) IS 'Internal: a step of an aggregate.';
CREATE FUNCTION mortineq_small_area_fit_final(internal) RETURNS small_area_model IMMUTABLE COST 5000 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_small_area_final';
COMMENT ON FUNCTION mortineq_small_area_fit_final(internal) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE small_area_fit(area "any", schedule mortality_schedule) (SFUNC = mortineq_small_area_add, STYPE = internal, SSPACE = 1048576,
  FINALFUNC = mortineq_small_area_fit_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE small_area_fit(area "any", schedule mortality_schedule) IS 'Fits all areas together by empirical Bayes, so that each borrows strength from the others.';

CREATE FUNCTION mortineq_small_area_add(internal, "any", mortality_schedule, "any", text) RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_small_area_add';
COMMENT ON FUNCTION mortineq_small_area_add(internal, "any", mortality_schedule, "any", text) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE small_area_fit(area "any", schedule mortality_schedule, "row" "any", terms text) (SFUNC = mortineq_small_area_add, STYPE = internal, SSPACE = 1048576,
  FINALFUNC = mortineq_small_area_fit_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE small_area_fit(area "any", schedule mortality_schedule, "row" "any", terms text) IS 'The same, where an area''s expected mortality depends on columns of the row, such as a deprivation score.';

CREATE FUNCTION smoothed_schedules(model small_area_model)
  RETURNS TABLE (grp text, schedule mortality_schedule, status text) COST 5000 ROWS 100 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_smoothed_schedules';
COMMENT ON FUNCTION smoothed_schedules(model small_area_model) IS 'Each area''s schedule with its uncertainty, for life_expectancy, standardize and lifespan_variation.';

CREATE FUNCTION coefficients(model small_area_model, level float8 DEFAULT 0.95) RETURNS SETOF model_coefficient
  COST 5000 ROWS 20 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_small_area_coefficients';
COMMENT ON FUNCTION coefficients(model small_area_model, level float8) IS 'Each term''s effect on the log rates at each knot, and the standard deviation between areas that the terms leave.';

CREATE FUNCTION area_inequality(model small_area_model, standard age_standard DEFAULT NULL, sex text DEFAULT NULL,
    from_age float8 DEFAULT NULL, to_age float8 DEFAULT NULL, per float8 DEFAULT 100000, level float8 DEFAULT 0.95,
    seed integer DEFAULT 1, simulations integer DEFAULT 500)
  RETURNS TABLE (indicator text, measure text, value float8, lower float8, upper float8, status text)
  COST 5000 ROWS 14 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_area_inequality';
COMMENT ON FUNCTION area_inequality(model small_area_model, standard age_standard, sex text, from_age float8, to_age float8, per float8, level float8, seed integer, simulations integer) IS 'The inequality between the areas'' true standardised rates and life expectancies, weighted by population.';
CREATE FUNCTION area_inequality(model small_area_model, standard text, sex text DEFAULT NULL,
    from_age float8 DEFAULT NULL, to_age float8 DEFAULT NULL, per float8 DEFAULT 100000, level float8 DEFAULT 0.95,
    seed integer DEFAULT 1, simulations integer DEFAULT 500)
  RETURNS TABLE (indicator text, measure text, value float8, lower float8, upper float8, status text)
  COST 5000 ROWS 14 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_area_inequality';
COMMENT ON FUNCTION area_inequality(model small_area_model, standard text, sex text, from_age float8, to_age float8, per float8, level float8, seed integer, simulations integer) IS 'The inequality between the areas'' true standardised rates and life expectancies, weighted by population.';

CREATE TYPE surface_model AS (model text, periods float8[], ages float8[], age_ends float8[], cohorts float8[],
  age_terms float8[], loadings float8[], indices float8[], cohort_terms float8[],
  age_se float8[], loading_se float8[], index_se float8[], cohort_se float8[],
  standard_ages float8[], standard_hazards float8[], offsets float8[], deaths float8[], exposure float8[],
  observations float8, rank float8, log_likelihood float8, aic float8, bic float8, deviance float8,
  converged boolean, status text);
COMMENT ON TYPE surface_model IS 'A model over age and time. loadings is index by age, indices is index by period, and offsets, deaths and exposure are period by age.';

CREATE FUNCTION surface_fit(surface mortality_surface, model text DEFAULT 'lee_carter',
    min_cohort_cells integer DEFAULT 1)
RETURNS surface_model COST 5000 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_surface_fit';
COMMENT ON FUNCTION surface_fit(surface mortality_surface, model text, min_cohort_cells integer) IS 'Fits lee_carter, renshaw_haberman, plat, apc, age_cohort, cbd, m6, m7 or brass by Poisson likelihood. Cohorts with fewer cells than min_cohort_cells are left out.';

CREATE FUNCTION brass_fit(surface mortality_surface, standard mortality_schedule, parameters integer DEFAULT 2)
RETURNS surface_model COST 5000 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_brass_surface_fit';
COMMENT ON FUNCTION brass_fit(surface mortality_surface, standard mortality_schedule, parameters integer) IS 'Fits Brass''s relation, with 1 or 2 parameters, to each period.';

CREATE FUNCTION relational_fit(surface mortality_surface, standard mortality_surface)
RETURNS surface_model COST 5000 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_relational_fit';
COMMENT ON FUNCTION relational_fit(surface mortality_surface, standard mortality_surface) IS 'Fits Barbi''s relation to a standard surface, rate = standard''s rate * exp(k(period) * r(age)).';

CREATE FUNCTION li_lee_fit(surfaces group_surfaces)
RETURNS TABLE (grp text, model surface_model, status text) COST 5000 ROWS 5 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_li_lee_fit';
COMMENT ON FUNCTION li_lee_fit(surfaces group_surfaces) IS 'Li and Lee''s model for each group: a common trend, and the group''s own deviation, which fades in a forecast.';

CREATE FUNCTION coefficients(model surface_model, level float8 DEFAULT 0.95)
RETURNS SETOF model_coefficient COST 5000 ROWS 200 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_surface_coefficients';
COMMENT ON FUNCTION coefficients(model surface_model, level float8) IS 'The age, period and cohort terms. The category is the age, the period, or the period less the age.';

CREATE FUNCTION fitted(model surface_model, per float8 DEFAULT 100000)
RETURNS TABLE (period float8, age float8, rate float8, observed_rate float8, deaths float8, exposure float8,
  expected float8, residual float8, status text) COST 5000 ROWS 2500 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_surface_fitted';
COMMENT ON FUNCTION fitted(model surface_model, per float8) IS 'Fitted and observed rates, with deviance residuals.';

CREATE FUNCTION forecast(model surface_model, horizon integer DEFAULT 20, level float8 DEFAULT 0.95,
    seed integer DEFAULT 1,
  simulations integer DEFAULT 1000, jump_off text DEFAULT 'fitted', per float8 DEFAULT 100000)
RETURNS TABLE (period float8, age float8, rate float8, lower float8, upper float8, status text)
COST 5000 ROWS 1000 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_forecast';
COMMENT ON FUNCTION forecast(model surface_model, horizon integer, level float8, seed integer, simulations integer, jump_off text, per float8) IS 'Rates for so many periods ahead, with prediction limits. jump_off is fitted or observed.';

CREATE FUNCTION forecast_indicators(model surface_model, horizon integer DEFAULT 20,
    standard age_standard DEFAULT NULL,
  sex text DEFAULT NULL, level float8 DEFAULT 0.95, seed integer DEFAULT 1, simulations integer DEFAULT 1000,
  jump_off text DEFAULT 'fitted', per float8 DEFAULT 100000)
RETURNS TABLE (period float8, measure text, value float8, lower float8, upper float8, status text)
COST 5000 ROWS 60 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_forecast_indicators';
COMMENT ON FUNCTION forecast_indicators(model surface_model, horizon integer, standard age_standard, sex text, level float8, seed integer, simulations integer, jump_off text, per float8) IS 'Forecast sdr, life_expectancy and cohort_life_expectancy, the last two at the model''s first age.';
CREATE FUNCTION forecast_indicators(model surface_model, horizon integer,
    standard text,
  sex text DEFAULT NULL, level float8 DEFAULT 0.95, seed integer DEFAULT 1, simulations integer DEFAULT 1000,
  jump_off text DEFAULT 'fitted', per float8 DEFAULT 100000)
RETURNS TABLE (period float8, measure text, value float8, lower float8, upper float8, status text)
COST 5000 ROWS 60 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_forecast_indicators';
COMMENT ON FUNCTION forecast_indicators(model surface_model, horizon integer, standard text, sex text, level float8, seed integer, simulations integer, jump_off text, per float8) IS 'Forecast sdr, life_expectancy and cohort_life_expectancy, the last two at the model''s first age.';

CREATE FUNCTION forecast_inequality(surfaces group_surfaces, horizon integer DEFAULT 20,
    standard age_standard DEFAULT NULL,
  sex text DEFAULT NULL, level float8 DEFAULT 0.95, seed integer DEFAULT 1, simulations integer DEFAULT 1000,
  jump_off text DEFAULT 'fitted', per float8 DEFAULT 100000)
RETURNS TABLE (period float8, measure text, grp text, value float8, lower float8, upper float8, status text)
COST 5000 ROWS 300 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_forecast_inequality';
COMMENT ON FUNCTION forecast_inequality(surfaces group_surfaces, horizon integer, standard age_standard, sex text, level float8, seed integer, simulations integer, jump_off text, per float8) IS 'Li and Lee''s coherent forecast of sdr, life_expectancy, aid, gini, ptv, group_sdr and group_life_expectancy.';
CREATE FUNCTION forecast_inequality(surfaces group_surfaces, horizon integer,
    standard text,
  sex text DEFAULT NULL, level float8 DEFAULT 0.95, seed integer DEFAULT 1, simulations integer DEFAULT 1000,
  jump_off text DEFAULT 'fitted', per float8 DEFAULT 100000)
RETURNS TABLE (period float8, measure text, grp text, value float8, lower float8, upper float8, status text)
COST 5000 ROWS 300 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_forecast_inequality';
COMMENT ON FUNCTION forecast_inequality(surfaces group_surfaces, horizon integer, standard text, sex text, level float8, seed integer, simulations integer, jump_off text, per float8) IS 'Li and Lee''s coherent forecast of sdr, life_expectancy, aid, gini, ptv, group_sdr and group_life_expectancy.';

CREATE FUNCTION bootstrap_forecast(model surface_model, horizon integer DEFAULT 20, refits integer DEFAULT 100,
    level float8 DEFAULT 0.95, seed integer DEFAULT 1, simulations integer DEFAULT 1000,
    jump_off text DEFAULT 'fitted', per float8 DEFAULT 100000)
RETURNS TABLE (period float8, age float8, rate float8, lower float8, upper float8, status text)
COST 5000 ROWS 1000 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_bootstrap_forecast';
COMMENT ON FUNCTION bootstrap_forecast(model surface_model, horizon integer, refits integer, level float8, seed integer, simulations integer, jump_off text, per float8) IS 'forecast, with limits that also allow for the error in the model''s terms, by so many refits.';

CREATE FUNCTION bootstrap_indicators(model surface_model, horizon integer DEFAULT 20,
    standard age_standard DEFAULT NULL, sex text DEFAULT NULL, refits integer DEFAULT 100,
    level float8 DEFAULT 0.95, seed integer DEFAULT 1, simulations integer DEFAULT 1000,
    jump_off text DEFAULT 'fitted', per float8 DEFAULT 100000)
RETURNS TABLE (period float8, measure text, value float8, lower float8, upper float8, status text)
COST 5000 ROWS 60 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_bootstrap_indicators';
COMMENT ON FUNCTION bootstrap_indicators(model surface_model, horizon integer, standard age_standard, sex text, refits integer, level float8, seed integer, simulations integer, jump_off text, per float8) IS 'forecast_indicators, with limits that also allow for the error in the model''s terms, by so many refits.';
CREATE FUNCTION bootstrap_indicators(model surface_model, horizon integer,
    standard text, sex text DEFAULT NULL, refits integer DEFAULT 100,
    level float8 DEFAULT 0.95, seed integer DEFAULT 1, simulations integer DEFAULT 1000,
    jump_off text DEFAULT 'fitted', per float8 DEFAULT 100000)
RETURNS TABLE (period float8, measure text, value float8, lower float8, upper float8, status text)
COST 5000 ROWS 60 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_bootstrap_indicators';
COMMENT ON FUNCTION bootstrap_indicators(model surface_model, horizon integer, standard text, sex text, refits integer, level float8, seed integer, simulations integer, jump_off text, per float8) IS 'forecast_indicators, with limits that also allow for the error in the model''s terms, by so many refits.';

CREATE FUNCTION combined_forecast(surface mortality_surface, horizon integer DEFAULT 20,
    standard age_standard DEFAULT NULL, sex text DEFAULT NULL,
    level float8 DEFAULT 0.95, seed integer DEFAULT 1, simulations integer DEFAULT 1000,
    per float8 DEFAULT 100000, exclude float8[] DEFAULT NULL)
RETURNS TABLE (period float8, measure text, grp text, value float8, lower float8, upper float8, status text)
COST 5000 ROWS 300 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_combined_forecast';
COMMENT ON FUNCTION combined_forecast(surface mortality_surface, horizon integer, standard age_standard, sex text, level float8, seed integer, simulations integer, per float8, exclude float8[]) IS 'The forecast of sdr and life_expectancy to use with no view on models. exclude names periods to leave out.';
CREATE FUNCTION combined_forecast(surface mortality_surface, horizon integer,
    standard text, sex text DEFAULT NULL,
    level float8 DEFAULT 0.95, seed integer DEFAULT 1, simulations integer DEFAULT 1000,
    per float8 DEFAULT 100000, exclude float8[] DEFAULT NULL)
RETURNS TABLE (period float8, measure text, grp text, value float8, lower float8, upper float8, status text)
COST 5000 ROWS 300 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_combined_forecast';
COMMENT ON FUNCTION combined_forecast(surface mortality_surface, horizon integer, standard text, sex text, level float8, seed integer, simulations integer, per float8, exclude float8[]) IS 'The forecast of sdr and life_expectancy to use with no view on models. exclude names periods to leave out.';

CREATE FUNCTION combined_rates(surface mortality_surface, horizon integer DEFAULT 20, sex text DEFAULT NULL,
    level float8 DEFAULT 0.95, seed integer DEFAULT 1, simulations integer DEFAULT 1000,
    per float8 DEFAULT 100000, exclude float8[] DEFAULT NULL)
RETURNS TABLE (period float8, grp text, age float8, rate float8, lower float8, upper float8, status text)
COST 5000 ROWS 1000 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_combined_rates';
COMMENT ON FUNCTION combined_rates(surface mortality_surface, horizon integer, sex text, level float8, seed integer, simulations integer, per float8, exclude float8[]) IS 'The rates by age behind combined_forecast.';

CREATE FUNCTION combined_forecast(surfaces group_surfaces, horizon integer DEFAULT 20,
    standard age_standard DEFAULT NULL, sex text DEFAULT NULL,
    level float8 DEFAULT 0.95, seed integer DEFAULT 1, simulations integer DEFAULT 1000,
    per float8 DEFAULT 100000, exclude float8[] DEFAULT NULL)
RETURNS TABLE (period float8, measure text, grp text, value float8, lower float8, upper float8, status text)
COST 5000 ROWS 300 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_combined_group_forecast';
COMMENT ON FUNCTION combined_forecast(surfaces group_surfaces, horizon integer, standard age_standard, sex text, level float8, seed integer, simulations integer, per float8, exclude float8[]) IS 'The same for groups, with the measures of forecast_inequality. Gaps are not assumed to close.';
CREATE FUNCTION combined_forecast(surfaces group_surfaces, horizon integer,
    standard text, sex text DEFAULT NULL,
    level float8 DEFAULT 0.95, seed integer DEFAULT 1, simulations integer DEFAULT 1000,
    per float8 DEFAULT 100000, exclude float8[] DEFAULT NULL)
RETURNS TABLE (period float8, measure text, grp text, value float8, lower float8, upper float8, status text)
COST 5000 ROWS 300 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_combined_group_forecast';
COMMENT ON FUNCTION combined_forecast(surfaces group_surfaces, horizon integer, standard text, sex text, level float8, seed integer, simulations integer, per float8, exclude float8[]) IS 'The same for groups, with the measures of forecast_inequality. Gaps are not assumed to close.';

CREATE FUNCTION combined_rates(surfaces group_surfaces, horizon integer DEFAULT 20, sex text DEFAULT NULL,
    level float8 DEFAULT 0.95, seed integer DEFAULT 1, simulations integer DEFAULT 1000,
    per float8 DEFAULT 100000, exclude float8[] DEFAULT NULL)
RETURNS TABLE (period float8, grp text, age float8, rate float8, lower float8, upper float8, status text)
COST 5000 ROWS 1000 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_combined_group_rates';
COMMENT ON FUNCTION combined_rates(surfaces group_surfaces, horizon integer, sex text, level float8, seed integer, simulations integer, per float8, exclude float8[]) IS 'The rates by group and age behind combined_forecast.';

CREATE FUNCTION backtest(surface mortality_surface, model text DEFAULT 'combined', horizon integer DEFAULT 20,
    jump_offs float8[] DEFAULT NULL, measure text DEFAULT 'life_expectancy', standard age_standard DEFAULT NULL,
    sex text DEFAULT NULL, level float8 DEFAULT 0.95, seed integer DEFAULT 1, simulations integer DEFAULT 1000,
    per float8 DEFAULT 100000, min_cohort_cells integer DEFAULT 3)
RETURNS TABLE (horizon integer, forecasts integer, mean_error float8, mean_absolute_error float8, coverage float8,
  mean_width float8, status text) COST 5000 ROWS 20 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_backtest';
COMMENT ON FUNCTION backtest(surface mortality_surface, model text, horizon integer, jump_offs float8[], measure text, standard age_standard, sex text, level float8, seed integer, simulations integer, per float8, min_cohort_cells integer) IS 'How forecasts from earlier periods fared, by horizon. model is combined, or one of surface_fit.';

CREATE FUNCTION backtest(surfaces group_surfaces, model text DEFAULT 'combined', horizon integer DEFAULT 20,
    jump_offs float8[] DEFAULT NULL, measure text DEFAULT 'life_expectancy', standard age_standard DEFAULT NULL,
    sex text DEFAULT NULL, level float8 DEFAULT 0.95, seed integer DEFAULT 1, simulations integer DEFAULT 1000,
    per float8 DEFAULT 100000)
RETURNS TABLE (horizon integer, forecasts integer, mean_error float8, mean_absolute_error float8, coverage float8,
  mean_width float8, status text) COST 5000 ROWS 20 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_group_backtest';
COMMENT ON FUNCTION backtest(surfaces group_surfaces, model text, horizon integer, jump_offs float8[], measure text, standard age_standard, sex text, level float8, seed integer, simulations integer, per float8) IS 'The same for each group''s figure, where the groups are forecast together. model is combined or li_lee.';

CREATE TYPE indicator_series AS (periods float8[], "values" float8[], se float8[], status text);
COMMENT ON TYPE indicator_series IS 'An indicator by period, with its standard errors or NULLs.';

CREATE TYPE joinpoint_model AS (series indicator_series, scale text, joinpoints float8[], min_joinpoints float8,
  max_joinpoints float8, sse float8, status text);
COMMENT ON TYPE joinpoint_model IS 'Lines that join at the periods in joinpoints. sse is the weighted sum of squares on the model''s scale.';

CREATE FUNCTION mortineq_series_number_add(internal, float8, float8) RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_series_number_add';
COMMENT ON FUNCTION mortineq_series_number_add(internal, float8, float8) IS 'Internal: a step of an aggregate.';
CREATE FUNCTION mortineq_series_agg_final(internal) RETURNS indicator_series IMMUTABLE COST 200 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_series_final';
COMMENT ON FUNCTION mortineq_series_agg_final(internal) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE series_agg(period float8, value float8) (SFUNC = mortineq_series_number_add, STYPE = internal, SSPACE = 4096,
  FINALFUNC = mortineq_series_agg_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE series_agg(period float8, value float8) IS 'Gathers one value for each period.';

CREATE FUNCTION mortineq_series_number_add(internal, float8, float8, float8) RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_series_number_add';
COMMENT ON FUNCTION mortineq_series_number_add(internal, float8, float8, float8) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE series_agg(period float8, value float8, se float8) (SFUNC = mortineq_series_number_add, STYPE = internal, SSPACE = 4096,
  FINALFUNC = mortineq_series_agg_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE series_agg(period float8, value float8, se float8) IS 'Gathers one value for each period, with its standard error.';

CREATE FUNCTION mortineq_series_estimate_add(internal, float8, interval_estimate) RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_series_estimate_add';
COMMENT ON FUNCTION mortineq_series_estimate_add(internal, float8, interval_estimate) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE series_agg(period float8, value interval_estimate) (SFUNC = mortineq_series_estimate_add, STYPE = internal, SSPACE = 4096,
  FINALFUNC = mortineq_series_agg_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE series_agg(period float8, value interval_estimate) IS 'Gathers one estimate for each period.';

CREATE FUNCTION joinpoint_fit(series indicator_series, joinpoints integer DEFAULT NULL,
    max_joinpoints integer DEFAULT NULL, selection text DEFAULT 'wbic', scale text DEFAULT 'log',
    level float8 DEFAULT 0.95, seed integer DEFAULT 1, simulations integer DEFAULT 4499)
  RETURNS joinpoint_model COST 5000 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_joinpoint_fit';
COMMENT ON FUNCTION joinpoint_fit(series indicator_series, joinpoints integer, max_joinpoints integer, selection text, scale text, level float8, seed integer, simulations integer) IS 'Fits joined lines, with so many joinpoints or with the number that selection finds: wbic, bic or permutation.';

CREATE FUNCTION segments(model joinpoint_model, level float8 DEFAULT 0.95, limits text DEFAULT 'resampled',
    seed integer DEFAULT 1, simulations integer DEFAULT 500)
  RETURNS TABLE (from_period float8, to_period float8, annual_change float8, lower float8, upper float8,
    p_value float8, status text) COST 5000 ROWS 3 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_segments';
COMMENT ON FUNCTION segments(model joinpoint_model, level float8, limits text, seed integer, simulations integer) IS 'The annual change in each segment: in per cent, or in the series'' units on the linear scale.';

CREATE FUNCTION average_change(model joinpoint_model, from_period float8 DEFAULT NULL, to_period float8 DEFAULT NULL,
    level float8 DEFAULT 0.95, limits text DEFAULT 'resampled', seed integer DEFAULT 1, simulations integer DEFAULT 500)
  RETURNS interval_estimate COST 5000 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_average_change';
COMMENT ON FUNCTION average_change(model joinpoint_model, from_period float8, to_period float8, level float8, limits text, seed integer, simulations integer) IS 'The average annual change between two periods, which are by default the first and the last.';

CREATE FUNCTION fitted(model joinpoint_model)
  RETURNS TABLE (period float8, observed float8, value float8, is_joinpoint boolean, status text)
  COST 500 ROWS 30 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_joinpoint_fitted';
COMMENT ON FUNCTION fitted(model joinpoint_model) IS 'The series beside the lines.';

CREATE FUNCTION parallel_test(a indicator_series, b indicator_series, scale text DEFAULT 'log')
  RETURNS TABLE (f float8, df float8, residual_df float8, p_value float8, status text)
  COST 5000 ROWS 1 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_parallel_test';
COMMENT ON FUNCTION parallel_test(a indicator_series, b indicator_series, scale text) IS 'Tests whether two groups'' trends are parallel: on the log scale, whether their ratio is constant.';

CREATE TYPE mortality_series AS (strata text[], starts date[], days float8[], deaths float8[], population float8[],
  status text);
COMMENT ON TYPE mortality_series IS 'Deaths in weeks or months. deaths and population are stratum by period, and NULL where there was no row.';

CREATE FUNCTION mortineq_death_series_add(internal, "any", date, float8, float8, float8) RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_death_series_add';
COMMENT ON FUNCTION mortineq_death_series_add(internal, "any", date, float8, float8, float8) IS 'Internal: a step of an aggregate.';
CREATE FUNCTION mortineq_death_series_agg_final(internal) RETURNS mortality_series IMMUTABLE COST 5000 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_death_series_final';
COMMENT ON FUNCTION mortineq_death_series_agg_final(internal) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE death_series_agg(stratum "any", start date, days float8, deaths float8, population float8) (SFUNC = mortineq_death_series_add, STYPE = internal, SSPACE = 262144,
  FINALFUNC = mortineq_death_series_agg_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE death_series_agg(stratum "any", start date, days float8, deaths float8, population float8) IS 'Gathers deaths by stratum and by week or month, each given by its first day and its length. Rows for one cell add up.';

CREATE FUNCTION excess_deaths(series mortality_series, from_date date, to_date date DEFAULT NULL,
    method text DEFAULT 'harmonic', baseline_from date DEFAULT NULL, exclude daterange[] DEFAULT NULL,
    strata jsonb DEFAULT NULL, baseline_to date DEFAULT NULL, level float8 DEFAULT 0.95)
  RETURNS TABLE (grp text, observed float8, expected float8, expected_se float8, excess float8, lower float8,
    upper float8, p_score float8, status text) COST 5000 ROWS 20 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_excess_deaths';
COMMENT ON FUNCTION excess_deaths(series mortality_series, from_date date, to_date date, method text, baseline_from date, exclude daterange[], strata jsonb, baseline_to date, level float8) IS 'Deaths beyond those expected, in the periods that start from from_date and before to_date. method is harmonic, ons, euromomo or average. All strata together have a NULL grp.';

CREATE FUNCTION expected_deaths(series mortality_series, from_date date, to_date date DEFAULT NULL,
    method text DEFAULT 'harmonic', baseline_from date DEFAULT NULL, exclude daterange[] DEFAULT NULL,
    strata jsonb DEFAULT NULL, baseline_to date DEFAULT NULL, level float8 DEFAULT 0.95)
  RETURNS TABLE (grp text, start date, observed float8, excess float8, z float8, expected float8, lower float8,
    upper float8, status text) COST 5000 ROWS 500 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_expected_deaths';
COMMENT ON FUNCTION expected_deaths(series mortality_series, from_date date, to_date date, method text, baseline_from date, exclude daterange[], strata jsonb, baseline_to date, level float8) IS 'The same for each week or month. lower and upper are the limits of its deaths in ordinary times.';

CREATE TYPE cross_tabulation AS (categories text[], counts float8[]);
COMMENT ON TYPE cross_tabulation IS 'Counts by up to five categories. categories has those of the first count, then those of the second, and so on.';

CREATE FUNCTION mortineq_tabulate_add(internal, text[], float8) RETURNS internal IMMUTABLE COST 2 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_tabulate_add';
COMMENT ON FUNCTION mortineq_tabulate_add(internal, text[], float8) IS 'Internal: a step of an aggregate.';
CREATE FUNCTION mortineq_tabulate_agg_final(internal) RETURNS cross_tabulation IMMUTABLE COST 5000 LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_tabulate_final';
COMMENT ON FUNCTION mortineq_tabulate_agg_final(internal) IS 'Internal: a step of an aggregate.';
CREATE AGGREGATE tabulate_agg(categories text[], count float8) (SFUNC = mortineq_tabulate_add, STYPE = internal, SSPACE = 262144,
  FINALFUNC = mortineq_tabulate_agg_final, COMBINEFUNC = mortineq_combine,
  SERIALFUNC = mortineq_serialize, DESERIALFUNC = mortineq_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE tabulate_agg(categories text[], count float8) IS 'Gathers a table''s inner cells. Rows with the same categories add up.';

CREATE FUNCTION suppress(tabulation cross_tabulation, min_count float8 DEFAULT 5, hide_zeros boolean DEFAULT false,
    hidden_before text[] DEFAULT NULL, shown_before text[] DEFAULT NULL)
  RETURNS TABLE (categories text[], count float8, reason text) COST 5000 ROWS 1000 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_suppress';
COMMENT ON FUNCTION suppress(tabulation cross_tabulation, min_count float8, hide_zeros boolean, hidden_before text[], shown_before text[]) IS 'The table with all its totals, which have a NULL category. Counts below min_count are NULL, and so are those from which one could be worked out. Do not publish reason.';

CREATE FUNCTION reliability(estimate interval_estimate, deaths float8, rule text DEFAULT 'ons')
  RETURNS text COST 10 IMMUTABLE LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME', 'sql_reliability';
COMMENT ON FUNCTION reliability(estimate interval_estimate, deaths float8, rule text) IS 'ok, unreliable or suppress, for a rate with its 95% limits. rule is ons, ons_crude or nchs.';
