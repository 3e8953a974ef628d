-- Internal: adds up the partial states of two workers.
CREATE FUNCTION mortineq_combine(internal, internal) RETURNS internal COST 50 IN_C 'combine';

-- Internal: packs a worker's partial state.
CREATE FUNCTION mortineq_serialize(internal) RETURNS bytea STRICT COST 20 IN_C 'serialize';

-- Internal: unpacks a worker's partial state.
CREATE FUNCTION mortineq_deserialize(bytea, internal) RETURNS internal STRICT COST 20 IN_C 'deserialize';
