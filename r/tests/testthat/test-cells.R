# Sparse counts of 200 genes in 90 cells of three types. Each of the first 15 genes marks one type.
set.seed(2)
types <- rep(c("T", "B", "NK"), 30)
marks <- outer(c(rep(c("T", "B", "NK"), 5), rep("", 185)), types, "==")
umis <- matrix(rpois(200 * 90, 0.3 + 5 * marks), 200, dimnames = list(paste0("g", 1:200), paste0("c", 1:90)))
of_cells <- data.frame(type = types, donor = rep(paste0("d", 1:5), 18), row.names = colnames(umis))

test_that("every kind of object gives the markers and the sums of the plain table", {
  skip_if_not_installed("SingleCellExperiment")
  skip_if_not_installed("SeuratObject")
  sparse <- Matrix::Matrix(umis, sparse = TRUE)
  markers <- function(x, ...) quietly(gene_order(x, markers = "type", top = 5, average_by = "type", ...))
  expected <- markers(umis, sample_sheet = of_cells)
  expect_setequal(expected$genes, paste0("g", 1:15))
  sums <- rowSums(umis[, types == "B"])
  expect_equal(expected$values["g2", "B"], log2(sums[["g2"]] / sum(sums) * 1e4 + 1))

  results <- list(
    markers(sparse, sample_sheet = of_cells),
    markers(SingleCellExperiment::SingleCellExperiment(list(counts = sparse), colData = of_cells)),
    markers(SeuratObject::CreateSeuratObject(sparse, meta.data = of_cells))
  )
  for (result in results) {
    expect_equal(result$values, expected$values)
    expect_equal(result$rows, expected$rows)
  }
  expect_match(quietly(save_gene_order(results[[3]], tempfile(fileext = ".pdf"), dots = TRUE)), "Dot plot")
})

test_that("a sparse matrix keeps its exact values and its gaps", {
  values <- logged
  values[abs(values) < 0.5] <- 0
  values[2, 3] <- NA
  result <- quietly(gene_order(Matrix::Matrix(values, sparse = TRUE), method = "input", log = "none"))
  expect_identical(is.na(result$values), is.na(values))
  expect_equal(result$values, values, tolerance = 1e-15)
})
