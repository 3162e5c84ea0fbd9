"""The package's verbs, with their keywords.

scripts/generate_options.py wrote this file from the options in src/. Do not edit it.
"""

import os
from collections.abc import Iterable, Mapping
from typing import Any, Literal

from . import _commands
from ._keywords import Names, Table, forgiving
from ._matrix import Matrix
from ._results import Comparison, Order, Scores
from ._sample_check import SampleCheck


@forgiving
def read(
    data: Any,
    groups: Any = None,
    *,
    group_column: str | int | None = None,
    label_column: str | None = None,
    sample_sheet: Table | None = None,
    gene_table: Table | None = None,
    species: Literal["auto", "none", "human", "mouse", "rat", "zebrafish", "fly", "worm", "yeast"] | None = None,
    samples_in: Literal["rows", "columns"] | None = None,
    transpose: bool | None = None,
    id_column: str | int | None = None,
    annotation_columns: Names | None = None,
    sample_columns: Names | None = None,
    measure: str | None = None,
    long: Names | None = None,
    header_rows: int | None = None,
    missing_words: Names | None = None,
    header: bool | None = None,
    delimiter: Literal["tab", "semicolon", "comma", "pipe", "space"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    encoding: str | None = None,
    sheet: str | int | None = None,
    layer: str | None = None,
    side_sheets: Names | None = None,
    merge_by: str | None = None,
    duplicates: Literal["keep", "mean", "sum"] | None = None,
    gene_ids: Names | None = None,
    sample_names: Names | None = None,
    threads: int | None = None,
) -> Matrix:
    """Reads a matrix in any format, and joins its side tables to it.

    Args:
        data: An array or a pandas or polars frame with a row for each gene, an AnnData, a `Matrix` or a path.
        groups: Known groups to score the order against; the search never sees them. A mapping or Series from
            ids to groups, a mapping from groups to lists of ids, a group for each gene, a frame, a column's
            name or a path.
        group_column: Column that holds the groups: of the groups file if one is given, else of the matrix.
        label_column: Annotation column to label the genes with.
        sample_sheet: A table of the samples and their conditions, which become coloured bars.
        gene_table: Table of gene ids and their annotations, such as symbols for `label_column`; or a GTF or
            GFF3.
        species: The species whose built-in symbols and terms are used. The choices are auto, none, human,
            mouse, rat, zebrafish, fly, worm, yeast. Default: none; with `auto`, auto.
        samples_in: Whether the table has its samples in rows or in columns. The choices are rows, columns.
            Default: guessed.
        transpose: Short for `samples_in` rows.
        id_column: Column of the gene ids, by name or number.
        annotation_columns: Columns that are not samples, by name or number.
        sample_columns: Columns that are samples although their name or their values suggest otherwise.
        measure: Which of several measures of the samples to read, such as tpm; or words that the samples' names
            share.
        long: The columns of a table with a row for each gene and sample, or none. Default: guessed.
        header_rows: How many rows the header has. Default: guessed.
        missing_words: Further words or numbers that stand for a missing value.
        header: Whether the table starts with a header line. Default: guessed.
        delimiter: What separates the cells. The choices are tab, semicolon, comma, pipe, space. Default:
            guessed.
        decimal: The decimal mark. The choices are point, comma. Default: guessed.
        encoding: The text's encoding, such as windows-1251 or shift_jis. Default: UTF-8, UTF-16 or else
            windows-1252.
        sheet: Sheet of a workbook, by name or number. Default: the first with a matrix.
        layer: Which values to read: X, raw or a layer of an h5ad file, or an object or assay of an R file.
            Default: X; with `auto`, the first that is not scaled.
        side_sheets: Sheets to read from the workbooks given as `sample_sheet`, `genes` and so on. Default: the
            first that fits.
        merge_by: Sum the transcripts or peptides that agree in this column, such as their gene; logged probes
            are averaged.
        duplicates: What becomes of rows with the same id. The choices are keep, mean, sum. Default: keep.
        gene_ids: The names of an array's rows.
        sample_names: The names of an array's columns.
        threads: Threads to use. Default: all cores.
    """
    return _commands.read(**locals())


@forgiving
def check(
    data: Any,
    *,
    group_column: str | int | None = None,
    label_column: str | None = None,
    sample_sheet: Table | None = None,
    gene_table: Table | None = None,
    species: Literal["auto", "none", "human", "mouse", "rat", "zebrafish", "fly", "worm", "yeast"] | None = None,
    samples_in: Literal["rows", "columns"] | None = None,
    transpose: bool | None = None,
    id_column: str | int | None = None,
    annotation_columns: Names | None = None,
    sample_columns: Names | None = None,
    measure: str | None = None,
    long: Names | None = None,
    header_rows: int | None = None,
    missing_words: Names | None = None,
    header: bool | None = None,
    delimiter: Literal["tab", "semicolon", "comma", "pipe", "space"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    encoding: str | None = None,
    sheet: str | int | None = None,
    layer: str | None = None,
    side_sheets: Names | None = None,
    merge_by: str | None = None,
    duplicates: Literal["keep", "mean", "sum"] | None = None,
    auto: bool | None = None,
    values: Literal[
        "auto",
        "counts",
        "cell-counts",
        "abundance",
        "intensity",
        "log",
        "ratio",
        "log-ratio",
        "ct",
        "proportion",
        "score",
        "correlation",
        "distance",
    ]
    | None = None,
    test: Mapping[str, Any] | Names | None = None,
    interaction: str | None = None,
    contrast: Names | None = None,
    period: float | None = None,
    keep_absent: bool | None = None,
    markers: str | None = None,
    adjust_for: Names | None = None,
    relative_to: Mapping[str, Any] | Names | None = None,
    within: Names | None = None,
    remove_batch: str | None = None,
    conditions_from_names: bool | None = None,
    top: int | None = None,
    scale: Literal["none", "centre", "z"] | None = None,
    distance: Literal["euclidean", "pearson", "abs-pearson", "spearman", "cosine", "manhattan"] | None = None,
    log: Literal["auto", "none", "log2", "log2p1", "log10", "log-cpm"] | None = None,
    floor: float | None = None,
    normalise: Literal["none", "tmm", "median-of-ratios", "median", "quantile"] | None = None,
    library_sizes: str | None = None,
    reference_genes: Names | None = None,
    missing: Literal["row-mean", "zero", "pairwise", "drop"] | None = None,
    samples: Names | None = None,
    drop_samples: Names | None = None,
    sort_samples: Names | None = None,
    bin_samples: int | None = None,
    average_by: Names | None = None,
    split_samples: str | None = None,
    split_genes: str | None = None,
    levels: Mapping[str, Names] | Names | None = None,
    genes: Table | Names | None = None,
    genes_in: Literal["any", "all"] | None = None,
    gene_set: Names | None = None,
    drop_genes: Names | None = None,
    where: Names | None = None,
    padj: float | None = None,
    p_column: str | None = None,
    min_fold_change: float | None = None,
    fold_column: str | None = None,
    top_by: Literal["variance", "p-value", "fold-change"] | None = None,
    min_measured: float | None = None,
    min_expression: float | None = None,
    min_cpm: float | None = None,
    min_samples: int | None = None,
    keep_markers: bool | None = None,
    drop_contaminants: bool | None = None,
    beside: Any | None = None,
    rename: Mapping[str, str] | Names | None = None,
    rows: str | None = None,
    preset: Literal["nature-single", "nature-double", "plos"] | None = None,
    title: str | None = None,
    mark: Names | None = None,
    landmarks: bool | None = None,
    width: float | str | None = None,
    height: float | str | None = None,
    landscape: bool | None = None,
    dpi: int | None = None,
    font_size: float | str | None = None,
    font: str | os.PathLike[str] | None = None,
    colours: Any | None = None,
    limits: float | Iterable[float] | str | None = None,
    midpoint: float | None = None,
    display_scale: Literal["auto", "none", "centre", "z", "range"] | None = None,
    unit: str | None = None,
    annotate: Names | None = None,
    sample_labels: str | None = None,
    annotate_genes: Names | None = None,
    annotation_colours: Mapping[str, Any] | Names | None = None,
    gene_labels: bool | None = None,
    no_gene_labels: bool | None = None,
    no_sample_labels: bool | None = None,
    italic_genes: bool | None = None,
    cell_values: bool | None = None,
    stars: bool | None = None,
    dots: bool | None = None,
    cell_borders: bool | None = None,
    module_profiles: bool | None = None,
    module_terms: int | None = None,
    time_column: str | None = None,
    gene_ids: Names | None = None,
    sample_names: Names | None = None,
    threads: int | None = None,
) -> SampleCheck:
    """Looks for failed, outlying and swapped samples.

    Args:
        data: An array or a pandas or polars frame with a row for each gene, an AnnData, a `Matrix` or a path.
        group_column: Column that holds the groups: of the groups file if one is given, else of the matrix.
        label_column: Annotation column to label the genes with.
        sample_sheet: A table of the samples and their conditions, which become coloured bars.
        gene_table: Table of gene ids and their annotations, such as symbols for `label_column`; or a GTF or
            GFF3.
        species: The species whose built-in symbols and terms are used. The choices are auto, none, human,
            mouse, rat, zebrafish, fly, worm, yeast. Default: none; with `auto`, auto.
        samples_in: Whether the table has its samples in rows or in columns. The choices are rows, columns.
            Default: guessed.
        transpose: Short for `samples_in` rows.
        id_column: Column of the gene ids, by name or number.
        annotation_columns: Columns that are not samples, by name or number.
        sample_columns: Columns that are samples although their name or their values suggest otherwise.
        measure: Which of several measures of the samples to read, such as tpm; or words that the samples' names
            share.
        long: The columns of a table with a row for each gene and sample, or none. Default: guessed.
        header_rows: How many rows the header has. Default: guessed.
        missing_words: Further words or numbers that stand for a missing value.
        header: Whether the table starts with a header line. Default: guessed.
        delimiter: What separates the cells. The choices are tab, semicolon, comma, pipe, space. Default:
            guessed.
        decimal: The decimal mark. The choices are point, comma. Default: guessed.
        encoding: The text's encoding, such as windows-1251 or shift_jis. Default: UTF-8, UTF-16 or else
            windows-1252.
        sheet: Sheet of a workbook, by name or number. Default: the first with a matrix.
        layer: Which values to read: X, raw or a layer of an h5ad file, or an object or assay of an R file.
            Default: X; with `auto`, the first that is not scaled.
        side_sheets: Sheets to read from the workbooks given as `sample_sheet`, `genes` and so on. Default: the
            first that fits.
        merge_by: Sum the transcripts or peptides that agree in this column, such as their gene; logged probes
            are averaged.
        duplicates: What becomes of rows with the same id. The choices are keep, mean, sum. Default: keep.
        auto: Start here: normalise, filter and scale as the data need, and say what was chosen.
        values: What the numbers are; this sets the log step, the choices of `auto` and the colour key. The
            choices are auto, counts, cell-counts, abundance, intensity, log, ratio, log-ratio, ct, proportion,
            score, correlation, distance. Default: auto.
        test: Keep the genes that differ between the levels of a sample annotation; A,B tests their
            combinations.
        interaction: Keep the genes whose change under `test` differs between the levels of this annotation,
            such as the genotype.
        contrast: Two levels of `test` to compare, as in "B vs A"; may be repeated.
        period: Keep the genes with a rhythm of this period, in the unit of the times that `test` names.
        keep_absent: Also keep the proteins that are measured in one level of `test` and missing in all of
            another.
        markers: Keep the `top` N genes that are highest in each level of a sample annotation, such as the cell
            type [default N: 5.
        adjust_for: The annotations that `test` allows for: pairs, batches, or covariates such as age.
        relative_to: Show each gene's change from the samples of this level, or from the samples of these names.
        within: Apply `relative_to` in each pair or series by itself, such as each patient.
        remove_batch: Take the differences between these batches out of the values, but spare what `test` names.
        conditions_from_names: Make an annotation "condition" of names such as WT_1, WT_2 and KO_1; `auto` does
            so if there is no sheet.
        top: Keep the N most variable genes, or the first N by `top_by`.
        scale: Scale each gene before measuring distances. The choices are none, centre, z. Default: none.
        distance: How unlike two genes are. The choices are euclidean, pearson, abs-pearson, spearman, cosine,
            manhattan. Default: euclidean.
        log: The log step. The choices are auto, none, log2, log2p1, log10, log-cpm. Default: auto.
        floor: Raise lower values to this before the log step, as for the noise of an array.
        normalise: How the samples are made comparable. The choices are none, tmm, median-of-ratios, median,
            quantile. Default: none.
        library_sizes: For counts of some genes only: the sample annotation with the whole libraries' sizes, or
            with size factors.
        reference_genes: Subtract the mean of these genes from each sample, after the log step; for Ct values,
            this gives delta Ct.
        missing: What stands in for a missing cell. The choices are row-mean, zero, pairwise, drop. Default:
            row-mean.
        samples: Samples to use, in this order: names, numbers, ranges (3-8), patterns (ctrl*) or annotations
            (sex=f).
        drop_samples: Samples to leave out, named as for `samples`.
        sort_samples: Sort the samples by these annotations.
        bin_samples: Make N columns, each the mean of neighbours in the order of `sort_samples`, as along
            pseudotime.
        average_by: Average the samples that agree in these annotations, after the log step; counts of cells are
            summed before it.
        split_samples: Set the samples apart in titled blocks, by an annotation, by one within another, or by
            `none`.
        split_genes: Set the genes apart in titled blocks, by an annotation, their groups or `direction`, or by
            one within another.
        levels: The order of an annotation's levels in splits, legends and sorting; may be repeated. Default: as
            they appear.
        genes: Only these genes: TP53,MYC, a file of ids, a GMT, or the results of DESeq2, edgeR or limma; may
            be repeated.
        genes_in: Of several `genes` lists, or of several contrasts, keep the genes of any or of all. The
            choices are any, all. Default: any.
        gene_set: Only the genes of these sets, from the GMT that is given as `genes` or `groups`, or else from
            the built-in GO terms.
        drop_genes: Genes to leave out: names, patterns such as MT-* and RP[LS]*, `mitochondrial`, `ribosomal`,
            or a file of them.
        where: Keep the genes for which a column passes, as in biotype=protein_coding or 'baseMean>=50'; may be
            repeated.
        padj: Of a test or a `genes` table, keep the genes with an adjusted p-value below this. Default: 0.05.
        p_column: The column of a `genes` table that `padj` cuts. Default: the one of adjusted p-values.
        min_fold_change: Of a test or a `genes` table, keep the genes whose log2 fold change is at least this,
            up or down.
        fold_column: The column of a `genes` table that holds the fold changes. Default: by its name.
        top_by: What `top` ranks the genes by. The choices are variance, p-value, fold-change. Default:
            variance.
        min_measured: Least share of a gene's values that must be measured, from 0 to 1.
        min_expression: Set aside as unexpressed a gene that does not reach this value, as read, in
            `min_samples` samples.
        min_cpm: Set aside as unexpressed a gene that does not reach this many counts per million in
            `min_samples` samples.
        min_samples: In how many samples a gene must reach `min_expression` or `min_cpm`. Default: 1.
        keep_markers: Also keep a gene that reaches ten times `min_expression` or `min_cpm` in a single sample.
        drop_contaminants: Set aside the rows that a search engine marks as contaminant, reverse or only
            identified by site, and NanoString's control probes.
        beside: A further panel on the same rows: a second table, a list of genes, columns such as log2fc, or
            `mean`; may be repeated.
        rename: What the figure and its texts call a sample, a level, an annotation or a gene; may be repeated.
        rows: What the rows are called, such as proteins, metabolites or taxa. Default: by the format, or genes.
        preset: Meet a journal's rules for size, text and resolution. The choices are nature-single, nature-
            double, plos.
        title: Title above the figure.
        mark: Genes to point out, by id or label, or a file of them; samples can be named too.
        landmarks: Name the stretches of the order in which a GO term or one of many `groups` gathers.
        width: Width, such as 89mm or 3.5in. Default: as needed, up to 183 mm.
        height: Height, such as 120mm. Default: as needed, up to 170 mm.
        landscape: Draw the genes as columns, and the samples as rows.
        dpi: Dots per inch. Default: 300.
        font_size: Text size in points. Default: 7, and labels down to 5.
        font: A font's family, such as Arial, or its file. Default: DejaVu Sans Condensed; with `preset`,
            Liberation Sans.
        colours: A colour map (blue-red, viridis, red-black-green, magma, RdBu_r, YlOrRd and more), or colours
            such as navy,white,#b22222. Default: auto.
        limits: The ends of the colour key: LOW,HIGH, or one number for both sides of zero. Default: from
            quantiles.
        midpoint: The value in the middle of the colour key. Default: zero, for values around zero.
        display_scale: Scaling of each gene in the figure. The choices are auto, none, centre, z, range.
            Default: auto.
        unit: What the values are, for the colour key. Default: from their kind and the log step.
        annotate: Sample annotations to draw as bars, or `none`; age=bars plots numbers as lengths. Default: up
            to four that group the samples.
        sample_labels: Sample annotation to label the samples with.
        annotate_genes: Gene annotations to draw as bars beside the groups, from the matrix, `gene_table` or
            `genes`; `loose`; or `none`.
        annotation_colours: The colours of a bar, as in sex=f:teal,m:#d95f02 or age=white,purple; may be
            repeated.
        gene_labels: Label every gene, and make the figure as tall as that needs. Default: if they fit.
        no_gene_labels: Label no genes but those of `mark`.
        no_sample_labels: Label no samples.
        italic_genes: Set the genes' names in italics.
        cell_values: Print each cell's value in it.
        stars: Mark the significant cells, where a column is a level of `test` or a fold change with its own
            p-value.
        dots: Draw a dot plot: the colour is the mean, and the size the share of the cells that express the
            gene.
        cell_borders: Draw lines between the cells.
        module_profiles: Plot each module's mean profile beside it.
        module_terms: Name up to N enriched groups beside each module.
        time_column: The sample annotation that the modules' profiles take as time. Default: by its name or its
            units.
        gene_ids: The names of an array's rows.
        sample_names: The names of an array's columns.
        threads: Threads to use. Default: all cores.
    """
    return _commands.check(**locals())


@forgiving
def order(
    data: Any,
    groups: Any = None,
    *,
    group_column: str | int | None = None,
    label_column: str | None = None,
    sample_sheet: Table | None = None,
    gene_table: Table | None = None,
    species: Literal["auto", "none", "human", "mouse", "rat", "zebrafish", "fly", "worm", "yeast"] | None = None,
    samples_in: Literal["rows", "columns"] | None = None,
    transpose: bool | None = None,
    id_column: str | int | None = None,
    annotation_columns: Names | None = None,
    sample_columns: Names | None = None,
    measure: str | None = None,
    long: Names | None = None,
    header_rows: int | None = None,
    missing_words: Names | None = None,
    header: bool | None = None,
    delimiter: Literal["tab", "semicolon", "comma", "pipe", "space"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    encoding: str | None = None,
    sheet: str | int | None = None,
    layer: str | None = None,
    side_sheets: Names | None = None,
    merge_by: str | None = None,
    duplicates: Literal["keep", "mean", "sum"] | None = None,
    auto: bool | None = None,
    values: Literal[
        "auto",
        "counts",
        "cell-counts",
        "abundance",
        "intensity",
        "log",
        "ratio",
        "log-ratio",
        "ct",
        "proportion",
        "score",
        "correlation",
        "distance",
    ]
    | None = None,
    test: Mapping[str, Any] | Names | None = None,
    interaction: str | None = None,
    contrast: Names | None = None,
    period: float | None = None,
    keep_absent: bool | None = None,
    markers: str | None = None,
    adjust_for: Names | None = None,
    relative_to: Mapping[str, Any] | Names | None = None,
    within: Names | None = None,
    remove_batch: str | None = None,
    conditions_from_names: bool | None = None,
    top: int | None = None,
    scale: Literal["none", "centre", "z"] | None = None,
    distance: Literal["euclidean", "pearson", "abs-pearson", "spearman", "cosine", "manhattan"] | None = None,
    log: Literal["auto", "none", "log2", "log2p1", "log10", "log-cpm"] | None = None,
    floor: float | None = None,
    normalise: Literal["none", "tmm", "median-of-ratios", "median", "quantile"] | None = None,
    library_sizes: str | None = None,
    reference_genes: Names | None = None,
    missing: Literal["row-mean", "zero", "pairwise", "drop"] | None = None,
    samples: Names | None = None,
    drop_samples: Names | None = None,
    sort_samples: Names | None = None,
    bin_samples: int | None = None,
    average_by: Names | None = None,
    split_samples: str | None = None,
    split_genes: str | None = None,
    levels: Mapping[str, Names] | Names | None = None,
    genes: Table | Names | None = None,
    genes_in: Literal["any", "all"] | None = None,
    gene_set: Names | None = None,
    drop_genes: Names | None = None,
    where: Names | None = None,
    padj: float | None = None,
    p_column: str | None = None,
    min_fold_change: float | None = None,
    fold_column: str | None = None,
    top_by: Literal["variance", "p-value", "fold-change"] | None = None,
    min_measured: float | None = None,
    min_expression: float | None = None,
    min_cpm: float | None = None,
    min_samples: int | None = None,
    keep_markers: bool | None = None,
    drop_contaminants: bool | None = None,
    beside: Any | None = None,
    rename: Mapping[str, str] | Names | None = None,
    rows: str | None = None,
    method: Literal[
        "frag-lk",
        "frag-ga",
        "swap-gatsp",
        "ox-sim",
        "oabx",
        "cost-crossover",
        "double-chromosome",
        "single-chromosome",
        "nnga",
        "fcga",
        "olo",
        "hclust",
        "nearest-neighbour",
        "input",
    ]
    | None = None,
    objective: Literal["path", "coherent", "multiscale"] | None = None,
    seed: int | None = None,
    time_limit: float | None = None,
    modules: int | Literal["auto"] | None = None,
    sort_genes: str | None = None,
    reverse: bool | None = None,
    order_samples: bool | None = None,
    sample_tree: bool | None = None,
    export: Names | None = None,
    convergence: bool | None = None,
    no_heatmap: bool | None = None,
    preset: Literal["nature-single", "nature-double", "plos"] | None = None,
    title: str | None = None,
    mark: Names | None = None,
    landmarks: bool | None = None,
    width: float | str | None = None,
    height: float | str | None = None,
    landscape: bool | None = None,
    dpi: int | None = None,
    font_size: float | str | None = None,
    font: str | os.PathLike[str] | None = None,
    colours: Any | None = None,
    limits: float | Iterable[float] | str | None = None,
    midpoint: float | None = None,
    display_scale: Literal["auto", "none", "centre", "z", "range"] | None = None,
    unit: str | None = None,
    annotate: Names | None = None,
    sample_labels: str | None = None,
    annotate_genes: Names | None = None,
    annotation_colours: Mapping[str, Any] | Names | None = None,
    gene_labels: bool | None = None,
    no_gene_labels: bool | None = None,
    no_sample_labels: bool | None = None,
    italic_genes: bool | None = None,
    cell_values: bool | None = None,
    stars: bool | None = None,
    dots: bool | None = None,
    cell_borders: bool | None = None,
    module_profiles: bool | None = None,
    module_terms: int | None = None,
    time_column: str | None = None,
    generations: int | None = None,
    population: int | None = None,
    crossover: Literal["ox", "moc", "eer", "ux2", "scx", "sxx", "oabx", "cost"] | None = None,
    crossover_rate: float | None = None,
    mutation_rate: float | None = None,
    least_mutation_rate: float | None = None,
    mutation: Literal["insertion", "exchange"] | None = None,
    mutation_length: float | None = None,
    selection_rate: float | None = None,
    fragment_rate: float | None = None,
    fragments: int | None = None,
    substring: int | None = None,
    inversions: int | None = None,
    inversion_rule: Literal["always", "if-shorter"] | None = None,
    factors: int | None = None,
    brood: int | None = None,
    candidates: Literal["alpha", "nearest"] | None = None,
    depth: int | None = None,
    beam: int | None = None,
    linkage: Literal["ward", "average", "complete", "single"] | None = None,
    gene_ids: Names | None = None,
    sample_names: Names | None = None,
    threads: int | None = None,
) -> Order:
    """Orders the genes. Nothing is written until `Order.save`.

    Args:
        data: An array or a pandas or polars frame with a row for each gene, an AnnData, a `Matrix` or a path.
        groups: Known groups to score the order against; the search never sees them. A mapping or Series from
            ids to groups, a mapping from groups to lists of ids, a group for each gene, a frame, a column's
            name or a path.
        group_column: Column that holds the groups: of the groups file if one is given, else of the matrix.
        label_column: Annotation column to label the genes with.
        sample_sheet: A table of the samples and their conditions, which become coloured bars.
        gene_table: Table of gene ids and their annotations, such as symbols for `label_column`; or a GTF or
            GFF3.
        species: The species whose built-in symbols and terms are used. The choices are auto, none, human,
            mouse, rat, zebrafish, fly, worm, yeast. Default: none; with `auto`, auto.
        samples_in: Whether the table has its samples in rows or in columns. The choices are rows, columns.
            Default: guessed.
        transpose: Short for `samples_in` rows.
        id_column: Column of the gene ids, by name or number.
        annotation_columns: Columns that are not samples, by name or number.
        sample_columns: Columns that are samples although their name or their values suggest otherwise.
        measure: Which of several measures of the samples to read, such as tpm; or words that the samples' names
            share.
        long: The columns of a table with a row for each gene and sample, or none. Default: guessed.
        header_rows: How many rows the header has. Default: guessed.
        missing_words: Further words or numbers that stand for a missing value.
        header: Whether the table starts with a header line. Default: guessed.
        delimiter: What separates the cells. The choices are tab, semicolon, comma, pipe, space. Default:
            guessed.
        decimal: The decimal mark. The choices are point, comma. Default: guessed.
        encoding: The text's encoding, such as windows-1251 or shift_jis. Default: UTF-8, UTF-16 or else
            windows-1252.
        sheet: Sheet of a workbook, by name or number. Default: the first with a matrix.
        layer: Which values to read: X, raw or a layer of an h5ad file, or an object or assay of an R file.
            Default: X; with `auto`, the first that is not scaled.
        side_sheets: Sheets to read from the workbooks given as `sample_sheet`, `genes` and so on. Default: the
            first that fits.
        merge_by: Sum the transcripts or peptides that agree in this column, such as their gene; logged probes
            are averaged.
        duplicates: What becomes of rows with the same id. The choices are keep, mean, sum. Default: keep.
        auto: Start here: normalise, filter and scale as the data need, and say what was chosen.
        values: What the numbers are; this sets the log step, the choices of `auto` and the colour key. The
            choices are auto, counts, cell-counts, abundance, intensity, log, ratio, log-ratio, ct, proportion,
            score, correlation, distance. Default: auto.
        test: Keep the genes that differ between the levels of a sample annotation; A,B tests their
            combinations.
        interaction: Keep the genes whose change under `test` differs between the levels of this annotation,
            such as the genotype.
        contrast: Two levels of `test` to compare, as in "B vs A"; may be repeated.
        period: Keep the genes with a rhythm of this period, in the unit of the times that `test` names.
        keep_absent: Also keep the proteins that are measured in one level of `test` and missing in all of
            another.
        markers: Keep the `top` N genes that are highest in each level of a sample annotation, such as the cell
            type [default N: 5.
        adjust_for: The annotations that `test` allows for: pairs, batches, or covariates such as age.
        relative_to: Show each gene's change from the samples of this level, or from the samples of these names.
        within: Apply `relative_to` in each pair or series by itself, such as each patient.
        remove_batch: Take the differences between these batches out of the values, but spare what `test` names.
        conditions_from_names: Make an annotation "condition" of names such as WT_1, WT_2 and KO_1; `auto` does
            so if there is no sheet.
        top: Keep the N most variable genes, or the first N by `top_by`.
        scale: Scale each gene before measuring distances. The choices are none, centre, z. Default: none.
        distance: How unlike two genes are. The choices are euclidean, pearson, abs-pearson, spearman, cosine,
            manhattan. Default: euclidean.
        log: The log step. The choices are auto, none, log2, log2p1, log10, log-cpm. Default: auto.
        floor: Raise lower values to this before the log step, as for the noise of an array.
        normalise: How the samples are made comparable. The choices are none, tmm, median-of-ratios, median,
            quantile. Default: none.
        library_sizes: For counts of some genes only: the sample annotation with the whole libraries' sizes, or
            with size factors.
        reference_genes: Subtract the mean of these genes from each sample, after the log step; for Ct values,
            this gives delta Ct.
        missing: What stands in for a missing cell. The choices are row-mean, zero, pairwise, drop. Default:
            row-mean.
        samples: Samples to use, in this order: names, numbers, ranges (3-8), patterns (ctrl*) or annotations
            (sex=f).
        drop_samples: Samples to leave out, named as for `samples`.
        sort_samples: Sort the samples by these annotations.
        bin_samples: Make N columns, each the mean of neighbours in the order of `sort_samples`, as along
            pseudotime.
        average_by: Average the samples that agree in these annotations, after the log step; counts of cells are
            summed before it.
        split_samples: Set the samples apart in titled blocks, by an annotation, by one within another, or by
            `none`.
        split_genes: Set the genes apart in titled blocks, by an annotation, their groups or `direction`, or by
            one within another.
        levels: The order of an annotation's levels in splits, legends and sorting; may be repeated. Default: as
            they appear.
        genes: Only these genes: TP53,MYC, a file of ids, a GMT, or the results of DESeq2, edgeR or limma; may
            be repeated.
        genes_in: Of several `genes` lists, or of several contrasts, keep the genes of any or of all. The
            choices are any, all. Default: any.
        gene_set: Only the genes of these sets, from the GMT that is given as `genes` or `groups`, or else from
            the built-in GO terms.
        drop_genes: Genes to leave out: names, patterns such as MT-* and RP[LS]*, `mitochondrial`, `ribosomal`,
            or a file of them.
        where: Keep the genes for which a column passes, as in biotype=protein_coding or 'baseMean>=50'; may be
            repeated.
        padj: Of a test or a `genes` table, keep the genes with an adjusted p-value below this. Default: 0.05.
        p_column: The column of a `genes` table that `padj` cuts. Default: the one of adjusted p-values.
        min_fold_change: Of a test or a `genes` table, keep the genes whose log2 fold change is at least this,
            up or down.
        fold_column: The column of a `genes` table that holds the fold changes. Default: by its name.
        top_by: What `top` ranks the genes by. The choices are variance, p-value, fold-change. Default:
            variance.
        min_measured: Least share of a gene's values that must be measured, from 0 to 1.
        min_expression: Set aside as unexpressed a gene that does not reach this value, as read, in
            `min_samples` samples.
        min_cpm: Set aside as unexpressed a gene that does not reach this many counts per million in
            `min_samples` samples.
        min_samples: In how many samples a gene must reach `min_expression` or `min_cpm`. Default: 1.
        keep_markers: Also keep a gene that reaches ten times `min_expression` or `min_cpm` in a single sample.
        drop_contaminants: Set aside the rows that a search engine marks as contaminant, reverse or only
            identified by site, and NanoString's control probes.
        beside: A further panel on the same rows: a second table, a list of genes, columns such as log2fc, or
            `mean`; may be repeated.
        rename: What the figure and its texts call a sample, a level, an annotation or a gene; may be repeated.
        rows: What the rows are called, such as proteins, metabolites or taxa. Default: by the format, or genes.
        method: The ordering method. The choices are frag-lk, frag-ga, swap-gatsp, ox-sim, oabx, cost-crossover,
            double-chromosome, single-chromosome, nnga, fcga, olo, hclust, nearest-neighbour, input. Default:
            frag-lk.
        objective: What the order should be good at. The choices are path, coherent, multiscale. Default: path.
        seed: The same seed gives the same order. Default: 1.
        time_limit: Search for this long, then keep the best order so far.
        modules: Cut the heatmap into K blocks of co-expressed genes; auto takes their number from the data.
        sort_genes: Sort the genes in place of a search: as in the `genes` list, by their peaks, or by an
            annotation.
        reverse: Turn the genes' order upside down.
        order_samples: Order the samples too, under the same objective.
        sample_tree: Order the samples by optimal leaf ordering, and draw their tree.
        export: Further files to write. The choices are csv, cdt, tsp, svg, tiff, html, tree.
        convergence: Chart the search's progress in convergence.png.
        no_heatmap: Draw neither heatmap.png nor heatmap.pdf.
        preset: Meet a journal's rules for size, text and resolution. The choices are nature-single, nature-
            double, plos.
        title: Title above the figure.
        mark: Genes to point out, by id or label, or a file of them; samples can be named too.
        landmarks: Name the stretches of the order in which a GO term or one of many `groups` gathers.
        width: Width, such as 89mm or 3.5in. Default: as needed, up to 183 mm.
        height: Height, such as 120mm. Default: as needed, up to 170 mm.
        landscape: Draw the genes as columns, and the samples as rows.
        dpi: Dots per inch. Default: 300.
        font_size: Text size in points. Default: 7, and labels down to 5.
        font: A font's family, such as Arial, or its file. Default: DejaVu Sans Condensed; with `preset`,
            Liberation Sans.
        colours: A colour map (blue-red, viridis, red-black-green, magma, RdBu_r, YlOrRd and more), or colours
            such as navy,white,#b22222. Default: auto.
        limits: The ends of the colour key: LOW,HIGH, or one number for both sides of zero. Default: from
            quantiles.
        midpoint: The value in the middle of the colour key. Default: zero, for values around zero.
        display_scale: Scaling of each gene in the figure. The choices are auto, none, centre, z, range.
            Default: auto.
        unit: What the values are, for the colour key. Default: from their kind and the log step.
        annotate: Sample annotations to draw as bars, or `none`; age=bars plots numbers as lengths. Default: up
            to four that group the samples.
        sample_labels: Sample annotation to label the samples with.
        annotate_genes: Gene annotations to draw as bars beside the groups, from the matrix, `gene_table` or
            `genes`; `loose`; or `none`.
        annotation_colours: The colours of a bar, as in sex=f:teal,m:#d95f02 or age=white,purple; may be
            repeated.
        gene_labels: Label every gene, and make the figure as tall as that needs. Default: if they fit.
        no_gene_labels: Label no genes but those of `mark`.
        no_sample_labels: Label no samples.
        italic_genes: Set the genes' names in italics.
        cell_values: Print each cell's value in it.
        stars: Mark the significant cells, where a column is a level of `test` or a fold change with its own
            p-value.
        dots: Draw a dot plot: the colour is the mean, and the size the share of the cells that express the
            gene.
        cell_borders: Draw lines between the cells.
        module_profiles: Plot each module's mean profile beside it.
        module_terms: Name up to N enriched groups beside each module.
        time_column: The sample annotation that the modules' profiles take as time. Default: by its name or its
            units.
        generations: Generations to run.
        population: Orders in the population.
        crossover: Crossover operator of the papers' methods. The choices are ox, moc, eer, ux2, scx, sxx, oabx,
            cost.
        crossover_rate: Chance that a pair is crossed.
        mutation_rate: Chance that an order is mutated.
        least_mutation_rate: The low point of swap-gatsp's cycling mutation rate.
        mutation: Mutation of the chromosome methods. The choices are insertion, exchange.
        mutation_length: Share of the items that one such mutation touches.
        selection_rate: Share of the population that oabx's selection replaces.
        fragment_rate: Chance that an order gets the nearest-fragment operator.
        fragments: Fragments that it cuts an order into.
        substring: Length of the moc crossover's substring; 0 takes all to the right of a random cut.
        inversions: Most inversions that swap-gatsp makes in an order at once.
        inversion_rule: Which of these inversions it makes. The choices are always, if-shorter.
        factors: Factors of the oabx crossover: 3, 7, 15 or 31.
        brood: Children tried for each pair in edge assembly crossover.
        candidates: Edges that the local search tries. The choices are alpha, nearest.
        depth: Most steps in one Lin-Kernighan move; 0 turns the local search off.
        beam: Moves that the local search follows at once.
        linkage: Linkage of olo and hclust. The choices are ward, average, complete, single.
        gene_ids: The names of an array's rows.
        sample_names: The names of an array's columns.
        threads: Threads to use. Default: all cores.
    """
    return _commands.order(**locals())


@forgiving
def score(
    data: Any,
    order: Any,
    groups: Any = None,
    *,
    group_column: str | int | None = None,
    label_column: str | None = None,
    sample_sheet: Table | None = None,
    gene_table: Table | None = None,
    species: Literal["auto", "none", "human", "mouse", "rat", "zebrafish", "fly", "worm", "yeast"] | None = None,
    samples_in: Literal["rows", "columns"] | None = None,
    transpose: bool | None = None,
    id_column: str | int | None = None,
    annotation_columns: Names | None = None,
    sample_columns: Names | None = None,
    measure: str | None = None,
    long: Names | None = None,
    header_rows: int | None = None,
    missing_words: Names | None = None,
    header: bool | None = None,
    delimiter: Literal["tab", "semicolon", "comma", "pipe", "space"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    encoding: str | None = None,
    sheet: str | int | None = None,
    layer: str | None = None,
    side_sheets: Names | None = None,
    merge_by: str | None = None,
    duplicates: Literal["keep", "mean", "sum"] | None = None,
    auto: bool | None = None,
    values: Literal[
        "auto",
        "counts",
        "cell-counts",
        "abundance",
        "intensity",
        "log",
        "ratio",
        "log-ratio",
        "ct",
        "proportion",
        "score",
        "correlation",
        "distance",
    ]
    | None = None,
    test: Mapping[str, Any] | Names | None = None,
    interaction: str | None = None,
    contrast: Names | None = None,
    period: float | None = None,
    keep_absent: bool | None = None,
    markers: str | None = None,
    adjust_for: Names | None = None,
    relative_to: Mapping[str, Any] | Names | None = None,
    within: Names | None = None,
    remove_batch: str | None = None,
    conditions_from_names: bool | None = None,
    top: int | None = None,
    scale: Literal["none", "centre", "z"] | None = None,
    distance: Literal["euclidean", "pearson", "abs-pearson", "spearman", "cosine", "manhattan"] | None = None,
    log: Literal["auto", "none", "log2", "log2p1", "log10", "log-cpm"] | None = None,
    floor: float | None = None,
    normalise: Literal["none", "tmm", "median-of-ratios", "median", "quantile"] | None = None,
    library_sizes: str | None = None,
    reference_genes: Names | None = None,
    missing: Literal["row-mean", "zero", "pairwise", "drop"] | None = None,
    samples: Names | None = None,
    drop_samples: Names | None = None,
    sort_samples: Names | None = None,
    bin_samples: int | None = None,
    average_by: Names | None = None,
    split_samples: str | None = None,
    split_genes: str | None = None,
    levels: Mapping[str, Names] | Names | None = None,
    genes: Table | Names | None = None,
    genes_in: Literal["any", "all"] | None = None,
    gene_set: Names | None = None,
    drop_genes: Names | None = None,
    where: Names | None = None,
    padj: float | None = None,
    p_column: str | None = None,
    min_fold_change: float | None = None,
    fold_column: str | None = None,
    top_by: Literal["variance", "p-value", "fold-change"] | None = None,
    min_measured: float | None = None,
    min_expression: float | None = None,
    min_cpm: float | None = None,
    min_samples: int | None = None,
    keep_markers: bool | None = None,
    drop_contaminants: bool | None = None,
    beside: Any | None = None,
    rename: Mapping[str, str] | Names | None = None,
    rows: str | None = None,
    modules: int | Literal["auto"] | None = None,
    gene_ids: Names | None = None,
    sample_names: Names | None = None,
    threads: int | None = None,
) -> Scores:
    """Scores an order. Give the options that the data was prepared with.

    Args:
        data: An array or a pandas or polars frame with a row for each gene, an AnnData, a `Matrix` or a path.
        groups: Known groups to score the order against; the search never sees them. A mapping or Series from
            ids to groups, a mapping from groups to lists of ids, a group for each gene, a frame, a column's
            name or a path.
        order: An `Order`, a list of ids or a file of them.
        group_column: Column that holds the groups: of the groups file if one is given, else of the matrix.
        label_column: Annotation column to label the genes with.
        sample_sheet: A table of the samples and their conditions, which become coloured bars.
        gene_table: Table of gene ids and their annotations, such as symbols for `label_column`; or a GTF or
            GFF3.
        species: The species whose built-in symbols and terms are used. The choices are auto, none, human,
            mouse, rat, zebrafish, fly, worm, yeast. Default: none; with `auto`, auto.
        samples_in: Whether the table has its samples in rows or in columns. The choices are rows, columns.
            Default: guessed.
        transpose: Short for `samples_in` rows.
        id_column: Column of the gene ids, by name or number.
        annotation_columns: Columns that are not samples, by name or number.
        sample_columns: Columns that are samples although their name or their values suggest otherwise.
        measure: Which of several measures of the samples to read, such as tpm; or words that the samples' names
            share.
        long: The columns of a table with a row for each gene and sample, or none. Default: guessed.
        header_rows: How many rows the header has. Default: guessed.
        missing_words: Further words or numbers that stand for a missing value.
        header: Whether the table starts with a header line. Default: guessed.
        delimiter: What separates the cells. The choices are tab, semicolon, comma, pipe, space. Default:
            guessed.
        decimal: The decimal mark. The choices are point, comma. Default: guessed.
        encoding: The text's encoding, such as windows-1251 or shift_jis. Default: UTF-8, UTF-16 or else
            windows-1252.
        sheet: Sheet of a workbook, by name or number. Default: the first with a matrix.
        layer: Which values to read: X, raw or a layer of an h5ad file, or an object or assay of an R file.
            Default: X; with `auto`, the first that is not scaled.
        side_sheets: Sheets to read from the workbooks given as `sample_sheet`, `genes` and so on. Default: the
            first that fits.
        merge_by: Sum the transcripts or peptides that agree in this column, such as their gene; logged probes
            are averaged.
        duplicates: What becomes of rows with the same id. The choices are keep, mean, sum. Default: keep.
        auto: Start here: normalise, filter and scale as the data need, and say what was chosen.
        values: What the numbers are; this sets the log step, the choices of `auto` and the colour key. The
            choices are auto, counts, cell-counts, abundance, intensity, log, ratio, log-ratio, ct, proportion,
            score, correlation, distance. Default: auto.
        test: Keep the genes that differ between the levels of a sample annotation; A,B tests their
            combinations.
        interaction: Keep the genes whose change under `test` differs between the levels of this annotation,
            such as the genotype.
        contrast: Two levels of `test` to compare, as in "B vs A"; may be repeated.
        period: Keep the genes with a rhythm of this period, in the unit of the times that `test` names.
        keep_absent: Also keep the proteins that are measured in one level of `test` and missing in all of
            another.
        markers: Keep the `top` N genes that are highest in each level of a sample annotation, such as the cell
            type [default N: 5.
        adjust_for: The annotations that `test` allows for: pairs, batches, or covariates such as age.
        relative_to: Show each gene's change from the samples of this level, or from the samples of these names.
        within: Apply `relative_to` in each pair or series by itself, such as each patient.
        remove_batch: Take the differences between these batches out of the values, but spare what `test` names.
        conditions_from_names: Make an annotation "condition" of names such as WT_1, WT_2 and KO_1; `auto` does
            so if there is no sheet.
        top: Keep the N most variable genes, or the first N by `top_by`.
        scale: Scale each gene before measuring distances. The choices are none, centre, z. Default: none.
        distance: How unlike two genes are. The choices are euclidean, pearson, abs-pearson, spearman, cosine,
            manhattan. Default: euclidean.
        log: The log step. The choices are auto, none, log2, log2p1, log10, log-cpm. Default: auto.
        floor: Raise lower values to this before the log step, as for the noise of an array.
        normalise: How the samples are made comparable. The choices are none, tmm, median-of-ratios, median,
            quantile. Default: none.
        library_sizes: For counts of some genes only: the sample annotation with the whole libraries' sizes, or
            with size factors.
        reference_genes: Subtract the mean of these genes from each sample, after the log step; for Ct values,
            this gives delta Ct.
        missing: What stands in for a missing cell. The choices are row-mean, zero, pairwise, drop. Default:
            row-mean.
        samples: Samples to use, in this order: names, numbers, ranges (3-8), patterns (ctrl*) or annotations
            (sex=f).
        drop_samples: Samples to leave out, named as for `samples`.
        sort_samples: Sort the samples by these annotations.
        bin_samples: Make N columns, each the mean of neighbours in the order of `sort_samples`, as along
            pseudotime.
        average_by: Average the samples that agree in these annotations, after the log step; counts of cells are
            summed before it.
        split_samples: Set the samples apart in titled blocks, by an annotation, by one within another, or by
            `none`.
        split_genes: Set the genes apart in titled blocks, by an annotation, their groups or `direction`, or by
            one within another.
        levels: The order of an annotation's levels in splits, legends and sorting; may be repeated. Default: as
            they appear.
        genes: Only these genes: TP53,MYC, a file of ids, a GMT, or the results of DESeq2, edgeR or limma; may
            be repeated.
        genes_in: Of several `genes` lists, or of several contrasts, keep the genes of any or of all. The
            choices are any, all. Default: any.
        gene_set: Only the genes of these sets, from the GMT that is given as `genes` or `groups`, or else from
            the built-in GO terms.
        drop_genes: Genes to leave out: names, patterns such as MT-* and RP[LS]*, `mitochondrial`, `ribosomal`,
            or a file of them.
        where: Keep the genes for which a column passes, as in biotype=protein_coding or 'baseMean>=50'; may be
            repeated.
        padj: Of a test or a `genes` table, keep the genes with an adjusted p-value below this. Default: 0.05.
        p_column: The column of a `genes` table that `padj` cuts. Default: the one of adjusted p-values.
        min_fold_change: Of a test or a `genes` table, keep the genes whose log2 fold change is at least this,
            up or down.
        fold_column: The column of a `genes` table that holds the fold changes. Default: by its name.
        top_by: What `top` ranks the genes by. The choices are variance, p-value, fold-change. Default:
            variance.
        min_measured: Least share of a gene's values that must be measured, from 0 to 1.
        min_expression: Set aside as unexpressed a gene that does not reach this value, as read, in
            `min_samples` samples.
        min_cpm: Set aside as unexpressed a gene that does not reach this many counts per million in
            `min_samples` samples.
        min_samples: In how many samples a gene must reach `min_expression` or `min_cpm`. Default: 1.
        keep_markers: Also keep a gene that reaches ten times `min_expression` or `min_cpm` in a single sample.
        drop_contaminants: Set aside the rows that a search engine marks as contaminant, reverse or only
            identified by site, and NanoString's control probes.
        beside: A further panel on the same rows: a second table, a list of genes, columns such as log2fc, or
            `mean`; may be repeated.
        rename: What the figure and its texts call a sample, a level, an annotation or a gene; may be repeated.
        rows: What the rows are called, such as proteins, metabolites or taxa. Default: by the format, or genes.
        modules: Cut the order into modules, and report their enriched groups.
        gene_ids: The names of an array's rows.
        sample_names: The names of an array's columns.
        threads: Threads to use. Default: all cores.
    """
    return _commands.score(**locals())


@forgiving
def compare(
    data: Any,
    groups: Any = None,
    orders: Mapping[str, Any] | None = None,
    *,
    group_column: str | int | None = None,
    label_column: str | None = None,
    sample_sheet: Table | None = None,
    gene_table: Table | None = None,
    species: Literal["auto", "none", "human", "mouse", "rat", "zebrafish", "fly", "worm", "yeast"] | None = None,
    samples_in: Literal["rows", "columns"] | None = None,
    transpose: bool | None = None,
    id_column: str | int | None = None,
    annotation_columns: Names | None = None,
    sample_columns: Names | None = None,
    measure: str | None = None,
    long: Names | None = None,
    header_rows: int | None = None,
    missing_words: Names | None = None,
    header: bool | None = None,
    delimiter: Literal["tab", "semicolon", "comma", "pipe", "space"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    encoding: str | None = None,
    sheet: str | int | None = None,
    layer: str | None = None,
    side_sheets: Names | None = None,
    merge_by: str | None = None,
    duplicates: Literal["keep", "mean", "sum"] | None = None,
    methods: Names | None = None,
    runs: int | None = None,
    time_limit: float | None = None,
    seed: int | None = None,
    objective: Literal["path", "coherent", "multiscale"] | None = None,
    optimum: float | None = None,
    no_heatmap: bool | None = None,
    no_charts: bool | None = None,
    auto: bool | None = None,
    values: Literal[
        "auto",
        "counts",
        "cell-counts",
        "abundance",
        "intensity",
        "log",
        "ratio",
        "log-ratio",
        "ct",
        "proportion",
        "score",
        "correlation",
        "distance",
    ]
    | None = None,
    test: Mapping[str, Any] | Names | None = None,
    interaction: str | None = None,
    contrast: Names | None = None,
    period: float | None = None,
    keep_absent: bool | None = None,
    markers: str | None = None,
    adjust_for: Names | None = None,
    relative_to: Mapping[str, Any] | Names | None = None,
    within: Names | None = None,
    remove_batch: str | None = None,
    conditions_from_names: bool | None = None,
    top: int | None = None,
    scale: Literal["none", "centre", "z"] | None = None,
    distance: Literal["euclidean", "pearson", "abs-pearson", "spearman", "cosine", "manhattan"] | None = None,
    log: Literal["auto", "none", "log2", "log2p1", "log10", "log-cpm"] | None = None,
    floor: float | None = None,
    normalise: Literal["none", "tmm", "median-of-ratios", "median", "quantile"] | None = None,
    library_sizes: str | None = None,
    reference_genes: Names | None = None,
    missing: Literal["row-mean", "zero", "pairwise", "drop"] | None = None,
    samples: Names | None = None,
    drop_samples: Names | None = None,
    sort_samples: Names | None = None,
    bin_samples: int | None = None,
    average_by: Names | None = None,
    split_samples: str | None = None,
    split_genes: str | None = None,
    levels: Mapping[str, Names] | Names | None = None,
    genes: Table | Names | None = None,
    genes_in: Literal["any", "all"] | None = None,
    gene_set: Names | None = None,
    drop_genes: Names | None = None,
    where: Names | None = None,
    padj: float | None = None,
    p_column: str | None = None,
    min_fold_change: float | None = None,
    fold_column: str | None = None,
    top_by: Literal["variance", "p-value", "fold-change"] | None = None,
    min_measured: float | None = None,
    min_expression: float | None = None,
    min_cpm: float | None = None,
    min_samples: int | None = None,
    keep_markers: bool | None = None,
    drop_contaminants: bool | None = None,
    beside: Any | None = None,
    rename: Mapping[str, str] | Names | None = None,
    rows: str | None = None,
    preset: Literal["nature-single", "nature-double", "plos"] | None = None,
    title: str | None = None,
    mark: Names | None = None,
    landmarks: bool | None = None,
    width: float | str | None = None,
    height: float | str | None = None,
    landscape: bool | None = None,
    dpi: int | None = None,
    font_size: float | str | None = None,
    font: str | os.PathLike[str] | None = None,
    colours: Any | None = None,
    limits: float | Iterable[float] | str | None = None,
    midpoint: float | None = None,
    display_scale: Literal["auto", "none", "centre", "z", "range"] | None = None,
    unit: str | None = None,
    annotate: Names | None = None,
    sample_labels: str | None = None,
    annotate_genes: Names | None = None,
    annotation_colours: Mapping[str, Any] | Names | None = None,
    gene_labels: bool | None = None,
    no_gene_labels: bool | None = None,
    no_sample_labels: bool | None = None,
    italic_genes: bool | None = None,
    cell_values: bool | None = None,
    stars: bool | None = None,
    dots: bool | None = None,
    cell_borders: bool | None = None,
    module_profiles: bool | None = None,
    module_terms: int | None = None,
    time_column: str | None = None,
    generations: int | None = None,
    population: int | None = None,
    crossover: Literal["ox", "moc", "eer", "ux2", "scx", "sxx", "oabx", "cost"] | None = None,
    crossover_rate: float | None = None,
    mutation_rate: float | None = None,
    least_mutation_rate: float | None = None,
    mutation: Literal["insertion", "exchange"] | None = None,
    mutation_length: float | None = None,
    selection_rate: float | None = None,
    fragment_rate: float | None = None,
    fragments: int | None = None,
    substring: int | None = None,
    inversions: int | None = None,
    inversion_rule: Literal["always", "if-shorter"] | None = None,
    factors: int | None = None,
    brood: int | None = None,
    candidates: Literal["alpha", "nearest"] | None = None,
    depth: int | None = None,
    beam: int | None = None,
    linkage: Literal["ward", "average", "complete", "single"] | None = None,
    gene_ids: Names | None = None,
    sample_names: Names | None = None,
    threads: int | None = None,
) -> Comparison:
    """Runs the `methods` side by side, each `runs` times.

    Args:
        data: An array or a pandas or polars frame with a row for each gene, an AnnData, a `Matrix` or a path.
        groups: Known groups to score the order against; the search never sees them. A mapping or Series from
            ids to groups, a mapping from groups to lists of ids, a group for each gene, a frame, a column's
            name or a path.
        orders: Orders that were made elsewhere, by name.
        group_column: Column that holds the groups: of the groups file if one is given, else of the matrix.
        label_column: Annotation column to label the genes with.
        sample_sheet: A table of the samples and their conditions, which become coloured bars.
        gene_table: Table of gene ids and their annotations, such as symbols for `label_column`; or a GTF or
            GFF3.
        species: The species whose built-in symbols and terms are used. The choices are auto, none, human,
            mouse, rat, zebrafish, fly, worm, yeast. Default: none; with `auto`, auto.
        samples_in: Whether the table has its samples in rows or in columns. The choices are rows, columns.
            Default: guessed.
        transpose: Short for `samples_in` rows.
        id_column: Column of the gene ids, by name or number.
        annotation_columns: Columns that are not samples, by name or number.
        sample_columns: Columns that are samples although their name or their values suggest otherwise.
        measure: Which of several measures of the samples to read, such as tpm; or words that the samples' names
            share.
        long: The columns of a table with a row for each gene and sample, or none. Default: guessed.
        header_rows: How many rows the header has. Default: guessed.
        missing_words: Further words or numbers that stand for a missing value.
        header: Whether the table starts with a header line. Default: guessed.
        delimiter: What separates the cells. The choices are tab, semicolon, comma, pipe, space. Default:
            guessed.
        decimal: The decimal mark. The choices are point, comma. Default: guessed.
        encoding: The text's encoding, such as windows-1251 or shift_jis. Default: UTF-8, UTF-16 or else
            windows-1252.
        sheet: Sheet of a workbook, by name or number. Default: the first with a matrix.
        layer: Which values to read: X, raw or a layer of an h5ad file, or an object or assay of an R file.
            Default: X; with `auto`, the first that is not scaled.
        side_sheets: Sheets to read from the workbooks given as `sample_sheet`, `genes` and so on. Default: the
            first that fits.
        merge_by: Sum the transcripts or peptides that agree in this column, such as their gene; logged probes
            are averaged.
        duplicates: What becomes of rows with the same id. The choices are keep, mean, sum. Default: keep.
        methods: The methods; a method can take settings of its own, as in oabx:crossover=ox or frag-
            lk:objective=multiscale. Default: frag-lk.
        runs: Runs of each method, with seeds counting up from `seed`. Default: 5.
        time_limit: The same time for each run, in place of each method's own number of generations.
        seed: The first seed. Default: 1.
        objective: What the orders should be good at. The choices are path, coherent, multiscale. Default: path.
        optimum: The known shortest length, to report each method's excess over it.
        no_heatmap: Do not draw the heatmaps side by side.
        no_charts: Do not draw the score and convergence charts.
        auto: Start here: normalise, filter and scale as the data need, and say what was chosen.
        values: What the numbers are; this sets the log step, the choices of `auto` and the colour key. The
            choices are auto, counts, cell-counts, abundance, intensity, log, ratio, log-ratio, ct, proportion,
            score, correlation, distance. Default: auto.
        test: Keep the genes that differ between the levels of a sample annotation; A,B tests their
            combinations.
        interaction: Keep the genes whose change under `test` differs between the levels of this annotation,
            such as the genotype.
        contrast: Two levels of `test` to compare, as in "B vs A"; may be repeated.
        period: Keep the genes with a rhythm of this period, in the unit of the times that `test` names.
        keep_absent: Also keep the proteins that are measured in one level of `test` and missing in all of
            another.
        markers: Keep the `top` N genes that are highest in each level of a sample annotation, such as the cell
            type [default N: 5.
        adjust_for: The annotations that `test` allows for: pairs, batches, or covariates such as age.
        relative_to: Show each gene's change from the samples of this level, or from the samples of these names.
        within: Apply `relative_to` in each pair or series by itself, such as each patient.
        remove_batch: Take the differences between these batches out of the values, but spare what `test` names.
        conditions_from_names: Make an annotation "condition" of names such as WT_1, WT_2 and KO_1; `auto` does
            so if there is no sheet.
        top: Keep the N most variable genes, or the first N by `top_by`.
        scale: Scale each gene before measuring distances. The choices are none, centre, z. Default: none.
        distance: How unlike two genes are. The choices are euclidean, pearson, abs-pearson, spearman, cosine,
            manhattan. Default: euclidean.
        log: The log step. The choices are auto, none, log2, log2p1, log10, log-cpm. Default: auto.
        floor: Raise lower values to this before the log step, as for the noise of an array.
        normalise: How the samples are made comparable. The choices are none, tmm, median-of-ratios, median,
            quantile. Default: none.
        library_sizes: For counts of some genes only: the sample annotation with the whole libraries' sizes, or
            with size factors.
        reference_genes: Subtract the mean of these genes from each sample, after the log step; for Ct values,
            this gives delta Ct.
        missing: What stands in for a missing cell. The choices are row-mean, zero, pairwise, drop. Default:
            row-mean.
        samples: Samples to use, in this order: names, numbers, ranges (3-8), patterns (ctrl*) or annotations
            (sex=f).
        drop_samples: Samples to leave out, named as for `samples`.
        sort_samples: Sort the samples by these annotations.
        bin_samples: Make N columns, each the mean of neighbours in the order of `sort_samples`, as along
            pseudotime.
        average_by: Average the samples that agree in these annotations, after the log step; counts of cells are
            summed before it.
        split_samples: Set the samples apart in titled blocks, by an annotation, by one within another, or by
            `none`.
        split_genes: Set the genes apart in titled blocks, by an annotation, their groups or `direction`, or by
            one within another.
        levels: The order of an annotation's levels in splits, legends and sorting; may be repeated. Default: as
            they appear.
        genes: Only these genes: TP53,MYC, a file of ids, a GMT, or the results of DESeq2, edgeR or limma; may
            be repeated.
        genes_in: Of several `genes` lists, or of several contrasts, keep the genes of any or of all. The
            choices are any, all. Default: any.
        gene_set: Only the genes of these sets, from the GMT that is given as `genes` or `groups`, or else from
            the built-in GO terms.
        drop_genes: Genes to leave out: names, patterns such as MT-* and RP[LS]*, `mitochondrial`, `ribosomal`,
            or a file of them.
        where: Keep the genes for which a column passes, as in biotype=protein_coding or 'baseMean>=50'; may be
            repeated.
        padj: Of a test or a `genes` table, keep the genes with an adjusted p-value below this. Default: 0.05.
        p_column: The column of a `genes` table that `padj` cuts. Default: the one of adjusted p-values.
        min_fold_change: Of a test or a `genes` table, keep the genes whose log2 fold change is at least this,
            up or down.
        fold_column: The column of a `genes` table that holds the fold changes. Default: by its name.
        top_by: What `top` ranks the genes by. The choices are variance, p-value, fold-change. Default:
            variance.
        min_measured: Least share of a gene's values that must be measured, from 0 to 1.
        min_expression: Set aside as unexpressed a gene that does not reach this value, as read, in
            `min_samples` samples.
        min_cpm: Set aside as unexpressed a gene that does not reach this many counts per million in
            `min_samples` samples.
        min_samples: In how many samples a gene must reach `min_expression` or `min_cpm`. Default: 1.
        keep_markers: Also keep a gene that reaches ten times `min_expression` or `min_cpm` in a single sample.
        drop_contaminants: Set aside the rows that a search engine marks as contaminant, reverse or only
            identified by site, and NanoString's control probes.
        beside: A further panel on the same rows: a second table, a list of genes, columns such as log2fc, or
            `mean`; may be repeated.
        rename: What the figure and its texts call a sample, a level, an annotation or a gene; may be repeated.
        rows: What the rows are called, such as proteins, metabolites or taxa. Default: by the format, or genes.
        preset: Meet a journal's rules for size, text and resolution. The choices are nature-single, nature-
            double, plos.
        title: Title above the figure.
        mark: Genes to point out, by id or label, or a file of them; samples can be named too.
        landmarks: Name the stretches of the order in which a GO term or one of many `groups` gathers.
        width: Width, such as 89mm or 3.5in. Default: as needed, up to 183 mm.
        height: Height, such as 120mm. Default: as needed, up to 170 mm.
        landscape: Draw the genes as columns, and the samples as rows.
        dpi: Dots per inch. Default: 300.
        font_size: Text size in points. Default: 7, and labels down to 5.
        font: A font's family, such as Arial, or its file. Default: DejaVu Sans Condensed; with `preset`,
            Liberation Sans.
        colours: A colour map (blue-red, viridis, red-black-green, magma, RdBu_r, YlOrRd and more), or colours
            such as navy,white,#b22222. Default: auto.
        limits: The ends of the colour key: LOW,HIGH, or one number for both sides of zero. Default: from
            quantiles.
        midpoint: The value in the middle of the colour key. Default: zero, for values around zero.
        display_scale: Scaling of each gene in the figure. The choices are auto, none, centre, z, range.
            Default: auto.
        unit: What the values are, for the colour key. Default: from their kind and the log step.
        annotate: Sample annotations to draw as bars, or `none`; age=bars plots numbers as lengths. Default: up
            to four that group the samples.
        sample_labels: Sample annotation to label the samples with.
        annotate_genes: Gene annotations to draw as bars beside the groups, from the matrix, `gene_table` or
            `genes`; `loose`; or `none`.
        annotation_colours: The colours of a bar, as in sex=f:teal,m:#d95f02 or age=white,purple; may be
            repeated.
        gene_labels: Label every gene, and make the figure as tall as that needs. Default: if they fit.
        no_gene_labels: Label no genes but those of `mark`.
        no_sample_labels: Label no samples.
        italic_genes: Set the genes' names in italics.
        cell_values: Print each cell's value in it.
        stars: Mark the significant cells, where a column is a level of `test` or a fold change with its own
            p-value.
        dots: Draw a dot plot: the colour is the mean, and the size the share of the cells that express the
            gene.
        cell_borders: Draw lines between the cells.
        module_profiles: Plot each module's mean profile beside it.
        module_terms: Name up to N enriched groups beside each module.
        time_column: The sample annotation that the modules' profiles take as time. Default: by its name or its
            units.
        generations: Generations to run.
        population: Orders in the population.
        crossover: Crossover operator of the papers' methods. The choices are ox, moc, eer, ux2, scx, sxx, oabx,
            cost.
        crossover_rate: Chance that a pair is crossed.
        mutation_rate: Chance that an order is mutated.
        least_mutation_rate: The low point of swap-gatsp's cycling mutation rate.
        mutation: Mutation of the chromosome methods. The choices are insertion, exchange.
        mutation_length: Share of the items that one such mutation touches.
        selection_rate: Share of the population that oabx's selection replaces.
        fragment_rate: Chance that an order gets the nearest-fragment operator.
        fragments: Fragments that it cuts an order into.
        substring: Length of the moc crossover's substring; 0 takes all to the right of a random cut.
        inversions: Most inversions that swap-gatsp makes in an order at once.
        inversion_rule: Which of these inversions it makes. The choices are always, if-shorter.
        factors: Factors of the oabx crossover: 3, 7, 15 or 31.
        brood: Children tried for each pair in edge assembly crossover.
        candidates: Edges that the local search tries. The choices are alpha, nearest.
        depth: Most steps in one Lin-Kernighan move; 0 turns the local search off.
        beam: Moves that the local search follows at once.
        linkage: Linkage of olo and hclust. The choices are ward, average, complete, single.
        gene_ids: The names of an array's rows.
        sample_names: The names of an array's columns.
        threads: Threads to use. Default: all cores.
    """
    return _commands.compare(**locals())
