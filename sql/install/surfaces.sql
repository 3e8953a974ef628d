-- Deaths and exposure by period and age, one element a cell. holders is set by best_practice_agg.
CREATE TYPE mortality_surface AS (periods float8[], ages float8[], age_ends float8[], deaths float8[],
  exposure float8[], holders text[]);

-- A surface for each group or cause of death, one element a cell.
CREATE TYPE group_surfaces AS (groups text[], periods float8[], ages float8[], age_ends float8[], deaths float8[],
  exposure float8[]);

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
CREATE AGGREGATE group_surfaces_agg(grp "any", surface mortality_surface OR_UNTYPED) RETURNS group_surfaces
  STATE 1048576 GATHER 'stored_group_add' FINISH 'surface_final' COST 5000;

-- A surface as rows, pooled into wider ages and periods. Periods before first_period are left out.
CREATE FUNCTION cells(surface mortality_surface OR_UNTYPED, age_width float8 DEFAULT NULL,
  period_width float8 DEFAULT NULL,
    open_age float8 DEFAULT NULL, first_period float8 DEFAULT NULL)
  RETURNS TABLE (period float8, age float8, deaths float8, exposure float8) COST 5000 ROWS 100 IN_C 'cells';

-- The part of a surface within a range of ages and periods. to_age and to_period are exclusive; open_age
-- pools the ages from there on.
CREATE FUNCTION cut_surface(surface mortality_surface OR_UNTYPED, from_age float8 DEFAULT NULL,
  to_age float8 DEFAULT NULL,
    from_period float8 DEFAULT NULL, to_period float8 DEFAULT NULL, open_age float8 DEFAULT NULL)
  RETURNS mortality_surface COST 5000 IN_C 'cut_surface';

-- A surface without some of its periods, such as those of a pandemic.
CREATE FUNCTION without_periods(surface mortality_surface, periods float8[])
  RETURNS mortality_surface COST 5000 IN_C 'without_periods';

-- One period's schedule, or that of all periods together.
CREATE FUNCTION period_schedule(surface mortality_surface OR_UNTYPED, period float8 DEFAULT NULL,
  open_age float8 DEFAULT NULL)
  RETURNS mortality_schedule COST 5000 IN_C 'period_schedule';

-- The schedule along a diagonal: the cells whose period less age equals cohort.
CREATE FUNCTION cohort_schedule(surface mortality_surface, cohort float8, open_age float8 DEFAULT NULL)
  RETURNS mortality_schedule COST 5000 IN_C 'cohort_schedule';

-- The surface of the lowest rates among populations, from cells with 10 deaths or more.
CREATE AGGREGATE best_practice_agg(grp "any", surface mortality_surface)
RETURNS mortality_surface STATE 1048576 GATHER 'best_practice_add' FINISH 'best_practice_final' COST 5000;

-- The same, from cells with min_deaths or more.
CREATE AGGREGATE best_practice_agg(grp "any", surface mortality_surface, min_deaths float8)
RETURNS mortality_surface STATE 1048576 GATHER 'best_practice_add' FINISH 'best_practice_final' COST 5000;

-- A best-practice surface as rows, with the population that holds each record.
CREATE FUNCTION best_practice(surface mortality_surface, per float8 DEFAULT 100000)
RETURNS TABLE (period float8, age float8, holder text, qx float8, rate float8, deaths float8, exposure float8,
    status text)
COST 5000 ROWS 100 IN_C 'best_practice';

-- The cause with the most deaths in each cell, and its share. Of tied causes, the one that sorts first leads.
CREATE FUNCTION leading_causes(causes group_surfaces OR_UNTYPED)
RETURNS TABLE (period float8, age float8, cause text, deaths float8, share float8, status text)
COST 5000 ROWS 100 IN_C 'leading_causes';

-- The rate of a over that of b in each cell.
CREATE FUNCTION surface_ratio(a mortality_surface, b mortality_surface, level float8 DEFAULT 0.95)
RETURNS TABLE (period float8, age float8, value float8, lower float8, upper float8, status text)
COST 5000 ROWS 100 IN_C 'surface_ratio';

-- Each group's or cause's surface as rows.
CREATE FUNCTION cells(surfaces group_surfaces, age_width float8 DEFAULT NULL, period_width float8 DEFAULT NULL,
    open_age float8 DEFAULT NULL, first_period float8 DEFAULT NULL)
  RETURNS TABLE (grp text, period float8, age float8, deaths float8, exposure float8)
  COST 5000 ROWS 100 IN_C 'group_cells';

-- Each group's or cause's schedule in one period, or in all periods together.
CREATE FUNCTION period_schedule(surfaces group_surfaces, period float8 DEFAULT NULL, open_age float8 DEFAULT NULL)
  RETURNS group_schedules COST 5000 IN_C 'group_period_schedule';

-- A surface of weighted deaths and exposure. variances has the deaths' squared weights, and squared_exposure the
-- exposure with its weights squared.
CREATE TYPE weighted_surface AS (periods float8[], ages float8[], age_ends float8[], deaths float8[],
  exposure float8[], variances float8[], squared_exposure float8[], extra jsonb, status text);

-- A weighted surface for each group or cause. covariances has that of a cell's deaths with those of the other groups,
-- where deaths were shared out.
CREATE TYPE weighted_group_surfaces AS (groups text[], periods float8[], ages float8[], age_ends float8[],
  deaths float8[], exposure float8[], variances float8[], covariances float8[], squared_exposure float8[],
  extra jsonb, status text);

-- Gathers weighted sums by period and age. variance is the sum of the deaths' squared weights.
CREATE AGGREGATE surface_agg(period float8, age AGE_TYPE, deaths float8, exposure float8, variance float8)
  RETURNS weighted_surface STATE 131072 GATHER 'weighted_surface_add' FINISH 'surface_final' COST 5000;

-- Adds up stored weighted surfaces.
CREATE AGGREGATE surface_agg(surface weighted_surface) RETURNS weighted_surface
  STATE 131072 GATHER 'stored_surface_add' FINISH 'surface_final' COST 5000;

-- Gathers weighted sums for each group or cause.
CREATE AGGREGATE group_surfaces_agg(grp "any", period float8, age AGE_TYPE, deaths float8, exposure float8,
    variance float8)
  RETURNS weighted_group_surfaces STATE 1048576 GATHER 'weighted_group_surface_add' FINISH 'surface_final' COST 5000;

-- Gathers stored weighted surfaces by group or cause.
CREATE AGGREGATE group_surfaces_agg(grp "any", surface weighted_surface) RETURNS weighted_group_surfaces
  STATE 1048576 GATHER 'stored_group_add' FINISH 'surface_final' COST 5000;

-- A weighted surface as rows, with the variance of each cell's deaths.
CREATE FUNCTION cells(surface weighted_surface, age_width float8 DEFAULT NULL, period_width float8 DEFAULT NULL,
    open_age float8 DEFAULT NULL, first_period float8 DEFAULT NULL)
  RETURNS TABLE (period float8, age float8, deaths float8, exposure float8, variance float8)
  COST 5000 ROWS 100 IN_C 'cells';

-- The same for each group or cause.
CREATE FUNCTION cells(surfaces weighted_group_surfaces, age_width float8 DEFAULT NULL, period_width float8 DEFAULT NULL,
    open_age float8 DEFAULT NULL, first_period float8 DEFAULT NULL)
  RETURNS TABLE (grp text, period float8, age float8, deaths float8, exposure float8, variance float8)
  COST 5000 ROWS 100 IN_C 'group_cells';

-- The part of a weighted surface within a range of ages and periods.
CREATE FUNCTION cut_surface(surface weighted_surface, from_age float8 DEFAULT NULL, to_age float8 DEFAULT NULL,
    from_period float8 DEFAULT NULL, to_period float8 DEFAULT NULL, open_age float8 DEFAULT NULL)
  RETURNS weighted_surface COST 5000 IN_C 'cut_surface';

-- One period's weighted schedule, or that of all periods together.
CREATE FUNCTION period_schedule(surface weighted_surface, period float8 DEFAULT NULL, open_age float8 DEFAULT NULL)
  RETURNS mortality_schedule COST 5000 IN_C 'period_schedule';

-- The same for each group or cause.
CREATE FUNCTION period_schedule(surfaces weighted_group_surfaces, period float8 DEFAULT NULL,
    open_age float8 DEFAULT NULL)
  RETURNS group_schedules COST 5000 IN_C 'group_period_schedule';

-- The cause with the most weighted deaths in each cell, and its share.
CREATE FUNCTION leading_causes(causes weighted_group_surfaces)
  RETURNS TABLE (period float8, age float8, cause text, deaths float8, share float8, status text)
  COST 5000 ROWS 100 IN_C 'leading_causes';
