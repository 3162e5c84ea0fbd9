//! Finds the matrix among files that a user has handed over without a word.

use std::cmp::Reverse;
use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::cells::Triplet;
use super::formats::workbook;
use super::side_files::{has_no_measurements, role_by_format};
use super::table::{Content, Glance, Grid, guess_delimiter};
use super::{InMemory, InputOptions, Source, signatures};
use crate::error::{Error, Result};
use crate::matrix::Matrix;

/// A matrix is among the largest files, and trying all the files of a large folder would take long.
const FILES_TRIED: usize = 8;
const BYTES_GLANCED_AT: usize = 1 << 18;

impl InMemory {
    /// The path of the matrix among the files in `folder`. That is the folder itself if it has a file for each sample,
    /// or Cell Ranger's three files. [`Matrix::role_of`] then tells what the other files are.
    ///
    /// A table of numbers is found even if it has a fault, so that reading it can report that fault.
    ///
    /// # Errors
    ///
    /// Fails if no file holds a matrix. The error says why the largest one does not.
    ///
    /// # Examples
    ///
    /// ```
    /// let mut files = geneorder::InMemory::default();
    /// files.add_file("study/samples.csv", "sample,treatment\nearly,mock\nlate,heat\n");
    /// files.add_file("study/ratios.csv", "gene,early,late\nCLN2,2,-1\nCLB2,-1.5,2\n");
    /// assert!(files.find_matrix("study")?.ends_with("ratios.csv"));
    /// # Ok::<(), geneorder::Error>(())
    /// ```
    pub fn find_matrix(&self, folder: impl AsRef<Path>) -> Result<PathBuf> {
        let folder = folder.as_ref();
        // Several matrices of cells are refused when the folder is read.
        if !matches!(Triplet::find(folder, &self.files), Ok(None)) {
            return Ok(folder.to_owned());
        }

        let files = self.largest_first(folder)?;
        if let [only] = &files[..]
            && self.looks_like_values(only)
            && !self.is_refused_from_its_start(only)
        {
            return Ok(only.clone());
        }

        let mut first_refusal = None;
        for file in files.iter().take(FILES_TRIED) {
            let Err(refusal) = self.check_for_a_whole_matrix(file) else { return Ok(file.clone()) };
            if first_refusal.is_none() && files.len() > 1 && self.has_a_file_for_each_sample(folder) {
                return Ok(folder.to_owned());
            }
            if !refusal.is_of_another_kind_of_table() && self.looks_like_values(file) {
                return Ok(file.clone());
            }
            first_refusal.get_or_insert(refusal);
        }
        let is_empty =
            || Error::input("there is no file", "Give a table of genes by samples.").in_file(folder.display());
        Err(first_refusal.unwrap_or_else(is_empty))
    }

    /// The names of the visible sheets of the workbook at `path`. Any other file has none.
    #[doc(hidden)]
    pub fn sheets_of(&self, path: impl AsRef<Path>) -> Vec<String> {
        let source = Source::open(path.as_ref(), &self.files).ok();
        let book = source.filter(|source| signatures::is_a_workbook(&source.bytes));
        book.and_then(|book| workbook::names_of_sheets(&book.bytes).ok()).unwrap_or_default()
    }

    fn largest_first(&self, folder: &Path) -> Result<Vec<PathBuf>> {
        let is_visible = |path: &Path| !path.file_name().unwrap_or_default().to_string_lossy().starts_with(['.', '~']);
        let mut files = Vec::new();
        self.files.visit_files(folder, is_visible, |file| {
            files.push(file.to_owned());
            Ok(())
        })?;
        files.sort_by_cached_key(|file| Reverse(self.files.open(file).map_or(0, |open| open.size)));
        Ok(files)
    }

    fn read_plainly(&self, path: &Path) -> Result<Matrix> {
        Matrix::read(&InputOptions { in_memory: self.clone(), ..InputOptions::new(path) })
    }

    fn check_for_a_whole_matrix(&self, file: &Path) -> Result<()> {
        if self.read_plainly(file)?.sample_names.len() > 1 {
            return Ok(());
        }
        let remedy = "If it is one sample's file, give the other samples' files together with it.";
        Err(Error::input("this file has only one column of numbers", remedy).in_file(file.display()))
    }

    fn has_a_file_for_each_sample(&self, folder: &Path) -> bool {
        let files_read = |matrix: Matrix| HashSet::<String>::from_iter(matrix.origin.sample_files).len();
        self.read_plainly(folder).is_ok_and(|matrix| files_read(matrix) > 1)
    }

    /// A sample sheet or a gene table may be mostly numbers too. Its first lines show what it is.
    fn is_refused_from_its_start(&self, file: &Path) -> bool {
        Source::open(file, &self.files).is_ok_and(|source| has_no_measurements(&source))
    }

    fn looks_like_values(&self, file: &Path) -> bool {
        let Ok(source) = Source::open(file, &self.files) else { return false };
        if signatures::is_binary(&source.bytes) {
            return signatures::is_hdf5(&source.bytes) || signatures::is_of_r(&source.bytes);
        }
        if role_by_format(&source).is_some() {
            return false;
        }
        let start = String::from_utf8_lossy(&source.bytes[..source.bytes.len().min(BYTES_GLANCED_AT)]);
        let grid = Grid::parse(&start, guess_delimiter(&start, Content::Numbers)).unwrap_or_default();
        Glance::at(&grid.rows()).holds_values()
    }
}
