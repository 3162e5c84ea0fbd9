//! One of a folder's files, once it has been read.

use super::files::FoundFile;
use crate::matrix::{InputFile, Matrix};

/// A file of the folder, read as a table of its own.
pub(super) struct SampleFile<'a> {
    pub file: &'a FoundFile,
    pub record: InputFile,
    pub matrix: Matrix,
}

/// A file whose values have been lined up with the genes of the other files.
pub(super) struct Member<'a> {
    pub file: &'a FoundFile,
    pub record: InputFile,
    /// How many genes the file itself lists.
    pub genes: usize,
    /// The name and the values of each column. A column lacks the genes that only later files list.
    pub columns: Vec<(String, Vec<f64>)>,
    /// The effective length of each gene, if the file has those, as kallisto's, salmon's and RSEM's do.
    pub effective_lengths: Option<Vec<f64>>,
    /// The name and the cells of the file's P values, if it is one contrast's table of results.
    pub p_values: Option<(String, Vec<f64>)>,
}
