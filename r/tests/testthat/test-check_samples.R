test_that("a failed library is named, and the page is saved where R stands", {
  failed <- counts
  failed[, "mouse5"] <- failed[, "mouse5"] %/% 200
  before <- setwd(tempdir())
  on.exit(setwd(before))

  check <- quietly(check_samples(failed, sample_sheet = of_samples, file = "check.pdf", dpi = 40))
  expect_equal(check$suspects[c("sample", "kind")], data.frame(sample = "mouse5", kind = "failed"))
  expect_output(print(check), "mouse5 has only")
  expect_equal(readChar("check.pdf", 4), "%PDF")

  grDevices::pdf(NULL)
  expect_match(plot(check), "mouse5")
  grDevices::dev.off()
  expect_equal(nrow(quietly(check_samples(counts, dpi = 40))$suspects), 0)
})
