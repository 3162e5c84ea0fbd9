//! What is done to the matrix before ordering.

use std::path::{Path, PathBuf};

use geneorder_solver::distance::Distance;
use serde::{Deserialize, Serialize};

use super::ValueKind;
use super::beside::names_a_file;
use super::naming::{Renaming, pairs_in};
use crate::error::{Error, Result};
use crate::ingest::{LayerWish, WantedGenes};
use crate::matrix::InputFile;
use crate::message::Messages;
use crate::setting::Setting;
#[cfg(feature = "cli")]
use crate::setting::declinable::Declinable;
#[cfg(feature = "cli")]
use crate::setting::headings::{FILTERS, GENES, LABELS, LAYOUT, ORDERING, SAMPLES, TESTING, VALUES};
use crate::system::HeldFiles;

/// Which logarithm is taken of the values before they are compared.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Log {
    /// The step that suits the kind of values
    #[default]
    Auto,
    /// Leave the values as they are
    None,
    /// log2(x)
    Log2,
    /// log2(x + 1)
    Log2p1,
    /// log10(x)
    Log10,
    /// log2(counts per million + 1)
    LogCpm,
}

/// How the samples are made comparable.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Normalise {
    /// Do not normalise, apart from what the log step does
    #[default]
    None,
    /// For counts: the trimmed mean of M-values, as in edgeR
    Tmm,
    /// For counts: the median of ratios, as in DESeq2
    MedianOfRatios,
    /// For intensities: the same median in every sample, over the rows that they all have
    Median,
    /// For intensities: the same distribution in every sample, as limma's normalizeQuantiles gives it
    Quantile,
}

impl Normalise {
    pub(crate) fn is_for_counts(self) -> bool {
        matches!(self, Self::Tmm | Self::MedianOfRatios)
    }

    pub(crate) fn follows_the_log_step(self) -> bool {
        matches!(self, Self::Median | Self::Quantile)
    }
}

/// How the top genes are chosen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum TopBy {
    /// A high variance after the log step
    #[default]
    Variance,
    /// A low p-value in the test or the --genes table
    PValue,
    /// A large change in the test or the --genes table, up or down
    FoldChange,
}

/// In how many of several lists or contrasts a gene must be.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum GenesIn {
    /// In at least one
    Any,
    /// In every one
    All,
}

/// What stands in for a missing cell.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Missing {
    /// The gene's mean
    #[default]
    RowMean,
    /// Zero
    Zero,
    /// Nothing: compare two genes on the samples that both have
    Pairwise,
    /// Set aside each gene with a missing cell
    Drop,
}

/// How each gene is scaled before distances are measured.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Scale {
    /// The values as they are
    #[default]
    None,
    /// Subtract the gene's mean
    #[cfg_attr(feature = "cli", value(alias = "center"))]
    #[serde(alias = "center")]
    Centre,
    /// Subtract the gene's mean and divide by its standard deviation
    #[cfg_attr(feature = "cli", value(alias = "row"))]
    #[serde(alias = "row")]
    Z,
}

/// Which samples and genes are used, and how they are transformed and compared.
/// [`Matrix::prepare`](crate::Matrix::prepare) takes these.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::Args))]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
#[cfg_attr(feature = "cli", command(next_help_heading = VALUES, about = None, long_about = None))]
#[non_exhaustive]
pub struct PrepareOptions {
    /// Start here: normalise, filter and scale as the data need, and say what was chosen
    #[cfg_attr(feature = "cli", arg(long))]
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub auto: bool,
    /// What the numbers are; this sets the log step, the choices of --auto and the colour key
    #[cfg_attr(feature = "cli", arg(long, value_name = "KIND", value_enum, default_value_t))]
    #[serde(skip_serializing_if = "ValueKind::is_auto")]
    pub values: ValueKind,
    /// Keep the genes that differ between the levels of a sample annotation; A,B tests their combinations
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME[=CONTROL]", value_delimiter = ',', help_heading = TESTING))]
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub test: Vec<String>,

    /// Keep the genes whose change under --test differs between the levels of this annotation, such as the genotype
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME", help_heading = TESTING))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub interaction: Option<String>,

    /// Two levels of --test to compare, as in "B vs A"; may be repeated
    #[cfg_attr(feature = "cli", arg(long, value_name = "B vs A", help_heading = TESTING))]
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub contrast: Vec<String>,

    /// Keep the genes with a rhythm of this period, in the unit of the times that --test names
    #[cfg_attr(feature = "cli", arg(long, value_name = "T", help_heading = TESTING))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub period: Option<f64>,

    /// Also keep the proteins that are measured in one level of --test and missing in all of another
    #[cfg_attr(feature = "cli", arg(long, help_heading = TESTING))]
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub keep_absent: bool,

    /// Keep the --top N genes that are highest in each level of a sample annotation, such as the cell type [default N: 5]
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME", help_heading = TESTING))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub markers: Option<String>,

    /// The annotations that --test allows for: pairs, batches, or covariates such as age
    #[cfg_attr(feature = "cli", arg(long, value_name = "LIST", value_delimiter = ',', help_heading = TESTING))]
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub adjust_for: Vec<String>,

    /// Show each gene's change from the samples of this level, or from the samples of these names
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME=LEVEL", value_delimiter = ','))]
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub relative_to: Vec<String>,

    /// Apply --relative-to in each pair or series by itself, such as each patient
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME", value_delimiter = ','))]
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub within: Vec<String>,

    /// Take the differences between these batches out of the values, but spare what --test names
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME"))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub remove_batch: Option<String>,

    /// Make an annotation "condition" of names such as WT_1, WT_2 and KO_1; --auto does so if there is no sheet
    #[cfg_attr(feature = "cli", arg(long, declinable(), help_heading = SAMPLES))]
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub conditions_from_names: bool,

    /// Keep the N most variable genes, or the first N by --top-by
    #[cfg_attr(feature = "cli", arg(long, value_name = "N", help_heading = GENES))]
    pub top: Option<usize>,
    /// Scale each gene before measuring distances
    #[cfg_attr(feature = "cli", arg(long, value_enum, default_value_t, help_heading = ORDERING))]
    pub scale: Scale,
    /// How unlike two genes are
    #[cfg_attr(feature = "cli", arg(long, value_enum, default_value_t, help_heading = ORDERING))]
    pub distance: Distance,
    /// The log step
    #[cfg_attr(feature = "cli", arg(long, value_enum, default_value_t))]
    pub log: Log,
    /// Raise lower values to this before the log step, as for the noise of an array
    #[cfg_attr(feature = "cli", arg(long, value_name = "VALUE", allow_negative_numbers = true))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub floor: Option<f64>,
    /// How the samples are made comparable [default: none]
    #[cfg_attr(feature = "cli", arg(long, alias = "normalize"))]
    #[serde(alias = "normalize", skip_serializing_if = "Option::is_none")]
    pub normalise: Option<Normalise>,
    /// For counts of some genes only: the sample annotation with the whole libraries' sizes, or with size factors
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME"))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub library_sizes: Option<String>,
    /// Subtract the mean of these genes from each sample, after the log step; for Ct values, this gives delta Ct
    #[cfg_attr(feature = "cli", arg(long, value_name = "LIST", value_delimiter = ','))]
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub reference_genes: Vec<String>,
    /// What stands in for a missing cell
    #[cfg_attr(feature = "cli", arg(long, value_enum, default_value_t, help_heading = ORDERING))]
    pub missing: Missing,
    /// Samples to use, in this order: names, numbers, ranges (3-8), patterns (ctrl*) or annotations (sex=f)
    #[cfg_attr(feature = "cli", arg(long, value_name = "LIST", value_delimiter = ',', help_heading = SAMPLES))]
    pub samples: Vec<String>,
    /// Samples to leave out, named as for --samples
    #[cfg_attr(feature = "cli", arg(long, value_name = "LIST", value_delimiter = ',', help_heading = SAMPLES))]
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub drop_samples: Vec<String>,
    /// Sort the samples by these annotations
    #[cfg_attr(feature = "cli", arg(long, value_name = "LIST", value_delimiter = ',', help_heading = SAMPLES))]
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub sort_samples: Vec<String>,
    /// Make N columns, each the mean of neighbours in the order of --sort-samples, as along pseudotime
    #[cfg_attr(feature = "cli", arg(long, value_name = "N", help_heading = SAMPLES))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bin_samples: Option<usize>,
    /// Average the samples that agree in these annotations, after the log step; counts of cells are summed before it
    #[cfg_attr(feature = "cli", arg(long, value_name = "LIST", value_delimiter = ',', help_heading = SAMPLES))]
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub average_by: Vec<String>,
    /// Set the samples apart in titled blocks, by an annotation, by one within another, or by `none`
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME[,NAME]", help_heading = SAMPLES))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub split_samples: Option<String>,
    /// Set the genes apart in titled blocks, by an annotation, their groups or `direction`, or by one within another
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME", help_heading = ORDERING))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub split_genes: Option<String>,
    /// The order of an annotation's levels in splits, legends and sorting; may be repeated [default: as they appear]
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME=A,B,C", help_heading = SAMPLES))]
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub levels: Vec<String>,
    /// Only these genes: TP53,MYC, a file of ids, a GMT, or the results of DESeq2, edgeR or limma; may be repeated
    #[cfg_attr(feature = "cli", arg(long, value_name = "FILE|LIST", action = clap::ArgAction::Append, help_heading = GENES))]
    pub genes: Option<PathBuf>,

    /// The further files that a repeated `--genes` names.
    #[cfg_attr(feature = "cli", arg(skip))]
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub more_genes: Vec<PathBuf>,

    /// Of several --genes lists, or of several contrasts, keep the genes of any or of all [default: any]
    #[cfg_attr(feature = "cli", arg(long, value_name = "any|all", hide_possible_values = true, help_heading = GENES))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub genes_in: Option<GenesIn>,

    /// Only the genes of these sets, from the GMT that is given as --genes or --groups, or else from the built-in GO terms
    #[cfg_attr(feature = "cli", arg(long, value_name = "LIST", value_delimiter = ',', help_heading = GENES))]
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub gene_set: Vec<String>,
    /// Genes to leave out: names, patterns such as MT-* and RP[LS]*, `mitochondrial`, `ribosomal`, or a file of them
    #[cfg_attr(feature = "cli", arg(long, value_name = "LIST", value_delimiter = ',', help_heading = FILTERS))]
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[allow(rustdoc::broken_intra_doc_links)]
    pub drop_genes: Vec<String>,
    /// Keep the genes for which a column passes, as in biotype=protein_coding or 'baseMean>=50'; may be repeated
    #[cfg_attr(feature = "cli", arg(long, value_name = "TEST", help_heading = FILTERS))]
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub r#where: Vec<String>,
    /// The genes to use, by id or label. This takes the place of a file in `genes`.
    #[cfg_attr(feature = "cli", arg(skip))]
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub gene_ids: Vec<String>,
    /// Of a test or a --genes table, keep the genes with an adjusted p-value below this [default: 0.05]
    #[cfg_attr(feature = "cli", arg(long, value_name = "P", help_heading = TESTING))]
    pub padj: Option<f64>,
    /// The column of a --genes table that --padj cuts [default: the one of adjusted p-values]
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME", help_heading = GENES))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub p_column: Option<String>,
    /// Of a test or a --genes table, keep the genes whose log2 fold change is at least this, up or down
    #[cfg_attr(feature = "cli", arg(long, value_name = "LOG2", help_heading = TESTING))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub min_fold_change: Option<f64>,
    /// The column of a --genes table that holds the fold changes [default: by its name]
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME", help_heading = GENES))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fold_column: Option<String>,
    /// What --top ranks the genes by
    #[cfg_attr(feature = "cli", arg(long, value_enum, default_value_t, help_heading = GENES))]
    pub top_by: TopBy,
    /// Least share of a gene's values that must be measured, from 0 to 1
    #[cfg_attr(feature = "cli", arg(long, value_name = "SHARE", help_heading = FILTERS))]
    pub min_measured: Option<f64>,
    /// Set aside as unexpressed a gene that does not reach this value, as read, in --min-samples samples
    #[cfg_attr(feature = "cli", arg(long, value_name = "VALUE", allow_negative_numbers = true, help_heading = FILTERS))]
    pub min_expression: Option<f64>,
    /// Set aside as unexpressed a gene that does not reach this many counts per million in --min-samples samples
    #[cfg_attr(feature = "cli", arg(long, value_name = "CPM", help_heading = FILTERS))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub min_cpm: Option<f64>,
    /// In how many samples a gene must reach --min-expression or --min-cpm [default: 1]
    #[cfg_attr(feature = "cli", arg(long, value_name = "N", help_heading = FILTERS))]
    pub min_samples: Option<usize>,
    /// Also keep a gene that reaches ten times --min-expression or --min-cpm in a single sample
    #[cfg_attr(feature = "cli", arg(long, declinable(), help_heading = FILTERS))]
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub keep_markers: bool,
    /// Set aside the rows that a search engine marks as contaminant, reverse or only identified by site, and NanoString's control probes
    #[cfg_attr(feature = "cli", arg(long, declinable(), help_heading = FILTERS))]
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub drop_contaminants: bool,
    /// A further panel on the same rows: a second table, a list of genes, columns such as log2fc, or `mean`; may be repeated
    #[cfg_attr(feature = "cli", arg(long, value_name = "FILE|LIST", help_heading = LAYOUT))]
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub beside: Vec<PathBuf>,
    /// What the figure and its texts call a sample, a level, an annotation or a gene; may be repeated
    #[cfg_attr(feature = "cli", arg(long, value_name = "OLD=NEW", help_heading = LABELS))]
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub rename: Vec<String>,
    /// What the rows are called, such as proteins, metabolites or taxa [default: by the format, or genes]
    #[cfg_attr(feature = "cli", arg(long, value_name = "WORD", help_heading = LABELS))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rows: Option<String>,
    /// The settings of the whole job that the user chose on purpose, even if their value is the default.
    ///
    /// `auto` and the redrawing of a result fill in each option that has its default, unless it is listed here.
    ///
    /// ```
    /// use geneorder::{PrepareOptions, Scale, Setting};
    ///
    /// // Let `auto` choose everything, but keep the genes unscaled.
    /// let mut options = PrepareOptions::default();
    /// options.auto = true;
    /// options.scale = Scale::None;
    /// options.chosen.push(Setting::SCALE);
    /// ```
    #[cfg_attr(feature = "cli", arg(skip))]
    #[serde(skip)]
    pub chosen: Vec<Setting>,
    #[cfg_attr(feature = "cli", arg(skip))]
    #[serde(skip)]
    pub(crate) provenance: Provenance,
}

/// What is known of the files that the options themselves came from. It is set once, when the options are read.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Provenance {
    /// The files that lists of names were read from. Like all inputs, they must not be overwritten.
    pub list_files: Vec<PathBuf>,
    pub messages: Messages,
    /// The inputs as they were when the options were stored.
    pub recorded_inputs: Vec<InputFile>,
}

impl PrepareOptions {
    pub(crate) fn is_chosen(&self, setting: Setting) -> bool {
        self.chosen.contains(&setting)
    }

    /// These options, with the data's own name wherever they give one that `--rename` has made.
    pub(crate) fn in_the_names_of_the_data(&self, names: &Renaming) -> Self {
        let mut own = self.clone();
        for list in [
            &mut own.test,
            &mut own.contrast,
            &mut own.adjust_for,
            &mut own.relative_to,
            &mut own.within,
            &mut own.reference_genes,
            &mut own.samples,
            &mut own.drop_samples,
            &mut own.sort_samples,
            &mut own.average_by,
            &mut own.levels,
            &mut own.gene_set,
            &mut own.gene_ids,
            &mut own.drop_genes,
            &mut own.r#where,
        ] {
            *list = names.all_in_the_data(list);
        }
        let single = [
            &mut own.interaction,
            &mut own.markers,
            &mut own.remove_batch,
            &mut own.library_sizes,
            &mut own.split_samples,
            &mut own.split_genes,
        ];
        single.into_iter().flatten().for_each(|value| *value = names.in_the_data(value));
        own
    }

    pub(crate) fn lists_genes(&self) -> bool {
        self.gene_files().next().is_some() || !self.gene_ids.is_empty() || !self.gene_set.is_empty()
    }

    pub(crate) fn gene_files(&self) -> impl Iterator<Item = &PathBuf> {
        self.genes.iter().chain(&self.more_genes)
    }

    /// Takes each entry of `--genes` as a list of ids, unless it is a file as seen from `folder` or is named like one.
    pub(crate) fn take_typed_genes(&mut self, folder: &Path, files: &HeldFiles) {
        if !self.gene_ids.is_empty() {
            return;
        }
        let mut paths = Vec::new();
        for entry in self.genes.take().into_iter().chain(std::mem::take(&mut self.more_genes)) {
            let typed =
                entry.to_str().filter(|text| !is_a_path(text) && !files.exists(&folder.join(text))).unwrap_or("");
            let ids: Vec<String> = typed.split([',', ' ']).filter(|id| !id.is_empty()).map(str::to_owned).collect();
            paths.extend(ids.is_empty().then_some(entry));
            self.gene_ids.extend(ids);
        }

        let mut paths = paths.into_iter();
        self.genes = if self.gene_ids.is_empty() { paths.next() } else { None };
        self.more_genes = paths.collect();
    }

    /// Gives each file of `--beside` an entry of its own that reads as a path, so that a pipeline file can tell it from a column.
    pub(crate) fn take_typed_panels(&mut self, files: &HeldFiles) {
        for entry in std::mem::take(&mut self.beside) {
            let parts = Vec::from_iter(entry.to_string_lossy().split(',').map(PathBuf::from));
            match files.exists(&entry) {
                true if files.is_folder(&entry) && !names_a_file(&entry) => self.beside.push(entry.join("")),
                false if parts.len() > 1 && parts.iter().all(|part| files.exists(part)) => self.beside.extend(parts),
                _ => self.beside.push(entry),
            }
        }
    }

    pub(crate) fn wanted_genes(&self) -> WantedGenes<'_> {
        let layer = LayerWish::of(self.auto, !self.test.is_empty() || self.values.is_counts());
        WantedGenes {
            file: self.gene_files().next().map(PathBuf::as_path),
            ids: &self.gene_ids,
            layer,
            seeks_the_species: self.auto,
        }
    }

    pub(crate) fn check(&self) -> Result<()> {
        if self.genes.is_some() && !self.gene_ids.is_empty() {
            return Err(Error::usage("both genes and gene-ids choose the genes", "Give one of them."));
        }
        if self.markers.is_some() && !self.test.is_empty() {
            return Err(Error::usage("both `--markers` and `--test` would choose the genes", "Give one of them."));
        }
        if self.bin_samples.is_some() && !self.average_by.is_empty() {
            let remedy = "Give one of them. To bin each group by itself, give `--split-samples`.";
            return Err(Error::usage("both `--bin-samples` and `--average-by` would make the columns", remedy));
        }
        Error::unless_within("bin-samples", self.bin_samples, 1..=10_000)?;
        if !self.adjust_for.is_empty() && self.test.is_empty() && self.markers.is_none() {
            let remedy =
                "Name the annotation to test with `--test`. To take a batch out of the figure, give `--remove-batch`.";
            return Err(Error::usage("`--adjust-for` is given without `--test`", remedy));
        }
        self.check_the_design()?;
        if !self.within.is_empty() && self.relative_to.is_empty() {
            let remedy = "Name the control with `--relative-to`. To pair the samples of a test, give `--adjust-for`.";
            return Err(Error::usage("`--within` is given without `--relative-to`", remedy));
        }
        if self.top_by != TopBy::Variance && self.top.is_none() {
            return Err(Error::usage(
                "`--top-by` is given without `--top`",
                "Say how many genes to keep, as in `--top 50`.",
            ));
        }
        if self.library_sizes.is_some() && self.normalise.is_some_and(|method| method != Normalise::None) {
            return Err(Error::usage(
                "both `--library-sizes` and `--normalise` would scale the samples",
                "Give one of them.",
            ));
        }
        self.rename.iter().try_for_each(|entry| pairs_in(entry).map(drop))?;
        if self.rows.as_ref().is_some_and(|word| !word.contains(char::is_alphabetic)) {
            return Err(Error::usage("`--rows` has no word", "Give what the rows are, as in `--rows proteins`."));
        }
        for entry in &self.r#where {
            super::genes::demands::Demand::parse(entry)?;
        }
        for entry in &self.levels {
            super::samples::levels::parse(entry)?;
        }
        Error::unless_within("min-fold-change", self.min_fold_change, 0.0..=1000.0)?;
        Error::unless_within("floor", self.floor, -1e15..=1e15)?;
        Error::unless_within("min-cpm", self.min_cpm, 0.0..=1e6)?;
        Error::unless_within("top", self.top, 1..=1_000_000_000)?;
        Error::unless_within("padj", self.padj, 0.0..=1.0)?;
        Error::unless_within("min-expression", self.min_expression, -1e15..=1e15)?;
        Error::unless_within("min-measured", self.min_measured, 0.0..=1.0)
    }

    fn check_the_design(&self) -> Result<()> {
        let flags = [
            ("`--contrast`", !self.contrast.is_empty()),
            ("`--interaction`", self.interaction.is_some()),
            ("`--period`", self.period.is_some()),
            ("`--keep-absent`", self.keep_absent),
        ];
        let mut given = flags.into_iter().filter(|&(_, is_given)| is_given).map(|(flag, _)| flag);
        match (given.next(), given.next()) {
            (Some(flag), _) if self.test.is_empty() => Err(Error::usage(
                format!("{flag} is given without `--test`"),
                "Name the annotation to test with `--test`.",
            )),
            (Some(first @ "`--contrast`"), Some(second @ ("`--interaction`" | "`--period`"))) => {
                Err(Error::usage(format!("both {first} and {second} say what is to be tested"), "Give one of them."))
            }
            _ if self.genes_in.is_some()
                && self.more_genes.is_empty()
                && self.genes.is_none()
                && (self.interaction.is_some() || self.period.is_some()) =>
            {
                Err(Error::usage("`--genes-in` chooses among contrasts, and this test makes only one", "Leave it out."))
            }
            _ => Error::unless_within("period", self.period, 1e-9..=1e15),
        }
    }
}

fn is_a_path(text: &str) -> bool {
    // An id such as ENSG00000141510.18 has a point too.
    let has_an_extension =
        text.rsplit_once('.').is_some_and(|(_, end)| end.starts_with(char::is_alphabetic) && !end.contains(','));
    text == "-" || text.contains(['/', '\\']) || has_an_extension
}
