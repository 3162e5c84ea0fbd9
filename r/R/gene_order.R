# The main job, and its result.

gene_order <- function(x, groups = NULL, ..., assay = NULL) {
  # If the command is missing, say so before any time is spent on writing the input.
  geneorder_command()
  folder <- new_folder()
  on.exit(unlink(folder, recursive = TRUE))

  given <- list(...)
  data <- write_data(x, assay, folder, given)
  if (any(c("out", "export") %in% names(given))) {
    fail("gene_order() writes no files\n  Give its result to save_gene_order().")
  }
  for (name in intersect(c("genes", "mark"), names(given))) {
    given[[name]] <- as_chosen_genes(given[[name]], data$ids, name)
  }
  arguments <- arguments_for(data, c(group_options(groups, data), given), folder)
  report <- run_in(folder, c("order", arguments, "--no-heatmap", "--export=tree", "--out=result"))
  warn_of(warnings_in(report, folder))
  new_gene_order(report, folder, data)
}

# The matrix and the flags, for the data that was written and the options that were given.
arguments_for <- function(data, given, folder) {
  # A normalisation that is asked for replaces the one that the object stores.
  if (any(c("normalise", "normalize") %in% names(Filter(Negate(is.null), given)))) {
    data$options$library_sizes <- NULL
  }
  options <- c(data$options[setdiff(names(data$options), names(given))], given)
  flags <- c(as_flags(options, folder), declined_switches(options))
  levels <- c(data$levels, sheet_levels(data$matrix, options, folder))
  # The levels that markers are found for are put in a good order instead.
  levels[given$markers] <- NULL
  if (isTRUE(given$auto)) {
    levels <- with_controls_first(levels, flags)
  }
  level_flags <- if (length(levels) > 0) as_flag("levels", levels, folder)
  c(data$matrix, level_flags, flags)
}

# A control that is named comes first, whatever its place among the factor's levels.
with_controls_first <- function(levels, flags) {
  named <- grep("^--(test|interaction)=", flags, value = TRUE)
  entries <- unlist(strsplit(sub("^[^=]*=", "", named), ","))
  Map(function(own, name) own[order(!paste0(name, "=", own) %in% entries)], levels, names(levels))
}

# The order of the levels in the sheet. Only levels that a sample of the data has can be named.
sheet_levels <- function(matrix, options, folder) {
  sheet <- options[["sample_sheet"]]
  levels <- if (is_a_table(sheet)) factor_levels(plain_columns(sheet))
  if (length(levels) == 0) {
    return(list())
  }
  for_reading <- as_flags(options[is_for_reading(names(options))], folder)
  found <- run_in(folder, c("inspect", matrix, for_reading))$sample_annotations
  Filter(length, Map(intersect, levels, found[names(levels)]))
}

new_gene_order <- function(report, folder, data) {
  result_file <- function(name) read_tsv(file.path(folder, "result", name))
  table <- result_file("order.tsv")
  table$gene <- unquoted(table$gene)
  table$row <- rows_in_frame(data$columns, table$gene[order(as.integer(table$row))])[as.integer(table$row)]
  for (name in intersect(c("position", "distance_to_previous", "module", "module_fit"), names(table))) {
    table[[name]] <- as.numeric(table[[name]])
  }
  if (!is.null(table$in_core)) {
    table$in_core <- as.logical(table$in_core)
  }

  ordered <- table[table$status == "ordered", ]
  cells <- result_file("ordered.tsv")[-1]
  values <- matrix(as.numeric(unlist(cells)), nrow(cells), dimnames = list(ordered$gene, unquoted(names(cells))))
  result <- list(
    genes = ordered$gene, rows = ordered$row, kept = sort(ordered$row), samples = colnames(values), values = values,
    modules = if (!is.null(ordered$module)) as.integer(ordered$module),
    path_length = report$path_length, group_score = report$group_score, group_reach = report$group_reach,
    table = table, test = if (!is.null(report$test)) as_test_results(result_file("test.tsv")), report = report,
    landmarks = if (isTRUE(report$settings$figure$landmarks)) as_landmarks(result_file("landmarks.tsv"))
  )
  merges <- lapply(result_file("tree.tsv"), as.numeric)
  structure(result, merges = merges, files = packed_files(folder), class = "gene_order")
}

as_test_results <- function(table) {
  table[-1] <- lapply(table[-1], as.numeric)
  table$gene <- unquoted(table$gene)
  table
}

as_landmarks <- function(table) {
  numbers <- c("first", "last", "in_stretch", "in_figure", "adjusted_p")
  table[numbers] <- lapply(table[numbers], as.numeric)
  # Which of them find room is known only once a figure is drawn.
  table[names(table) != "drawn"]
}

print.gene_order <- function(x, ...) {
  report <- x$report
  cat(length(x$genes), "of", report$genes_read, "genes in", length(x$samples), "samples, ordered by", report$method)
  cat("\nF(n):", format(x$path_length), "\n")
  if (!is.null(x$group_score)) {
    cat("S(n):", x$group_score, "against", format(report$group_score_by_chance, digits = 3), "by chance\n")
  }
  if (!is.null(report$auto)) {
    cat("auto:", report$auto, "\n")
  }
  invisible(x)
}

check_result <- function(x) {
  if (!inherits(x, "gene_order")) {
    fail("x is no result of gene_order()\n  Order the genes first.")
  }
}
