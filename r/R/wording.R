# The command's messages name its settings and its files. The user knows only the arguments.

warnings_in <- function(report, folders) {
  warnings <- Filter(function(message) message$level == "warning", report$messages)
  vapply(warnings, function(warning) in_words_of_r(warning$parts, folders), "")
}

# Each part is either some words, or a setting with its value.
in_words_of_r <- function(parts, folders) {
  worded <- function(part) if (is.character(part)) part else as_an_argument(part)
  with_arguments_for_files(paste(vapply(parts, worded, ""), collapse = ""), folders)
}

as_an_argument <- function(part) {
  name <- gsub("-", "_", part$setting)
  if (is.null(part$value)) {
    return(sprintf("`%s`", name))
  }
  is_a_number <- !is.na(suppressWarnings(as.numeric(part$value)))
  sprintf("`%s = %s`", name, if (is_a_number) part$value else deparse(part$value))
}

with_arguments_for_files <- function(messages, folders) {
  for (path in list.files(folders, "\\.(gct|tsv|txt|tsp)$|^cells$", full.names = TRUE)) {
    file <- basename(path)
    argument <- if (grepl("^(matrix|problem)\\.|^cells$", file)) "x" else sub("(_[0-9]+)?\\.[a-z]+$", "", file)
    messages <- with_argument_for(file, argument, messages, lines_before_the_rows(path))
  }
  messages
}

with_argument_for <- function(file, argument, messages, lines_before) {
  # The folder of single cells has a name that is also a word.
  name <- if (file == "cells") "cells(/[a-z.]+[a-z]|(?=: ))" else gsub(".", "\\.", file, fixed = TRUE)
  places <- gregexpr(paste0("(?<![\\w/.])(\\.\\./|result/)*", name, "(, line [0-9]+)?"), messages, perl = TRUE)
  as_places <- function(found) {
    rows <- suppressWarnings(as.integer(sub(".*, line ", "", found))) - lines_before
    sprintf("`%s`%s", argument, ifelse(is.na(rows) | rows < 1, "", paste(", row", rows)))
  }
  regmatches(messages, places) <- lapply(regmatches(messages, places), as_places)
  messages
}

lines_before_the_rows <- function(path) {
  if (endsWith(path, ".gct")) {
    return(3 + scan(path, skip = 1, n = 4, quiet = TRUE)[4])
  }
  if (endsWith(path, ".tsv")) 1 else if (endsWith(path, ".txt")) 0 else NA
}
