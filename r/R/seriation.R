# geneorder as a method of the seriation package.

register_geneorder <- function() {
  # Before version 1.5, seriation refuses a method that has an argument `margin`.
  passes_a_margin <- utils::packageVersion("seriation") >= "1.5.0"
  for_a_matrix <- if (passes_a_margin) seriate_matrix else function(x, control) seriate_matrix(x, control)
  methods <- list(matrix = for_a_matrix, dist = seriate_dist)
  for (kind in names(methods)) {
    if (!"geneorder" %in% seriation::list_seriation_methods(kind)) {
      seriation::set_seriation_method(kind, "geneorder", methods[[kind]], "A near-shortest path, by geneorder")
    }
  }
  invisible()
}

.onLoad <- function(libname, pkgname) { # nolint: object_name_linter.
  if (isNamespaceLoaded("seriation")) {
    register_geneorder()
  }
  setHook(packageEvent("seriation", "onLoad"), function(...) register_geneorder())
}

# seriation wants every row and column, so those that were set aside come last.
# From version 1.5 on it also names the `margin`, and itself leaves the other one as it is.
seriate_matrix <- function(x, control = NULL, margin = 1:2) {
  options <- control[setdiff(names(control), "verbose")]
  options$order_samples <- 2 %in% margin && is.null(options$sample_tree) && !isFALSE(options$order_samples)
  samples <- paste0("V", seq_len(ncol(x)))
  dimnames(x) <- list(NULL, samples)

  result <- do.call(gene_order, c(list(x), options))
  list(row = union(result$rows, seq_len(nrow(x))), col = union(match(result$samples, samples), seq_len(ncol(x))))
}

# A further city at no distance from all others turns the shortest tour into the shortest path.
seriate_dist <- function(x, control) {
  folder <- new_folder()
  on.exit(unlink(folder, recursive = TRUE))

  size <- attr(x, "Size")
  head <- c("TYPE: TSP", paste("DIMENSION:", size + 1L), "EDGE_WEIGHT_TYPE: EXPLICIT", "EDGE_WEIGHT_FORMAT: UPPER_ROW")
  weights <- sprintf("%.17g", c(numeric(size), x))
  instance <- write_lines(c(head, "EDGE_WEIGHT_SECTION", weights), folder, "problem.tsp")

  tour <- run_in(folder, c("tsp", instance, as_flags(control[setdiff(names(control), "verbose")], folder)))$tour
  further <- match(1, tour)
  c(tour[-seq_len(further)], tour[seq_len(further - 1)]) - 1L
}
