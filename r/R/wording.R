# The command's messages name its flags and its files. The user knows only the arguments.

in_words_of_r <- function(messages, folders) {
  messages <- as.character(unlist(messages))
  for (path in list.files(folders, "\\.(gct|tsv|txt|tsp)$|^cells$", full.names = TRUE)) {
    file <- basename(path)
    argument <- if (grepl("^(matrix|problem)\\.|^cells$", file)) "x" else sub("(_[0-9]+)?\\.[a-z]+$", "", file)
    messages <- with_argument_for(file, argument, messages, lines_before_the_rows(path))
  }

  flags <- gregexpr("(?<![\\w-])--[a-z][a-z-]*[a-z]", messages, perl = TRUE)
  as_arguments <- function(found) sprintf("`%s`", gsub("-", "_", substring(found, 3)))
  regmatches(messages, flags) <- lapply(regmatches(messages, flags), as_arguments)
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
