test_that("pheatmap and ComplexHeatmap keep the order, and cut it into the modules", {
  skip_if_not_installed("pheatmap")
  skip_if_not_installed("ComplexHeatmap")
  pdf(NULL)
  on.exit(dev.off())
  result <- gene_order(logged, modules = 3)
  tree <- as.hclust(result)

  drawn <- pheatmap::pheatmap(logged, cluster_rows = tree, cutree_rows = 3, silent = TRUE)
  expect_identical(drawn$gtable$grobs[[which(drawn$gtable$layout$name == "row_names")]]$label, result$genes)
  complex <- ComplexHeatmap::draw(ComplexHeatmap::Heatmap(logged, cluster_rows = tree, row_split = 3))
  expect_identical(unname(ComplexHeatmap::row_order(complex)), unname(split(result$rows, result$modules)))
})

test_that("the ordered values are never scrambled by their tree", {
  skip_if_not_installed("pheatmap")
  skip_if_not_installed("ComplexHeatmap")
  pdf(NULL)
  on.exit(dev.off())
  result <- gene_order(logged, top = 30)
  rows_of <- function(drawn) drawn$gtable$grobs[[which(drawn$gtable$layout$name == "row_names")]]$label

  expect_identical(rows_of(draw_with(result, pheatmap::pheatmap, silent = TRUE)), result$genes)
  natural <- pheatmap::pheatmap(result$values, cluster_rows = as.hclust(result), silent = TRUE)
  expect_identical(rows_of(natural), result$genes)
  complex <- ComplexHeatmap::draw(draw_with(result, ComplexHeatmap::Heatmap))
  expect_identical(ComplexHeatmap::row_order(complex), 1:30)
  expect_identical(ComplexHeatmap::column_order(complex), 1:6)
})

test_that("the method takes the margin that seriation 1.5 passes", {
  expect_identical(seriate_matrix(logged, NULL, 1), list(row = gene_order(logged)$rows, col = 1:6))
})

test_that("with genes set aside, the tree fits the kept rows and says so", {
  result <- gene_order(logged, top = 20)
  expect_message(tree <- as.hclust(result), "kept")
  expect_identical(rownames(logged)[result$kept][order.dendrogram(as.dendrogram(tree))], result$genes)
  expect_identical(tree$labels, rownames(logged)[result$kept])
})

test_that("seriation has the method for matrices and for distances", {
  skip_if_not_installed("seriation")
  found <- seriation::seriate(logged, method = "geneorder", control = list(scale = "z"))
  expect_equal(unname(seriation::get_order(found, 1)), gene_order(logged, scale = "z")$rows)
  expect_setequal(seriation::get_order(found, 2), 1:6)

  distances <- dist(logged)
  path <- seriation::criterion(distances, seriation::seriate(distances, method = "geneorder"), "Path_length")
  expect_equal(path[[1]], gene_order(logged)$path_length, tolerance = 1e-4)
})
