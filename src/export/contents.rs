//! The files of a result, before they are written anywhere.

use std::fmt;

/// One table, report or figure of a result.
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct OutputFile {
    /// The name that the file has in a result folder, such as `order.tsv`.
    pub name: String,
    /// The bytes of the file.
    pub content: Vec<u8>,
}

/// Shows the size in place of the content.
impl fmt::Debug for OutputFile {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{} ({} bytes)", self.name, self.content.len())
    }
}

/// The files that a run makes besides its report.
#[derive(Default)]
pub(crate) struct Contents {
    pub files: Vec<OutputFile>,
    /// The names of the files that were due but could not be made.
    pub lacking: Vec<String>,
}

impl Contents {
    pub fn add(&mut self, name: &str, content: impl Into<Vec<u8>>) {
        self.files.push(OutputFile { name: name.to_owned(), content: content.into() });
    }

    /// Notes a file that could not be made. An earlier file of that name must not be taken for this run's.
    pub fn lack(&mut self, name: &str) {
        self.lacking.push(name.to_owned());
    }
}
