-- Splits spells, from entry up to but not including exit, into deaths and person-years by age and calendar year.
CREATE AGGREGATE lexis_agg(birth date, entry date, exit date, died boolean) RETURNS mortality_surface
  STATE 262144 GATHER 'lexis_dates_add' FINISH 'lexis_final' COST 5000;

-- Splits spells given as a fractional year of birth and exact ages.
CREATE AGGREGATE lexis_agg(birth_year float8, entry_age float8, exit_age float8, died boolean)
  RETURNS mortality_surface STATE 262144 GATHER 'lexis_ages_add' FINISH 'lexis_final' COST 5000;

-- Either of these with timestamps, which count by their date (in UTC if they have a zone), or with died as 0 and 1.
CREATE AGGREGATE lexis_agg(birth "any", entry "any", exit "any", died "any") RETURNS mortality_surface
  STATE 262144 GATHER 'lexis_any_add' FINISH 'lexis_final' COST 5000;

-- A surface as rows, pooled into wider ages and periods. Periods before first_period are left out.
CREATE FUNCTION cells(surface mortality_surface, age_width float8 DEFAULT NULL, period_width float8 DEFAULT NULL,
    open_age float8 DEFAULT NULL, first_period float8 DEFAULT NULL)
  RETURNS TABLE (period float8, age float8, deaths float8, exposure float8) COST 5000 ROWS 500 IN_C 'cells';

-- The part of a surface within a range of ages and periods. to_age and to_period are exclusive; open_age
-- pools the ages from there on.
CREATE FUNCTION cut_surface(surface mortality_surface, from_age float8 DEFAULT NULL, to_age float8 DEFAULT NULL,
    from_period float8 DEFAULT NULL, to_period float8 DEFAULT NULL, open_age float8 DEFAULT NULL)
  RETURNS mortality_surface COST 5000 IN_C 'cut_surface';

-- One period's schedule, or that of all periods together.
CREATE FUNCTION period_schedule(surface mortality_surface, period float8 DEFAULT NULL, open_age float8 DEFAULT NULL)
  RETURNS mortality_schedule COST 5000 IN_C 'period_schedule';

-- The schedule along a diagonal: the cells whose period less age equals cohort.
CREATE FUNCTION cohort_schedule(surface mortality_surface, cohort float8, open_age float8 DEFAULT NULL)
  RETURNS mortality_schedule COST 5000 IN_C 'cohort_schedule';
