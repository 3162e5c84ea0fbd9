"""The methods that draw a result, with their keywords.

scripts/generate_options.py wrote this file from the options in src/. Do not edit it.
"""

import os
from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from typing import Any, Literal

from ._keywords import Names, Table, forgiving, given


class Drawable(ABC):
    @forgiving
    def save(
        self,
        path: str | os.PathLike[str],
        *,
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
        groups: Table | None = None,
        group_column: str | int | None = None,
        label_column: str | None = None,
        sample_sheet: Table | None = None,
        gene_table: Table | None = None,
        species: Literal["auto", "none", "human", "mouse", "rat", "zebrafish", "fly", "worm", "yeast"] | None = None,
        side_sheets: Names | None = None,
        samples: Names | None = None,
        drop_samples: Names | None = None,
        sort_samples: Names | None = None,
        average_by: Names | None = None,
        split_samples: str | None = None,
        split_genes: str | None = None,
        levels: Mapping[str, Names] | Names | None = None,
        genes: Table | Names | None = None,
        genes_in: Literal["any", "all"] | None = None,
        gene_set: Names | None = None,
        drop_genes: Names | None = None,
        where: Names | None = None,
        beside: Any | None = None,
        rename: Mapping[str, str] | Names | None = None,
        rows: str | None = None,
        modules: int | Literal["auto"] | None = None,
        sort_genes: str | None = None,
        reverse: bool | None = None,
        order_samples: bool | None = None,
        sample_tree: bool | None = None,
    ) -> None:
        """Saves the figure, or all the files of the result. The keywords change only how it is shown.

        Args:
            path: A .pdf, .svg, .png, .tiff or .html file, a .tsv file for the drawn values, or else a folder.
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
            groups: Known gene groups, such as pathways, to show and score: a GMT, a GAF, a table of id and group,
                or `go` for the built-in terms.
            group_column: Column that holds the groups: of the groups file if one is given, else of the matrix.
            label_column: Annotation column to label the genes with.
            sample_sheet: A table of the samples and their conditions, which become coloured bars.
            gene_table: Table of gene ids and their annotations, such as symbols for `label_column`; or a GTF or
                GFF3.
            species: The species whose built-in symbols and terms are used. The choices are auto, none, human,
                mouse, rat, zebrafish, fly, worm, yeast. Default: none; with `auto`, auto.
            side_sheets: Sheets to read from the workbooks given as `sample_sheet`, `genes` and so on. Default: the
                first that fits.
            samples: Samples to use, in this order: names, numbers, ranges (3-8), patterns (ctrl*) or annotations
                (sex=f).
            drop_samples: Samples to leave out, named as for `samples`.
            sort_samples: Sort the samples by these annotations.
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
            beside: A further panel on the same rows: a second table, a list of genes, columns such as log2fc, or
                `mean`; may be repeated.
            rename: What the figure and its texts call a sample, a level, an annotation or a gene; may be repeated.
            rows: What the rows are called, such as proteins, metabolites or taxa. Default: by the format, or genes.
            modules: Cut the heatmap into K blocks of co-expressed genes; auto takes their number from the data.
            sort_genes: Sort the genes in place of a search: as in the `genes` list, by their peaks, or by an
                annotation.
            reverse: Turn the genes' order upside down.
            order_samples: Order the samples too, under the same objective.
            sample_tree: Order the samples by optimal leaf ordering, and draw their tree.
        """
        self._save(path, given(locals(), "self", "path"))

    @forgiving
    def plot(
        self,
        ax: Any = None,
        *,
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
        groups: Table | None = None,
        group_column: str | int | None = None,
        label_column: str | None = None,
        sample_sheet: Table | None = None,
        gene_table: Table | None = None,
        species: Literal["auto", "none", "human", "mouse", "rat", "zebrafish", "fly", "worm", "yeast"] | None = None,
        side_sheets: Names | None = None,
        samples: Names | None = None,
        drop_samples: Names | None = None,
        sort_samples: Names | None = None,
        average_by: Names | None = None,
        split_samples: str | None = None,
        split_genes: str | None = None,
        levels: Mapping[str, Names] | Names | None = None,
        genes: Table | Names | None = None,
        genes_in: Literal["any", "all"] | None = None,
        gene_set: Names | None = None,
        drop_genes: Names | None = None,
        where: Names | None = None,
        beside: Any | None = None,
        rename: Mapping[str, str] | Names | None = None,
        rows: str | None = None,
        modules: int | Literal["auto"] | None = None,
        sort_genes: str | None = None,
        reverse: bool | None = None,
        order_samples: bool | None = None,
        sample_tree: bool | None = None,
    ) -> Any:
        """Draws the figure into a matplotlib axes, as an image, and returns that axes.

        Args:
            ax: The axes, whose size the figure is laid out for. Without one, a new figure is made.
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
            groups: Known gene groups, such as pathways, to show and score: a GMT, a GAF, a table of id and group,
                or `go` for the built-in terms.
            group_column: Column that holds the groups: of the groups file if one is given, else of the matrix.
            label_column: Annotation column to label the genes with.
            sample_sheet: A table of the samples and their conditions, which become coloured bars.
            gene_table: Table of gene ids and their annotations, such as symbols for `label_column`; or a GTF or
                GFF3.
            species: The species whose built-in symbols and terms are used. The choices are auto, none, human,
                mouse, rat, zebrafish, fly, worm, yeast. Default: none; with `auto`, auto.
            side_sheets: Sheets to read from the workbooks given as `sample_sheet`, `genes` and so on. Default: the
                first that fits.
            samples: Samples to use, in this order: names, numbers, ranges (3-8), patterns (ctrl*) or annotations
                (sex=f).
            drop_samples: Samples to leave out, named as for `samples`.
            sort_samples: Sort the samples by these annotations.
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
            beside: A further panel on the same rows: a second table, a list of genes, columns such as log2fc, or
                `mean`; may be repeated.
            rename: What the figure and its texts call a sample, a level, an annotation or a gene; may be repeated.
            rows: What the rows are called, such as proteins, metabolites or taxa. Default: by the format, or genes.
            modules: Cut the heatmap into K blocks of co-expressed genes; auto takes their number from the data.
            sort_genes: Sort the genes in place of a search: as in the `genes` list, by their peaks, or by an
                annotation.
            reverse: Turn the genes' order upside down.
            order_samples: Order the samples too, under the same objective.
            sample_tree: Order the samples by optimal leaf ordering, and draw their tree.
        """
        return self._plot(ax, given(locals(), "self", "ax"))

    @abstractmethod
    def _save(self, path: str | os.PathLike[str], options: dict[str, Any]) -> None: ...
    @abstractmethod
    def _plot(self, ax: Any, options: dict[str, Any]) -> Any: ...
