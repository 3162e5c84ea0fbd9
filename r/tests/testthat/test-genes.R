test_that("genes takes a logical vector and row numbers, also where the ids are numbers", {
  entrez <- `rownames<-`(logged, 60:1 * 2)
  expect_identical(gene_order(entrez, genes = c(1, 3, 59))$kept, c(1L, 3L, 59L))
  expect_identical(gene_order(entrez, genes = replace(1:60 > 55, 1, NA))$kept, 56:60)
  expect_identical(gene_order(entrez, genes = c(120, 118, 2))$kept, c(1L, 2L, 60L))
  expect_warning(rows <- gene_order(entrez, genes = c(2, 4, 6))$kept, "as.character")
  expect_identical(rows, c(2L, 4L, 6L))
  expect_error(gene_order(entrez, genes = c(TRUE, FALSE)), "2 logical values for 60")
})

test_that("genes takes the results of edgeR and of DESeq2, and a fitted object draws in silence", {
  skip_if_not_installed("edgeR")
  skip_if_not_installed("DESeq2")
  set.seed(2)
  dds <- DESeq2::DESeq(DESeq2::makeExampleDESeqDataSet(400, 8, betaSD = 1), quiet = TRUE)
  by_deseq <- DESeq2::results(dds)
  result <- gene_order(dds, genes = by_deseq, top = 20, top_by = "p-value", auto = TRUE)
  expect_setequal(result$genes, rownames(dds)[order(by_deseq$pvalue)[1:20]])
  expect_silent(save_gene_order(result, tempfile(fileext = ".svg")))

  dge <- edgeR::calcNormFactors(edgeR::DGEList(DESeq2::counts(dds), group = dds$condition))
  by_edger <- edgeR::topTags(edgeR::exactTest(dge, dispersion = 0.2), 10)
  expect_setequal(gene_order(dge, genes = by_edger)$genes, rownames(by_edger))
})

test_that("messages name arguments and rows, and no temporary file", {
  expect_error(gene_order(replace(logged, 3, 1e40)), "^`x`, row 3")
  expect_error(gene_order(logged, sample_sheet = data.frame(id = "nobody", sex = "f")), "`sample_sheet`")
  expect_error(gene_order(logged, min_samples = 2), "`min_expression`")
})

test_that("the built-in symbols and terms need no file", {
  yeast <- logged[1:3, ]
  rownames(yeast) <- c("YMR199W", "YPL256C", "YBR010W")
  result <- quietly(gene_order(yeast, "go", species = "yeast"))
  expect_setequal(result$table$label, c("CLN1", "CLN2", "HHT1"))
  expect_gte(result$group_score, 1)
})

test_that("landmarks come as a table", {
  values <- cbind(a = seq_len(200) / 7, b = -1.5)
  rownames(values) <- paste0("g", seq_len(200))
  groups <- replace(paste("set", seq_len(200) %% 20), 51:62, "planted")
  result <- gene_order(values, groups = groups, method = "input", landmarks = TRUE)
  expect_equal(as.list(result$landmarks[c("term", "first", "last")]), list(term = "planted", first = 51, last = 62))
})
