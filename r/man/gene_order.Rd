\name{gene_order}
\alias{gene_order}
\alias{print.gene_order}
\title{Order the genes of an expression matrix}
\description{
Runs \command{geneorder order}, and gives the same order as it does for the same values and seed.
}
\usage{
gene_order(x, groups = NULL, ..., assay = NULL)
}
\arguments{
  \item{x}{A matrix or data frame with a row for each gene; a \code{DGEList}, \code{SummarizedExperiment} or
    \code{ExpressionSet}, whose annotations of the genes and the samples come along; or the path of a file.
    The library sizes and factors that a \code{DGEList} or \code{DESeqDataSet} stores are used, unless \code{normalise}
    is given. So a subset such as \code{dge[hits, ]} keeps the normalisation of the whole experiment.
    A \code{SingleCellExperiment}, a \code{Seurat} object or a sparse matrix stays sparse. Its logged values are used if it
    has any, and its counts for a \code{test}.
    A data frame's columns are judged as a file's are, so one of lengths is not taken for a sample.}
  \item{groups}{Known groups to score the order against; the search never sees them. A vector with one for each row or
    named by ids, a named list of gene sets, a data frame, the name of an annotation, or a path.}
  \item{\dots}{Any of the \link[=geneorder_options]{options}, such as \code{auto = TRUE}, \code{top = 500} or
    \code{seed = 2}. A list is a vector, a side table may be a data frame, and \code{levels} and
    \code{annotation_colours} are named lists. \code{genes} may be ids, a logical vector, row numbers, the result of
    \code{topTags()}, \code{topTable()} or \code{results()}, or a list of several of these. Give numeric ids as text.}
  \item{assay}{The name or number of a \code{SummarizedExperiment}'s assay; by default the first. For a
    \code{Seurat} object, the name of its assay.}
}
\details{
A plain matrix of counts is normalised only under \code{normalise = "tmm"} or \code{auto = TRUE}.
\code{test = c(diet = "poor")} keeps the genes that differ by diet, with the poor one as the control. The levels of a factor keep their order in splits and legends.

Errors have the class \code{geneorder_error}, and warnings \code{geneorder_warning}.
}
\value{
A list of the class \code{gene_order}, which holds all that is needed to draw it again.
  \item{genes}{The ids, in order. Genes that were set aside are not among them.}
  \item{rows}{The same genes as rows of \code{x}.}
  \item{kept}{The same rows, ascending.}
  \item{samples}{The samples' names, in their order.}
  \item{values}{The matrix in this order, after the log step and before any scaling.}
  \item{modules}{The module of each of the \code{genes}, if the order was cut.}
  \item{path_length, group_score, group_reach}{F(n), S(n) and the reach; the last two need groups.}
  \item{table}{A row for every gene that was read, with its position or the reason why it was set aside.}
  \item{test}{The fold changes and P values of all tested genes, if \code{test} was given.}
  \item{landmarks}{The stretches in which a term's genes gather, if \code{landmarks} was given or chosen by \code{auto}.}
  \item{report}{The command's report.}
}
\seealso{\link{geneorder_options}, \code{\link{draw_with}}, \code{\link{save_gene_order}}, \code{\link{geneorder_command}}}
\examples{
values <- sin(outer(1:30, 1:6) / 7)
dimnames(values) <- list(paste0("gene", 1:30), paste0("sample", 1:6))
if (!inherits(try(geneorder_command(), silent = TRUE), "try-error")) {
  result <- gene_order(values, groups = rep(c("early", "late"), each = 15), scale = "z")
  print(result)
  head(result$genes)
}
}
