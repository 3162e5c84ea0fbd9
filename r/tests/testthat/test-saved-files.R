# The command reads R's files by itself, and must take of each object what the package takes.
expect_as_in_memory <- function(object, ..., save = saveRDS) {
  file <- tempfile(fileext = ".rds")
  save(object, file)
  values_from <- function(x) suppressWarnings(gene_order(x, auto = TRUE, ...))$values
  testthat::expect_equal(values_from(file), values_from(object), tolerance = 1e-9)
}

test_that("a saved matrix or frame is read as the object is", {
  expect_as_in_memory(counts)
  expect_as_in_memory(logged, save = function(object, file) saveRDS(object, file, version = 2, compress = "xz"))
  expect_as_in_memory(counts, save = function(object, file) writeBin(serialize(object, NULL, xdr = FALSE), file))
  expect_as_in_memory(data.frame(symbol = of_genes$symbol, Length = 1:60 * 100, counts))
  expect_as_in_memory(Matrix::Matrix(counts, sparse = TRUE))

  numbered <- counts
  rownames(numbered) <- as.character(101:160)
  expect_as_in_memory(numbered, save = function(object, file) {
    compiled <- compiler::cmpfun(function(x) for (one in x) if (one > 1) stop("this must never run"))
    save(compiled, object, file = file)
  })
})

test_that("saved experiments bring their levels and their sizes", {
  skip_if_not_installed("edgeR")
  skip_if_not_installed("DESeq2")
  listed <- edgeR::calcNormFactors(edgeR::DGEList(counts, samples = of_samples, genes = of_genes))
  expect_as_in_memory(listed[1:30, ], sort_samples = "diet")
  expect_as_in_memory(listed, normalise = "median-of-ratios")

  of_samples$diet <- droplevels(of_samples$diet)
  fitted <- DESeq2::estimateSizeFactors(DESeq2::DESeqDataSetFromMatrix(counts, of_samples, ~diet))
  expect_as_in_memory(fitted[1:30, ], test = "diet", padj = 1)
  DESeq2::normalizationFactors(fitted) <- matrix(runif(360, 0.5, 2), 60)
  expect_as_in_memory(fitted)
  plain <- SummarizedExperiment::SummarizedExperiment(list(logged), colData = of_samples)
  expect_as_in_memory(plain, sort_samples = "diet")
  expect_as_in_memory(Biobase::ExpressionSet(logged, Biobase::AnnotatedDataFrame(of_samples)), sort_samples = "diet")
})

test_that("saved cells are read as the objects are", {
  skip_if_not_installed("SingleCellExperiment")
  skip_if_not_installed("SeuratObject")
  expect_as_in_memory(SeuratObject::pbmc_small, average_by = "ident")
  layers <- list(counts = Matrix::Matrix(counts, sparse = TRUE), logcounts = log2(counts + 1))
  expect_as_in_memory(SingleCellExperiment::SingleCellExperiment(layers, colData = of_samples), average_by = "diet")
})
