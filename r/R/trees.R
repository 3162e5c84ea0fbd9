# Handing the order to other heatmap packages.

draw_with <- function(x, heatmap, ...) {
  check_result(x)
  heatmap <- match.fun(heatmap)
  known <- names(formals(heatmap))
  if (!"cluster_rows" %in% known || "cluster_rows" %in% ...names()) {
    fail(
      "draw_with() must give the order as cluster_rows\n",
      "  Give pheatmap::pheatmap or ComplexHeatmap::Heatmap, and leave out cluster_rows."
    )
  }
  of_columns <- setdiff(intersect(c("cluster_cols", "cluster_columns"), known), ...names())
  in_our_order <- c(list(cluster_rows = tree_with_leaves(x, seq_along(x$rows))), lapply(of_columns, isTRUE))
  names(in_our_order)[-1] <- of_columns
  do.call(heatmap, c(list(x$values), in_our_order, list(...)))
}

as.hclust.gene_order <- function(x, ...) {
  if (is_for_the_ordered_values(x)) {
    return(tree_with_leaves(x, seq_along(x$rows)))
  }
  if (max(x$kept, nrow(x$table)) > length(x$kept)) {
    message("Some genes were set aside, so this tree fits only the rows `kept` of the data. See ?draw_with.")
  }
  tree_with_leaves(x, match(x$rows, x$kept))
}

# The rows of r$values are in order already. In pheatmap(r$values, cluster_rows = as.hclust(r)), a tree of the data's
# rows would scramble them.
is_for_the_ordered_values <- function(x) {
  for (at in seq_len(sys.nframe())) {
    arguments <- names(formals(sys.function(at)))
    if ("cluster_rows" %in% arguments && arguments[1] %in% c("mat", "matrix")) {
      return(identical(rownames(get(arguments[1], sys.frame(at))), x$genes))
    }
  }
  FALSE
}

# `leaves` has the row of the drawn matrix for each position of the order.
tree_with_leaves <- function(x, leaves) {
  if (length(leaves) < 2) {
    fail("a tree needs two genes\n  Keep more of them.")
  }
  merges <- attr(x, "merges")
  merge <- cbind(as.integer(merges$first), as.integer(merges$second))
  merge[merge < 0] <- -leaves[-merge[merge < 0]]
  tree <- list(
    merge = merge, height = merges$height, order = leaves, labels = x$genes[order(leaves)],
    method = "geneorder", dist.method = x$report$distance
  )
  structure(tree, class = "hclust")
}
