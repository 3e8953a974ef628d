-- One parameter of a model, with its Wald confidence interval.
CREATE TYPE model_coefficient AS (term text, category text, estimate float8, se float8, lower float8, upper float8,
  p_value float8, status text);
