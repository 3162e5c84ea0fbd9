# Single cells, which go to the command as a sparse matrix in Cell Ranger's format.

holds_cells <- function(x) {
  inherits(x, c("SingleCellExperiment", "Seurat"))
}

# Logged values are taken if there are any, as both packages' own plots do. A test needs the counts.
parts_of_cells <- function(x, assay, for_a_test) {
  if (inherits(x, "Seurat")) {
    return(parts_of_seurat(x, assay, for_a_test))
  }
  preferred <- if (for_a_test) c("counts", "logcounts") else c("logcounts", "counts")
  found <- intersect(preferred, SummarizedExperiment::assayNames(x))
  parts_of(x, if (is.null(assay) && length(found) > 0) found[1] else assay)
}

parts_of_seurat <- function(x, assay, for_a_test) {
  assay <- x[[if (is.null(assay)) SeuratObject::DefaultAssay(x) else assay]]
  # The second argument is called slot in version 4, and layer in version 5.
  layer <- function(name) {
    argument <- if (utils::packageVersion("SeuratObject") >= "5.0.0") "layer" else "slot"
    suppressWarnings(do.call(SeuratObject::GetAssayData, stats::setNames(list(assay, name), c("object", argument))))
  }
  values <- layer(if (for_a_test) "counts" else "data")
  if (length(values) == 0) {
    values <- layer(if (for_a_test) "data" else "counts")
  }
  of_samples <- x[[]]
  of_samples$ident <- SeuratObject::Idents(x)
  list(values = values, of_samples = of_samples[colnames(values), , drop = FALSE])
}

write_cells <- function(parts, folder) {
  values <- parts$values
  ids <- if (is.null(rownames(values))) seq_len(nrow(values)) else rownames(values)
  cells <- make.unique(if (is.null(colnames(values))) paste0("V", seq_len(ncol(values))) else colnames(values))
  inside <- file.path(folder, "cells")
  dir.create(inside)
  write_lines(as_cells(ids), inside, "features.tsv")
  write_lines(as_cells(cells), inside, "barcodes.tsv")
  write_matrix_market(values, file.path(inside, "matrix.mtx"))

  of_genes <- plain_columns(parts$of_genes)
  of_samples <- plain_columns(parts$of_samples)
  side_table <- function(names, columns) {
    if (length(columns) > 0) data.frame(c(list(id = names), columns), check.names = FALSE)
  }
  list(
    matrix = "cells", ids = ids, annotations = names(of_genes), levels = factor_levels(c(of_genes, of_samples)),
    options = list(sample_sheet = side_table(cells, of_samples), gene_table = side_table(ids, of_genes))
  )
}

# Matrix::writeMM() would round the values, and write a symmetric matrix by its half.
write_matrix_market <- function(values, path) {
  file <- file(path, "w")
  on.exit(close(file))
  writeLines("%%MatrixMarket matrix coordinate real general", file)
  runs <- split(seq_len(ncol(values)), (seq_len(ncol(values)) - 1) %/% 1000)
  entries_of <- function(run) Matrix::which(is.na(values[, run, drop = FALSE]) | values[, run, drop = FALSE] != 0, TRUE)
  entries <- sum(vapply(runs, function(run) nrow(entries_of(run)), 0))
  writeLines(sprintf("%d %d %.0f", nrow(values), ncol(values), entries), file)

  for (run in runs) {
    places <- entries_of(run)
    numbers <- as.numeric(values[, run, drop = FALSE][places])
    numbers[is.na(numbers)] <- NaN
    writeLines(sprintf("%d %d %.17g", places[, 1], run[places[, 2]], numbers), file)
  }
}
