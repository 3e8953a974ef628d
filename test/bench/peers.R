# The peers of make bench. Usage: peers.R JOB FILE. Prints seconds, peak megabytes and a figure of the result.
arguments <- commandArgs(trailingOnly = TRUE)
read_rows <- function() data.table::fread(arguments[2], stringsAsFactors = TRUE)

# The quickest of several runs.
timed <- function(work, runs = 5) {
  seconds <- Inf
  for (run in seq_len(runs)) {
    start <- Sys.time()
    result <- work()
    seconds <- min(seconds, as.numeric(Sys.time() - start, units = "secs"))
  }
  c(seconds, result)
}

person_years <- function(rows, formula, age_edges) {
  rows$days <- as.numeric(rows$left_on - rows$entered)
  age_in_days <- as.numeric(rows$entered - rows$born)
  rows$age <- survival::tcut(age_in_days, age_edges * 365.25, labels = head(age_edges, -1))
  new_years <- as.Date(paste0(2000:2020, "-01-01"))
  rows$year <- survival::tcut(as.numeric(rows$entered), as.numeric(new_years))
  suppressWarnings(survival::pyears(formula, rows))
}

pyears <- function() {
  rows <- read_rows()
  timed(function() sum(person_years(rows, survival::Surv(days, died == "t") ~ age + year, 0:130)$pyears))
}

tmerge <- function() {
  persons <- read_rows()
  persons <- persons[persons$left_on > persons$entered, ]
  incomes <- data.table::fread(arguments[3])
  marriages <- data.table::fread(arguments[4])
  timed(runs = 1, function() {
    # tmerge looks these names up in the tables.
    # nolint start: object_usage_linter.
    spells <- survival::tmerge(
      as.data.frame(persons), persons,
      id = person, tstart = as.numeric(entered), tstop = as.numeric(left_on),
      death = event(as.numeric(left_on), died == "t")
    )
    spells <- survival::tmerge(spells, incomes, id = person, income = tdc(as.numeric(since), value))
    spells <- survival::tmerge(spells, marriages, id = person, marital = tdc(as.numeric(since), value, "single"))
    # nolint end
    spells$entered <- spells$tstart
    spells$left_on <- spells$tstop
    spells$born <- as.numeric(spells$born)
    sum(person_years(spells, survival::Surv(days, death) ~ age + year + income + marital, 0:130)$pyears)
  })
}

whole_job <- function() {
  # The European standard from age 30, in bands of five years.
  weights <- c(65, 70, 70, 70, 70, 65, 60, 55, 50, 40, 25, 15, 10)
  expectancy <- function(rate) {
    q <- c(head(5 * rate / (1 + 2.5 * rate), -1), 1)
    alive <- cumprod(c(1, 1 - head(q, -1)))
    sum(head(alive * (5 - 2.5 * q), -1)) + tail(alive / rate, 1)
  }
  gini <- function(rate, size) {
    differences <- abs(outer(rate, rate, "-"))
    sum(differences * outer(size, size)) / (2 * sum(size) * sum(rate * size))
  }
  formula <- survival::Surv(days, died == "t") ~ age + year + sex + education
  # A day early, so that nobody who enters on a 30th birthday is too young for the first band.
  age_edges <- c(seq(30, 90, 5) - 0.003, 130)
  export_seconds <- as.numeric(arguments[3])
  c(export_seconds, 0) + timed(function() {
    table <- person_years(read_rows(), formula, age_edges)
    cells <- data.table::as.data.table(as.data.frame.table(table$pyears, responseName = "exposure"))
    cells$rate <- as.vector(table$event) / cells$exposure
    groups <- cells[,
      list(sdr = weighted.mean(rate, weights), e30 = expectancy(rate), size = sum(exposure)),
      by = c("sex", "year", "education")
    ]
    yearly <- groups[, list(figure = gini(sdr, size) + mean(e30) / 100), by = c("sex", "year")]
    sum(yearly$figure)
  }, runs = 1)
}

# With centred ages and scaled parameters, as a careful user would write it.
# Only the run with the gradient finds errors too.
gompertz <- function(with_gradient) {
  rows <- read_rows()
  timed(function() {
    design <- model.matrix(~ sex + education, rows)
    entry <- rows$entry - 70
    exit <- rows$exit - 70
    died <- rows$died == "t"
    parts <- function(p) {
      level <- drop(design %*% p[1:4])
      slope <- drop(design %*% p[5:8])
      list(level = level, slope = slope, first = exp(level + slope * entry), last = exp(level + slope * exit))
    }
    loss <- function(p) with(parts(p), sum((last - first) / slope - died * (level + slope * exit)))
    gradient <- function(p) {
      with(parts(p), {
        hazard <- (last - first) / slope
        by_level <- hazard - died
        by_slope <- (exit * last - entry * first - hazard) / slope - died * exit
        c(crossprod(design, by_level), crossprod(design, by_slope))
      })
    }
    start <- c(-4, 0, 0, 0, 0.1, 0, 0, 0)
    control <- list(fnscale = nrow(rows), parscale = rep(c(1, 0.1), each = 4), reltol = 1e-10)
    fit <- optim(start, loss, if (with_gradient) gradient,
                 method = "BFGS", hessian = with_gradient, control = control)
    fit$value
  }, runs = 1)
}

# One point of the paper's grid: 100,000 simulations, each with its own ranks, root and counts.
excess_fraction <- function() {
  rows <- read_rows()
  expected <- rows$expected * sum(rows$observed) / sum(rows$expected)
  groups <- length(expected)
  draws <- 100000
  c(99, 1) * timed(function() {
    steps <- t(replicate(draws, sample.int(groups))) - 1
    base <- matrix(expected * (1 - 0.26), draws, groups, byrow = TRUE)
    ratio <- rep(1.01, draws)
    for (pass in 1:6) {
      means <- base * ratio^steps
      ratio <- ratio - (rowSums(means) - sum(expected)) / (rowSums(means * steps) / ratio)
    }
    counts <- matrix(rpois(draws * groups, base * ratio^steps), draws)
    mean(colSums((t(counts) - expected)^2 / expected))
  }, runs = 1)
}

poisson_glm <- function() {
  rows <- read_rows()
  formula <- deaths ~ factor(age) + factor(year) + factor(decile) + sex
  timed(function() deviance(glm(formula, poisson, rows, offset = log(population))))
}

heligman_pollard <- function(rows, bounded) {
  age <- rows$age
  deaths <- rows$deaths
  exposure <- rows$exposure
  loss <- function(logs) {
    p <- exp(logs)
    odds <- p[1]^((age + p[2])^p[3]) + p[4] * exp(-p[5] * log(age / p[6])^2) + p[7] * p[8]^age
    expected <- exposure * log1p(odds)
    2 * sum(deaths * log(deaths / expected) - deaths + expected)
  }
  start <- log(c(0.0005, 0.01, 0.1, 0.0005, 10, 20, 0.00005, 1.1))
  if (!bounded) return(nlminb(start, loss, control = list(eval.max = 5000, iter.max = 5000))$objective)
  lower <- log(c(1e-9, 1e-9, 0.001, 0, 0.2, 10, 0, 1.0001))
  upper <- log(c(0.9, 5, 1, 1, 200, 50, 10, 2))
  nlminb(start, loss, lower = lower, upper = upper)$objective
}

each_year <- function(bounded) {
  years <- split(read_rows(), by = "year")
  timed(function() sum(sapply(years, heligman_pollard, bounded)))
}

# gnm starts at random, so this is the median of the first three runs that converge.
by_gnm <- function(formula) {
  library(gnm)
  rows <- as.data.frame(read_rows())
  rows <- transform(rows[order(rows$age), ], cohort = factor(year - age), age = factor(age), year = factor(year))
  environment(formula) <- environment()
  found <- NULL
  for (seed in 1:30) {
    set.seed(seed)
    run <- timed(function() {
      fit <- suppressWarnings(
        gnm(formula, eliminate = age, offset = log(exposure), family = poisson, data = rows, verbose = FALSE)
      )
      if (isTRUE(fit$converged)) deviance(fit) else NA
    }, runs = 1)
    if (!anyNA(run)) found <- rbind(found, run)
    if (NROW(found) == 3) break
  }
  c(median(found[, 1]), min(found[, 2]))
}

eliminated <- function() {
  rows <- read_rows()
  rows$area <- factor(rows$area)
  timed(function() {
    fit <- gnm::gnm(deaths ~ factor(age) + slope,
      eliminate = area, offset = log(exposure), family = poisson, data = rows, tolerance = 1e-9, verbose = FALSE
    )
    coef(fit)[["slope"]]
  }, runs = 1)
}

# The standard deviation of the first random term.
mixed_model <- function(formula, rows) {
  timed(function() {
    fit <- glmmTMB::glmmTMB(formula, data = rows, family = poisson)
    sqrt(glmmTMB::VarCorr(fit)$cond$area[1, 1])
  }, runs = 1)
}

# The least weighted sum of squares with three joinpoints.
every_placement <- function() {
  rows <- read_rows()
  weights <- (rows$value / rows$se)^2
  hinges <- outer(rows$year, rows$year, function(year, turn) pmax(year - turn, 0))
  places <- combn(3:(nrow(rows) - 2), 3)
  places <- places[, apply(diff(places) >= 3, 2, all)]
  sum_of_squares <- function(turns) {
    sum(weights * lm.wfit(cbind(1, rows$year, hinges[, turns]), log(rows$value), weights)$residuals^2)
  }
  timed(function() min(apply(places, 2, sum_of_squares)))
}

# The deaths that are expected in the last 52 weeks.
glm_by_stratum <- function() {
  rows <- read_rows()
  rows$turn <- 2 * pi * 7 * rows$n / 365.25
  formula <- deaths ~ turn + sin(turn) + cos(turn) + sin(2 * turn) + cos(2 * turn) + offset(log(population))
  expected <- function(weeks) {
    fit <- glm(formula, quasipoisson, weeks[weeks$n < 469, ])
    sum(predict(fit, weeks[weeks$n >= 469, ], type = "response", se.fit = TRUE)$fit)
  }
  timed(function() sum(vapply(split(as.data.frame(rows), rows$stratum), expected, 0)), runs = 2)
}

# The spread of the log risks under a Markov random field and an independent effect, by REML.
bym <- function() {
  areas <- read.csv(arguments[2])
  links <- as.matrix(read.csv(arguments[3]))
  count <- nrow(areas)
  laplacian <- matrix(0, count, count)
  laplacian[rbind(links, links[, 2:1])] <- -1
  diag(laplacian) <- -rowSums(laplacian)
  # The field's constant is the intercept. Empty rows are added, as mgcv takes no more coefficients than rows.
  shapes <- eigen(laplacian, symmetric = TRUE)
  basis <- shapes$vectors[, -count]
  roughness <- shapes$values[-count]
  penalties <- list(own = list(diag(count)), field = list(diag(roughness)))
  padding <- rep(0, count + 1)
  data <- list(
    observed = c(areas$observed, padding), expected = c(areas$expected, padding + 1e-12),
    field = rbind(basis, matrix(0, count + 1, count - 1)), own = rbind(diag(count), matrix(0, count + 1, count))
  )
  timed(function() {
    formula <- observed ~ field + own + offset(log(expected))
    fit <- mgcv::gam(formula, poisson, data, paraPen = penalties, method = "REML")
    sd(log(fitted(fit) / data$expected)[seq_len(count)])
  }, runs = 1)
}

result <- switch(arguments[1],
  bym = bym(),
  every_placement = every_placement(),
  glm_by_stratum = glm_by_stratum(),
  eliminated = eliminated(),
  random_intercept = mixed_model(
    deaths ~ offset(log(exposure)) + (1 | area),
    aggregate(cbind(deaths, exposure) ~ area, read_rows(), sum)
  ),
  random_slopes = mixed_model(
    deaths ~ offset(log(exposure)) + factor(age) + (1 + I((age - 70) / 30) | area),
    read_rows()
  ),
  readxl = timed(function() nrow(readxl::read_xlsx(arguments[2], arguments[3]))),
  pyears = pyears(),
  tmerge = tmerge(),
  whole_job = whole_job(),
  gompertz = gompertz(FALSE),
  gompertz_with_gradient = gompertz(TRUE),
  excess_fraction = excess_fraction(),
  glm = poisson_glm(),
  heligman_pollard = each_year(FALSE),
  bounded_heligman_pollard = each_year(TRUE),
  lee_carter = by_gnm(deaths ~ Mult(age, year)),
  renshaw_haberman = by_gnm(deaths ~ Mult(age, year) + cohort)
)
peak_line <- grep("^VmHWM", readLines("/proc/self/status"), value = TRUE)
peak_megabytes <- as.numeric(gsub("\\D", "", peak_line)) / 1024
cat(sprintf("%.6f %.1f %.12g\n", result[1], peak_megabytes, result[2]))
