-- Seeded random numbers, for simulated data.

-- The same numbers on every machine and version, which random() does not promise. One round of the hash
-- would leave neighbours correlated.
CREATE FUNCTION uniform(n bigint, stream bigint) RETURNS float8 IMMUTABLE PARALLEL SAFE
RETURN ((hashint8extended(hashint8extended(n, stream), 1) & 4294967295) + 0.5::float8) / 4294967296;

-- Draw n of a stream of standard normal numbers, by the Box-Muller transform.
CREATE FUNCTION normal(n bigint, stream bigint) RETURNS float8 IMMUTABLE
RETURN sqrt(-2 * ln(uniform(n, stream))) * cos(2 * pi() * uniform(n, stream + 1000003));

-- A Poisson count: by inversion, or for a large mean from a normal draw corrected for skewness.
CREATE FUNCTION poisson(mean float8, n bigint, stream bigint) RETURNS float8 IMMUTABLE LANGUAGE plpgsql AS $$
DECLARE
  z float8 := normal(n, stream);
  rest float8 := uniform(n, stream);
  term float8 := exp(-least(mean, 100));
  count int := 0;
BEGIN
  IF mean > 100 THEN
    RETURN round(mean + sqrt(mean) * z + (z * z - 1) / 6);
  END IF;
  WHILE rest > term AND count < 400 LOOP
    rest := rest - term;
    count := count + 1;
    term := term * mean / count;
  END LOOP;
  RETURN count;
END $$;

-- A made-up human death rate.
CREATE FUNCTION typical_rate(age float8) RETURNS float8 IMMUTABLE
RETURN 0.004 * exp(-2 * age) + 0.0003 + 0.00002 * exp(0.1 * (age + 0.5));
