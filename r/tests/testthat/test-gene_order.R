test_that("matrices, frames and files give the command's order", {
  logged[5, 2] <- NA
  expected <- by_the_command(logged, "--method=frag-ga", "--generations=5", "--seed=100000", "--top=40")
  file <- tempfile(fileext = ".csv")
  write.csv(logged, file)

  frame <- as.data.frame(logged)
  for (x in list(logged, frame, data.frame(gene = rownames(frame), frame, row.names = NULL), file)) {
    result <- gene_order(x, method = "frag-ga", generations = 5, seed = 1e5, top = 40)
    expect_identical(result$genes, expected)
    expect_equal(result$values, logged[result$rows, ])
  }
  expect_identical(gene_order(unname(logged))$rows, match(by_the_command(logged), rownames(logged)))
  expect_identical(gene_order(logged)$values[, 1], logged[by_the_command(logged), 1])
})

test_that("Bioconductor's objects bring their annotations", {
  for (package in c("edgeR", "SummarizedExperiment", "DESeq2", "Biobase", "Matrix")) skip_if_not_installed(package)
  annotated <- Biobase::AnnotatedDataFrame
  experiment <- SummarizedExperiment::SummarizedExperiment(list(counts = counts), of_genes, colData = of_samples)
  objects <- list(
    edgeR::DGEList(counts, samples = of_samples, genes = of_genes),
    experiment,
    DESeq2::DESeqDataSet(experiment, ~1),
    Biobase::ExpressionSet(counts, annotated(of_samples), annotated(of_genes))
  )

  expected <- quietly(gene_order(counts, auto = TRUE, sample_sheet = of_samples, split_samples = "diet"))$genes
  for (x in objects) {
    result <- quietly(gene_order(x, groups = "wave", auto = TRUE, split_samples = "diet"))
    expect_identical(result$genes, expected)
    expect_identical(result$samples, paste0("mouse", c(4:6, 1:3)))
    expect_identical(result$table$label, of_genes[result$table$gene, "symbol"])
    expect_equal(result$group_score, 57)
  }

  SummarizedExperiment::assay(experiment, "logged") <- Matrix::Matrix(logged, sparse = TRUE)
  expect_identical(gene_order(experiment, assay = "logged")$genes, by_the_command(logged))
})

test_that("groups, side tables and lists come as R's objects", {
  named <- setNames(waves, rownames(logged))
  for (groups in list(waves, factor(waves), rev(named), split(names(named), waves), of_genes["wave"])) {
    expect_equal(gene_order(logged, groups)$group_score, 57)
  }
  expect_error(gene_order(logged, c("a", "b")), "2 groups", class = "geneorder_error")

  result <- gene_order(logged, sample_sheet = of_samples, sort_samples = "diet", genes = c("g1", "g2", "g7"))
  expect_identical(result$samples[1], "mouse4")
  expect_setequal(result$genes, c("g1", "g2", "g7"))
  poor_first <- gene_order(logged, sample_sheet = of_samples, sort_samples = "diet", levels = list(diet = "poor"))
  expect_identical(poor_first$samples[1], "mouse1")
})

test_that("odd names come back as they went in", {
  odd <- logged[1:5, 1:3]
  dimnames(odd) <- list(c("NA", "\"a\" b", "007", "Gr\u00f6\u00dfe", "it's #1"), c("a, b", "$(x)", "1"))
  result <- gene_order(odd, samples = c("a, b", "$(x)"), title = "it's $(x)")
  expect_identical(result$genes, rownames(odd)[result$rows])
  expect_identical(result$samples, c("a, b", "$(x)"))
})

test_that("a frame's rows stay true when one is passed over", {
  frame <- data.frame(rbind(`__no_feature` = 1000, counts), Length = 1000:1060)
  result <- quietly(gene_order(frame))
  expect_identical(rownames(frame)[result$rows], result$genes)
  expect_identical(dim(result$values), dim(counts))
})

test_that("the command's errors and warnings become R's", {
  expect_error(gene_order(logged, method = "best"), "frag-lk", class = "geneorder_error")
  expect_error(gene_order(logged, sead = 1), "`seed`", class = "geneorder_error")
  expect_error(gene_order(letters), "no matrix of numbers")
  expect_warning(gene_order(rbind(logged, empty = NA)), "no measured value", class = "geneorder_warning")

  before <- options(geneorder.command = "no-such-command")
  on.exit(options(before))
  expect_error(gene_order(logged), "pip install")
})

test_that("a subset keeps the normalisation of the whole experiment", {
  for (package in c("edgeR", "DESeq2")) skip_if_not_installed(package)
  # Forty genes double and five rise twentyfold. Among those alone, the forty would seem to fall.
  levels <- rep(c(100, 300, 1000), length.out = 600)
  change <- c(rep(2, 40), rep(20, 5), rep(1, 555))
  whole <- cbind(a1 = levels, a2 = 3 * levels, b1 = 2 * levels * change, b2 = levels * change)
  rownames(whole) <- paste0("g", seq_along(levels))
  storage.mode(whole) <- "integer"
  log_change <- function(result) mean(result$values["g3", c("b1", "b2")]) - mean(result$values["g3", c("a1", "a2")])

  dge <- edgeR::calcNormFactors(edgeR::DGEList(whole))
  dds <- DESeq2::DESeqDataSetFromMatrix(whole, data.frame(row.names = colnames(whole), batch = 1:4), ~1)
  by_gene <- dds
  DESeq2::normalizationFactors(by_gene) <- matrix(c(1, 3, 2, 1), nrow(whole), 4, byrow = TRUE)
  for (x in list(dge, DESeq2::estimateSizeFactors(dds), by_gene)) {
    expect_no_warning(result <- gene_order(x[1:45, ], auto = TRUE))
    expect_equal(log_change(result), 1, tolerance = 0.01)
  }

  expect_equal(gene_order(dge[1:45, ])$values["g3", ], log2(edgeR::cpm(dge)["g3", ] + 1))
  expect_warning(gene_order(whole[1:45, ]), "only 45 genes")
  expect_warning(gene_order(dge[1:45, , keep.lib.sizes = FALSE]), "only 45 genes")
  expect_warning(gene_order(dge[1:45, ], normalise = "tmm"), "only 45 genes")
})


test_that("a test gives its results, and several lists choose genes", {
  result <- quietly(gene_order(logged, sample_sheet = of_samples, test = c(diet = "poor"), padj = 1))
  expect_equal(result$test$gene, rownames(logged))
  expect_equal(result$test$log2fc_rich, unname(rowMeans(logged[, 4:6]) - rowMeans(logged[, 1:3])))
  expect_null(gene_order(logged)$test)

  lists <- list(c("g1", "g2", "g3"), data.frame(gene = c("g2", "g3", "g4"), padj = c(0.01, 0.5, 0.01)))
  expect_setequal(quietly(gene_order(logged, genes = lists))$genes, c("g1", "g2", "g3", "g4"))
})

test_that("FALSE keeps auto from ordering the samples", {
  tissues <- c("liver", "brain", "heart", "lung", "kidney", "skin")
  values <- 8 + outer(seq(-2, 2, length.out = 20), rep(c(1, -1), 3)) + sin(1:120) / 10
  dimnames(values) <- list(paste0("g", 1:20), tissues)
  samples_under <- function(...) colnames(quietly(gene_order(values, auto = TRUE, ...))$values)

  expect_false(identical(samples_under(), tissues))
  expect_identical(samples_under(order_samples = FALSE), tissues)
})

test_that("a file is read with its options even if the sheet has a factor", {
  file <- tempfile(fileext = ".csv")
  write.csv(replace(counts, 7, "not seen"), file)
  result <- quietly(gene_order(file, sample_sheet = of_samples, missing_words = "not seen", sort_samples = "diet"))
  expect_equal(result$report$missing_cells, 1)
  expect_identical(result$samples[1], "mouse4")
})

test_that("a named control comes before the other levels of its factor", {
  first_under <- function(control) {
    result <- quietly(gene_order(logged, sample_sheet = of_samples, auto = TRUE, test = c(diet = control), padj = 1))
    as.character(of_samples[result$samples[1], "diet"])
  }
  for (control in c("poor", "rich")) expect_identical(first_under(control), control)
})
