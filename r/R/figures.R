# The command's own figure.

save_gene_order <- function(x, file, ...) {
  check_result(x)
  folder <- new_folder()
  on.exit(unlink(folder, recursive = TRUE))
  unpack_files(attr(x, "files"), folder)

  # A table that is given now must not replace one of the result's.
  later <- file.path(folder, "later")
  dir.create(later)
  arguments <- c("heatmap", "../result", as_flags(list(...), later), paste0("--out=", whole_path(file)))
  report <- run_in(later, arguments, c(folder, later))

  # The paths in a text differ between the runs, so a warning is known by its words without them.
  without_paths <- function(texts) gsub("(\\.\\./|result/)", "", as.character(unlist(texts)))
  is_new <- function(message) !without_paths(message$text) %in% without_paths(x$report$warnings)
  warn_of(warnings_in(list(messages = Filter(is_new, report$messages)), c(folder, later)))
  invisible(report$caption)
}

plot.gene_order <- function(x, ...) {
  grob <- heatmap_grob(x, ...)
  grid::grid.newpage()
  grid::grid.draw(grob)
  invisible(grob$caption)
}
