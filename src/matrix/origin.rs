//! Where a matrix came from.

use std::borrow::Cow;
use std::path::PathBuf;

use encoding_rs::Encoding;
use serde::{Deserialize, Serialize};

use super::Progress;
use crate::error::Error;
use crate::facts::Species;
use crate::system::HeldFiles;

/// The annotation that holds the library sizes or the size factors which an object of R has stored.
pub(crate) const STORED_SIZE: &str = "stored_size";

/// Which side of a table the samples are on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum SamplesIn {
    /// Each row is a sample, and each column a gene
    Rows,
    /// Each column is a sample, and each row a gene
    Columns,
}

/// The base of values that were logged by another program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum LogBase {
    Two,
    Natural,
    Ten,
}

impl LogBase {
    pub const ALL: [Self; 3] = [Self::Two, Self::Natural, Self::Ten];

    pub fn of(number: f64) -> Option<Self> {
        Self::ALL.into_iter().find(|base| (base.number() - number).abs() < 0.01)
    }

    pub fn number(self) -> f64 {
        match self {
            Self::Two => 2.0,
            Self::Natural => std::f64::consts::E,
            Self::Ten => 10.0,
        }
    }
}

/// A frozen result keeps all but the fields that only the reading needs.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Origin {
    pub format: Cow<'static, str>,
    /// The program or the instrument that wrote the table, if it was recognised.
    #[serde(default)]
    pub known_format: Option<Cow<'static, str>>,
    /// What the format says that the rows are, unless they are genes.
    #[serde(skip)]
    pub rows_are: Option<&'static str>,
    /// Whether the `contaminants` are an instrument's control probes.
    #[serde(default)]
    pub marks_control_probes: bool,
    /// Whether the annotation [`STORED_SIZE`] came with the values.
    #[serde(skip)]
    pub has_stored_sizes: bool,
    /// The sheet of the workbook that describes the samples.
    #[serde(skip)]
    pub tab_of_samples: Option<String>,
    /// The name of the workbook's sheet that was read.
    pub sheet: Option<String>,
    /// The name of the h5ad's layer that was read.
    pub layer: Option<String>,
    /// The names of all the layers or objects that could have been read.
    #[serde(skip)]
    pub layers: Vec<String>,
    /// How many samples were read, if the values came sparse or in a format that is made for single cells.
    pub possible_cells: Option<usize>,
    /// The species whose built-in facts are used. It is `Auto` as long as nobody has asked for one.
    #[serde(default)]
    pub species: Species,
    #[serde(default)]
    pub is_species_recognised: bool,
    #[serde(default)]
    pub has_built_in_labels: bool,
    /// The species whose built-in terms are the groups or have chosen the genes.
    #[serde(default)]
    pub terms_of: Option<Species>,
    /// Whether the groups were given as GO ids, and have got their names.
    #[serde(default)]
    pub has_groups_of_go: bool,
    /// The column that has given the rows their ids, so that those of one id are to be merged.
    #[serde(default)]
    pub merged_by: Option<String>,
    pub samples_in: SamplesIn,
    /// Why the samples were taken to be on that side, if the format leaves that open.
    pub reason_for_orientation: Option<String>,
    /// The cells of the first rows under the header, as the file has them.
    #[serde(skip)]
    pub first_rows: Vec<Vec<String>>,
    /// The file's own columns. Where the samples are in rows, those with the role of a sample are the genes.
    pub columns: Vec<Column>,
    /// The rows that were not read as genes, apart from the row that names the columns.
    #[serde(skip)]
    pub skipped_rows: Vec<SkippedRow>,
    /// The table's row of each gene, counted from 0, if the genes were rows of one table.
    #[serde(skip)]
    pub table_rows: Option<Vec<usize>>,
    /// The genes that a search engine has marked as no proteins of the sample.
    #[serde(skip)]
    pub contaminants: Vec<usize>,
    /// What the file's names suggest that the values are.
    #[serde(skip)]
    pub quantity: Option<Quantity>,
    /// The base of its logs, if the file has recorded that.
    #[serde(skip)]
    pub log_base: Option<LogBase>,
    /// The measures that the file has of its samples, starting with the one that was read. It is empty if there was no
    /// choice.
    pub measures: Vec<String>,
    /// The matrix's own file, if it has one.
    pub file: Option<InputFile>,
    /// The file whose checksum `file` still lacks. A large file of cells gets it during the first pass over them.
    #[serde(skip)]
    pub lacks_its_checksum: Option<PathBuf>,
    #[serde(skip)]
    pub progress: Progress,
    /// The further files that the values were read from, such as those of a folder.
    pub parts: Vec<InputFile>,
    pub side_files: Vec<InputFile>,

    /// The names of the annotations that a sample sheet gave, or that stand in for one.
    pub of_the_sample_sheet: Vec<String>,
    /// How many of the genes' annotations, from the first, came from a gene table.
    pub columns_of_the_gene_table: usize,
    /// The annotations of the samples that were lost, since samples that differ in them were averaged.
    pub averaged_away: Vec<String>,
    /// For a folder, the path of each sample's file within it.
    pub sample_files: Vec<String>,
    /// The encoding that the user named. Side files that are read later may be in it too.
    #[serde(skip)]
    pub encoding: Option<&'static Encoding>,
    /// Where later side files are looked for first.
    #[serde(skip)]
    pub held_files: HeldFiles,
    /// The sheets that the user wants from side files which are workbooks.
    #[serde(skip)]
    pub side_sheets: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct InputFile {
    pub path: String,
    /// The checksum of the file as it is stored, before any unpacking.
    pub sha256: String,
}

/// A column of the file, and what it was taken for.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Column {
    pub name: String,
    pub role: ColumnRole,
    pub reason: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum ColumnRole {
    Id,
    Sample,
    Annotation,
    RowNumber,
    Empty,
    /// The column of a long table that names the samples.
    SampleName,
    Values,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct SkippedRow {
    pub line: usize,
    /// The first text of the row.
    pub text: String,
    /// The start of a title or a comment with all its cells, which may say what the values are.
    #[serde(skip)]
    pub whole_text: String,
    pub role: RowRole,
    pub reason: &'static str,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum RowRole {
    Title,
    Comment,
    Header,
    /// A row that annotates the samples.
    Annotation,
    Counter,
    Total,
    Note,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Quantity {
    Counts,
    /// Counts that are normalised already, such as TPM.
    Abundances,
    Intensities,
    ProteinIntensities,
    Logs,
    /// The Ct values of a qPCR.
    Cycles,
    Ratios,
    LogRatios,
}

impl Origin {
    pub fn in_memory() -> Self {
        Self {
            format: "memory".into(),
            known_format: None,
            rows_are: None,
            marks_control_probes: false,
            has_stored_sizes: false,
            tab_of_samples: None,
            sheet: None,
            layer: None,
            layers: Vec::new(),
            possible_cells: None,
            species: Species::Auto,
            is_species_recognised: false,
            has_built_in_labels: false,
            terms_of: None,
            has_groups_of_go: false,
            log_base: None,
            merged_by: None,
            samples_in: SamplesIn::Columns,
            reason_for_orientation: None,
            first_rows: Vec::new(),
            columns: Vec::new(),
            skipped_rows: Vec::new(),
            table_rows: None,
            contaminants: Vec::new(),
            quantity: None,
            measures: Vec::new(),
            file: None,
            lacks_its_checksum: None,
            progress: Progress::default(),
            parts: Vec::new(),
            side_files: Vec::new(),

            of_the_sample_sheet: Vec::new(),
            columns_of_the_gene_table: 0,
            averaged_away: Vec::new(),
            sample_files: Vec::new(),
            encoding: None,
            held_files: HeldFiles::default(),
            side_sheets: Vec::new(),
        }
    }

    /// Every file that the matrix and its side files were read from.
    pub fn files(&self) -> Vec<InputFile> {
        self.file.iter().chain(&self.parts).chain(&self.side_files).cloned().collect()
    }

    /// What the `contaminants` are marked as.
    pub fn marks_in_words(&self) -> &'static str {
        if self.marks_control_probes { "control probe" } else { "contaminant, reverse or only identified by site" }
    }

    /// Names the matrix's file in an error.
    pub fn blame(&self, error: Error) -> Error {
        error.in_file_if_any(self.file.as_ref().map(|file| file.path.as_str()))
    }

    /// The column that `text` gives as a number from 1.
    pub(super) fn column_numbered(&self, text: &str) -> Option<&Column> {
        self.columns.get(text.parse::<usize>().ok()?.checked_sub(1)?)
    }

    pub(super) fn is_id_column(&self, name: &str) -> bool {
        self.columns.iter().any(|column| column.role == ColumnRole::Id && column.name == name)
    }
}
