//! How the input files are read.

use std::path::PathBuf;

use encoding_rs::Encoding;
use serde::{Deserialize, Serialize};

use super::encoding;
use super::in_memory::InMemory;
use crate::error::Result;
use crate::facts::Species;
use crate::matrix::{Duplicates, SamplesIn};
#[cfg(feature = "cli")]
use crate::setting::headings::{READING, SIDE_FILES};

/// What separates the cells of a text table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Delimiter {
    /// A tab
    #[cfg_attr(feature = "cli", value(alias = "\t", alias = "\\t"))]
    #[serde(alias = "\t", alias = "\\t")]
    Tab,
    /// A semicolon
    #[cfg_attr(feature = "cli", value(alias = ";"))]
    #[serde(alias = ";")]
    Semicolon,
    /// A comma
    #[cfg_attr(feature = "cli", value(alias = ","))]
    #[serde(alias = ",")]
    Comma,
    /// A vertical bar, |
    #[cfg_attr(feature = "cli", value(alias = "|"))]
    #[serde(alias = "|")]
    Pipe,
    /// Any run of spaces
    #[cfg_attr(feature = "cli", value(alias = " "))]
    #[serde(alias = " ")]
    Space,
}

impl Delimiter {
    pub(super) fn byte(self) -> u8 {
        match self {
            Self::Tab => b'\t',
            Self::Semicolon => b';',
            Self::Comma => b',',
            Self::Pipe => b'|',
            Self::Space => b' ',
        }
    }

    pub(super) fn format(self) -> &'static str {
        match self {
            Self::Tab => "tsv",
            Self::Semicolon | Self::Comma => "csv",
            Self::Pipe | Self::Space => "text",
        }
    }
}

/// The decimal mark. Naming it lets the other mark group thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Decimal {
    /// A point, as in 1,234.5
    Point,
    /// A comma, as in 1.234,5
    Comma,
}

/// The input files, and what cannot be guessed about them. [`Matrix::read`](crate::Matrix::read) takes these.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::Args))]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
#[cfg_attr(feature = "cli", command(next_help_heading = READING, about = None, long_about = None))]
#[non_exhaustive]
pub struct InputOptions {
    /// A table of genes by samples (CSV, TSV, xlsx, GCT, CDT, GEO, rds, RData), a folder with a file for each sample, or cells (h5ad, 10x)
    #[cfg_attr(feature = "cli", arg(value_name = "MATRIX"))]
    pub matrix: PathBuf,
    /// Known gene groups, such as pathways, to show and score: a GMT, a GAF, a table of id and group, or `go` for the built-in terms
    #[cfg_attr(feature = "cli", arg(long, value_name = "FILE", help_heading = SIDE_FILES))]
    pub groups: Option<PathBuf>,
    /// Column that holds the groups: of the groups file if one is given, else of the matrix
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME", help_heading = SIDE_FILES))]
    pub group_column: Option<String>,
    /// Annotation column to label the genes with
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME", help_heading = SIDE_FILES))]
    pub label_column: Option<String>,
    /// A table of the samples and their conditions, which become coloured bars
    #[cfg_attr(feature = "cli", arg(long, value_name = "FILE", help_heading = SIDE_FILES))]
    pub sample_sheet: Option<PathBuf>,
    /// Table of gene ids and their annotations, such as symbols for --label-column; or a GTF or GFF3
    #[cfg_attr(feature = "cli", arg(long, value_name = "FILE", help_heading = SIDE_FILES))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub gene_table: Option<PathBuf>,
    /// The species whose built-in symbols and terms are used [default: none; with --auto, auto]
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME", help_heading = SIDE_FILES))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub species: Option<Species>,
    /// Whether the table has its samples in rows or in columns [default: guessed]
    #[cfg_attr(feature = "cli", arg(long, value_name = "rows|columns", hide_possible_values = true))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub samples_in: Option<SamplesIn>,

    /// Short for --samples-in rows
    #[cfg_attr(feature = "cli", arg(long))]
    pub transpose: bool,
    /// Column of the gene ids, by name or number
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME"))]
    pub id_column: Option<String>,
    /// Columns that are not samples, by name or number
    #[cfg_attr(feature = "cli", arg(long, value_name = "LIST", value_delimiter = ','))]
    pub annotation_columns: Vec<String>,
    /// Columns that are samples although their name or their values suggest otherwise
    #[cfg_attr(feature = "cli", arg(long, value_name = "LIST", value_delimiter = ','))]
    pub sample_columns: Vec<String>,
    /// Which of several measures of the samples to read, such as tpm; or words that the samples' names share
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME"))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub measure: Option<String>,
    /// The columns of a table with a row for each gene and sample, or none [default: guessed]
    #[cfg_attr(feature = "cli", arg(long, value_name = "GENE,SAMPLE,VALUE", value_delimiter = ','))]
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub long: Vec<String>,
    /// How many rows the header has [default: guessed]
    #[cfg_attr(feature = "cli", arg(long, value_name = "N"))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub header_rows: Option<usize>,
    /// Further words or numbers that stand for a missing value
    #[cfg_attr(feature = "cli", arg(long, value_name = "LIST", value_delimiter = ',', allow_hyphen_values = true))]
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub missing_words: Vec<String>,
    /// Whether the table starts with a header line [default: guessed]
    #[cfg_attr(feature = "cli", arg(long, value_name = "yes|no", value_parser = clap::builder::BoolishValueParser::new()))]
    #[cfg_attr(feature = "cli", arg(hide_possible_values = true))]
    pub header: Option<bool>,
    /// What separates the cells [default: guessed]
    #[cfg_attr(feature = "cli", arg(long))]
    pub delimiter: Option<Delimiter>,
    /// The decimal mark [default: guessed]
    #[cfg_attr(feature = "cli", arg(long))]
    pub decimal: Option<Decimal>,
    /// The text's encoding, such as windows-1251 or shift_jis [default: UTF-8, UTF-16 or else windows-1252]
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME"))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub encoding: Option<String>,
    /// Sheet of a workbook, by name or number [default: the first with a matrix]
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME"))]
    pub sheet: Option<String>,
    /// Which values to read: X, raw or a layer of an h5ad file, or an object or assay of an R file [default: X; with --auto, the first that is not scaled]
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME"))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub layer: Option<String>,
    /// Sheets to read from the workbooks given as --sample-sheet, --genes and so on [default: the first that fits]
    #[cfg_attr(feature = "cli", arg(long, value_name = "LIST", value_delimiter = ',', help_heading = SIDE_FILES))]
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub side_sheets: Vec<String>,

    /// Sum the transcripts or peptides that agree in this column, such as their gene; logged probes are averaged
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME"))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub merge_by: Option<String>,
    /// What becomes of rows with the same id
    #[cfg_attr(feature = "cli", arg(long, value_enum, default_value_t))]
    pub duplicates: Duplicates,
    /// The files, folders or matrix that are held in memory. The paths in the options are looked up here first.
    #[cfg_attr(feature = "cli", arg(skip))]
    #[serde(skip)]
    pub in_memory: InMemory,
}

impl InputOptions {
    /// The default options for the matrix in this file or folder.
    pub fn new(matrix: impl Into<PathBuf>) -> Self {
        Self { matrix: matrix.into(), ..Self::default() }
    }

    /// Whether the groups are the built-in terms. A file that is named `go` comes first.
    pub(crate) fn has_built_in_groups(&self) -> bool {
        self.groups
            .as_deref()
            .is_some_and(|path| path.as_os_str().eq_ignore_ascii_case("go") && !self.in_memory.files.is_file(path))
    }

    /// The first given flag that has no meaning in a format with a fixed layout, such as GCT.
    pub(super) fn flag_for_free_tables(&self) -> Option<&'static str> {
        let flags = [
            ("`--measure`", self.measure.is_some()),
            ("`--long`", !self.long.is_empty()),
            ("`--header-rows`", self.header_rows.is_some()),
        ];
        flags.into_iter().find(|&(_, is_given)| is_given).map(|(flag, _)| flag)
    }

    /// Whether any option tells how to parse the matrix's own file.
    pub(super) fn describes_a_file(&self) -> bool {
        let names = [&self.id_column, &self.sheet].iter().any(|name| name.is_some());
        let lists =
            [&self.annotation_columns, &self.sample_columns, &self.missing_words].iter().any(|list| !list.is_empty());
        let marks = self.header.is_some() || self.delimiter.is_some() || self.decimal.is_some();
        names || lists || marks || self.has_samples_in_rows() || self.flag_for_free_tables().is_some()
    }

    pub(super) fn stated_orientation(&self) -> Option<SamplesIn> {
        self.samples_in.or(self.transpose.then_some(SamplesIn::Rows))
    }

    /// Whether the user has said that the samples are in rows.
    pub(super) fn has_samples_in_rows(&self) -> bool {
        self.stated_orientation() == Some(SamplesIn::Rows)
    }

    pub(super) fn stated_encoding(&self) -> Result<Option<&'static Encoding>> {
        self.encoding.as_deref().map(encoding::named).transpose()
    }
}
