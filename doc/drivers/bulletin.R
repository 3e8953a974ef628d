# Reads a bulletin through DBI. RPostgreSQL binds every parameter as text.
connection <- DBI::dbConnect(RPostgreSQL::PostgreSQL(), dbname = Sys.getenv("PGDATABASE"))
gaps <- DBI::dbGetQuery(connection, "
  SELECT period, value, change, severity
  FROM surfaces_by_sex, mortality_bulletin(surfaces, standard => $1, from_age => $2, ranks => $3::text[])
  WHERE sex = $4 AND indicator = 'sdr' AND measure = 'slope_index'", list("ESP2013", 40, "{low,middle,high}", "male"))
cat(sprintf("%.0f %.6f %s %s\n", gaps$period, gaps$value, ifelse(is.na(gaps$change), "first", "later"), gaps$severity),
  sep = ""
)
