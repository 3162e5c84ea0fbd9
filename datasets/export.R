# Writes the four CSV files of this folder from the R package kohonen.
data(yeast, package = "kohonen")

write_table <- function(values, file) {
  table <- data.frame(gene = rownames(yeast$cdc15), values, check.names = FALSE)
  write.csv(table, file, row.names = FALSE, quote = FALSE, na = "")
}

# The package shortens two of Spellman et al.'s phase names.
phase <- as.character(yeast$class)
phase[phase == "G2"] <- "S/G2"
phase[phase == "M"] <- "G2/M"

write_table(yeast$cdc15, "cdc15.csv")
write_table(cbind(yeast$alpha, yeast$cdc15, yeast$cdc28), "cell-cycle.csv")
write_table(data.frame(phase), "phases.csv")

series <- c("alpha", "cdc15", "cdc28")
samples <- lapply(yeast[series], colnames)
sheet <- data.frame(sample = unlist(samples), series = rep(series, lengths(samples)))
sheet$minutes <- sub("^(alpha|cdc15_|cdc28_)", "", sheet$sample)
write.csv(sheet, "samples.csv", row.names = FALSE, quote = FALSE)
