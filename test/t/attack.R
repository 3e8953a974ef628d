# Reads released tables, and prints for each how many small counts a linear program pins to one value.
# Usage: attack.R FILE. The columns are table, floor, cell, truth, hidden, small, and then the categories.
rows <- read.csv(commandArgs(trailingOnly = TRUE)[1], na.strings = "")

pinned_in <- function(cells) {
  categories <- as.matrix(cells[-(1:6)])
  categories <- categories[, colSums(!is.na(categories)) > 0, drop = FALSE]
  unknown <- which(rowSums(is.na(categories)) == 0 & cells$hidden)
  holds <- function(total, inner) {
    all(is.na(categories[total, ]) | categories[total, ] == categories[inner, ])
  }
  sums <- outer(seq_len(nrow(cells)), unknown, Vectorize(holds)) + 0
  known <- sums[!cells$hidden & rowSums(sums) > 0, , drop = FALSE]

  # Each unknown is its excess over the least that a hidden count can be. The last constraint bounds them all.
  excess <- cells$truth[unknown] - cells$floor[1]
  bound <- function(direction, cell) {
    found <- lpSolve::lp(
      direction, sums[cell, ], rbind(known, 1), c(rep("=", nrow(known)), "<="), c(known %*% excess, 1e6)
    )
    stopifnot(found$status == 0)
    found$objval
  }
  is_pinned <- function(cell) length(unknown) == 0 || bound("max", cell) - bound("min", cell) < 1e-6
  sum(vapply(which(cells$small), is_pinned, TRUE))
}

cat(vapply(split(rows, rows$table), pinned_in, 0), sep = "\n")
