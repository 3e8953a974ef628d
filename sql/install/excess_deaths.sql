-- Deaths in weeks or months. deaths and population are stratum by period, and NULL where there was no row.
CREATE TYPE mortality_series AS (strata text[], starts date[], days float8[], deaths float8[], population float8[],
  status text);

-- Gathers deaths by stratum and by week or month, each given by its first day and its length. Rows for one cell add up.
CREATE AGGREGATE death_series_agg(stratum "any", start date, days float8, deaths float8, population float8)
  RETURNS mortality_series STATE 262144 GATHER 'death_series_add' FINISH 'death_series_final' COST 5000;

-- The same with each week or month as a range, such as parse_period gives.
CREATE AGGREGATE death_series_agg(stratum "any", period daterange, deaths float8, population float8)
  RETURNS mortality_series STATE 262144 GATHER 'death_series_range_add' FINISH 'death_series_final' COST 5000;

-- Deaths beyond those expected, in the periods that start from from_date and before to_date. method is harmonic, ons,
-- euromomo or average. All strata together have a NULL grp.
CREATE FUNCTION excess_deaths(series mortality_series, from_date date, to_date date DEFAULT NULL,
    method text DEFAULT 'harmonic', baseline_from date DEFAULT NULL, exclude daterange[] DEFAULT NULL,
    strata jsonb DEFAULT NULL, baseline_to date DEFAULT NULL, level float8 DEFAULT 0.95)
  RETURNS TABLE (grp text, observed float8, expected float8, expected_se float8, excess float8, lower float8,
    upper float8, p_score float8, status text) COST 5000 ROWS 20 IN_C 'excess_deaths';

-- The same for each week or month. lower and upper are the prediction interval of its deaths in ordinary times.
CREATE FUNCTION expected_deaths(series mortality_series, from_date date, to_date date DEFAULT NULL,
    method text DEFAULT 'harmonic', baseline_from date DEFAULT NULL, exclude daterange[] DEFAULT NULL,
    strata jsonb DEFAULT NULL, baseline_to date DEFAULT NULL, level float8 DEFAULT 0.95)
  RETURNS TABLE (grp text, start date, observed float8, excess float8, z float8, expected float8, lower float8,
    upper float8, status text) COST 5000 ROWS 100 IN_C 'expected_deaths';
