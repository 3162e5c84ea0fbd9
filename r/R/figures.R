# The command's own figure.

save_gene_order <- function(x, file, ...) {
  check_result(x)
  folder <- new_folder()
  on.exit(unlink(folder, recursive = TRUE))
  unpack_files(attr(x, "files"), folder)

  # A table that is given now must not replace one of the result's.
  later <- file.path(folder, "later")
  dir.create(later)
  file <- path.expand(file)
  whole_path <- if (grepl("^([/\\\\]|[A-Za-z]:)", file)) file else file.path(getwd(), file)
  arguments <- c("heatmap", "../result", as_flags(list(...), later), paste0("--out=", whole_path))
  report <- run_in(later, arguments, c(folder, later))

  reworded <- function(warnings) gsub("(\\.\\./|result/)", "", in_words_of_r(warnings, c(folder, later)))
  warn_of(setdiff(reworded(report$warnings), reworded(x$report$warnings)))
  invisible(report$caption)
}

plot.gene_order <- function(x, ...) {
  grob <- heatmap_grob(x, ...)
  grid::grid.newpage()
  grid::grid.draw(grob)
  invisible(grob$caption)
}
