//! Where a job writes.

use std::path::{Path, PathBuf};

/// Where a job writes, and which files it must not replace besides its own inputs.
#[derive(Clone, Copy)]
pub(crate) struct Destination<'a> {
    pub path: &'a Path,
    pub spared: &'a [PathBuf],
    /// A file that the user names is meant to be replaced. In a pipeline's folder, an edited file is kept.
    pub is_named_by_the_user: bool,
}

impl<'a> Destination<'a> {
    pub fn new(path: &'a Path) -> Self {
        Self { path, spared: &[], is_named_by_the_user: true }
    }
}
