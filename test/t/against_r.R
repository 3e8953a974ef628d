# Usage: against_r.R JOB FILE. Prints CSV.
arguments <- commandArgs(trailingOnly = TRUE)
job <- arguments[1]
rows <- read.csv(arguments[2], fileEncoding = "latin1")

# A row for each coefficient, even one that cannot be estimated, which summary() leaves out.
by_glm <- function(terms) {
  formula <- as.formula(paste("deaths ~", terms))
  fit <- glm(formula, quasipoisson, rows, offset = log(rows$exposure), control = list(epsilon = 1e-12))
  quasi <- summary(fit)$coefficients
  quasi <- quasi[match(names(coef(fit)), rownames(quasi)), ]
  dispersion <- summary(fit)$dispersion
  data.frame(
    terms,
    place = seq_along(coef(fit)),
    estimate = coef(fit),
    se = quasi[, "Std. Error"] / sqrt(dispersion),
    quasi_se = quasi[, "Std. Error"],
    quasi_p = quasi[, "Pr(>|t|)"],
    deviance = deviance(fit),
    null_deviance = fit$null.deviance,
    dispersion
  )
}

by_pyears <- function() {
  library(survival)
  birth_year <- rows[[2]]
  entry_age <- rows[[3]]
  exit_age <- rows[[4]]
  died <- rows[[5]] %in% c("TRUE", "true", "t", 1)
  age <- tcut(entry_age, 59:105, labels = 59:104)
  period <- tcut(birth_year + entry_age, 1858:1882, labels = 1858:1881)
  table <- pyears(Surv(exit_age - 1e-9 * died - entry_age, died) ~ age + period, scale = 1)
  cbind(as.data.frame.table(table$pyears), deaths = as.vector(table$event))
}

# Deaths by province and chapter.
by_chapter <- function() {
  rows$PROVRES <- sprintf("%02d", rows$PROVRES)
  starts <- c(
    "A00", "C00", "D50", "E00", "F00", "G00", "H00", "H60", "I00", "J00", "K00",
    "L00", "M00", "N00", "O00", "P00", "Q00", "R00", "S00", "U00", "V00", "Z00"
  )
  rows$code <- starts[vapply(toupper(rows$CAUSA), function(code) sum(starts <= code), 0)]
  rows$deaths <- rows$CUENTA
  aggregate(deaths ~ PROVRES + code, rows, sum)
}

# The model of the ONS, fitted anew for each week or month of the target.
by_ons <- function() {
  rows$coarse <- cut(rows$age, c(0, 30, seq(70, 90, 5), Inf), right = FALSE)
  rows$season <- factor(pmin(rows$number, 52))
  rows$code <- 100 * rows$year + rows$number
  count_weekdays <- function(start, days) sum(as.POSIXlt(as.Date(start) + seq_len(days) - 1)$wday %in% 1:5)
  rows$weekdays <- mapply(count_weekdays, rows$start, rows$days)
  peaks <- list(week = c(202014:202022, 202045:202108), month = c(202004:202005, 202011:202102))
  one_period <- function(target) {
    unit <- target$unit[1]
    last <- 100 * (target$year[1] - 1) + min(target$number[1], 52)
    first <- if (target$number[1] >= 52) 100 * (target$year[1] - 5) + 1 else last - 499
    past <- rows[rows$unit == unit & rows$code >= first & rows$code <= last & !rows$code %in% peaks[[unit]], ]
    formula <- deaths ~ factor(age) + region + weekdays + coarse * (sex + trend + season) + offset(log(population))
    target$expected <- suppressWarnings(predict(glm(formula, quasipoisson, past), target, type = "response"))
    target[c("unit", "stratum", "start", "expected")]
  }
  targets <- rows[rows$is_target == "t", ]
  do.call(rbind, lapply(split(targets, paste(targets$unit, targets$start)), one_period))
}

# The log rates of Lee and Carter's model, by Newton's steps in one kind of term at a time.
lee_carter <- function(deaths, exposure) {
  a <- log(rowSums(deaths) / rowSums(exposure))
  b <- rep(1, nrow(deaths))
  k <- log(colSums(deaths) / colSums(exposure * exp(a)))
  expected <- function() exposure * exp(a + outer(b, k))
  for (step in 1:3000) {
    a <- a + log(rowSums(deaths) / rowSums(expected()))
    k <- k + colSums((deaths - expected()) * b) / colSums(expected() * b^2)
    b <- b + drop((deaths - expected()) %*% k / expected() %*% k^2)
  }
  a + outer(b, k)
}

# Each group's fitted rates: the model of all groups together, and then the same model of what that leaves.
by_li_lee <- function() {
  table_of <- function(part, column) tapply(part[[column]], part[c("age", "period")], sum)
  common <- exp(lee_carter(table_of(rows, "deaths"), table_of(rows, "exposure")))
  group_rates <- function(part) {
    own <- exp(lee_carter(table_of(part, "deaths"), common * table_of(part, "exposure")))
    cbind(g = part$g[1], expand.grid(age = sort(unique(part$age)), period = sort(unique(part$period))),
      rate = as.vector(common * own)
    )
  }
  do.call(rbind, lapply(split(rows, rows$g), group_rates))
}

models <- c("a * b + x", "a * x + b", "a + a:x", "(a + b) * factor(x)")
# The standard error of the years lost from 40 to 70 with low education, by linearisation within strata.
by_sandwich <- function() {
  rows <- rows[rows$education != "", ]
  design <- model.matrix(~ relevel(factor(education), "low"), rows)
  each_person <- function(beta) {
    slope <- beta[4] / 100
    level <- drop(design %*% beta[1:3])
    hazard <- exp(level) * (exp(slope * (rows$exit_age - 70)) - exp(slope * (rows$entry_age - 70))) / slope
    rows$weight / mean(rows$weight) * (rows$died * (level + slope * (rows$exit_age - 70)) - hazard)
  }
  years_lost <- function(beta) {
    slope <- beta[4] / 100
    alive <- function(age) exp(-exp(beta[1]) * (exp(slope * (age - 70)) - exp(slope * (40 - 70))) / slope)
    30 - integrate(alive, 40, 70)$value
  }
  deviance <- function(beta) -sum(each_person(beta))
  fit <- optim(c(-4, 0, 0, 9), deviance, method = "BFGS", hessian = TRUE, control = list(reltol = 1e-14))
  derivatives <- function(f) apply(diag(1e-5, 4), 2, function(step) (f(fit$par + step) - f(fit$par - step)) / 2e-5)
  influence <- derivatives(each_person) %*% solve(fit$hessian, derivatives(years_lost))
  clusters <- aggregate(list(total = drop(influence)), rows[c("stratum", "psu")], sum)
  data.frame(se = sqrt(sum(tapply(clusters$total, clusters$stratum, function(total) length(total) * var(total)))))
}

result <- switch(job,
  survey = by_sandwich(),
  glm = do.call(rbind, lapply(models, by_glm)),
  ons = by_ons(),
  li_lee = by_li_lee(),
  pyears = by_pyears(),
  chapters = by_chapter()
)
write.csv(result, row.names = FALSE, na = "")
