-- A mortality law or relational model. parameters is group by parameter; covariance and loadings have a row
-- for each of those.
CREATE TYPE law_model AS (law text, parameters float8[], groups text[], notes text[], covariance float8[],
  loadings float8[], standard_ages float8[], standard_hazards float8[], observed group_schedules, rank float8,
  log_likelihood float8, aic float8, deviance float8, converged boolean, status text);

-- The laws, with their parameters, bounds and usable ages.
CREATE FUNCTION mortality_laws()
  RETURNS TABLE (law text, formula text, parameters text[], lower_bounds float8[], upper_bounds float8[],
    from_age float8, to_age float8, source text) COST 2000 ROWS 19 IN_C 'mortality_laws';

-- Fits a law by Poisson likelihood. It needs no starting values.
CREATE FUNCTION law_fit(schedule mortality_schedule, law text, from_age float8 DEFAULT NULL,
    to_age float8 DEFAULT NULL, open_age float8 DEFAULT NULL) RETURNS law_model COST 5000 IN_C 'law_fit';

-- A law with given parameters, in the order that mortality_laws lists them.
CREATE FUNCTION mortality_law(law text, parameters float8[]) RETURNS law_model COST 300 IN_C 'mortality_law';

-- Fits every law to the same bands, and lists them from the lowest AIC.
CREATE FUNCTION compare_laws(schedule mortality_schedule, from_age float8 DEFAULT NULL, to_age float8 DEFAULT NULL,
    open_age float8 DEFAULT NULL)
  RETURNS TABLE (law text, parameters float8, deviance float8, log_likelihood float8, aic float8, delta_aic float8,
    converged boolean, status text) COST 5000 ROWS 19 IN_C 'compare_laws';

-- Relates a schedule to a standard one: Brass's logit model with 1 or 2 parameters, or Hannerz's with 4.
-- vary takes the place of parameters, and fits only some of Hannerz's: level, infant, adult, old.
CREATE FUNCTION brass_fit(schedule mortality_schedule, standard mortality_schedule, parameters integer DEFAULT 2,
    from_age float8 DEFAULT NULL, to_age float8 DEFAULT NULL, open_age float8 DEFAULT NULL
    SINCE_0_3_0 vary text DEFAULT NULL)
  RETURNS law_model COST 5000 IN_C 'brass_fit';

-- Fits one law to many groups. vary lists what differs between them: level, infant, adult, old.
CREATE FUNCTION joint_law_fit(schedules group_schedules, law text, vary text DEFAULT 'level',
    from_age float8 DEFAULT NULL, to_age float8 DEFAULT NULL, open_age float8 DEFAULT NULL)
  RETURNS law_model COST 5000 IN_C 'joint_law_fit';

-- The same, with vary as an array.
CREATE FUNCTION joint_law_fit(schedules group_schedules, law text, vary text[], from_age float8 DEFAULT NULL,
    to_age float8 DEFAULT NULL, open_age float8 DEFAULT NULL)
  RETURNS law_model COST 5000 IN_C 'joint_law_fit';

-- A law's parameters. Those that differ between groups have the group as their category.
CREATE FUNCTION coefficients(model law_model, level float8 DEFAULT 0.95)
  RETURNS SETOF model_coefficient COST 1000 ROWS 8 IN_C 'law_coefficients';

-- Hazard, probability of dying and survival at any ages, by default the observed ones. Rates are per person-year.
CREATE FUNCTION graduate(model law_model, ages float8[] DEFAULT NULL)
  RETURNS TABLE (grp text, age float8, width float8, hazard float8, hazard_se float8, qx float8, qx_se float8,
    survival float8, survival_se float8, mx float8, observed_mx float8, deaths float8, exposure float8,
    residual float8, status text) COST 5000 ROWS 100 IN_C 'graduate';

-- The law's rates by single years, with the fit's uncertainty, for any function that takes a schedule.
CREATE FUNCTION fitted_schedule(model law_model) RETURNS mortality_schedule COST 5000 IN_C 'fitted_schedule';

-- The same for one group of a joint fit.
CREATE FUNCTION fitted_schedule(model law_model, grp text) RETURNS mortality_schedule COST 5000 IN_C 'fitted_schedule';

-- The same for all groups of a joint fit, whose errors stay correlated.
CREATE FUNCTION fitted_schedules(model law_model) RETURNS group_schedules COST 5000 IN_C 'fitted_schedules';

-- A law serves wherever a schedule is wanted.
CREATE CAST (law_model AS mortality_schedule) WITH FUNCTION fitted_schedule(law_model) AS IMPLICIT;
