\name{as.hclust.gene_order}
\alias{as.hclust.gene_order}
\alias{draw_with}
\title{The order in other heatmap packages}
\description{
\code{draw_with} calls pheatmap or ComplexHeatmap with the ordered values and their tree, so the two always fit.
\code{as.hclust} gives the tree alone, for a matrix of your own.
}
\usage{
draw_with(x, heatmap, ...)

\method{as.hclust}{gene_order}(x, ...)
}
\arguments{
  \item{x}{A result of \code{\link{gene_order}}.}
  \item{heatmap}{\code{pheatmap::pheatmap}, \code{ComplexHeatmap::Heatmap} or \code{ComplexHeatmap::pheatmap}.}
  \item{\dots}{Further arguments of that function, such as \code{scale = "row"}. \code{as.hclust} uses none.}
}
\details{
Neighbouring stretches are merged by Ward's criterion. If the order has K modules, cutting the tree into K gives them.

The leaves of \code{as.hclust} are the rows \code{x$kept} of the data, which are all of them unless some genes were set aside.
So a stored tree does not fit \code{x$values}, whose rows are in order already. If \code{as.hclust} is called among the arguments
of a heatmap of those values, it sees that, and gives the tree that fits them.
}
\value{What \code{heatmap} returns, or an object of the class \code{hclust}.}
\examples{
values <- sin(outer(1:30, 1:6) / 7)
dimnames(values) <- list(paste0("gene", 1:30), paste0("sample", 1:6))
if (!inherits(try(geneorder_command(), silent = TRUE), "try-error")) {
  result <- gene_order(values)
  heatmap(values[result$kept, ], Rowv = as.dendrogram(as.hclust(result)), Colv = NA)
}
}
