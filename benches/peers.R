# Usage: Rscript peers.R olo|pheatmap ROWS. Times leave out starting R and reading the file.
arguments <- commandArgs(trailingOnly = TRUE)
rows <- as.matrix(read.table(arguments[2]))
elapsed <- function(work) system.time(work)[["elapsed"]]

if (arguments[1] == "olo") {
  suppressMessages(library(seriation))
  distances <- dist(rows)
  seconds <- elapsed(found <- get_order(seriate(distances, method = "OLO_ward")))
  cat(format(sum(sqrt(rowSums(diff(rows[found, ])^2))), digits = 12), seconds)
} else {
  library(pheatmap)
  draw <- function(file) {
    pheatmap(rows, cluster_rows = FALSE, cluster_cols = FALSE, show_rownames = FALSE,
             filename = file, width = 183 / 25.4, height = 155 / 25.4)
  }
  cat(median(replicate(5, elapsed(for (file in c("p.png", "p.pdf")) draw(file)))))
}
