-- What the difference between the install scripts cannot show. These steps run before the generated ones.

-- These give up their defaults to a form that takes a standard's name too. A function cannot lose its defaults, and
-- views hold on to it, so it moves aside.
ALTER FUNCTION forecast_indicators(model surface_model, horizon integer, standard age_standard, sex text, level
    float8, seed integer, simulations integer, jump_off text, per float8)
  RENAME TO mortineq_forecast_indicators_0_2_0;
ALTER FUNCTION forecast_inequality(surfaces group_surfaces, horizon integer, standard age_standard, sex text, level
    float8, seed integer, simulations integer, jump_off text, per float8)
  RENAME TO mortineq_forecast_inequality_0_2_0;
ALTER FUNCTION brass_fit(schedule mortality_schedule, standard mortality_schedule, parameters integer,
    from_age float8, to_age float8, open_age float8)
  RENAME TO mortineq_brass_fit_0_2_0;
