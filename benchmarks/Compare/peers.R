# Times one job in R. Arguments: the job, and a file of raw doubles. Prints the seconds and then the answer.
arguments <- commandArgs(trailingOnly = TRUE)
x <- readBin(arguments[2], "double", file.size(arguments[2]) / 8)

job <- switch(arguments[1],
  "gev-lmom" = {
    library(lmom)
    list(work = function() pelgev(.samlmu(x, 3)))
  },
  "kappa-lmom" = {
    library(lmom)
    list(work = function() pelkap(.samlmu(x, 4)))
  },
  "lmoments" = {
    library(lmom)
    list(work = function() samlmu(x, 5), answer = function(lmoments) lmoments[1:4])
  },
  "gev-ml" = {
    library(evd)
    list(work = function() fgev(x, std.err = FALSE), answer = function(fit) fit$estimate * c(1, 1, -1))
  },
  "gev-trend" = {
    library(evd)
    columns <- matrix(x, ncol = 2)
    trend <- data.frame(t = columns[, 2])
    list(work = function() fgev(columns[, 1], nsloc = trend), answer = function(fit) fit$estimate[1:2])
  },
  "lives" = {
    library(survival)
    columns <- matrix(x, ncol = 3)
    lives <- data.frame(life = pmin(columns[, 1], 1200), failed = columns[, 1] < 1200, a = columns[, 2], b = columns[, 3])
    list(work = function() survreg(Surv(life, failed) ~ a + b, lives), answer = function(fit) coef(fit)[1:2])
  },
  "region" = {
    library(lmomRFA)
    sites <- as.regdata(setNames(data.frame(matrix(x, ncol = 7, byrow = TRUE)), c("name", "n", "mean", "t", "t_3", "t_4", "t_5")))
    list(work = function() regtst(sites, 500), answer = function(tests) tests$D)
  },
  "fkml-lmom" = {
    library(gld)
    list(work = function() fit.fkml(x, method = "Lmom"), answer = function(fit) lmom::lmrq(function(p) qgl(p, fit$lambda)))
  },
  "fkml-ml" = {
    library(gld)
    list(work = function() fit.fkml(x, method = "ML"), answer = function(fit) fit$lambda)
  },
  "fkml-cdf" = {
    library(gld)
    list(work = function() pgl(x, c(0, 1, 0.2, -0.05)), answer = function(p) c(p[1:5], mean(p)))
  }
)

batch <- function(count) {
  work <- job$work
  start <- Sys.time()
  for (i in seq_len(count)) work()
  as.numeric(Sys.time() - start, units = "secs") / count
}

result <- job$work()
once <- batch(ceiling(0.1 / batch(1)))
seconds <- median(replicate(7, batch(ceiling(0.15 / once))))
cat(sprintf("%.17g", c(seconds, if (is.null(job$answer)) result else job$answer(result))))
