# Usage: against_r.R (glm | pyears) FILE. Prints CSV.
arguments <- commandArgs(trailingOnly = TRUE)
rows <- read.csv(arguments[2])

by_glm <- function(terms) {
  fit <- glm(as.formula(paste("deaths ~", terms)), quasipoisson, rows, offset = log(exposure), control = list(epsilon = 1e-12))
  table <- summary(fit)$coefficients
  table <- table[match(names(coef(fit)), rownames(table)), ]
  dispersion <- summary(fit)$dispersion
  data.frame(terms, seq_along(coef(fit)), coef(fit), table[, 2] / sqrt(dispersion),
             table[, 2], table[, 4], deviance(fit), fit$null.deviance, dispersion)
}

by_pyears <- function() {
  library(survival)
  age <- tcut(rows[[3]], 59:105, labels = 59:104)
  period <- tcut(rows[[2]] + rows[[3]], 1858:1882, labels = 1858:1881)
  died <- rows[[5]] %in% c("TRUE", "true", "t", 1)
  table <- pyears(Surv(rows[[4]] - 1e-9 * died - rows[[3]], died) ~ age + period, scale = 1)
  cbind(as.data.frame.table(table$pyears), as.vector(table$event))
}

result <- if (arguments[1] == "glm") do.call(rbind, lapply(c("a * b + x", "a * x + b", "a + a:x", "(a + b) * factor(x)"), by_glm)) else by_pyears()
write.csv(result, row.names = FALSE, na = "")
