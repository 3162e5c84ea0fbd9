% scripts/generate_options.py wrote this file from the options in src/. Do not edit it.
\name{geneorder_options}
\alias{geneorder_options}
\title{The options of geneorder}
\description{
\code{\link{gene_order}} takes these as named arguments. \code{\link{save_gene_order}}, \code{plot} and
\code{\link{heatmap_grob}} take those of the figure and of the view. A list of names is a vector, and a file may be a data frame.
}
\section{Describing the samples and genes}{
\describe{
  \item{\code{group_column}}{Column that holds the groups: of the groups file if one is given, else of the matrix.}
  \item{\code{label_column}}{Annotation column to label the genes with.}
  \item{\code{sample_sheet}}{A table of the samples and their conditions, which become coloured bars.}
  \item{\code{gene_table}}{Table of gene ids and their annotations, such as symbols for \code{label_column}; or a GTF or GFF3.}
  \item{\code{species}}{The species whose built-in symbols and terms are used. The choices are auto, none, human, mouse, rat, zebrafish, fly, worm, yeast. Default: none; with \code{auto}, auto.}
  \item{\code{side_sheets}}{Sheets to read from the workbooks given as \code{sample_sheet}, \code{genes} and so on. Default: the first that fits.}
}
}
\section{Reading the table}{
\describe{
  \item{\code{samples_in}}{Whether the table has its samples in rows or in columns. The choices are rows, columns. Default: guessed.}
  \item{\code{transpose = TRUE}}{Short for \code{samples_in} rows.}
  \item{\code{id_column}}{Column of the gene ids, by name or number.}
  \item{\code{annotation_columns}}{Columns that are not samples, by name or number.}
  \item{\code{sample_columns}}{Columns that are samples although their name or their values suggest otherwise.}
  \item{\code{measure}}{Which of several measures of the samples to read, such as tpm; or words that the samples' names share.}
  \item{\code{long}}{The columns of a table with a row for each gene and sample, or none. Default: guessed.}
  \item{\code{header_rows}}{How many rows the header has. Default: guessed.}
  \item{\code{missing_words}}{Further words or numbers that stand for a missing value.}
  \item{\code{header}}{Whether the table starts with a header line. Default: guessed.}
  \item{\code{delimiter}}{What separates the cells. The choices are tab, semicolon, comma, pipe, space. Default: guessed.}
  \item{\code{decimal}}{The decimal mark. The choices are point, comma. Default: guessed.}
  \item{\code{encoding}}{The text's encoding, such as windows-1251 or shift_jis. Default: UTF-8, UTF-16 or else windows-1252.}
  \item{\code{sheet}}{Sheet of a workbook, by name or number. Default: the first with a matrix.}
  \item{\code{layer}}{Which values to read: X, raw or a layer of an h5ad file, or an object or assay of an R file. Default: X; with \code{auto}, the first that is not scaled.}
  \item{\code{merge_by}}{Sum the transcripts or peptides that agree in this column, such as their gene; logged probes are averaged.}
  \item{\code{duplicates}}{What becomes of rows with the same id. The choices are keep, mean, sum. Default: keep.}
}
}
\section{Normalising and transforming}{
\describe{
  \item{\code{auto = TRUE}}{Start here: normalise, filter and scale as the data need, and say what was chosen.}
  \item{\code{values}}{What the numbers are; this sets the log step, the choices of \code{auto} and the colour key. The choices are auto, counts, cell-counts, abundance, intensity, log, ratio, log-ratio, ct, proportion, score, correlation, distance. Default: auto.}
  \item{\code{relative_to}}{Show each gene's change from the samples of this level, or from the samples of these names.}
  \item{\code{within}}{Apply \code{relative_to} in each pair or series by itself, such as each patient.}
  \item{\code{remove_batch}}{Take the differences between these batches out of the values, but spare what \code{test} names.}
  \item{\code{log}}{The log step. The choices are auto, none, log2, log2p1, log10, log-cpm. Default: auto.}
  \item{\code{floor}}{Raise lower values to this before the log step, as for the noise of an array.}
  \item{\code{normalise}}{How the samples are made comparable. The choices are none, tmm, median-of-ratios, median, quantile. Default: none.}
  \item{\code{library_sizes}}{For counts of some genes only: the sample annotation with the whole libraries' sizes, or with size factors.}
  \item{\code{reference_genes}}{Subtract the mean of these genes from each sample, after the log step; for Ct values, this gives delta Ct.}
}
}
\section{Testing for differences}{
\describe{
  \item{\code{test}}{Keep the genes that differ between the levels of a sample annotation; A,B tests their combinations.}
  \item{\code{interaction}}{Keep the genes whose change under \code{test} differs between the levels of this annotation, such as the genotype.}
  \item{\code{contrast}}{Two levels of \code{test} to compare, as in "B vs A"; may be repeated.}
  \item{\code{period}}{Keep the genes with a rhythm of this period, in the unit of the times that \code{test} names.}
  \item{\code{keep_absent = TRUE}}{Also keep the proteins that are measured in one level of \code{test} and missing in all of another.}
  \item{\code{markers}}{Keep the \code{top} N genes that are highest in each level of a sample annotation, such as the cell type [default N: 5.}
  \item{\code{adjust_for}}{The annotations that \code{test} allows for: pairs, batches, or covariates such as age.}
  \item{\code{padj}}{Of a test or a \code{genes} table, keep the genes with an adjusted p-value below this. Default: 0.05.}
  \item{\code{min_fold_change}}{Of a test or a \code{genes} table, keep the genes whose log2 fold change is at least this, up or down.}
  \item{\code{stars = TRUE}}{Mark the significant cells, where a column is a level of \code{test} or a fold change with its own p-value.}
}
}
\section{Choosing and arranging samples}{
\describe{
  \item{\code{conditions_from_names = TRUE}}{Make an annotation "condition" of names such as WT_1, WT_2 and KO_1; \code{auto} does so if there is no sheet.}
  \item{\code{samples}}{Samples to use, in this order: names, numbers, ranges (3-8), patterns (ctrl*) or annotations (sex=f).}
  \item{\code{drop_samples}}{Samples to leave out, named as for \code{samples}.}
  \item{\code{sort_samples}}{Sort the samples by these annotations.}
  \item{\code{bin_samples}}{Make N columns, each the mean of neighbours in the order of \code{sort_samples}, as along pseudotime.}
  \item{\code{average_by}}{Average the samples that agree in these annotations, after the log step; counts of cells are summed before it.}
  \item{\code{split_samples}}{Set the samples apart in titled blocks, by an annotation, by one within another, or by `none`.}
  \item{\code{levels}}{The order of an annotation's levels in splits, legends and sorting; may be repeated. Default: as they appear.}
  \item{\code{order_samples = TRUE}}{Order the samples too, under the same objective.}
  \item{\code{sample_tree = TRUE}}{Order the samples by optimal leaf ordering, and draw their tree.}
}
}
\section{Choosing genes}{
\describe{
  \item{\code{top}}{Keep the N most variable genes, or the first N by \code{top_by}.}
  \item{\code{genes}}{Only these genes: TP53,MYC, a file of ids, a GMT, or the results of DESeq2, edgeR or limma; may be repeated.}
  \item{\code{genes_in}}{Of several \code{genes} lists, or of several contrasts, keep the genes of any or of all. The choices are any, all. Default: any.}
  \item{\code{gene_set}}{Only the genes of these sets, from the GMT that is given as \code{genes} or \code{groups}, or else from the built-in GO terms.}
  \item{\code{p_column}}{The column of a \code{genes} table that \code{padj} cuts. Default: the one of adjusted p-values.}
  \item{\code{fold_column}}{The column of a \code{genes} table that holds the fold changes. Default: by its name.}
  \item{\code{top_by}}{What \code{top} ranks the genes by. The choices are variance, p-value, fold-change. Default: variance.}
}
}
\section{Ordering}{
\describe{
  \item{\code{scale}}{Scale each gene before measuring distances. The choices are none, centre, z. Default: none.}
  \item{\code{distance}}{How unlike two genes are. The choices are euclidean, pearson, abs-pearson, spearman, cosine, manhattan. Default: euclidean.}
  \item{\code{missing}}{What stands in for a missing cell. The choices are row-mean, zero, pairwise, drop. Default: row-mean.}
  \item{\code{split_genes}}{Set the genes apart in titled blocks, by an annotation, their groups or `direction`, or by one within another.}
  \item{\code{method}}{The ordering method. The choices are frag-lk, frag-ga, swap-gatsp, ox-sim, oabx, cost-crossover, double-chromosome, single-chromosome, nnga, fcga, olo, hclust, nearest-neighbour, input. Default: frag-lk.}
  \item{\code{objective}}{What the order should be good at. The choices are path, coherent, multiscale. Default: path.}
  \item{\code{seed}}{The same seed gives the same order. Default: 1.}
  \item{\code{time_limit}}{Search for this long, then keep the best order so far.}
  \item{\code{modules}}{Cut the heatmap into K blocks of co-expressed genes; auto takes their number from the data.}
  \item{\code{sort_genes}}{Sort the genes in place of a search: as in the \code{genes} list, by their peaks, or by an annotation.}
  \item{\code{reverse = TRUE}}{Turn the genes' order upside down.}
}
}
\section{Filtering genes}{
\describe{
  \item{\code{drop_genes}}{Genes to leave out: names, patterns such as MT-* and RP[LS]*, `mitochondrial`, `ribosomal`, or a file of them.}
  \item{\code{where}}{Keep the genes for which a column passes, as in biotype=protein_coding or 'baseMean>=50'; may be repeated.}
  \item{\code{min_measured}}{Least share of a gene's values that must be measured, from 0 to 1.}
  \item{\code{min_expression}}{Set aside as unexpressed a gene that does not reach this value, as read, in \code{min_samples} samples.}
  \item{\code{min_cpm}}{Set aside as unexpressed a gene that does not reach this many counts per million in \code{min_samples} samples.}
  \item{\code{min_samples}}{In how many samples a gene must reach \code{min_expression} or \code{min_cpm}. Default: 1.}
  \item{\code{keep_markers = TRUE}}{Also keep a gene that reaches ten times \code{min_expression} or \code{min_cpm} in a single sample.}
  \item{\code{drop_contaminants = TRUE}}{Set aside the rows that a search engine marks as contaminant, reverse or only identified by site, and NanoString's control probes.}
}
}
\section{Drawing cells and modules}{
\describe{
  \item{\code{beside}}{A further panel on the same rows: a second table, a list of genes, columns such as log2fc, or `mean`; may be repeated.}
  \item{\code{landscape = TRUE}}{Draw the genes as columns, and the samples as rows.}
  \item{\code{cell_values = TRUE}}{Print each cell's value in it.}
  \item{\code{dots = TRUE}}{Draw a dot plot: the colour is the mean, and the size the share of the cells that express the gene.}
  \item{\code{cell_borders = TRUE}}{Draw lines between the cells.}
  \item{\code{module_profiles = TRUE}}{Plot each module's mean profile beside it.}
  \item{\code{module_terms}}{Name up to N enriched groups beside each module.}
  \item{\code{time_column}}{The sample annotation that the modules' profiles take as time. Default: by its name or its units.}
}
}
\section{Labelling and annotating}{
\describe{
  \item{\code{rename}}{What the figure and its texts call a sample, a level, an annotation or a gene; may be repeated.}
  \item{\code{rows}}{What the rows are called, such as proteins, metabolites or taxa. Default: by the format, or genes.}
  \item{\code{title}}{Title above the figure.}
  \item{\code{mark}}{Genes to point out, by id or label, or a file of them; samples can be named too.}
  \item{\code{landmarks = TRUE}}{Name the stretches of the order in which a GO term or one of many \code{groups} gathers.}
  \item{\code{annotate}}{Sample annotations to draw as bars, or `none`; age=bars plots numbers as lengths. Default: up to four that group the samples.}
  \item{\code{sample_labels}}{Sample annotation to label the samples with.}
  \item{\code{annotate_genes}}{Gene annotations to draw as bars beside the groups, from the matrix, \code{gene_table} or \code{genes}; `loose`; or `none`.}
  \item{\code{annotation_colours}}{The colours of a bar, as in sex=f:teal,m:#d95f02 or age=white,purple; may be repeated.}
  \item{\code{gene_labels = TRUE}}{Label every gene, and make the figure as tall as that needs. Default: if they fit.}
  \item{\code{no_gene_labels = TRUE}}{Label no genes but those of \code{mark}.}
  \item{\code{no_sample_labels = TRUE}}{Label no samples.}
}
}
\section{Further files}{
\describe{
  \item{\code{convergence = TRUE}}{Chart the search's progress in convergence.png.}
}
}
\section{Meeting a journal's style}{
\describe{
  \item{\code{preset}}{Meet a journal's rules for size, text and resolution. The choices are nature-single, nature-double, plos.}
  \item{\code{width}}{Width, such as 89mm or 3.5in. Default: as needed, up to 183 mm.}
  \item{\code{height}}{Height, such as 120mm. Default: as needed, up to 170 mm.}
  \item{\code{dpi}}{Dots per inch. Default: 300.}
  \item{\code{font_size}}{Text size in points. Default: 7, and labels down to 5.}
  \item{\code{font}}{A font's family, such as Arial, or its file. Default: DejaVu Sans Condensed; with \code{preset}, Liberation Sans.}
  \item{\code{colours}}{A colour map (blue-red, viridis, red-black-green, magma, RdBu_r, YlOrRd and more), or colours such as navy,white,#b22222. Default: auto.}
  \item{\code{italic_genes = TRUE}}{Set the genes' names in italics.}
}
}
\section{Setting the colour key}{
\describe{
  \item{\code{limits}}{The ends of the colour key: LOW,HIGH, or one number for both sides of zero. Default: from quantiles.}
  \item{\code{midpoint}}{The value in the middle of the colour key. Default: zero, for values around zero.}
  \item{\code{display_scale}}{Scaling of each gene in the figure. The choices are auto, none, centre, z, range. Default: auto.}
  \item{\code{unit}}{What the values are, for the colour key. Default: from their kind and the log step.}
}
}
\section{Method parameters (`geneorder methods` lists the defaults)}{
\describe{
  \item{\code{generations}}{Generations to run.}
  \item{\code{population}}{Orders in the population.}
  \item{\code{crossover}}{Crossover operator of the papers' methods. The choices are ox, moc, eer, ux2, scx, sxx, oabx, cost.}
  \item{\code{crossover_rate}}{Chance that a pair is crossed.}
  \item{\code{mutation_rate}}{Chance that an order is mutated.}
  \item{\code{least_mutation_rate}}{The low point of swap-gatsp's cycling mutation rate.}
  \item{\code{mutation}}{Mutation of the chromosome methods. The choices are insertion, exchange.}
  \item{\code{mutation_length}}{Share of the items that one such mutation touches.}
  \item{\code{selection_rate}}{Share of the population that oabx's selection replaces.}
  \item{\code{fragment_rate}}{Chance that an order gets the nearest-fragment operator.}
  \item{\code{fragments}}{Fragments that it cuts an order into.}
  \item{\code{substring}}{Length of the moc crossover's substring; 0 takes all to the right of a random cut.}
  \item{\code{inversions}}{Most inversions that swap-gatsp makes in an order at once.}
  \item{\code{inversion_rule}}{Which of these inversions it makes. The choices are always, if-shorter.}
  \item{\code{factors}}{Factors of the oabx crossover: 3, 7, 15 or 31.}
  \item{\code{brood}}{Children tried for each pair in edge assembly crossover.}
  \item{\code{candidates}}{Edges that the local search tries. The choices are alpha, nearest.}
  \item{\code{depth}}{Most steps in one Lin-Kernighan move; 0 turns the local search off.}
  \item{\code{beam}}{Moves that the local search follows at once.}
  \item{\code{linkage}}{Linkage of olo and hclust. The choices are ward, average, complete, single.}
}
}
