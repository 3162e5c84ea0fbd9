\name{save_gene_order}
\alias{save_gene_order}
\alias{plot.gene_order}
\alias{heatmap_grob}
\title{Show or save geneorder's heatmap}
\description{
\code{plot} draws the figure on the current device, and \code{heatmap_grob} gives it as a grob that patchwork and cowplot can
place. Both keep its proportions, and scale it to the room. Text and bars are vectors, and so are up to 10,500 cells.
\code{save_gene_order} writes it at its exact size, with its font embedded.
}
\usage{
save_gene_order(x, file, ...)

heatmap_grob(x, ...)

\method{plot}{gene_order}(x, ...)
}
\arguments{
  \item{x}{A result of \code{\link{gene_order}}.}
  \item{file}{A path that ends in \file{.pdf}, \file{.svg}, \file{.png}, \file{.tiff} or \file{.html}.}
  \item{\dots}{The \link[=geneorder_options]{options} of the figure, such as \code{preset = "nature-single"}. They overrule those that
    were given to \code{gene_order}.}
}
\value{The figure's caption, invisibly; \code{NULL} for a web page. \code{heatmap_grob} returns a grob.}
\examples{
values <- sin(outer(1:30, 1:6) / 7)
dimnames(values) <- list(paste0("gene", 1:30), paste0("sample", 1:6))
if (!inherits(try(geneorder_command(), silent = TRUE), "try-error")) {
  result <- gene_order(values)
  plot(result, colours = c("navy", "white", "firebrick"))
  save_gene_order(result, tempfile(fileext = ".pdf"), preset = "nature-single")
}
}
