# What the command says of its own options. Only it keeps the list of them.

# The answer of each copy of the command, so that it is asked only once.
catalogues <- new.env()

# The options of each command, and under `reading` those that say how a table is read.
catalogue <- function() {
  command <- geneorder_command()
  if (is.null(catalogues[[command]])) {
    catalogues[[command]] <- run_in(tempdir(), "all-options", character())
  }
  catalogues[[command]]
}

# An argument's name as the command spells it.
as_a_setting <- function(name) {
  sub("normalize", "normalise", sub("colors", "colours", gsub("[._]", "-", name)))
}

# The command's description of the option. It is NULL for a name that the command will refuse.
option_named <- function(name) {
  Find(function(option) option$name == as_a_setting(name), do.call(c, unname(catalogue())))
}

takes_a_file <- function(name) {
  isTRUE(option_named(name)$takes_a_file)
}

is_for_reading <- function(name) {
  as_a_setting(name) %in% vapply(catalogue()$reading, function(option) option$name, "")
}

# Whether the option is repeated for each entry, because an entry has commas of its own.
is_repeated <- function(name) {
  option <- option_named(name)
  isTRUE(option$is_a_list) && !option$is_split_at_commas && !option$takes_a_file
}
