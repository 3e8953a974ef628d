-- A Gompertz regression, with observed and expected deaths by year of age.
CREATE TYPE gompertz_model AS (level_terms text, slope_terms text, numeric_columns text[], category_columns text[],
  categories text[], parameters float8[], notes text[], covariance float8[], null_space float8[], rank float8,
  log_likelihood float8, aic float8, observations float8, ages float8[], deaths float8[], exposure float8[],
  expected float8[], converged boolean, status text);

-- Fits the hazard exp(level + slope * age) to spells. died is a boolean, or 0 and 1.
CREATE AGGREGATE gompertz_fit(SPELL_ARGUMENTS) RETURNS gompertz_model
  STATE 16384 GATHER 'gompertz_add' FINISH 'gompertz_final' COST 5000;

-- With terms on the level.
CREATE AGGREGATE gompertz_fit(SPELL_ARGUMENTS, "row" "any", level_terms text)
  RETURNS gompertz_model STATE 262144 GATHER 'gompertz_add' FINISH 'gompertz_final' COST 5000;

-- With terms on the level and on the slope.
CREATE AGGREGATE gompertz_fit(SPELL_ARGUMENTS, "row" "any", level_terms text,
    slope_terms text) RETURNS gompertz_model STATE 262144 GATHER 'gompertz_add' FINISH 'gompertz_final' COST 5000;

-- With survey weights, and sandwich errors.
CREATE AGGREGATE gompertz_fit(SPELL_ARGUMENTS, "row" "any", level_terms text,
    slope_terms text, weight float8)
  RETURNS gompertz_model STATE 1048576 GATHER 'gompertz_add' FINISH 'gompertz_final' COST 5000;

-- The part of a spell within two ages, or no row. A faulty spell passes unchanged, for the fit to refuse.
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

-- The level's coefficients, then the slope's, whose terms begin with slope.
CREATE FUNCTION coefficients(model gompertz_model, level float8 DEFAULT 0.95)
  RETURNS SETOF model_coefficient COST 1000 ROWS 10 IN_C 'gompertz_coefficients';

-- Tests a model against one that contains it, fitted to the same unweighted spells.
CREATE FUNCTION likelihood_ratio_test(a gompertz_model, b gompertz_model)
  RETURNS TABLE (chi2 float8, df float8, p_value float8, status text) COST 1500 ROWS 1 IN_C 'gompertz_likelihood_ratio';

-- Observed and fitted rates by year of age.
CREATE FUNCTION fitted(model gompertz_model, per float8 DEFAULT 100000)
  RETURNS TABLE (age float8, deaths float8, exposure float8, expected float8, observed_rate float8, rate float8,
    status text) COST 3000 ROWS 60 IN_C 'gompertz_fitted';

-- A profile's hazard at an age.
CREATE FUNCTION predict(model gompertz_model, profile jsonb, age float8, per float8 DEFAULT 100000,
    level float8 DEFAULT 0.95) RETURNS interval_estimate COST 1000 IN_C 'gompertz_predict';

-- The years that those alive at from_age lose before to_age.
CREATE FUNCTION years_lost(model gompertz_model, profile jsonb DEFAULT '{}', from_age float8 DEFAULT 40,
    to_age float8 DEFAULT 70, level float8 DEFAULT 0.95) RETURNS interval_estimate COST 1000 IN_C 'years_lost';

-- The same from a published level and slope.
CREATE FUNCTION years_lost(level float8, slope float8, from_age float8 DEFAULT 40, to_age float8 DEFAULT 70)
  RETURNS interval_estimate COST 300 IN_C 'years_lost';

-- The probability that one alive at from_age dies before to_age.
CREATE FUNCTION death_probability(model gompertz_model, profile jsonb DEFAULT '{}', from_age float8 DEFAULT 40,
    to_age float8 DEFAULT 70, level float8 DEFAULT 0.95) RETURNS interval_estimate COST 1000 IN_C 'death_probability';

-- The same from a published level and slope.
CREATE FUNCTION death_probability(level float8, slope float8, from_age float8 DEFAULT 40, to_age float8 DEFAULT 70)
  RETURNS interval_estimate COST 300 IN_C 'death_probability';

-- The years that those alive at from_age live before to_age.
CREATE FUNCTION partial_life_expectancy(model gompertz_model, profile jsonb DEFAULT '{}', from_age float8 DEFAULT 40,
    to_age float8 DEFAULT 70, level float8 DEFAULT 0.95)
  RETURNS interval_estimate COST 1000 IN_C 'partial_life_expectancy';

-- The same from a published level and slope.
CREATE FUNCTION partial_life_expectancy(level float8, slope float8, from_age float8 DEFAULT 40,
    to_age float8 DEFAULT 70) RETURNS interval_estimate COST 300 IN_C 'partial_life_expectancy';

-- The share of those alive at from_age who reach each age.
CREATE FUNCTION survival_curve(model gompertz_model, profile jsonb DEFAULT '{}', from_age float8 DEFAULT 40,
    to_age float8 DEFAULT 70, step float8 DEFAULT 1, level float8 DEFAULT 0.95)
  RETURNS TABLE (age float8, value float8, lower float8, upper float8, status text)
  COST 5000 ROWS 31 IN_C 'survival_curve';

-- The same from a published level and slope.
CREATE FUNCTION survival_curve(level float8, slope float8, from_age float8 DEFAULT 40, to_age float8 DEFAULT 70,
    step float8 DEFAULT 1) RETURNS TABLE (age float8, value float8, lower float8, upper float8, status text)
  COST 1500 ROWS 31 IN_C 'survival_curve';

-- Profile a against profile b. measure is years_lost, death_probability, partial_life_expectancy, survival or
-- hazard (at from_age); kind is difference or ratio.
CREATE FUNCTION contrast(model gompertz_model, a jsonb, b jsonb, measure text DEFAULT 'years_lost',
    kind text DEFAULT 'difference', from_age float8 DEFAULT 40, to_age float8 DEFAULT 70, level float8 DEFAULT 0.95)
  RETURNS interval_estimate COST 3000 IN_C 'gompertz_contrast';

-- One row for each combination of the factors. fixed gives the numeric covariates, and may fix factors.
CREATE FUNCTION profile_table(model gompertz_model, fixed jsonb DEFAULT '{}', from_age float8 DEFAULT 40,
    to_age float8 DEFAULT 70, level float8 DEFAULT 0.95)
  RETURNS TABLE (profile jsonb, intercept float8, slope float8, years_lost float8, years_lost_lower float8,
    years_lost_upper float8, death_probability float8, death_probability_lower float8,
    death_probability_upper float8, status text) COST 5000 ROWS 12 IN_C 'profile_table';
