# The ways in which R users choose genes.

# Turns a logical vector or row numbers into ids, and edgeR's results into a table. `ids` may be unknown.
as_chosen_genes <- function(value, ids, name = "genes") {
  if (inherits(value, "TopTags")) {
    value$table
  } else if (is.list(value) && !is_a_table(value)) {
    lapply(value, as_chosen_genes, ids, name)
  } else if (is.logical(value)) {
    ids_at(which(checked_mask(value, ids, name)), ids, name)
  } else if (is.numeric(value) && are_row_numbers(value, ids, name)) {
    ids_at(seq_along(ids)[value], ids, name)
  } else {
    value
  }
}

checked_mask <- function(mask, ids, name) {
  if (length(mask) != length(ids)) {
    fail(
      name, " has ", length(mask), " logical values for ", length(ids), " known rows\n",
      "  Give one for each row of x, or give the genes' ids."
    )
  }
  # A named vector goes by its names, since it may come from a table of results in another order.
  if (setequal(names(mask), as_texts(ids)) && !anyDuplicated(ids)) mask[as_texts(ids)] else mask
}

# Numbers beyond the last row can only be ids.
are_row_numbers <- function(numbers, ids, name) {
  are_rows <- length(ids) > 0 && isTRUE(all(abs(numbers) <= length(ids) & numbers == round(numbers)))
  could_be_ids <- all(as_texts(numbers) %in% as_texts(ids))
  if (are_rows && could_be_ids && !setequal(as_texts(ids[numbers]), as_texts(numbers))) {
    warn_of(paste0("the numbers in ", name, " were taken as rows; if they are ids, give them with as.character()"))
  }
  are_rows
}

ids_at <- function(rows, ids, name) {
  if (sum(ids %in% ids[rows]) > length(unique(rows))) {
    warn_of(paste(name, "chooses some rows of an id that repeats, and all rows of that id are taken"))
  }
  unique(as_texts(ids[rows]))
}
