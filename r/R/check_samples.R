# The check of the samples, and its page.

check_samples <- function(x, ..., file = NULL, assay = NULL) {
  geneorder_command()
  folder <- new_folder()
  on.exit(unlink(folder, recursive = TRUE))

  given <- list(...)
  arguments <- c("check", arguments_for(write_data(x, assay, folder, given), given, folder))
  report <- run_in(folder, c(arguments, "--out=result"))
  warn_of(warnings_in(report, folder))
  if (!is.null(file)) {
    out <- paste0("--out=", whole_path(file))
    run_in(folder, c(arguments, out))
  }

  found <- report$sample_check
  column <- function(name) vapply(found$suspects, function(suspect) suspect[[name]], "")
  result <- list(
    suspects = data.frame(sample = column("sample"), kind = column("kind"), reason = column("reason")),
    variance = unlist(found$variance), caption = report$caption, report = report
  )
  page <- file.path(folder, "result", "check.png")
  structure(result, page = readBin(page, "raw", file.size(page)), class = "sample_check")
}

print.sample_check <- function(x, ...) {
  found <- x$suspects
  writeLines(if (nrow(found) == 0) "No sample is suspect." else paste0(found$sample, " ", found$reason, "."))
  invisible(x)
}

plot.sample_check <- function(x, ...) {
  grid::grid.newpage()
  grid::grid.raster(png::readPNG(attr(x, "page")))
  invisible(x$caption)
}
