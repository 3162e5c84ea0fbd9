//! Inputs that the caller holds in memory.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::matrix::Matrix;
use crate::system::HeldFiles;
use crate::words::tsv_line;

/// Files, folders or a whole matrix that are read from memory and not from the disk.
///
/// Wherever an option gives a path, it is looked up here first. The disk is asked only for the paths that are not here.
/// Clones share the content.
///
/// ```
/// use geneorder::{InputOptions, Matrix};
///
/// // A folder with a file for each sample, and a sample sheet.
/// let mut input = InputOptions::new("counts");
/// input.sample_sheet = Some("samples.csv".into());
/// input.in_memory.add_file("counts/liver.txt", "Alb\t900\nSnap25\t2\n");
/// input.in_memory.add_file("counts/brain.txt", "Alb\t4\nSnap25\t700\n");
/// input.in_memory.add_file("samples.csv", "sample,layer\nliver,endoderm\nbrain,ectoderm\n");
///
/// let matrix = Matrix::read(&input)?;
/// assert_eq!(matrix.sample_names(), ["brain", "liver"]);
/// assert_eq!(matrix.sample_annotation("layer")?, ["ectoderm", "endoderm"]);
/// # Ok::<(), geneorder::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct InMemory {
    pub(crate) matrix: Option<Arc<Matrix>>,
    pub(crate) files: HeldFiles,
}

impl InMemory {
    /// Uses this matrix in place of the file that [`InputOptions::matrix`](crate::InputOptions::matrix) names.
    pub fn set_matrix(&mut self, matrix: Matrix) {
        self.matrix = Some(Arc::new(matrix));
    }

    /// Holds the bytes of a file in any format that geneorder reads, compressed or not.
    ///
    /// Files whose paths start alike, such as `counts/a.txt` and `counts/b.txt`, make a folder.
    pub fn add_file(&mut self, path: impl Into<PathBuf>, content: impl Into<Vec<u8>>) {
        self.files.add(path.into(), content.into());
    }

    /// Holds rows of cells, starting with the header, as a tab-separated file. A cell may contain any text.
    pub fn add_table<Row>(&mut self, path: impl Into<PathBuf>, rows: impl IntoIterator<Item = Row>)
    where
        Row: IntoIterator<Item: AsRef<str>>,
    {
        self.add_file(path, rows.into_iter().map(tsv_line).collect::<String>());
    }

    pub(crate) fn stands_in_for_any(&self, paths: &[impl AsRef<Path>]) -> bool {
        self.matrix.is_some() || paths.iter().any(|path| self.files.holds(path.as_ref()))
    }
}

impl PartialEq for InMemory {
    fn eq(&self, other: &Self) -> bool {
        self.matrix.as_ref().map(Arc::as_ptr) == other.matrix.as_ref().map(Arc::as_ptr) && self.files == other.files
    }
}
