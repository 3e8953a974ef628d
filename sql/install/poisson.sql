-- A Poisson regression. Read its parameters through coefficients, which names them and applies their notes.
CREATE TYPE poisson_model AS (terms text, numeric_columns text[], category_columns text[], categories text[],
  parameters float8[], notes text[], covariance float8[], null_space float8[], rank float8, log_likelihood float8,
  aic float8, deviance float8, null_deviance float8, pearson_chi2 float8, pseudo_r2 float8, dispersion float8,
  observations float8, residual_df float8, deaths float8, converged boolean, status text);

-- Fits log(deaths / exposure) on terms that name columns of the row.
CREATE AGGREGATE poisson_fit(deaths float8, exposure float8, "row" "any", terms text) RETURNS poisson_model
  STATE 262144 GATHER 'poisson_add' FINISH 'poisson_final' COST 5000;

-- Log rate ratios. With quasi, errors allow for overdispersion.
CREATE FUNCTION coefficients(model poisson_model, level float8 DEFAULT 0.95, quasi boolean DEFAULT false)
  RETURNS SETOF model_coefficient COST 5000 ROWS 30 IN_C 'poisson_coefficients';

-- The coefficients as rate ratios. The intercept becomes the reference's rate per person-year.
CREATE FUNCTION rate_ratios(model poisson_model, level float8 DEFAULT 0.95, quasi boolean DEFAULT false)
  RETURNS SETOF model_coefficient COST 5000 ROWS 30 IN_C 'rate_ratios';

-- The rate of a profile.
CREATE FUNCTION predict(model poisson_model, profile jsonb, per float8 DEFAULT 100000, level float8 DEFAULT 0.95,
    quasi boolean DEFAULT false) RETURNS interval_estimate COST 3000 IN_C 'poisson_predict';

-- The rate of profile a over that of profile b.
CREATE FUNCTION contrast(model poisson_model, a jsonb, b jsonb, level float8 DEFAULT 0.95, quasi boolean DEFAULT false)
  RETURNS interval_estimate COST 3000 IN_C 'poisson_contrast';

-- Tests a model against one that contains it, fitted to the same rows. Their order does not matter.
CREATE FUNCTION likelihood_ratio_test(a poisson_model, b poisson_model)
  RETURNS TABLE (chi2 float8, df float8, p_value float8, status text) COST 5000 ROWS 1 IN_C 'poisson_likelihood_ratio';
