test_that("a stored result is drawn with its own flags, and those given now", {
  stored <- tempfile()
  saveRDS(gene_order(logged, waves, sample_sheet = of_samples, split_samples = "diet", title = "Mice"), stored)
  figure <- tempfile(fileext = ".svg")
  colours <- list(diet = c(rich = "#123456"))

  expect_silent(caption <- save_gene_order(readRDS(stored), figure, annotation_colours = colours, mark = c("g1", "g2")))
  expect_match(caption, "^Mice. Heatmap of 60 genes.*split by diet")
  svg <- paste(readLines(figure), collapse = "")
  expect_true(grepl("#123456", svg) && grepl(">g2<", svg) && !grepl(">g3<", svg))
})

text_in_a_pdf <- function(draw) {
  file <- tempfile(fileext = ".pdf")
  pdf(file, compress = FALSE, useKerning = FALSE)
  on.exit(unlink(file))
  tryCatch(draw, finally = dev.off())
  grep(" Tj$", readLines(file, warn = FALSE), value = TRUE, useBytes = TRUE)
}

test_that("plot() sets real text inside pdf(), with its minus signs and symbols", {
  result <- gene_order(logged, waves, top = 20, limits = 1, unit = "\u0394Ct")
  expect_silent(text <- text_in_a_pdf(plot(result)))
  expect_match(text, "-1)", fixed = TRUE, useBytes = TRUE, all = FALSE)
  for (wanted in c(result$genes, "Ct", "D")) {
    expect_match(text, paste0("(", wanted, ")"), fixed = TRUE, useBytes = TRUE, all = FALSE)
  }
})

test_that("the grob has a shape for each cell, in the colour and the place that the SVG has", {
  pdf(NULL)
  on.exit(dev.off())
  values <- rbind(a = c(x = -1, y = 1), b = c(1, 0))
  result <- quietly(gene_order(values, method = "input", colours = c("blue", "white", "red"), limits = 1))
  cells <- Filter(function(one) "#0000ff" %in% one$gp$fill, grid::grid.force(heatmap_grob(result))$children)[[1]]
  is_a_cell <- cells$gp$fill %in% c("#0000ff", "#ff0000")
  by_place <- order(-as.numeric(cells$y), as.numeric(cells$x))
  expect_identical(cells$gp$fill[by_place][is_a_cell[by_place]], c("#0000ff", "#ff0000", "#ff0000"))
})

test_that("patchwork and cowplot place the figure", {
  skip_if_not_installed("patchwork")
  skip_if_not_installed("cowplot")
  result <- gene_order(logged, top = 10)
  panel <- patchwork::wrap_elements(heatmap_grob(result))
  for (both in list(panel + panel, cowplot::plot_grid(result, heatmap_grob(result)))) {
    expect_length(grep(paste0("(", result$genes[1], ")"), text_in_a_pdf(print(both)), fixed = TRUE, useBytes = TRUE), 2)
  }
})

test_that("a result prints its scores", {
  expect_output(print(gene_order(logged, waves)), "60 of 60 genes in 6 samples.*S\\(n\\): 57")
})

test_that("some samples of a result keep its genes and their scaled values", {
  result <- gene_order(logged, sample_sheet = of_samples, top = 20, scale = "z")
  drawn <- function(...) {
    file <- tempfile(fileext = ".tsv")
    save_gene_order(result, file, ...)
    as.matrix(read.delim(file, row.names = 1))
  }
  expect_identical(drawn(samples = "diet=rich"), drawn()[result$genes, 4:6])
})

test_that("a reviewer's requests are arguments", {
  protein <- `colnames<-`(logged[1:30, 1:3], c("p1", "p2", "p3"))
  result <- quietly(gene_order(logged, drop_samples = "mouse1", beside = list(Protein = protein, "mean")))
  file <- tempfile(fileext = ".tsv")
  quietly(save_gene_order(result, file, rename = c(mouse2 = "Second"), drop_genes = c("g1", "g2")))
  drawn <- read.delim(file, check.names = FALSE)
  expect_identical(tail(names(drawn), 4), c("Protein: p1", "Protein: p2", "Protein: p3", "Mean"))
  expect_true("Second" %in% names(drawn) && !"mouse1" %in% names(drawn))
  expect_identical(nrow(drawn), nrow(logged) - 2L)
})
