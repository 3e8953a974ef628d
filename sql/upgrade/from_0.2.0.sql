-- What the difference between the install scripts cannot show. These steps run before the generated ones.

-- These give up their defaults to a form that takes a standard's name too. A function cannot lose its defaults, and
-- views hold on to it, so it moves aside.
ALTER FUNCTION potential_years_lost(schedule mortality_schedule, to_age float8, standard age_standard, per float8,
    level float8)
  RENAME TO mortineq_potential_years_lost_0_2_0;
ALTER FUNCTION forecast_indicators(model surface_model, horizon integer, standard age_standard, sex text, level
    float8, seed integer, simulations integer, jump_off text, per float8)
  RENAME TO mortineq_forecast_indicators_0_2_0;
ALTER FUNCTION forecast_inequality(surfaces group_surfaces, horizon integer, standard age_standard, sex text, level
    float8, seed integer, simulations integer, jump_off text, per float8)
  RENAME TO mortineq_forecast_inequality_0_2_0;
ALTER FUNCTION bootstrap_indicators(model surface_model, horizon integer, standard age_standard, sex text, refits
    integer, level float8, seed integer, simulations integer, jump_off text, per float8)
  RENAME TO mortineq_bootstrap_indicators_0_2_0;
ALTER FUNCTION combined_forecast(surface mortality_surface, horizon integer, standard age_standard, sex text, level
    float8, seed integer, simulations integer, per float8, exclude float8[])
  RENAME TO mortineq_combined_forecast_0_2_0;
ALTER FUNCTION combined_forecast(surfaces group_surfaces, horizon integer, standard age_standard, sex text, level
    float8, seed integer, simulations integer, per float8, exclude float8[])
  RENAME TO mortineq_combined_forecast_0_2_0;
ALTER FUNCTION backtest(surface mortality_surface, model text, horizon integer, jump_offs float8[], measure text,
    standard age_standard, sex text, level float8, seed integer, simulations integer, per float8, min_cohort_cells
    integer)
  RENAME TO mortineq_backtest_0_2_0;
ALTER FUNCTION backtest(surfaces group_surfaces, model text, horizon integer, jump_offs float8[], measure text,
    standard age_standard, sex text, level float8, seed integer, simulations integer, per float8)
  RENAME TO mortineq_backtest_0_2_0;
ALTER FUNCTION mortality_indicators(surface mortality_surface, standard age_standard, period_width float8,
    ranks text[], sex text, min_deaths float8, from_age float8, to_age float8, open_age float8, first_period float8,
    per float8, level float8, seed integer, simulations integer)
  RENAME TO mortineq_mortality_indicators_0_2_0;
ALTER FUNCTION mortality_indicators(surfaces group_surfaces, standard age_standard, period_width float8,
    ranks text[], sex text, min_deaths float8, from_age float8, to_age float8, open_age float8, first_period float8,
    per float8, level float8, seed integer, simulations integer)
  RENAME TO mortineq_mortality_indicators_0_2_0;

-- These gain options, and move aside in the same way.
ALTER FUNCTION joinpoint_fit(series indicator_series, joinpoints integer, max_joinpoints integer, selection text,
    scale text, level float8, seed integer, simulations integer)
  RENAME TO mortineq_joinpoint_fit_0_2_0;
ALTER FUNCTION segments(model joinpoint_model, level float8, limits text, seed integer, simulations integer)
  RENAME TO mortineq_segments_0_2_0;
ALTER FUNCTION parallel_test(a indicator_series, b indicator_series, scale text)
  RENAME TO mortineq_parallel_test_0_2_0;
ALTER FUNCTION read_counts(file bytea, encoding text, separator text, decimal_mark text, dash text, totals boolean,
    columns jsonb, sex_codes text[], open_age float8, to_age float8, all_labels boolean)
  RENAME TO mortineq_read_counts_0_2_0;
ALTER FUNCTION read_counts(file text, encoding text, separator text, decimal_mark text, dash text, totals boolean,
    columns jsonb, sex_codes text[], open_age float8, to_age float8, all_labels boolean)
  RENAME TO mortineq_read_counts_0_2_0;
ALTER FUNCTION describe_file(file bytea, encoding text, separator text, decimal_mark text, dash text, totals boolean,
    columns jsonb, sex_codes text[], open_age float8, to_age float8, all_labels boolean)
  RENAME TO mortineq_describe_file_0_2_0;
ALTER FUNCTION describe_file(file text, encoding text, separator text, decimal_mark text, dash text, totals boolean,
    columns jsonb, sex_codes text[], open_age float8, to_age float8, all_labels boolean)
  RENAME TO mortineq_describe_file_0_2_0;
ALTER FUNCTION brass_fit(schedule mortality_schedule, standard mortality_schedule, parameters integer,
    from_age float8, to_age float8, open_age float8)
  RENAME TO mortineq_brass_fit_0_2_0;
