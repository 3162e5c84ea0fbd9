\name{check_samples}
\alias{check_samples}
\alias{print.sample_check}
\alias{plot.sample_check}
\title{Look for failed, outlying and swapped samples}
\description{
Runs \command{geneorder check}. Each suspect raises a warning, and none is dropped or relabelled. \code{plot} shows the page
with the samples' depths, correlations and principal components.
}
\usage{
check_samples(x, ..., file = NULL, assay = NULL)
}
\arguments{
  \item{x, assay}{Bulk samples, in any form that \code{\link{gene_order}} takes.}
  \item{\dots}{\link[=geneorder_options]{Options} of the reading, the samples and the figure, such as \code{sample_sheet} or
    \code{annotate}.}
  \item{file}{Where to save the page: a path that ends in \file{.pdf}, \file{.svg}, \file{.png} or \file{.tiff}.}
}
\value{A list with the data frame \code{suspects}, the share of the \code{variance} that each annotation explains, the page's
\code{caption}, and the command's whole \code{report}.}
\examples{
counts <- matrix(rpois(1200, rlnorm(200, 6)), 200, dimnames = list(paste0("gene", 1:200), paste0("mouse", 1:6)))
if (!inherits(try(geneorder_command(), silent = TRUE), "try-error")) {
  plot(check_samples(counts))
}
}
