\set ECHO none
\pset format unaligned
\pset tuples_only on
\pset null NULL
