# From named arguments to the command's flags.

# Turns options into flags. Tables and lists are written to files in the folder.
as_flags <- function(options, folder) {
  options <- Filter(Negate(is.null), options)
  if (length(options) > 0 && (is.null(names(options)) || !all(nzchar(names(options))))) {
    fail("an option has no name\n  Name each as its flag, as in top = 500 or sample_tree = TRUE.")
  }

  flags <- character()
  for (at in seq_along(options)) {
    flags <- c(flags, as_flag(gsub("[.-]", "_", names(options)[[at]]), options[[at]], folder))
  }
  flags
}

# auto may turn these switches on, so for them FALSE is not the same as leaving them out.
declined_switches <- function(options) {
  is_declinable <- function(name) isTRUE(option_named(name)$is_declinable)
  sprintf("--%s=no", as_a_setting(Filter(is_declinable, names(Filter(isFALSE, options)))))
}

as_flag <- function(name, value, folder) {
  flag <- paste0("--", gsub("_", "-", name))
  if (!identical(option_named(name)$kind, "yes-or-no") && (isTRUE(value) || isFALSE(value))) {
    return(flag[value])
  }
  paste0(flag, "=", flag_values(name, value, folder))
}

# The values of one option. The flag is given once for each of them.
flag_values <- function(name, value, folder) {
  if (name == "beside") {
    panel_values(value, folder)
  } else if (is_a_table(value)) {
    write_table(with_ids(as.data.frame(value, optional = TRUE)), folder, name)
  } else if (name == "rename" && !is.null(names(value))) {
    paste0(names(value), "=", unlist(value))
  } else if (name == "genes" && are_several_lists(value)) {
    own_names <- paste0("genes_", seq_along(value))
    unlist(Map(as_a_file_of_genes, value, own_names, folder), use.names = FALSE)
  } else if (name %in% c("test", "interaction", "relative_to") && !is.null(names(value))) {
    paste0(names(value), "=", unlist(value), collapse = ",")
  } else if (is.list(value)) {
    paste0(names(value), "=", vapply(value, joined, ""))
  } else {
    values_of_a_vector(name, value, folder)
  }
}

# The entries of `beside`. The names of a list are the titles of its tables and its vectors of genes.
panel_values <- function(value, folder) {
  panels <- if (is.list(value) && !is_a_table(value)) value else list(value)
  titles <- if (is.null(names(panels))) rep("", length(panels)) else names(panels)
  one_value <- function(panel, title, number) {
    stem <- if (nzchar(title)) gsub("[^[:alnum:]-]", "_", title) else paste0("panel_", number)
    if (is.matrix(panel) || is_a_table(panel)) {
      write_table(with_ids(as.data.frame(panel, optional = TRUE)), folder, stem)
    } else if (all(file.exists(panel))) {
      normalizePath(panel)
    } else if (nzchar(title)) {
      as_a_file_of_genes(panel, stem, folder)
    } else {
      joined(panel)
    }
  }
  unlist(Map(one_value, panels, titles, seq_along(panels)), use.names = FALSE)
}

values_of_a_vector <- function(name, value, folder) {
  if (takes_a_file(name) && is_one_text(value) && file.exists(value)) {
    normalizePath(value)
  } else if (takes_a_file(name) && length(value) != 1) {
    # The names go through a file, because a flag would be split at any comma in a name.
    write_lines(as_texts(value), folder, paste0(name, ".txt"))
  } else if (is_repeated(name)) {
    value
  } else {
    joined(unname(value))
  }
}

as_a_file_of_genes <- function(genes, name, folder) {
  if (is_a_table(genes)) {
    write_table(with_ids(as.data.frame(genes, optional = TRUE)), folder, name)
  } else if (is_one_text(genes) && file.exists(genes)) {
    normalizePath(genes)
  } else {
    write_lines(as_texts(genes), folder, paste0(name, ".txt"))
  }
}

# Whether the value holds tables, files or lists of genes, and not the genes themselves.
are_several_lists <- function(value) {
  is.list(value) || (is.character(value) && length(value) > 1 && all(file.exists(value)))
}

is_a_table <- function(value) {
  is.data.frame(value) || inherits(value, "DataFrame")
}

joined <- function(values) {
  texts <- as_texts(values)
  paste(if (is.null(names(values))) texts else paste0(names(values), ":", texts), collapse = ",")
}

# The order of each factor's levels, for splits and legends. The flag has commas between them.
factor_levels <- function(columns) {
  levels <- lapply(Filter(is.factor, as.list(columns)), function(column) levels(droplevels(column)))
  is_safe <- function(own, name) {
    length(own) %in% 1:100 && !any(grepl("[,;=]|^(NA|na|nan|)$", c(name, own)))
  }
  levels[as.logical(Map(is_safe, levels, names(levels)))]
}
