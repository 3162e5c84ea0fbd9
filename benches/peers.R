# Usage: Rscript peers.R counts|olo|pheatmap|voom|wgcna ROWS. Times leave out starting R and reading the file.
arguments <- commandArgs(trailingOnly = TRUE)
rows <- as.matrix(read.table(arguments[2]))
elapsed <- function(work) system.time(work)[["elapsed"]]

if (arguments[1] == "olo") {
  suppressMessages(library(seriation))
  distances <- dist(rows)
  seconds <- elapsed(found <- get_order(seriate(distances, method = "OLO_ward")))
  cat(format(sum(sqrt(rowSums(diff(rows[found, ])^2))), digits = 12), seconds)
} else if (arguments[1] == "wgcna") {
  # It prints each row's module, or 0. The power is the one that WGCNA's authors advise for a signed network.
  power <- c(18, 16, 14, 12)[findInterval(ncol(rows), c(20, 30, 40)) + 1]
  invisible(capture.output(suppressMessages({
    library(WGCNA)
    found <- blockwiseModules(t(rows), power = power, networkType = "signed", minModuleSize = 10, numericLabels = TRUE)
  })))
  cat(found$colors)
} else if (arguments[1] == "counts") {
  # What `order --auto` does, as an R user would do it. This time includes reading the file.
  suppressMessages(library(edgeR))
  library(pheatmap)
  whole <- function() {
    dge <- calcNormFactors(DGEList(as.matrix(read.table(arguments[2]))))
    logged <- cpm(dge[rowSums(cpm(dge) >= 0.4522) >= 2, ], log = TRUE)
    top <- logged[order(-apply(logged, 1, var))[1:2000], ]
    drawn <- pheatmap(top, scale = "row", clustering_method = "ward.D2", cluster_cols = FALSE,
                      show_rownames = FALSE, filename = "p.png")
    pdf("p.pdf")
    grid::grid.draw(drawn$gtable)
    dev.off()
  }
  cat(median(replicate(5, elapsed(whole()))))
} else if (arguments[1] == "voom") {
  # The rows are the mammary counts. The times are those of the test alone, and of reading and writing too.
  suppressMessages(library(edgeR))
  status <- factor(rep(rep(c("virgin", "pregnant", "lactate"), each = 2), 2), c("virgin", "pregnant", "lactate"))
  design <- model.matrix(~ status + gl(2, 6))
  test <- function(counts) {
    dge <- calcNormFactors(DGEList(counts))
    dge <- dge[rowSums(cpm(counts) >= 0.4522) >= 2, ]
    topTable(eBayes(lmFit(voom(dge, design), design)), coef = 2:3, number = Inf)
  }
  whole <- function() write.table(test(as.matrix(read.table(arguments[2]))), "test.tsv", sep = "\t")
  cat(median(replicate(5, elapsed(test(rows)))), median(replicate(5, elapsed(whole()))))
} else {
  library(pheatmap)
  draw <- function(file) {
    pheatmap(rows, cluster_rows = FALSE, cluster_cols = FALSE, show_rownames = FALSE,
             filename = file, width = 183 / 25.4, height = 155 / 25.4)
  }
  cat(median(replicate(5, elapsed(for (file in c("p.png", "p.pdf")) draw(file)))))
}
