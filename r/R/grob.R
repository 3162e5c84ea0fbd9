# The figure as a grob of shapes and text, which keeps its proportions in any panel.

heatmap_grob <- function(x, ...) {
  file <- tempfile(fileext = ".svg")
  on.exit(unlink(file))
  # This font has the letter widths of Helvetica, in which R's devices set their text.
  look <- utils::modifyList(list(font = "Liberation Sans"), list(...))
  caption <- do.call(save_gene_order, c(list(x, file), look))
  grid::gTree(figure = read_svg(file), caption = caption, name = "heatmap", cl = "gene_order_grob")
}

as_grob.gene_order <- function(plot, device = NULL) { # nolint: object_name_linter.
  heatmap_grob(plot)
}

# The sizes of text and lines follow from the room, which is known only when the grob is drawn.
makeContent.gene_order_grob <- function(x) { # nolint: object_name_linter.
  whole <- grid::unit(1, "npc")
  room <- c(grid::convertWidth(whole, "bigpts", TRUE), grid::convertHeight(whole, "bigpts", TRUE))
  size <- x$figure$size
  scale <- min(room / size)
  corner <- (room + c(-1, 1) * scale * size) / 2
  page <- list(
    scale = scale, gradients = x$figure$gradients,
    x = function(across) grid::unit(corner[1] + scale * across, "bigpts"),
    y = function(down) grid::unit(corner[2] - scale * down, "bigpts"),
    length = function(points) grid::unit(scale * points, "bigpts")
  )

  # Thousands of cells in a row become one grob.
  elements <- x$figure$elements
  is_plain <- elements$tag %in% c("rect", "circle") & !grepl("url(", elements$line, fixed = TRUE)
  goes_on <- is_plain & c(FALSE, utils::head(is_plain, -1)) & elements$tag == c("", utils::head(elements$tag, -1))
  runs <- split(elements, cumsum(!goes_on))
  drawers <- list(rect = rect_grob, path = path_grob, circle = circle_grob, text = text_grob, image = image_grob)
  grid::setChildren(x, do.call(grid::gList, unname(lapply(runs, function(run) drawers[[run$tag[1]]](run, page)))))
}

paint_of <- function(lines, page) {
  # A line width of 1 is 1/96 inch.
  widths <- page$scale * number(lines, "stroke-width") * 96 / 72
  fills <- sub("^#fff$", "white", attribute(lines, "fill"))
  opacity <- number(lines[1], "fill-opacity")
  grid::gpar(
    fill = ifelse(fills == "none", NA, fills), col = attribute(lines, "stroke"), lwd = ifelse(is.na(widths), 1, widths),
    alpha = if (is.na(opacity)) 1 else opacity, lty = ifelse(grepl("dasharray", lines), "43", "solid"),
    lineend = ifelse(grepl("dasharray", lines[1]), "butt", "square")
  )
}

box_of <- function(run, page) {
  place <- function(name) ifelse(is.na(number(run$line, name)), 0, number(run$line, name))
  list(
    x = page$x(run$dx + place("x")), y = page$y(run$dy + place("y")), just = c("left", "top"),
    width = page$length(place("width")), height = page$length(place("height"))
  )
}

rect_grob <- function(run, page) {
  fill <- attribute(run$line[1], "fill")
  if (!startsWith(fill, "url(")) {
    return(do.call(grid::rectGrob, c(box_of(run, page), list(gp = paint_of(run$line, page)))))
  }

  gradient <- page$gradients[[gsub("^url\\(#|\\)$", "", fill)]]
  stops <- regmatches(gradient, gregexpr("#[0-9a-f]{6}", gradient))[[1]]
  colours <- grDevices::colorRampPalette(stops)(256)
  pixels <- if (is.na(attribute(gradient, "y1"))) matrix(colours, 1) else matrix(rev(colours))
  do.call(grid::rasterGrob, c(list(pixels, interpolate = FALSE), box_of(run, page)))
}

circle_grob <- function(run, page) {
  centre <- list(page$x(run$dx + number(run$line, "cx")), page$y(run$dy + number(run$line, "cy")))
  grid::circleGrob(centre[[1]], centre[[2]], page$length(number(run$line, "r")), gp = paint_of(run$line, page))
}

path_grob <- function(run, page) {
  course <- attribute(run$line, "d")
  points <- matrix(numbers_in(course), 2)
  parts <- cumsum(regmatches(course, gregexpr("[ML]", course))[[1]] == "M")
  draw <- if (endsWith(course, "Z")) grid::polygonGrob else grid::polylineGrob
  draw(page$x(run$dx + points[1, ]), page$y(run$dy + points[2, ]), id = parts, gp = paint_of(run$line, page))
}

image_grob <- function(run, page) {
  pixels <- png::readPNG(jsonlite::base64_dec(sub(".*base64,([^\"]*)\".*", "\\1", run$line)), native = TRUE)
  do.call(grid::rasterGrob, c(list(pixels, interpolate = FALSE), box_of(run, page)))
}

text_grob <- function(run, page) {
  line <- run$line
  transform <- attribute(line, "transform")
  place <- if (is.na(transform)) c(number(line, "x"), number(line, "y")) else numbers_in(transform)
  face <- if (grepl("font-weight=", line)) "bold" else if (grepl("font-style=|skewX", line)) "italic" else "plain"
  grid::textGrob(
    label_for_the_device(content_of(line), face), page$x(run$dx + place[1]), page$y(run$dy + place[2]),
    hjust = switch(attribute(line, "text-anchor"), middle = 0.5, end = 1, 0), vjust = 0,
    rot = if (grepl("rotate", transform)) 90 else 0,
    gp = grid::gpar(
      fontsize = page$scale * number(line, "font-size"), cex = 1, fontface = face, col = attribute(line, "fill")
    )
  )
}
