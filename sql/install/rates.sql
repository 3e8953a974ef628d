-- A standard population. end_age ends its last band, and is Infinity if that is open.
CREATE TYPE age_standard AS (name text, ages float8[], weights float8[], end_age float8);

-- A standard by name, cut to a range of ages. to_age is exclusive; open_age pools the ages from there on.
CREATE FUNCTION standard_population(name STANDARD_TYPE, from_age float8 DEFAULT NULL, to_age float8 DEFAULT NULL,
    open_age float8 DEFAULT NULL) RETURNS age_standard COST 300 IN_C 'standard_population';

-- Makes a standard of one's own weights.
CREATE AGGREGATE standard_agg(age AGE_TYPE, weight float8) RETURNS age_standard
  STATE 4096 GATHER 'standard_weight_add' FINISH 'standard_final' COST 200;

-- The bands, weights and sources of the built-in standards.
CREATE FUNCTION standard_populations()
  RETURNS TABLE (name text, age float8, width float8, weight float8, share float8, source text)
  COST 4000 ROWS 100 IN_C 'standard_populations';

-- The bands and weights of one standard.
CREATE FUNCTION standard_weights(standard STANDARD_TYPE)
  RETURNS TABLE (name text, age float8, width float8, weight float8, share float8)
  COST 1000 ROWS 20 IN_C 'standard_weights';

-- The age-standardised (age-adjusted) death rate per 100,000, with Fay and Feuer's 95% gamma confidence interval.
CREATE AGGREGATE sdr(age AGE_TYPE, deaths float8, exposure float8, standard STANDARD_TYPE) RETURNS interval_estimate
  STATE 4096 GATHER 'sdr_add' FINISH 'sdr_final' COST 1000;

-- The age-standardised (age-adjusted) death rate, by the direct method. method is gamma, tiwari, dobson or normal.
-- Below min_deaths it is suppressed.
CREATE FUNCTION standardize(schedule mortality_schedule, standard STANDARD_TYPE, per float8 DEFAULT 100000,
    level float8 DEFAULT 0.95, method text DEFAULT 'gamma', min_deaths float8 DEFAULT 0)
  RETURNS interval_estimate COST 1000 IN_C 'standardize';

-- The standardised mortality ratio (SMR). method is exact, byar or log.
CREATE FUNCTION smr(observed float8, expected float8, level float8 DEFAULT 0.95, method text DEFAULT 'exact')
  RETURNS interval_estimate COST 200 IN_C 'smr';

-- The ratio of a schedule's deaths to those expected at the reference's rates.
CREATE FUNCTION smr(schedule mortality_schedule, reference mortality_schedule, level float8 DEFAULT 0.95,
    method text DEFAULT 'exact', from_age float8 DEFAULT NULL, to_age float8 DEFAULT NULL,
    open_age float8 DEFAULT NULL) RETURNS interval_estimate COST 1000 IN_C 'schedule_smr';

-- Control limits of a funnel plot. For an SMR, size is the expected deaths; for a rate, it is the exposure,
-- with the target rate and its per.
CREATE FUNCTION funnel_limits(size float8, target float8 DEFAULT 1, per float8 DEFAULT 1, level float8 DEFAULT 0.95)
  RETURNS interval_estimate COST 300 IN_C 'funnel_limits';

-- Deaths over exposure, with the exact Poisson confidence interval.
CREATE FUNCTION crude_rate(deaths float8, exposure float8, per float8 DEFAULT 100000, level float8 DEFAULT 0.95)
  RETURNS interval_estimate COST 300 IN_C 'crude_rate';
