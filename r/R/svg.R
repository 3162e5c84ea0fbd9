# Reading the SVG that the command writes. It has one element on each line, and only a few kinds of them.

# The value of an attribute in each of the lines, or NA.
attribute <- function(lines, name) {
  pattern <- paste0("^<[^>]*? ", name, "=\"([^\"]*)\".*")
  ifelse(grepl(pattern, lines, perl = TRUE), sub(pattern, "\\1", lines, perl = TRUE), NA_character_)
}

number <- function(lines, name) {
  as.numeric(attribute(lines, name))
}

numbers_in <- function(text) {
  as.numeric(regmatches(text, gregexpr("-?[0-9.]+", text))[[1]])
}

# The figure's size in points, its gradients, and its elements with the shift of the groups around each.
read_svg <- function(file) {
  lines <- readLines(file, encoding = "UTF-8", warn = FALSE)
  tags <- sub("^<(/?[a-zA-Z]+).*", "\\1", lines)

  shifts <- matrix(0, length(lines), 2)
  open_groups <- list(c(0, 0))
  for (at in seq_along(lines)) {
    if (tags[at] == "g") {
      own <- attribute(lines[at], "transform")
      open_groups <- c(list(open_groups[[1]] + if (is.na(own)) 0 else numbers_in(own)), open_groups)
    } else if (tags[at] == "/g") {
      open_groups <- open_groups[-1]
    }
    shifts[at, ] <- open_groups[[1]]
  }

  gradients <- sub("^<defs>", "", grep("^(<defs>)?<linearGradient", lines, value = TRUE))
  elements <- data.frame(tag = tags, line = lines, dx = shifts[, 1], dy = shifts[, 2])
  list(
    size = numbers_in(attribute(lines[1], "viewBox"))[3:4],
    gradients = stats::setNames(gradients, attribute(gradients, "id")),
    elements = elements[tags %in% c("rect", "path", "circle", "text", "image"), ]
  )
}

content_of <- function(line) {
  text <- sub("^<[^>]*>(.*)</text>$", "\\1", line)
  entities <- c("&lt;" = "<", "&gt;" = ">", "&quot;" = "\"", "&amp;" = "&")
  for (entity in names(entities)) {
    text <- gsub(entity, entities[[entity]], text, fixed = TRUE)
  }
  text
}
