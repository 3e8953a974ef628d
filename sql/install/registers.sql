-- Splits spells, from entry up to but not including exit, into deaths and person-years by age and calendar year.
CREATE AGGREGATE lexis_agg(birth date, entry date, exit date, died boolean) RETURNS mortality_surface
  STATE 262144 GATHER 'lexis_dates_add' FINISH 'lexis_final' COST 5000;

-- Splits spells given as a fractional year of birth and exact ages.
CREATE AGGREGATE lexis_agg(birth_year float8, entry_age float8, exit_age float8, died boolean)
  RETURNS mortality_surface STATE 262144 GATHER 'lexis_ages_add' FINISH 'lexis_final' COST 5000;

-- Either of these with timestamps, which count by their date (in UTC if they have a zone), or with died as 0 and 1.
CREATE AGGREGATE lexis_agg(birth "any", entry "any", exit "any", died "any") RETURNS mortality_surface
  STATE 262144 GATHER 'lexis_any_add' FINISH 'lexis_final' COST 5000;
