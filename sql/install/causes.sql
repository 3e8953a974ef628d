-- An ICD-10 code in its usual form, such as I21.9, from any way that registers write it. An empty code is NULL.
CREATE FUNCTION icd10(code text) RETURNS text COST 5 IN_C 'icd10';

-- A code's cause in a list: chapter, eurostat_top, eurostat, nchs113 or avoidable.
CREATE FUNCTION cause_of(code text, list text DEFAULT 'chapter') RETURNS text COST 2 IN_C 'cause_of';

-- The lists of causes, as ranges of codes that do not overlap.
CREATE FUNCTION cause_lists()
  RETURNS TABLE (list text, cause text, first_code text, last_code text, source text, edition text)
  COST 5000 ROWS 100 IN_C 'cause_lists';

-- How much of a death counts as avoidable, preventable or treatable in the list of the OECD and Eurostat: 0, 0.5 or 1.
CREATE FUNCTION avoidable_share(code text, age float8, sex text, kind text DEFAULT 'avoidable',
    short_codes text DEFAULT 'error') RETURNS float8 COST 10 IN_C 'avoidable_share';

-- Potential years of life lost (PYLL): the years that deaths fall short of to_age, as a rate that is standardised
-- within the ages below it.
CREATE FUNCTION potential_years_lost(schedule mortality_schedule, to_age float8 DEFAULT 75,
    LATER_STANDARD, per float8 DEFAULT 100000, level float8 DEFAULT 0.95)
  RETURNS interval_estimate COST 500 IN_C 'potential_years_lost';

-- Years of life lost (YLL): the years that the dead would have lived by a reference life table: in all, or as a rate if
-- a standard is given.
CREATE FUNCTION years_of_life_lost(schedule mortality_schedule, reference mortality_schedule,
    standard STANDARD_TYPE DEFAULT NULL, per float8 DEFAULT 100000, level float8 DEFAULT 0.95, LIFE_TABLE_OPTIONS)
  RETURNS interval_estimate COST 1000 IN_C 'years_of_life_lost';

-- Each cause's lifetime risk, and life expectancy without it. lower and upper are the confidence interval of the gain.
-- Give all causes, or some of them and all deaths as the cause 'all'.
CREATE FUNCTION cause_elimination(causes group_schedules, at_age float8 DEFAULT NULL, to_age float8 DEFAULT NULL,
    open_age float8 DEFAULT NULL, LIFE_TABLE_OPTIONS,
    level float8 DEFAULT 0.95)
  RETURNS TABLE (cause text, lifetime_risk float8, life_expectancy_without float8, gain float8, lower float8,
    upper float8, risk_estimate interval_estimate, gain_estimate interval_estimate, status text)
  COST 5000 ROWS 20 IN_C 'cause_elimination';

-- One cause's part in the difference and the slope index of all causes' rates.
CREATE FUNCTION cause_contribution(cause group_indicator, all_causes group_indicator, reference text DEFAULT NULL,
    level float8 DEFAULT 0.95)
  RETURNS TABLE (measure text, share float8, value float8, lower float8, upper float8, status text)
  COST 500 ROWS 2 IN_C 'cause_contribution';
