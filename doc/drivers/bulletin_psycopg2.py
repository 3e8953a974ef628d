"""Reads a bulletin through psycopg2, which sends a list as an array."""

import psycopg2

QUERY = """
  SELECT period, value, change, severity
  FROM surfaces_by_sex, mortality_bulletin(surfaces, standard => %s, from_age => %s, ranks => %s)
  WHERE sex = %s AND indicator = 'sdr' AND measure = 'slope_index'"""

with psycopg2.connect("") as connection, connection.cursor() as cursor:
    cursor.execute(QUERY, ("ESP2013", 40, ["low", "middle", "high"], "male"))
    for period, value, change, severity in cursor:
        print(f"{period:.0f} {value:.6f}", "first" if change is None else "later", severity)
