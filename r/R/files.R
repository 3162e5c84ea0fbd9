# Writing R's objects as the command's input files.

# Values as text. A missing value is empty, and a whole number has no exponent, so that it matches the same id.
as_texts <- function(values) {
  texts <- if (is.numeric(values)) sprintf("%.15g", as.double(values)) else as.character(values)
  texts[is.na(values)] <- ""
  enc2utf8(texts)
}

# Numbers as text, with enough digits to be read back exactly.
as_exact_cells <- function(numbers) {
  cells <- sprintf("%.17g", as.double(numbers))
  cells[is.na(numbers)] <- ""
  cells
}

as_cells <- function(values) {
  texts <- gsub("[\t\r\n]", " ", as_texts(values))
  is_quoted <- startsWith(texts, "\"")
  texts[is_quoted] <- paste0("\"", gsub("\"", "\"\"", texts[is_quoted], fixed = TRUE), "\"")
  texts
}

tsv_line <- function(cells) {
  paste(cells, collapse = "\t")
}

tsv_lines <- function(columns) {
  do.call(paste, c(unname(columns), sep = "\t"))
}

# Writes the lines to a file in the folder, and returns the file's name.
write_lines <- function(lines, folder, name) {
  writeLines(lines, file.path(folder, name), useBytes = TRUE)
  name
}

write_table <- function(table, folder, stem) {
  table <- plain_columns(table)
  columns <- lapply(table, function(column) if (is.numeric(column)) as_exact_cells(column) else as_cells(column))
  write_lines(c(tsv_line(as_cells(names(table))), tsv_lines(columns)), folder, paste0(stem, ".tsv"))
}

# The table's columns as a list, without those that are lists or matrices themselves.
plain_columns <- function(table) {
  Filter(function(column) is.atomic(column) && is.null(dim(column)), as.list(table))
}

# Adds the row names as a first column, unless they only count the rows and another column could name them.
with_ids <- function(table) {
  has_ids <- !all(vapply(table, is.numeric, TRUE)) || grepl("id$|gene|entrez|probe", names(table)[1], TRUE)
  if (is.integer(attr(table, "row.names")) && has_ids) {
    return(as.list(table))
  }
  structure(c(list(id = rownames(table)), as.list(table)), has_row_names = TRUE)
}

# GCT 1.3 says which columns are samples, so the command has nothing to guess.
write_gct <- function(values, ids, of_genes, of_samples, folder) {
  samples <- if (is.null(colnames(values))) paste0("V", seq_len(ncol(values))) else colnames(values)
  padding <- rep("na", length(of_genes))
  annotation_line <- function(name, column) tsv_line(c(as_cells(name), padding, as_cells(column)))
  cells <- lapply(seq_len(ncol(values)), function(sample) as_exact_cells(values[, sample]))

  lines <- c(
    "#1.3",
    tsv_line(c(dim(values), length(of_genes), length(of_samples))),
    tsv_line(as_cells(c("id", names(of_genes), samples))),
    unlist(Map(annotation_line, names(of_samples), of_samples)),
    tsv_lines(c(list(as_cells(ids)), lapply(of_genes, as_cells), cells))
  )
  write_lines(lines, folder, "matrix.gct")
}

read_tsv <- function(file) {
  utils::read.delim(
    file,
    colClasses = "character", na.strings = character(), quote = "", check.names = FALSE, encoding = "UTF-8"
  )
}

# The command puts a cell in quotes only if it starts with one.
unquoted <- function(cells) {
  is_quoted <- startsWith(cells, "\"")
  cells[is_quoted] <- gsub("\"\"", "\"", substr(cells[is_quoted], 2, nchar(cells[is_quoted]) - 1), fixed = TRUE)
  cells
}

# A result carries its files, so that it can be drawn again after saveRDS() or in another R process.
packed_files <- function(folder) {
  names <- list.files(folder, recursive = TRUE)
  contents <- lapply(file.path(folder, names), function(file) memCompress(readBin(file, "raw", file.size(file))))
  stats::setNames(contents, names)
}

unpack_files <- function(files, folder) {
  for (name in names(files)) {
    dir.create(dirname(file.path(folder, name)), showWarnings = FALSE, recursive = TRUE)
    writeBin(memDecompress(files[[name]], "gzip"), file.path(folder, name))
  }
}
