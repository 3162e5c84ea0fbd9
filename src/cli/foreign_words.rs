//! The words of other tools, and what to type instead.

use clap::error::{ContextKind, ErrorKind};

/// The words, in lower case and without dashes, and the advice for them.
const ADVICE: [(&[&str], &str); 19] = [
    (&["zscore", "zscores", "standardscale", "standardize", "scalerows"], "`--scale z` scales each gene to z-scores."),
    (
        &["metadata", "meta", "coldata", "annotationcol", "annotation", "design", "pheno", "samplesheet", "sampleinfo"],
        "`--sample-sheet` takes a table that describes the samples.",
    ),
    (
        &["rowdata", "annotationrow"],
        "`--gene-table` takes a table that describes the genes, and `--annotate-genes` draws it.",
    ),
    (
        &["nocluster", "noclustering", "noclusterrows", "clusterrows", "rowcluster", "rowv"],
        "`--method input` keeps the genes in the file's order, `--sort-genes` sorts them, and `--method olo` draws their tree.",
    ),
    (
        &["clustercols", "clustercolumns", "colcluster", "noclustercols", "colv"],
        "`--sample-tree` clusters the samples, and `--samples` sets their order.",
    ),
    (
        &["cmap", "palette", "colormap", "colourmap", "color", "colour", "col"],
        "`--colours` takes a map or a list of colours.",
    ),
    (&["vmin", "vmax", "breaks"], "`--limits` LOW,HIGH sets the ends of the colour key."),
    (&["center", "centre"], "`--midpoint` sets the middle of the colour key, and `--scale centre` centres each gene."),
    (&["figsize", "size"], "`--width` and `--height` set the size, as in `--width 89mm`."),
    (&["cutreerows", "kmeans", "kmeansk", "km", "rowkm", "clusters", "k"], "`--modules` cuts the genes into blocks."),
    (
        &["gapscol", "columnsplit", "groupby"],
        "`--split-samples` sets the samples apart, and `--average-by` averages them.",
    ),
    (&["gapsrow", "rowsplit"], "`--split-genes` sets the genes apart."),
    (&["displaynumbers", "annot"], "`--cell-values` prints each value in its cell."),
    (&["showrownames", "yticklabels"], "`--gene-labels` labels every gene, and `--no-gene-labels` none."),
    (&["main"], "`--title` sets the title."),
    (&["metric", "clusteringdistancerows"], "`--distance` says how unlike two genes are."),
    (&["swapaxes", "flip", "horizontal"], "`--landscape` draws the genes as columns."),
    (&["output", "outdir", "filename"], "`--out` names a folder for all results, or one figure such as figure.pdf."),
    (
        &["plot", "draw", "cluster", "clustermap", "pheatmap", "dotplot"],
        "`geneorder order TABLE --auto` orders the genes and draws them, and `geneorder heatmap` draws a result again.",
    ),
];

/// Gives the refused word and the advice, if the error is about a word of another tool.
pub(super) fn advice_on(error: &clap::Error) -> Option<(String, &'static str)> {
    let word = match error.kind() {
        ErrorKind::UnknownArgument => error.get(ContextKind::InvalidArg)?.to_string(),
        ErrorKind::InvalidSubcommand => error.get(ContextKind::InvalidSubcommand)?.to_string(),
        _ => return None,
    };
    let is_a_command = error.kind() == ErrorKind::InvalidSubcommand;
    let spelling = word.to_lowercase().replace(['-', '_', '.'], "");
    let (_, advice) = ADVICE.iter().find(|(words, _)| words.contains(&spelling.as_str()))?;
    (is_a_command || word.starts_with('-')).then_some((word, advice))
}
