# Taking the values and the annotations from each kind of object.

# Returns the command's `matrix`, its further `options`, and the `ids` of the rows where they are known.
write_data <- function(x, assay, folder, given = list()) {
  if (is_one_text(x)) {
    return(list(matrix = normalizePath(x, mustWork = FALSE)))
  }
  if (is_a_table(x)) {
    return(write_frame(as.data.frame(x, optional = TRUE), folder))
  }
  parts <- if (holds_cells(x)) parts_of_cells(x, assay, "test" %in% names(given)) else parts_of(x, assay)
  # The annotations of sparse values travel as side files, of which there can be only one of each kind.
  has_side_files <- any(c("sample_sheet", "gene_table") %in% names(given))
  is_sparse <- holds_cells(x) || inherits(parts$values, "sparseMatrix")
  if (is_sparse && (!has_side_files || prod(dim(parts$values)) > 2e7)) {
    return(write_cells(parts, folder))
  }
  write_parts(parts, folder)
}

is_one_text <- function(value) {
  is.character(value) && length(value) == 1 && is.null(names(value)) && is.null(dim(value))
}

write_parts <- function(parts, folder) {
  values <- if (length(dim(parts$values)) == 2) as.matrix(parts$values)
  if (!(is.numeric(values) || is.logical(values)) || length(values) == 0) {
    fail(
      "x holds no matrix of numbers\n",
      "  Give a matrix, data frame, DGEList, SummarizedExperiment, ExpressionSet, Seurat object or the path of a file."
    )
  }

  ids <- if (is.null(rownames(values))) seq_len(nrow(values)) else rownames(values)
  of_genes <- plain_columns(parts$of_genes)
  of_samples <- plain_columns(parts$of_samples)
  of_samples$stored_size <- parts$library_sizes
  list(
    options = if (!is.null(parts$library_sizes)) list(library_sizes = "stored_size"),
    matrix = write_gct(values, ids, of_genes, of_samples, folder),
    levels = factor_levels(c(of_genes, of_samples)),
    ids = ids,
    annotations = names(of_genes)
  )
}

# A frame is read as its file would be, so that a column of lengths or p-values is not taken for a sample.
write_frame <- function(frame, folder) {
  table <- with_ids(frame)
  options <- list(delimiter = "tab", decimal = "point", header = "yes", header_rows = 1)
  if (isTRUE(attr(table, "has_row_names"))) {
    options$id_column <- "id"
  }
  list(
    matrix = write_table(table, folder, "matrix"), options = options,
    ids = table[[1]], annotations = names(table), columns = plain_columns(table)
  )
}

parts_of <- function(x, assay) {
  if (inherits(x, "DGEList")) {
    of_samples <- x$samples[setdiff(names(x$samples), c("lib.size", "norm.factors"))]
    c(list(of_genes = x$genes, of_samples = of_samples), counts_of_edger(x))
  } else if (inherits(x, "DESeqDataSet") && (is.null(assay) || assay %in% c("counts", "1"))) {
    annotations <- list(of_genes = SummarizedExperiment::rowData(x), of_samples = samples_of(x))
    c(annotations, counts_of_deseq(x))
  } else if (inherits(x, "SummarizedExperiment")) {
    list(
      values = SummarizedExperiment::assay(x, if (is.null(assay)) 1 else assay),
      of_genes = SummarizedExperiment::rowData(x), of_samples = samples_of(x)
    )
  } else if (inherits(x, "ExpressionSet")) {
    list(values = Biobase::exprs(x), of_genes = Biobase::fData(x), of_samples = Biobase::pData(x))
  } else {
    list(values = x)
  }
}

# DESeq2 and scran keep their own notes among the samples' annotations, where they say nothing of the experiment.
samples_of <- function(x) {
  annotations <- SummarizedExperiment::colData(x)
  annotations[setdiff(names(annotations), c("sizeFactor", "replaceable"))]
}

# The object may hold only some of the genes, such as a test's hits. Normalising on those would cancel their change, so
# the sizes and factors that it stores from the whole libraries are used.
counts_of_edger <- function(x) {
  if (is.matrix(x$offset)) {
    return(without_factors_of_genes(x$counts, exp(as.matrix(x$offset))))
  }

  # Nearly whole libraries without factors store nothing that the command cannot find itself.
  is_whole <- all(colSums(x$counts) >= 0.9 * x$samples$lib.size)
  sizes <- x$samples$lib.size * x$samples$norm.factors
  is_needed <- !is_whole || any(x$samples$norm.factors != 1)
  list(values = x$counts, library_sizes = if (is_needed) pmax(sizes, 1))
}

counts_of_deseq <- function(x) {
  counts <- SummarizedExperiment::assay(x, "counts")
  factors <- DESeq2::normalizationFactors(x)
  if (!is.null(factors)) {
    return(without_factors_of_genes(counts, factors))
  }
  list(values = counts, library_sizes = unname(DESeq2::sizeFactors(x)))
}

# After tximport, each gene has a factor of its own in each sample. The command takes only one for each sample.
without_factors_of_genes <- function(counts, factors) {
  sizes <- exp(colMeans(log(factors)))
  list(values = sweep(counts / factors, 2, sizes, "*"), library_sizes = unname(sizes))
}

# The options that give the command these groups.
group_options <- function(groups, data) {
  if (is_one_text(groups)) {
    is_a_word <- !grepl("[./]", groups) && tolower(groups) != "go"
    is_a_column <- !file.exists(groups) && (groups %in% data$annotations || is_a_word)
    return(if (is_a_column) list(group_column = groups) else list(groups = groups))
  }
  if (is.null(groups) || is_a_table(groups)) {
    return(list(groups = groups))
  }
  list(groups = memberships(groups, data$ids), group_column = "group")
}

memberships <- function(groups, ids) {
  if (is.list(groups)) {
    genes <- unlist(lapply(groups, as_texts), use.names = FALSE)
    return(data.frame(id = genes, group = rep(names(groups), lengths(groups))))
  }
  if (is.null(names(groups)) && length(groups) != length(ids)) {
    fail(
      "there are ", length(groups), " groups without names for ", length(ids), " known rows\n",
      "  Give one for each row, or name them by the genes' ids."
    )
  }
  data.frame(id = as_texts(if (is.null(names(groups))) ids else names(groups)), group = as_texts(groups))
}

# The frame's row of each gene that was read. They differ where rows such as a total were passed over.
rows_in_frame <- function(columns, genes_read) {
  if (length(columns) > 0 && length(columns[[1]]) != length(genes_read)) {
    for (column in columns) {
      rows <- match(make.unique(genes_read), make.unique(trimws(as_texts(column))))
      if (!anyNA(rows)) {
        return(rows)
      }
    }
  }
  seq_along(genes_read)
}
