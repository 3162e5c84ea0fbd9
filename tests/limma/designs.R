# Writes made-up studies, and what limma finds in each. Usage: Rscript designs.R
suppressMessages(library(edgeR))
set.seed(1)

save_table <- function(table, name) {
  write.table(table, paste0(name, ".tsv"), sep = "\t", quote = FALSE, col.names = NA)
}

designs <- list(
  paired = data.frame(arm = rep(c("before", "after"), 5), patient = rep(1:5, each = 2)),
  unbalanced = data.frame(
    arm = rep(c("before", "after", "late"), c(6, 3, 2)),
    batch = c("x", "y", "z", "x", "y", "z", "x", "x", "y", "y", "z"),
    age = c(31, 45, 52, 38, 61, 47, 55, 29, 66, 41, 50)
  )
)

for (design_name in names(designs)) {
  sheet <- designs[[design_name]]
  rownames(sheet) <- paste0("s", seq_len(nrow(sheet)))
  save_table(sheet, design_name)
  sheet$arm <- factor(sheet$arm, unique(sheet$arm))
  blocks <- factor(sheet[[2]])
  design <- model.matrix(~., replace(sheet, 2, blocks))
  contrasts <- seq_len(nlevels(sheet$arm))[-1]

  genes <- 3000
  effects <- matrix(rnorm(genes * ncol(design)) * rbinom(genes, 1, 0.2), genes) / rep(apply(design, 2, max), each = genes)
  logs <- rnorm(genes, 6, 2) + effects %*% t(design)
  logs <- logs + rnorm(length(logs)) * 0.3 * exp(rnorm(genes, 0, 0.4))
  dimnames(logs) <- list(paste0("g", seq_len(genes)), rownames(sheet))
  depths <- rep(runif(ncol(logs), 0.5, 2), each = genes)
  values <- list(
    logs = logs,
    gappy = replace(logs, runif(length(logs)) < 0.15, NA),
    counts = replace(logs, TRUE, rpois(length(logs), 2^logs * depths))
  )

  for (kind in names(values)) {
    name <- paste0(design_name, "_", kind)
    save_table(values[[kind]], name)
    tested <- if (kind == "counts") voom(calcNormFactors(DGEList(values$counts)), design) else values[[kind]]
    fit <- suppressWarnings(eBayes(lmFit(tested, design)))

    # Where gaps make columns of the design depend on each other, limma's coefficients mean something else.
    is_estimable <- function(gene, column) {
      measured <- design[!is.na(values[[kind]][gene, ]), , drop = FALSE]
      qr(measured)$rank > qr(measured[, -column, drop = FALSE])$rank
    }
    estimable <- outer(seq_len(genes), contrasts, Vectorize(is_estimable))
    found <- cbind(fit$coefficients[, contrasts], fit$p.value[, contrasts])
    found[!cbind(estimable, estimable)] <- NA
    colnames(found) <- paste0(rep(c("log2fc_", "p_value_"), each = length(contrasts)), levels(sheet$arm)[-1])
    if (kind == "logs") {
      overall <- topTable(fit, coef = contrasts, number = Inf, sort.by = "none")
      found <- cbind(found, p_value = overall$P.Value, adjusted_p = overall$adj.P.Val)
      save_table(removeBatchEffect(logs, blocks, design = model.matrix(~arm, sheet)), paste0(design_name, "_removed"))
    }
    save_table(found, paste0(name, "_limma"))
  }
}
