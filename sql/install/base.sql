-- Internal: adds up the partial states of two workers.
CREATE FUNCTION mortineq_combine(internal, internal) RETURNS internal COST 50 IN_C 'combine';

-- Internal: packs a worker's partial state.
CREATE FUNCTION mortineq_serialize(internal) RETURNS bytea STRICT COST 20 IN_C 'serialize';

-- Internal: unpacks a worker's partial state.
CREATE FUNCTION mortineq_deserialize(bytea, internal) RETURNS internal STRICT COST 20 IN_C 'deserialize';

-- An estimate with its confidence interval and standard error. status is NULL unless there is something to say.
CREATE TYPE interval_estimate AS (value float8, lower float8, upper float8, se float8, status text);

-- The ratio a / b of two independent estimates.
CREATE FUNCTION estimate_ratio(a interval_estimate, b interval_estimate, level float8 DEFAULT 0.95)
  RETURNS interval_estimate COST 300 IN_C 'estimate_ratio';

-- The difference a - b of two independent estimates.
CREATE FUNCTION estimate_difference(a interval_estimate, b interval_estimate, level float8 DEFAULT 0.95)
  RETURNS interval_estimate COST 300 IN_C 'estimate_difference';

-- The weighted sum of independent estimates. The weights are taken as they are, and may be negative.
CREATE AGGREGATE estimate_agg(estimate interval_estimate, weight float8) RETURNS interval_estimate
  STATE 1024 GATHER 'estimate_add' FINISH 'estimate_final' COST 100;

-- ok, note, caution or invalid: the severity of a status's gravest code. accept lists codes that the caller has ruled
-- out.
CREATE FUNCTION status_severity(status text, accept text[] DEFAULT NULL) RETURNS text COST 10 IN_C 'status_severity';

-- The codes in a status, the gravest first. The array is empty for no status.
CREATE FUNCTION status_codes(status text) RETURNS text[] COST 10 IN_C 'status_codes';

-- Every status code, with its severity, its meaning and its cure.
CREATE FUNCTION status_catalog() RETURNS TABLE (code text, severity text, meaning text, cure text)
  COST 500 ROWS 100 IN_C 'status_catalog';
