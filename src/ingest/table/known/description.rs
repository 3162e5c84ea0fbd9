//! What is said of each known format.
//!
//! Headings match whatever their case and punctuation, so they are still found after R or pandas has rewritten them. A `|`
//! separates the spellings of different versions, with the preferred one first.

use crate::matrix::Quantity;

pub(super) struct Format {
    /// The program or the maker, as a report names it.
    pub maker: &'static str,
    /// What such a file is, in words that can follow "this is".
    pub what: &'static str,
    /// The file is recognised by having all these headings in one row.
    pub headings: &'static [&'static str],
    /// The heading of the ids. If the file has none of its spellings, they are sought as in any table.
    pub ids: &'static str,
    pub samples: Samples,
    /// What the rows are called, unless they are genes.
    pub rows_are: Option<&'static str>,
    /// What stands for a missing value, besides the usual words.
    pub missing: &'static [&'static str],
    /// The rows that measure nothing of a sample, and are skipped.
    pub skipped: &'static [Rows],
    /// The rows whose value the instrument does not trust, and which is therefore missing.
    pub failed: Option<Rows>,
    /// The control probes, which are read but are no genes of the sample.
    pub controls: Option<Rows>,
}

/// A description states only where it differs from this one.
pub(super) const USUAL: Format = Format {
    maker: "",
    what: "",
    headings: &[],
    ids: "",
    samples: Samples::Refused { remedy: "" },
    rows_are: None,
    missing: &[],
    skipped: &[],
    failed: None,
    controls: None,
};

/// Where the samples are. Of several measures, the first that the file has is read.
#[derive(Clone, Copy)]
pub(super) enum Samples {
    /// Each sample has a column for each measure. The headings under `but` only look like such columns.
    InColumns { measures: &'static [Measure], but: &'static [&'static str] },
    /// The columns bear the samples' bare names, and are all those of numbers but these.
    AllColumnsBut {
        annotations: &'static str,
        quantity: Quantity,
        /// The first cell of a row above the header that names the samples, where the header does not.
        named_in: &'static str,
    },
    /// Each row is a sample, and each column but these is a gene. Of several tables, the first is read.
    InRows { annotations: &'static str, quantity: Quantity, tables_differ_in: &'static str },
    /// Each row has one gene in one sample. `samples` is the heading of the samples' names.
    Long { samples: &'static str, measures: &'static [Measure] },
    /// The file holds one sample, and belongs in a folder with the others.
    OneInEachFile { measures: &'static [Measure] },
    /// The file holds no matrix.
    Refused { remedy: &'static str },
}

pub(super) struct Measure {
    /// The heading of its columns. A `*` at one end stands for the sample's name.
    pub heading: &'static str,
    pub quantity: Quantity,
    /// Whether a word names a channel. A channel's total over all experiments stands beside its columns for each.
    pub is_a_channel: fn(&str) -> bool,
}

pub(super) const fn measure(heading: &'static str, quantity: Quantity) -> Measure {
    Measure { heading, quantity, is_a_channel: |_| false }
}

impl Measure {
    pub const fn with_channels(self, is_a_channel: fn(&str) -> bool) -> Self {
        Self { is_a_channel, ..self }
    }

    /// The name by which `--measure` chooses it.
    pub fn label(&self) -> &'static str {
        self.heading.split('|').next().unwrap_or("").trim_matches(['*', ' ', ':'])
    }
}

/// The rows that have one of these texts in a column. A `*` at the end of a text stands for anything.
pub(super) struct Rows {
    pub column: &'static str,
    pub texts: &'static str,
    /// What such rows are.
    pub reason: &'static str,
}

impl Rows {
    pub fn holds_for(&self, cell: &str) -> bool {
        self.texts.split('|').any(|text| match text.strip_suffix('*') {
            Some(start) => cell.get(..start.len()).is_some_and(|own| own.eq_ignore_ascii_case(start)),
            None => cell.eq_ignore_ascii_case(text),
        })
    }
}
