# Writes made-up, unbalanced studies, and limma's answer to a question about each. Usage: Rscript questions.R
suppressMessages(library(edgeR))
library(splines)
set.seed(2)

save_table <- function(table, name) {
  write.table(table, paste0(name, ".tsv"), sep = "\t", quote = FALSE, col.names = NA)
}

factorial <- data.frame(
  drug = rep(c("none", "low", "high", "none", "low", "high"), c(4, 2, 3, 2, 3, 2)),
  strain = rep(c("wild", "mutant"), c(9, 7)),
  batch = rep(c("x", "y"), 8)
)
course <- data.frame(hours = c(0, 1, 2, 4, 7, 9, 12, 16, 18, 23, 29, 36, 41, 48))
two_courses <- data.frame(
  hours = c(seq(0, 44, 4), seq(2, 38, 4)),
  strain = rep(c("wild", "mutant"), c(12, 10))
)
wave <- function(hours) cbind(cos(2 * pi * hours / 24), sin(2 * pi * hours / 24))

# `tested` is a pattern for the names of the coefficients that the question is about.
questions <- list(
  interaction = list(sheet = factorial, model = ~ drug * strain + batch, tested = ":"),
  contrast = list(sheet = factorial, model = ~ relevel(drug, "low") + batch, tested = "high$"),
  trend = list(sheet = course, model = ~ ns(hours, 3), tested = "hours"),
  rhythm = list(sheet = course, model = ~ wave(hours), tested = "hours"),
  rhythms = list(sheet = two_courses, model = ~ wave(hours) * strain, tested = ":")
)

made_up_logs <- function(design, genes = 3000) {
  effects <- matrix(rnorm(genes * ncol(design)) * rbinom(genes, 1, 0.2), genes)
  logs <- rnorm(genes, 6, 2) + effects %*% t(design)
  logs <- logs + rnorm(length(logs)) * 0.3 * exp(rnorm(genes, 0, 0.4))
  dimnames(logs) <- list(paste0("g", seq_len(genes)), rownames(design))
  logs
}

for (name in names(questions)) {
  question <- questions[[name]]
  sheet <- question$sheet
  rownames(sheet) <- paste0("s", seq_len(nrow(sheet)))
  save_table(sheet, name)
  sheet[] <- lapply(sheet, function(column) if (is.character(column)) factor(column, unique(column)) else column)
  design <- model.matrix(question$model, sheet)
  tested <- grep(question$tested, colnames(design))

  logs <- made_up_logs(design)
  depths <- rep(runif(ncol(logs), 0.5, 2), each = nrow(logs))
  values <- list(logs = logs, counts = replace(logs, TRUE, rpois(length(logs), 2^logs * depths)))
  for (kind in names(values)) {
    save_table(values[[kind]], paste0(name, "_", kind))
    fitted <- if (kind == "counts") voom(calcNormFactors(DGEList(values$counts)), design) else logs
    answer <- topTable(eBayes(lmFit(fitted, design)), coef = tested, number = Inf, sort.by = "none")
    found <- cbind(p_value = answer$P.Value, adjusted_p = answer$adj.P.Val)
    if (name == "contrast") {
      found <- cbind(found, log2fc = answer$logFC)
      colnames(found) <- paste0(colnames(found), "_high_vs_low")
    }
    rownames(found) <- rownames(logs)
    save_table(found, paste0(name, "_", kind, "_limma"))
  }
}

# Ties and gaps are what make quantiles hard.
uneven <- round(sweep(logs, 2, runif(ncol(logs), 0.8, 1.2), "*"), 1)
uneven[runif(length(uneven)) < 0.1] <- NA
save_table(uneven, "uneven")
save_table(normalizeQuantiles(uneven), "uneven_limma")
