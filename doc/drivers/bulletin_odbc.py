"""Reads a bulletin through ODBC, which has no arrays. The argument is the connection string."""

import sys

import pyodbc

QUERY = """
  SELECT period, value, change, severity
  FROM surfaces_by_sex, mortality_bulletin(surfaces, standard => ?, from_age => ?, ranks => string_to_array(?, ','))
  WHERE sex = ? AND indicator = 'sdr' AND measure = 'slope_index'"""

with pyodbc.connect(sys.argv[1]) as connection:
    for period, value, change, severity in connection.execute(QUERY, "ESP2013", 40, "low,middle,high", "male"):
        print(f"{period:.0f} {value:.6f}", "first" if change is None else "later", severity)
