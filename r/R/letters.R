# The fonts of pdf() and postscript() have only Latin letters. They would print dots for a minus sign or a delta.

# The places in the font Symbol of the Greek letters, and of the signs that the figures use.
symbol_places <- c(
  stats::setNames(utf8ToInt("ABGDEZHQIKLMNXOPRSTUFCYW"), c(0x391:0x3a1, 0x3a3:0x3a9)),
  stats::setNames(utf8ToInt("abgdezhqiklmnxoprVstufcyw"), 0x3b1:0x3c9),
  stats::setNames(c(0xa3, 0xb3, 0xbc), c(0x2264, 0x2265, 0x2026))
)
raised_signs <- "\u207b\u2070\u00b9\u00b2\u00b3\u2074\u2075\u2076\u2077\u2078\u2079"

# The text itself, or a plotmath expression that looks like it.
label_for_the_device <- function(text, face) {
  if (!names(grDevices::dev.cur()) %in% c("pdf", "postscript")) {
    return(text)
  }
  codes <- utf8ToInt(gsub("\u2212", "-", text))
  kinds <- ifelse(codes %in% utf8ToInt(raised_signs), "raised", ifelse(codes %in% names(symbol_places), "symbol", face))
  if (all(kinds == face)) {
    return(intToUtf8(codes))
  }

  as_a_part <- function(codes, kind) {
    switch(kind,
      raised = call("^", "", chartr(raised_signs, "-0123456789", intToUtf8(codes))),
      symbol = call("symbol", rawToChar(as.raw(symbol_places[as.character(codes)]))),
      call(face, intToUtf8(codes))
    )
  }
  runs <- rle(kinds)
  parts <- Map(as_a_part, split(codes, rep(seq_along(runs$lengths), runs$lengths)), runs$values)
  as.expression(as.call(c(as.name("paste"), unname(parts))))
}
