-- The share who are ill, by age. A NULL end means that the next age ends the band.
CREATE TYPE prevalence_schedule AS (ages float8[], age_ends float8[], share_ill float8[], respondents float8[],
  status text);

-- Gathers shares that count as exact. Rows for the same age are averaged.
CREATE AGGREGATE prevalence_agg(age AGE_TYPE, share_ill float8) RETURNS prevalence_schedule
  STATE 4096 GATHER 'prevalence_add' FINISH 'prevalence_final' COST 200;

-- Gathers a survey's shares, with the number of respondents behind each. Rows for the same age are pooled.
CREATE AGGREGATE prevalence_agg(age AGE_TYPE, share_ill float8, respondents float8) RETURNS prevalence_schedule
  STATE 4096 GATHER 'prevalence_add' FINISH 'prevalence_final' COST 200;

-- Healthy life expectancy: the years that are lived in good health, by Sullivan's method.
CREATE FUNCTION healthy_life_expectancy(schedule mortality_schedule, prevalence prevalence_schedule,
    at_age float8 DEFAULT NULL, to_age float8 DEFAULT NULL, open_age float8 DEFAULT NULL, LIFE_TABLE_OPTIONS,
    level float8 DEFAULT 0.95, young_ratio float8 DEFAULT NULL)
  RETURNS interval_estimate COST 2000 IN_C 'healthy_life_expectancy';

-- Splits a gap in healthy life expectancy, after less before, into mortality and health.
CREATE FUNCTION decompose_health(before mortality_schedule, before_prevalence prevalence_schedule,
    after mortality_schedule, after_prevalence prevalence_schedule, at_age float8 DEFAULT NULL,
    to_age float8 DEFAULT NULL, open_age float8 DEFAULT NULL, LIFE_TABLE_OPTIONS,
    level float8 DEFAULT 0.95, young_ratio float8 DEFAULT NULL)
  RETURNS TABLE (component text, value float8, lower float8, upper float8, status text)
  COST 5000 ROWS 3 IN_C 'decompose_health';
