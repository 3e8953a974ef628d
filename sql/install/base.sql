-- Internal: adds up the partial states of two workers.
CREATE FUNCTION mortineq_combine(internal, internal) RETURNS internal COST 50 IN_C 'combine';

-- Internal: packs a worker's partial state.
CREATE FUNCTION mortineq_serialize(internal) RETURNS bytea STRICT COST 20 IN_C 'serialize';

-- Internal: unpacks a worker's partial state.
CREATE FUNCTION mortineq_deserialize(bytea, internal) RETURNS internal STRICT COST 20 IN_C 'deserialize';

-- An estimate with its limits and standard error. status is NULL unless there is something to say.
CREATE TYPE interval_estimate AS (value float8, lower float8, upper float8, se float8, status text);

-- The ratio a / b of two independent estimates.
CREATE FUNCTION estimate_ratio(a interval_estimate, b interval_estimate, level float8 DEFAULT 0.95)
  RETURNS interval_estimate COST 300 IN_C 'estimate_ratio';

-- The difference a - b of two independent estimates.
CREATE FUNCTION estimate_difference(a interval_estimate, b interval_estimate, level float8 DEFAULT 0.95)
  RETURNS interval_estimate COST 300 IN_C 'estimate_difference';
