# Finding and running the command.

geneorder_command <- function() {
  named <- c(getOption("geneorder.command"), Sys.getenv("GENEORDER"))
  wanted <- c(named[nzchar(named)], "geneorder")[[1]]
  found <- Sys.which(path.expand(wanted))[[1]]
  if (!nzchar(found)) {
    fail(
      "the command ", wanted, " was not found\n",
      "  Install it from geneorder's wheel, which needs no Rust: pip install pygeneorder-*.whl\n",
      "  Or build it from geneorder's source: cargo install --locked --path .\n",
      "  If it is not on the PATH, name it with options(geneorder.command = \"/path/to/geneorder\")."
    )
  }
  file.path(normalizePath(dirname(found)), basename(found))
}

fail <- function(...) {
  stop(errorCondition(paste0(...), class = "geneorder_error"))
}

warn_of <- function(messages) {
  for (message in messages) {
    warning(warningCondition(message, class = "geneorder_warning"))
  }
}

new_folder <- function() {
  folder <- tempfile("geneorder-")
  dir.create(folder)
  folder
}

# The command runs in another folder, where a relative path would name another file.
whole_path <- function(file) {
  file <- path.expand(file)
  if (grepl("^([/\\\\]|[A-Za-z]:)", file)) file else file.path(getwd(), file)
}

# Runs the command in the folder, and returns its report.
# `inputs` has the folders of the files that stand for arguments.
run_in <- function(folder, arguments, inputs = folder) {
  command <- geneorder_command()
  streams <- tempfile(c("report", "messages"))
  before <- setwd(folder)
  on.exit({
    setwd(before)
    unlink(streams)
  })

  arguments <- c(enc2utf8(arguments), "--json", "--json-errors")
  status <- system2(command, shQuote(arguments), stdout = streams[1], stderr = streams[2])
  if (status != 0) {
    fail_as_told(streams[2], inputs)
  }
  read_report(streams[1])
}

read_report <- function(file) {
  jsonlite::read_json(file, simplifyVector = TRUE, simplifyDataFrame = FALSE)
}

# The warnings come first, since one of them often tells the real cause.
fail_as_told <- function(file, inputs) {
  failure <- tryCatch(read_report(file), error = function(no_json) NULL)
  if (is.null(failure)) {
    said <- readLines(file, encoding = "UTF-8", warn = FALSE)
    fail(if (length(said) > 0) paste(said, collapse = "\n") else "the command was stopped")
  }
  warn_of(warnings_in(failure, inputs))
  fail(in_words_of_r(failure$parts, inputs))
}
