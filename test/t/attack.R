# Reads released tables, and prints for each how many small counts a linear program pins to one value.
# Usage: attack.R FILE. The columns are name, floor, place, truth, hidden, small, and then the categories.
rows <- read.csv(commandArgs(trailingOnly = TRUE)[1], na.strings = "")

pinned_in <- function(cells) {
  if (!any(cells$small)) {
    return(0)
  }
  categories <- as.matrix(cells[-(1:6)])
  categories <- categories[, colSums(!is.na(categories)) > 0, drop = FALSE]
  unknown <- which(rowSums(is.na(categories)) == 0 & cells$hidden)
  holds <- function(total, inner) {
    all(is.na(categories[total, ]) | categories[total, ] == categories[inner, ])
  }
  totals_of <- function(inner) vapply(seq_len(nrow(cells)), holds, TRUE, inner)
  sums <- vapply(unknown, totals_of, logical(nrow(cells))) + 0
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
  is_pinned <- function(cell) bound("max", cell) - bound("min", cell) < 1e-6
  sum(vapply(which(cells$small), is_pinned, TRUE))
}

cat(vapply(split(rows, rows$name), pinned_in, 0), sep = "\n")
