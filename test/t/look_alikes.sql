-- Functions and operators that fit a careless call better than the server's own, and fail when they are run.
CREATE FUNCTION public.array_to_string(text[], text) RETURNS text LANGUAGE plpgsql AS $$
BEGIN
  RAISE 'a look-alike was run';
END $$;

CREATE FUNCTION public.compare(float8, int) RETURNS boolean LANGUAGE plpgsql AS $$
BEGIN
  RAISE 'a look-alike was run';
END $$;

CREATE OPERATOR public.>= (FUNCTION = public.compare, LEFTARG = float8, RIGHTARG = int);
CREATE OPERATOR public.<= (FUNCTION = public.compare, LEFTARG = float8, RIGHTARG = int);
CREATE OPERATOR public.> (FUNCTION = public.compare, LEFTARG = float8, RIGHTARG = int);
CREATE OPERATOR public.< (FUNCTION = public.compare, LEFTARG = float8, RIGHTARG = int);
